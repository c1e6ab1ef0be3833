package org.cdmcalc.project.meters;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.meters.measure.HeatCarrier;
import org.cdmcalc.project.meters.measure.Measure;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.project.meters.sums.Counter;
import org.cdmcalc.project.meters.sums.Intervals;
import org.cdmcalc.project.meters.sums.LogProblem;
import org.cdmcalc.project.meters.sums.PeriodSum;
import org.cdmcalc.project.meters.sums.Periods;
import org.cdmcalc.project.meters.sums.Series;
import org.cdmcalc.project.meters.sums.Subtotals;
import org.cdmcalc.project.meters.sums.Tally;
import org.cdmcalc.project.meters.sums.Timeline;
import org.cdmcalc.project.meters.sums.WallClock;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.TotalLabels;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads a log, which may be in several files, and sums each of its meters. */
public final class MeterLog {
  /** For each kind of finding. The counts are always whole. */
  private static final int MOST_EVENTS = 1000;

  private final Settings settings;
  private final String place;
  private final Measure measure;
  private final @Nullable HeatCarrier carrier;
  private final boolean stampedAtEnd;
  private final Meters meters;
  private final @Nullable ZoneId zone;
  private final Clock clock;
  private final double[] codes;
  private final boolean marksSummer;
  private final Set<SplitReading.Convention> conventions =
      EnumSet.noneOf(SplitReading.Convention.class);
  private final List<String> passedOver = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private long linesPassedOver;
  private boolean sawSummer;

  private MeterLog(Settings settings, String place, boolean marksSummer) {
    this.settings = settings;
    this.marksSummer = marksSummer;
    zone = settings.zone();
    clock = new Clock(zone);
    codes = settings.codes();
    this.place = place;
    measure = Measure.of(settings);
    carrier = HeatCarrier.isAskedFor(settings) ? new HeatCarrier(settings, measure.amount()) : null;
    if (carrier == null) {
      String reason = "without " + settings.name("heat") + " or " + settings.name("cooling");
      settings.forbid(reason, HeatCarrier.SENSORS.toArray(String[]::new));
      settings.forbid(reason, "temperature_unit", "pressure_unit");
    }
    if (!settings.has("meter")) {
      settings.forbid("without " + settings.name("meter"), "only");
    }
    if (measure.kind() == Measure.Kind.COUNTER) {
      settings.forbid("for a counter, which is read at an instant", "stamped");
    }
    stampedAtEnd = settings.choice("stamped", "start", "end").equals("end");
    meters = new Meters(carrier != null);
  }

  /** {@code cuts} are days, besides the first of each month, on which a new sum must begin. */
  public static LogSums sum(List<Path> paths, Settings given, Collection<LocalDate> cuts) {
    String place = Words.list(paths.stream().map(Path::toString).toList(), 3);
    Settings settings =
        given.has("unit")
            ? given
            : given.with(
                "unit",
                LineReader.statedUnit(given, LineReader.open(given, paths.get(0)).get(0))
                    .orElse(""));
    MeterLog log = new MeterLog(settings, place, false).read(paths);
    // Only now is it known that a time without a word such as DST is in winter time.
    return (log.sawSummer && log.zone == null
            ? new MeterLog(settings, place, true).read(paths)
            : log)
        .sums(cuts);
  }

  private MeterLog read(List<Path> paths) {
    Faults.tryEach(
        paths,
        path -> LineReader.open(settings, path).forEach(file -> SplitReading.read(this, file)));
    if (zone != null
        && conventions.containsAll(
            List.of(SplitReading.Convention.OFFSETS, SplitReading.Convention.NO_OFFSETS))) {
      throw new BadInputException(
          place,
          "The times of some files have an offset from UTC, and others have none. Read them as two"
              + " logs.");
    }
    return this;
  }

  @Nullable ZoneId zone() {
    return zone;
  }

  /** Whether words such as DST tell summer time from winter time. */
  boolean marksSummer() {
    return marksSummer;
  }

  Settings settings() {
    return settings;
  }

  Measure measure() {
    return measure;
  }

  @Nullable HeatCarrier carrier() {
    return carrier;
  }

  void add(
      Meters more, Clock their, String remark, Set<SplitReading.Convention> kept, boolean summer) {
    more.all().forEach(series -> meters.named(series.meter()).absorb(series));
    clock.absorb(their);
    remarks.add(remark);
    conventions.addAll(kept);
    sawSummer |= summer;
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  void passOver(String line) {
    if (linesPassedOver++ < 3) {
      passedOver.add(line);
    }
  }

  private LogSums sums(Collection<LocalDate> cuts) {
    List<Series> filled = meters.all().stream().filter(series -> series.size() > 0).toList();
    if (filled.isEmpty()) {
      throw new BadInputException(
          place,
          settings.has("only")
              ? "There is no reading of the meter " + Words.quote(settings.text("only")) + "."
              : "There are no readings under the header.");
    }
    Limit.METERS.check(filled.size(), place);
    checkNoTotalAmong(filled);
    int mostEvents = Math.max(5, MOST_EVENTS / filled.size());
    Map<Thread, Timeline> timelines = new ConcurrentHashMap<>();
    List<Tally> tallies =
        filled.parallelStream()
            .map(
                series -> {
                  Timeline own =
                      timelines.computeIfAbsent(Thread.currentThread(), unused -> new Timeline());
                  return tally(series, own.load(series), cuts, mostEvents);
                })
            .toList();
    List<PeriodSum> sums =
        tallies.stream().flatMap(tally -> tally.sums(measure.factor()).stream()).toList();
    long readings = filled.stream().mapToLong(Series::size).sum();
    if (sums.isEmpty()) {
      throw new BadInputException(place, nothingToSum(tallies));
    }
    return new LogSums(
        measure,
        readings,
        filled.stream().map(Series::meter).toList(),
        sums,
        tallies,
        clock,
        new LogSums.Messages(remarks(), List.copyOf(warnings)));
  }

  private List<String> remarks() {
    if (linesPassedOver > 0) {
      remarks.add(
          "Passed over "
              + linesPassedOver
              + (linesPassedOver == 1 ? " line" : " lines")
              + " of units, totals or remarks: "
              + String.join("; ", passedOver)
              + (linesPassedOver > passedOver.size() ? "; and more." : "."));
    }
    return remarks.stream().filter(remark -> !remark.isEmpty()).toList();
  }

  private Tally tally(
      Series series, Timeline readings, Collection<LocalDate> cuts, int mostEvents) {
    boolean isCounter = measure.kind() == Measure.Kind.COUNTER;
    var periods =
        new Periods(
            clock,
            readings.time(0),
            readings.time(readings.size() - 1) + readings.lastSpan(),
            cuts);
    var tally = new Tally(series.meter(), periods, mostEvents);
    for (double code : codes) {
      readings.blank(code);
    }
    try {
      if (zone != null && conventions.contains(SplitReading.Convention.NO_OFFSETS)) {
        new WallClock(readings, zone, stampedAtEnd, isCounter).toInstants();
      }
      if (!isCounter) {
        new Subtotals(readings, tally, clock, measure.kind() == Measure.Kind.RATE).remove();
      }
    } catch (BadValueException e) {
      throw refusal(series, e.problem());
    }
    readings.dropDuplicates(tally, isCounter);
    long conflicts = tally.count(LogProblem.CONFLICTS);
    if (conflicts >= 3 && conflicts * 2 > readings.size()) {
      throw refusal(
          series,
          "Most times have several different values. If the log has several meters, name their"
              + " column in "
              + settings.name("meter")
              + ". If the time of day has a column of its own, give "
              + settings.name("time")
              + " as both, such as date+time.");
    }
    for (int index = 0; readings.evenStep() == 0 && index < readings.size() - 1; index++) {
      if (readings.isGapAfter(index)) {
        tally.note(LogProblem.GAPS, readings.time(index), readings.time(index + 1), "");
      }
    }
    if (!isCounter) {
      new Intervals(
              readings,
              tally,
              clock,
              measure.kind() == Measure.Kind.RATE,
              stampedAtEnd,
              !settings.has("no_data"))
          .sum();
      return tally;
    }
    var counter = new Counter(readings, tally, carrier != null);
    if (!counter.looksLikeOne()) {
      throw refusal(
          series,
          "The values fall too often to be one counter's. If each is the amount of its interval,"
              + " leave out "
              + settings.name("counter")
              + ". If they are several meters', name their column in "
              + settings.name("meter")
              + ".");
    }
    counter.sum();
    return tally;
  }

  private void checkNoTotalAmong(List<Series> filled) {
    for (Series series : filled) {
      if (filled.size() > 1
          && TotalLabels.isSumOfSpan(series.meter().replaceFirst(" ?[(\\[].*", ""))) {
        throw refusal(
            series,
            "This looks like the total of the other meters, which would count them twice. Remove"
                + " its lines, or rename it.");
      }
    }
  }

  private String nothingToSum(List<Tally> tallies) {
    if (tallies.stream().anyMatch(tally -> tally.count(LogProblem.BAD_STATES) > 0)) {
      return "No line has temperatures and a pressure that this fluid can have. Check their units,"
          + " and whether the pressure is a gauge's.";
    }
    return measure.kind() == Measure.Kind.INTERVAL
        ? "The column of values has no numbers."
        : "There is nothing to sum: that takes two usable readings of one meter.";
  }

  private BadInputException refusal(Series series, String message) {
    return new BadInputException(
        place + (series.meter().isEmpty() ? "" : ", meter " + Words.quote(series.meter())),
        message);
  }
}
