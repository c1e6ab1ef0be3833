package org.cdmcalc.analysis.explain;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.render.text.Json;
import org.cdmcalc.render.text.JsonFields;

/** An explanation as JSON. docs/explain.md describes it. */
public final class ExplanationJson {
  private final JsonGenerator json;
  private final Project project;

  private ExplanationJson(JsonGenerator json, Project project) {
    this.json = json;
    this.project = project;
  }

  public static String of(Explanation explanation) {
    return Json.text(
        json -> new ExplanationJson(json, explanation.result().project()).whole(explanation));
  }

  /** Writes one tree as an object. */
  public static void write(JsonGenerator json, Project project, Step step) throws IOException {
    new ExplanationJson(json, project).step(step);
  }

  private void whole(Explanation explanation) throws IOException {
    Variable variable = explanation.variable();
    json.writeStartObject();
    json.writeStringField("methodology", project.methodology().id());
    json.writeStringField("version", project.methodology().version());
    json.writeStringField("symbol", variable.symbol());
    json.writeStringField("table", variable.table().name());
    json.writeArrayFieldStart("values");
    for (int row : explanation.rows()) {
      json.writeStartObject();
      keys(variable.table(), row);
      quantity(Quantity.of(explanation.evaluation(), variable, row));
      json.writeEndObject();
    }
    json.writeEndArray();
    JsonFields.strings(
        json,
        "failed_checks",
        explanation.failedChecks().stream()
            .map(check -> check.condition().symbol())
            .distinct()
            .toList());
    steps(explanation.steps());
    json.writeEndObject();
  }

  private void steps(List<Step> steps) throws IOException {
    json.writeArrayFieldStart("steps");
    for (Step step : steps) {
      step(step);
    }
    json.writeEndArray();
  }

  private void step(Step step) throws IOException {
    Variable variable = step.variable();
    json.writeStartObject();
    json.writeStringField("symbol", variable.symbol());
    json.writeStringField("table", variable.table().name());
    keys(variable.table(), step.row());
    quantity(step.quantity());
    json.writeStringField("description", variable.description());
    text("citation", variable.citation());
    json.writeStringField("origin", step.origin().kind().word());
    text("place", step.origin().place());
    text("source", step.origin().source());
    text("given_as", step.origin().givenAs());
    JsonFields.strings(json, "notes", variable.notes());
    if (step.fold() != Step.Fold.NONE) {
      json.writeStringField("folded", step.fold().name().toLowerCase(Locale.ROOT));
    }
    Working working = step.working();
    if (working != null) {
      json.writeStringField("formula", TermText.of(variable));
      json.writeStringField("with_values", TermText.of(working.withValues()));
      JsonFields.strings(json, "decisions", working.decisions());
      json.writeArrayFieldStart("tables");
      for (RowTable table : working.tables()) {
        rows(table);
      }
      json.writeEndArray();
    }
    steps(step.steps());
    json.writeEndObject();
  }

  private void rows(RowTable table) throws IOException {
    json.writeStartObject();
    json.writeStringField("formula", TermText.of(table.term()));
    json.writeStringField("table", table.term().table().name());
    quantity(table.result());
    json.writeNumberField("rows_taken", table.taken());
    json.writeNumberField("rows_folded", table.folded());
    json.writeArrayFieldStart("rows");
    for (RowTable.Line line : table.lines()) {
      json.writeStartObject();
      keys(table.term().table(), line.row());
      json.writeBooleanField("taken", line.taken());
      text("why", line.why());
      Quantity share = line.share();
      JsonFields.value(json, "share", share == null ? null : share.value());
      json.writeObjectFieldStart("values");
      for (int column = 0; column < table.columns().size(); column++) {
        JsonFields.value(
            json, table.columns().get(column).symbol(), line.values().get(column).value());
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void keys(Table table, int row) throws IOException {
    json.writeObjectFieldStart("keys");
    for (Variable key : table.keys()) {
      JsonFields.value(json, key.symbol(), project.rows(table).given(key, row));
    }
    json.writeEndObject();
  }

  private void quantity(Quantity quantity) throws IOException {
    JsonFields.value(json, "value", quantity.value());
    json.writeStringField("unit", quantity.unit());
  }

  private void text(String name, String text) throws IOException {
    if (!text.isEmpty()) {
      json.writeStringField(name, text);
    }
  }
}
