package org.cdmcalc.bench;

import java.util.Arrays;
import java.util.Locale;

/** Times work, and prints it beside a peer's. */
final class Timing {
  /** Something to be timed. */
  @FunctionalInterface
  interface Work {
    void run() throws Exception;
  }

  private Timing() {}

  /** The median seconds of {@code rounds} rounds, after some that are not counted. */
  static double median(int warmUps, int rounds, Work work) throws Exception {
    double[] seconds = new double[warmUps + rounds];
    for (int round = 0; round < seconds.length; round++) {
      long start = System.nanoTime();
      work.run();
      seconds[round] = (System.nanoTime() - start) / 1e9;
    }
    return median(warmUps, seconds);
  }

  static double median(int warmUps, double[] seconds) {
    double[] counted = Arrays.stream(seconds).skip(warmUps).sorted().toArray();
    return counted[counted.length / 2];
  }

  /** Prints seconds, and their ratio to a peer's. */
  static void print(String what, double seconds, double peer) {
    System.out.printf(Locale.ROOT, "%-58s %9.4f s %8.2f x%n", what, seconds, seconds / peer);
  }

  /** A time means nothing if the work was not done. */
  static void requireSame(String who, double found, double expected) {
    if (!(Math.abs(found - expected) <= 1e-9 * Math.abs(expected))) {
      throw new IllegalStateException(who + " gives " + found + ", not " + expected);
    }
  }
}
