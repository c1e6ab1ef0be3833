package org.cdmcalc.analysis.explain;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.TermType;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Values;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Follows a formula through one row, along the branches that the engine takes. */
final class Tracer {
  /** Of more rows than this, only one is followed down to its inputs. */
  private static final int FEW_ROWS = 3;

  private final Evaluation evaluation;
  private final Table table;
  private final int row;
  private final TreeLimits limits;
  private final Set<String> decisions = new LinkedHashSet<>();
  private final Map<String, Term> conditions = new LinkedHashMap<>();
  private final Map<Term, RowTable> tables = new LinkedHashMap<>();
  private final Set<VariableRow> read = new LinkedHashSet<>();

  /** Rounded for reading, 9.6 would seem to be rounded down from 10 to 9. */
  private boolean inFloor;

  Tracer(Evaluation evaluation, Table table, int row, TreeLimits limits) {
    this.evaluation = evaluation;
    this.table = table;
    this.row = row;
    this.limits = limits;
  }

  Working work(Variable variable) {
    Term when = variable.when().orElse(null);
    Term worked =
        when != null && !Boolean.TRUE.equals(decide(when))
            ? new Term.Text("does not apply")
            : fill(variable.condition().or(variable::formula).orElseThrow());
    return new Working(
        worked,
        List.copyOf(decisions),
        conditions,
        List.copyOf(tables.values()),
        List.copyOf(read));
  }

  private Quantity value(Term term) {
    return Quantity.of(evaluation, term, table, row);
  }

  /** The term with values in place of what it reads. */
  private Term fill(Term term) {
    return switch (term.construct()) {
      case LITERAL, MISSING -> term;
      case TEXT, TRUTH, GIVEN, MONTHLY -> shown(term, value(term));
      case NEGATE -> new Term.Negate(fill(((Term.Negate) term).operand()));
      case NOT -> new Term.Not(fill(((Term.Not) term).operand()));
      case ARITHMETIC -> {
        var sum = (Term.Arithmetic) term;
        yield new Term.Arithmetic(sum.operator(), fill(sum.left()), fill(sum.right()));
      }
      case COMPARE -> {
        var test = (Term.Compare) term;
        yield new Term.Compare(test.operator(), fill(test.left()), fill(test.right()), test.type());
      }
      case IF -> {
        var branches = (Term.If) term;
        Boolean holds = decide(branches.condition());
        yield holds == null ? term : fill(holds ? branches.then() : branches.otherwise());
      }
      case LOGIC -> fillLogic((Term.Logic) term);
      case CALL ->
          ((Term.Call) term).function() == Builtin.MEDIAN
              ? shown(term, value(term))
              : fillCall((Term.Call) term);
      case REF -> shown(term, followRef((Term.Ref) term));
      case AGGREGATE -> shown(term, followRows((Term.Aggregate) term));
      case LOOKUP -> shown(term, followLookup((Term.Lookup) term));
      case DATA_LOOKUP -> shown(term, followDefault((Term.DataLookup) term));
      case PREVIOUS -> shown(term, followPrevious((Term.Previous) term));
      case RANK, SUM_BEFORE -> shown(term, followOrder(term));
    };
  }

  private Term fillLogic(Term.Logic logic) {
    Term left = fill(logic.left());
    boolean goesOn =
        Boolean.valueOf(logic.operator() == Operator.AND).equals(value(logic.left()).value());
    return new Term.Logic(logic.operator(), left, goesOn ? fill(logic.right()) : logic.right());
  }

  private Term fillCall(Term.Call call) {
    boolean outer = inFloor;
    inFloor |= call.function() == Builtin.FLOOR;
    List<Term> arguments = call.arguments().stream().map(this::fill).toList();
    inFloor = outer;
    noteWinner(call);
    return new Term.Call(call.function(), arguments);
  }

  /** A term that is shown as one value, or as it is written if it has none. */
  private Term shown(Term term, Quantity quantity) {
    if (inFloor && quantity.value() instanceof Double number) {
      return Quantity.of(Numbers.round(number, 12), TermType.of(term), quantity.unit(), true)
          .asTerm();
    }
    return quantity.value() == null ? term : quantity.asTerm();
  }

  private @Nullable Boolean decide(Term condition) {
    String written = TermText.of(condition);
    String worked = TermText.of(fill(condition));
    if (!(value(condition).value() instanceof Boolean holds)) {
      decisions.add(written + " cannot be decided.");
      return null;
    }
    String decision =
        written
            + (holds ? " holds" : " does not hold")
            + (condition.walk().noneMatch(Term.Compare.class::isInstance) || worked.equals(written)
                ? "."
                : " (" + worked + ").");
    decisions.add(decision);
    conditions.put(decision, condition);
    return holds;
  }

  private void noteWinner(Term.Call call) {
    if ((call.function() != Builtin.MIN && call.function() != Builtin.MAX)
        || value(call).value() == null) {
      return;
    }
    List<String> winners =
        call.arguments().stream()
            .filter(argument -> same(value(argument), value(call)))
            .map(TermText::of)
            .toList();
    decisions.add(
        (call.function() == Builtin.MIN ? "The lowest is " : "The highest is ")
            + String.join(", equal with ", winners)
            + ": "
            + value(call)
            + ".");
  }

  private static boolean same(Quantity a, Quantity b) {
    return a.value() instanceof Double x && b.value() instanceof Double y
        ? Numbers.compare(x, y) == 0
        : Objects.equals(a.value(), b.value());
  }

  private Quantity followRef(Term.Ref ref) {
    reads(ref.variable(), evaluation.project().rows(table).rowIn(ref.variable().table(), row));
    return value(ref);
  }

  private Quantity followLookup(Term.Lookup lookup) {
    fill(lookup.key());
    Object key = value(lookup.key()).value();
    Rows rows = evaluation.project().rows(lookup.variable().table());
    int found = key == null ? -1 : rows.find(Values.plain(key));
    if (found < 0) {
      return value(lookup);
    }
    reads(lookup.variable(), found);
    return Quantity.of(evaluation, lookup.variable(), found);
  }

  private Quantity followDefault(Term.DataLookup lookup) {
    fill(lookup.key());
    decisions.add(
        ("The default table " + lookup.table().name() + " gives " + value(lookup))
            + (" as the " + lookup.column().name())
            + (" of " + Words.quote(value(lookup.key()).digits()))
            + (". Source: " + Words.sentence(lookup.table().source())));
    return value(lookup);
  }

  private Quantity followPrevious(Term.Previous previous) {
    if (row == 0) {
      fill(previous.initial());
      decisions.add("There is no year before this one.");
    } else {
      reads(previous.variable(), row - 1);
    }
    return value(previous);
  }

  private Quantity followOrder(Term term) {
    term.parts().forEach(part -> read.addAll(readIn(part, table, row)));
    decisions.add(TermText.of(term) + " is " + value(term) + ".");
    return value(term);
  }

  private void reads(Variable variable, int at) {
    // A key is in plain sight in the name of its row.
    if (variable.role() != Variable.Role.KEY) {
      read.add(new VariableRow(variable, at));
    }
  }

  private Set<VariableRow> readIn(Term term, Table inner, int innerRow) {
    var tracer = new Tracer(evaluation, inner, innerRow, limits);
    tracer.fill(term);
    return tracer.read;
  }

  private Quantity followRows(Term.Aggregate aggregate) {
    aggregate.bounds().forEach(bound -> fill(bound.limit()));
    RowTable rows = new RowLister(evaluation, aggregate, table, row).list(limits.rows());
    tables.put(aggregate, rows);
    List<RowTable.Line> followed = rows.lines().stream().filter(RowTable.Line::taken).toList();
    if (aggregate.reduction().isExtreme() && rows.result().value() != null) {
      decisions.add(
          (aggregate.reduction() == Term.Reduction.MIN ? "The lowest " : "The highest ")
              + TermText.of(aggregate.term())
              + " in "
              + aggregate.table()
              + " is that of "
              + followed.get(0).keys()
              + ".");
    }
    boolean takesFirst = aggregate.reduction() == Term.Reduction.FIRST && !followed.isEmpty();
    if (takesFirst) {
      decisions.add(
          "The first such row of " + aggregate.table() + " is " + followed.get(0).keys() + ".");
    }
    if (limits.followsEveryRow()) {
      followed = rows.lines();
    } else if (takesFirst || rows.taken() > FEW_ROWS) {
      followed = followed.subList(0, 1);
    }
    Term filter = aggregate.filter();
    for (RowTable.Line line : followed) {
      if (line.taken()) {
        read.addAll(readIn(aggregate.term(), aggregate.table(), line.row()));
      }
      if (filter != null && (limits.followsEveryRow() || line.equals(followed.get(0)))) {
        read.addAll(readIn(filter, aggregate.table(), line.row()));
      }
    }
    return value(aggregate);
  }
}
