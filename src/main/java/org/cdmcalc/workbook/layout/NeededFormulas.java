package org.cdmcalc.workbook.layout;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.MonthlyFact;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.EachYear;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.months.MonthlyValue;
import org.cdmcalc.project.months.PropertyLimit;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.terms.Simplifier;

/**
 * Which formulas a project's workbook needs. Every branch that an edit could take is kept. What
 * needs rows in a table that has none is left out, since adding rows means making the workbook
 * again.
 */
public final class NeededFormulas {
  public static final int LONGEST_FORMULA = 250;

  /** An item's formula, simplified, and those of its parts that have cells of their own. */
  public record Formula(Term term, Map<Term, CalculationItem.Step> steps) {}

  private final Project project;
  private final LargeTables large;
  private final Map<Table, Simplifier> simplifiers = new HashMap<>();
  private final Map<List<Object>, Optional<Term>> arrays = new HashMap<>();
  private final Map<CalculationItem, Formula> formulas = new HashMap<>();
  private final Map<CalculationItem.Step, String> captions = new HashMap<>();
  private final FormulaSplitter splitter;
  private final Set<Variable> writtenOut = new HashSet<>();
  private final InputLayout inputs;
  private final Map<Variable, Boolean> deadVariables = new HashMap<>();
  private final Set<CalculationItem> visited = new HashSet<>();
  private final Map<CalculationItem, Variable> firstUsers = new LinkedHashMap<>();
  private final Set<CalculationItem> inUse = new HashSet<>();

  NeededFormulas(Result result, InputLayout inputs) {
    this.inputs = inputs;
    this.project = result.project();
    this.large = new LargeTables(inputs);
    this.splitter = new FormulaSplitter(this, inputs);
    Methodology methodology = project.methodology();
    Stream.of(result.figures(), methodology.periodFigures(), methodology.conditions())
        .flatMap(List::stream)
        .filter(variable -> !isEmpty(variable.table()) && !lacksMonths(variable))
        .filter(variable -> variable.when().filter(this::cannotBeGiven).isEmpty())
        .filter(
            variable -> !neverApplies(variable) && !large.cannotBeRaised(variable, this::isNever))
        .forEach(variable -> add(new CalculationItem.Named(variable), variable, result));
    project.months().values().stream()
        .filter(value -> !value.isAmount())
        .map(MonthlyValue::variable)
        .distinct()
        .forEach(property -> addLimits(property, result));
  }

  /** A table's items, each after those that it reads. */
  public List<CalculationItem> items(Table table) {
    return firstUsers.keySet().stream().filter(item -> item.table() == table).toList();
  }

  public boolean includes(Variable variable) {
    return firstUsers.containsKey(new CalculationItem.Named(variable));
  }

  /** Whether it has cells, or is spelt out in the formula that reads it. */
  public boolean computes(Variable variable) {
    return includes(variable) || writtenOut.contains(variable);
  }

  public LargeTables large() {
    return large;
  }

  /** For an array formula, the term is that of each row that it adds up. */
  public Formula formula(CalculationItem item) {
    return Objects.requireNonNull(formulas.get(item), () -> "No formula for " + item);
  }

  /** What a step is, in plain words. No other step towards its variable has the same. */
  public String caption(CalculationItem.Step step) {
    return Objects.requireNonNull(captions.get(step));
  }

  /** A term of a table's rows, without what cannot matter in this project. */
  public Term simplified(Term term, Table table) {
    return simplifiers.computeIfAbsent(table, unused -> simplifier(table, false)).of(term);
  }

  /** The cell of a rate of return or of an array formula, which cannot be part of another. */
  public Optional<CalculationItem.Step> ownCell(Table table, Term.Aggregate term) {
    if (term.reduction().isRate()) {
      return Optional.of(CalculationItem.rate(table, term, term.reduction()));
    }
    return array(table, term).isPresent() || picksByKeys(table, term)
        ? Optional.of(FormulaSplitter.step(table, term, null))
        : Optional.empty();
  }

  /** Whether its rows lie too far apart to be named, so that an array formula picks them. */
  public boolean picksByKeys(Table table, Term.Aggregate term) {
    return splitter.lengths(table, SheetNames.calculation(table)).picksByKeys(term);
  }

  /** The cell that counts the rows of a minimum or a maximum, if one formula cannot do both. */
  public Optional<CalculationItem.Step> countCell(Table table, Term.Aggregate term) {
    return splitter.lengths(table, SheetNames.calculation(table)).isTooLongWithCount(term)
        ? Optional.of(CalculationItem.count(table, term))
        : Optional.empty();
  }

  /** The rate of return or the array formula, if that is all that a step holds. */
  public Optional<Term.Aggregate> wholeCell(CalculationItem.Step step) {
    return step.filter() == null
            && step.term() instanceof Term.Aggregate whole
            && !isDead(whole)
            && ownCell(step.table(), whole).isPresent()
        ? Optional.of(whole)
        : Optional.empty();
  }

  /** Whether the present inputs lead to it. */
  boolean isInUse(CalculationItem item) {
    return inUse.contains(item);
  }

  public Variable firstUser(CalculationItem.Step step) {
    return Objects.requireNonNull(firstUsers.get(step));
  }

  public boolean isEmpty(Table table) {
    return project.rows(table).size() == 0;
  }

  /** Whether the input sheets have a cell for it. */
  public static boolean hasInputCell(Project project, Variable variable) {
    return variable.role() != Variable.Role.KEY
        && ((variable.isAskedFor() && project.methodology().uses(variable))
            || project.rows(variable.table()).anyGiven(variable));
  }

  /** Whether no edit of a value could give this term one. */
  public boolean isDead(Term term) {
    return switch (term.construct()) {
      case MISSING -> true;
      case LITERAL, TEXT, TRUTH, GIVEN, PREVIOUS, MONTHLY -> false;
      case NEGATE, NOT, ARITHMETIC, COMPARE, DATA_LOOKUP, RANK, SUM_BEFORE ->
          term.parts().stream().anyMatch(this::isDead);
      case CALL ->
          ((Term.Call) term).function() == Builtin.EITHER
              ? term.parts().stream().allMatch(this::isDead)
              : term.parts().stream().anyMatch(this::isDead);
      case REF -> isDead(((Term.Ref) term).variable());
      case LOGIC -> isDead(((Term.Logic) term).left());
      case LOOKUP -> {
        var lookup = (Term.Lookup) term;
        yield isEmpty(lookup.variable().table())
            || isDead(lookup.variable())
            || isDead(lookup.key());
      }
      case AGGREGATE -> {
        var aggregate = (Term.Aggregate) term;
        yield !aggregate.ifAny()
            && (isEmpty(aggregate.table())
                || (aggregate.reduction().isExtreme() && isDead(aggregate.term())));
      }
      case IF -> {
        var branches = (Term.If) term;
        yield isDead(branches.condition())
            || ((isDead(branches.then()) || isNever(branches.condition()))
                && isDead(branches.otherwise()));
      }
    };
  }

  /** Recognises "count(table) > 0" of an empty table and "given" of a column that is left blank. */
  public boolean isNever(Term term) {
    if (term instanceof Term.Given given) {
      return large.isLeftBlank(given.variable());
    }
    if (term instanceof Term.Logic logic) {
      return logic.operator() == Operator.AND && isNever(logic.left());
    }
    return term instanceof Term.Compare compare
        && compare.operator() == Operator.MORE
        && compare.right().equals(Term.ZERO)
        && compare.left() instanceof Term.Aggregate count
        && count.reduction() == Term.Reduction.COUNT
        && isEmpty(count.table());
  }

  /** Whether it is a condition on monthly values, in a project that has none. */
  private boolean lacksMonths(Variable variable) {
    return project.months().values().isEmpty()
        && variable.when().orElse(Term.ZERO) instanceof Term.Monthly monthly
        && monthly.fact() == MonthlyFact.BY_MONTH;
  }

  /**
   * Whether a test only asks if formulas were given, and the input sheets have no cells for them.
   */
  private boolean cannotBeGiven(Term test) {
    return test instanceof Term.Given given
        ? given.variable().role() == Variable.Role.FORMULA
            && !hasInputCell(project, given.variable())
        : test instanceof Term.Logic && test.parts().stream().allMatch(this::cannotBeGiven);
  }

  private boolean isDead(Variable variable) {
    Boolean known = deadVariables.get(variable);
    if (known == null) {
      known =
          large.isLeftBlank(variable)
              ? variable.formula().map(this::isDead).orElse(true)
              : !hasInputCell(project, variable)
                  && variable.formula().filter(this::isDead).isPresent();
      deadVariables.put(variable, known);
    }
    return known;
  }

  /** Whether it is a test of a large table's rows that applies to none, whatever is edited. */
  private boolean neverApplies(Variable variable) {
    return large.isLarge(variable.table())
        && variable
            .when()
            .filter(when -> simplified(when, variable.table()).equals(Simplifier.NO))
            .isPresent();
  }

  private Simplifier simplifier(Table table, boolean forArray) {
    return new Simplifier(term -> known(term, table, forArray), forArray);
  }

  /** What a term comes to in this project, or else the term itself. */
  private Term known(Term term, Table table, boolean forArray) {
    if (isDead(term)) {
      return Simplifier.NO_VALUE;
    }
    if (isNever(term)) {
      return Simplifier.NO;
    }
    if (term instanceof Term.Given given && inputs.cells(given.variable()).isEmpty()) {
      return new Term.Truth(given.variable().role() == Variable.Role.KEY);
    }
    if (term instanceof Term.Aggregate rows && isEmpty(rows.table())) {
      return rows.type().kind() == Type.Kind.YES_NO
          ? new Term.Truth(rows.reduction() == Term.Reduction.ALL)
          : Term.ZERO;
    }
    if (term instanceof Term.Aggregate rows && countsBareKeys(rows, table)) {
      int size = project.rows(rows.table()).size();
      return new Term.Literal(size, Integer.toString(size), "");
    }
    if (term instanceof Term.Ref ref) {
      Variable variable = ref.variable();
      if (neverApplies(variable)) {
        return new Term.Text(Outcome.NOT_APPLICABLE.label());
      }
      if (variable.table() == table && large.isWrittenOut(variable)) {
        writtenOut.add(variable);
        return simplifier(table, forArray).of(variable.formula().orElseThrow());
      }
    }
    return term;
  }

  /** Whether it counts all of another table's distinct keys, which are worth no sheet. */
  private boolean countsBareKeys(Term.Aggregate count, Table table) {
    Table rows = count.table();
    return count.reduction() == Term.Reduction.COUNT
        && count.filter() == null
        && count.bounds().isEmpty()
        && rows.kind() == Table.Kind.PROJECTION
        && rows.variables().size() == rows.keys().size()
        && Stream.of(project.matches(table, rows))
            .allMatch(matches -> matches.length == project.rows(rows).size());
  }

  /** What each row adds to a sum, if one array formula can do without a column for that. */
  private Optional<Term> array(Table table, Term.Aggregate sum) {
    if (!large.isLarge(sum.table())) {
      return Optional.empty();
    }
    List<Object> key = List.of(table, sum);
    Optional<Term> each = arrays.get(key);
    if (each == null) {
      Term filter = sum.filter();
      each =
          Optional.of(sum.contribution())
              .filter(unused -> large.addsRuns(table, sum))
              .map(term -> filter == null ? term : new Term.If(filter, term, Term.ZERO))
              .map(simplifier(sum.table(), true)::of)
              .filter(
                  term -> !(term instanceof Term.Ref ref && ref.variable().table() == sum.table()))
              .filter(term -> large.isArray(term, table, sum.table()))
              .filter(
                  term ->
                      splitter.lengths(table, SheetNames.calculation(table)).ofArray(term)
                          <= LONGEST_FORMULA);
      arrays.put(key, each);
    }
    return each;
  }

  private void add(CalculationItem item, Variable user, Result result) {
    Variable owner = item instanceof CalculationItem.Named named ? named.variable() : user;
    boolean comesIntoUse = result.isTouched(owner) && inUse.add(item);
    boolean isNew = visited.add(item);
    if (!isNew && !comesIntoUse) {
      return;
    }
    if (isNew) {
      formulas.put(
          item,
          item instanceof CalculationItem.Step step && wholeCell(step).isPresent()
              ? new Formula(
                  array(step.table(), (Term.Aggregate) step.term()).orElse(step.term()), Map.of())
              : splitter.split(item, owner));
    }
    new ItemsRead(this).of(item, StepFinder::parts).forEach(read -> add(read, owner, result));
    if (item instanceof CalculationItem.Named) {
      addFuelOf(owner, result);
      addShareOf(owner, result);
    }
    if (isNew) {
      firstUsers.put(item, user);
    }
    if (isNew && item instanceof CalculationItem.Step step) {
      captions.put(step, splitter.nextCaption(step, owner));
    }
  }

  /** The sheet of months holds each month of a property to these. */
  private void addLimits(Variable property, Result result) {
    for (PropertyLimit end : PropertyLimit.values()) {
      CalculationItem.limit(property, end)
          .ifPresent(
              step -> {
                splitter.name(
                    step, "The " + Words.fold(end.name()) + " value that a month can have");
                add(step, property, result);
              });
    }
  }

  /** An amount that is given once is multiplied by each year's share. */
  private void addShareOf(Variable input, Result result) {
    if (input.addsUp() && inputs.eachYear().has(input)) {
      var share = new CalculationItem.Named(EachYear.share(project.methodology()).orElseThrow());
      add(share, input, result);
      if (result.isTouched(input)) {
        inUse.add(share);
      }
    }
  }

  /** An input's factor may read the unit in which its fuel is counted, and the density. */
  private void addFuelOf(Variable input, Result result) {
    InputUnits units = inputs.units(input);
    if (!units.readsFuelUnit()) {
      return;
    }
    Variable fuelUnit = project.methodology().fuelUnitOf(input.table()).orElseThrow();
    Stream<Variable> density =
        fuelUnit.table().variable(Table.DENSITY).filter(unused -> units.needsDensity()).stream();
    for (Variable read : Stream.concat(Stream.of(fuelUnit), density).toList()) {
      var item = new CalculationItem.Named(read);
      add(item, input, result);
      if (result.isTouched(input)) {
        inUse.add(item);
      }
    }
  }
}
