package org.cdmcalc.project.meters.sums;

import java.util.Arrays;
import java.util.SplittableRandom;

/** How large a meter's numbers get, from a sample of them that is the same on every run. */
final class ValueSizes {
  private final SplittableRandom random = new SplittableRandom(0);
  private final double[] sample = new double[512];
  private int seen;
  private boolean sorted;

  void add(double value) {
    int slot = seen < sample.length ? seen : (int) ((random.nextLong() >>> 33) * (seen + 1) >>> 31);
    seen++;
    if (slot < sample.length) {
      sample[slot] = value;
    }
  }

  boolean isEmpty() {
    return seen == 0;
  }

  /** Rounds down, so that it is never the largest of two or more. NaN if there are none. */
  double quantile(double share) {
    int size = Math.min(seen, sample.length);
    if (!sorted) {
      Arrays.sort(sample, 0, size);
      sorted = true;
    }
    return size == 0 ? Double.NaN : sample[(int) (share * (size - 1))];
  }
}
