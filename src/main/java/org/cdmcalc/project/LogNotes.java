package org.cdmcalc.project;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/**
 * What a result says of one log. It rests on the kept months, so it is the same without the file.
 */
final class LogNotes {
  private static final int LISTED = 6;

  /** The change to summer time takes an hour from a part year. */
  private static final double SLACK_HOURS = 1.001;

  private final LogTarget target;
  private final Rows rows;
  private final BindingMessages findings;
  private final List<String> given = new ArrayList<>();
  private final List<String> shortfalls = new ArrayList<>();
  private final Set<String> found = new LinkedHashSet<>();
  private final Set<String> metersWithRows = new HashSet<>();
  private final Set<Integer> shortYears = new TreeSet<>();
  private final Set<Integer> faultyYears = new TreeSet<>();
  private boolean anyLate;

  LogNotes(LogTarget target, Rows rows, BindingMessages findings) {
    this.target = target;
    this.rows = rows;
    this.findings = findings;
  }

  void add(int row, List<Metering.Part> parts, LocalDate first, LocalDate last, int meters) {
    double hours = parts.stream().mapToDouble(part -> part.sum().hours()).sum() / meters;
    long all = 24 * (ChronoUnit.DAYS.between(first, last) + 1);
    if (hours < all - SLACK_HOURS) {
      shortYears.add(first.getYear());
      shortfalls.add(
          String.format(
              Locale.ROOT,
              "%,.0f of the %,d hours for %s",
              Math.floor(hours + 1e-3),
              all,
              rows.label(row)));
    }
    if (!parts.isEmpty()) {
      given.add(rows.label(row));
    }
    for (Metering.Part part : parts) {
      LogMonth month = part.sum();
      anyLate |= target.log().late().covers(month.meter(), month.from());
      if (!month.found().isEmpty()) {
        faultyYears.add(first.getYear());
        found.add(
            (month.meter() + " " + month.from().toString().substring(0, 7)).strip()
                + " ("
                + month.found()
                + ")");
      }
    }
  }

  void write(List<String> meters) {
    LogEntry log = target.log();
    String subject = "The log " + Words.quote(log.name());
    if (!given.isEmpty()) {
      findings.remark(
          target.variable().symbol()
              + (log.isSubtracted() ? " is net of" : " comes from")
              + " the monthly sums of "
              + Words.quote(log.text("file"))
              + ", for "
              + Words.list(
                  given.stream()
                      .map(label -> label.contains(",") ? "(" + label + ")" : label)
                      .toList(),
                  LISTED)
              + "."
              + (anyLate
                  ? " Calibration was late on "
                      + log.text("late")
                      + ", so what was measured then is "
                      + (log.late().lowers() ? "lowered" : "raised")
                      + " by "
                      + Numbers.plain(log.late().error() * 100)
                      + "%."
                  : ""));
    }
    if (!shortfalls.isEmpty()) {
      new Warning(
              "log_incomplete",
              subject
                  + " covers only "
                  + Words.list(shortfalls, LISTED)
                  + ". Nothing is counted for the rest, which is not conservative for a quantity"
                  + " that causes emissions.")
          .inYears(shortYears)
          .forEach(findings::warn);
    }
    if (!found.isEmpty()) {
      new Warning(
              "log_faults",
              subject
                  + " has faults in "
                  + Words.list(List.copyOf(found), LISTED)
                  + ". cdmcalc readings lists them.")
          .inYears(faultyYears)
          .forEach(findings::warn);
    }
    target.rows(rows).forEach(row -> target.meterOf(rows, row).ifPresent(metersWithRows::add));
    List<String> unused =
        meters.stream()
            .filter(meter -> !metersWithRows.contains(Words.fold(meter)))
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
}
