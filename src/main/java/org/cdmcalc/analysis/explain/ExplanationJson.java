package org.cdmcalc.analysis.explain;

import java.util.Locale;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.render.text.JsonObject;

/** An explanation as JSON. docs/scripts.md describes it. */
public final class ExplanationJson {
  private final Project project;

  private ExplanationJson(Project project) {
    this.project = project;
  }

  public static String of(Explanation explanation) {
    return new ExplanationJson(explanation.result().project()).whole(explanation).text();
  }

  private JsonObject whole(Explanation explanation) {
    Variable variable = explanation.variable();
    Stream<String> failed =
        explanation.failedChecks().stream().map(check -> check.condition().symbol());
    return new JsonObject()
        .with("methodology", project.methodology().id())
        .with("version", project.methodology().version())
        .with("symbol", variable.symbol())
        .with("table", variable.table().name())
        .withEach("values", explanation.rows(), row -> value(explanation, row))
        .with("failed_checks", failed.distinct().toList())
        .withEach("steps", explanation.steps(), this::step);
  }

  private JsonObject value(Explanation explanation, int row) {
    Quantity quantity = Quantity.of(explanation.evaluation(), explanation.variable(), row);
    return new JsonObject()
        .with("keys", keys(explanation.variable().table(), row))
        .with("value", quantity.value())
        .with("unit", quantity.unit());
  }

  private JsonObject step(Step step) {
    Variable variable = step.variable();
    JsonObject json =
        new JsonObject()
            .with("symbol", variable.symbol())
            .with("table", variable.table().name())
            .with("keys", keys(variable.table(), step.row()))
            .with("value", step.quantity().value())
            .with("unit", step.quantity().unit())
            .with("description", variable.description())
            .withUnlessEmpty("citation", variable.citation())
            .with("origin", step.origin().kind().word())
            .withUnlessEmpty("place", step.origin().place())
            .withUnlessEmpty("source", step.origin().source())
            .withUnlessEmpty("given_as", step.origin().givenAs())
            .with("notes", variable.notes());
    if (step.fold() != Step.Fold.NONE) {
      json.with("folded", step.fold().name().toLowerCase(Locale.ROOT));
    }
    Working working = step.working();
    if (working != null) {
      json.with("formula", TermText.of(variable))
          .with("with_values", TermText.of(working.withValues()))
          .with("decisions", working.decisions())
          .withEach("tables", working.tables(), this::rows);
    }
    return json.withEach("steps", step.steps(), this::step);
  }

  private JsonObject rows(RowTable table) {
    return new JsonObject()
        .with("formula", TermText.of(table.term()))
        .with("table", table.term().table().name())
        .with("value", table.result().value())
        .with("unit", table.result().unit())
        .with("rows_taken", table.taken())
        .with("rows_folded", table.folded())
        .withEach("rows", table.lines(), line -> line(table, line));
  }

  private JsonObject line(RowTable table, RowTable.Line line) {
    var values = new JsonObject();
    for (int column = 0; column < table.columns().size(); column++) {
      values.with(table.columns().get(column).symbol(), line.values().get(column).value());
    }
    Quantity share = line.share();
    return new JsonObject()
        .with("keys", keys(table.term().table(), line.row()))
        .with("taken", line.taken())
        .withUnlessEmpty("why", line.why())
        .with("share", share == null ? null : share.value())
        .with("values", values);
  }

  private JsonObject keys(Table table, int row) {
    var keys = new JsonObject();
    table.keys().forEach(key -> keys.with(key.symbol(), project.rows(table).given(key, row)));
    return keys;
  }
}
