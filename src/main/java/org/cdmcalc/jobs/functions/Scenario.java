package org.cdmcalc.jobs.functions;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Cell;

/**
 * One set of inputs: a project, and the values that what-ifs put in the place of its own. Calls
 * with equal scenarios share one evaluation, however their what-ifs were spelt.
 *
 * @param changes by variable and row, in declared units
 */
record Scenario(Base base, Map<Variable, Map<Integer, Object>> changes) {
  /** What a scenario starts from. Equal ones are the same object. */
  interface Base {
    Project project();

    /** Throws, or returns false if this value is to be passed over. */
    boolean admits(WhatIfArgument whatIf, Variable variable, Cell value);

    /** Whether a requirement that fails is a reason to give no figure. */
    boolean isBoundBy(Variable requirement, Set<Variable> changed);

    /** The faults as the caller should read them. */
    BadInputException reworded(BadInputException faults);
  }

  Project project() {
    Project project = base.project();
    for (Map.Entry<Variable, Map<Integer, Object>> change : changes.entrySet()) {
      Variable variable = change.getKey();
      Rows rows = project.rows(variable.table());
      project =
          project.with(
              variable,
              row ->
                  change.getValue().containsKey(row)
                      ? change.getValue().get(row)
                      : rows.given(variable, row));
    }
    return project;
  }

  /** Starts the evaluation, unless a run would refuse these inputs for a requirement. */
  Evaluation evaluate() {
    Project project = project();
    var evaluation = new Evaluation(project);
    List<Variable> unmet =
        project.methodology().conditions().stream()
            .filter(condition -> condition.role() == Variable.Role.REQUIREMENT)
            .filter(
                requirement ->
                    IntStream.range(0, project.rows(requirement.table()).size())
                        .anyMatch(
                            row -> Outcome.FAIL.label().equals(evaluation.value(requirement, row))))
            .filter(requirement -> base.isBoundBy(requirement, changes.keySet()))
            .toList();
    if (unmet.isEmpty()) {
      return evaluation;
    }
    try {
      Engine.run(project);
    } catch (BadInputException e) {
      // The run has the words and the place, among faults that this figure may not depend on.
      List<Fault> own =
          e.faults().stream()
              .filter(
                  fault ->
                      unmet.stream().map(Variable::description).anyMatch(fault.message()::contains))
              .toList();
      throw own.isEmpty() ? e : new BadInputException(own);
    }
    throw new IllegalStateException("A run accepted what fails " + unmet);
  }
}
