package org.cdmcalc.project;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Metering.InputCell;
import org.cdmcalc.project.Metering.Part;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/** Gives inputs the sums of their logs' months. It opens no file: the months are in the project. */
final class LogBinder {
  private static final String READ_AGAIN =
      " Put the log beside the project and run cdmcalc on both, so that it is read again.";

  private final Methodology methodology;
  private final Supplier<List<Methodology>> versions;
  private final Function<Table, Rows> bound;
  private final BindingMessages findings;
  private final Map<InputCell, List<Part>> parts = new LinkedHashMap<>();
  private final Map<String, List<LogMonth>> monthsOfLog = new LinkedHashMap<>();
  private final List<LogNotes> notes = new ArrayList<>();
  private boolean faultless;

  LogBinder(ColumnBinder values, Supplier<List<Methodology>> versions) {
    this.versions = versions;
    methodology = values.methodology();
    bound = values.bound();
    findings = values.findings();
  }

  /** All the tables must be bound already. */
  Metering bind(RawProject raw) {
    raw.tables().stream()
        .filter(LogTable::isAboutLogs)
        .forEach(source -> findings.warnings().addAll(LogTable.staleValues(source)));
    int earlierFaults = findings.faults().size();
    List<LogEntry> logs = LogEntry.allOf(raw, () -> methodology, findings.faults());
    LogMonth.allOf(raw, findings.faults())
        .forEach(
            month ->
                monthsOfLog
                    .computeIfAbsent(Words.fold(month.log()), unused -> new ArrayList<>())
                    .add(month));
    faultless = findings.faults().size() == earlierFaults;
    for (List<LogMonth> own : monthsOfLog.values()) {
      boolean read = own.stream().anyMatch(month -> !month.settings().isEmpty());
      own.replaceAll(month -> month.withHours(read));
    }
    List<LogMonth> months = monthsOfLog.values().stream().flatMap(List::stream).toList();
    for (LogEntry log : logs) {
      try {
        LogTarget.of(log, methodology, versions, findings).ifPresent(this::assign);
      } catch (BadInputException e) {
        findings.faults().addAll(e.faults());
        faultless = false;
      }
    }
    logs.forEach(log -> monthsOfLog.remove(Words.fold(log.name())));
    for (List<LogMonth> orphans : faultless ? monthsOfLog.values() : List.<List<LogMonth>>of()) {
      LogMonth month = orphans.get(0);
      findings.fault(
          month.place().apply("log"),
          "There is no log "
              + Words.quote(month.log())
              + " in "
              + LogEntry.TABLE
              + ". Correct the name, or remove its rows here.");
    }
    List<Metering.Sum> sums =
        parts.keySet().stream()
            .sorted(
                Comparator.comparingInt((InputCell inputCell) -> inputCell.variable().id())
                    .thenComparingInt(InputCell::row))
            .map(
                inputCell ->
                    new Metering.Sum(
                        inputCell,
                        parts.getOrDefault(inputCell, List.of()),
                        restsOn(inputCell),
                        days(inputCell).from().getYear()))
            .filter(this::counts)
            .filter(this::give)
            .toList();
    methodology.variables().forEach(this::checkMarks);
    LogNotes.write(notes, sums, methodology);
    return new Metering(logs, withBlanks(months, sums), sums);
  }

  /** Adds the rows for days without a value, and puts each meter's rows in order of time. */
  private static List<LogMonth> withBlanks(List<LogMonth> months, List<Metering.Sum> sums) {
    Map<List<String>, SortedMap<LocalDate, LogMonth>> byMeter = new LinkedHashMap<>();
    Stream.concat(
            months.stream(), sums.stream().flatMap(sum -> sum.parts().stream()).map(Part::sum))
        .forEach(
            month ->
                byMeter
                    .computeIfAbsent(
                        List.of(Words.fold(month.log()), Words.fold(month.meter())),
                        unused -> new TreeMap<>())
                    .put(month.from(), month));
    return byMeter.values().stream().flatMap(own -> own.values().stream()).toList();
  }

  /**
   * A year with no value at all is a blank, and not zero. But an input's default must not stand in
   * for a cost that a log should have given: that year's days are missing.
   */
  private boolean counts(Metering.Sum sum) {
    Variable variable = sum.inputCell().variable();
    return sum.parts().stream().anyMatch(part -> part.sum().hasValue())
        || (variable.role() == Variable.Role.INPUT
            && variable.formula().isPresent()
            && !variable.earnsCredits()
            && !bound.apply(variable.table()).isGiven(variable, sum.inputCell().row()));
  }

  private void assign(LogTarget target) {
    LogEntry log = target.log();
    Rows rows = bound.apply(target.variable().table());
    List<LogMonth> own = monthsOfLog.getOrDefault(Words.fold(log.name()), List.of());
    List<Integer> candidates = target.rows(rows);
    try {
      if (faultless) {
        check(log, own);
      }
      Map<String, List<LogMonth>> byMeter =
          own.stream()
              .collect(
                  Collectors.groupingBy(
                      month -> Words.fold(month.meter()), TreeMap::new, Collectors.toList()));
      var said =
          new LogNotes(
              target,
              rows,
              findings,
              byMeter.values().stream().map(each -> each.get(0).meter()).toList());
      for (int row : faultless ? candidates : List.<Integer>of()) {
        var inputCell = new InputCell(target.variable(), row);
        Collection<List<LogMonth>> meters =
            target
                .meterOf(rows, row)
                .<Collection<List<LogMonth>>>map(
                    meter -> Stream.ofNullable(byMeter.get(meter)).toList())
                .orElse(byMeter.values());
        List<Part> found = meters.stream().flatMap(meter -> parts(log, inputCell, meter)).toList();
        if (!found.isEmpty()) {
          parts.computeIfAbsent(inputCell, unused -> new ArrayList<>()).addAll(found);
        }
        if (!rows.isGiven(target.variable(), row)) {
          said.add(row, found, days(inputCell));
        }
      }
      if (faultless) {
        notes.add(said);
      }
    } finally {
      // A value that is blank only for a fault in its log need not be reported as missing too.
      Column column = rows.writable(target.variable());
      candidates.stream().filter(row -> !faultless && !column.isGiven(row)).forEach(column::refuse);
    }
  }

  private void check(LogEntry log, List<LogMonth> own) {
    List<LogMonth> sorted =
        own.stream()
            .sorted(
                Comparator.comparing((LogMonth month) -> Words.fold(month.meter()))
                    .thenComparing(LogMonth::from))
            .toList();
    if (sorted.isEmpty()) {
      throw refusal(
          log.place().apply("file"),
          "The log "
              + Words.quote(log.name())
              + " has no sums in "
              + LogMonth.TABLE
              + ", and no file is opened for a project that is sent as data. Run cdmcalc on the"
              + " project and its log, and use the workbook that it writes.");
    }
    List<LocalDate> cuts = log.late().cuts();
    for (int index = 0; index < sorted.size(); index++) {
      LogMonth month = sorted.get(index);
      if (month.isStale(log, cuts)) {
        throw refusal(
            log.place().apply("file"),
            "The settings of the log "
                + Words.quote(log.name())
                + " were changed after its months were summed."
                + READ_AGAIN);
      }
      LogMonth before = sorted.get(Math.max(0, index - 1));
      if (index > 0
          && Words.fold(before.meter()).equals(Words.fold(month.meter()))
          && !month.from().isAfter(before.to())) {
        throw refusal(
            month.place().apply("from"),
            "These days are counted twice. The first time is at "
                + before.place().apply("from")
                + ".");
      }
    }
    log.late()
        .checkMeters(
            sorted.stream().map(LogMonth::meter).distinct().toList(), log.place().apply("late"));
  }

  /** One meter's months within a row's days, with a blank one wherever it has none. */
  private Stream<Part> parts(LogEntry log, InputCell inputCell, List<LogMonth> ofMeter) {
    Days days = days(inputCell);
    List<LogMonth> within = ofMeter.stream().filter(month -> days.overlaps(month.days())).toList();
    for (LogMonth month : within) {
      if (!days.contains(month.days())) {
        throw refusal(
            month.place().apply("from"),
            "This sum is for "
                + month.from()
                + " to "
                + month.to()
                + ", but the year covers "
                + days.from()
                + " to "
                + days.to()
                + "."
                + READ_AGAIN);
      }
    }
    LogMonth model =
        ofMeter.stream()
            .filter(month -> !month.settings().isEmpty())
            .findFirst()
            .orElse(ofMeter.get(0));
    Map<String, Double> factors = new HashMap<>();
    return Stream.concat(
            within.stream(),
            days.without(within.stream().map(LogMonth::days).toList(), log.late().cuts()).stream()
                .map(model::blank))
        .sorted(Comparator.comparing(LogMonth::from))
        .map(
            month -> {
              double factor =
                  factors.computeIfAbsent(month.unit(), unit -> factor(inputCell, unit, log));
              return new Part(log, month, log.isSubtracted() ? -factor : factor);
            });
  }

  private double factor(InputCell inputCell, String unit, LogEntry log) {
    Variable variable = inputCell.variable();
    try {
      return new ValueReader(variable, unit, DecimalMark.POINT)
          .read(Cell.of(1.0), UnitConversion.Fuel.of(methodology, bound, variable, inputCell.row()))
          .number();
    } catch (BadValueException e) {
      throw refusal(log.place().apply("unit"), variable.symbol() + ": " + e.problem());
    }
  }

  private BadInputException refusal(String place, String message) {
    faultless = false;
    return new BadInputException(place, message);
  }

  /** The days that a row's value covers. */
  private Days days(InputCell inputCell) {
    Rows rows = bound.apply(inputCell.variable().table());
    Variable key = rows.table().keys().get(rows.table().keyNames().indexOf(Table.YEAR_KEY));
    int year = (int) rows.writable(key).number(inputCell.row());
    List<LocalDate> days =
        new ArrayList<>(List.of(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31)));
    for (InputCell limit : limits(inputCell)) {
      if (bound.apply(limit.variable().table()).given(limit.variable(), limit.row())
              instanceof LocalDate day
          && day.getYear() == year) {
        days.set(PartYears.LIMITS.indexOf(limit.variable().symbol()), day);
      }
    }
    return new Days(days.get(0), days.get(1));
  }

  private List<InputCell> limits(InputCell inputCell) {
    return methodology.years().filter(inputCell.variable().table()::reaches).stream()
        .flatMap(
            years -> PartYears.LIMITS.stream().flatMap(symbol -> years.variable(symbol).stream()))
        .map(limit -> seenFrom(inputCell, limit))
        .toList();
  }

  private List<InputCell> restsOn(InputCell inputCell) {
    Stream<Variable> fuel =
        methodology
            .fuelUnitOf(inputCell.variable().table())
            .filter(unused -> inputCell.variable().type().unit().fuelExponent() != 0)
            .stream()
            .flatMap(
                unit ->
                    Stream.concat(Stream.of(unit), unit.table().variable(Table.DENSITY).stream()));
    return Stream.concat(
            limits(inputCell).stream(), fuel.map(variable -> seenFrom(inputCell, variable)))
        .toList();
  }

  private InputCell seenFrom(InputCell inputCell, Variable other) {
    return new InputCell(
        other, bound.apply(inputCell.variable().table()).rowIn(other.table(), inputCell.row()));
  }

  /**
   * Returns whether the sum became the value. One that the user gave wins, as it does in a sheet.
   */
  private boolean give(Metering.Sum sum) {
    Variable variable = sum.inputCell().variable();
    Rows rows = bound.apply(variable.table());
    int row = sum.inputCell().row();
    Column column = rows.writable(variable);
    String what = variable.symbol() + " for " + rows.label(row);
    if (column.isGiven(row)) {
      findings.warn(
          new Warning(
                  "log_overruled",
                  what
                      + " is given as "
                      + Numbers.plain(column.number(row))
                      + ", which is used in place of its logs' "
                      + Numbers.plain(sum.total())
                      + ".")
              .inYear(rows.year(row))
              .inRow(rows.table().isYears() ? "" : rows.label(row)));
    } else if (!column.isRefused(row) && !variable.range().contains(sum.total())) {
      findings.fault(
          rows.place(variable, row),
          what
              + ": its logs give "
              + Numbers.plain(sum.total())
              + ", but it must be "
              + variable.range()
              + ".");
      column.refuse(row);
    } else if (!column.isRefused(row)) {
      column.set(row, Value.of(sum.total()));
      return true;
    }
    return false;
  }

  private void checkMarks(Variable variable) {
    Rows rows = bound.apply(variable.table());
    Column column = rows.column(variable);
    if (column == null) {
      return;
    }
    column
        .marked()
        .filter(row -> !column.isGiven(row) && !column.isRefused(row))
        .forEach(
            row -> {
              column.refuse(row);
              if (faultless) {
                findings.fault(
                    rows.place(variable, row),
                    variable.symbol()
                        + " says "
                        + Words.quote(Metering.MARK)
                        + ", but no log in "
                        + LogEntry.TABLE
                        + " has readings for it. Name one there, or give a number.");
              }
            });
  }
}
