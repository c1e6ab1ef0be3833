package org.cdmcalc.project;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.project.Metering.InputCell;
import org.cdmcalc.project.Metering.Part;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.UnusualMonths;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a result says of one log. It rests on the kept months, so it is the same without the file.
 */
final class LogNotes {
  private static final int LISTED = 6;

  /** A row of the input's table, and this log's months in it. */
  private record Year(int row, List<Part> parts, Days days) {}

  private record Unusual(String meter, String unit, UnusualMonths.Finding finding) {
    YearMonth month() {
      return finding.amount().month();
    }
  }

  private final LogTarget target;
  private final Rows rows;
  private final BindingMessages findings;
  private final List<String> meters;
  private final String subject;
  private final List<Year> years = new ArrayList<>();

  LogNotes(LogTarget target, Rows rows, BindingMessages findings, List<String> meters) {
    this.target = target;
    this.rows = rows;
    this.findings = findings;
    this.meters = meters;
    subject = "The log " + Words.quote(target.log().name());
  }

  void add(int row, List<Part> parts, Days days) {
    years.add(new Year(row, parts, days));
  }

  static void write(List<LogNotes> logs, List<Metering.Sum> sums, Methodology methodology) {
    if (logs.isEmpty()) {
      return;
    }
    // A user's file may have removed one of the conditions on gaps, or taken its name.
    Set<Term> judged =
        methodology.conditions().stream()
            .flatMap(condition -> condition.formula().stream().flatMap(Term::walk))
            .filter(Term.Monthly.class::isInstance)
            .collect(Collectors.toSet());
    Set<InputCell> checked =
        sums.stream()
            .filter(
                sum ->
                    sum.parts().stream()
                        .allMatch(part -> judged.contains(new Term.Monthly(sum.countOf(part)))))
            .map(Metering.Sum::inputCell)
            .collect(Collectors.toSet());
    Map<LogNotes, List<Unusual>> unusual = new LinkedHashMap<>();
    logs.forEach(log -> unusual.put(log, log.unusual()));
    Set<YearMonth> stops = lowMonths(unusual, true);
    stops.retainAll(lowMonths(unusual, false));
    unusual.forEach(
        (log, months) -> {
          log.origin();
          log.uncheckedGaps(checked);
          log.faults();
          log.outOfLine(
              months.stream()
                  .filter(month -> !(month.finding.isLow() && stops.contains(month.month())))
                  .toList());
          log.unusedMeters();
        });
    cuts(logs);
  }

  /**
   * A month that is low both in what earns credits and in what costs them is a stop, not a slip.
   */
  private static Set<YearMonth> lowMonths(Map<LogNotes, List<Unusual>> unusual, boolean earning) {
    return unusual.entrySet().stream()
        .filter(log -> log.getKey().target.variable().earnsCredits() == earning)
        .flatMap(log -> log.getValue().stream())
        .filter(month -> month.finding.isLow())
        .map(Unusual::month)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private Stream<Part> parts() {
    return years.stream()
        .flatMap(year -> year.parts.stream())
        .filter(part -> part.sum().hasValue());
  }

  private void origin() {
    LogEntry log = target.log();
    List<String> given =
        years.stream()
            .filter(year -> year.parts.stream().anyMatch(part -> part.sum().hasValue()))
            .map(year -> rows.label(year.row))
            .map(label -> label.contains(",") ? "(" + label + ")" : label)
            .toList();
    List<String> typed =
        parts()
            .map(Part::sum)
            .filter(month -> !month.source().isEmpty())
            .map(month -> name(month) + " (" + month.source() + ")")
            .toList();
    if (!given.isEmpty()) {
      findings.remark(
          target.variable().symbol()
              + (log.isSubtracted() ? " is net of" : " comes from")
              + " the monthly sums of "
              + Words.quote(log.text("file"))
              + ", for "
              + Words.list(given, LISTED)
              + "."
              + (parts().anyMatch(Part::isLate)
                  ? " Calibration was late on "
                      + log.text("late")
                      + ", so what was measured then is "
                      + (log.late().lowers() ? "lowered" : "raised")
                      + " by "
                      + Numbers.plain(log.late().error() * 100)
                      + "%."
                  : "")
              + (typed.isEmpty()
                  ? ""
                  : " These have a source of their own: " + Words.list(typed, 2 * LISTED) + "."));
    }
  }

  /** The catalogue's conditions judge the gaps in a sum, if it has them and there is a sum. */
  private void uncheckedGaps(Set<InputCell> checked) {
    warn(
        "log_incomplete",
        year ->
            checked.contains(new InputCell(target.variable(), year.row))
                    || (!year.parts.isEmpty()
                        && year.parts.stream().allMatch(part -> part.sum().daysMissing() == 0))
                ? Stream.of()
                : Stream.of(rows.label(year.row)),
        " lacks readings for some or all of ",
        ". It gives nothing for those days, which is not conservative for what causes emissions.");
  }

  private void faults() {
    warn(
        "log_faults",
        year ->
            year.parts.stream()
                .map(Part::sum)
                .filter(
                    month ->
                        month.hasValue()
                            && month.source().isEmpty()
                            && month.hours() > 0
                            && !month.faults().isEmpty())
                .map(
                    month ->
                        (month.meter() + " " + YearMonth.from(month.from())).strip()
                            + " ("
                            + month.faults()
                            + ")"),
        " has faults in ",
        ". cdmcalc readings lists them.");
  }

  /** Where a late calibration cuts a reading, both shares still count, so that needs no word. */
  private static void cuts(List<LogNotes> logs) {
    Map<Days, Set<LogNotes>> cut =
        new TreeMap<>(Comparator.comparing(Days::from).thenComparing(Days::to));
    for (LogNotes log : logs) {
      for (Year year : log.years) {
        year.parts.stream()
            .map(Part::sum)
            .filter(month -> month.found().contains(LogMonth.CUT) && month.source().isEmpty())
            .filter(month -> isCutBy(year.days, month))
            .forEach(
                month ->
                    cut.computeIfAbsent(month.days(), unused -> new LinkedHashSet<>()).add(log));
      }
    }
    cut.forEach(
        (days, own) ->
            logs.get(0)
                .findings
                .warn(
                    new Warning(
                            "month_cut",
                            "The period cuts a reading that is for more days than "
                                + days
                                + ", so those days get their share of it, in "
                                + Words.list(
                                    own.stream()
                                        .map(log -> Words.quote(log.target.log().name()))
                                        .toList(),
                                    LISTED)
                                + ". If it was for those days alone, or you know their amount, type"
                                + " that in "
                                + LogMonth.TABLE
                                + " with its source.")
                        .inYear(days.from().getYear())));
  }

  private static boolean isCutBy(Days year, LogMonth month) {
    LocalDate after = month.to().plusDays(1);
    return (month.from().equals(year.from()) && month.from().getDayOfMonth() > 1)
        || (month.to().equals(year.to()) && after.getDayOfMonth() > 1);
  }

  /** What is subtracted, such as power that is drawn in a stop, comes and goes by its nature. */
  private List<Unusual> unusual() {
    Map<String, List<Part>> byMeter =
        parts()
            .filter(part -> !target.log().isSubtracted() && part.sum().source().isEmpty())
            .collect(
                Collectors.groupingBy(
                    part -> Words.fold(part.sum().meter()), TreeMap::new, Collectors.toList()));
    List<Unusual> found = new ArrayList<>();
    for (List<Part> own : byMeter.values()) {
      LogMonth first = own.get(0).sum();
      UnusualMonths.among(
              own.stream()
                  .map(Part::sum)
                  .filter(month -> month.unit().equals(first.unit()))
                  .map(
                      month ->
                          new UnusualMonths.Amount(
                              YearMonth.from(month.from()), month.measured(), month.hours() / 24))
                  .toList())
          .forEach(finding -> found.add(new Unusual(first.meter(), first.unit(), finding)));
    }
    return found;
  }

  private void outOfLine(List<Unusual> months) {
    months.stream()
        .collect(
            Collectors.groupingBy(
                month -> month.month().getYear(), TreeMap::new, Collectors.toList()))
        .forEach(
            (year, own) -> {
              Unusual first = own.get(0);
              List<String> others =
                  own.stream()
                      .skip(1)
                      .map(month -> (month.meter + " " + month.month()).strip())
                      .toList();
              findings.warn(
                  new Warning(
                          "month_out_of_line",
                          subject
                              + (first.meter.isEmpty()
                                  ? ""
                                  : ", meter " + Words.quote(first.meter) + ",")
                              + first.finding.sentences(first.unit)
                              + (others.isEmpty()
                                  ? ""
                                  : " Also out of line: " + Words.list(others, LISTED) + "."))
                      .inYear(projectYear(year)));
            });
  }

  private void unusedMeters() {
    Set<String> withRows = new HashSet<>();
    target.rows(rows).forEach(row -> target.meterOf(rows, row).ifPresent(withRows::add));
    List<String> unused =
        meters.stream()
            .filter(meter -> !withRows.contains(Words.fold(meter)))
            .map(Words::quote)
            .toList();
    if (target.byMeter().isPresent() && !unused.isEmpty()) {
      findings.warn(
          "log_meters_unused",
          subject
              + " has meters that are no "
              + target.byMeter().get().symbol()
              + " in "
              + rows.table()
              + ", and were not used: "
              + Words.list(unused, LISTED)
              + ".");
    }
  }

  /** One warning for each year that has any items, with their list between two texts. */
  private void warn(String id, Function<Year, Stream<String>> items, String before, String after) {
    years.stream()
        .collect(
            Collectors.groupingBy(
                year -> year.days.from().getYear(),
                TreeMap::new,
                Collectors.flatMapping(items, Collectors.toCollection(LinkedHashSet::new))))
        .forEach(
            (year, listed) -> {
              if (!listed.isEmpty()) {
                findings.warn(
                    new Warning(
                            id, subject + before + Words.list(List.copyOf(listed), LISTED) + after)
                        .inYear(projectYear(year)));
              }
            });
  }

  /** Null for data with years of their own, which concern all the project's years. */
  private @Nullable Integer projectYear(int year) {
    return rows.table().liesInYears() ? year : null;
  }

  private static String name(LogMonth month) {
    return (month.meter() + " " + month.days()).strip();
  }
}
