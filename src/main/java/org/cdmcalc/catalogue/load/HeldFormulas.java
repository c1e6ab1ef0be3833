package org.cdmcalc.catalogue.load;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Source;

/**
 * A methodology in which some formulas can be held at other values. Each gets a hidden input that
 * stands in for it. Giving the variable itself would not do, since other formulas can ask whether
 * it was given.
 */
public final class HeldFormulas {
  private static final String STAND_IN = "cdmcalc_held_";

  private final Methodology methodology;
  private final Map<String, Term> formulas = new HashMap<>();
  private final Map<String, Variable> standIns = new HashMap<>();

  /** The variables are those of the file as the catalogue loads it, and each has a formula. */
  public HeldFormulas(Catalogue catalogue, CatalogueFile file, Collection<Variable> variables) {
    var text = new StringBuilder(file.source().text());
    for (Variable variable : variables) {
      String index = variable.label().substring(variable.symbol().length());
      text.append("\ninput " + STAND_IN + variable.id() + index + " : number \"A held value\"\n");
    }
    var source = new Source(file.source().name(), text.toString());
    methodology =
        Linker.link(
            catalogue, new CatalogueFile(file.header(), source, file.tables(), file.builtIn()));
    for (Variable variable : variables) {
      Variable own = own(variable);
      Variable standIn = own.table().variable(STAND_IN + variable.id()).orElseThrow();
      Term formula = own.formula().orElseThrow();
      formulas.put(variable.label(), formula);
      standIns.put(variable.label(), standIn);
      var held = new Term.Ref(standIn, false);
      own.define(new Term.If(new Term.Given(held), held, formula));
    }
  }

  public Methodology methodology() {
    return methodology;
  }

  /** This methodology's copy of a variable. */
  public Variable own(Variable variable) {
    return methodology
        .table(variable.table().name())
        .flatMap(table -> table.variable(variable.symbol()))
        .orElseThrow();
  }

  /** The input whose value, where it has one, the variable takes. */
  public Variable standIn(Variable variable) {
    return Objects.requireNonNull(standIns.get(variable.label()));
  }

  /** The variable's own formula, in this methodology's terms. */
  public Term formula(Variable variable) {
    return Objects.requireNonNull(formulas.get(variable.label()));
  }
}
