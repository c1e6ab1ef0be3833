package org.cdmcalc.project.months;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/**
 * What a meter measured in a month, or in a part of one. A project keeps these in its monthly
 * tables, so that it can be computed without its logs. Release 0.1.0 kept them in the table {@value
 * #TABLE}, which is still read.
 *
 * @param measured NaN for days without a value
 * @param hours how much of the time the readings cover; NaN if a typed row does not say
 * @param settings the {@link LogEntry#fingerprint} under which it was summed; empty if it was typed
 */
public record LogMonth(
    String log,
    String meter,
    LocalDate from,
    LocalDate to,
    double measured,
    String unit,
    double hours,
    String found,
    String settings,
    String source,
    UnaryOperator<String> place) {
  public static final String TABLE = "meter_months";
  static final List<String> KEYS = List.of("log", "from");
  private static final List<String> COLUMNS =
      List.of(
          "log", "meter", "from", "to", "measured", "unit", "hours", "found", "settings", "source");

  /** The change to summer time takes an hour from a month. */
  public static final double SLACK_HOURS = 1.001;

  /** Among what was found: one reading is for more than these days, and they have their share. */
  public static final String CUT = "a share by days";

  /** The files of the logs. They are among a project's tables only if it may open files. */
  public interface LogReader extends RawProject.TableSource {
    /**
     * A log's months, given those that the project has kept. What is amiss is added to the
     * warnings, or thrown as a {@link BadInputException}.
     */
    List<LogMonth> months(LogEntry log, List<LogMonth> kept, List<Warning> warnings);

    @Override
    default String name() {
      return "log files";
    }

    @Override
    default RawTable read(List<String> keys) {
      return new RawTable(place(), List.of(), List.of(), DecimalMark.POINT);
    }
  }

  /** Those that a project has kept. Faults are added to the list. */
  public static List<LogMonth> allOf(
      RawProject project, Collection<MonthlyTable> tables, List<Fault> faults) {
    return Stream.concat(
            LogTable.<LogMonth>read(project, TABLE, (line, earlier) -> of(line), faults).stream(),
            tables.stream()
                .flatMap(table -> table.rows().stream())
                .flatMap(row -> Stream.ofNullable(row.log())))
        .filter(LogMonth::saysAnything)
        .toList();
  }

  /** A row with neither a value nor a source says nothing. It is made again if it is needed. */
  public boolean saysAnything() {
    return hasValue() || !source.isEmpty();
  }

  public Days days() {
    return new Days(from, to);
  }

  public boolean hasValue() {
    return !Double.isNaN(measured);
  }

  /** What was found, apart from a share by days. */
  public String faults() {
    return Stream.of(found.split("; "))
        .filter(item -> !item.equals(CUT))
        .collect(Collectors.joining("; "));
  }

  /** A value with a source stands for all its days, whatever the readings cover. */
  public double daysMissing() {
    int days = days().count();
    return !hasValue()
        ? days
        : !source.isEmpty() || !(24 * days - hours > SLACK_HOURS) ? 0 : days - hours / 24;
  }

  /** A row of the same meter for days without a value, in which a substitute can be typed. */
  public LogMonth blank(Days days) {
    return new LogMonth(
        log, meter, days.from(), days.to(), Double.NaN, unit, 0, "no value", settings, "", place);
  }

  /**
   * With its hours settled. A row that was typed among rows that were read is a substitute, so no
   * reading covers it.
   */
  public LogMonth withHours(boolean amongReadRows) {
    double covered = !Double.isNaN(hours) ? hours : amongReadRows ? 0 : 24.0 * days().count();
    return new LogMonth(
        log, meter, from, to, measured, unit, covered, found, settings, source, place);
  }

  /** Whether it was summed with other settings, or runs across a day on which a sum must begin. */
  public boolean isStale(LogEntry entry, Collection<LocalDate> cuts) {
    return (!settings.isEmpty() && !settings.equals(entry.fingerprint()))
        || cuts.stream().anyMatch(day -> day.isAfter(from) && !day.isAfter(to));
  }

  /** Itself, unless it runs across the end of a month. */
  public LogMonth inOneMonth() {
    if (to.isBefore(from) || !YearMonth.from(from).equals(YearMonth.from(to))) {
      throw new BadInputException(
          place.apply("to"),
          "In a log's row, the last day must be in the month of the first, and not before it.");
    }
    return this;
  }

  private static LogMonth of(LogTable.Line line) {
    for (String column : line.cells().keySet()) {
      if (!COLUMNS.contains(column)) {
        throw new BadInputException(
            line.place().apply(column),
            TABLE
                + " has only the columns "
                + String.join(", ", COLUMNS)
                + ". Put remarks under source.");
      }
    }
    for (String column : List.of("log", "from", "to", "unit")) {
      if (line.cell(column).isBlank()) {
        throw new BadInputException(
            line.place().apply(column),
            "This row of " + TABLE + " has nothing under " + column + ".");
      }
    }
    return new LogMonth(
            line.cell("log").shown(),
            line.cell("meter").shown(),
            day(line, "from"),
            day(line, "to"),
            number(line, "measured"),
            line.cell("unit").shown(),
            number(line, "hours"),
            line.cell("found").shown(),
            line.cell("settings").shown(),
            line.cell("source").shown(),
            line.place())
        .inOneMonth();
  }

  private static LocalDate day(LogTable.Line line, String column) {
    return BadValueException.at(
        line.place().apply(column), () -> DateText.parse(line.cell(column).shown()));
  }

  private static double number(LogTable.Line line, String column) {
    return number(line.cell(column), line.table().decimalMark(), line.place().apply(column));
  }

  /** A number without a unit, or NaN for a blank. */
  public static double number(Cell cell, DecimalMark decimalMark, String place) {
    if (cell.isBlank()) {
      return Double.NaN;
    }
    NumberText number =
        cell.kind() == Cell.Kind.NUMBER
            ? new NumberText(cell.number(), "")
            : BadValueException.at(place, () -> NumberText.parse(cell.shown(), decimalMark));
    if (!number.unit().isEmpty() || !Double.isFinite(number.value())) {
      throw new BadInputException(place, Words.quote(cell.shown()) + " is not a plain number.");
    }
    return number.value();
  }
}
