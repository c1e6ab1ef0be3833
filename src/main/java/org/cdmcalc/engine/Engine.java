package org.cdmcalc.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;

/** Runs a project: its results first, then its checks, then its warnings and requirements. */
public final class Engine {
  private Engine() {}

  /** Throws {@link BadInputException}, with every fault, if the project cannot be computed. */
  public static Result run(Project project) {
    Methodology methodology = project.methodology();
    var evaluation = new Evaluation(project);
    List<Fault> faults = new ArrayList<>(project.faults());
    List<Cause> causes = new ArrayList<>();
    for (Variable result : methodology.results()) {
      Rows rows = project.rows(result.table());
      if (rows.size() == 0 && rows.isComplete()) {
        faults.add(
            new Fault(
                rows.place(),
                "The table " + result.table() + " has no rows, so there is nothing to compute."));
      }
      for (int row = 0; row < rows.size(); row++) {
        evaluation.cause(result, row).ifPresent(causes::add);
      }
    }
    faults.addAll(new MissingInputs(project).faults(causes));
    // A figure that is only reported must not leave traces, such as defaults, unless it can be had.
    var trial = new Evaluation(project);
    for (Variable report : methodology.reports()) {
      for (int row = 0; row < project.rows(report.table()).size(); row++) {
        if (!Double.isNaN(trial.number(report, row))) {
          evaluation.number(report, row);
        }
      }
    }
    ProjectPeriod.evaluateResults(evaluation);
    List<Verdict> checks = checks(evaluation);
    List<BitSet> evaluated = evaluation.evaluated();
    for (Verdict unmet :
        verdicts(evaluation, Variable.Role.REQUIREMENT, outcome -> outcome == Outcome.FAIL)) {
      faults.add(refusal(project, unmet));
    }
    if (!faults.isEmpty() || !causes.isEmpty()) {
      throw new BadInputException(faults);
    }
    // Guards come after the rest, so that what only they read is no default of the result.
    checks.addAll(0, failedGuards(evaluation, Variable.Role.CHECK));
    return new Result(evaluation, evaluated, checks, unmetWarnings(evaluation));
  }

  /** Whether a project that {@link #run} refuses has only blanks, and no value that is wrong. */
  public static boolean lacksOnlyInputs(Project project) {
    var evaluation = new Evaluation(project);
    List<Cause> causes = new ArrayList<>();
    for (Variable result : project.methodology().results()) {
      for (int row = 0; row < project.rows(result.table()).size(); row++) {
        evaluation.cause(result, row).ifPresent(causes::add);
      }
    }
    return project.isUsable()
        && new MissingInputs(project).areAbsent(causes)
        && verdicts(evaluation, Variable.Role.REQUIREMENT, outcome -> outcome == Outcome.FAIL)
            .isEmpty();
  }

  static List<Verdict> unmetWarnings(Evaluation evaluation) {
    List<Verdict> warnings = failedGuards(evaluation, Variable.Role.WARNING);
    warnings.addAll(
        verdicts(evaluation, Variable.Role.WARNING, outcome -> outcome == Outcome.FAIL));
    return warnings;
  }

  /** The checks that apply, other than guards. */
  static List<Verdict> checks(Evaluation evaluation) {
    return verdicts(evaluation, Variable.Role.CHECK, outcome -> outcome != Outcome.NOT_APPLICABLE);
  }

  /** A guard is listed only where it fails. */
  static List<Verdict> failedGuards(Evaluation evaluation, Variable.Role role) {
    List<Verdict> failed = new ArrayList<>();
    for (Variable condition : evaluation.project().methodology().conditions()) {
      if (condition.isGuard() && condition.role() == role) {
        failed.addAll(Verdict.ofGuard(evaluation, condition));
      }
    }
    return failed;
  }

  private static List<Verdict> verdicts(
      Evaluation evaluation, Variable.Role role, Predicate<Outcome> wanted) {
    List<Verdict> verdicts = new ArrayList<>();
    for (Variable condition : evaluation.project().methodology().conditions()) {
      int size =
          condition.role() == role && !condition.isGuard()
              ? evaluation.project().rows(condition.table()).size()
              : 0;
      for (int row = 0; row < size; row++) {
        if (wanted.test(Outcome.of((String) evaluation.value(condition, row)))) {
          verdicts.add(Verdict.of(evaluation, condition, row));
        }
      }
    }
    return verdicts;
  }

  /** Points at the first value of the row that the requirement reads and the user gave. */
  private static Fault refusal(Project project, Verdict unmet) {
    Variable condition = unmet.condition();
    Rows rows = project.rows(condition.table());
    Variable culprit =
        condition
            .condition()
            .orElseThrow()
            .variables()
            .filter(
                variable ->
                    variable.table() == condition.table()
                        && variable.role() != Variable.Role.KEY
                        && rows.isGiven(variable, unmet.row()))
            .findFirst()
            .orElse(condition);
    return new Fault(
        rows.place(culprit, unmet.row()),
        (condition.table().isParameters() ? "" : "For " + rows.label(unmet.row()) + ": ")
            + unmet.message());
  }
}
