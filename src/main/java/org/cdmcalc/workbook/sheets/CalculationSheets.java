package org.cdmcalc.workbook.sheets;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputWording;
import org.cdmcalc.workbook.layout.SheetPart;
import org.cdmcalc.workbook.layout.SpareCells;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** Writes the calculations: a sheet for each table, in which every figure is a formula. */
record CalculationSheets(
    WorkbookWriter book,
    CalculationLayout layout,
    Evaluation evaluation,
    Result result,
    WarningListSheet warnings) {
  private static final int GREY = 0xA0A0A0;
  private static final String EXPLANATION =
      "Formulas only. A grey #N/A lacks an input. Steps not in use are collapsed, but live. "
          + SheetPart.TO_OPEN
          + ".";

  private static final int FIGURE_WIDTH = 12;
  private static final int LONGEST_UNWRAPPED = 24;

  void write() {
    layout
        .groups()
        .forEach(
            (table, groups) -> {
              if (table.isParameters() && groups.isEmpty()) {
                return;
              }
              SheetWriter sheet =
                  book.sheet(SheetNames.calculation(table), SheetWriter.CALCULATION_TAB);
              if (table.isParameters() || table.isYears()) {
                list(sheet, table, groups);
              } else {
                grid(sheet, table, groups);
              }
              greyErrors(sheet);
              ChecksSheet.colourStandings(sheet, CalculationLayout.LIST_HEADER_ROW + 1, 1);
            });
    layout
        .names()
        .forEach(
            (variable, name) -> book.defineName(name, layout.cells(variable).fixedCell(0, "")));
  }

  /** What lacks a value is grey, so that the figures stand out. */
  private static void greyErrors(SheetWriter sheet) {
    sheet.colourWhere(
        CalculationLayout.LIST_HEADER_ROW + 1,
        0,
        cell -> "IF(ISERROR(#),TRUE,#=\"".replace("#", cell) + SpareCells.NO_VALUE + "\")",
        GREY,
        false);
  }

  /** A row for each item, as the texts list them. After the parameters, the years run across. */
  private void list(SheetWriter sheet, Table table, List<CalculationLayout.Group> groups) {
    Rows rows = layout.project().rows(table);
    int years = table.isYears() ? rows.size() : 0;
    int constants =
        table.isYears()
            ? layout.cells(table.keys().get(0)).column() - CalculationLayout.LIST_VALUE_COLUMN
            : 1;
    sheet.widths(
        Stream.of(
                List.of(30, 40, 10, 20),
                Collections.nCopies(constants, constantWidth(groups)),
                Collections.nCopies(years, FIGURE_WIDTH),
                List.of(44))
            .flatMap(List::stream)
            .toList());
    sheet.title(
        table.isYears() ? "Calculation by year" : "Calculation of the parameters", EXPLANATION);
    sheet.row().texts(CellRole.HEADER, "symbol", "description", "unit", "in the text");
    if (constants > 0) {
      sheet.text(table.isYears() ? CalculationLayout.CONSTANT : "value", CellRole.HEADER);
    }
    for (int row = 0; row < years; row++) {
      sheet.value(rows.given(table.keys().get(0), row), CellRole.HEADER, "0");
    }
    sheet.text("formula", CellRole.HEADER);
    if (table.isYears()) {
      blanks(sheet.row(), CalculationLayout.LIST_VALUE_COLUMN + constants, CellRole.CAPTION);
      for (int row = 0; row < years; row++) {
        sheet.formula(
            CalculationLayout.STANDING.cell(row, ""),
            warnings.standing(row),
            CellRole.CAPTION,
            Formats.GENERAL);
      }
      sheet.text("", CellRole.CAPTION);
    }
    sheet.freeze(sheet.rowIndex() + 1, 1, CalculationLayout.LIST_HEADER_ROW);
    for (CalculationLayout.Group group : groups) {
      sheet.section(group.heading(), CalculationLayout.LIST_VALUE_COLUMN + constants + years + 1);
      for (CalculationItem item : group.items()) {
        var cells = new CalculationCells(layout, evaluation, item);
        if (item instanceof CalculationItem.Named named && role(item) == CellRole.TOTAL) {
          cells.roundLike(FigureFormats.beside(result, named.variable(), result.figures()));
        }
        sheet
            .row()
            .text(cells.symbol(), CellRole.SYMBOL)
            .texts(CellRole.TEXT, cells.description(), cells.unit())
            .text(cells.citation(), CellRole.QUIET);
        if (item.table().isParameters()) {
          cells.write(sheet, 0, hasLongText(item) ? CellRole.TEXT : role(item));
          blanks(sheet, years, role(item));
        } else {
          blanks(sheet, constants, role(item));
          IntStream.range(0, years).forEach(row -> cells.write(sheet, row, role(item)));
        }
        sheet.text(cells.definition(), CellRole.QUIET).collapseRowIf(group.isCollapsed());
      }
    }
  }

  private int constantWidth(List<CalculationLayout.Group> groups) {
    return groups.stream().flatMap(group -> group.items().stream()).anyMatch(this::hasLongText)
        ? LONGEST_UNWRAPPED + 2
        : FIGURE_WIDTH;
  }

  /** Such a parameter is wrapped. On one line, it would push the years out of view. */
  private boolean hasLongText(CalculationItem item) {
    return item.table().isParameters()
        && item.type().isText()
        && new CalculationCells(layout, evaluation, item).value(0) instanceof String text
        && text.length() > LONGEST_UNWRAPPED;
  }

  private static void blanks(SheetWriter sheet, int count, CellRole role) {
    IntStream.range(0, count).forEach(unused -> sheet.text("", role));
  }

  /** A column for each item, each to the right of those that it reads. */
  private void grid(SheetWriter sheet, Table table, List<CalculationLayout.Group> groups) {
    Rows rows = layout.project().rows(table);
    List<Variable> keys = table.keys();
    List<CalculationCells> columns =
        groups.stream()
            .flatMap(group -> group.items().stream())
            .map(item -> new CalculationCells(layout, evaluation, item))
            .toList();
    sheet.widths(
        Stream.concat(
                keys.stream().map(key -> InputSheets.width(key, rows)),
                columns.stream()
                    .map(
                        cells ->
                            Math.max(
                                Math.max(14, cells.symbol().length() * 6 / 5 + 2),
                                Math.min(cells.description().length() / 5 + 4, 32))))
            .toList());
    sheet.title("Calculation of " + table.name(), EXPLANATION);
    groups.stream()
        .filter(CalculationLayout.Group::isCollapsed)
        .forEach(
            group ->
                sheet.collapseColumnsFrom(keys.size() + columns.size() - group.items().size()));
    sheet.row();
    keys.forEach(key -> sheet.text("", CellRole.SECTION));
    groups.forEach(
        group ->
            IntStream.range(0, group.items().size())
                .forEach(index -> sheet.text(index == 0 ? group.heading() : "", CellRole.SECTION)));
    headingRow(
        sheet,
        CellRole.CAPTION,
        keys.stream().map(InputWording::description),
        columns.stream().map(CalculationCells::description));
    headingRow(
        sheet,
        CellRole.HEADER,
        keys.stream().map(Variable::symbol),
        columns.stream().map(CalculationCells::symbol));
    headingRow(
        sheet,
        CellRole.CAPTION,
        keys.stream().map(key -> ""),
        columns.stream().map(CalculationCells::unit));
    headingRow(
        sheet,
        CellRole.CAPTION,
        keys.stream().map(key -> ""),
        columns.stream().map(CalculationCells::citation));
    sheet.freeze(CalculationLayout.GRID_FIRST_ROW, keys.size(), CalculationLayout.GRID_HEADER_ROW);
    for (int row = 0; row < rows.size(); row++) {
      sheet.row();
      for (Variable key : keys) {
        boolean text = key.type().isText();
        sheet.value(
            rows.given(key, row),
            text ? CellRole.TEXT : CellRole.CENTRED,
            text ? Formats.TEXT : "0");
      }
      for (CalculationCells cells : columns) {
        cells.write(sheet, row, role(cells.item()));
      }
    }
  }

  private static void headingRow(
      SheetWriter sheet, CellRole role, Stream<String> keys, Stream<String> items) {
    sheet.row().texts(role, Stream.concat(keys, items).toArray(String[]::new));
  }

  private CellRole role(CalculationItem item) {
    return item instanceof CalculationItem.Named named
            && result.methodology().results().contains(named.variable())
        ? CellRole.TOTAL
        : CellRole.FORMULA;
  }
}
