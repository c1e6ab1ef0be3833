package org.cdmcalc.workbook.sheets;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.SummaryLabels;
import org.cdmcalc.workbook.layout.ValueFormats;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.SheetWriter;

/** Writes the Summary's tables of figures, with their totals and the chart. */
record SummaryFigures(
    SheetWriter sheet,
    CalculationLayout layout,
    Result result,
    SummaryWarnings standings,
    SummaryPeriod period,
    int lastColumn) {
  private static final int CHART_ROWS = 16;

  void write() {
    result
        .figuresByTable()
        .forEach(
            (table, figures) -> {
              if (table.isParameters()) {
                parameters(figures);
              } else {
                figures(table, figures);
              }
            });
  }

  /** One to a row, since some are sentences. */
  private void parameters(List<Variable> figures) {
    for (Variable figure : figures) {
      Object value = result.value(figure, 0);
      String unit = figure.type().isNumber() ? figure.type().unitLabel() : "";
      sheet
          .row()
          .text(figure.symbol(), CellRole.SYMBOL)
          .paragraph(
              figure.description() + (unit.isEmpty() ? "" : " (" + unit + ")"), CellRole.TEXT, 2);
      // Aligned left, whatever its type, so that it stands beside its description.
      figure(figure, 0, format(figure), CellRole.SYMBOL);
      // A second line leaves room for the description, and for a longer text after an edit.
      sheet.spanTo(lastColumn, value + "\n ", CellRole.SYMBOL);
    }
    sheet.row();
  }

  /**
   * Descriptions and units stand above the header, so that the rows of figures follow it directly.
   */
  private void figures(Table table, List<Variable> figures) {
    Rows rows = layout.project().rows(table);
    List<Variable> keys = table.keys();
    for (Function<Variable, String> caption :
        List.<Function<Variable, String>>of(
            figure -> figure.description().split("\\. ")[0], figure -> figure.type().unitLabel())) {
      sheet.row();
      keys.forEach(key -> sheet.text("", CellRole.CAPTION));
      figures.forEach(figure -> sheet.text(caption.apply(figure), CellRole.CAPTION));
      if (table.isYears()) {
        sheet.text("", CellRole.CAPTION);
        period.headings(caption, CellRole.CAPTION);
      }
    }
    sheet
        .row()
        .texts(
            CellRole.HEADER,
            Stream.concat(keys.stream(), figures.stream())
                .map(Variable::symbol)
                .toArray(String[]::new));
    if (table.isYears()) {
      sheet.text("standing", CellRole.HEADER);
      period.headings(Variable::symbol, CellRole.HEADER);
    }
    int firstRow = sheet.rowIndex() + 1;
    List<String> formats = figures.stream().map(this::format).toList();
    for (int row = 0; row < rows.size(); row++) {
      sheet.row();
      for (Variable key : keys) {
        sheet.formula(
            layout.cells(key).cell(row, ""),
            result.value(key, row),
            CellRole.SYMBOL,
            ValueFormats.computed(key.type(), List.of()));
      }
      for (int index = 0; index < figures.size(); index++) {
        figure(figures.get(index), row, formats.get(index), CellRole.FORMULA);
      }
      if (table.isYears()) {
        standings.standingOfYear(row);
        period.year(row);
      }
    }
    if (table.isYears() && figures.stream().anyMatch(Variable::addsUp)) {
      totals(figures, formats, firstRow, rows.size());
    }
    if (table.isYears()
        || (result.yearlyFigures().isEmpty()
            && keys.size() == 1
            && figures.get(0).type().isNumber())) {
      sheet.row();
      if (table.isYears()) {
        period.facts(lastColumn + 1);
      }
      YearChart.draw(
          sheet, result, figures, firstRow, sheet.rowIndex() + 1, CHART_ROWS, lastColumn + 1);
      for (int row = 0; row < CHART_ROWS; row++) {
        sheet.row();
      }
    }
    sheet.row();
  }

  private void figure(Variable figure, int row, String format, CellRole cellRole) {
    String cell = layout.inView(layout.cells(figure), row, row).cell(row, "");
    Object value = result.value(figure, row);
    sheet.formula(
        "IFERROR(" + cell + ",\"\")", Objects.requireNonNullElse(value, ""), cellRole, format);
  }

  /** A total shows nothing until every year has its figure. */
  private void totals(List<Variable> figures, List<String> formats, int firstRow, int years) {
    sheet.row().text(SummaryLabels.TOTAL, CellRole.SYMBOL);
    int totalRow = sheet.rowIndex();
    for (int index = 0; index < figures.size(); index++) {
      Variable figure = figures.get(index);
      String range = column(firstRow, index).range(0, years - 1, sheet.name());
      summed(
          figure,
          SummaryLabels.shownIf("COUNT(" + range + ")=" + years, "SUM(" + range + ")"),
          result.total(figure),
          formats.get(index));
    }
    standings.standingOfTotal();
    period.totals(firstRow, years, figures.size() + 2);
    String length = period.length().orElse(null);
    if (length != null) {
      sheet.row().text(SummaryLabels.AVERAGE, CellRole.SYMBOL);
      for (int index = 0; index < figures.size(); index++) {
        Variable figure = figures.get(index);
        String total = column(totalRow, index).cell(0, sheet.name());
        summed(
            figure,
            "IFERROR(" + total + "/" + length + ",\"\")",
            result.annualAverage(figure),
            formats.get(index));
      }
      standings.standingOfTotal();
    }
  }

  private void summed(Variable figure, String formula, OptionalDouble value, String format) {
    if (value.isPresent() || (figure.addsUp() && (isRequired(figure) || result.isUnfinished()))) {
      sheet.formula(
          formula,
          Objects.requireNonNullElse(SummaryPeriod.cached(value), ""),
          CellRole.TOTAL,
          format);
    } else {
      sheet.text("", CellRole.TOTAL);
    }
  }

  private CellSeries column(int firstRow, int figure) {
    return new CellSeries(sheet.name(), firstRow, figure + 1, false);
  }

  private boolean isRequired(Variable figure) {
    return result.methodology().results().contains(figure);
  }

  private String format(Variable figure) {
    return ValueFormats.computed(
        figure.type(),
        FigureFormats.cells(result, figure),
        FigureFormats.beside(result, figure, result.figures()));
  }
}
