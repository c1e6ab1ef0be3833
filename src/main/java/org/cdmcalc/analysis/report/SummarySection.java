package org.cdmcalc.analysis.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cdmcalc.analysis.report.equations.UsedEquations;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;

/** The results: by vintage with their totals and a chart, and those of other tables. */
record SummarySection(ShownValues values, UsedEquations equations, Outline outline) {
  private static final int MOST_SERIES = 4;

  /** A chart of one year has nothing to compare. */
  private static final int FEWEST_YEARS_CHARTED = 2;

  /** The figures that do not go by year, such as an investment analysis, if there are any. */
  void otherFigures(String title) {
    Map<Table, List<Variable>> byTable = new LinkedHashMap<>(values.result().figuresByTable());
    byTable.keySet().removeIf(Table::isYears);
    if (!byTable.isEmpty()) {
      outline.section(title);
    }
    byTable.forEach(
        (table, columns) -> {
          if (table.isParameters()) {
            outline.table(
                "Findings",
                List.of("Finding", "Result"),
                columns.stream()
                    .map(
                        figure ->
                            List.of(
                                values.words().description(figure),
                                values.words().text(values.quantity(figure, 0).toString())))
                    .toList());
            return;
          }
          outline.table(
              values.words().text(ReportWords.title(table)), values.grids(table, columns));
          legend(columns);
          chart(table, columns);
        });
  }

  void years(String title) {
    Result result = values.result();
    List<Variable> figures = result.yearlyFigures();
    if (figures.isEmpty()) {
      return;
    }
    outline.section(title);
    List<Variable> results =
        figures.stream().filter(values.methodology().results()::contains).toList();
    List<Variable> parts =
        figures.stream()
            .filter(figure -> !results.contains(figure) && !equations.isShown(figure))
            .toList();
    if (!results.isEmpty()) {
      vintages(results);
    }
    if (!parts.isEmpty()) {
      outline.table(Prose.of("Further figures by year"), values.grids(parts.get(0).table(), parts));
      legend(parts);
    }
    new PeriodSection(values, new Sources(values, equations), outline).deficits();
    if (!results.isEmpty() && values.rows(results.get(0).table()).size() >= FEWEST_YEARS_CHARTED) {
      chart(results.get(0).table(), results);
    }
  }

  private void vintages(List<Variable> figures) {
    Result result = values.result();
    ProjectPeriod period = result.period();
    boolean totalled = figures.stream().anyMatch(figure -> result.total(figure).isPresent());
    boolean averaged = totalled && period.number().isEmpty() && period.length().orElse(0) > 1;
    var table = new VintageTable(values, totalled, averaged);
    table.days();
    for (Variable figure : figures) {
      table.figure(figure, FigureFormats.beside(result, figure, figures));
    }
    if (period.claimable().isPresent()) {
      table.amounts("Claimable credits", period::claimable, true);
    }
    outline.table(Prose.of("Results by vintage year"), table.grids());
    if (period.openingDeficit().isPresent()) {
      outline.note(
          Prose.of(
              "Credits are rounded down in each vintage. The other figures are rounded only for"
                  + " reading."));
    }
    if (result.anyCheckFailed() && totalled) {
      outline.text(
          Prose.of(
              "The totals include years that are not creditable."
                  + (period.claimable().isPresent()
                      ? " In the claimable credits, such a year counts only if its emission"
                          + " reductions are negative."
                      : ""),
              Style.ALERT));
    }
  }

  private void legend(List<Variable> columns) {
    outline.note(
        Prose.join(
            " ",
            columns.stream()
                .map(
                    column ->
                        ReportWords.label(column)
                            .plus(": ")
                            .plus(values.words().description(column))
                            .plus("."))
                .toList()));
  }

  /** Of the first numbers that share a unit and have a value in every row. */
  private void chart(Table table, List<Variable> columns) {
    Rows rows = values.rows(table);
    List<Variable> numbers =
        columns.stream()
            .filter(
                column ->
                    column.type().isNumber() && values.rowsWithValue(column).count() == rows.size())
            .toList();
    if (numbers.isEmpty() || rows.size() == 0 || rows.size() > ShownValues.MOST_ROWS) {
      return;
    }
    Unit unit = numbers.get(0).type().unit();
    List<Block.BarChart.Series> series =
        numbers.stream()
            .filter(column -> column.type().unit().sameAs(unit))
            .limit(table.isYears() ? MOST_SERIES : 1)
            .map(
                column ->
                    new Block.BarChart.Series(
                        column.title(),
                        IntStream.range(0, rows.size())
                            .mapToObj(row -> values.evaluation().number(column, row))
                            .toList()))
            .toList();
    outline.add(
        new Block.BarChart(
            (series.size() == 1 ? series.get(0).name() : "Results")
                + " by "
                + String.join(" and ", table.keyNames()),
            unit.toString(),
            IntStream.range(0, rows.size())
                .mapToObj(
                    row ->
                        rows.label(row)
                            + (table.isYears() && values.result().standing(row) == Outcome.FAIL
                                ? " (not creditable)"
                                : ""))
                .toList(),
            series,
            !table.isYears()));
  }
}
