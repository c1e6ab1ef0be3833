package org.cdmcalc.jobs.functions;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;

/** Finds the variable that a name in a cell means. Where two would do, it asks and never picks. */
final class Symbols {
  private Symbols() {}

  /** Whether it is neither yearly nor a parameter. */
  static boolean isOfRows(Variable variable) {
    return variable.table().hasNamedRows();
  }

  /** Those called {@code symbol} or {@code table.symbol}. Case counts only where it must. */
  static List<Variable> named(Methodology methodology, String name) {
    List<Variable> exact = methodology.find(name);
    List<Variable> found =
        !exact.isEmpty()
            ? exact
            : methodology.variables().stream()
                .filter(
                    variable ->
                        name.equalsIgnoreCase(variable.symbol())
                            || name.equalsIgnoreCase(variable.qualified()))
                .toList();
    List<Variable> used = found.stream().filter(methodology::uses).toList();
    return used.isEmpty() ? found : used;
  }

  static List<Variable> require(Methodology methodology, String name) {
    List<Variable> found = named(methodology, name);
    if (found.isEmpty()) {
      throw methodology.noSuchSymbol(name);
    }
    return found;
  }

  /** The input that a what-if means: as in a formula, the nearest to the figure asked for. */
  static Variable input(Methodology methodology, String name, Table from) {
    List<Variable> found = require(methodology, name);
    Variable variable =
        only(
            found,
            List.of(
                candidate -> candidate.table() == from,
                candidate -> from.ancestors().contains(candidate.table()),
                candidate -> !isOfRows(candidate)));
    if (variable.role() == Variable.Role.KEY || variable.role().isCondition()) {
      throw new BadInputException("", name + " is no input, and cannot be given in a what-if.");
    }
    return variable;
  }

  /** The one candidate that passes the first test that any passes. */
  static Variable only(List<Variable> candidates, List<Predicate<Variable>> preferences) {
    List<Variable> best =
        preferences.stream()
            .map(preference -> candidates.stream().filter(preference).toList())
            .filter(passed -> !passed.isEmpty())
            .findFirst()
            .orElse(candidates);
    if (best.size() > 1) {
      throw new BadInputException(
          "",
          best.get(0).symbol()
              + " could mean "
              + best.stream().map(Variable::qualified).collect(Collectors.joining(" or "))
              + ". Write one of these, in a what-if or in "
              + General.CDM_EVAL
              + ".");
    }
    return best.get(0);
  }
}
