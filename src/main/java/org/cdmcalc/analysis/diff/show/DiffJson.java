package org.cdmcalc.analysis.diff.show;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Pricing;
import org.cdmcalc.analysis.diff.SameDays;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.render.text.JsonObject;
import org.jspecify.annotations.Nullable;

/** A diff as JSON. docs/scripts.md describes it. */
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
      addFigure(json, pricing, toolAlone(diff));
      json.withEach("results", results(pricing, diff.toolAlone()), DiffJson::line)
          .withEach("checks", pricing.checks(), DiffJson::line)
          .with("missing_before", pricing.before().lacks())
          .with("missing", pricing.after().lacks())
          .with("method", pricing.method());
      SameDays days = pricing.sameDays();
      if (days != null) {
        json.with("same_days", sameDays(days));
      }
    }
    return json.with("notes", diff.notes()).text();
  }

  private static JsonObject sameDays(SameDays days) {
    var shares = new JsonObject();
    days.shares().forEach(shares::with);
    return new JsonObject()
        .with("estimate", days.estimateIsFirst() ? "before" : "after")
        .with("monitoring_period", days.number())
        .with("start", days.days().first())
        .with("end", days.days().last())
        .with("days", days.days().count())
        .with("days_without_estimate", days.daysWithoutEstimate())
        .with("shares", shares);
  }

  /** The tool's own pricing, if its figure is another than the methodology's. */
  private static List<Pricing> toolAlone(Diff diff) {
    Pricing main = diff.pricing();
    return Stream.ofNullable(diff.toolAlone())
        .filter(tool -> tool.figure() != null && main != null && main.figure() != null)
        .filter(tool -> !Answer.symbol(tool).equals(Answer.symbol(Objects.requireNonNull(main))))
        .toList();
  }

  private static List<Pricing.Line> results(Pricing pricing, @Nullable Pricing tool) {
    Map<String, Pricing.Line> byName = new LinkedHashMap<>();
    Stream.concat(Stream.of(pricing), Stream.ofNullable(tool))
        .flatMap(one -> one.results().stream())
        .forEach(line -> byName.putIfAbsent(line.name(), line));
    return List.copyOf(byName.values());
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
        .with("by_row", byRow(pricing, List.of(effect)))
        .withEach(
            "moves",
            effect.moves().stream().flatMap(move -> move.rows().stream()).toList(),
            DiffJson::line);
  }

  private static JsonObject byRow(Pricing pricing, List<Pricing.Effect> effects) {
    var byRow = new JsonObject();
    pricing
        .rows()
        .forEach(
            row -> byRow.with(row, effects.stream().mapToDouble(effect -> effect.in(row)).sum()));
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
      json.with("counted_in", effect.countedIn());
    }
    List<Pricing> alone = toolAlone(diff);
    if (alone.isEmpty()) {
      return effect == null ? json : json.with("effect_by_row", byRow(pricing, List.of(effect)));
    }
    Pricing tool = alone.get(0);
    // The tool by itself has the same change, but with other results that it affects.
    List<Pricing.Effect> effects =
        tool.effects().keySet().stream()
            .filter(own -> Phrases.heading(own).equals(Phrases.heading(change)))
            .filter(own -> own.details().equals(change.details()))
            .map(tool::effect)
            .toList();
    boolean isPriced = !tool.effects().isEmpty();
    json.with(
        "effect_" + Answer.symbol(tool),
        isPriced && tool.hasTotal()
            ? effects.stream().mapToDouble(Pricing.Effect::total).sum()
            : null);
    return isPriced ? json.with("effect_by_row", byRow(tool, effects)) : json;
  }

  private static void addFigure(JsonObject json, Pricing pricing, List<Pricing> others) {
    // Release 0.1.0 named a tool's own figure here, and gave its effects by row.
    Variable figure = (others.isEmpty() ? pricing : others.get(0)).figure();
    json.with("figure", figure == null ? null : figure.symbol());
    if (figure == null) {
      return;
    }
    Map<String, Map<String, JsonObject>> tables = new LinkedHashMap<>();
    for (Pricing one : Stream.concat(Stream.of(pricing), others.stream()).toList()) {
      String before = Answer.symbol(one) + "_before";
      String after = Answer.symbol(one) + "_after";
      boolean yearly = Answer.figure(one).table().isYears();
      Map<String, JsonObject> rows =
          tables.computeIfAbsent(yearly ? "years" : "rows", unused -> new LinkedHashMap<>());
      for (String row : one.rows()) {
        boolean first = !rows.containsKey(row);
        JsonObject sides =
            rows.computeIfAbsent(row, unused -> new JsonObject())
                .with(before, one.before().values().get(row))
                .with(after, one.after().values().get(row));
        if (yearly && first) {
          sides
              .with("creditable_before", creditable(one.before(), row))
              .with("creditable_after", creditable(one.after(), row));
        }
      }
      json.with(before, one.hasTotal() ? one.before().total() : null)
          .with(after, one.hasTotal() ? one.after().total() : null);
    }
    tables.forEach(
        (name, rows) -> {
          var table = new JsonObject();
          rows.forEach(table::with);
          json.with(name, table);
        });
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
