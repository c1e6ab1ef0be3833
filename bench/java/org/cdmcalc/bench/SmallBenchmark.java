package org.cdmcalc.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times whole runs of the small example, beside a Java process that only prints its version. */
final class SmallBenchmark {
  private static final Path EXAMPLE = Path.of("examples/AM0107-made-up.xlsx");
  private static final int ROUNDS = 11;

  private SmallBenchmark() {}

  static void run(Path scratch) throws Exception {
    Path json = Path.of("examples/AM0107-made-up.json");
    Path out = scratch.resolve("out.xlsx");
    Map<String, Program> runs = new LinkedHashMap<>();
    runs.put("java -version", Program.of("java", "-version"));
    runs.put("JSON to JSON", Program.cdmcalc(256, "run", json, "--json"));
    runs.put("workbook to workbook", Program.cdmcalc(256, "run", EXAMPLE, "-o", out));
    runs.put("JSON to JSON, by java -jar alone", jar("run", json, "--json"));
    runs.put("workbook to workbook, by java -jar alone", jar("run", EXAMPLE, "-o", out));
    double[] seconds =
        Timing.inTurn(
            2,
            ROUNDS,
            runs.values().stream()
                .<Timing.Work>map(program -> program::run)
                .toArray(Timing.Work[]::new));
    List<String> names = List.copyOf(runs.keySet());
    IntStream.range(0, seconds.length)
        .forEach(at -> Timing.print(names.get(at), seconds[at], seconds[0]));
  }

  private static Program jar(Object... arguments) {
    return Program.of(
        Stream.concat(Stream.of("java", "-jar", "target/cdmcalc.jar"), Stream.of(arguments))
            .toArray());
  }
}
