package org.cdmcalc.project.meters.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cdmcalc.text.Numbers;

/** What one meter has counted in each period, and what was amiss. */
public final class Tally {
  /** Drops the noise of adding many doubles, and keeps far more than any meter resolves. */
  public static final int DIGITS = 13;

  /** One finding, or a run of the same one. */
  public record Event(
      LogProblem finding, String meter, long from, long to, int count, String detail) {}

  private final String meter;
  private final Periods periods;
  private final int mostEvents;
  private final double[] amounts;
  private final long[] seconds;
  private final boolean[] counted;
  private final boolean[] cut;
  private final Map<LogProblem, int[]> counts = new EnumMap<>(LogProblem.class);
  private final Map<LogProblem, List<Event>> events = new EnumMap<>(LogProblem.class);
  private int period;

  public Tally(String meter, Periods periods, int mostEvents) {
    this.meter = meter;
    this.periods = periods;
    this.mostEvents = mostEvents;
    amounts = new double[periods.size()];
    seconds = new long[periods.size()];
    counted = new boolean[periods.size()];
    cut = new boolean[periods.size()];
  }

  /** Adds an amount that arose evenly between two times. */
  void spread(long from, long to, double amount) {
    add(from, to, amount, from, to);
  }

  /** Adds an amount that belongs to the month of the time that it is stamped with. */
  void book(long from, long to, double amount, boolean stampedAtEnd) {
    if (from >= periods.start(period) && from < to && to <= periods.end(period)) {
      addWithin(period, to - from, amount);
      return;
    }
    int home = find(stampedAtEnd ? to - 1 : from);
    if (from == to) {
      addWithin(home, 0, amount);
    } else if (from >= periods.start(home) && to <= periods.end(home)) {
      add(from, to, amount, from, to);
    } else {
      add(
          from,
          to,
          amount,
          Math.max(from, periods.monthStart(home)),
          Math.min(to, periods.monthEnd(home)));
    }
  }

  boolean crossesMonths(long from, long to) {
    return to > periods.monthEnd(find(from));
  }

  public void note(LogProblem finding, long from, long to, String detail) {
    List<Event> list = count(finding, from);
    if (list.size() < mostEvents) {
      list.add(new Event(finding, meter, from, to, 1, detail));
    }
  }

  /** Notes one reading, as part of a run if the one before it, at {@code previous}, was alike. */
  void noteReading(LogProblem finding, long time, long previous) {
    List<Event> list = count(finding, time);
    Event last = list.isEmpty() ? null : list.get(list.size() - 1);
    if (last != null && (last.to == previous || last.to == time)) {
      list.set(list.size() - 1, new Event(finding, meter, last.from, time, last.count + 1, ""));
    } else if (list.size() < mostEvents) {
      list.add(new Event(finding, meter, time, time, 1, ""));
    }
  }

  public long count(LogProblem finding) {
    return Arrays.stream(counts.getOrDefault(finding, new int[0])).asLongStream().sum();
  }

  public List<Event> events(LogProblem finding) {
    return events.getOrDefault(finding, List.of());
  }

  /** A period in which nothing was read has no sum, since a blank is not zero. */
  public List<PeriodSum> sums(double factor) {
    List<PeriodSum> sums = new ArrayList<>();
    for (int at = 0; at < amounts.length; at++) {
      int index = at;
      if (counted[at]) {
        sums.add(
            new PeriodSum(
                meter,
                periods.firstDay(at),
                periods.lastDay(at),
                Numbers.round(amounts[at] * factor, DIGITS),
                Numbers.round((double) seconds[at] / Clock.HOUR, 7),
                counts.entrySet().stream()
                    .filter(entry -> entry.getValue()[index] > 0)
                    .map(entry -> entry.getKey().counted(entry.getValue()[index]))
                    .collect(Collectors.joining("; ")),
                cut[at]));
      }
    }
    return sums;
  }

  private void add(long from, long to, double amount, long bookedFrom, long bookedTo) {
    int at = find(from);
    if (to <= periods.end(at)) {
      addWithin(at, to - from, amount);
      return;
    }
    for (; at < amounts.length && periods.start(at) < to; at++) {
      seconds[at] += Math.min(to, periods.end(at)) - Math.max(from, periods.start(at));
      long booked = Math.min(bookedTo, periods.end(at)) - Math.max(bookedFrom, periods.start(at));
      if (booked > 0) {
        amounts[at] += amount * booked / (bookedTo - bookedFrom);
        counted[at] = true;
        cut[at] |=
            to - from > Clock.DAY + Clock.HOUR
                && amount != 0
                && (periods.isCut(at, bookedFrom, bookedTo)
                    || periods.isCut(at + 1, bookedFrom, bookedTo));
      }
    }
  }

  private void addWithin(int at, long length, double amount) {
    amounts[at] += amount;
    seconds[at] += length;
    counted[at] = true;
  }

  private List<Event> count(LogProblem finding, long time) {
    counts.computeIfAbsent(finding, unused -> new int[amounts.length])[find(time)]++;
    return events.computeIfAbsent(finding, unused -> new ArrayList<>());
  }

  private int find(long time) {
    if (time < periods.start(period) || time >= periods.end(period)) {
      period = Math.max(0, Math.min(periods.at(time), amounts.length - 1));
    }
    return period;
  }
}
