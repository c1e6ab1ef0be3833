package org.cdmcalc.analysis.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;

/** Builds trees of steps. It works each value out once, and later refers back to that. */
public final class Explainer {
  private final Evaluation evaluation;
  private final TreeLimits limits;
  private final Set<VariableRow> worked = new HashSet<>();

  /** The project need not be complete: what is lacking shows as a step with no value. */
  public Explainer(Evaluation evaluation, TreeLimits limits) {
    this.evaluation = evaluation;
    this.limits = limits;
  }

  public Step explain(Variable variable, int row) {
    worked.remove(new VariableRow(variable, row));
    return step(new VariableRow(variable, row), 0);
  }

  private Step step(VariableRow variableRow, int depth) {
    Variable variable = variableRow.variable();
    Origin origin = Origin.of(evaluation.project(), variable, variableRow.row());
    Step.Fold fold = Step.Fold.NONE;
    Working working = null;
    List<Step> steps = new ArrayList<>();
    if (!origin.isGiven() && variable.formula().isPresent()) {
      if (worked.contains(variableRow)) {
        fold = Step.Fold.REPEAT;
      } else if (depth >= limits.depth()) {
        fold = Step.Fold.DEPTH;
      } else {
        worked.add(variableRow);
        working = Working.of(evaluation, variable, variableRow.row(), limits);
        working.read().forEach(read -> steps.add(step(read, depth + 1)));
      }
    }
    return new Step(
        variable,
        variableRow.row(),
        evaluation.project().rows(variable.table()).label(variableRow.row()),
        Quantity.of(evaluation, variable, variableRow.row()),
        origin,
        fold,
        working,
        List.copyOf(steps));
  }
}
