package org.cdmcalc.project.meters.sums;

import java.util.Arrays;
import java.util.BitSet;

/**
 * One meter's readings in order of time, each time once. It is used again for the next meter, since
 * new arrays for each would fill a small heap again and again.
 */
public final class Timeline {
  private static final int NEIGHBOURS = 12;
  private static final int MOST_BUCKETS = 1 << 16;
  private static final double GAP_FROM = 1.5;
  private static final int INDEX_MASK = (1 << Series.INDEX_BITS) - 1;

  private double[] values = {};
  private double[] weights = {};
  private long[] unsorted = {};
  private int[] buckets = {};
  private int[] spans = {};

  /** Each reading's time above its index in the series, so that a sort of numbers orders them. */
  private long[] keys = {};

  private final long[] window = new long[2 * NEIGHBOURS + 1];
  private int size;
  private long lastUsual;
  private double largest;
  private long evenStep;

  public Timeline load(Series series) {
    size = series.size();
    lastUsual = 0;
    if (size > keys.length) {
      keys = new long[size];
      values = new double[size];
      weights = new double[series.isWeighted() ? size : 0];
    }
    series.copyTo(keys, values, weights);
    spans = series.spans();
    double most = 0;
    long first = keys[0];
    long last = keys[0];
    boolean inOrder = true;
    for (int index = 0; index < size; index++) {
      long time = keys[index];
      inOrder &= time >= last;
      first = time < first ? time : first;
      last = time > last ? time : last;
      most = values[index] > most ? values[index] : most;
      keys[index] = time << Series.INDEX_BITS | index;
    }
    largest = most;
    if (!inOrder) {
      sort(first, last);
    }
    return this;
  }

  /** Readings are spread evenly over time, so dealing them into buckets leaves little to sort. */
  private void sort(long first, long last) {
    int shift = 64 - Long.numberOfLeadingZeros((last - first) / Math.min(2L * size, MOST_BUCKETS));
    int count = (int) (last - first >> shift) + 2;
    buckets = count > buckets.length ? new int[count] : buckets;
    unsorted = size > unsorted.length ? new long[size] : unsorted;
    int[] next = buckets;
    Arrays.fill(next, 0, count, 0);
    System.arraycopy(keys, 0, unsorted, 0, size);
    for (int index = 0; index < size; index++) {
      next[(int) (time(index) - first >> shift) + 1]++;
    }
    for (int bucket = 1; bucket < count; bucket++) {
      next[bucket] += next[bucket - 1];
    }
    for (int index = 0; index < size; index++) {
      long key = unsorted[index];
      keys[next[(int) ((key >>> Series.INDEX_BITS) - first >> shift)]++] = key;
    }
    for (int bucket = 0, start = 0; start < size; start = next[bucket++]) {
      if (next[bucket] - start > 1) {
        Arrays.sort(keys, start, next[bucket]);
      }
    }
  }

  /** Keeps one reading for each time, chosen so that the order of the file plays no part. */
  public void dropDuplicates(Tally tally, boolean counter) {
    evenStep = findEvenStep();
    if (evenStep > 0) {
      return;
    }
    int kept = 0;
    for (int first = 0, next; first < size; first = next) {
      for (next = first + 1; next < size && time(next) == time(first); ) {
        next++;
      }
      int best = next - first == 1 ? first : choose(first, next, kept, tally, counter);
      keys[kept++] = keys[best];
    }
    size = kept;
  }

  /** The step of a log with no gap, duplicate or period, which needs no search for them; or 0. */
  public long evenStep() {
    return evenStep;
  }

  private long findEvenStep() {
    long step = size < 2 || hasSpans() ? 0 : step(0);
    for (int index = 2; index < size && step > 0; index++) {
      step = time(index) - time(index - 1) == step ? step : 0;
    }
    return step;
  }

  /** Makes a blank of each value that stands for no reading. */
  public void blank(double code) {
    for (int index = 0; index < size; index++) {
      values[index] = values[index] == code ? Double.NaN : values[index];
    }
  }

  void remove(BitSet unwanted) {
    if (unwanted.isEmpty()) {
      return;
    }
    int kept = 0;
    for (int index = 0; index < size; index++) {
      if (!unwanted.get(index)) {
        keys[kept++] = keys[index];
      }
    }
    size = kept;
  }

  /** Moves a reading in time. Call {@link #reorder} after the last. */
  void move(int index, long time) {
    keys[index] = time << Series.INDEX_BITS | (keys[index] & INDEX_MASK);
  }

  void reorder() {
    Arrays.sort(keys, 0, size);
  }

  /** The first reading at this time or later, or the size. */
  int from(long time) {
    int found = Arrays.binarySearch(keys, 0, size, Math.max(0, time) << Series.INDEX_BITS);
    return found >= 0 ? found : -found - 1;
  }

  /** Of the values as they were loaded. */
  double largest() {
    return largest;
  }

  /** How long the last reading says that it lasts, or 0. */
  public int lastSpan() {
    return Math.max(0, span(size - 1));
  }

  boolean hasSpans() {
    return spans.length > 0;
  }

  int span(int index) {
    return spans.length == 0 ? Span.UNSAID : spans[(int) keys[index] & INDEX_MASK];
  }

  void setSpan(int index, int span) {
    spans[(int) keys[index] & INDEX_MASK] = span;
  }

  public int size() {
    return size;
  }

  public long time(int index) {
    return keys[index] >>> Series.INDEX_BITS;
  }

  /** The time before, or -1. */
  long before(int index) {
    return index == 0 ? -1 : time(index - 1);
  }

  /** NaN for a blank. */
  double value(int index) {
    return values[(int) keys[index] & INDEX_MASK];
  }

  double weight(int index) {
    return weights.length == 0 ? 1 : weights[(int) keys[index] & INDEX_MASK];
  }

  /** Whether readings are missing between this one and the next. */
  public boolean isGapAfter(int index) {
    return (step(index) != lastUsual || spans.length > 0) && isLongStep(index);
  }

  private boolean isLongStep(int index) {
    int span = span(index);
    return step(index) > (span > 0 ? span : GAP_FROM * usualStep(index));
  }

  /**
   * The time that passes between readings about here. It is taken from the neighbours, since a
   * logger may be set from hours to minutes in the middle of a log.
   */
  long usualStep(int index) {
    if (Math.abs(step(index) - lastUsual) * 10 > lastUsual) {
      int from = Math.max(0, index - NEIGHBOURS);
      int to = Math.min(size - 1, index + 1 + NEIGHBOURS);
      long before = index - from < NEIGHBOURS / 2 ? 0 : medianStep(from, index);
      long after = to - index - 1 < NEIGHBOURS / 2 ? 0 : medianStep(index + 1, to);
      lastUsual = before + after == 0 ? medianStep(from, to) : Math.max(before, after);
    }
    return lastUsual;
  }

  long step(int index) {
    return time(index + 1) - time(index);
  }

  private long medianStep(int from, int to) {
    for (int index = from; index < to; index++) {
      window[index - from] = step(index);
    }
    Arrays.sort(window, 0, to - from);
    return window[(to - from - 1) / 2];
  }

  private int choose(int first, int next, int kept, Tally tally, boolean counter) {
    int best = first;
    for (int other = first + 1; other < next; other++) {
      int order = Double.compare(rank(other, counter), rank(best, counter));
      if (order < 0
          || (order == 0 && (value(other) < value(best) || weight(other) < weight(best)))) {
        best = other;
      }
    }
    for (int other = first; other < next; other++) {
      if (other != best) {
        boolean same =
            Double.isNaN(value(other))
                || (value(other) == value(best)
                    && Double.compare(weight(other), weight(best)) == 0);
        tally.noteReading(
            same ? LogProblem.DUPLICATES : LogProblem.CONFLICTS, time(first), before(kept));
      }
    }
    return best;
  }

  /** The lowest wins. A blank, which is NaN, comes last, and a counter's dropout next to last. */
  private double rank(int index, boolean counter) {
    double value = value(index);
    return counter ? (value <= 0 ? Double.MAX_VALUE : value) : Math.abs(value * weight(index));
  }
}
