package org.cdmcalc.jobs;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.cdmcalc.analysis.result.PeriodSentences;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Values;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.months.MonthlyTable;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.text.Json;
import org.cdmcalc.text.ColumnFormat;

/**
 * What the page and the task pane show of a project: its results and checks, or else its faults.
 */
public final class Overview {
  private static final ColumnFormat PERCENT = ColumnFormat.atLeast(2, List.of());

  private final Project project;
  private final JsonGenerator json;

  private Overview(Project project, JsonGenerator json) {
    this.project = project;
    this.json = json;
  }

  static String of(ProjectSource source, Project project) {
    return Json.text(json -> new Overview(project, json).write(source));
  }

  /** Also for the problems that the service reports. */
  public static void faults(JsonGenerator json, List<Fault> faults) throws IOException {
    json.writeArrayFieldStart("faults");
    for (Fault fault : faults) {
      json.writeStartObject();
      json.writeStringField("place", fault.place());
      json.writeStringField("message", fault.message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void write(ProjectSource source) throws IOException {
    json.writeStartObject();
    json.writeStringField("methodology", project.methodology().id());
    json.writeStringField("version", project.methodology().version());
    json.writeStringField("methodology_title", project.methodology().title());
    json.writeObjectFieldStart("tools");
    for (Header tool : project.methodology().provenance().tools()) {
      json.writeStringField(tool.id(), tool.version());
    }
    json.writeEndObject();
    json.writeStringField("title", project.title());
    try {
      Result result = source.run(project);
      WarningList warnings = result.warnings();
      standing(result, warnings);
      figures(result, warnings);
      json.writeArrayFieldStart("period");
      for (String sentence : PeriodSentences.of(result)) {
        json.writeString(sentence);
      }
      json.writeEndArray();
      checks(result);
      warnings(warnings);
      json.writeArrayFieldStart("notes");
      for (Note note : result.notes()) {
        json.writeStartObject();
        json.writeBooleanField("pressing", note.kind() == Note.Kind.WARNING);
        json.writeStringField("text", note.toString());
        json.writeEndObject();
      }
      json.writeEndArray();
    } catch (BadInputException e) {
      json.writeBooleanField("unfinished", Engine.lacksOnlyInputs(project));
      json.writeArrayFieldStart("monthly_sheets");
      for (MonthlyTable months : project.months().tables()) {
        if (!months.rows().isEmpty()) {
          json.writeString(months.name());
        }
      }
      json.writeEndArray();
      faults(json, e.faults());
    }
    json.writeEndObject();
  }

  private void standing(Result result, WarningList warnings) throws IOException {
    json.writeStringField(
        "standing", result.anyCheckFailed() ? "a check fails" : warnings.standing(null));
    json.writeBooleanField("check_failed", result.anyCheckFailed());
    json.writeStringField(
        "last_day", result.period().days().map(days -> days.last().toString()).orElse(null));
    OptionalInt number = result.period().number();
    json.writeObjectField(
        "monitoring_period", number.isPresent() ? (Object) number.getAsInt() : null);
  }

  private void warnings(WarningList warnings) throws IOException {
    json.writeArrayFieldStart("warnings");
    for (WarningList.Line line : warnings.lines()) {
      json.writeStartObject();
      json.writeStringField("id", line.id());
      json.writeStringField("text", line.text());
      json.writeStringField("answer", line.answer());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void figures(Result result, WarningList warnings) throws IOException {
    json.writeArrayFieldStart("figures");
    var formats = new FigureFormats(result, result.figures());
    for (Variable figure : result.figures()) {
      json.writeStartObject();
      json.writeStringField("symbol", figure.symbol());
      json.writeStringField("description", figure.description());
      json.writeStringField("unit", figure.type().unitLabel());
      json.writeBooleanField("yearly", figure.table().isYears());
      OptionalDouble total = result.total(figure);
      if (figure.table().isYears() && total.isPresent()) {
        json.writeStringField("total", formats.show(figure, total.getAsDouble()));
        OptionalDouble average = result.annualAverage(figure);
        if (average.isPresent() && result.period().number().isEmpty()) {
          json.writeStringField("annual_average", formats.show(figure, average.getAsDouble()));
        }
      }
      Rows rows = project.rows(figure.table());
      boolean isRate = figure.formula().filter(Overview::isRateOfReturn).isPresent();
      json.writeArrayFieldStart("values");
      for (int row = 0; row < rows.size(); row++) {
        Object value = result.value(figure, row);
        json.writeStartObject();
        json.writeStringField("row", rows.label(row));
        json.writeArrayFieldStart("keys");
        for (Variable key : figure.table().keys()) {
          Object given = rows.given(key, row);
          json.writeString(given == null ? "" : Values.plain(given));
        }
        json.writeEndArray();
        json.writeFieldName("value");
        if (value == null) {
          json.writeNull();
        } else {
          Json.value(json, value);
        }
        json.writeStringField(
            "shown",
            isRate && value instanceof Double rate
                ? PERCENT.show(100 * rate) + "%"
                : formats.show(figure, value));
        int yearRow =
            figure.table().liesInYears()
                ? rows.rowIn(project.methodology().years().orElseThrow(), row)
                : -1;
        json.writeBooleanField("creditable", result.standing(yearRow) != Outcome.FAIL);
        json.writeNumberField("open_warnings", warnings.openIds(rows.year(row)).size());
        json.writeStringField("place", rows.place(figure, row));
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Whether every value that it gives is one. */
  private static boolean isRateOfReturn(Term term) {
    if (term instanceof Term.If choice) {
      return isRateOfReturn(choice.then())
          && (choice.otherwise() instanceof Term.Missing || isRateOfReturn(choice.otherwise()));
    }
    return term instanceof Term.Aggregate over && over.reduction() == Term.Reduction.IRR;
  }

  private void checks(Result result) throws IOException {
    var evaluation = new Evaluation(project);
    json.writeArrayFieldStart("checks");
    for (Verdict check : result.checks()) {
      Variable condition = check.condition();
      json.writeStartObject();
      json.writeStringField("id", condition.symbol());
      json.writeStringField("row", project.rows(condition.table()).label(check.row()));
      json.writeStringField("status", check.outcome().label());
      json.writeStringField(
          "message", check.message().isEmpty() ? condition.description() : check.message());
      json.writeStringField(
          "place",
          evaluation.faults(condition, check.row()).stream()
              .map(Fault::place)
              .findFirst()
              .orElseGet(() -> nearestInput(condition, check.row())));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The place of the given value that is the fewest steps from a check. */
  private String nearestInput(Variable check, int row) {
    Set<Variable> seen = new HashSet<>();
    for (Deque<Variable> next = new ArrayDeque<>(List.of(check)); !next.isEmpty(); ) {
      Variable variable = next.remove();
      Rows rows = project.rows(variable.table());
      for (int match : project.matches(check.table(), variable.table())[row]) {
        if (variable.role() != Variable.Role.KEY && rows.isGiven(variable, match)) {
          return rows.place(variable, match);
        }
      }
      variable.formula().stream().flatMap(Term::variables).filter(seen::add).forEach(next::add);
    }
    return project.rows(check.table()).place(check, row);
  }
}
