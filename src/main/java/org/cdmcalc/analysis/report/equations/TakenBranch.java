package org.cdmcalc.analysis.report.equations;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.Quantity;
import org.cdmcalc.analysis.explain.RowLister;
import org.cdmcalc.analysis.explain.VariableRow;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermType;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Values;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.math.SymbolName;
import org.jspecify.annotations.Nullable;

/**
 * A formula as it applies in one row: without its conditions, and with look-ups resolved. Unlike
 * {@code explain}, it gives the branch in symbols as well as in values. The terms are only for
 * printing.
 */
public final class TakenBranch {
  /** A sum of more rows than this is shown as one value. */
  private static final int MOST_SPELT_OUT = 3;

  /** Rows of another table that a reader could not tell from the equation. */
  public record Selection(Kind kind, Table table, List<Integer> rows) {
    /** What became of them. */
    public enum Kind {
      /** A filter took them, and left others out. */
      COUNTED,
      /** Their own branch is zero. */
      NOT_COUNTED,
      LOOKED_UP
    }
  }

  private final Evaluation evaluation;
  private final Table table;
  private final int row;

  /** How a value is shown, or null to keep the symbols. */
  private final @Nullable Function<VariableRow, Quantity> shown;

  private final boolean opensHelpers;
  private final Set<VariableRow> read = new LinkedHashSet<>();
  private final List<Term> conditions = new ArrayList<>();
  private final Set<Selection> selections = new LinkedHashSet<>();
  private final Set<String> defaultSources = new LinkedHashSet<>();
  private boolean isProcedure;
  private final Term term;

  private TakenBranch(
      Evaluation evaluation,
      Term formula,
      Table table,
      int row,
      @Nullable Function<VariableRow, Quantity> shown,
      boolean opensHelpers) {
    this.evaluation = evaluation;
    this.table = table;
    this.row = row;
    this.shown = shown;
    this.opensHelpers = opensHelpers;
    term = follow(formula);
  }

  public static TakenBranch inSymbols(Evaluation evaluation, Variable variable, int row) {
    return new TakenBranch(
        evaluation, variable.formula().orElseThrow(), variable.table(), row, null, false);
  }

  public static TakenBranch inValues(
      Evaluation evaluation, Variable variable, int row, Function<VariableRow, Quantity> shown) {
    return new TakenBranch(
        evaluation, variable.formula().orElseThrow(), variable.table(), row, shown, false);
  }

  public static boolean isZero(Term term) {
    return term instanceof Term.Literal literal && literal.value() == 0;
  }

  public Term term() {
    return term;
  }

  /** Those of the formula itself that were tested, and not those of a row that it sums. */
  public List<Term> conditions() {
    return conditions;
  }

  public Set<Selection> selections() {
    return selections;
  }

  /** Those of the default tables from which it took a value. */
  public Set<String> defaultSources() {
    return defaultSources;
  }

  /** The variables whose values it has, leaving out those that only pick rows. */
  public static Stream<Variable> symbols(Term form) {
    return form.variables().filter(variable -> variable.type().isNumber());
  }

  /** What the branch reads, leaving out what only its conditions do. */
  Set<VariableRow> read() {
    return read;
  }

  /** Whether it ranks, counts or works with dates, which is better said in words. */
  boolean isProcedure() {
    return isProcedure;
  }

  private Term follow(Term part) {
    return switch (part.construct()) {
      case LITERAL, MISSING -> part;
      case IF -> branch((Term.If) part);
      case ARITHMETIC -> arithmetic((Term.Arithmetic) part);
      case NEGATE -> new Term.Negate(follow(((Term.Negate) part).operand()));
      case CALL -> call((Term.Call) part);
      case REF -> ref((Term.Ref) part);
      case LOOKUP -> lookup((Term.Lookup) part);
      case PREVIOUS -> previous((Term.Previous) part);
      case AGGREGATE -> aggregate((Term.Aggregate) part);
      case DATA_LOOKUP -> {
        defaultSources.add(((Term.DataLookup) part).table().source());
        yield value(part);
      }
      case TEXT, TRUTH, GIVEN, NOT, COMPARE, LOGIC, RANK, SUM_BEFORE, MONTHLY -> procedure(part);
    };
  }

  private Term value(Term part) {
    Quantity value = Quantity.of(evaluation, part, table, row);
    return value.value() == null ? part : value.asTerm();
  }

  private Term procedure(Term part) {
    isProcedure = true;
    return shown != null ? value(part) : part;
  }

  private Term branch(Term.If branches) {
    if (!(evaluation.value(branches.condition(), Type.YES_NO, table, row)
        instanceof Boolean holds)) {
      return procedure(branches);
    }
    conditions.add(branches.condition());
    return follow(holds ? branches.then() : branches.otherwise());
  }

  private Term arithmetic(Term.Arithmetic sum) {
    Term left = follow(sum.left());
    Term right = follow(sum.right());
    // A part whose branch is zero drops out, in symbols and in values alike.
    if (sum.operator() == Operator.PLUS
        && (dropsOut(sum.left(), left) || dropsOut(sum.right(), right))) {
      return dropsOut(sum.left(), left) ? right : left;
    }
    return new Term.Arithmetic(sum.operator(), left, right);
  }

  private static boolean dropsOut(Term written, Term followed) {
    return (written instanceof Term.If || written instanceof Term.Aggregate)
        && followed instanceof Term.Literal literal
        && literal.value() == 0
        && literal.unit().isEmpty();
  }

  private Term call(Term.Call call) {
    // Rounded for reading, 9.9999999 would seem to be rounded down from 10 to 9.
    if (!Set.of(Builtin.MIN, Builtin.MAX, Builtin.ABS).contains(call.function())) {
      call.variables()
          .filter(variable -> table.reaches(variable.table()))
          .forEach(variable -> read.add(at(variable)));
      return procedure(call);
    }
    return new Term.Call(call.function(), call.arguments().stream().map(this::follow).toList());
  }

  private VariableRow at(Variable variable) {
    return new VariableRow(variable, evaluation.project().rows(table).rowIn(variable.table(), row));
  }

  private Term ref(Term.Ref ref) {
    Variable variable = ref.variable();
    if (opensHelpers && isHelper(variable)) {
      var opened =
          new TakenBranch(evaluation, variable.formula().orElseThrow(), table, row, shown, true);
      if (!opened.isProcedure && (isZero(opened.term) || !opened.read.isEmpty())) {
        absorb(opened);
        return opened.term;
      }
    }
    isProcedure |= !variable.type().isNumber();
    return reading(at(variable), ref);
  }

  /** A step such as a fuel's energy, for which the text has no symbol, is written out in a sum. */
  private boolean isHelper(Variable variable) {
    return variable.role() == Variable.Role.FORMULA
        && variable.table() == table
        && !table.isYears()
        && variable.symbol().matches("[a-z]+")
        && SymbolName.of(variable.symbol()).isPhrase()
        && !evaluation.project().rows(table).isGiven(variable, row);
  }

  private Term reading(VariableRow cell, Term inSymbols) {
    read.add(cell);
    if (shown == null) {
      return inSymbols;
    }
    Quantity value = shown.apply(cell);
    return value.value() == null ? inSymbols : value.asTerm();
  }

  private Term lookup(Term.Lookup lookup) {
    Object key = evaluation.value(lookup.key(), TermType.of(lookup.key()), table, row);
    Rows rows = evaluation.project().rows(lookup.variable().table());
    int found = key == null ? -1 : rows.find(Values.plain(key));
    if (found < 0) {
      return procedure(lookup);
    }
    selections.add(new Selection(Selection.Kind.LOOKED_UP, rows.table(), List.of(found)));
    return reading(
        new VariableRow(lookup.variable(), found), new Term.Ref(lookup.variable(), false));
  }

  private Term previous(Term.Previous previous) {
    return row == 0
        ? follow(previous.initial())
        : reading(
            new VariableRow(previous.variable(), row - 1),
            new Term.Previous(previous.variable(), new Term.Missing(List.of(), List.of())));
  }

  private Term aggregate(Term.Aggregate aggregate) {
    boolean isSum = aggregate.reduction() == Term.Reduction.SUM;
    if (!isSum && !aggregate.reduction().isExtreme()) {
      return procedure(aggregate);
    }
    Map<Boolean, List<Integer>> rows = new RowLister(evaluation, aggregate, table, row).byTaken();
    List<Integer> taken = rows.getOrDefault(true, List.of());
    boolean opens = forms(shares(aggregate, taken, true)).size() <= 1;
    List<TakenBranch> shares = shares(aggregate, taken, opens);
    shares.forEach(this::absorb);
    if (shares.isEmpty()) {
      return Term.ZERO;
    }
    Set<Integer> counted =
        shares.stream()
            .map(share -> share.row)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (!rows.getOrDefault(false, List.of()).isEmpty() || !aggregate.bounds().isEmpty()) {
      selections.add(
          new Selection(Selection.Kind.COUNTED, aggregate.table(), List.copyOf(counted)));
    } else if (counted.size() < taken.size()) {
      List<Integer> others = taken.stream().filter(inner -> !counted.contains(inner)).toList();
      selections.add(new Selection(Selection.Kind.NOT_COUNTED, aggregate.table(), others));
    }
    Term filter =
        Optional.ofNullable(aggregate.filter())
            .filter(test -> Typesetter.kindOfRow(test).isPresent())
            .orElse(null);
    if (shown != null && shares.size() > MOST_SPELT_OUT) {
      return value(aggregate);
    }
    List<Term> parts =
        shown != null
            ? shares.stream()
                .map(
                    share ->
                        new TakenBranch(
                                evaluation, aggregate.term(), share.table, share.row, shown, opens)
                            .term)
                .toList()
            : forms(shares).stream()
                .<Term>map(
                    form ->
                        new Term.Aggregate(
                            aggregate.reduction(),
                            aggregate.table(),
                            form,
                            aggregate.type(),
                            filter,
                            List.of(),
                            true))
                .toList();
    return isSum || parts.size() == 1
        ? parts.stream()
            .reduce((sum, next) -> new Term.Arithmetic(Operator.PLUS, sum, next))
            .orElseThrow()
        : new Term.Call(
            aggregate.reduction() == Term.Reduction.MIN ? Builtin.MIN : Builtin.MAX, parts);
  }

  /** In symbols. A sum leaves out the rows whose branch is zero. */
  private List<TakenBranch> shares(Term.Aggregate aggregate, List<Integer> rows, boolean opens) {
    return rows.stream()
        .map(
            inner ->
                new TakenBranch(
                    evaluation, aggregate.term(), aggregate.table(), inner, null, opens))
        .filter(share -> aggregate.reduction().isExtreme() || !isZero(share.term))
        .toList();
  }

  private static List<Term> forms(List<TakenBranch> shares) {
    return shares.stream().map(TakenBranch::term).distinct().toList();
  }

  private void absorb(TakenBranch inner) {
    read.addAll(inner.read);
    defaultSources.addAll(inner.defaultSources);
    isProcedure |= inner.isProcedure;
  }
}
