package org.cdmcalc.bench;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.files.ProjectFiles;
import org.cdmcalc.project.Project;
import org.cdmcalc.testing.Draft;

/** Compares the city with one of ten times its size, in time and in memory. */
final class GrowthBenchmark {
  private static final int LARGEST_HEAP = 1024;

  private record Cost(double whole, double warm, int heap) {}

  private GrowthBenchmark() {}

  static void run(Path scratch) throws Exception {
    Cost city = cost(City.SUBSTATIONS, scratch);
    Cost tenfold = cost(10 * City.SUBSTATIONS, scratch);
    Timing.print("whole process", city.whole, city.whole);
    Timing.print("whole process, ten times the size", tenfold.whole, city.whole);
    Timing.print("warm recalculation", city.warm, city.warm);
    Timing.print("warm recalculation, ten times the size", tenfold.warm, city.warm);
    System.out.printf(
        Locale.ROOT,
        "least heap: %d MB, and %d MB at ten times the size: %.1f x%n",
        city.heap,
        tenfold.heap,
        (double) tenfold.heap / city.heap);
  }

  private static Cost cost(int substations, Path scratch) throws Exception {
    Path city = City.write(substations, scratch.resolve("city.xlsx"));
    IntFunction<Program> inHeap =
        heap -> Program.cdmcalc(heap, "run", city, "-o", scratch.resolve("out.xlsx"));
    double whole = Timing.median(1, 3, inHeap.apply(LARGEST_HEAP)::run);
    Project project = ProjectFiles.open(Draft.CATALOGUE, city);
    double warm = Timing.median(50, 51, () -> Engine.run(project));
    int fails = 4;
    int succeeds = LARGEST_HEAP;
    while (succeeds > 1.1 * fails + 1) {
      int heap = (int) Math.round(Math.sqrt(fails * succeeds));
      if (inHeap.apply(heap).attempt().status() == 0) {
        succeeds = heap;
      } else {
        fails = heap;
      }
    }
    return new Cost(whole, warm, succeeds);
  }
}
