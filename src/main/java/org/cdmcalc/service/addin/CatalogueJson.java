package org.cdmcalc.service.addin;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.jobs.functions.FormulaFunction;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.jobs.functions.Signature;
import org.cdmcalc.render.math.MathMl;
import org.cdmcalc.render.math.Wrapping;
import org.cdmcalc.render.text.Json;

/** The catalogue and its functions as JSON. docs/service.md describes it. */
public final class CatalogueJson {
  /** About how many letters of an equation fit across a task pane. */
  private static final int PANE_LETTERS = 38;

  private CatalogueJson() {}

  public static String of(Functions functions) {
    return Json.text(
        json -> {
          json.writeStartObject();
          json.writeArrayFieldStart("methodologies");
          for (CatalogueFile file : functions.catalogue().documents()) {
            json.writeStartObject();
            json.writeStringField("id", file.header().id());
            json.writeStringField("version", file.header().version());
            json.writeStringField("kind", file.header().kind());
            json.writeStringField("title", file.header().title());
            json.writeEndObject();
          }
          json.writeEndArray();
          strings(json, "input_sheets", functions.inputSheets());
          json.writeArrayFieldStart("functions");
          for (Signature function : functions.signatures()) {
            json.writeStartObject();
            signature(json, function);
            Optional<FormulaFunction> formula = functions.formula(function.name());
            if (formula.isPresent()) {
              json.writeStringField("methodology", formula.get().methodology().id());
              json.writeStringField("symbol", formula.get().variable().symbol());
            }
            json.writeEndObject();
          }
          json.writeEndArray();
          json.writeEndObject();
        });
  }

  /** A function's equations: one for each table that has its symbol, in the version named. */
  public static String of(FormulaFunction function, Methodology methodology) {
    return Json.text(
        json -> {
          json.writeStartObject();
          signature(json, function.signature());
          json.writeStringField("methodology", methodology.id());
          json.writeStringField("version", methodology.version());
          json.writeArrayFieldStart("equations");
          for (Variable variable : function.variablesIn(methodology)) {
            equation(json, variable);
          }
          json.writeEndArray();
          json.writeEndObject();
        });
  }

  private static void signature(JsonGenerator json, Signature function) throws IOException {
    json.writeStringField("name", function.name());
    json.writeStringField("description", function.description());
    strings(
        json, "parameters", function.parameters().stream().map(Signature.Parameter::name).toList());
    json.writeBooleanField("reads_project", function.readsProject());
  }

  private static void equation(JsonGenerator json, Variable variable) throws IOException {
    json.writeStartObject();
    symbol(json, variable);
    json.writeStringField("citation", variable.citation());
    json.writeStringField("text", TermText.of(variable));
    json.writeStringField("mathml", MathMl.of(Wrapping.fit(Typesetter.of(variable), PANE_LETTERS)));
    strings(json, "notes", variable.notes());
    json.writeArrayFieldStart("reads");
    for (Variable read : variable.formula().stream().flatMap(Term::variables).distinct().toList()) {
      json.writeStartObject();
      symbol(json, read);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void symbol(JsonGenerator json, Variable variable) throws IOException {
    json.writeStringField("symbol", variable.symbol());
    json.writeStringField("table", variable.table().name());
    json.writeStringField("unit", variable.type().unitLabel());
    json.writeStringField("description", variable.description());
  }

  private static void strings(JsonGenerator json, String name, List<String> values)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }
}
