package org.cdmcalc.project.months;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.MonthlyFact;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/**
 * A project's monthly tables, the meter logs that feed them, and the yearly values that they give.
 */
public final class Months {
  private static final String FROM_LOG = "from log";
  private static final String BY_MONTH = "by month";
  private static final int LISTED = 6;

  private final List<LogEntry> logs;
  private final List<MonthlyTable> tables;
  private final List<MonthlyValue> values;
  private final Map<InputCell, PropertyLimits> limits;
  private final Map<InputCell, MonthlyValue> used = new LinkedHashMap<>();

  public Months(List<LogEntry> logs, List<MonthlyTable> tables, List<MonthlyValue> values) {
    this(logs, tables, values, Map.of());
  }

  private Months(
      List<LogEntry> logs,
      List<MonthlyTable> tables,
      List<MonthlyValue> values,
      Map<InputCell, PropertyLimits> limits) {
    this.limits = limits;
    this.logs = logs;
    this.tables = tables;
    this.values = values;
    values.stream().filter(MonthlyValue::isUsed).forEach(value -> used.put(value.cell(), value));
  }

  /** What a workbook shows in the yearly cell of a value that months give. It reads as a blank. */
  public static String mark(MonthlyValue value) {
    return value.isFromLogs() ? FROM_LOG : BY_MONTH;
  }

  public static boolean isMark(String text) {
    return text.strip().equalsIgnoreCase(FROM_LOG) || text.strip().equalsIgnoreCase(BY_MONTH);
  }

  /** The logs, and the late calibrations of typed amounts. */
  public List<LogEntry> logs() {
    return logs;
  }

  /** Those that the project has, and without rows those that a template would offer. */
  public List<MonthlyTable> tables() {
    return tables;
  }

  /** By variable, keys and year. Those whose months are still blank are among them. */
  public List<MonthlyValue> values() {
    return values;
  }

  /** The values that come from months. */
  public Collection<MonthlyValue> used() {
    return Collections.unmodifiableCollection(used.values());
  }

  public boolean hasTypedValues() {
    return used.values().stream().anyMatch(value -> !value.isFromLogs());
  }

  /** How months give this cell's value, if they do. */
  public Optional<MonthlyValue> behind(Variable variable, int row) {
    return Optional.ofNullable(used.isEmpty() ? null : used.get(new InputCell(variable, row)));
  }

  /** The limits come from the guards, so only a computation can give them. */
  public Months withLimits(Map<InputCell, PropertyLimits> found) {
    return new Months(logs, tables, values, found);
  }

  public PropertyLimits limits(MonthlyValue property) {
    return limits.getOrDefault(property.cell(), PropertyLimits.none());
  }

  public boolean hasImpossibleMonth(MonthlyValue value) {
    return !value.isAmount() && limits(value).impossible(value).findAny().isPresent();
  }

  /** A fact's value for a year of the project, with 1 for yes. */
  public double fact(MonthlyFact fact, int year) {
    return switch (fact) {
      case BY_MONTH -> serving(year).findAny().isPresent() ? 1 : 0;
      case DAYS_MISSING, EARNING_DAYS_MISSING ->
          serving(year).mapToDouble(value -> value.daysMissing(fact)).sum();
      case PROPERTIES_OUT_OF_LINE ->
          serving(year).mapToInt(value -> value.outOfLine().size()).sum();
      case PROPERTIES_IMPOSSIBLE -> serving(year).filter(this::hasImpossibleMonth).count();
      case METER_ERROR ->
          lateMeters(year).stream().mapToDouble(log -> log.late().error()).max().orElse(0);
    };
  }

  /** What lies behind a fact's value, in sentences that each follow a space. */
  public Message detail(MonthlyFact fact, int year) {
    return switch (fact) {
      case BY_MONTH -> Message.NONE;
      case DAYS_MISSING, EARNING_DAYS_MISSING -> missingDays(fact, year);
      case PROPERTIES_OUT_OF_LINE ->
          serving(year)
              .flatMap(value -> value.outOfLine().stream().map(part -> outOfLine(value, part)))
              .limit(LISTED)
              .reduce(Message.NONE, Message::plus);
      case PROPERTIES_IMPOSSIBLE ->
          serving(year)
              .filter(this::hasImpossibleMonth)
              .map(this::impossible)
              .limit(LISTED)
              .reduce(Message.NONE, Message::plus);
      case METER_ERROR ->
          lateMeters(year).stream()
              .max(Comparator.comparingDouble(log -> log.late().error()))
              .map(
                  log -> Message.of(" For " + log.described() + " it is ").plus(log.late().doubt()))
              .orElse(Message.NONE);
    };
  }

  /** The meters whose calibration was late on days that count for a year. */
  public List<LogEntry> lateMeters(int year) {
    return values.stream()
        .filter(value -> value.serves(year))
        .flatMap(value -> value.parts().stream())
        .filter(Part::isLate)
        .flatMap(part -> Stream.ofNullable(part.meter()))
        .distinct()
        .toList();
  }

  /** For a what-if, in which the variable has other values. */
  public Months without(Variable variable) {
    return values.stream().noneMatch(value -> value.variable() == variable)
        ? this
        : new Months(
            logs,
            tables,
            values.stream().filter(value -> value.variable() != variable).toList(),
            limits);
  }

  private Stream<MonthlyValue> serving(int year) {
    return used.values().stream().filter(value -> value.serves(year));
  }

  private Message impossible(MonthlyValue value) {
    int[] found = limits(value).impossible(value).toArray();
    Message message = limits(value).failed().get(found[0]);
    List<String> others =
        IntStream.of(found)
            .mapToObj(at -> value.parts().get(at).row().days().toString())
            .skip(1)
            .toList();
    return (message == null
            ? outOfLine(value, value.parts().get(found[0]))
            : Message.of(" ").plus(message))
        .plus(
            others.isEmpty()
                ? ""
                : " It is also out of range for " + Words.list(others, LISTED) + ".");
  }

  private static Message outOfLine(MonthlyValue value, Part part) {
    return Message.of(
        (" In " + value.subject().sheet() + ", " + value.name() + " is ")
            + (Numbers.plain(part.reading().number()) + " " + part.reading().unit()).strip()
            + (" for " + part.row().days() + "."));
  }

  private Message missingDays(MonthlyFact count, int year) {
    Map<String, List<String>> bySubject = new LinkedHashMap<>();
    Set<String> sheets = new LinkedHashSet<>();
    for (MonthlyValue value : serving(year).toList()) {
      for (Part part : value.partsIn(count).filter(one -> one.daysMissing() > 0).toList()) {
        String subject =
            part.log().map(log -> "The log " + Words.quote(log.name())).orElse(value.name());
        bySubject.computeIfAbsent(subject, unused -> new ArrayList<>()).add(lack(part));
        sheets.add(value.subject().sheet());
      }
    }
    return bySubject.isEmpty()
        ? Message.NONE
        : Message.of(
                bySubject.entrySet().stream()
                        .limit(LISTED)
                        .map(
                            lacks ->
                                " "
                                    + lacks.getKey()
                                    + " has "
                                    + Words.list(lacks.getValue(), LISTED)
                                    + ".")
                        .collect(Collectors.joining())
                    + " Nothing is counted for that time.")
            .plusAdvice(
                " In "
                    + String.join(" and ", sheets)
                    + ", type the whole amount of each such row, or 0 if there was none, and say"
                    + " under source where it comes from.");
  }

  private static String lack(Part part) {
    LogMonth month = part.row().log();
    String days =
        part.days() + (part.meterName().isEmpty() ? "" : " of " + Words.quote(part.meterName()));
    if (month == null || !month.hasValue()) {
      return "no value for " + days;
    }
    return month.hours() == 0
        ? "a value with no source for " + days
        : String.format(
            Locale.ROOT,
            "only %,.0f of the %,d hours for %s",
            Math.floor(month.hours() + 1e-3),
            24 * month.days().count(),
            days);
  }
}
