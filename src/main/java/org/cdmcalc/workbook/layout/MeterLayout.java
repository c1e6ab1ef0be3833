package org.cdmcalc.workbook.layout;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.MonthlyFact;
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

  /** These follow, with a column each. */
  public static final List<MonthlyFact> COUNTS =
      List.of(MonthlyFact.DAYS_MISSING, MonthlyFact.EARNING_DAYS_MISSING);

  /** It has 1 beside a total that is used, and then come the first and last year that it serves. */
  public static final int USED_COLUMN = COUNTED_COLUMN + 3;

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
  private final Map<LogMonth, Integer> monthRows = new IdentityHashMap<>();
  private final int sumRows;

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
    sumRows = row - FIRST_SUM_ROW;
    metering.months().forEach(month -> monthRows.put(month, monthRows.size()));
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

  public String monthCell(LogMonth month, String column) {
    return monthCells(column).cell(Objects.requireNonNull(monthRows.get(month)), "");
  }

  public String errorCell(LogEntry log) {
    return logCells("error").fixedCell(metering.logs().indexOf(log), "");
  }

  /** The formula of a fact about a year's months. It needs no brackets. */
  public String fact(MonthlyFact fact, int year) {
    return switch (fact) {
      case BY_MONTH -> "(" + sumFor(USED_COLUMN, year) + ">0)";
      case METER_ERROR ->
          metering.lateLogs(year).stream()
              .map(log -> "," + errorCell(log))
              .collect(Collectors.joining("", "MAX(0", ")"));
      case DAYS_MISSING, EARNING_DAYS_MISSING ->
          sumFor(COUNTED_COLUMN + 1 + COUNTS.indexOf(fact), year);
    };
  }

  /** Adds up a column over the totals that serve a year. */
  private String sumFor(int column, int year) {
    return sumRows == 0
        ? "0"
        : String.format(
            Locale.ROOT,
            "SUMIFS(%s,%s,\"<=%d\",%s,\">=%d\")",
            range(column),
            range(USED_COLUMN + 1),
            year,
            range(USED_COLUMN + 2),
            year);
  }

  private String range(int column) {
    return new CellSeries(SheetNames.METER_SUMS, FIRST_SUM_ROW, column, false)
        .range(0, sumRows - 1, "");
  }

  /** The cell in which the months add up to this value, if logs give it. */
  public Optional<String> total(Variable variable, int row) {
    return Optional.ofNullable(
            totalRows.isEmpty() ? null : totalRows.get(new Metering.InputCell(variable, row)))
        .map(at -> new CellSeries(SheetNames.METER_SUMS, at, COUNTED_COLUMN, false).cell(0, ""));
  }
}
