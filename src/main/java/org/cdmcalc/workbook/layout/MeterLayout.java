package org.cdmcalc.workbook.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.LogEntry;
import org.cdmcalc.project.LogMonth;
import org.cdmcalc.project.Metering;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.xlsx.write.CellSeries;

/** Where the logs, their months and the yearly sums of those stand. */
public final class MeterLayout {
  /** On the sheet of sums. Each has a heading, a row for each month, and its total. */
  public static final int FIRST_SUM_ROW = 3;

  public static final int COUNTED_COLUMN = 8;

  private static final List<String> ALWAYS =
      List.of(
          "log",
          "symbol",
          "file",
          "time",
          "value",
          "unit",
          "counter",
          "late",
          "error",
          "conservative",
          "source");

  private final Metering metering;
  private final List<String> logColumns;
  private final Map<Metering.InputCell, Integer> totalRows = new HashMap<>();

  MeterLayout(Metering metering) {
    this.metering = metering;
    logColumns =
        Stream.of(
                LogEntry.COLUMNS.stream().limit(2),
                metering.logs().stream().flatMap(log -> log.keys().stream()),
                LogEntry.COLUMNS.stream()
                    .filter(
                        column ->
                            ALWAYS.contains(column)
                                || metering.logs().stream()
                                    .anyMatch(log -> !log.text(column).isEmpty())))
            .flatMap(columns -> columns)
            .distinct()
            .toList();
    int row = FIRST_SUM_ROW;
    for (Metering.Sum sum : metering.sums()) {
      row += sum.parts().size() + 2;
      totalRows.put(sum.inputCell(), row - 1);
    }
  }

  public Metering metering() {
    return metering;
  }

  public List<String> logColumns() {
    return logColumns;
  }

  public CellSeries logCells(String column) {
    return new CellSeries(
        LogEntry.TABLE, InputLayout.FIRST_ROW - 1, logColumns.indexOf(column), false);
  }

  public CellSeries monthCells(String column) {
    return new CellSeries(
        LogMonth.TABLE, InputLayout.FIRST_ROW - 1, LogMonth.COLUMNS.indexOf(column), false);
  }

  /** The cell in which the months add up to this value, if logs give it. */
  public Optional<String> total(Variable variable, int row) {
    return Optional.ofNullable(
            totalRows.isEmpty() ? null : totalRows.get(new Metering.InputCell(variable, row)))
        .map(at -> new CellSeries(SheetNames.METER_SUMS, at, COUNTED_COLUMN, false).cell(0, ""));
  }
}
