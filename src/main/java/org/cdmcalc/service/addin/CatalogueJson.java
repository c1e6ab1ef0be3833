package org.cdmcalc.service.addin;

import java.util.Comparator;
import java.util.List;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.CatalogueFile;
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

  private static final int PAGE_LETTERS = 72;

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
        .withEach(
            "equations", function.variablesIn(methodology), one -> equation(one, PANE_LETTERS))
        .text();
  }

  /**
   * Each methodology and tool once, with its versions, oldest first. Nothing is linked for this.
   */
  public static String documents(Catalogue catalogue) {
    List<String> ids =
        catalogue.documents().stream().map(file -> file.header().id()).distinct().toList();
    return new JsonObject()
        .withEach("documents", ids, id -> versions(catalogue.versions(id)))
        .text();
  }

  /** All of a document's equations, and those that it uses of its tools. */
  public static String equations(Methodology methodology) {
    List<Variable> computed =
        methodology.variables().stream()
            .filter(variable -> variable.formula().isPresent() && methodology.uses(variable))
            .sorted(
                Comparator.comparing(variable -> !variable.origin().id().equals(methodology.id())))
            .toList();
    return new JsonObject()
        .with("id", methodology.id())
        .with("version", methodology.version())
        .withEach(
            "equations",
            computed,
            variable ->
                equation(variable, PAGE_LETTERS)
                    .with(
                        "document",
                        variable.origin().isLibrary()
                            ? methodology.label()
                            : variable.origin().label())
                    .with("role", role(variable, methodology)))
        .text();
  }

  private static String role(Variable variable, Methodology methodology) {
    if (methodology.results().contains(variable)) {
      return "result";
    }
    return variable.role() == Variable.Role.INPUT ? "default" : variable.role().keyword();
  }

  private static JsonObject versions(List<CatalogueFile> files) {
    Header newest = files.get(files.size() - 1).header();
    return new JsonObject()
        .with("id", newest.id())
        .with("title", newest.title())
        .withEach("versions", files, file -> file.header().version());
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

  private static JsonObject equation(Variable variable, int letters) {
    List<Variable> reads = variable.formula().stream().flatMap(Term::variables).distinct().toList();
    return symbol(variable)
        .with("citation", variable.citation())
        .with("text", TermText.of(variable))
        .with("mathml", MathMl.of(Wrapping.fit(Typesetter.of(variable), letters)))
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
