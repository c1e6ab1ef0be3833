package org.cdmcalc.workbook.sheets;

import java.util.List;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.xlsx.write.BarChart;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.jspecify.annotations.Nullable;

/**
 * Draws the Summary's figures as bars by year, or by another table's one key. The chart reads the
 * cells, so it follows edits.
 */
final class YearChart {
  /** A chart without figures gets an axis from 0 to about 1, whose labels must not be rounded. */
  private static final String ALSO_IF_EMPTY = "[>=1000]#,##0;General";

  private YearChart() {}

  /**
   * Charts the first figures that share a unit. Their cells start at {@code dataRow}, after the
   * year's.
   */
  static void draw(
      SheetWriter sheet,
      Result result,
      List<Variable> figures,
      int dataRow,
      int top,
      int height,
      int width) {
    Variable first = figures.get(0);
    List<Variable> drawn =
        figures.stream()
            .filter(
                figure ->
                    figure.type().isNumber() && figure.type().unit().sameAs(first.type().unit()))
            .limit(BarChart.MOST_SERIES)
            .toList();
    if (drawn.isEmpty()) {
      return;
    }
    Rows years = result.project().rows(first.table());
    List<String> labels = IntStream.range(0, years.size()).mapToObj(years::label).toList();
    BarChart chart = sheet.chart(top, height, width, false);
    for (Variable figure : drawn) {
      chart.add(
          figure.symbol(),
          labels,
          new CellSeries(sheet.name(), dataRow, figures.indexOf(figure) + 1, false),
          IntStream.range(0, years.size())
              .<@Nullable Object>mapToObj(row -> result.value(figure, row))
              .toList());
    }
    chart.plot(
        first.type().name(),
        !first.addsUp()
            ? Formats.GENERAL
            : result.isUnfinished() ? ALSO_IF_EMPTY : Formats.GROUPED);
  }
}
