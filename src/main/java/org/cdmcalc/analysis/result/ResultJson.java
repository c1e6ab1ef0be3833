package org.cdmcalc.analysis.result;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.text.Json;
import org.cdmcalc.text.Warning;
import org.jspecify.annotations.Nullable;

/** A result as the JSON that {@code run --json} prints. docs/scripts.md describes it. */
public final class ResultJson {
  private final Result result;
  private final Methodology methodology;
  private final JsonGenerator json;

  private ResultJson(Result result, JsonGenerator json) {
    this.result = result;
    this.methodology = result.methodology();
    this.json = json;
  }

  public static String of(Result result) {
    return Json.text(json -> new ResultJson(result, json).write());
  }

  private void write() throws IOException {
    json.writeStartObject();
    json.writeStringField("methodology", methodology.id());
    json.writeStringField("version", methodology.version());
    if (!result.project().title().isEmpty()) {
      json.writeStringField("project", result.project().title());
    }
    json.writeObjectFieldStart("tools");
    for (Header tool : methodology.provenance().tools()) {
      json.writeStringField(tool.id(), tool.version());
    }
    json.writeEndObject();
    json.writeStringField("catalogue_hash", methodology.provenance().hash());
    json.writeObjectFieldStart("parameters");
    row(methodology.parameters(), 0);
    unlessListed(PeriodFigure.CLOSING_DEFICIT, 0, result.period().closingDeficit());
    json.writeEndObject();
    period();
    years();
    totals("totals", total -> total);
    totals("annual_average", result.period()::perYear);
    tables();
    checks();
    warnings();
    symbols("defaults", result::defaultedRows);
    symbols("given", result::overruledRows);
    json.writeArrayFieldStart("notes");
    for (Note note : result.notes()) {
      json.writeString(note.toString());
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void years() throws IOException {
    json.writeObjectFieldStart("years");
    for (Table years : methodology.years().stream().toList()) {
      Rows rows = result.project().rows(years);
      for (int row = 0; row < rows.size(); row++) {
        json.writeObjectFieldStart(rows.label(row));
        row(years, row);
        unlessListed(PeriodFigure.CLAIMABLE, row, result.period().claimable(row));
        json.writeBooleanField("creditable", result.standing(row) != Outcome.FAIL);
        json.writeEndObject();
      }
    }
    json.writeEndObject();
  }

  private void period() throws IOException {
    ProjectPeriod period = result.period();
    ProjectPeriod.Days days = period.days().orElse(null);
    if (days == null) {
      return;
    }
    json.writeObjectFieldStart("period");
    field("start", days.first());
    field("end", days.last());
    json.writeNumberField("days", days.count());
    number("years", period.length());
    for (ProjectPeriod.AgainstEstimate against : period.againstEstimate().stream().toList()) {
      json.writeObjectFieldStart("against_estimate");
      field("actual", against.actual());
      field("estimate", against.estimate());
      json.writeBooleanField("every_year", against.complete());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void totals(String name, UnaryOperator<OptionalDouble> fromTotal) throws IOException {
    json.writeObjectFieldStart(name);
    for (Variable figure : result.yearlyFigures()) {
      number(figure.symbol(), fromTotal.apply(result.total(figure)));
    }
    for (Variable claimable : methodology.variable(PeriodFigure.CLAIMABLE).stream().toList()) {
      number(claimable.symbol(), fromTotal.apply(result.period().claimable()));
    }
    json.writeEndObject();
  }

  /** Adds a figure of the period to a row that does not have it among its evaluated values. */
  private void unlessListed(PeriodFigure figure, int row, OptionalDouble value) throws IOException {
    Variable variable = methodology.variable(figure).orElse(null);
    if (variable != null && result.value(variable, row) == null) {
      number(variable.symbol(), value);
    }
  }

  private void number(String name, OptionalDouble value) throws IOException {
    field(name, value.isPresent() ? (Object) value.getAsDouble() : null);
  }

  private void tables() throws IOException {
    json.writeObjectFieldStart("tables");
    for (Table table : methodology.tables()) {
      int size = result.project().rows(table).size();
      if (table.hasNamedRows() && size > 0) {
        json.writeArrayFieldStart(table.name());
        for (int row = 0; row < size; row++) {
          json.writeStartObject();
          row(table, row);
          json.writeEndObject();
        }
        json.writeEndArray();
      }
    }
    json.writeEndObject();
  }

  private void checks() throws IOException {
    json.writeArrayFieldStart("checks");
    for (Verdict check : result.checks()) {
      json.writeStartObject();
      json.writeStringField("id", check.condition().symbol());
      keys(check.condition().table(), check.row());
      json.writeStringField("status", check.outcome().label());
      json.writeStringField("message", check.message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void warnings() throws IOException {
    json.writeArrayFieldStart("warnings");
    for (Warning warning : result.warnings().all()) {
      json.writeStartObject();
      json.writeStringField("id", warning.id());
      if (warning.year() != null) {
        json.writeNumberField("year", warning.year());
      }
      field("row", warning.row().isEmpty() ? null : warning.row());
      json.writeStringField("message", warning.message());
      field("explanation", warning.isOpen() ? null : warning.explanation());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void symbols(String name, Function<Variable, int[]> rowsOf) throws IOException {
    json.writeArrayFieldStart(name);
    for (Variable variable : methodology.variables()) {
      int[] rows = rowsOf.apply(variable);
      if (rows.length == 0) {
        continue;
      }
      json.writeStartObject();
      json.writeStringField("symbol", variable.symbol());
      json.writeStringField("table", variable.table().name());
      if (variable.role() == Variable.Role.INPUT) {
        json.writeStringField("source", variable.source());
      }
      json.writeArrayFieldStart("rows");
      for (int row : rows) {
        json.writeStartObject();
        keys(variable.table(), row);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void keys(Table table, int row) throws IOException {
    for (Variable key : table.keys()) {
      field(key.symbol(), result.value(key, row));
    }
  }

  private void row(Table table, int row) throws IOException {
    for (Variable variable : table.variables()) {
      if (!variable.role().isCondition()
          && !(table.isYears() && variable.role() == Variable.Role.KEY)) {
        field(variable.symbol(), result.value(variable, row));
      }
    }
  }

  private void field(String name, @Nullable Object value) throws IOException {
    if (value != null) {
      json.writeFieldName(name);
      Json.value(json, value);
    }
  }
}
