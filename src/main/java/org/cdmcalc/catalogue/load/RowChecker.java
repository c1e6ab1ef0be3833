package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Expr;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.NearMiss;
import org.jspecify.annotations.Nullable;

/**
 * Checks the constructs that read other rows: aggregates, look-ups and running sums. Its limits are
 * those that let each become a short formula in Excel 2016, over a column of its own.
 */
record RowChecker(Scope scope) {
  Typed aggregate(Expr.Over over) {
    Term.Reduction reduction =
        Arrays.stream(Term.Reduction.values())
            .filter(candidate -> candidate.word().equals(over.function().text()))
            .findFirst()
            .orElseThrow(
                () ->
                    over.function()
                        .error(
                            "Only sum, min, max, any, all, first, irr and irr_count can go over a"
                                + " table."));
    Table inner = scope.schema().table(over.table());
    if (scope.table().reaches(inner)) {
      throw over.table()
          .error(
              "Wrong index: each row of "
                  + scope.table().name()
                  + " has just one row of "
                  + inner.name()
                  + ". Give this a formula of its own, in a table above "
                  + inner.name()
                  + " or without an index.");
    }
    Expr written = over.term();
    Typed term =
        written == null
            ? new Typed(Term.ONE, Type.WHOLE, over.span())
            : checker(inner).check(written);
    Type type =
        switch (reduction) {
          case SUM, COUNT, IRR, IRR_COUNT -> term.expect(Type.NUMBER).type();
          case FIRST -> term.type();
          case MIN, MAX -> term.expectOrdered().type();
          case ANY, ALL -> term.expect(Type.YES_NO).type();
        };
    requireOneFuelUnit(term, over.span(), scope.table());
    List<Term.Bound> bounds = new ArrayList<>();
    Term filter = null;
    for (Expr conjunct : conjuncts(over.filter())) {
      Optional<Term.Bound> bound = bound(conjunct, inner);
      if (bound.isPresent()) {
        bounds.add(bound.get());
      } else {
        Term condition = checker(inner).condition(conjunct);
        filter = filter == null ? condition : new Term.Logic(Operator.AND, filter, condition);
      }
    }
    if (reduction.isExtreme() && (over.ifAny() || !bounds.isEmpty())) {
      throw over.span()
          .error(
              "min and max need a row, and their condition can use only what the rows of "
                  + inner.name()
                  + " can read.");
    }
    if (reduction == Term.Reduction.FIRST || reduction.isRate()) {
      requireOneRange(over, reduction, inner, bounds);
    }
    boolean ifAny = over.ifAny() || reduction == Term.Reduction.COUNT;
    var aggregate =
        new Term.Aggregate(reduction, inner, term.term(), type, filter, List.copyOf(bounds), ifAny);
    return new Typed(aggregate, aggregate.resultType(), over.span());
  }

  /** A sheet's MATCH and IRR take one unbroken range. */
  private void requireOneRange(
      Expr.Over over, Term.Reduction reduction, Table inner, List<Term.Bound> bounds) {
    List<Table> shared = scope.table().sharedWith(inner);
    if (shared.size() > 1 || (shared.size() == 1 && !leadsTo(inner, shared.get(0)))) {
      throw over.table()
          .error(
              "Wrong index: for "
                  + reduction.word()
                  + ", the rows of "
                  + inner.name()
                  + " must be matched on one table, which it names first after \"within\" or \"for"
                  + " each\".");
    }
    if (reduction.isRate() && !inner.keyNames().contains(Table.YEAR_KEY)) {
      throw over.table()
          .error("Wrong index: " + reduction.word() + " needs a table with the key year.");
    }
    if (reduction.isRate() && (over.ifAny() || over.filter() != null)) {
      throw over.span()
          .error(
              reduction.word()
                  + " takes every row. To leave one out, make its flow 0 with \"if\".");
    }
    if (!reduction.isRate() && (over.ifAny() || over.filter() == null || !bounds.isEmpty())) {
      throw over.span()
          .error(
              "first needs a row, and a \"where\" that uses only what the rows of "
                  + inner.name()
                  + " can read.");
    }
  }

  Typed lookup(Expr.Lookup lookup, Typed key) {
    String symbol = lookup.column().text();
    Optional<DataTable> data = scope.schema().dataTable(lookup.table().text());
    if (data.isPresent()) {
      DataTable table = data.get();
      DataTable.Column column =
          table
              .column(symbol)
              .orElseThrow(
                  () ->
                      noColumn(
                          lookup, table.columns().stream().map(DataTable.Column::name).toList()));
      if (key.expect(Type.TEXT).term() instanceof Term.Text text && table.row(text.value()) < 0) {
        throw key.span()
            .error(table.name() + " has no such row." + NearMiss.hint(text.value(), table.keys()));
      }
      return new Typed(
          new Term.DataLookup(table, column, key.term()),
          scope.schema().inTable(column.type(), scope.table(), lookup.column()),
          lookup.span());
    }
    Table table = scope.schema().table(lookup.table());
    if (table.keyNames().size() != 1) {
      throw lookup
          .table()
          .error(
              "Wrong index: only a table with one key can be looked up. Use sum(... over "
                  + table.name()
                  + " where ...).");
    }
    Variable variable =
        table
            .variable(symbol)
            .filter(found -> !found.role().isCondition())
            .orElseThrow(
                () -> noColumn(lookup, table.variables().stream().map(Variable::symbol).toList()));
    table
        .variable(table.keyNames().get(0))
        .ifPresent(
            column ->
                key.commonType(
                    new Typed(Term.ONE, column.type(), key.span()), key.span(), "match"));
    var typed = new Typed(new Term.Lookup(variable, key.term()), variable.type(), lookup.span());
    requireOneFuelUnit(typed, lookup.span(), scope.schema().parameters());
    return typed;
  }

  Typed ordered(Expr.Ordered ordered) {
    Table table = scope.table();
    if (table.isParameters()) {
      throw ordered
          .span()
          .error(
              "Wrong index: this puts a table's rows in order, so the entry needs that table as its"
                  + " index.");
    }
    Span group = ordered.per();
    Table per = group == null ? scope.schema().parameters() : scope.schema().table(group);
    if (group != null && !leadsTo(table, per)) {
      throw group.error(
          "Wrong index: "
              + table.name()
              + " must name "
              + per.name()
              + " first after \"within\" or \"for each\", so that each group's rows stand"
              + " together.");
    }
    Typed by = checker(table).check(ordered.order()).expectOrdered();
    requireOneFuelUnit(by, by.span(), per);
    var ordering = new Term.Ordering(by.term(), by.type(), ordered.descending(), per);
    Expr written = ordered.term();
    if (written == null) {
      return new Typed(new Term.Rank(ordering), Type.WHOLE, ordered.span());
    }
    Typed term = checker(table).check(written).expect(Type.NUMBER);
    requireOneFuelUnit(term, term.span(), per);
    return new Typed(
        new Term.SumBefore(term.term(), term.type(), ordering), term.type(), ordered.span());
  }

  private static boolean leadsTo(Table table, Table ancestor) {
    return !table.parents().isEmpty()
        && (table.parents().get(0) == ancestor || leadsTo(table.parents().get(0), ancestor));
  }

  /**
   * Rows may count fuel in different units, so a value in u cannot leave the row that defines u.
   */
  private void requireOneFuelUnit(Typed typed, Span at, Table group) {
    Unit unit = typed.type().unit();
    if (unit.fuelExponent() != 0
        && group
            .visibleTables(scope.schema().parameters())
            .noneMatch(owner -> unit.withFuelOf(owner.name()).sameAs(unit))) {
      throw at.error(
          "Unit mismatch: this is in "
              + unit
              + ", and u may differ from row to row. Turn it into energy, mass or volume first.");
    }
  }

  private static List<Expr> conjuncts(@Nullable Expr filter) {
    if (filter instanceof Expr.Binary binary && binary.operator().text().equals("and")) {
      return Stream.concat(conjuncts(binary.left()).stream(), conjuncts(binary.right()).stream())
          .toList();
    }
    return filter == null ? List.of() : List.of(filter);
  }

  /** Recognises "key compared with a value that only the outer row can read". */
  private Optional<Term.Bound> bound(Expr conjunct, Table inner) {
    if (!(conjunct instanceof Expr.Binary binary
        && Operator.of(binary.operator().text()).isComparison()
        && binary.left() instanceof Expr.Name name)) {
      return Optional.empty();
    }
    Optional<Variable> key =
        new Scope(scope.schema(), inner)
            .find(name)
            .filter(
                variable ->
                    variable.table() == inner
                        && variable.role() == Variable.Role.KEY
                        && variable.type().whole());
    if (key.isEmpty() || readableIn(inner, binary.right())) {
      return Optional.empty();
    }
    Term limit = checker(scope.table()).check(binary.right()).expectPlainNumber().term();
    return Optional.of(new Term.Bound(key.get(), Operator.of(binary.operator().text()), limit));
  }

  private boolean readableIn(Table table, Expr expr) {
    try {
      checker(table).check(expr);
      return true;
    } catch (BadInputException e) {
      return false;
    }
  }

  private static BadInputException noColumn(Expr.Lookup lookup, List<String> columns) {
    return lookup
        .column()
        .error(
            "Unknown name: "
                + lookup.table().text()
                + " has no "
                + lookup.column().text()
                + "."
                + NearMiss.hint(lookup.column().text(), columns));
  }

  private Checker checker(Table table) {
    return new Checker(scope.schema(), table);
  }
}
