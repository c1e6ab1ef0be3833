package org.cdmcalc.project.meters.sums;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Numbers;

/**
 * Takes out the lines that are totals of other lines. They show by a label, by a time that is
 * coarser than the others', or by adding up. Where that is in doubt, the log is refused.
 */
public final class Subtotals {
  /** The readings in a total may each have been rounded. */
  private static final double TOLERANCE = 0.01;

  /** A total with a time like any other must be this many times the largest of its readings. */
  private static final double TOWERS = 2.5;

  /** So many readings, in all, are too many to add up to such totals by chance. */
  private static final int ENOUGH_READINGS = 6;

  /** Days within months within years within the whole log. */
  private static final int LEVELS = 4;

  /** Zeros are not counted. */
  private record Group(int count, double sum, double largest) {}

  private final Timeline readings;
  private final Tally tally;
  private final Clock clock;
  private final boolean rate;
  private final BitSet totals = new BitSet();

  public Subtotals(Timeline readings, Tally tally, Clock clock, boolean rate) {
    this.readings = readings;
    this.tally = tally;
    this.clock = clock;
    this.rate = rate;
  }

  public void remove() throws BadValueException {
    if (readings.hasSpans()) {
      labelled();
      months();
      periods();
      days();
    }
    int level = 0;
    while (level < LEVELS && (running(1) || running(-1))) {
      level++;
    }
  }

  /** A label that most lines have says what kind of value the log holds. */
  private void labelled() {
    if (count(index -> readings.span(index) == Span.LABELLED) * 2 <= readings.size()) {
      for (int index = 0; index < readings.size(); index++) {
        totals.set(index, readings.span(index) == Span.LABELLED);
      }
      drop();
    }
  }

  /**
   * Among finer readings, a month's line is their total, or else all that there is of the month.
   */
  private void months() {
    IntPredicate finer = index -> readings.span(index) != Span.MONTH;
    // Where the only other lines are for first days, they are months in another spelling.
    boolean mixed =
        readings.size() == 1
            || hasMonths()
                && count(
                        index ->
                            finer.test(index)
                                && clock.local(readings.time(index)).getDayOfMonth() > 1)
                    > 0;
    for (int index = 0; mixed && index < readings.size(); index++) {
      if (!finer.test(index)) {
        long start = readings.time(index);
        long end =
            clock.midnight(
                LocalDate.from(clock.local(start + Clock.DAY)).withDayOfMonth(1).plusMonths(1));
        totals.set(index, group(start + 1, end, finer).count > 0);
        readings.setSpan(index, (int) (end - start));
      }
    }
    drop();
  }

  private boolean hasMonths() {
    return count(index -> readings.span(index) == Span.MONTH) > 0;
  }

  /** A period that holds shorter ones is their total. Periods must not overlap in any other way. */
  private void periods() throws BadValueException {
    for (int index = 0; index < readings.size(); index++) {
      int span = readings.span(index);
      long end = readings.time(index) + span;
      int last = span > 0 ? readings.from(end) : 0;
      for (int other = span > 0 ? readings.from(readings.time(index)) : 0;
          other < last && !totals.get(index);
          other++) {
        int own = readings.span(other);
        boolean later = readings.time(other) > readings.time(index);
        if (later && own > 0 && readings.time(other) + own > end) {
          throw doubt(
              other, " begins a period before the one before it has ended. Correct one of them.");
        }
        totals.set(
            index, (later || (own > 0 && own < span)) && !Double.isNaN(readings.value(other)));
      }
    }
    drop();
  }

  /**
   * Among lines with times, one with a date alone is that day's total, or a reading at midnight
   * whose time was left out. All such lines of a log are the one or the other.
   */
  private void days() throws BadValueException {
    IntPredicate timed = index -> readings.span(index) != Span.DAY;
    var amidTimes = new BitSet();
    var large = new BitSet();
    int judged = 0;
    int matching = 0;
    for (int index = 0; index < readings.size(); index++) {
      if (timed.test(index)) {
        continue;
      }
      long start = readings.time(index);
      Group day = group(start, start + Clock.DAY, timed);
      Group stampedAtEnd = group(start + 1, start + Clock.DAY + 1, timed);
      double value = readings.value(index);
      amidTimes.set(index, readings.from(start + Clock.DAY) > readings.from(start + 1));
      if (day.count >= 2 && value > 0) {
        boolean addsUp = addsUp(index, day) || addsUp(index, stampedAtEnd);
        judged++;
        matching += addsUp ? 1 : 0;
        large.set(index, value > 2 * day.largest);
        totals.set(index, addsUp && large.get(index));
      }
    }
    if (matching * 2 > judged) {
      for (int index = 0; index < readings.size(); index++) {
        if (!timed.test(index)) {
          // On a day with no other line, the total is all that there is.
          totals.set(index, amidTimes.get(index) || rate);
          readings.setSpan(index, Clock.DAY);
        }
      }
    } else if (large.cardinality() * 2 > judged) {
      large.andNot(totals);
      throw doubt(
          large.nextSetBit(0),
          " has a date but no time, and a value far above that day's others, yet it is not their"
              + " sum. If such lines are totals, remove them. If they are readings, give them the"
              + " time 00:00.");
    }
    drop();
  }

  /** The total of rates may be their plain sum, or the amount that they make. */
  private boolean addsUp(int total, Group day) {
    double value = readings.value(total);
    int next = readings.from(readings.time(total) + 1);
    return agrees(value, day.sum)
        || (rate
            && next + 1 < readings.size()
            && agrees(value, day.sum * readings.step(next) / Clock.HOUR));
  }

  /**
   * Finds totals that have a time like any reading's: each is the sum of the readings since the
   * last. It stops as soon as their sum passes every value, so a plain log costs a few steps.
   */
  private boolean running(int direction) throws BadValueException {
    int added = 0;
    int firstMiss = -1;
    int count = 0;
    double sum = 0;
    double largest = 0;
    int index = direction > 0 ? 0 : readings.size() - 1;
    for (;
        index >= 0 && index < readings.size() && sum <= 1.1 * readings.largest();
        index += direction) {
      double value = readings.value(index);
      boolean towers = count >= 3 && value >= TOWERS * largest;
      if (towers && (agrees(value, sum) || (value > sum / 2 && value * 5 > readings.largest()))) {
        totals.set(index, agrees(value, sum));
        added += totals.get(index) ? count : 0;
        firstMiss = firstMiss < 0 && !totals.get(index) ? index : firstMiss;
        count = 0;
        sum = 0;
        largest = 0;
      } else if (!Double.isNaN(value) && value != 0) {
        count++;
        sum += value;
        largest = Math.max(largest, value);
      }
    }
    if (added < ENOUGH_READINGS) {
      totals.clear();
      return false;
    }
    boolean most =
        (added + totals.cardinality()) * 2 > count(at -> Math.abs(readings.value(at)) > 0);
    boolean whole = firstMiss < 0 && (index < 0 || index == readings.size());
    if (!(most && whole) && totals.cardinality() >= 3 && added >= 2 * ENOUGH_READINGS) {
      throw doubt(
          totals.nextSetBit(0),
          " is the sum of the readings beside it, as are other lines, but not all that look so. If"
              + " they are totals, remove them, or write Total in a column of their own.");
    }
    if (!(most && whole)) {
      totals.clear();
    }
    drop();
    return most && whole;
  }

  private Group group(long from, long to, IntPredicate wanted) {
    int count = 0;
    double sum = 0;
    double largest = 0;
    for (int index = readings.from(from);
        index < readings.size() && readings.time(index) < to;
        index++) {
      double value = readings.value(index);
      if (wanted.test(index) && !Double.isNaN(value)) {
        count += value == 0 ? 0 : 1;
        sum += value;
        largest = Math.max(largest, value);
      }
    }
    return new Group(count, sum, largest);
  }

  private int count(IntPredicate wanted) {
    int count = 0;
    for (int index = 0; index < readings.size(); index++) {
      count += wanted.test(index) ? 1 : 0;
    }
    return count;
  }

  private static boolean agrees(double total, double sum) {
    return Math.abs(total - sum) <= TOLERANCE * Math.abs(total);
  }

  private void drop() {
    for (int index = totals.nextSetBit(0); index >= 0; index = totals.nextSetBit(index + 1)) {
      double value = readings.value(index);
      tally.note(
          LogProblem.SUBTOTALS,
          readings.time(index),
          readings.time(index),
          Double.isNaN(value) ? "" : Numbers.plain(value));
    }
    readings.remove(totals);
    totals.clear();
  }

  private BadValueException doubt(int index, String problem) {
    return new BadValueException(
        "The line for " + clock.local(readings.time(index)).toString().replace('T', ' ') + problem);
  }
}
