package org.cdmcalc.project;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.InputCell;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.Part;
import org.cdmcalc.text.Message;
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

  /** {@code judged} are the values whose gaps the catalogue's conditions judge. */
  void write(Set<InputCell> judged) {
    origin();
    uncheckedGaps(judged);
    faults();
    unusedMeters();
  }

  private Stream<Part> parts() {
    return years.stream().flatMap(year -> year.parts.stream()).filter(part -> part.hasValue());
  }

  private void origin() {
    LogEntry log = target.log();
    List<String> given =
        years.stream()
            .filter(year -> year.parts.stream().anyMatch(part -> part.hasValue()))
            .map(year -> rows.label(year.row))
            .map(label -> label.contains(",") ? "(" + label + ")" : label)
            .toList();
    List<String> typed =
        parts()
            .flatMap(part -> Stream.ofNullable(part.row().log()))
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
              + (parts().anyMatch(Part::isLate) ? " Calibration" + log.lateness() : "")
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
                        && year.parts.stream().allMatch(part -> part.daysMissing() == 0))
                ? Stream.of()
                : Stream.of(rows.label(year.row)),
        " lacks readings for some or all of ",
        Message.of(
            ". It gives nothing for those days, which is not conservative for what causes"
                + " emissions."));
  }

  private void faults() {
    warn(
        "log_faults",
        year ->
            year.parts.stream()
                .flatMap(part -> Stream.ofNullable(part.row().log()))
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
        Message.of(".").plusAdvice(" cdmcalc readings lists them."));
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
  private void warn(String id, Function<Year, Stream<String>> items, String before, Message after) {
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
                            id,
                            Message.of(subject + before + Words.list(List.copyOf(listed), LISTED))
                                .plus(after))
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
