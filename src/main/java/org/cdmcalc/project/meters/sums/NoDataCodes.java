package org.cdmcalc.project.meters.sums;

import java.util.Arrays;

/**
 * Tells the numbers that loggers write for "no reading" from readings that happen to look like
 * them: a code lies well beyond the meter's other values.
 *
 * @param above the meter's high values, without codes; infinite if no code is looked for there
 * @param below the same for its negative values
 */
record NoDataCodes(double above, double below) {
  static final NoDataCodes NONE =
      new NoDataCodes(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  private static final double BEYOND = 1.5;

  /** 99 is a likely reading, so it must stand out further. */
  private static final double SHORT_CODE_BEYOND = 10;

  /** Rows of nines, and the ends of registers of 16 and 32 bits. */
  private static final double[] CODES = codes();

  /** Looks closer only if an end of the meter's range is a code, or a peak could hide one. */
  static NoDataCodes of(Timeline readings, double smallest, double largest, boolean hasPeaks) {
    if (!looksLikeOne(smallest) && !looksLikeOne(largest) && !hasPeaks) {
      return NONE;
    }
    var sizes = new ValueSizes();
    double highest = 0;
    double lowest = 0;
    for (int index = 0; index < readings.size(); index++) {
      double value = readings.value(index);
      if (!Double.isNaN(value) && value != 0 && !looksLikeOne(value)) {
        highest = Math.max(highest, value);
        lowest = Math.min(lowest, value);
        sizes.add(Math.abs(value));
      }
    }
    double high = hasPeaks && highest == largest ? sizes.quantile(0.99) : highest;
    // With no other value to go by, only a long code is taken for one.
    return new NoDataCodes(high > 0 ? high : 1000, lowest);
  }

  boolean includes(double value) {
    return (value > above || value < below)
        && looksLikeOne(value)
        && value / (value < 0 ? Math.min(below, -1) : above)
            > (Math.abs(value) < 100 ? SHORT_CODE_BEYOND : BEYOND);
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
