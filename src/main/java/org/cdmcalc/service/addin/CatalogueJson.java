package org.cdmcalc.service.addin;

import java.util.List;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.jobs.functions.FormulaFunction;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.jobs.functions.Signature;
import org.cdmcalc.render.math.MathMl;
import org.cdmcalc.render.math.Wrapping;
import org.cdmcalc.render.text.JsonObject;

/** The catalogue and its functions as JSON. docs/service.md describes it. */
public final class CatalogueJson {
  /** About how many letters of an equation fit across a task pane. */
  private static final int PANE_LETTERS = 38;

  private CatalogueJson() {}

  public static String of(Functions functions) {
    return new JsonObject()
        .withEach(
            "methodologies", functions.catalogue().documents(), file -> document(file.header()))
        .with("input_sheets", functions.inputSheets())
        .withEach("functions", functions.signatures(), function -> listed(functions, function))
        .text();
  }

  /** A function's equations: one for each table that has its symbol, in the version named. */
  public static String of(FormulaFunction function, Methodology methodology) {
    return signature(function.signature())
        .with("methodology", methodology.id())
        .with("version", methodology.version())
        .withEach("equations", function.variablesIn(methodology), CatalogueJson::equation)
        .text();
  }

  private static JsonObject document(Header header) {
    return new JsonObject()
        .with("id", header.id())
        .with("version", header.version())
        .with("kind", header.kind())
        .with("title", header.title());
  }

  private static JsonObject listed(Functions functions, Signature function) {
    JsonObject json = signature(function);
    FormulaFunction formula = functions.formula(function.name()).orElse(null);
    return formula == null
        ? json
        : json.with("methodology", formula.methodology().id())
            .with("symbol", formula.variable().symbol());
  }

  private static JsonObject signature(Signature function) {
    return new JsonObject()
        .with("name", function.name())
        .with("description", function.description())
        .withEach("parameters", function.parameters(), Signature.Parameter::name)
        .with("reads_project", function.readsProject());
  }

  private static JsonObject equation(Variable variable) {
    List<Variable> reads = variable.formula().stream().flatMap(Term::variables).distinct().toList();
    return symbol(variable)
        .with("citation", variable.citation())
        .with("text", TermText.of(variable))
        .with("mathml", MathMl.of(Wrapping.fit(Typesetter.of(variable), PANE_LETTERS)))
        .with("notes", variable.notes())
        .withEach("reads", reads, CatalogueJson::symbol);
  }

  private static JsonObject symbol(Variable variable) {
    return new JsonObject()
        .with("symbol", variable.symbol())
        .with("table", variable.table().name())
        .with("unit", variable.type().unitLabel())
        .with("description", variable.description());
  }
}
