package org.cdmcalc.analysis.report.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.VariableRow;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;

/** Follows the results down the branches that were taken, and sorts the formulas that it meets. */
public final class UsedEquations {
  /**
   * One equation.
   *
   * @param forms the rows in which it was needed, under the form that it takes there
   */
  public record Equation(Variable variable, Map<Term, SortedSet<Integer>> forms) {}

  private final Result result;
  private final Evaluation evaluation;
  private final Set<VariableRow> seen = new HashSet<>();
  private final Map<Variable, Equation> equations = new HashMap<>();
  private final Map<Variable, List<Equation>> byResult = new LinkedHashMap<>();
  private final List<Equation> others = new ArrayList<>();
  private final Map<Variable, String> constants = new HashMap<>();

  public UsedEquations(Result result, Evaluation evaluation) {
    this.result = result;
    this.evaluation = evaluation;
    for (Variable figure : result.methodology().results()) {
      if (figure.type().hasUnits() && !figure.origin().isLibrary()) {
        visitAll(figure, byResult.computeIfAbsent(figure, unused -> new ArrayList<>()));
      }
    }
    for (Variable variable : result.methodology().variables()) {
      if (variable.role() == Variable.Role.FORMULA
          && !variable.equations().isEmpty()
          && !variable.table().hasNamedRows()
          && !isShown(variable)) {
        visitAll(variable, others);
      }
    }
  }

  /** Under each result, its own equation and then those that no earlier result needed. */
  public Map<Variable, List<Equation>> byResult() {
    return byResult;
  }

  /** The numbered equations that only a check, a default's choice or a condition needed. */
  public List<Equation> others() {
    return others;
  }

  public boolean isShown(Variable variable) {
    return equations.containsKey(variable);
  }

  /** The source of a formula that an equation reads, and that is just a value from a text. */
  public Optional<String> constantSource(Variable variable) {
    return Optional.ofNullable(constants.get(variable)).filter(unused -> !isShown(variable));
  }

  private void visitAll(Variable variable, List<Equation> section) {
    for (int row = 0; row < result.project().rows(variable.table()).size(); row++) {
      if (result.isEvaluated(variable, row)) {
        visit(new VariableRow(variable, row), variable, section, true);
      }
    }
  }

  private void visit(VariableRow cell, Variable root, List<Equation> section, boolean inView) {
    Variable variable = cell.variable();
    // Another result has a section of its own.
    if ((variable != root && result.methodology().results().contains(variable))
        || !variable.type().hasUnits()
        || variable.formula().isEmpty()
        || result.project().rows(variable.table()).isGiven(variable, cell.row())
        || !seen.add(cell)) {
      return;
    }
    TakenBranch branch = TakenBranch.inSymbols(evaluation, variable, cell.row());
    boolean shown = isEquation(variable, branch);
    if (shown) {
      if (!equations.containsKey(variable)) {
        var equation = new Equation(variable, new LinkedHashMap<>());
        equations.put(variable, equation);
        section.add(equation);
      }
      Objects.requireNonNull(equations.get(variable))
          .forms
          .computeIfAbsent(branch.term(), unused -> new TreeSet<>())
          .add(cell.row());
    } else if (inView && isOwnFormula(variable) && isConstant(branch)) {
      Stream.concat(Stream.of(variable.source()), branch.defaultSources().stream())
          .filter(source -> !source.isEmpty())
          .findFirst()
          .ifPresent(source -> constants.put(variable, source));
    }
    branch.read().forEach(read -> visit(read, root, section, shown));
  }

  private static boolean isOwnFormula(Variable variable) {
    return variable.role() == Variable.Role.FORMULA && !variable.origin().isLibrary();
  }

  private static boolean isConstant(TakenBranch branch) {
    return branch.read().isEmpty() && !branch.isProcedure();
  }

  private boolean isEquation(Variable variable, TakenBranch branch) {
    if (!isOwnFormula(variable)) {
      return false;
    }
    if (result.methodology().results().contains(variable)) {
      return true;
    }
    boolean numbered = !variable.equations().isEmpty();
    boolean ofRows = variable.table().hasNamedRows();
    if (isConstant(branch)) {
      return TakenBranch.isZero(branch.term()) && !ofRows;
    }
    // Such a formula only gathers a row's values from the table that lists them.
    boolean gathers =
        ofRows
            && branch.term().walk().noneMatch(Term.Arithmetic.class::isInstance)
            && branch.term().variables().allMatch(read -> read.symbol().equals(variable.symbol()));
    return !gathers && (numbered || !branch.isProcedure());
  }
}
