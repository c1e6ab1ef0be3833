package org.cdmcalc.project;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private final List<LogMonth> months = new ArrayList<>();
  private final Map<String, List<Integer>> monthsOfLog = new HashMap<>();
  private boolean faultless;

  LogBinder(ColumnBinder values, Supplier<List<Methodology>> versions) {
    this.versions = versions;
    methodology = values.methodology();
    bound = values.bound();
    findings = values.findings();
  }

  /** All the tables must be bound already. */
  Metering bind(RawProject raw) {
    int earlierFaults = findings.faults().size();
    List<LogEntry> logs = LogEntry.allOf(raw, findings.faults());
    months.addAll(LogMonth.allOf(raw, findings.faults()));
    faultless = findings.faults().size() == earlierFaults;
    for (int index = 0; index < months.size(); index++) {
      monthsOfLog
          .computeIfAbsent(Words.fold(months.get(index).log()), unused -> new ArrayList<>())
          .add(index);
    }
    for (LogEntry log : logs) {
      try {
        LogTarget.of(log, methodology, versions, findings).ifPresent(this::assign);
      } catch (BadInputException e) {
        findings.faults().addAll(e.faults());
        faultless = false;
      }
    }
    logs.forEach(log -> monthsOfLog.remove(Words.fold(log.name())));
    for (List<Integer> orphans : faultless ? monthsOfLog.values() : List.<List<Integer>>of()) {
      LogMonth month = months.get(orphans.get(0));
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
                        inputCell, parts.getOrDefault(inputCell, List.of()), restsOn(inputCell)))
            .filter(this::give)
            .toList();
    methodology.variables().forEach(this::checkMarks);
    return new Metering(logs, List.copyOf(months), sums);
  }

  private void assign(LogTarget target) {
    LogEntry log = target.log();
    Rows rows = bound.apply(target.variable().table());
    List<Integer> own = monthsOfLog.getOrDefault(Words.fold(log.name()), List.of());
    List<Integer> candidates = target.rows(rows);
    try {
      if (faultless) {
        check(log, own);
      }
      Map<String, List<Integer>> byMeter =
          own.stream()
              .collect(
                  Collectors.groupingBy(
                      index -> Words.fold(months.get(index).meter()),
                      LinkedHashMap::new,
                      Collectors.toList()));
      var notes = new LogNotes(target, rows, findings);
      for (int row : candidates) {
        var inputCell = new InputCell(target.variable(), row);
        List<Integer> meters =
            target
                .meterOf(rows, row)
                .map(meter -> byMeter.getOrDefault(meter, List.of()))
                .orElse(own);
        List<Part> found = faultless ? parts(log, inputCell, meters) : List.of();
        if (!found.isEmpty()) {
          parts.computeIfAbsent(inputCell, unused -> new ArrayList<>()).addAll(found);
        }
        if (faultless && !rows.isGiven(target.variable(), row)) {
          List<LocalDate> days = days(inputCell);
          notes.add(
              row,
              found,
              days.get(0),
              days.get(1),
              target.meterOf(rows, row).isPresent() ? 1 : byMeter.size());
        }
      }
      if (faultless) {
        notes.write(
            byMeter.values().stream().map(each -> months.get(each.get(0)).meter()).toList());
      }
    } finally {
      // A value that is blank only for a fault in its log need not be reported as missing too.
      Column column = rows.writable(target.variable());
      candidates.stream().filter(row -> !faultless && !column.isGiven(row)).forEach(column::refuse);
    }
  }

  private void check(LogEntry log, List<Integer> own) {
    List<LogMonth> sorted =
        own.stream()
            .map(months::get)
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

  private List<Part> parts(LogEntry log, InputCell inputCell, List<Integer> candidates) {
    List<LocalDate> days = days(inputCell);
    Map<String, Double> factors = new HashMap<>();
    List<Part> found = new ArrayList<>();
    for (int index : candidates) {
      LogMonth month = months.get(index);
      if (month.to().isBefore(days.get(0)) || month.from().isAfter(days.get(1))) {
        continue;
      }
      if (month.from().isBefore(days.get(0)) || month.to().isAfter(days.get(1))) {
        throw refusal(
            month.place().apply("from"),
            "This sum is for "
                + month.from()
                + " to "
                + month.to()
                + ", but the year covers "
                + days.get(0)
                + " to "
                + days.get(1)
                + "."
                + READ_AGAIN);
      }
      double factor = factors.computeIfAbsent(month.unit(), unit -> factor(inputCell, unit, log));
      found.add(new Part(log, index, month, log.isSubtracted() ? -factor : factor));
    }
    found.sort(
        Comparator.comparing((Part part) -> Words.fold(part.sum().meter()))
            .thenComparing(part -> part.sum().from()));
    return found;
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

  /** The first and the last day that a row's value covers. */
  private List<LocalDate> days(InputCell inputCell) {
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
    return days;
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
