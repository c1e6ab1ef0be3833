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
    return inTurn(warmUps, rounds, work)[0];
  }

  /** The same for several that take turns, so that a machine's slow spell falls on them all. */
  static double[] inTurn(int warmUps, int rounds, Work... works) throws Exception {
    double[][] seconds = new double[works.length][warmUps + rounds];
    for (int round = 0; round < warmUps + rounds; round++) {
      for (int index = 0; index < works.length; index++) {
        long start = System.nanoTime();
        works[index].run();
        seconds[index][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    return Arrays.stream(seconds).mapToDouble(own -> median(warmUps, own)).toArray();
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
