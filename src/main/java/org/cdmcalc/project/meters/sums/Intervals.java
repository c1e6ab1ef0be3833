package org.cdmcalc.project.meters.sums;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.cdmcalc.text.Numbers;

/**
 * Sums values that each hold for one interval: amounts, or rates.
 *
 * @param findsCodes whether a value such as 9999 may be taken for no reading
 */
public record Intervals(
    Timeline readings,
    Tally tally,
    Clock clock,
    boolean rate,
    boolean stampedAtEnd,
    boolean findsCodes) {
  private static final int EXTREME = 50;

  /** The lowest value if it is below zero, and the ends of those above zero. */
  record Range(double negative, double least, double largest) {}

  public void sum() {
    Range range = survey();
    double extreme = leastPeak(range.largest);
    NoDataCodes codes =
        findsCodes ? NoDataCodes.of(readings, range, extreme < range.largest) : NoDataCodes.NONE;
    boolean spanned = readings.hasSpans();
    // The first and the last interval may be a month of another length.
    int evenBefore = readings.evenStep() > 0 ? readings.size() - 1 : 0;
    boolean monthly = !rate && isDatedAtMonthEnds();
    boolean coded = codes != NoDataCodes.NONE;
    for (int index = 0; index < readings.size(); index++) {
      double value = readings.value(index);
      if (coded && codes.includes(value)) {
        tally.note(
            LogProblem.CODES, readings.time(index), readings.time(index), Numbers.plain(value));
        continue;
      }
      double amount = value == 0 ? 0 : value * readings.weight(index);
      long time = readings.time(index);
      if (!(amount > 0)) {
        LogProblem finding =
            Double.isNaN(value)
                ? LogProblem.BLANKS
                : Double.isNaN(amount)
                    ? LogProblem.BAD_STATES
                    : amount == 0 ? LogProblem.ZEROS : LogProblem.NEGATIVES;
        tally.noteReading(finding, time, readings.before(index));
      } else if (value > extreme) {
        tally.note(LogProblem.PEAKS, time, time, Numbers.plain(value));
      }
      if (!Double.isNaN(amount)) {
        int span = spanned ? readings.span(index) : Span.UNSAID;
        if (monthly) {
          LocalDate last = clock.local(time).toLocalDate();
          tally.spread(
              clock.midnight(last.withDayOfMonth(1)), clock.midnight(last.plusDays(1)), amount);
        } else if (span > 0) {
          addPeriod(time, span, amount);
        } else {
          add(time, index > 0 && index < evenBefore ? readings.evenStep() : length(index), amount);
        }
      }
    }
  }

  /** Whether each line has the last day of a month and no time, and most follow month on month. */
  private boolean isDatedAtMonthEnds() {
    int successive = 0;
    for (int index = 0; index < readings.size(); index++) {
      if (readings.span(index) != Span.DAY
          || clock.local(readings.time(index)).plusDays(1).getDayOfMonth() > 1) {
        return false;
      }
      successive += index > 0 && readings.step(index - 1) < 32L * Clock.DAY ? 1 : 0;
    }
    return successive * 2 >= readings.size();
  }

  /** Sampling is slow, and not needed where many values come near the largest. */
  private double leastPeak(double largest) {
    int near = 0;
    int enough = readings.size() / 10 + 2;
    for (int index = 0; index < readings.size() && near < enough; index++) {
      near += readings.value(index) * EXTREME >= largest ? 1 : 0;
    }
    if (near == enough) {
      return largest;
    }
    var sizes = new ValueSizes();
    for (int index = 0; index < readings.size(); index++) {
      if (readings.value(index) > 0) {
        sizes.add(readings.value(index));
      }
    }
    return EXTREME * sizes.quantile(0.99);
  }

  /**
   * Gives the ends of the values, and notices an undeclared counter, whose sum would be far too
   * large.
   */
  private Range survey() {
    double negative = 0;
    double least = Double.MAX_VALUE;
    double largest = 0;
    int rises = 0;
    int falls = 0;
    double previous = Double.NaN;
    for (int index = 0; index < readings.size(); index++) {
      double value = readings.value(index);
      if (value > 0) {
        largest = value > largest ? value : largest;
        least = value < least ? value : least;
        rises += value > previous ? 1 : 0;
        falls += value < previous ? 1 : 0;
        previous = value;
      } else if (value < negative) {
        negative = value;
      }
    }
    if (!rate && rises >= 10 && falls * 200 < rises) {
      tally.note(LogProblem.RISING, readings.time(0), readings.time(readings.size() - 1), "");
    }
    return new Range(negative, least, largest);
  }

  /** A period of more than a day, such as a bill's, is shared among its months. */
  private void addPeriod(long from, int length, double amount) {
    if (rate || length > Clock.DAY + Clock.HOUR) {
      tally.spread(from, from + length, rate ? amount * length / Clock.HOUR : amount);
    } else {
      tally.book(from, from + length, amount, false);
    }
  }

  private void add(long time, long length, double amount) {
    long from = stampedAtEnd ? time - length : time;
    if (!rate) {
      tally.book(from, from + length, amount, stampedAtEnd);
    } else if (length > 0) {
      tally.spread(from, from + length, amount * length / Clock.HOUR);
    }
  }

  /** Beside a gap, and at the log's end, a value holds for the usual interval and no longer. */
  private long length(int index) {
    int step = stampedAtEnd ? index - 1 : index;
    if (step >= 0 && step < readings.size() - 1 && !readings.isGapAfter(step)) {
      return readings.step(step);
    }
    if (readings.size() == 1) {
      return 0;
    }
    int nearest = Math.max(0, Math.min(step, readings.size() - 2));
    long usual = readings.usualStep(nearest);
    long days = Math.round((double) usual / Clock.DAY);
    int months = days >= 28 && days <= 31 ? 1 : days == 365 || days == 366 ? 12 : 0;
    if (months == 0) {
      return step == nearest ? usual : Math.min(usual, readings.step(nearest));
    }
    LocalDateTime time = clock.local(readings.time(index));
    return Duration.between(time, time.plusMonths(stampedAtEnd ? -months : months))
        .abs()
        .toSeconds();
  }
}
