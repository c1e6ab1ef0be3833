package org.cdmcalc.project;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.InputCell;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.LogTable;
import org.cdmcalc.project.months.MonthNotes;
import org.cdmcalc.project.months.MonthRow;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.months.MonthlyTable;
import org.cdmcalc.project.months.MonthlyValue;
import org.cdmcalc.project.months.Months;
import org.cdmcalc.project.months.Part;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Words;

/**
 * Turns the months of logs into monthly rows. They are kept in the project, or come from its {@link
 * LogMonth.LogReader}.
 */
final class LogBinder {
  private static final String READ_AGAIN =
      " Put the log beside the project and run cdmcalc on both, so that it is read again.";

  private final YearlyRows yearly;
  private final BindingMessages findings;
  private final Predicate<InputCell> isTyped;
  private final Map<InputCell, List<Part>> parts = new LinkedHashMap<>();
  private final Map<InputCell, List<LogEntry>> calibrations = new HashMap<>();
  private final Map<String, List<LogMonth>> monthsOfLog = new LinkedHashMap<>();
  private final Map<List<Object>, MonthRow> inSheets = new HashMap<>();
  private final Map<LogMonth, MonthRow> rows = new IdentityHashMap<>();
  private final List<LogTarget> targets = new ArrayList<>();
  private final List<LogNotes> notes = new ArrayList<>();
  private boolean faultless;

  /** {@code readable} is whether the monthly tables could be read whole. */
  LogBinder(
      YearlyRows yearly, BindingMessages findings, Predicate<InputCell> isTyped, boolean readable) {
    this.yearly = yearly;
    this.findings = findings;
    this.isTyped = isTyped;
    this.faultless = readable;
  }

  List<LogEntry> bind(
      RawProject raw, Collection<MonthlyTable> tables, Supplier<List<Methodology>> versions) {
    raw.tables().stream()
        .filter(LogTable::isAboutLogs)
        .forEach(source -> findings.warnings().addAll(LogTable.staleValues(source)));
    int earlierFaults = findings.faults().size();
    List<LogEntry> logs = LogEntry.allOf(raw, yearly::methodology, findings.faults());
    for (LogMonth month : LogMonth.allOf(raw, tables, findings.faults())) {
      monthsOfLog.computeIfAbsent(Words.fold(month.log()), unused -> new ArrayList<>()).add(month);
    }
    for (MonthRow row : tables.stream().flatMap(table -> table.rows().stream()).toList()) {
      Optional.ofNullable(row.log()).ifPresent(month -> inSheets.put(identity(month), row));
    }
    faultless &= findings.faults().size() == earlierFaults;
    for (RawProject.TableSource source : raw.tables()) {
      if (faultless && source instanceof LogMonth.LogReader files) {
        logs.stream().filter(LogEntry::hasFile).forEach(log -> read(log, files));
      }
    }
    for (List<LogMonth> own : monthsOfLog.values()) {
      boolean read = own.stream().anyMatch(month -> !month.settings().isEmpty());
      own.replaceAll(month -> month.withHours(read));
    }
    for (LogEntry log : logs) {
      try {
        LogTarget.of(log, yearly.methodology(), versions, findings)
            .ifPresent(log.hasFile() ? this::assign : this::calibrate);
      } catch (BadInputException e) {
        findings.faults().addAll(e.faults());
        faultless = false;
      }
    }
    Set<String> orphans = new LinkedHashSet<>(faultless ? monthsOfLog.keySet() : Set.of());
    logs.stream().filter(LogEntry::hasFile).forEach(log -> orphans.remove(Words.fold(log.name())));
    for (String orphan : orphans) {
      LogMonth month = monthsOf(orphan).get(0);
      findings.fault(
          month.place().apply("log"),
          ("There is no log " + Words.quote(month.log()) + " in " + LogEntry.TABLE)
              + ". Correct the name, or remove its rows here.");
    }
    return logs;
  }

  private void read(LogEntry log, LogMonth.LogReader files) {
    try {
      monthsOfLog.put(
          Words.fold(log.name()),
          files.months(log, monthsOf(log.name()), findings.warnings()).stream()
              .filter(LogMonth::saysAnything)
              .collect(Collectors.toCollection(ArrayList::new)));
    } catch (BadInputException e) {
      // A log for an input that this version lacks is not needed.
      if (LogTarget.exists(log, yearly.methodology())) {
        findings.faults().addAll(e.faults());
        faultless = false;
      }
    }
  }

  boolean isFaultless() {
    return faultless;
  }

  /** For each yearly cell, its logs' months, with a blank one wherever a meter has none. */
  Map<InputCell, List<Part>> parts() {
    return parts;
  }

  /** The late calibrations that are stated for a typed amount. */
  List<LogEntry> calibrations(InputCell cell) {
    return calibrations.getOrDefault(cell, List.of());
  }

  /** Each meter's kept months and the blank ones that count, in order of time. */
  List<MonthRow> rows(Table table, Collection<MonthlyValue> counting) {
    List<MonthRow> all = new ArrayList<>();
    for (LogTarget target : targets) {
      if (target.variable().table() == table && target.log().hasFile()) {
        Stream<LogMonth> counted =
            counting.stream()
                .flatMap(value -> value.parts().stream())
                .filter(part -> part.meter() == target.log())
                .flatMap(part -> Stream.ofNullable(part.row().log()));
        Map<String, SortedMap<LocalDate, MonthRow>> byMeter = new LinkedHashMap<>();
        Stream.concat(monthsOf(target.log().name()).stream(), counted)
            .forEach(
                month ->
                    byMeter
                        .computeIfAbsent(Words.fold(month.meter()), unused -> new TreeMap<>())
                        .put(month.from(), row(target, month)));
        byMeter.values().forEach(own -> all.addAll(own.values()));
      }
    }
    return all;
  }

  void writeNotes(Months months) {
    if (targets.isEmpty() || !faultless) {
      return;
    }
    Set<InputCell> judged =
        months.used().stream()
            .filter(MonthNotes.hasItsGapsJudged(yearly.methodology()))
            .map(MonthlyValue::cell)
            .collect(Collectors.toSet());
    notes.forEach(log -> log.write(judged));
    Set<LogEntry> applied =
        months.used().stream()
            .flatMap(value -> value.parts().stream())
            .flatMap(part -> Stream.ofNullable(part.meter()))
            .collect(Collectors.toSet());
    for (LogTarget target : targets) {
      LogEntry log = target.log();
      if (!log.hasFile() && !applied.contains(log)) {
        findings.warn(
            "calibration_unused",
            ("No meter error was applied to " + log.described() + ", because it has no typed")
                + (" monthly values for " + log.text("late") + "."));
      }
    }
  }

  private List<LogMonth> monthsOf(String log) {
    return monthsOfLog.getOrDefault(Words.fold(log), List.of());
  }

  private static List<Object> identity(LogMonth month) {
    return List.of(Words.fold(month.log()), Words.fold(month.meter()), month.from());
  }

  private MonthRow row(LogTarget target, LogMonth month) {
    Variable variable = target.variable();
    String unit = month.unit().equals(variable.type().unitLabel()) ? "" : month.unit();
    MonthRow before = inSheets.get(identity(month));
    return rows.computeIfAbsent(
        month,
        unused ->
            new MonthRow(
                month.days(),
                false,
                target.keys(month.meter()),
                Map.of(variable, new MonthRow.Reading(month.measured(), unit, false)),
                month,
                month.source(),
                before == null ? List.of() : before.extras(),
                month.place()));
  }

  private void calibrate(LogTarget target) {
    target.log().late().checkMeters(List.of(), target.log().place().apply("late"));
    for (int row : target.rows(yearly.bound().apply(target.variable().table()))) {
      calibrations
          .computeIfAbsent(new InputCell(target.variable(), row), unused -> new ArrayList<>())
          .add(target.log());
    }
    targets.add(target);
  }

  private void assign(LogTarget target) {
    Rows table = yearly.bound().apply(target.variable().table());
    List<LogMonth> own = monthsOf(target.log().name());
    List<Integer> candidates = target.rows(table);
    try {
      if (faultless) {
        check(target, own);
      }
      Map<String, List<LogMonth>> byMeter =
          own.stream()
              .collect(
                  Collectors.groupingBy(
                      month -> Words.fold(month.meter()), TreeMap::new, Collectors.toList()));
      var said =
          new LogNotes(
              target,
              table,
              findings,
              byMeter.values().stream().map(each -> each.get(0).meter()).toList());
      for (int row : faultless ? candidates : List.<Integer>of()) {
        var cell = new InputCell(target.variable(), row);
        Collection<List<LogMonth>> meters =
            target
                .meterOf(table, row)
                .<Collection<List<LogMonth>>>map(
                    meter -> Stream.ofNullable(byMeter.get(meter)).toList())
                .orElse(byMeter.values());
        List<Part> found = meters.stream().flatMap(meter -> parts(target, cell, meter)).toList();
        if (!found.isEmpty()) {
          parts.computeIfAbsent(cell, unused -> new ArrayList<>()).addAll(found);
        }
        if (!table.isGiven(target.variable(), row) && !isTyped.test(cell)) {
          said.add(row, found, yearly.days(table.table(), row));
        }
      }
      notes.add(said);
      targets.add(target);
    } finally {
      // A value that is blank only for a fault in its log need not be reported as missing too.
      Column column = table.writable(target.variable());
      candidates.stream().filter(row -> !faultless && !column.isGiven(row)).forEach(column::refuse);
    }
  }

  private void check(LogTarget target, List<LogMonth> own) {
    LogEntry log = target.log();
    List<LogMonth> sorted =
        own.stream()
            .sorted(
                Comparator.comparing((LogMonth month) -> Words.fold(month.meter()))
                    .thenComparing(LogMonth::from))
            .toList();
    if (sorted.isEmpty()) {
      throw refusal(
          log.place().apply("file"),
          ("The log " + Words.quote(log.name()) + " has no rows in a monthly table, and no file is")
              + " opened for a project that is sent as data. Run cdmcalc on the project and its"
              + " log, and use the workbook that it writes.");
    }
    List<LocalDate> cuts = log.late().cuts();
    for (int index = 0; index < sorted.size(); index++) {
      LogMonth month = sorted.get(index);
      if (month.isStale(log, cuts)) {
        throw refusal(
            log.place().apply("file"),
            ("The settings of the log " + Words.quote(log.name()))
                + (" were changed after its months were summed." + READ_AGAIN));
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
      MonthRow row = inSheets.get(identity(month));
      if (row != null && !Set.of(target.variable()).containsAll(row.readings().keySet())) {
        throw refusal(
            row.place().apply(MonthlySheets.LOG),
            ("The log " + Words.quote(log.name()) + " gives " + target.variable().symbol() + " in ")
                + (target.variable().table() + ", but this row has a value in another column."));
      }
    }
    log.late()
        .checkMeters(
            sorted.stream().map(LogMonth::meter).distinct().toList(), log.place().apply("late"));
  }

  /** One meter's months within a row's days, with a blank one wherever it has none. */
  private Stream<Part> parts(LogTarget target, InputCell cell, List<LogMonth> ofMeter) {
    LogEntry log = target.log();
    Days days = yearly.days(cell.variable().table(), cell.row());
    List<LogMonth> within = ofMeter.stream().filter(month -> days.overlaps(month.days())).toList();
    for (LogMonth month : within) {
      if (!days.contains(month.days())) {
        throw refusal(
            month.place().apply("from"),
            ("This sum is for " + month.from() + " to " + month.to() + ", but the year covers ")
                + (days.from() + " to " + days.to() + "." + READ_AGAIN));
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
              MonthRow row = row(target, month);
              MonthRow.Reading reading =
                  Objects.requireNonNull(row.readings().get(cell.variable()));
              double factor =
                  factors.computeIfAbsent(reading.unit(), unit -> factor(cell, unit, log));
              return new Part(
                  row, month.days(), reading, log.isSubtracted() ? -factor : factor, 0, log);
            });
  }

  private double factor(InputCell cell, String unit, LogEntry log) {
    try {
      return unit.isEmpty()
          ? 1
          : new UnitConversion(cell.variable()).factor(unit, yearly.fuel(cell));
    } catch (BadValueException e) {
      throw refusal(log.place().apply("unit"), cell.variable().symbol() + ": " + e.problem());
    }
  }

  private BadInputException refusal(String place, String message) {
    faultless = false;
    return new BadInputException(place, message);
  }
}
