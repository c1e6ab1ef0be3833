package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.MonthlyFact;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Words;

/** A project's meter logs, their monthly sums, and the values that those add up to. */
public record Metering(List<LogEntry> logs, List<LogMonth> months, List<Sum> sums) {
  /** What a workbook shows in the cell of an input that logs give. It reads as a blank. */
  public static final String MARK = "from log";

  private static final int LISTED = 6;

  /**
   * One month's share in a value.
   *
   * @param factor to the input's unit; negative if the log is subtracted
   */
  public record Part(LogEntry log, LogMonth sum, double factor) {
    public double signedError() {
      return log.late().signedError(sum.meter(), sum.from());
    }

    public boolean isLate() {
      return log.late().covers(sum.meter(), sum.from());
    }

    /** Days without a value count for nothing. */
    public double measured() {
      return sum.hasValue() ? sum.measured() : 0;
    }

    public double counted() {
      return (measured() + Math.abs(measured()) * signedError()) * factor;
    }
  }

  /** A cell of the project's tables. */
  public record InputCell(Variable variable, int row) {}

  /**
   * A value that logs give.
   *
   * @param restsOn the other inputs that settled its days and its unit
   * @param year that of its row
   */
  public record Sum(InputCell inputCell, List<Part> parts, List<InputCell> restsOn, int year) {
    public double total() {
      return parts.stream().mapToDouble(Part::counted).sum();
    }

    /** Data with years of their own, such as a plant's history, may serve any later year. */
    public boolean servesLaterYears() {
      return !inputCell.variable.table().liesInYears();
    }

    /** Which count a part's missing days belong to. What is taken off an earning amount costs. */
    public MonthlyFact countOf(Part part) {
      return inputCell.variable.earnsCredits() && !part.log.isSubtracted()
          ? MonthlyFact.EARNING_DAYS_MISSING
          : MonthlyFact.DAYS_MISSING;
    }

    public double daysMissing(MonthlyFact count) {
      return partsIn(count).mapToDouble(part -> part.sum.daysMissing()).sum();
    }

    private Stream<Part> partsIn(MonthlyFact count) {
      return parts.stream().filter(part -> countOf(part) == count);
    }
  }

  /** A fact's value for a year of the project, with 1 for yes. */
  public double fact(MonthlyFact fact, int year) {
    return switch (fact) {
      case BY_MONTH -> behind(year).findAny().isPresent() ? 1 : 0;
      case DAYS_MISSING, EARNING_DAYS_MISSING ->
          behind(year).mapToDouble(sum -> sum.daysMissing(fact)).sum();
      case METER_ERROR ->
          lateLogs(year).stream().mapToDouble(log -> log.late().error()).max().orElse(0);
    };
  }

  /** What lies behind a fact's value, in sentences that each follow a space. */
  public String detail(MonthlyFact fact, int year) {
    return switch (fact) {
      case BY_MONTH -> "";
      case DAYS_MISSING, EARNING_DAYS_MISSING -> missingDays(fact, year);
      case METER_ERROR ->
          lateLogs(year).stream()
              .max(Comparator.comparingDouble(log -> log.late().error()))
              .map(
                  log -> " For the log " + Words.quote(log.name()) + " it is " + log.late().doubt())
              .orElse("");
    };
  }

  /** The logs whose calibration was late on days that count for a year. */
  public List<LogEntry> lateLogs(int year) {
    return behind(year)
        .flatMap(sum -> sum.parts.stream())
        .filter(Part::isLate)
        .map(Part::log)
        .distinct()
        .toList();
  }

  private Stream<Sum> behind(int year) {
    return sums.stream()
        .filter(sum -> sum.year == year || (sum.year < year && sum.servesLaterYears()));
  }

  private String missingDays(MonthlyFact count, int year) {
    Map<String, List<String>> byLog = new LinkedHashMap<>();
    behind(year)
        .flatMap(sum -> sum.partsIn(count))
        .map(Part::sum)
        .filter(month -> month.daysMissing() > 0)
        .forEach(
            month ->
                byLog.computeIfAbsent(month.log(), unused -> new ArrayList<>()).add(lack(month)));
    return byLog.isEmpty()
        ? ""
        : byLog.entrySet().stream()
                .limit(LISTED)
                .map(
                    log ->
                        " The log "
                            + Words.quote(log.getKey())
                            + " has "
                            + Words.list(log.getValue(), LISTED)
                            + ".")
                .collect(Collectors.joining())
            + " Nothing is counted for that time. In the table "
            + LogMonth.TABLE
            + ", type the whole amount of each such row under measured, and where it comes from"
            + " under source.";
  }

  private static String lack(LogMonth month) {
    String days =
        month.days() + (month.meter().isEmpty() ? "" : " of " + Words.quote(month.meter()));
    if (!month.hasValue()) {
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

  /** For a what-if, in which the variable has other values. */
  Metering without(Variable variable) {
    return new Metering(
        logs, months, sums.stream().filter(sum -> sum.inputCell.variable != variable).toList());
  }
}
