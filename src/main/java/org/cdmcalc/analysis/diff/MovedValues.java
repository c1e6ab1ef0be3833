package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.cdmcalc.catalogue.Dependencies;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Numbers;

/**
 * Picks, of all the values that one step moves, the few that tell its story: the changed symbol,
 * the last decision that falls otherwise, what the tools give, and the results.
 */
final class MovedValues {
  private final List<Variable> upwards;
  private final Set<Variable> results = new HashSet<>();
  private final UnaryOperator<Variable> evaluatedAs;

  /** The function gives each of the side's variables as the evaluations know it. */
  MovedValues(Edition side, Dependencies dependencies, UnaryOperator<Variable> evaluatedAs) {
    this.evaluatedAs = evaluatedAs;
    upwards = new ArrayList<>(dependencies.fromTheResultsDown());
    Collections.reverse(upwards);
    results.addAll(side.methodology().results());
    results.addAll(side.toolFigures());
  }

  /** Each evaluation has worked out the priced figure and no more, so no idle branch shows. */
  List<Pricing.Move> between(Evaluation before, Evaluation after, Variable changed) {
    Map<Variable, Pricing.Move> moves = new LinkedHashMap<>();
    Variable decision = null;
    for (Variable variable : upwards) {
      boolean shown = variable == changed || results.contains(variable);
      List<Pricing.Line> rows =
          shown || !variable.type().isNumber()
              ? rows(before, after, evaluatedAs.apply(variable))
              : List.of();
      if (rows.isEmpty()) {
        continue;
      }
      moves.put(variable, new Pricing.Move(variable.symbol(), variable.description(), rows));
      if (!shown) {
        moves.remove(decision);
        decision = variable;
      }
    }
    return List.copyOf(moves.values());
  }

  private static List<Pricing.Line> rows(Evaluation before, Evaluation after, Variable variable) {
    Rows rows = after.project().rows(variable.table());
    List<Pricing.Line> lines = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      if (before.isEvaluated(variable, row) && after.isEvaluated(variable, row)) {
        Object was = before.value(variable, row);
        Object is = after.value(variable, row);
        if (was instanceof Double first && is instanceof Double second
            ? Numbers.compare(first, second) != 0
            : !Objects.equals(was, is)) {
          String unit = variable.type().unit().toString();
          lines.add(new Pricing.Line(variable.symbol(), rows.label(row), was, is, unit));
        }
      }
    }
    return lines;
  }
}
