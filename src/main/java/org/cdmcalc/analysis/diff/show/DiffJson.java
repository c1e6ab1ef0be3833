package org.cdmcalc.analysis.diff.show;

import java.util.List;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Pricing;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.render.text.JsonObject;
import org.jspecify.annotations.Nullable;

/** A diff as JSON. docs/diff.md describes it. */
public final class DiffJson {
  private DiffJson() {}

  public static String of(Diff diff) {
    Pricing pricing = diff.pricing();
    JsonObject json =
        new JsonObject()
            .with("before", diff.before())
            .with("after", diff.after())
            .withEach("answer", diff.answers(), DiffJson::answer)
            .withEach("changes", diff.changes(), change -> priced(diff, change))
            .withEach("wording", diff.wording(), DiffJson::change);
    if (pricing != null) {
      addFigure(json, pricing);
      json.withEach("results", pricing.results(), DiffJson::line)
          .withEach("checks", pricing.checks(), DiffJson::line)
          .with("missing_before", pricing.before().lacks())
          .with("missing", pricing.after().lacks())
          .with("method", pricing.method());
    }
    return json.with("notes", diff.notes()).text();
  }

  private static JsonObject answer(Pricing pricing) {
    return new JsonObject()
        .with("figure", Answer.symbol(pricing))
        .with("unit", Answer.figure(pricing).type().unit().toString())
        .with("before", pricing.hasTotal() ? pricing.before().total() : null)
        .with("after", pricing.hasTotal() ? pricing.after().total() : null)
        .withEach("effects", pricing.largestFirst(), change -> effect(pricing, change));
  }

  private static JsonObject effect(Pricing pricing, Change change) {
    Pricing.Effect effect = pricing.effect(change);
    return new JsonObject()
        .with("change", Phrases.shortName(change))
        .with("total", pricing.hasTotal() ? effect.total() : null)
        .with("by_row", byRow(pricing, effect))
        .withEach(
            "moves",
            effect.moves().stream().flatMap(move -> move.rows().stream()).toList(),
            DiffJson::line);
  }

  private static JsonObject byRow(Pricing pricing, Pricing.Effect effect) {
    var byRow = new JsonObject();
    pricing.rows().forEach(row -> byRow.with(row, effect.in(row)));
    return byRow;
  }

  private static JsonObject change(Change change) {
    return new JsonObject()
        .with("symbol", change.symbol())
        .with("kind", change.kind().word())
        .with("subject", change.subject())
        .with("tables", change.tables())
        .with("description", change.description())
        .withEach("details", change.details(), DiffJson::detail)
        .with("affects", change.affects());
  }

  private static JsonObject detail(Change.Detail detail) {
    return withSides(
            new JsonObject().with("aspect", detail.aspect()), detail.before(), detail.after())
        .withEach(
            "parts",
            detail.parts(),
            part -> withSides(new JsonObject(), part.before(), part.after()));
  }

  private static JsonObject priced(Diff diff, Change change) {
    List<Change> served = diff.serves().getOrDefault(change, List.of());
    JsonObject json =
        change(change).with("serves", served.stream().map(Phrases::shortName).toList());
    Pricing pricing = diff.pricing();
    Variable figure = pricing == null ? null : pricing.figure();
    if (pricing == null || figure == null) {
      return json;
    }
    Pricing.Effect effect = diff.effect(change);
    json.with(
        "effect_" + figure.symbol(), effect == null || !pricing.hasTotal() ? null : effect.total());
    if (effect != null) {
      json.with("effect_by_row", byRow(pricing, effect)).with("counted_in", effect.countedIn());
    }
    return json;
  }

  private static void addFigure(JsonObject json, Pricing pricing) {
    Variable figure = pricing.figure();
    json.with("figure", figure == null ? null : figure.symbol());
    if (figure == null) {
      return;
    }
    String before = figure.symbol() + "_before";
    String after = figure.symbol() + "_after";
    var rows = new JsonObject();
    for (String row : pricing.rows()) {
      JsonObject sides =
          new JsonObject()
              .with(before, pricing.before().values().get(row))
              .with(after, pricing.after().values().get(row));
      if (figure.table().isYears()) {
        sides
            .with("creditable_before", creditable(pricing.before(), row))
            .with("creditable_after", creditable(pricing.after(), row));
      }
      rows.with(row, sides);
    }
    json.with(before, pricing.hasTotal() ? pricing.before().total() : null)
        .with(after, pricing.hasTotal() ? pricing.after().total() : null)
        .with(figure.table().isYears() ? "years" : "rows", rows);
  }

  private static @Nullable Boolean creditable(Pricing.Side side, String year) {
    return side.values().containsKey(year) ? side.isCreditable(year) : null;
  }

  private static JsonObject line(Pricing.Line line) {
    JsonObject json = new JsonObject().with("symbol", line.symbol()).with("row", line.row());
    return withSides(json, line.before(), line.after());
  }

  /** An empty side is null. */
  private static JsonObject withSides(
      JsonObject json, @Nullable Object before, @Nullable Object after) {
    return json.with("before", "".equals(before) ? null : before)
        .with("after", "".equals(after) ? null : after);
  }
}
