package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Usage;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;

/**
 * Finds a methodology's {@link PeriodFigure}s, as far as a user's own files leave them standing.
 */
record PeriodLinker(Assembly assembly, Schema schema) {
  private static final Set<String> LIBRARIES = Set.of("years", "credits");

  /** What claimable works out a second time. */
  private static final Set<String> CREDIT_RULE = Set.of("ER_net", "deficit", "credits");

  /**
   * Checks every formula. A user's file that is older than the period's entries may have removed or
   * changed what they read. They are then dropped, unless anything else needs them.
   */
  void defineAll(List<Fault> faults) {
    Map<Variable, List<Fault>> broken = new HashMap<>();
    for (Variable variable : schema.variables()) {
      List<Fault> found = new ArrayList<>();
      Faults.collect(found, () -> new Checker(schema, variable.table()).define(variable));
      if (!found.isEmpty() && canBeDropped(variable)) {
        broken.put(variable, found);
      } else {
        faults.addAll(found);
      }
    }
    Set<Variable> lost = new HashSet<>(broken.keySet());
    for (int known = 0; known < lost.size(); ) {
      known = lost.size();
      schema.variables().stream()
          .filter(
              reader -> reader.formula().stream().flatMap(Term::variables).anyMatch(lost::contains))
          .forEach(lost::add);
    }
    if (lost.stream().allMatch(this::canBeDropped)) {
      schema.drop(lost);
    } else {
      schema.variables().forEach(each -> faults.addAll(broken.getOrDefault(each, List.of())));
    }
  }

  /** Adds the figures to {@code usage}, which must already have the results and the conditions. */
  Map<PeriodFigure, Variable> link(List<Variable> results, Usage usage, List<Fault> faults) {
    for (Variable variable : schema.variables()) {
      if (usage.includes(variable)
          && variable.formula().filter(Builtin.CREDITABLE::isCalledIn).isPresent()) {
        faults.add(
            variable
                .definition()
                .symbol()
                .fault("creditable() reads the checks, so no result or condition can rest on it."));
      }
    }
    boolean hasTotals = results.stream().anyMatch(one -> one.table().isYears() && one.addsUp());
    Map<PeriodFigure, Variable> figures = new EnumMap<>(PeriodFigure.class);
    for (PeriodFigure figure : PeriodFigure.values()) {
      if (hasTotals || !figure.isOfDates()) {
        declared(assembly.builtInName(figure.symbol()))
            .filter(found -> figure != PeriodFigure.CLAIMABLE || followsCreditRule(found))
            .ifPresent(found -> figures.put(figure, found));
      }
    }
    figures.values().forEach(usage::add);
    return figures;
  }

  /** Ours would say nothing about the credits of a user's own rule. */
  private boolean followsCreditRule(Variable claimable) {
    return !isOfLibrary(claimable.origin())
        || claimable.table().variables().stream()
            .filter(variable -> CREDIT_RULE.contains(variable.symbol()))
            .allMatch(variable -> isOfLibrary(variable.origin()));
  }

  /** What one of the libraries declares by this name, or what a user has replaced that with. */
  private Optional<Variable> declared(String symbol) {
    boolean inLibrary =
        assembly.statements().stream()
            .anyMatch(
                placed ->
                    placed.statement() instanceof Statement.Definition entry
                        && entry.name().equals(symbol)
                        && isOfLibrary(placed.origin()));
    return schema.variables().stream()
        .filter(variable -> variable.table().isYears() || variable.table().isParameters())
        .filter(variable -> inLibrary && variable.symbol().equals(symbol))
        .findFirst();
  }

  private boolean canBeDropped(Variable variable) {
    return isOfLibrary(variable.origin())
        && assembly.isOursAmongTheirs(variable.definition().symbol().source())
        && assembly.addedNames().all().contains(variable.symbol());
  }

  private static boolean isOfLibrary(Header origin) {
    return origin.isLibrary() && LIBRARIES.contains(origin.id());
  }
}
