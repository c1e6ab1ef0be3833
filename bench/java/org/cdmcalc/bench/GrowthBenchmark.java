package org.cdmcalc.bench;

import java.nio.file.Path;
import java.util.Locale;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.project.Project;
import org.cdmcalc.testing.Draft;

/** Compares the city with one of ten times its size, in time and in memory. */
final class GrowthBenchmark {
  private static final int LARGEST_HEAP = 1024;

  /** In a heap that is nearly too small, Java does little but collect garbage. */
  private static final int MOST_SLOWING = 2;

  private GrowthBenchmark() {}

  static void run(Path scratch) throws Exception {
    Path city = City.write(City.SUBSTATIONS, scratch.resolve("city.xlsx"));
    Path tenfold = City.write(10 * City.SUBSTATIONS, scratch.resolve("tenfold.xlsx"));
    double[] whole =
        Timing.inTurn(1, 3, inHeap(LARGEST_HEAP, city)::run, inHeap(LARGEST_HEAP, tenfold)::run);
    Project small = Intake.open(Draft.CATALOGUE, city);
    Project large = Intake.open(Draft.CATALOGUE, tenfold);
    double[] warm = Timing.inTurn(30, 51, () -> Engine.run(small), () -> Engine.run(large));
    Timing.print("whole process", whole[0], whole[0]);
    Timing.print("whole process, ten times the size", whole[1], whole[0]);
    Timing.print("warm recalculation", warm[0], warm[0]);
    Timing.print("warm recalculation, ten times the size", warm[1], warm[0]);
    int heap = leastHeap(city, whole[0]);
    int tenfoldHeap = leastHeap(tenfold, whole[1]);
    System.out.printf(
        Locale.ROOT,
        "least heap: %d MB, and %d MB at ten times the size: %.1f x%n",
        heap,
        tenfoldHeap,
        (double) tenfoldHeap / heap);
  }

  private static Program inHeap(int megabytes, Path city) {
    return Program.cdmcalc(megabytes, "run", city, "-o", city.resolveSibling("out.xlsx"));
  }

  /** In megabytes, to within a tenth. */
  private static int leastHeap(Path city, double usualSeconds) throws Exception {
    int fails = 16;
    int succeeds = LARGEST_HEAP;
    while (succeeds > 1.1 * fails + 1) {
      int heap = (int) Math.round(Math.sqrt(fails * succeeds));
      if (inHeap(heap, city).succeedsWithin(MOST_SLOWING * usualSeconds)) {
        succeeds = heap;
      } else {
        fails = heap;
      }
    }
    return succeeds;
  }
}
