package org.cdmcalc.project.months;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Remark;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/**
 * What a result says of the values that months give, whether those were typed or read from logs.
 */
public final class MonthNotes {
  private static final int LISTED = 6;

  /** An amount as it was typed in one table, or as one log gives it. */
  private record Series(Variable variable, String subject) {}

  /** {@code meter} is a log's meter, or the keys of typed rows. */
  private record Unusual(Series series, String meter, String unit, UnusualMonths.Finding finding) {
    YearMonth month() {
      return finding.amount().month();
    }
  }

  private final Collection<MonthlyValue> values;
  private final List<Warning> warnings;
  private final List<Remark> remarks;

  private MonthNotes(Months months, List<Warning> warnings, List<Remark> remarks) {
    this.values = months.used();
    this.warnings = warnings;
    this.remarks = remarks;
  }

  /** Adds to the two lists. */
  public static void write(
      Months months, Methodology methodology, List<Warning> warnings, List<Remark> remarks) {
    if (months.used().isEmpty()) {
      return;
    }
    var notes = new MonthNotes(months, warnings, remarks);
    notes.origins();
    notes.newYears();
    notes.unjudgedGaps(methodology);
    notes.outOfLine();
    notes.cuts();
  }

  /** A user's file may have removed one of the conditions on gaps, or taken its name. */
  public static Predicate<MonthlyValue> hasItsGapsJudged(Methodology methodology) {
    Set<Term> judged =
        methodology.conditions().stream()
            .flatMap(condition -> condition.formula().stream().flatMap(Term::walk))
            .filter(Term.Monthly.class::isInstance)
            .collect(Collectors.toSet());
    return value ->
        value.parts().stream()
            .allMatch(part -> judged.contains(new Term.Monthly(value.countOf(part))));
  }

  /** How typed months make the value, such as: the sum of its rows in monthly. */
  public static String method(MonthlyValue value) {
    MonthlyValue.Weights weights = value.weights();
    String rows = " of its rows in " + value.subject().sheet();
    if (weights == null) {
      return "the sum" + rows;
    }
    MonthlyValue factor = weights.factor();
    return ("the average" + rows + ", weighted by ")
        + weights.amount().map(amount -> amount.variable().symbol()).orElse("days")
        + (factor != null && weights.factorCounts() ? " * " + factor.variable().symbol() : "");
  }

  private Stream<MonthlyValue> typed() {
    return values.stream().filter(value -> !value.isFromLogs());
  }

  private void origins() {
    typed()
        // A report says this beside the months.
        .map(value -> Remark.forAnalyst(value.variable().symbol() + " is " + method(value) + "."))
        .distinct()
        .forEach(remarks::add);
    typed()
        .flatMap(
            value ->
                value.parts().stream()
                    .filter(Part::isLate)
                    .flatMap(part -> Stream.ofNullable(part.meter()))
                    .map(meter -> "For " + meter.described() + ", calibration" + meter.lateness()))
        .map(Remark::of)
        .distinct()
        .forEach(remarks::add);
    typed()
        .filter(value -> Optional.ofNullable(value.weights()).filter(by -> by.byDays()).isPresent())
        .map(
            value ->
                new Warning(
                    "month_weight_unknown",
                    (value.variable().symbol() + " is " + method(value) + ", because the catalogue")
                        + " gives it no weight.",
                    "If the methodology asks for another average, give that for the year."))
        .distinct()
        .forEach(warnings::add);
  }

  private void newYears() {
    typed()
        .flatMap(
            value ->
                value.parts().stream()
                    .map(part -> part.row().days())
                    .filter(days -> days.from().getYear() < days.to().getYear())
                    .map(days -> newYear(value.subject().sheet(), days)))
        .map(Remark::of)
        .distinct()
        .forEach(remarks::add);
  }

  private static String newYear(String sheet, Days days) {
    return ("In " + sheet + ", " + days + " spans New Year, so it is shared by days: ")
        + IntStream.rangeClosed(days.from().getYear(), days.to().getYear())
            .mapToObj(year -> days.shared(Days.of(year)) + " in " + year)
            .collect(Collectors.joining(" and ", "", "."));
  }

  private void unjudgedGaps(Methodology methodology) {
    typed()
        .filter(value -> value.isAmount() && !value.parts().stream().allMatch(Part::hasValue))
        .filter(hasItsGapsJudged(methodology).negate())
        .map(
            value ->
                new Warning(
                        "months_incomplete",
                        (value.name() + " has days without a value in " + value.year() + ".")
                            + " Nothing is counted for them, which is not conservative for what"
                            + " causes emissions.")
                    .inYear(value.projectYear()))
        .forEach(warnings::add);
  }

  /** Where a late calibration cuts a reading, both shares still count, so that needs no word. */
  private void cuts() {
    Map<Days, Set<String>> cut =
        new TreeMap<>(Comparator.comparing(Days::from).thenComparing(Days::to));
    for (MonthlyValue value : values) {
      Days year = value.subject().days();
      for (Part part : value.parts()) {
        if (value.isAmount() && part.hasValue() && isCut(year, part.row())) {
          cut.computeIfAbsent(year.within(part.row().days()), unused -> new LinkedHashSet<>())
              .add(part.log().map(log -> Words.quote(log.name())).orElse(value.name()));
        }
      }
    }
    cut.forEach(
        (days, names) ->
            warnings.add(
                new Warning(
                        "month_cut",
                        ("The period cuts a reading that is for more days than " + days)
                            + (", so those days get their share of it, in ")
                            + Words.list(List.copyOf(names), LISTED)
                            + ".",
                        "If it was for those days alone, or you know their amount, type"
                            + " that in its monthly table, with those days and its source.")
                    .inYear(days.from().getYear())));
  }

  private static boolean isCut(Days year, MonthRow row) {
    LogMonth month = row.log();
    if (month == null) {
      return row.isMonth() && !year.contains(row.days());
    }
    return month.found().contains(LogMonth.CUT)
        && month.source().isEmpty()
        && ((month.from().equals(year.from()) && month.from().getDayOfMonth() > 1)
            || (month.to().equals(year.to()) && month.to().plusDays(1).getDayOfMonth() > 1));
  }

  /**
   * A month that is low both in what earns credits and in what costs them is a stop, not a slip.
   */
  private void outOfLine() {
    List<Unusual> unusual = unusual();
    Set<YearMonth> stops = lowMonths(unusual, true);
    stops.retainAll(lowMonths(unusual, false));
    Map<List<Object>, List<Unusual>> byYear = new LinkedHashMap<>();
    for (Unusual one : unusual) {
      if (!(one.finding.isLow() && stops.contains(one.month()))) {
        byYear
            .computeIfAbsent(List.of(one.series, one.month().getYear()), key -> new ArrayList<>())
            .add(one);
      }
    }
    byYear.values().forEach(own -> warnings.add(warning(own)));
  }

  private static Warning warning(List<Unusual> months) {
    Unusual first = months.get(0);
    List<String> others =
        months.stream().skip(1).map(month -> (month.meter + " " + month.month()).strip()).toList();
    return new Warning(
            "month_out_of_line",
            first.series.subject
                + (first.meter.isEmpty() ? "" : ", for " + Words.quote(first.meter) + ",")
                + first.finding.sentences(first.unit)
                + (others.isEmpty()
                    ? ""
                    : " Also out of line: " + Words.list(others, LISTED) + "."))
        .inYear(first.series.variable.table().liesInYears() ? first.month().getYear() : null);
  }

  private static Set<YearMonth> lowMonths(List<Unusual> unusual, boolean earning) {
    return unusual.stream()
        .filter(one -> one.series.variable.earnsCredits() == earning && one.finding.isLow())
        .map(Unusual::month)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /**
   * What is subtracted, such as power that is drawn in a stop, comes and goes by its nature. A
   * substitute in a log has its source.
   */
  private List<Unusual> unusual() {
    Map<Series, Map<String, List<Part>>> all = new LinkedHashMap<>();
    for (MonthlyValue value : values) {
      for (Part part : value.isAmount() ? value.parts() : List.<Part>of()) {
        Optional<LogEntry> log = part.log();
        if (part.hasValue()
            && (log.isEmpty() || (!log.get().isSubtracted() && part.row().source().isEmpty()))) {
          String subject =
              log.map(entry -> "The log " + Words.quote(entry.name()))
                  .orElse(value.variable().symbol() + " in " + value.subject().sheet());
          all.computeIfAbsent(new Series(value.variable(), subject), key -> new LinkedHashMap<>())
              .computeIfAbsent(
                  log.isPresent() ? part.meterName() : String.join(", ", value.subject().keys()),
                  key -> new ArrayList<>())
              .add(part);
        }
      }
    }
    List<Unusual> found = new ArrayList<>();
    all.forEach(
        (series, meters) ->
            meters.forEach((meter, parts) -> found.addAll(unusual(series, meter, parts))));
    return found;
  }

  /** A row is judged whole, in the month of its middle day and in the unit of the first. */
  private static List<Unusual> unusual(Series series, String meter, List<Part> parts) {
    Part first = parts.get(0);
    Map<Days, UnusualMonths.Amount> amounts = new LinkedHashMap<>();
    for (Part part : parts) {
      Days days = part.row().days();
      LogMonth log = part.row().log();
      amounts.put(
          days,
          new UnusualMonths.Amount(
              YearMonth.from(days.from().plusDays((days.count() - 1) / 2)),
              part.declared() / first.factor(),
              log == null ? days.count() : log.hours() / 24));
    }
    String unit = first.reading().unit();
    String shown = unit.isEmpty() ? series.variable.type().unitLabel() : unit;
    return UnusualMonths.among(amounts.values()).stream()
        .map(finding -> new Unusual(series, meter, shown, finding))
        .toList();
  }
}
