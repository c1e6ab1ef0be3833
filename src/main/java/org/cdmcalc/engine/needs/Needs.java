package org.cdmcalc.engine.needs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.needs.ReadConditions.Kind;
import org.cdmcalc.project.Project;

/**
 * What a project needs, whether it is finished or not. Each answer is a {@link Condition} that
 * follows from the formulas, so that a workbook can work it out too. A test in another table counts
 * if it holds in any row, so an answer may be too high, but is never too low.
 */
public final class Needs {
  /** What can be seen of a project. A workbook may have no cell for a variable. */
  public interface View {
    boolean isGiven(Variable variable, int row);

    default boolean isComputed(Variable variable) {
      return true;
    }

    /** Whether a test of its value can be decided, if it has one. */
    default boolean isKnown(Variable variable, int row) {
      return true;
    }
  }

  /** In the place of a row: whichever needs it most. */
  public static final int ANY_ROW = -1;

  private final Evaluation evaluation;
  private final View view;
  private final FormulaReads reads;
  private final Alternatives alternatives;
  private final ReadConditions byResults;
  private final ReadConditions byLackingResults;
  private final ReadConditions byEveryRoute;
  private final ReadConditions byChecks;
  private final ReadConditions byAnything;
  private final ReadConditions byGuards;
  private final Map<Condition.Factor, Need> decided = new HashMap<>();
  private final boolean computes;

  public Needs(Project project) {
    this(new Evaluation(project), (input, row) -> project.rows(input.table()).isGiven(input, row));
  }

  public Needs(Evaluation evaluation, View view) {
    this.evaluation = evaluation;
    this.view = view;
    reads = new FormulaReads(evaluation);
    alternatives = new Alternatives(reads);
    Methodology methodology = evaluation.project().methodology();
    List<Variable> results = methodology.results();
    List<Variable> conditions =
        methodology.conditions().stream().filter(one -> !reads.isEmpty(one.table())).toList();
    List<Variable> checks =
        conditions.stream()
            .filter(one -> one.role() == Variable.Role.CHECK && !one.isGuard())
            .toList();
    List<Variable> shown =
        Stream.of(results, methodology.reports(), methodology.periodFigures(), conditions)
            .flatMap(List::stream)
            .filter(one -> results.contains(one) || !(one.isGuard() || reads.isEmpty(one.table())))
            .toList();
    byResults = new ReadConditions(reads, results, one -> !isAskedDirectly(one), Kind.VALUE);
    byLackingResults =
        new ReadConditions(reads, results, one -> !isAskedDirectly(one), Kind.LACKING);
    byEveryRoute = new ReadConditions(reads, results, one -> true, Kind.VALUE);
    byChecks = new ReadConditions(reads, checks, one -> !isAskedDirectly(one), Kind.LACKING);
    byAnything = new ReadConditions(reads, shown, one -> true, Kind.ANY);
    byGuards = new ReadConditions(reads, conditions, one -> true, Kind.ANY);
    computes =
        results.stream()
            .allMatch(
                one ->
                    rows(one.table()).noneMatch(row -> lacksValue(one, row))
                        && !reads.isEmpty(one.table()));
  }

  /** Whether the table needs rows. One that is only an alternative to a value is optional. */
  public Need of(Table table) {
    boolean hasResults =
        evaluation.project().methodology().results().stream()
            .anyMatch(one -> one.table().reaches(table));
    Need need = hasResults ? Need.NEEDED : holds(whenNeeded(table), ANY_ROW);
    return (computes && reads.isEmpty(table) ? need.and(Need.OPTIONAL) : need)
        .or(holds(byAnything.of(table), ANY_ROW).and(Need.OPTIONAL));
  }

  /** Of an input or a formula, in the row that needs it most. The table may have no rows yet. */
  public Need of(Variable variable) {
    return reads.isEmpty(variable.table())
        ? of(variable, ANY_ROW).and(of(variable.table()))
        : rows(variable.table())
            .mapToObj(row -> of(variable, row))
            .reduce(Need.IRRELEVANT, Need::or);
  }

  /**
   * Of an input or a formula in one row. An input stays needed once it is given, unless a default
   * would do.
   */
  public Need of(Variable variable, int row) {
    Need need = holds(whenNeeded(variable), row);
    boolean lacks =
        row == ANY_ROW
            ? variable.formula().isEmpty() || !alternatives(variable).isEmpty()
            : lacksValue(variable, row);
    boolean hasDefault = variable.isAskedFor() && variable.formula().isPresent() && !lacks;
    return (hasDefault || (lacks && computes) ? need.and(Need.OPTIONAL) : need)
        .or(holds(whenRead(variable), row).or(need).and(Need.OPTIONAL));
  }

  /** Whether the user must still give this value, or its alternative. */
  public boolean isMissing(Variable variable, int row) {
    return !computes
        && lacksValue(variable, row)
        && holds(whenMissing(variable), row) == Need.NEEDED;
  }

  /** Whether that is so of any value. */
  public boolean isAnyMissing() {
    return evaluation.project().methodology().variables().stream()
        .filter(Variable::isAskedFor)
        .anyMatch(input -> rows(input.table()).anyMatch(row -> isMissing(input, row)));
  }

  public boolean lacksResults() {
    return !computes;
  }

  public boolean lacksValue(Variable variable, int row) {
    return Double.isNaN(evaluation.number(variable, row));
  }

  /** The inputs and tables from which a blank would be worked out: variables and tables. */
  public List<Object> alternatives(Variable input) {
    return alternatives.of(input);
  }

  /** When the results need it. Never, for an input whose blank is asked for under other names. */
  private Condition whenNeeded(Variable variable) {
    return variable.isAskedFor() && !isAskedDirectly(variable)
        ? Condition.NEVER
        : byResults.of(variable);
  }

  /** When a blank in it stops the results. */
  public Condition whenMissing(Variable input) {
    return input.isAskedFor() && isAskedDirectly(input)
        ? byLackingResults.of(input)
        : Condition.NEVER;
  }

  /** When the results need its rows, or the user has made a choice that only its route reads. */
  public Condition whenNeeded(Table table) {
    Condition chosen =
        evaluation.project().methodology().parameters().variables().stream()
            .filter(choice -> choice.isAskedFor() && !choice.type().options().isEmpty())
            .filter(choice -> !isAskedOfEveryProject(choice))
            .filter(
                choice -> byResults.of(choice).isNever() && tests(byEveryRoute.of(table), choice))
            .map(choice -> Condition.of(Condition.Test.given(choice, true)))
            .reduce(Condition.NEVER, Condition::or);
    return byResults.of(table).or(chosen.and(byEveryRoute.of(table))).shortened();
  }

  /** When a check cannot be decided without it. */
  public Condition whenChecked(Variable input) {
    return isAskedDirectly(input) ? byChecks.of(input) : Condition.NEVER;
  }

  /** When anything reads it. Guards read nearly all, so they count only where nothing else does. */
  public Condition whenRead(Variable variable) {
    if (isUnit(variable)) {
      return variable.table().isParameters() ? Condition.ALWAYS : byAnything.of(variable.table());
    }
    Condition read = byAnything.of(variable);
    return read.isNever() && variable.isAskedFor() ? byGuards.of(variable) : read;
  }

  /** NEEDED if it holds, IRRELEVANT if it does not, and MAY_BE_NEEDED if that is not known. */
  public Need holds(Condition condition, int row) {
    Need most = Need.IRRELEVANT;
    for (Set<Condition.Factor> factors : condition.cases()) {
      Need least = Need.NEEDED;
      for (Condition.Factor factor : factors) {
        least = least.and(holds(factor, row));
      }
      most = most.or(least);
    }
    return most;
  }

  /** Likewise. */
  public Need holds(Condition.Factor factor, int row) {
    if (factor.isOfRow() && row != ANY_ROW) {
      return outcome((Condition.Test) factor, row);
    }
    Need need = decided.get(factor);
    if (need == null) {
      need = Need.MAY_BE_NEEDED;
      if (factor instanceof Condition.Group group) {
        need = holds(group.condition(), ANY_ROW);
      } else if (factor instanceof Condition.Lacking lacking) {
        Variable formula = lacking.variable();
        boolean lacks =
            !view.isComputed(formula)
                || reads.isEmpty(formula.table())
                || rows(formula.table()).anyMatch(each -> lacksValue(formula, each));
        need = lacks ? Need.NEEDED : Need.IRRELEVANT;
      } else if (factor instanceof Condition.Test test) {
        // Rows that are still to come will start blank.
        Need inNewRows = test.value() != null || test.wanted() ? need : Need.NEEDED;
        need =
            rows(test.variable().table())
                .mapToObj(each -> outcome(test, each))
                .reduce(Need::or)
                .orElse(inNewRows);
      }
      decided.put(factor, need);
    }
    return need;
  }

  private Need outcome(Condition.Test test, int row) {
    Variable variable = test.variable();
    if (test.value() == null) {
      return view.isGiven(variable, row) == test.wanted() ? Need.NEEDED : Need.IRRELEVANT;
    }
    Object value = view.isKnown(variable, row) ? evaluation.value(variable, row) : null;
    return value == null ? Need.MAY_BE_NEEDED : test.isMetBy(value) ? Need.NEEDED : Need.IRRELEVANT;
  }

  /** To answer such a question is not to choose the route that reads the answer. */
  private boolean isAskedOfEveryProject(Variable choice) {
    return evaluation.project().methodology().questions().stream()
        .anyMatch(question -> question.parameter() == choice && question.when() == null);
  }

  private boolean isAskedDirectly(Variable variable) {
    return alternatives.isAskedDirectly(variable);
  }

  /** The conversion of other inputs may read these, though no formula does. */
  private static boolean isUnit(Variable variable) {
    return List.of(Table.FUEL_UNIT, Table.DENSITY).contains(variable.symbol());
  }

  private static boolean tests(Condition condition, Variable choice) {
    return condition.cases().stream()
        .flatMap(Set::stream)
        .anyMatch(
            factor ->
                factor instanceof Condition.Group group
                    ? tests(group.condition(), choice)
                    : factor instanceof Condition.Test test && test.variable() == choice);
  }

  private IntStream rows(Table table) {
    return IntStream.range(0, evaluation.project().rows(table).size());
  }
}
