package org.cdmcalc.analysis.diff.show;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.cdmcalc.analysis.diff.Change;
import org.cdmcalc.analysis.diff.Diff;
import org.cdmcalc.analysis.diff.Pricing;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.render.text.Json;
import org.cdmcalc.render.text.JsonFields;
import org.jspecify.annotations.Nullable;

/** A diff as JSON. docs/diff.md describes it. */
public final class DiffJson {
  private final Diff diff;
  private final JsonGenerator json;

  private DiffJson(Diff diff, JsonGenerator json) {
    this.diff = diff;
    this.json = json;
  }

  public static String of(Diff diff) {
    return Json.text(json -> new DiffJson(diff, json).write());
  }

  private void write() throws IOException {
    Pricing pricing = diff.pricing();
    json.writeStartObject();
    json.writeStringField("before", diff.before());
    json.writeStringField("after", diff.after());
    changes("changes", diff.changes(), pricing);
    changes("wording", diff.wording(), null);
    if (pricing != null) {
      figure(pricing);
      lines("results", pricing.results());
      lines("checks", pricing.checks());
      strings("missing_before", pricing.before().lacks());
      strings("missing", pricing.after().lacks());
      json.writeStringField("method", pricing.method());
    }
    strings("notes", diff.notes());
    json.writeEndObject();
  }

  private void changes(String name, List<Change> changes, @Nullable Pricing pricing)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Change change : changes) {
      json.writeStartObject();
      json.writeStringField("symbol", change.symbol());
      json.writeStringField("kind", change.kind().word());
      json.writeStringField("subject", change.subject());
      strings("tables", change.tables());
      json.writeStringField("description", change.description());
      details(change);
      strings("affects", change.affects());
      Variable figure = pricing == null ? null : pricing.figure();
      if (pricing != null && figure != null) {
        effect(pricing, figure.symbol(), diff.effect(change));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void details(Change change) throws IOException {
    json.writeArrayFieldStart("details");
    for (Change.Detail detail : change.details()) {
      json.writeStartObject();
      json.writeStringField("aspect", detail.aspect());
      sides("before", detail.before(), "after", detail.after());
      json.writeArrayFieldStart("parts");
      for (Change.Part part : detail.parts()) {
        json.writeStartObject();
        sides("before", part.before(), "after", part.after());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void effect(Pricing pricing, String symbol, Pricing.@Nullable Effect effect)
      throws IOException {
    value("effect_" + symbol, effect == null || !pricing.hasTotal() ? null : effect.total());
    if (effect != null) {
      json.writeObjectFieldStart("effect_by_row");
      for (String row : pricing.rows()) {
        value(row, effect.in(row));
      }
      json.writeEndObject();
      strings("counted_in", effect.countedIn());
    }
  }

  private void figure(Pricing pricing) throws IOException {
    Variable figure = pricing.figure();
    value("figure", figure == null ? null : figure.symbol());
    if (figure == null) {
      return;
    }
    String before = figure.symbol() + "_before";
    String after = figure.symbol() + "_after";
    boolean total = pricing.hasTotal();
    sides(
        before,
        total ? pricing.before().total() : null,
        after,
        total ? pricing.after().total() : null);
    json.writeObjectFieldStart(figure.table().isYears() ? "years" : "rows");
    for (String row : pricing.rows()) {
      json.writeObjectFieldStart(row);
      sides(before, pricing.before().values().get(row), after, pricing.after().values().get(row));
      if (figure.table().isYears()) {
        sides(
            "creditable_before",
            creditable(pricing.before(), row),
            "creditable_after",
            creditable(pricing.after(), row));
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static @Nullable Boolean creditable(Pricing.Side side, String year) {
    return side.values().containsKey(year) ? side.isCreditable(year) : null;
  }

  private void lines(String name, List<Pricing.Line> lines) throws IOException {
    json.writeArrayFieldStart(name);
    for (Pricing.Line line : lines) {
      json.writeStartObject();
      json.writeStringField("symbol", line.symbol());
      json.writeStringField("row", line.row());
      sides("before", line.before(), "after", line.after());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void sides(String first, @Nullable Object before, String second, @Nullable Object after)
      throws IOException {
    value(first, before);
    value(second, after);
  }

  private void value(String name, @Nullable Object value) throws IOException {
    JsonFields.value(json, name, "".equals(value) ? null : value);
  }

  private void strings(String name, List<?> items) throws IOException {
    JsonFields.strings(json, name, items);
  }
}
