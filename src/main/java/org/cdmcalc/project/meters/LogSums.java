package org.cdmcalc.project.meters;

import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import org.cdmcalc.project.meters.measure.Measure;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.project.meters.sums.LogProblem;
import org.cdmcalc.project.meters.sums.PeriodSum;
import org.cdmcalc.project.meters.sums.Tally;
import org.cdmcalc.text.Warning;

/** A log that has been summed. */
public final class LogSums {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");

  /** The remarks are on guessed encodings, and lines that held no reading. */
  record Messages(List<String> remarks, List<Warning> warnings) {}

  private final Measure measure;
  private final long readings;
  private final List<String> meters;
  private final List<PeriodSum> periods;
  private final List<Tally> tallies;
  private final Clock clock;
  private final Messages messages;

  LogSums(
      Measure measure,
      long readings,
      List<String> meters,
      List<PeriodSum> periods,
      List<Tally> tallies,
      Clock clock,
      Messages messages) {
    this.measure = measure;
    this.readings = readings;
    this.meters = meters;
    this.periods = periods;
    this.tallies = tallies;
    this.clock = clock;
    this.messages = messages;
  }

  /** By meter, and then by time. */
  public List<PeriodSum> periods() {
    return periods;
  }

  public String unit() {
    return measure.label();
  }

  /** Whether values that were summed as those of intervals only ever rise. */
  public boolean mayBeCounter() {
    return count(LogProblem.RISING) > 0;
  }

  Measure.Kind kind() {
    return measure.kind();
  }

  long readings() {
    return readings;
  }

  List<String> meters() {
    return meters;
  }

  long count(LogProblem finding) {
    return tallies.stream().mapToLong(tally -> tally.count(finding)).sum();
  }

  /** The first events of each meter, in order of time. */
  List<Tally.Event> events(LogProblem finding) {
    return tallies.stream()
        .flatMap(tally -> tally.events(finding).stream())
        .sorted(Comparator.comparingLong(Tally.Event::from))
        .toList();
  }

  String time(long instant) {
    return TIME.format(clock.local(instant));
  }

  /** On units and stored values that could not be checked. */
  public List<Warning> warnings() {
    return messages.warnings;
  }

  List<String> remarks() {
    return messages.remarks;
  }
}
