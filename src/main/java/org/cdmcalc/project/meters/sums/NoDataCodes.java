package org.cdmcalc.project.meters.sums;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Tells the numbers that loggers write for "no reading" from readings that happen to look like
 * them: a code lies well beyond the meter's other values.
 *
 * @param high the meter's high values, without codes; infinite if no code is looked for
 * @param low its smallest value above zero, or 0
 * @param negative its lowest value, and at most -1
 */
record NoDataCodes(double high, double low, double negative) {
  static final NoDataCodes NONE =
      new NoDataCodes(Double.POSITIVE_INFINITY, 0, Double.NEGATIVE_INFINITY);

  private static final double BEYOND = 1.2;

  /** 99 is a likely reading, so it must stand out further. */
  private static final double SHORT_CODE_BEYOND = 10;

  /** Rows of nines, and the ends of registers of 16 and 32 bits. */
  private static final double[] CODES = codes();

  /** Looks closer only if an end of the meter's values is a code, or a peak could hide one. */
  static NoDataCodes of(Timeline readings, Intervals.Range range, boolean hasPeaks) {
    if (!looksLikeOne(range.negative())
        && !looksLikeOne(range.least())
        && !looksLikeOne(range.largest())
        && !hasPeaks) {
      return NONE;
    }
    var sizes = new ValueSizes();
    var positive = new DoubleSummaryStatistics();
    double negative = -1;
    for (int index = 0; index < readings.size(); index++) {
      double value = readings.value(index);
      if (value > 0 && !looksLikeOne(value)) {
        sizes.add(value);
        positive.accept(value);
      } else if (value < negative && !looksLikeOne(value)) {
        negative = value;
      }
    }
    if (sizes.isEmpty()) {
      // With no other value to go by, only a long code is taken for one.
      return new NoDataCodes(1000, 0, negative);
    }
    boolean peakAbove = hasPeaks && positive.getMax() == range.largest();
    return new NoDataCodes(
        peakAbove ? sizes.quantile(0.99) : positive.getMax(),
        positive.getCount() < 3 ? 0 : positive.getMin(),
        negative);
  }

  boolean includes(double value) {
    double beyond =
        value < 0 ? value / negative : Math.max(value / high, value < 100 ? 0 : low / value);
    return beyond > (Math.abs(value) < 100 ? SHORT_CODE_BEYOND : BEYOND) && looksLikeOne(value);
  }

  private static boolean looksLikeOne(double value) {
    return Arrays.binarySearch(CODES, Math.abs(value)) >= 0;
  }

  private static double[] codes() {
    double[] limits = {
      3276.7, 6553.5, 32_767, 32_768, 65_535, 2_147_483_647, 2_147_483_648.0, 4_294_967_295.0
    };
    double[] codes = Arrays.copyOf(limits, limits.length + 44);
    int count = limits.length;
    for (int digits = 2; digits <= 12; digits++) {
      for (int decimals = 0; decimals <= 3; decimals++) {
        codes[count++] = (Math.pow(10, digits + decimals) - 1) / Math.pow(10, decimals);
      }
    }
    Arrays.sort(codes);
    return codes;
  }
}
