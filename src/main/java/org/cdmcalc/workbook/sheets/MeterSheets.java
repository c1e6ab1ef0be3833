package org.cdmcalc.workbook.sheets;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cdmcalc.catalogue.MonthlyFact;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.LogEntry;
import org.cdmcalc.project.LogMonth;
import org.cdmcalc.project.Metering;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Dates;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.MeterLayout;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** Writes the sheets about meter logs. A project without logs has none of them. */
record MeterSheets(WorkbookWriter book, Project project, MeterLayout layout) {
  private static final String AMOUNT = "#,##0.000";
  private static final String DAYS = "0.00";
  private static final String PERCENT = "0.00#%";
  private static final Map<String, String> CAPTIONS =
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

  /** The two that are read back. Like all input sheets, they hold no formulas. */
  void inputs() {
    if (!layout.metering().logs().isEmpty()) {
      logs();
      months();
    }
  }

  void sums(InputLayout inputs) {
    if (layout.metering().sums().isEmpty()) {
      return;
    }
    SheetWriter sheet =
        book.sheet(SheetNames.METER_SUMS, SheetWriter.CALCULATION_TAB)
            .widths(List.of(26, 18, 12, 12, 16, 10, 12, 14, 18, 16, 16, 8, 10, 10));
    sheet.title(
        "From months to years",
        "counted = (measured + |measured| × meter error) × factor. The factor converts the unit,"
            + " and is negative for a log that is subtracted. A value with a source has no days"
            + " missing.");
    sheet
        .row()
        .texts(
            CellRole.HEADER,
            "log",
            "meter",
            "from",
            "to",
            "measured",
            "unit",
            "meter error",
            "factor",
            "counted",
            "days missing",
            "earning days missing",
            "used",
            "first year served",
            "last year served");
    for (Metering.Sum sum : layout.metering().sums()) {
      Variable variable = sum.inputCell().variable();
      String label = project.rows(variable.table()).label(sum.inputCell().row());
      sheet.section(
          variable.symbol() + " for " + label + ", in " + variable.type().unitLabel(),
          MeterLayout.USED_COLUMN + 3);
      var counted =
          new CellSeries(sheet.name(), sheet.rowIndex() + 1, MeterLayout.COUNTED_COLUMN, false);
      for (Metering.Part part : sum.parts()) {
        part(sheet.row(), part);
        daysMissing(sheet, part.sum(), sum.countOf(part));
      }
      sheet
          .row()
          .texts(CellRole.TOTAL, "Year", "", "", "", "", "", "", "")
          .formula(
              "SUM(" + counted.range(0, sum.parts().size() - 1, sheet.name()) + ")",
              sum.total(),
              CellRole.TOTAL,
              AMOUNT);
      daysMissing(sheet, sum, inputs.cells(variable).orElseThrow().cell(sum.inputCell().row(), ""));
    }
    sheet.freeze(MeterLayout.FIRST_SUM_ROW, 0, MeterLayout.FIRST_SUM_ROW - 1);
  }

  private void daysMissing(SheetWriter sheet, LogMonth month, MonthlyFact count) {
    for (MonthlyFact column : MeterLayout.COUNTS) {
      if (column != count) {
        sheet.text("", CellRole.TEXT);
        continue;
      }
      sheet.formula(
          String.format(
              Locale.ROOT,
              "IF(ISNUMBER(%1$s),IF(AND(TRIM(%2$s)=\"\",24*%4$d-N(%3$s)>%5$s),%4$d-N(%3$s)/24,0),%4$d)",
              layout.monthCell(month, "measured"),
              layout.monthCell(month, "source"),
              layout.monthCell(month, "hours"),
              month.days().count(),
              LogMonth.SLACK_HOURS),
          month.daysMissing(),
          CellRole.FORMULA,
          DAYS);
    }
  }

  /** A number in the input's own cell takes the place of all its months. */
  private void daysMissing(SheetWriter sheet, Metering.Sum sum, String input) {
    int months = sum.parts().size();
    for (MonthlyFact count : MeterLayout.COUNTS) {
      int column = MeterLayout.COUNTED_COLUMN + 1 + MeterLayout.COUNTS.indexOf(count);
      String range =
          new CellSeries(sheet.name(), sheet.rowIndex() - months, column, false)
              .range(0, months - 1, sheet.name());
      sheet.formula(
          "IF(ISNUMBER(" + input + "),0,SUM(" + range + "))",
          sum.daysMissing(count),
          CellRole.TOTAL,
          DAYS);
    }
    sheet
        .formula("IF(ISNUMBER(" + input + "),0,1)", 1.0, CellRole.TOTAL, "0")
        .value((double) sum.year(), CellRole.TOTAL, "0")
        .value(
            (double) (sum.servesLaterYears() ? Dates.LATEST.getYear() : sum.year()),
            CellRole.TOTAL,
            "0");
  }

  private void part(SheetWriter sheet, Metering.Part part) {
    LogMonth month = part.sum();
    String measured = layout.monthCell(month, "measured");
    sheet
        .texts(CellRole.TEXT, month.log(), month.meter())
        .value(month.from(), CellRole.TEXT, Formats.DATE)
        .value(month.to(), CellRole.TEXT, Formats.DATE)
        .formula(
            "IF(ISNUMBER(#),#,IF(ISBLANK(#),0,NA()))".replace("#", measured),
            part.measured(),
            CellRole.FORMULA,
            AMOUNT)
        .text(month.unit(), CellRole.TEXT);
    if (part.isLate()) {
      String error = layout.errorCell(part.log());
      sheet.formula(
          ("IF(AND(ISNUMBER(#),#>=0,#<1)," + (part.log().late().lowers() ? "-" : "") + "#,NA())")
              .replace("#", error),
          part.signedError(),
          CellRole.FORMULA,
          PERCENT);
    } else {
      sheet.value(0.0, CellRole.TEXT, PERCENT);
    }
    sheet
        .value(part.factor(), CellRole.TEXT, Formats.GENERAL)
        .formula(
            "(E#+ABS(E#)*G#)*H#".replace("#", Integer.toString(sheet.rowIndex() + 1)),
            part.counted(),
            CellRole.FORMULA,
            AMOUNT);
  }

  private void logs() {
    List<String> columns = layout.logColumns();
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
    columns.forEach(
        column ->
            sheet.text(
                CAPTIONS.getOrDefault(
                    column,
                    layout.metering().logs().stream().noneMatch(log -> log.keys().contains(column))
                        ? "A setting, as for cdmcalc readings"
                        : "Key of the input's row"),
                CellRole.CAPTION));
    sheet.row().texts(CellRole.HEADER, columns.toArray(String[]::new));
    for (LogEntry log : layout.metering().logs()) {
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

  private void months() {
    SheetWriter sheet =
        book.sheet(LogMonth.TABLE, SheetWriter.INPUT_TAB)
            .widths(List.of(24, 16, 12, 12, 16, 10, 11, 44, 13, 28));
    sheet.title(
        LogMonth.TABLE,
        "What the logs measured. These sums are used, with or without the logs. Delete a row to"
            + " have it read again. Where readings are missing, type the row's whole amount, and"
            + " its source.");
    sheet
        .row()
        .texts(
            CellRole.CAPTION,
            "Name of the log",
            "Its meter, if it has several",
            "First day",
            "Last day",
            "Sum, before any meter error",
            "Its unit",
            "Hours that the readings cover",
            "What was amiss in the readings",
            "Marks the settings that were used",
            "The reason for any edit");
    sheet.row().texts(CellRole.HEADER, LogMonth.COLUMNS.toArray(String[]::new));
    for (LogMonth month : layout.metering().months()) {
      sheet
          .row()
          .texts(CellRole.TEXT, month.log(), month.meter())
          .value(month.from(), CellRole.TEXT, Formats.DATE)
          .value(month.to(), CellRole.TEXT, Formats.DATE)
          .value(month.hasValue() ? month.measured() : null, CellRole.INPUT, AMOUNT)
          .text(month.unit(), CellRole.TEXT)
          .value(month.hours(), CellRole.TEXT, "#,##0.0")
          .texts(CellRole.QUIET, month.found(), month.settings())
          .text(month.source(), CellRole.INPUT);
    }
    sheet.freeze(InputLayout.HEADER_ROW + 1, 1, InputLayout.HEADER_ROW);
  }
}
