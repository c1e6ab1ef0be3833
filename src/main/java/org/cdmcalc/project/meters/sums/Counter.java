package org.cdmcalc.project.meters.sums;

import org.cdmcalc.text.Numbers;

/**
 * Sums a counter's rises. A counter that drops out, is replaced or sends a wild number would, by
 * plain differences, add its whole reading to the year. So each odd step is judged against the
 * meter's own pace, and in doubt the reading that counts less is taken.
 */
public final class Counter {
  /** A step up to this many times the meter's brisk ones is in keeping with them. */
  private static final int IN_KEEPING = 3;

  private static final int JUMP = 50;
  private static final int LONGEST_SPIKE = 100;

  private final Timeline readings;
  private final Tally tally;
  private final boolean weighted;
  private final ValueSizes rises = new ValueSizes();
  private final ValueSizes rates = new ValueSizes();
  private int falls;
  private int changes;

  /** The last reading that was believed, or -1. */
  private int last = -1;

  private long lastChange;
  private double highestAhead = Double.POSITIVE_INFINITY;

  public Counter(Timeline readings, Tally tally, boolean weighted) {
    this.readings = readings;
    this.tally = tally;
    this.weighted = weighted;
    learnPace();
  }

  /** Values for each interval go down about as often as up. */
  public boolean looksLikeOne() {
    return falls < 4 || falls * 3 < changes;
  }

  public void sum() {
    double briskRise = IN_KEEPING * rises.quantile(0.9);
    int zero = -1;
    int strayUntil = 0;
    for (int index = 0; index < readings.size(); index++) {
      double value = readings.value(index);
      if (!(value > 0)) {
        note(
            Double.isNaN(value)
                ? LogProblem.BLANKS
                : value == 0 ? LogProblem.ZEROS : LogProblem.NEGATIVES,
            index);
        zero = value == 0 ? index : zero;
        continue;
      }
      double rise = last < 0 ? 0 : value - readings.value(last);
      if (index >= strayUntil) {
        strayUntil =
            rise < 0 ? endOfDip(index, briskRise) : rise > briskRise ? endOfSpike(index) : 0;
      }
      if (index < strayUntil) {
        note(LogProblem.STRAYS, index);
        continue;
      }
      if (last < 0 || rise < 0) {
        begin(index, zero, briskRise);
      } else if (rise > briskRise && isJump(index, rise)) {
        noteStep(LogProblem.JUMPS, last, index);
      } else {
        count(last, index);
      }
      lastChange = last < 0 || rise != 0 ? readings.time(index) : lastChange;
      last = index;
      zero = -1;
    }
  }

  /** A zero just before is a true one only if the counter can have come from there in one step. */
  private void begin(int index, int zero, double briskRise) {
    if (last >= 0) {
      noteStep(LogProblem.RESETS, last, index);
    }
    if (zero >= 0 && readings.value(index) <= briskRise) {
      count(zero, index);
    } else if (zero >= 0 && last < 0) {
      noteStep(LogProblem.JUMPS, zero, index);
    }
  }

  private void count(int from, int to) {
    long start = readings.time(from);
    long end = readings.time(to);
    double rise = readings.value(to) - readings.value(from);
    if (weighted && rise > 0) {
      // Nothing says how warm the water was while the log was silent.
      boolean unseen = to > from + 1 || readings.isGapAfter(from);
      rise *= unseen ? Double.NaN : (readings.weight(from) + readings.weight(to)) / 2;
      if (Double.isNaN(rise)) {
        note(LogProblem.BAD_STATES, to);
        return;
      }
    }
    if (rise != 0 && end - start > Clock.DAY && tally.crossesMonths(start, end)) {
      noteStep(LogProblem.SHARED, from, to);
    }
    tally.spread(start, end, rise);
  }

  /** Where the counter is back after a fall, or 0 if it has truly begun again from lower down. */
  private int endOfDip(int index, double briskRise) {
    double level = readings.value(last);
    double value = readings.value(index);
    if (level - value <= briskRise && value > 0.9 * level) {
      return index + 1;
    }
    int previous = index;
    double highest = value;
    for (int next = index + 1; next < readings.size() && level <= highestAhead; next++) {
      if (readings.value(next) >= level) {
        return previous == index || isSteep(previous, next) ? next : 0;
      }
      if (readings.value(next) > 0) {
        previous = next;
        highest = Math.max(highest, readings.value(next));
      }
    }
    // Remembered, so that many resets do not each search to the end of the log.
    highestAhead = level <= highestAhead ? highest : highestAhead;
    return 0;
  }

  /** Where the counter is back after a steep rise, or 0 if it stays up. */
  private int endOfSpike(int index) {
    int end = isSteep(last, index) ? Math.min(readings.size(), index + LONGEST_SPIKE) : 0;
    for (int next = index + 1; next < end; next++) {
      double value = readings.value(next);
      if (value >= readings.value(last) && value < readings.value(index)) {
        return next;
      }
    }
    return 0;
  }

  private boolean isSteep(int from, int to) {
    double rate =
        (readings.value(to) - readings.value(from)) / (readings.time(to) - readings.time(from));
    return !(rate <= IN_KEEPING * rates.quantile(0.9));
  }

  /** A reading that was stuck may catch up at once, so the time counts from its last change. */
  private boolean isJump(int index, double rise) {
    return rise
        > JUMP * rises.quantile(0.99)
            + IN_KEEPING * rates.quantile(0.99) * (readings.time(index) - lastChange);
  }

  /** Takes the pace from rises that neither end in a fall nor make one good. */
  private void learnPace() {
    int previous = -1;
    double fallenFrom = 0;
    double pendingRise = 0;
    double pendingRate = 0;
    double leastRise = Double.POSITIVE_INFINITY;
    double leastRate = Double.POSITIVE_INFINITY;
    for (int index = 0; index < readings.size(); index++) {
      double value = readings.value(index);
      if (!(value > 0)) {
        continue;
      }
      double rise = previous < 0 ? 0 : value - readings.value(previous);
      changes += rise == 0 ? 0 : 1;
      if (rise < 0) {
        falls++;
        fallenFrom = readings.value(previous);
        pendingRise = 0;
      } else if (rise > 0) {
        addPace(pendingRise, pendingRate);
        boolean recovers = fallenFrom > 0 && value >= fallenFrom;
        fallenFrom = recovers ? 0 : fallenFrom;
        pendingRise = recovers ? 0 : rise;
        pendingRate = rise / (readings.time(index) - readings.time(previous));
        leastRise = Math.min(leastRise, rise);
        leastRate = Math.min(leastRate, pendingRate);
      }
      previous = index;
    }
    addPace(pendingRise, pendingRate);
    if (rises.isEmpty() && Double.isFinite(leastRise)) {
      addPace(leastRise, leastRate);
    }
  }

  private void addPace(double rise, double rate) {
    if (rise > 0) {
      rises.add(rise);
      rates.add(rate);
    }
  }

  private void note(LogProblem finding, int index) {
    tally.noteReading(finding, readings.time(index), readings.before(index));
  }

  private void noteStep(LogProblem finding, int from, int to) {
    tally.note(
        finding,
        readings.time(from),
        readings.time(to),
        "from " + Numbers.plain(readings.value(from)) + " to " + Numbers.plain(readings.value(to)));
  }
}
