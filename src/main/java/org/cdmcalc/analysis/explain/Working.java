package org.cdmcalc.analysis.explain;

import java.util.List;
import java.util.Map;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;

/**
 * How one formula came out in one row.
 *
 * @param withValues the branch that was taken, with values in the place of symbols. It is only for
 *     printing
 * @param decisions which branch or minimum won, and what was looked up, in sentences
 * @param conditions the condition that a decision is about, for those that are about one
 * @param tables the rows behind each sum, count or extreme
 * @param read the values that it read, in order, with those of the rows that are followed
 */
public record Working(
    Term withValues,
    List<String> decisions,
    Map<String, Term> conditions,
    List<RowTable> tables,
    List<VariableRow> read) {
  /** The variable must have a formula or a default. */
  public static Working of(Evaluation evaluation, Variable variable, int row, TreeLimits limits) {
    return new Tracer(evaluation, variable.table(), row, limits).work(variable);
  }
}
