package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.project.Column;
import org.cdmcalc.project.EachYear;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Cell;
import org.cdmcalc.workbook.formulas.ShownDefaults;
import org.cdmcalc.workbook.layout.ColumnHeading;
import org.cdmcalc.workbook.layout.EachYearLayout;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.InputUnits;
import org.cdmcalc.workbook.layout.InputWording;
import org.cdmcalc.workbook.layout.LargeTables;
import org.cdmcalc.workbook.layout.ValueFormats;
import org.cdmcalc.xlsx.write.Allowed;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** Writes the sheets that a user fills in. They are all that {@code run} reads. */
record InputSheets(WorkbookWriter book, InputLayout layout, ShownDefaults defaults) {
  private static final int ROWS_IN_A_TEMPLATE = 12;
  private static final int VALIDATED_BELOW = 2000;
  private static final String SOURCE = "source";
  private static final List<String> PARAMETER_COLUMNS =
      List.of(
          "symbol",
          "value",
          "unit",
          SOURCE,
          "description",
          InputWording.FOUND_COLUMN,
          InputWording.DEFAULT_COLUMN,
          "if blank");

  void parameters() {
    book.defineName(SheetNames.FORMAT_NAME, Integer.toString(SheetNames.FORMAT));
    Methodology methodology = layout.project().methodology();
    Rows rows = layout.project().rows(methodology.parameters());
    SheetWriter sheet =
        book.sheet(Table.PARAMETERS, SheetWriter.INPUT_TAB)
            .widths(List.of(29, 22, 13, 20, 48, 34, 14, 42));
    sheet.title(
        "Parameters",
        "Orange cells are needed, pale orange ones may be, blue ones serve a check, and grey ones"
            + " are not used. A blank is never zero: it takes the default that is shown.");
    sheet.row().texts(CellRole.HEADER, PARAMETER_COLUMNS.toArray(String[]::new));
    identity(sheet, "methodology", methodology.id(), CellRole.TEXT, methodology.title());
    identity(sheet, "version", methodology.version(), CellRole.TEXT, "Version of the methodology");
    identity(
        sheet,
        "project",
        layout.project().title(),
        CellRole.INPUT,
        "Title of the project, for the Summary");
    for (Header tool : methodology.provenance().tools()) {
      identity(
          sheet,
          tool.versionParameter(),
          tool.version(),
          CellRole.TEXT,
          "Version of the tool: " + tool.title());
    }
    if (layout.eachYear().height() > 0) {
      sheet.section(EachYearLayout.HEADING, PARAMETER_COLUMNS.size());
      layout.eachYear().entries().forEach(entry -> eachYear(sheet, entry));
    }
    for (InputLayout.ParameterRow row : layout.parameterRows()) {
      Variable variable = row.variable();
      if (variable == null) {
        sheet.section(row.heading(), PARAMETER_COLUMNS.size());
      } else {
        parameter(sheet, variable);
      }
    }
    refuseTyping(
        sheet,
        InputLayout.PARAMETERS_HEADER_ROW + 1,
        PARAMETER_COLUMNS.indexOf(InputWording.DEFAULT_COLUMN));
    if (!rows.extras().isEmpty()) {
      sheet.section(InputWording.KEPT, PARAMETER_COLUMNS.size());
    }
    for (Rows.Extra extra : rows.extras()) {
      sheet.row().text(extra.heading().name(), CellRole.QUIET);
      kept(sheet, extra.cells().get(0));
      sheet
          .text(extra.heading().unit(), CellRole.QUIET)
          .text(extra.heading().source(), CellRole.INPUT);
    }
    sheet.freeze(InputLayout.PARAMETERS_HEADER_ROW + 1, 1, InputLayout.PARAMETERS_HEADER_ROW);
  }

  private static void identity(
      SheetWriter sheet, String symbol, String value, CellRole role, String description) {
    sheet
        .row()
        .text(symbol, CellRole.QUIET)
        .value(value.isEmpty() ? null : value, role, Formats.TEXT)
        .texts(CellRole.TEXT, "", "", description, "", "", "");
  }

  private void parameter(SheetWriter sheet, Variable variable) {
    sheet.row().text(variable.symbol(), CellRole.QUIET);
    value(sheet, variable, 0);
    sheet
        .text(layout.units(variable).heading(), CellRole.QUIET)
        .text(layout.project().rows(variable.table()).source(variable), CellRole.INPUT)
        .text(variable.description(), CellRole.SYMBOL)
        .text(InputWording.whereToFind(variable), CellRole.QUIET);
    defaults.write(sheet, variable, 0);
    sheet.text(GuideSheet.ifBlank(variable), CellRole.QUIET);
    new Validations(sheet, layout)
        .add(variable, sheet.rowIndex(), sheet.rowIndex(), InputLayout.VALUE_COLUMN);
  }

  private void eachYear(SheetWriter sheet, EachYear entry) {
    Variable variable = entry.variable();
    String format =
        variable.type().isText()
            ? Formats.TEXT
            : entry.typed() instanceof Double number ? ValueFormats.typed(number) : Formats.GENERAL;
    sheet
        .row()
        .text(entry.name(), CellRole.QUIET)
        .value(entry.typed(), CellRole.INPUT, format)
        .text(entry.unit(), CellRole.QUIET)
        .text(entry.source(), CellRole.INPUT)
        .text(InputWording.description(entry), CellRole.SYMBOL)
        .text(
            entry.isShared()
                ? "For an estimate: the design document or the feasibility study."
                : InputWording.found(variable),
            CellRole.QUIET)
        .text("", CellRole.TEXT)
        .text("Each year's own value, on the sheet " + variable.table() + ".", CellRole.QUIET);
    new Validations(sheet, layout)
        .add(variable, sheet.rowIndex(), sheet.rowIndex(), InputLayout.VALUE_COLUMN);
  }

  private static void refuseTyping(SheetWriter sheet, int firstRow, int column) {
    sheet.validate(
        firstRow,
        sheet.rowIndex(),
        column,
        Allowed.nothing(),
        true,
        "This cell only shows what is used for a blank. Type your own value into the input's cell,"
            + " at the left.");
  }

  void table(Table table) {
    Rows rows = layout.project().rows(table);
    List<Variable> columns = layout.columns(table);
    List<Rows.Extra> extras = extras(layout, table);
    List<Variable> defaulted = columns.stream().filter(defaults::shows).toList();

    SheetWriter sheet = book.sheet(table.sheetName(), SheetWriter.INPUT_TAB);
    ColumnHeading.write(
        sheet, InputWording.howToFill(table), headings(table, defaulted), table.keyNames().size());
    // An empty cell with a colour takes a spreadsheet about as long to load as a filled one.
    boolean large = rows.size() >= LargeTables.LEAST_ROWS;
    List<Variable> unfilled =
        columns.stream().filter(variable -> large && isBlank(variable, rows)).toList();
    for (int row = 0; row < (rows.size() == 0 ? ROWS_IN_A_TEMPLATE : rows.size()); row++) {
      sheet.row();
      for (Variable variable : columns) {
        if (unfilled.contains(variable)) {
          sheet.skip();
        } else {
          value(sheet, variable, row);
        }
      }
      for (Rows.Extra extra : extras) {
        Cell cell = row < extra.cells().size() ? extra.cells().get(row) : Cell.BLANK;
        if (large && cell.kind() == Cell.Kind.BLANK) {
          sheet.skip();
        } else if (extra.heading().name().equalsIgnoreCase(SOURCE)
            && (cell.isBlank() || cell.kind() == Cell.Kind.TEXT)) {
          sheet.text(cell.text(), CellRole.WORDS);
        } else {
          kept(sheet, cell);
        }
      }
      for (Variable variable : defaulted) {
        defaults.write(sheet, variable, row);
      }
    }
    for (int index = 0; index < defaulted.size(); index++) {
      refuseTyping(sheet, InputLayout.FIRST_ROW, columns.size() + extras.size() + index);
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
  }

  private boolean isBlank(Variable variable, Rows rows) {
    InputUnits units = layout.units(variable);
    return IntStream.range(0, rows.size()).allMatch(row -> units.value(row) == null);
  }

  private List<ColumnHeading> headings(Table table, List<Variable> defaulted) {
    List<ColumnHeading> all = new ArrayList<>();
    for (Variable variable : layout.columns(table)) {
      all.add(
          new ColumnHeading(
              InputWording.description(variable),
              InputWording.hint(
                  variable, defaulted.contains(variable), layout.eachYear().has(variable)),
              variable.symbol(),
              layout.units(variable).heading(),
              variable,
              width(variable, layout.project().rows(table))));
    }
    for (InputUnits units : layout.withUnitColumns(table)) {
      all.add(
          new ColumnHeading(
              "The unit of " + units.variable().symbol() + " in this row",
              "",
              units.unitColumn().orElseThrow(),
              "",
              null,
              14));
    }
    List<Rows.Extra> extras = extras(layout, table);
    for (Rows.Extra extra : extras.subList(layout.withUnitColumns(table).size(), extras.size())) {
      String name = extra.heading().name();
      all.add(
          new ColumnHeading(
              InputWording.caption(table, name),
              name.equalsIgnoreCase(SOURCE) ? InputWording.ROW_SOURCE_HINT : "",
              name,
              extra.heading().unit(),
              null,
              32));
    }
    for (Variable variable : defaulted) {
      all.add(
          new ColumnHeading(
              "Used where " + variable.symbol() + " is blank",
              defaults.hint(variable),
              ColumnHeading.nameOfDefault(variable),
              variable.type().unitLabel(),
              null,
              16));
    }
    return all;
  }

  static List<String> headings(InputLayout layout, Table table) {
    return Stream.concat(
            layout.columns(table).stream().map(Variable::symbol),
            extras(layout, table).stream().map(extra -> extra.heading().name()))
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
    sheet.value(
        units.value(row),
        variable.type().kind() == Type.Kind.YES_NO ? CellRole.WORDS : CellRole.INPUT,
        ValueFormats.input(units, row));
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
