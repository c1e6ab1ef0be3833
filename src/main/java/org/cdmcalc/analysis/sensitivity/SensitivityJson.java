package org.cdmcalc.analysis.sensitivity;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.text.JsonObject;

/** A sensitivity analysis as JSON. docs/scripts.md describes it. */
public final class SensitivityJson {
  private SensitivityJson() {}

  public static String of(Sensitivity study) {
    JsonObject json =
        new JsonObject()
            .with("methodology", study.result().methodology().id())
            .with("version", study.result().methodology().version())
            .with("result", study.figure().name())
            .with("unit", study.figure().unit())
            .with("value", study.figure().value())
            .withEach("ranking", study.swings(), SensitivityJson::swing)
            .withEach("break_even", study.breakEvens(), found -> breakEven(study, found));
    MonteCarlo run = study.monteCarlo();
    if (run != null) {
      json.with("monte_carlo", monteCarlo(study, run));
    }
    return json.with("notes", study.notes()).text();
  }

  private static JsonObject swing(Swing swing) {
    return new JsonObject()
        .with("input", swing.input().name())
        .with("low", swing.spread().low())
        .with("high", swing.spread().high())
        .with("relative", swing.spread().relative())
        .with("limited", swing.held())
        .with("at_low", swing.atLow())
        .with("at_high", swing.atHigh())
        .with("swing", swing.width());
  }

  private static JsonObject breakEven(Sensitivity study, BreakEven found) {
    BreakEven.Point point = found.point();
    JsonObject json =
        new JsonObject()
            .with("input", found.input().name())
            .with("unit", found.input().unit())
            .with("target", found.target())
            .with("found", point != null);
    if (point == null) {
      return json;
    }
    Rows rows = study.result().project().rows(found.input().variable().table());
    List<JsonObject> values = new ArrayList<>();
    for (int index = 0; index < point.values().size(); index++) {
      String row = rows.label(found.input().rows().get(index));
      values.add(new JsonObject().with("row", row).with("value", point.values().get(index)));
    }
    return json.with("change", point.change())
        .with("reached", point.reached())
        .with("values", values);
  }

  private static JsonObject monteCarlo(Sensitivity study, MonteCarlo run) {
    JsonObject json =
        new JsonObject()
            .with("seed", run.seed())
            .with("draws", run.draws())
            .with("draws_without_value", run.valueless());
    MonteCarlo.Interval interval = run.interval();
    if (interval != null) {
      json.with("lower", interval.lower())
          .with("median", interval.median())
          .with("upper", interval.upper())
          .with("mean", interval.mean())
          .with("standard_deviation", interval.deviation());
    } else if (!study.figure().isNumber()) {
      json.with("unchanged", run.unchanged());
    }
    return json.withEach("contributors", run.contributors(), SensitivityJson::contributor);
  }

  private static JsonObject contributor(MonteCarlo.Contributor contributor) {
    return new JsonObject()
        .with("input", contributor.name())
        .with("interval", contributor.interval())
        .with("share", contributor.share());
  }
}
