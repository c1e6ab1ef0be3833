package org.cdmcalc.project;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Words;

/**
 * A row of the table {@value #TABLE}: what a meter measured in a month, or in a part of one. A
 * project keeps these, so that it can be computed without its logs.
 *
 * @param hours how much of the time the readings cover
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
  public static final List<String> COLUMNS =
      List.of(
          "log", "meter", "from", "to", "measured", "unit", "hours", "found", "settings", "source");

  public static List<LogMonth> allOf(RawProject project, List<Fault> faults) {
    return LogTable.read(
        project, TABLE, List.of("log", "from"), (line, earlier) -> of(line), faults);
  }

  /** Whether it was summed with other settings, or runs across a day on which a sum must begin. */
  public boolean isStale(LogEntry entry, Collection<LocalDate> cuts) {
    return (!settings.isEmpty() && !settings.equals(entry.fingerprint()))
        || cuts.stream().anyMatch(day -> day.isAfter(from) && !day.isAfter(to));
  }

  /** Its cells, under {@link #COLUMNS}. */
  public List<Cell> cells() {
    return List.of(
        Cell.of(log),
        Cell.of(meter),
        new Cell(Cell.Kind.DATE, Dates.serial(from), ""),
        new Cell(Cell.Kind.DATE, Dates.serial(to), ""),
        Cell.of(measured),
        Cell.of(unit),
        Cell.of(hours),
        Cell.of(found),
        Cell.of(settings),
        Cell.of(source));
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
    for (String column : List.of("log", "from", "to", "measured", "unit")) {
      if (line.cell(column).isBlank()) {
        throw new BadInputException(
            line.place().apply(column),
            "This row of " + TABLE + " has nothing under " + column + ".");
      }
    }
    LocalDate from = day(line, "from");
    LocalDate to = day(line, "to");
    if (to.isBefore(from) || !YearMonth.from(from).equals(YearMonth.from(to))) {
      throw new BadInputException(
          line.place().apply("to"),
          "The last day must be in the month of the first, and not before it.");
    }
    return new LogMonth(
        line.cell("log").shown(),
        line.cell("meter").shown(),
        from,
        to,
        number(line, "measured"),
        line.cell("unit").shown(),
        line.cell("hours").isBlank()
            ? 24.0 * (to.getDayOfMonth() - from.getDayOfMonth() + 1)
            : number(line, "hours"),
        line.cell("found").shown(),
        line.cell("settings").shown(),
        line.cell("source").shown(),
        line.place());
  }

  private static LocalDate day(LogTable.Line line, String column) {
    return BadValueException.at(
        line.place().apply(column), () -> DateText.parse(line.cell(column).shown()));
  }

  private static double number(LogTable.Line line, String column) {
    Cell cell = line.cell(column);
    String place = line.place().apply(column);
    NumberText number =
        cell.kind() == Cell.Kind.NUMBER
            ? new NumberText(cell.number(), "")
            : BadValueException.at(
                place, () -> NumberText.parse(cell.shown(), line.table().decimalMark()));
    if (!number.unit().isEmpty() || !Double.isFinite(number.value())) {
      throw new BadInputException(place, Words.quote(cell.shown()) + " is not a plain number.");
    }
    return number.value();
  }
}
