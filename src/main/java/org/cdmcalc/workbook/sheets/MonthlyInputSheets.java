package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.MonthRow;
import org.cdmcalc.project.months.MonthlyInputs;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.months.MonthlyTable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.workbook.layout.ColumnHeading;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.InputWording;
import org.cdmcalc.workbook.layout.ValueFormats;
import org.cdmcalc.xlsx.write.Allowed;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;
import org.jspecify.annotations.Nullable;

/** Writes the monthly sheets and the list of meter logs. They hold no formulas. */
record MonthlyInputSheets(WorkbookWriter book, InputLayout inputs) {
  static final String PERCENT = "0.00#%";

  private static final int ROWS_IN_A_TEMPLATE = 12;
  private static final int VALIDATED_BELOW = 2000;
  private static final String MONTH = "yyyy-mm";
  private static final Map<String, String> LOG_CAPTIONS =
      Map.ofEntries(
          Map.entry("log", "Name of the log"),
          Map.entry("symbol", "The input that it gives"),
          Map.entry("file", "Its path from this workbook's folder"),
          Map.entry("time", "Its column of times"),
          Map.entry("value", "Its column of values"),
          Map.entry("unit", "Their unit"),
          Map.entry("counter", "Whether they are a running total"),
          Map.entry("meter", "Its column of meters"),
          Map.entry("subtract", "Whether it is taken off the input"),
          Map.entry("late", "Days on which calibration was overdue, as from..to"),
          Map.entry("error", "Meter error on those days"),
          Map.entry("conservative", "lower or higher"),
          Map.entry("source", "Where the log comes from"));

  /** What stands above and below a column's name. */
  private record Heading(String caption, String unit, int width, @Nullable Variable input) {
    Heading(String caption, String unit, int width) {
      this(caption, unit, width, null);
    }

    ColumnHeading named(String name) {
      String hint =
          input != null
              ? InputWording.found(input)
              : caption.equals(InputWording.ROW_SOURCE) ? InputWording.ROW_SOURCE_HINT : "";
      return new ColumnHeading(
          caption,
          name.equals(MonthlySheets.START) ? InputWording.KEY_HINT : hint,
          name,
          unit,
          input,
          width);
    }
  }

  void write() {
    inputs.months().tables().forEach(this::table);
    if (!inputs.months().months().logs().isEmpty()) {
      logs();
    }
  }

  private void table(MonthlyTable table) {
    List<Heading> headings = headings(table);
    List<String> names = inputs.months().headings(table);
    SheetWriter sheet = book.sheet(table.name(), SheetWriter.INPUT_TAB);
    ColumnHeading.write(
        sheet,
        ("A row for each month, or each pair of meter readings. Give each value here or in "
                + table.table()
                + ", and not in both. Type 0 where there was none.")
            + (table.hasLogs() ? " Delete a log's row to have it read again." : ""),
        IntStream.range(0, names.size())
            .mapToObj(at -> headings.get(at).named(names.get(at)))
            .toList(),
        1 + table.table().keyNames().size());
    table.rows().forEach(row -> row(sheet.row(), table, row, inputs.months().isCut(row)));
    for (int row = 0; table.rows().isEmpty() && row < ROWS_IN_A_TEMPLATE; row++) {
      sheet.row();
      for (int column = 0; column < headings.size(); column++) {
        sheet.value(null, CellRole.INPUT, column < 2 ? Formats.DATE : Formats.GENERAL);
      }
    }
    sheet.formatColumn(0, Formats.DATE);
    sheet.formatColumn(1, Formats.DATE);
    for (Variable column : table.columns()) {
      if (column.range().low() >= 0) {
        sheet.validate(
            InputLayout.FIRST_ROW,
            sheet.rowIndex() + VALIDATED_BELOW,
            inputs.months().cells(table.name(), column.symbol()).column(),
            Allowed.number(false, "0", true, null),
            false,
            "Expected a number that is at least 0, in the unit of this column.");
      }
    }
  }

  /** In the order of {@link MonthLayout#headings}. */
  private List<Heading> headings(MonthlyTable table) {
    Rows yearly = inputs.project().rows(table.table());
    List<Heading> all = new ArrayList<>();
    all.add(new Heading(MonthlySheets.START_CAPTION, "", 13));
    all.add(new Heading("Last day, which counts too", "", 13));
    for (Variable key : MonthlyInputs.otherKeys(table.table())) {
      all.add(new Heading("As in " + table.table(), "", InputSheets.width(key, yearly)));
    }
    for (Variable column : table.columns()) {
      int width = Math.max(15, InputSheets.width(column, yearly));
      // The rest of a property's description may speak of the whole year.
      String caption =
          column.addsUp() ? column.description() : column.description().split("[,.] ")[0];
      all.add(new Heading(caption, table.heading(column), width, column));
      if (table.hasUnitColumn(column)) {
        all.add(new Heading("The unit of " + column.symbol() + " in this row", "", 12));
      }
    }
    all.add(new Heading(InputWording.ROW_SOURCE, "", 36));
    if (table.hasLogs()) {
      all.add(new Heading("The log that measured it, before any meter error", "", 24));
      all.add(new Heading("Its meter, if it has several", "", 14));
      all.add(new Heading("Hours that the readings cover", "", 11));
      all.add(new Heading("What was amiss in the readings", "", 36));
      all.add(new Heading("Marks the settings that were used", "", 14));
    }
    table
        .extras()
        .forEach(
            extra ->
                all.add(
                    new Heading(
                        InputWording.caption(table.table(), extra.name()), extra.unit(), 24)));
    return all;
  }

  /** A month that the period cuts stays a month, since a row with an end must lie in the period. */
  private static void row(SheetWriter sheet, MonthlyTable table, MonthRow row, boolean isCut) {
    LogMonth log = row.log();
    CellRole role = log == null ? CellRole.INPUT : CellRole.TEXT;
    CellRole measured =
        log == null || !row.source().isEmpty() ? CellRole.INPUT : CellRole.FILLED_IN;
    sheet
        .value(row.days().from(), role, isCut ? MONTH : Formats.DATE)
        .value(isCut ? null : row.days().to(), role, Formats.DATE);
    row.keys().forEach(key -> sheet.value(key.isEmpty() ? null : key, role, Formats.TEXT));
    for (Variable column : table.columns()) {
      MonthRow.Reading reading = table.reading(row, column);
      sheet.value(
          reading.hasValue() ? reading.number() : null,
          MonthlyTable.isInput(row, column) ? measured : CellRole.CAPTION,
          reading.isPercentage()
              ? "0.00####%"
              : log != null ? "#,##0.000" : ValueFormats.typed(reading.number()));
      if (table.hasUnitColumn(column)) {
        sheet.text(table.unitBeside(row, column), role);
      }
    }
    sheet.text(row.source(), CellRole.WORDS);
    if (log != null) {
      sheet
          .texts(CellRole.TEXT, log.log(), log.meter())
          .value(log.hours(), CellRole.TEXT, "#,##0.0")
          .texts(CellRole.QUIET, log.found(), log.settings());
    } else if (table.hasLogs()) {
      MonthlySheets.LOG_COLUMNS.forEach(unused -> sheet.text("", CellRole.TEXT));
    }
    for (int extra = 0; extra < table.extras().size(); extra++) {
      InputSheets.kept(sheet, extra < row.extras().size() ? row.extras().get(extra) : Cell.BLANK);
    }
  }

  private void logs() {
    List<LogEntry> logs = inputs.months().months().logs();
    List<String> columns = inputs.months().logColumns();
    SheetWriter sheet =
        book.sheet(LogEntry.TABLE, SheetWriter.INPUT_TAB)
            .widths(
                columns.stream()
                    .map(
                        column ->
                            List.of("file", "late", "source").contains(column)
                                ? 28
                                : Math.max(14, column.length() + 4))
                    .toList());
    sheet.title(
        LogEntry.TABLE,
        "The meter logs that give inputs. After changing anything but an error, run cdmcalc"
            + " again.");
    sheet.row();
    for (String column : columns) {
      String other =
          logs.stream().noneMatch(log -> log.keys().contains(column))
              ? "A setting, as for cdmcalc readings"
              : "Key of the input's row";
      sheet.text(LOG_CAPTIONS.getOrDefault(column, other), CellRole.CAPTION);
    }
    sheet.row().texts(CellRole.HEADER, columns.toArray(String[]::new));
    for (LogEntry log : logs) {
      sheet.row();
      for (String column : columns) {
        if (column.equals("error")) {
          sheet.value(log.late().isStated() ? log.late().error() : null, CellRole.INPUT, PERCENT);
        } else {
          sheet.value(
              log.text(column).isEmpty() ? null : log.text(column), CellRole.INPUT, Formats.TEXT);
        }
      }
    }
    sheet.freeze(InputLayout.HEADER_ROW + 1, 1, InputLayout.HEADER_ROW);
  }
}
