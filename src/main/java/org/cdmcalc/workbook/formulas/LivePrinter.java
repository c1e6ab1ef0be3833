package org.cdmcalc.workbook.formulas;

import static org.cdmcalc.workbook.formulas.LivePart.binary;
import static org.cdmcalc.workbook.formulas.LivePart.choose;
import static org.cdmcalc.workbook.formulas.LivePart.compared;
import static org.cdmcalc.workbook.formulas.LivePart.constant;
import static org.cdmcalc.workbook.formulas.LivePart.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Function;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Values;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Numbers;

/** Prints the terms of one row of a table, for a {@link LiveFormula}. */
final class LivePrinter implements Term.Visitor<LivePart> {
  private final LiveFormula formula;
  private final Evaluation evaluation;
  private final Project project;
  private final Table table;
  private final int row;

  LivePrinter(LiveFormula formula, Table table, int row) {
    this.formula = formula;
    this.evaluation = formula.evaluation();
    this.project = evaluation.project();
    this.table = table;
    this.row = row;
  }

  private LivePart print(Term term) {
    return term.accept(this);
  }

  /** A term, or its value if no edit can change that. */
  LivePart settled(Term term, Type type) {
    return settled(print(term), term, type);
  }

  private LivePart settled(LivePart part, Term term, Type type) {
    return part.live() ? part : constant(evaluation.value(term, type, table, row));
  }

  private int rowOf(Variable variable) {
    return project.rows(table).rowIn(variable.table(), row);
  }

  @Override
  public LivePart literal(Term.Literal term) {
    return LivePart.of(
        FormulaPart.ATOM,
        term.digits().contains("/")
            ? "(" + term.digits() + ")"
            : term.digits().toUpperCase(Locale.ROOT),
        false);
  }

  @Override
  public LivePart text(Term.Text term) {
    return constant(term.value());
  }

  @Override
  public LivePart truth(Term.Truth term) {
    return constant(term.value());
  }

  @Override
  public LivePart ref(Term.Ref term) {
    return formula.variable(term.variable(), rowOf(term.variable()));
  }

  @Override
  public LivePart given(Term.Given term) {
    LiveFormula.Source source = formula.source(term.variable(), rowOf(term.variable()));
    return source == null || source.computed()
        ? constant(evaluation.value(term, Type.YES_NO, table, row))
        : LivePart.of(FormulaPart.ATOM, "NOT(ISBLANK(" + formula.address(source) + "))", true);
  }

  @Override
  public LivePart negate(Term.Negate term) {
    LivePart operand = print(term.operand());
    return LivePart.of(
        Operator.MINUS.precedence(), "-" + operand.text(FormulaPart.ATOM), operand.live());
  }

  @Override
  public LivePart not(Term.Not term) {
    return LivePart.call("NOT", List.of(print(term.operand())));
  }

  @Override
  public LivePart arithmetic(Term.Arithmetic term) {
    return binary(term.operator(), print(term.left()), print(term.right()));
  }

  @Override
  public LivePart compare(Term.Compare term) {
    return binary(term.operator(), print(term.left()), print(term.right()));
  }

  @Override
  public LivePart logic(Term.Logic term) {
    LivePart left = settled(term.left(), Type.YES_NO);
    return term.operator() == Operator.AND
        ? choose(left, () -> print(term.right()), () -> constant(false))
        : choose(left, () -> constant(true), () -> print(term.right()));
  }

  @Override
  public LivePart conditional(Term.If term) {
    Object taken = evaluation.value(term.condition(), Type.YES_NO, table, row);
    Function<Boolean, LivePart> branch =
        which ->
            formula.hasEveryBranch() || which.equals(taken)
                ? print(which ? term.then() : term.otherwise())
                : constant(null);
    return choose(
        settled(term.condition(), Type.YES_NO),
        () -> branch.apply(true),
        () -> branch.apply(false));
  }

  @Override
  public LivePart call(Term.Call term) {
    String function =
        term.function() == Builtin.FLOOR
            ? "INT"
            : term.function() == Builtin.YEAR_OF ? "YEAR" : term.function().name();
    return LivePart.call(function, term.arguments().stream().map(this::print).toList());
  }

  @Override
  public LivePart aggregate(Term.Aggregate term) {
    int[] matches = project.matches(table, term.table())[row];
    if (term.reduction() == Term.Reduction.FIRST) {
      return settled(first(term, matches), term, term.type());
    }
    boolean extreme = term.reduction().isExtreme();
    List<LivePart> terms = new ArrayList<>();
    List<LivePart> selected = new ArrayList<>();
    for (int match : matches) {
      var inner = new LivePrinter(formula, term.table(), match);
      LivePart test = selects(term, inner);
      if (!test.text().equals("FALSE")) {
        // A row that is left out of a minimum must not win it.
        double leftOut = !extreme ? 0 : term.reduction() == Term.Reduction.MIN ? 1e300 : -1e300;
        terms.add(choose(test, () -> inner.print(term.contribution()), () -> constant(leftOut)));
        selected.add(choose(test, () -> constant(1.0), () -> constant(0.0)));
      }
    }
    boolean truth =
        term.reduction() == Term.Reduction.ANY || term.reduction() == Term.Reduction.ALL;
    if (terms.stream().noneMatch(LivePart::live)
        && term.bounds().stream().noneMatch(bound -> print(bound.limit()).live())) {
      Type type = truth ? Type.YES_NO : extreme ? term.type() : Type.NUMBER;
      return constant(evaluation.value(term, type, table, row));
    }
    // A sheet's IRR needs its flows in cells, and a search of its own for other rates.
    if (term.reduction().isRate()) {
      throw new LivePart.TooLong(true);
    }
    if (extreme) {
      LivePart picked = LivePart.call(term.reduction().name(), terms);
      return selected.stream().allMatch(LivePart::live)
          ? choose(
              binary(Operator.MORE, sum(selected), constant(0.0)),
              () -> picked,
              () -> constant(null))
          : picked;
    }
    Operator test = term.reduction() == Term.Reduction.ANY ? Operator.MORE : Operator.EQUAL;
    return truth ? binary(test, sum(terms), constant(0.0)) : sum(terms);
  }

  private LivePart first(Term.Aggregate term, int[] matches) {
    LivePart found = constant(null);
    for (int index = matches.length - 1; index >= 0; index--) {
      var inner = new LivePrinter(formula, term.table(), matches[index]);
      LivePart later = found;
      found = choose(selects(term, inner), () -> inner.print(term.term()), () -> later);
    }
    return found;
  }

  private LivePart selects(Term.Aggregate term, LivePrinter inner) {
    LivePart test = constant(true);
    for (Term.Bound bound : term.bounds()) {
      LivePart within =
          compared(
              bound.operator(),
              formula.variable(bound.key(), inner.rowOf(bound.key())),
              settled(bound.limit(), Type.NUMBER));
      test = choose(test, () -> within, () -> constant(false));
    }
    Term filter = term.filter();
    return filter == null
        ? test
        : choose(test, () -> inner.settled(filter, Type.YES_NO), () -> constant(false));
  }

  @Override
  public LivePart lookup(Term.Lookup term) {
    Rows rows = project.rows(term.variable().table());
    Variable keyColumn = rows.table().keys().get(0);
    LivePart key = settled(term.key(), keyColumn.type());
    if (!key.live()) {
      Object value = evaluation.value(term.key(), keyColumn.type(), table, row);
      int found = value == null ? -1 : rows.find(Values.plain(value));
      return found < 0 ? constant(null) : formula.variable(term.variable(), found);
    }
    LivePart found = constant(null);
    for (int index = rows.size() - 1; index >= 0; index--) {
      LivePart same = binary(Operator.EQUAL, key, formula.variable(keyColumn, index));
      found = LivePart.call("IF", List.of(same, formula.variable(term.variable(), index), found));
    }
    return found;
  }

  @Override
  public LivePart dataLookup(Term.DataLookup term) {
    LivePart key = print(term.key());
    Type type = term.column().type();
    if (!key.live()) {
      return constant(evaluation.value(term, type, table, row));
    }
    // A key with no value is left out, and so gives #N/A.
    var keys = new StringJoiner(",", "{", "}");
    var values = new StringJoiner(",", "{", "}");
    for (int index = 0; index < term.table().keys().size(); index++) {
      Object value = term.column().values().get(index);
      if (value != null) {
        keys.add(FormulaPart.quote(term.table().keys().get(index)));
        values.add(value instanceof Double number ? Numbers.plain(number) : constant(value).text());
      }
    }
    return values.length() == 2
        ? constant(null)
        : LivePart.of(
            FormulaPart.ATOM,
            "INDEX(" + values + ",MATCH(" + key.text() + "," + keys + ",0))",
            true);
  }

  @Override
  public LivePart previous(Term.Previous term) {
    return row == 0 ? print(term.initial()) : formula.variable(term.variable(), row - 1);
  }

  @Override
  public LivePart rank(Term.Rank term) {
    return settled(
        binary(Operator.PLUS, before(term.ordering(), Term.ONE, true), constant(1.0)),
        term,
        Type.NUMBER);
  }

  @Override
  public LivePart sumBefore(Term.SumBefore term) {
    return settled(before(term.ordering(), term.term(), false), term, Type.NUMBER);
  }

  /** The sum over the rows that come before this one. If it is not live, its text is of no use. */
  private LivePart before(Term.Ordering ordering, Term term, boolean earlierTies) {
    int[] group =
        project.matches(ordering.per(), table)[project.rows(table).rowIn(ordering.per(), row)];
    if (Arrays.stream(group)
        .mapToObj(other -> new LivePrinter(formula, table, other))
        .noneMatch(other -> other.print(ordering.by()).live() || other.print(term).live())) {
      return constant(0.0);
    }
    LivePart own = order(ordering);
    List<LivePart> terms = new ArrayList<>();
    for (int other : group) {
      var printer = new LivePrinter(formula, table, other);
      boolean ties = earlierTies && other < row;
      Operator precedes =
          ordering.descending()
              ? (ties ? Operator.AT_LEAST : Operator.MORE)
              : ties ? Operator.AT_MOST : Operator.LESS;
      if (other != row) {
        terms.add(
            choose(
                compared(precedes, printer.order(ordering), own),
                () -> printer.print(term),
                () -> constant(0.0)));
      }
    }
    return sum(terms);
  }

  private LivePart order(Term.Ordering ordering) {
    LivePart part = print(ordering.by());
    return ordering.type().isNumber() ? settled(part, ordering.by(), Type.NUMBER) : part;
  }

  @Override
  public LivePart missing(Term.Missing term) {
    return constant(null);
  }
}
