package org.cdmcalc.bench;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Times whole runs of the small example, beside a Java process that only prints its version. */
final class SmallBenchmark {
  private static final Path EXAMPLE = Path.of("examples/AM0107-made-up.xlsx");
  private static final int ROUNDS = 15;

  private SmallBenchmark() {}

  static void run(Path scratch) throws Exception {
    Path json = Path.of("examples/AM0107-made-up.json");
    Path out = scratch.resolve("out.xlsx");
    double java = time(Program.of("java", "-version"));
    Timing.print("java -version", java, java);
    Timing.print("JSON to JSON", time(Program.cdmcalc(256, "run", json, "--json")), java);
    Timing.print(
        "workbook to workbook", time(Program.cdmcalc(256, "run", EXAMPLE, "-o", out)), java);
    Timing.print("JSON to JSON, by java -jar alone", time(jar("run", json, "--json")), java);
    Timing.print(
        "workbook to workbook, by java -jar alone", time(jar("run", EXAMPLE, "-o", out)), java);
  }

  private static Program jar(Object... arguments) {
    return Program.of(
        Stream.concat(Stream.of("java", "-jar", "target/cdmcalc.jar"), Stream.of(arguments))
            .toArray());
  }

  private static double time(Program program) throws Exception {
    return Timing.median(2, ROUNDS, program::run);
  }
}
