package org.cdmcalc.bench;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.cdmcalc.analysis.sensitivity.Request;
import org.cdmcalc.analysis.sensitivity.Sensitivity;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Draft;

/**
 * Times a whole sensitivity analysis with 10,000 draws, beside as many evaluations of the same
 * project from nothing. The first line includes the JVM's warming up, as a user's run does.
 */
final class MonteCarloBenchmark {
  private static final double LIMIT_SECONDS = 2;

  private record Time(double wall, double cpu) {}

  private MonteCarloBenchmark() {}

  static void run() {
    Result result = Engine.run(Intake.open(Draft.CATALOGUE, Path.of("examples/AM0107-made-up")));
    List<String> some =
        List.of("EG_PJ=0.5%", "HG_PJ=3%", "FC=1.5%", "fuels.NCV=1%", "eta_BL_COGEN=0.84..0.9");
    Time usual = time(() -> study(result, some));
    List<String> all =
        study(result, List.of()).swings().stream()
            .map(swing -> swing.input().name() + "=5%")
            .toList();
    Time every = time(() -> study(result, all));
    Time warm = time(() -> study(result, some));
    Time afresh = time(() -> evaluateAfresh(result));
    System.out.printf(
        "%-52s %8s %8s %12s%n", Request.DRAWS + " draws", "wall s", "CPU s", "CPU / peer's");
    print("five stated uncertainties and the IPCC's, cold", usual, afresh);
    print("the same, warm", warm, afresh);
    print("all " + all.size() + " inputs uncertain", every, afresh);
    print("peer: a new Evaluation for each draw", afresh, afresh);
    System.out.println(
        Math.max(usual.wall, every.wall) < LIMIT_SECONDS ? "Under 2 s." : "OVER 2 s.");
  }

  private static Sensitivity study(Result result, List<String> uncertainties) {
    return Sensitivity.of(
        result,
        new Request(
            "",
            Request.RANGE,
            List.of(),
            List.of(),
            "",
            uncertainties,
            Request.DRAWS,
            Request.SEED));
  }

  private static void evaluateAfresh(Result result) {
    Variable reductions = result.methodology().find("ER").get(0);
    for (int draw = 0; draw < Request.DRAWS; draw++) {
      var evaluation = new Evaluation(result.project());
      for (int row = 0; row < result.project().rows(reductions.table()).size(); row++) {
        Objects.requireNonNull(evaluation.value(reductions, row));
      }
    }
  }

  private static Time time(Runnable work) {
    var threads = ManagementFactory.getThreadMXBean();
    long wall = System.nanoTime();
    long cpu = threads.getCurrentThreadCpuTime();
    work.run();
    return new Time(
        (System.nanoTime() - wall) / 1e9, (threads.getCurrentThreadCpuTime() - cpu) / 1e9);
  }

  private static void print(String what, Time time, Time peer) {
    System.out.printf(
        Locale.ROOT, "%-52s %8.2f %8.2f %12.2f%n", what, time.wall, time.cpu, time.cpu / peer.cpu);
  }
}
