package org.cdmcalc.analysis.sensitivity;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.text.Json;
import org.cdmcalc.render.text.JsonFields;

/** A sensitivity analysis as JSON. docs/sensitivity.md describes it. */
public final class SensitivityJson {
  private final Sensitivity study;
  private final JsonGenerator json;

  private SensitivityJson(Sensitivity study, JsonGenerator json) {
    this.study = study;
    this.json = json;
  }

  public static String of(Sensitivity study) {
    return Json.text(json -> new SensitivityJson(study, json).write());
  }

  private void write() throws IOException {
    json.writeStartObject();
    JsonFields.value(json, "methodology", study.result().methodology().id());
    JsonFields.value(json, "version", study.result().methodology().version());
    JsonFields.value(json, "result", study.figure().name());
    JsonFields.value(json, "unit", study.figure().unit());
    JsonFields.value(json, "value", study.figure().value());
    json.writeArrayFieldStart("ranking");
    for (Swing swing : study.swings()) {
      swing(swing);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("break_even");
    for (BreakEven found : study.breakEvens()) {
      breakEven(found);
    }
    json.writeEndArray();
    MonteCarlo run = study.monteCarlo();
    if (run != null) {
      monteCarlo(run);
    }
    json.writeArrayFieldStart("notes");
    for (String note : study.notes()) {
      json.writeString(note);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void swing(Swing swing) throws IOException {
    json.writeStartObject();
    JsonFields.value(json, "input", swing.input().name());
    JsonFields.value(json, "low", swing.spread().low());
    JsonFields.value(json, "high", swing.spread().high());
    JsonFields.value(json, "relative", swing.spread().relative());
    JsonFields.value(json, "limited", swing.held());
    JsonFields.value(json, "at_low", swing.atLow());
    JsonFields.value(json, "at_high", swing.atHigh());
    JsonFields.value(json, "swing", swing.width());
    json.writeEndObject();
  }

  private void breakEven(BreakEven found) throws IOException {
    BreakEven.Point point = found.point();
    json.writeStartObject();
    JsonFields.value(json, "input", found.input().name());
    JsonFields.value(json, "unit", found.input().unit());
    JsonFields.value(json, "target", found.target());
    JsonFields.value(json, "found", point != null);
    if (point != null) {
      JsonFields.value(json, "change", point.change());
      JsonFields.value(json, "reached", point.reached());
      Rows rows = study.result().project().rows(found.input().variable().table());
      json.writeArrayFieldStart("values");
      for (int index = 0; index < point.values().size(); index++) {
        json.writeStartObject();
        JsonFields.value(json, "row", rows.label(found.input().rows().get(index)));
        JsonFields.value(json, "value", point.values().get(index));
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void monteCarlo(MonteCarlo run) throws IOException {
    json.writeObjectFieldStart("monte_carlo");
    json.writeNumberField("seed", run.seed());
    json.writeNumberField("draws", run.draws());
    json.writeNumberField("draws_without_value", run.valueless());
    MonteCarlo.Interval interval = run.interval();
    if (interval != null) {
      JsonFields.value(json, "lower", interval.lower());
      JsonFields.value(json, "median", interval.median());
      JsonFields.value(json, "upper", interval.upper());
      JsonFields.value(json, "mean", interval.mean());
      JsonFields.value(json, "standard_deviation", interval.deviation());
    } else if (!study.figure().isNumber()) {
      JsonFields.value(json, "unchanged", run.unchanged());
    }
    json.writeArrayFieldStart("contributors");
    for (MonteCarlo.Contributor contributor : run.contributors()) {
      json.writeStartObject();
      JsonFields.value(json, "input", contributor.name());
      JsonFields.value(json, "interval", contributor.interval());
      JsonFields.value(json, "share", contributor.share());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }
}
