package org.cdmcalc.workbook.layout;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.needs.Need;
import org.cdmcalc.engine.needs.Needs;
import org.jspecify.annotations.Nullable;

/**
 * Which steps and checks the present inputs use. In a project that is not finished, they are those
 * to which its choices may lead. The others are live, but collapsed.
 */
final class ItemsInUse {
  private final Result result;
  private final NeededFormulas needed;
  private final Evaluation evaluation;

  /** Null once every result has a value. */
  private final @Nullable Needs needs;

  private final Set<Variable> variables = new HashSet<>();
  private final Set<CalculationItem> steps = new HashSet<>();

  ItemsInUse(Result result, NeededFormulas needed, Evaluation evaluation) {
    this.result = result;
    this.needed = needed;
    this.evaluation = evaluation;
    needs = isFinished(result) ? null : new Needs(result.project());
    for (Variable variable : result.methodology().variables()) {
      if ((needed.computes(variable) || result.isTouched(variable)) && isInUse(variable)) {
        variables.add(variable);
        // The many steps of a guard would crowd out the calculation.
        if (needed.includes(variable) && !variable.isGuard() && !isGivenInEveryRow(variable)) {
          addSteps(new CalculationItem.Named(variable));
        }
      }
    }
  }

  static boolean isFinished(Result result) {
    return result.methodology().results().stream()
        .noneMatch(figure -> FigureFormats.cells(result, figure).contains(null));
  }

  boolean isFinished() {
    return needs == null;
  }

  boolean contains(CalculationItem item) {
    return item instanceof CalculationItem.Named named
        ? variables.contains(named.variable())
        : steps.contains(item);
  }

  /** The rows that lack a value now, and that finished results can or may do without. */
  BitSet spareRows(CalculationItem item, Variable owner) {
    var spare = new BitSet();
    if (contains(item) && !needed.large().isLarge(item.table())) {
      rows(item.table())
          .filter(row -> CalculationItem.value(evaluation, item, row) == null)
          .filter(row -> needs == null || need(needs, owner, item.table(), row) != Need.NEEDED)
          .forEach(spare::set);
    }
    return spare;
  }

  private static Need need(Needs needs, Variable owner, Table table, int row) {
    return owner.table() == table ? needs.of(owner, row) : needs.of(owner);
  }

  private boolean isInUse(Variable variable) {
    if (variable.role().isCondition()) {
      return rows(variable.table()).anyMatch(row -> applies(variable, row))
          || variable.when().stream().flatMap(Term::variables).anyMatch(this::isStillToCome);
    }
    if (comparesWithNoEstimate(variable)
        || (needs == null
            && rows(variable.table()).allMatch(row -> evaluation.value(variable, row) == null))) {
      return false;
    }
    if (result.isTouched(variable) || needed.isInUse(new CalculationItem.Named(variable))) {
      return true;
    }
    if (needs == null) {
      return false;
    }
    // An optional input that is left blank would show only an error.
    boolean mayLack =
        variable.isAskedFor()
            && rows(variable.table()).allMatch(row -> evaluation.value(variable, row) == null);
    return needs.of(variable).atLeast(mayLack ? Need.MAY_BE_NEEDED : Need.OPTIONAL);
  }

  /** Its zeros would read as an estimate of nothing, and as no reductions. */
  private boolean comparesWithNoEstimate(Variable variable) {
    return result
            .methodology()
            .variable(PeriodFigure.YEAR_ESTIMATE)
            .filter(estimate -> !estimate.section().isEmpty())
            .filter(estimate -> estimate.section().equals(variable.section()))
            .isPresent()
        && result.period().againstEstimate().isEmpty()
        && (needs == null || result.period().number().isEmpty());
  }

  private boolean applies(Variable condition, int row) {
    Outcome outcome = Outcome.of((String) evaluation.value(condition, row));
    return outcome != Outcome.NOT_APPLICABLE && (outcome != Outcome.NOT_CHECKED || needs != null);
  }

  private boolean isStillToCome(Variable variable) {
    return needs != null && rows(variable.table()).anyMatch(row -> needs.isMissing(variable, row));
  }

  private boolean isGivenInEveryRow(Variable variable) {
    return rows(variable.table())
        .allMatch(row -> result.project().rows(variable.table()).isGiven(variable, row));
  }

  private void addSteps(CalculationItem item) {
    // The term of an array formula is that of another table's rows.
    boolean ownRows =
        !(item instanceof CalculationItem.Step step) || needed.wholeCell(step).isEmpty();
    for (CalculationItem read :
        new ItemsRead(needed)
            .of(item, term -> ownRows ? partsTaken(term, item.table()) : StepFinder.parts(term))) {
      if (read instanceof CalculationItem.Step step && mayHaveValue(step) && steps.add(read)) {
        addSteps(read);
      }
    }
  }

  private boolean mayHaveValue(CalculationItem.Step step) {
    return needs != null
        || step.filter() != null
        || rows(step.table())
            .anyMatch(row -> evaluation.value(step.term(), step.type(), step.table(), row) != null);
  }

  /** A branch is left out if no row takes it, and none may once its inputs are given. */
  private List<Term> partsTaken(Term term, Table table) {
    if (!(term instanceof Term.If branches)) {
      return StepFinder.parts(term);
    }
    Stream<Term> taken =
        Stream.of(true, false)
            .filter(
                outcome ->
                    rows(table).anyMatch(row -> mayBe(outcome, branches.condition(), table, row)))
            .map(outcome -> outcome ? branches.then() : branches.otherwise());
    return Stream.concat(Stream.of(branches.condition()), taken).toList();
  }

  private boolean mayBe(boolean outcome, Term test, Table table, int row) {
    Object value = evaluation.value(test, Type.YES_NO, table, row);
    return value == null
        ? needs != null
        : value.equals(outcome) || test.variables().anyMatch(this::isStillToCome);
  }

  private IntStream rows(Table table) {
    return IntStream.range(0, result.project().rows(table).size());
  }
}
