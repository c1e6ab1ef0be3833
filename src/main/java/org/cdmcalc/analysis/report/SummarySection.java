package org.cdmcalc.analysis.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** The results: year by year with their totals and a chart, and then those of other tables. */
record SummarySection(ShownValues figures, List<Block> blocks) {
  private static final int MOST_SERIES = 4;

  void write() {
    Result result = figures.result();
    blocks.add(new Block.Heading(1, "Summary"));
    alerts(result);
    for (List<Variable> columns : result.figuresByTable().values()) {
      Table table = columns.get(0).table();
      if (table.isParameters()) {
        parameters(columns);
        continue;
      }
      if (table.isYears()) {
        years(table, columns);
      } else {
        blocks.addAll(figures.grids(table, columns));
      }
      Prose legend = Prose.of("");
      for (Variable column : columns) {
        legend =
            legend
                .plus(ShownValues.symbol(column))
                .plus(": " + Words.sentence(column.description()) + " ", Style.QUIET);
      }
      blocks.add(new Block.Paragraph(legend, false));
      chart(table, columns);
    }
    List<WarningList.Line> warnings = result.warnings().lines();
    if (!warnings.isEmpty()) {
      blocks.add(new Block.Heading(2, "Warnings"));
    }
    for (WarningList.Line warning : warnings) {
      blocks.add(
          new Block.Paragraph(
              warning.isOpen()
                  ? Prose.of("Open. ", Style.WARNING).plus(warning.text())
                  : Prose.of(warning.text() + "\n").plus(warning.answer(), Style.ITALIC),
              false));
    }
  }

  private void alerts(Result result) {
    Function<Outcome, List<String>> checks =
        outcome ->
            result.checks().stream()
                .filter(check -> check.outcome() == outcome)
                .map(check -> check.condition().symbol())
                .distinct()
                .toList();
    if (result.anyCheckFailed()) {
      blocks.add(
          Block.Paragraph.of(
              "Failed checks: "
                  + String.join(", ", checks.apply(Outcome.FAIL))
                  + (figures.methodology().years().isPresent()
                      ? ". The totals include years that are not creditable."
                      : "."),
              Style.ALERT));
    }
    List<String> warned = result.warnings().openIds();
    if (!warned.isEmpty()) {
      blocks.add(
          Block.Paragraph.of(
              "Open warnings: " + String.join(", ", warned) + ". See Warnings.", Style.WARNING));
    }
    int open = checks.apply(Outcome.UNKNOWN).size();
    if (open > 0) {
      blocks.add(
          Block.Paragraph.of(
              open
                  + (open == 1 ? " check is" : " checks are")
                  + " not decided, for want of an input. See Checks."));
    }
  }

  private void parameters(List<Variable> columns) {
    List<List<Prose>> rows = new ArrayList<>();
    rows.add(Stream.of("Result", "Description", "Value").map(Prose::of).toList());
    for (Variable figure : columns) {
      rows.add(
          List.of(
              ShownValues.symbol(figure),
              Prose.of(figure.description()),
              Prose.of(figures.quantity(figure, 0).toString())));
    }
    blocks.add(new Grid(Grid.Layout.COLUMNS, rows, column -> false));
  }

  private void years(Table years, List<Variable> columns) {
    Result result = figures.result();
    List<List<Prose>> rows = figures.table(years, columns);
    WarningList warnings = result.warnings();
    boolean judged = !result.checks().isEmpty() || !warnings.all().isEmpty();
    for (int line = 0; line < rows.size() && judged; line++) {
      Prose standing =
          line == 0
              ? Prose.of("checks")
              : standing(result.standing(line - 1), warnings, figures.rows(years).year(line - 1));
      rows.set(line, Stream.concat(rows.get(line).stream(), Stream.of(standing)).toList());
    }
    boolean totalled = columns.stream().anyMatch(column -> result.total(column).isPresent());
    if (totalled) {
      List<Prose> totals = new ArrayList<>(List.of(Prose.of("Total")));
      for (Variable column : columns) {
        totals.add(
            Prose.of(
                result.total(column).stream().mapToObj(Numbers::readable).findFirst().orElse("")));
      }
      totals.addAll(Collections.nCopies(rows.get(0).size() - totals.size(), Prose.of("")));
      rows.add(totals);
    }
    blocks.add(
        new Grid(
            totalled ? Grid.Layout.TOTALLED : Grid.Layout.COLUMNS,
            rows,
            column -> column > 0 && column <= columns.size()));
    partYears(years);
  }

  /** A reader would take a year for a whole one. */
  private void partYears(Table years) {
    Rows rows = figures.rows(years);
    List<String> parts = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      for (Variable limit :
          Stream.of("start", "end").flatMap(name -> years.variable(name).stream()).toList()) {
        if (rows.given(limit, row) instanceof LocalDate day) {
          parts.add(rows.label(row) + " " + limit.symbol() + "s on " + day);
        }
      }
    }
    if (!parts.isEmpty()) {
      blocks.add(Block.Paragraph.of("Days covered: " + String.join("; ", parts) + "."));
    }
  }

  private static Prose standing(Outcome outcome, WarningList warnings, @Nullable Integer year) {
    boolean open = !warnings.openIds(year).isEmpty();
    Prose checks =
        outcome == Outcome.FAIL
            ? Prose.of("NOT CREDITABLE", Style.ALERT)
            : Prose.of(outcome == Outcome.UNKNOWN ? "not all decided" : open ? "" : "pass");
    String counted = warnings.standing(year);
    return checks
        .plus(checks.runs().isEmpty() || counted.isEmpty() ? "" : ", ")
        .plus(counted, open ? Style.WARNING : Style.PLAIN);
  }

  /** Of the first numbers that share a unit and have a value in every row. */
  private void chart(Table table, List<Variable> columns) {
    Rows rows = figures.rows(table);
    List<Variable> numbers =
        columns.stream()
            .filter(
                column ->
                    column.type().isNumber()
                        && figures.rowsWithValue(column).count() == rows.size())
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
                        column.symbol(),
                        IntStream.range(0, rows.size())
                            .mapToObj(row -> figures.evaluation().number(column, row))
                            .toList()))
            .toList();
    blocks.add(
        new Block.BarChart(
            series.stream().map(Block.BarChart.Series::name).collect(Collectors.joining(", "))
                + " by "
                + String.join(" and ", table.keyNames()),
            unit.toString(),
            IntStream.range(0, rows.size())
                .mapToObj(
                    row ->
                        rows.label(row)
                            + (table.isYears() && figures.result().standing(row) == Outcome.FAIL
                                ? " (not creditable)"
                                : ""))
                .toList(),
            series,
            !table.isYears()));
  }
}
