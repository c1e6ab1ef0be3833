package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.project.Column;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.InputUnits;
import org.cdmcalc.workbook.layout.ValueFormats;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * Writes the sheets that a user fills in. They hold no formulas, and are all that {@code run}
 * reads.
 */
record InputSheets(WorkbookWriter book, InputLayout layout) {
  private static final int ROWS_IN_A_TEMPLATE = 12;
  private static final int VALIDATED_BELOW = 2000;
  private static final String SOURCE = "source";

  void parameters() {
    book.defineName(SheetNames.FORMAT_NAME, Integer.toString(layout.format()));
    Methodology methodology = layout.project().methodology();
    Rows rows = layout.project().rows(methodology.parameters());
    SheetWriter sheet =
        book.sheet(Table.PARAMETERS, SheetWriter.INPUT_TAB).widths(List.of(31, 25, 12, 32, 62, 46));
    sheet.title(
        "Parameters",
        "Fill in the yellow cells. A blank is never zero: it takes the default that is shown, or is"
            + " asked for if it is needed.");
    sheet
        .row()
        .texts(CellRole.HEADER, "symbol", "value", "unit", SOURCE, "description", "if blank");
    sheet
        .row()
        .text("methodology", CellRole.SYMBOL)
        .value(methodology.id(), CellRole.TEXT, Formats.TEXT)
        .texts(CellRole.TEXT, "", "", methodology.title(), "");
    sheet
        .row()
        .text("version", CellRole.SYMBOL)
        .value(methodology.version(), CellRole.TEXT, Formats.TEXT)
        .texts(CellRole.TEXT, "", "", "Version of the methodology", "");
    sheet
        .row()
        .text("project", CellRole.SYMBOL)
        .value(
            layout.project().title().isEmpty() ? null : layout.project().title(),
            CellRole.INPUT,
            Formats.TEXT)
        .texts(CellRole.TEXT, "", "", "Title of the project, for the Summary", "");
    for (Header tool : methodology.provenance().tools()) {
      sheet
          .row()
          .text(tool.versionParameter(), CellRole.SYMBOL)
          .value(tool.version(), CellRole.TEXT, Formats.TEXT)
          .texts(CellRole.TEXT, "", "", "Version of the tool: " + tool.title(), "");
    }
    for (InputLayout.ParameterRow row : layout.parameterRows()) {
      Variable variable = row.variable();
      if (variable == null) {
        sheet.section(row.heading(), 6);
        continue;
      }
      sheet.row().text(variable.symbol(), CellRole.SYMBOL);
      value(sheet, variable, 0);
      sheet
          .text(layout.units(variable).heading(), CellRole.TEXT)
          .text(rows.source(variable), CellRole.INPUT)
          .text(variable.description(), CellRole.TEXT)
          .text(GuideSheet.ifBlank(variable), CellRole.QUIET);
      new Validations(sheet, layout)
          .add(variable, sheet.rowIndex(), sheet.rowIndex(), InputLayout.VALUE_COLUMN);
    }
    if (!rows.extras().isEmpty()) {
      sheet.section("Kept from your file, and not used", 6);
    }
    for (Rows.Extra extra : rows.extras()) {
      sheet.row().text(extra.heading().name(), CellRole.SYMBOL);
      kept(sheet, extra.cells().get(0));
      sheet
          .text(extra.heading().unit(), CellRole.TEXT)
          .text(extra.heading().source(), CellRole.INPUT);
    }
    sheet.freeze(InputLayout.PARAMETERS_HEADER_ROW + 1, 1, InputLayout.PARAMETERS_HEADER_ROW);
  }

  void table(Table table) {
    Rows rows = layout.project().rows(table);
    List<Variable> columns = layout.columns(table);
    List<Rows.Extra> extras = extras(layout, table);
    int unitColumns = layout.withUnitColumns(table).size();

    SheetWriter sheet =
        book.sheet(table.name(), SheetWriter.INPUT_TAB)
            .widths(
                Stream.concat(
                        columns.stream().map(variable -> width(variable, rows)),
                        IntStream.range(0, extras.size())
                            .mapToObj(at -> at < unitColumns ? 16 : 36))
                    .toList());
    sheet.title(table.name(), Words.sentence(table.description()));
    sheet.row();
    columns.forEach(variable -> sheet.text(caption(variable), CellRole.CAPTION));
    layout
        .withUnitColumns(table)
        .forEach(
            units ->
                sheet.text(
                    "The unit of " + units.variable().symbol() + " in this row", CellRole.CAPTION));
    extras
        .subList(unitColumns, extras.size())
        .forEach(
            extra ->
                sheet.text(
                    extra.heading().name().equalsIgnoreCase(SOURCE)
                        ? "Where the row's values come from"
                        : "Kept from your file, and not used",
                    CellRole.CAPTION));
    sheet.row().texts(CellRole.HEADER, headings(layout, table).toArray(String[]::new));
    sheet.row().texts(CellRole.CAPTION, units(layout, table).toArray(String[]::new));
    for (int row = 0; row < (rows.size() == 0 ? ROWS_IN_A_TEMPLATE : rows.size()); row++) {
      sheet.row();
      for (Variable variable : columns) {
        value(sheet, variable, row);
      }
      for (Rows.Extra extra : extras) {
        kept(sheet, row < extra.cells().size() ? extra.cells().get(row) : Cell.BLANK);
      }
    }
    for (int column = 0; column < columns.size(); column++) {
      new Validations(sheet, layout)
          .add(
              columns.get(column),
              InputLayout.FIRST_ROW,
              sheet.rowIndex() + VALIDATED_BELOW,
              column);
      sheet.formatColumn(
          column, ValueFormats.input(layout.units(columns.get(column)), rows.size()));
    }
    sheet.freeze(InputLayout.FIRST_ROW, table.keyNames().size(), InputLayout.HEADER_ROW);
  }

  /** A caption that only repeated a key's name would be taken for the header. */
  static String caption(Variable variable) {
    String description = variable.description();
    if (variable.role() == Variable.Role.KEY
        && Words.fold(description).equals(Words.fold(variable.symbol()))) {
      return description + " of this row";
    }
    return variable.role() == Variable.Role.INPUT && variable.formula().isPresent()
        ? description + ". For its default, see the Guide"
        : description;
  }

  static List<String> headings(InputLayout layout, Table table) {
    return Stream.concat(
            layout.columns(table).stream().map(Variable::symbol),
            extras(layout, table).stream().map(extra -> extra.heading().name()))
        .toList();
  }

  static List<String> units(InputLayout layout, Table table) {
    return Stream.concat(
            layout.columns(table).stream().map(variable -> layout.units(variable).heading()),
            extras(layout, table).stream().map(extra -> extra.heading().unit()))
        .toList();
  }

  /** Wide enough for its symbol, its text, and its description in about five lines. */
  static int width(Variable variable, Rows rows) {
    Column given = rows.column(variable);
    int longest =
        given == null || !variable.type().isText()
            ? 0
            : IntStream.range(0, rows.size())
                .map(row -> Objects.requireNonNullElse(given.text(row), "").length())
                .max()
                .orElse(0);
    int least =
        variable.role() == Variable.Role.KEY
            ? (variable.type().isText() ? 20 : 9)
            : variable.type().isText() ? 16 : 13;
    return IntStream.of(
            least,
            variable.symbol().length() * 6 / 5 + 2,
            Math.min(longest * 6 / 5 + 2, 50),
            Math.min(variable.description().length() / 5 + 3, 28))
        .max()
        .orElseThrow();
  }

  /**
   * Columns of units come first. Every table has a column for sources, even if the file had none.
   */
  private static List<Rows.Extra> extras(InputLayout layout, Table table) {
    Rows rows = layout.project().rows(table);
    List<Rows.Extra> extras = new ArrayList<>();
    for (InputUnits units : layout.withUnitColumns(table)) {
      extras.add(
          extra(
              units.unitColumn().orElseThrow(),
              IntStream.range(0, rows.size())
                  .mapToObj(row -> Cell.of(units.unitBeside(row)))
                  .toList()));
    }
    extras.addAll(rows.extras());
    if (extras.stream().noneMatch(extra -> extra.heading().name().equalsIgnoreCase(SOURCE))) {
      extras.add(extra(SOURCE, List.of()));
    }
    return extras;
  }

  private static Rows.Extra extra(String name, List<Cell> cells) {
    return new Rows.Extra(new RawTable.Heading(name, "", "", "", ""), cells);
  }

  private void value(SheetWriter sheet, Variable variable, int row) {
    InputUnits units = layout.units(variable);
    sheet.value(units.value(row), CellRole.INPUT, ValueFormats.input(units, row));
  }

  static void kept(SheetWriter sheet, Cell cell) {
    switch (cell.kind()) {
      case NUMBER -> sheet.value(cell.number(), CellRole.INPUT, Formats.GENERAL);
      case PERCENT -> sheet.value(cell.number(), CellRole.INPUT, "0.00%");
      case DATE -> sheet.value(cell.number(), CellRole.INPUT, Formats.DATE);
      case BLANK, TEXT, TRUTH, UNUSABLE -> sheet.text(cell.text(), CellRole.INPUT);
    }
  }
}
