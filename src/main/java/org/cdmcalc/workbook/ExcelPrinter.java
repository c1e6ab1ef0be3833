package org.cdmcalc.workbook;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Rows;

/** Prints terms as Excel formulas, for the rows of one table and a cell on one sheet. */
record ExcelPrinter(CalculationLayout layout, Table table, String sheet)
    implements Term.Visitor<Piece> {
  /** The whole formula of an item's cells. */
  static Piece formula(CalculationLayout layout, Item item) {
    var printer = new ExcelPrinter(layout, item.table(), layout.cells(item).sheet());
    if (item instanceof Item.Step step) {
      Optional<Term.Aggregate> rate = step.rate().filter(term -> !layout.reach().isDead(term));
      if (rate.isPresent()) {
        return new RatePrinter(printer, rate.get()).formula();
      }
      Term filter = step.filter();
      return filter == null
          ? printer.print(step.term())
          : Piece.call(
              "IF",
              printer.print(filter),
              printer.print(step.term()),
              Piece.fixed(step.emptyIfLeftOut() ? "\"\"" : "0"));
    }
    Variable variable = ((Item.Named) item).variable();
    Optional<Piece> computed = variable.formula().map(printer::print);
    if (variable.role().isCondition()) {
      return Piece.call(
          "IFERROR", computed.orElseThrow(), Piece.fixed(Piece.quote(Outcome.UNKNOWN.label())));
    }
    return layout
        .inputs()
        .cells(variable)
        .map(cells -> InputFormula.of(variable, cells, computed, layout.inputs()))
        .orElseGet(computed::orElseThrow);
  }

  Piece print(Term term) {
    return layout.reach().isDead(term)
        ? Piece.NOT_AVAILABLE
        : layout.reach().isNever(term) ? Piece.fixed("FALSE") : term.accept(this);
  }

  @Override
  public Piece literal(Term.Literal term) {
    return Piece.fixed(
        term.digits().contains("/")
            ? "(" + term.digits() + ")"
            : term.digits().toUpperCase(Locale.ROOT));
  }

  @Override
  public Piece text(Term.Text term) {
    return Piece.fixed(Piece.quote(term.value()));
  }

  @Override
  public Piece truth(Term.Truth term) {
    return Piece.fixed(term.value() ? "TRUE" : "FALSE");
  }

  @Override
  public Piece ref(Term.Ref term) {
    String name = layout.names().get(term.variable());
    return name != null ? Piece.fixed(name) : cell(term.variable(), layout.cells(term.variable()));
  }

  @Override
  public Piece given(Term.Given term) {
    return layout
        .inputs()
        .cells(term.variable())
        .map(cells -> Piece.call("NOT", Piece.call("ISBLANK", cell(term.variable(), cells))))
        .orElse(Piece.fixed(term.variable().role() == Variable.Role.KEY ? "TRUE" : "FALSE"));
  }

  /**
   * Excel's minus sign binds tighter than its power sign, so that -2^2 is 4. Brackets say what we
   * mean.
   */
  @Override
  public Piece negate(Term.Negate term) {
    Piece operand = print(term.operand()).atLeast(Piece.ATOM);
    return new Piece(Operator.MINUS.precedence(), row -> "-" + operand.at(row));
  }

  @Override
  public Piece not(Term.Not term) {
    return Piece.call("NOT", print(term.operand()));
  }

  @Override
  public Piece arithmetic(Term.Arithmetic term) {
    return binary(term.operator(), term.left(), term.right());
  }

  @Override
  public Piece compare(Term.Compare term) {
    return binary(term.operator(), term.left(), term.right());
  }

  /** AND and OR would pass on an error from a side that is not needed. */
  @Override
  public Piece logic(Term.Logic term) {
    return term.operator() == Operator.AND
        ? Piece.call("IF", print(term.left()), print(term.right()), Piece.fixed("FALSE"))
        : Piece.call("IF", print(term.left()), Piece.fixed("TRUE"), print(term.right()));
  }

  @Override
  public Piece conditional(Term.If term) {
    return layout.reach().isNever(term.condition())
        ? print(term.otherwise())
        : Piece.call("IF", print(term.condition()), print(term.then()), print(term.otherwise()));
  }

  @Override
  public Piece call(Term.Call term) {
    String function =
        switch (term.function()) {
          case MIN, MAX, ABS, DATE -> term.function().name();
          case FLOOR -> "INT";
          case YEAR_OF -> "YEAR";
        };
    return Piece.call(function, term.arguments().stream().map(this::print).toArray(Piece[]::new));
  }

  @Override
  public Piece aggregate(Term.Aggregate term) {
    if (term.reduction().isRate()) {
      Strip cells = layout.cells(Item.rate(table, term, term.reduction()));
      return Piece.atom(row -> cells.cell(row, sheet));
    }
    return new RangePrinter(this).aggregate(term);
  }

  @Override
  public Piece lookup(Term.Lookup term) {
    Variable key = term.variable().table().keys().get(0);
    int last = layout.project().rows(key.table()).size() - 1;
    return find(
        layout.cells(term.variable()).range(0, last, sheet),
        layout.cells(key).range(0, last, sheet),
        term.key(),
        key.type().isText());
  }

  @Override
  public Piece dataLookup(Term.DataLookup term) {
    DataTable data = term.table();
    return find(
        layout.inputs().range(data, term.column()),
        layout.inputs().range(data, data.columns().get(0)),
        term.key(),
        true);
  }

  @Override
  public Piece previous(Term.Previous term) {
    Piece initial = print(term.initial()).atLeast(Piece.ATOM);
    Strip cells = layout.cells(term.variable());
    return Piece.atom(row -> row == 0 ? initial.at(row) : cells.cell(row - 1, sheet));
  }

  @Override
  public Piece rank(Term.Rank term) {
    return new RangePrinter(this).rank(term);
  }

  @Override
  public Piece sumBefore(Term.SumBefore term) {
    return new RangePrinter(this).sumBefore(term);
  }

  @Override
  public Piece missing(Term.Missing term) {
    return Piece.NOT_AVAILABLE;
  }

  private Piece cell(Variable variable, Strip cells) {
    Rows rows = layout.project().rows(table);
    return Piece.atom(
        variable.table() == table
            ? row -> cells.cell(row, sheet)
            : row -> cells.fixedCell(rows.rowIn(variable.table(), row), sheet));
  }

  private Piece binary(Operator operator, Term leftTerm, Term rightTerm) {
    boolean chains = !operator.isComparison() && operator != Operator.POWER;
    Piece left = print(leftTerm).atLeast(operator.precedence() + (chains ? 0 : 1));
    Piece right = print(rightTerm).atLeast(operator.precedence() + 1);
    String sign = Piece.sign(operator);
    return new Piece(operator.precedence(), row -> left.at(row) + sign + right.at(row));
  }

  /** MATCH reads *, ? and ~ as wildcards, so those in a user's own text are escaped. */
  private Piece find(String values, String keys, Term keyTerm, boolean text) {
    Piece key = print(keyTerm);
    List<String> choices =
        keyTerm instanceof Term.Text fixed
            ? List.of(fixed.value())
            : keyTerm instanceof Term.Ref ref ? ref.variable().type().options() : List.of();
    if (text
        && (choices.isEmpty()
            || choices.stream()
                .anyMatch(
                    choice ->
                        choice.contains("~") || choice.contains("*") || choice.contains("?")))) {
      for (String wildcard : List.of("~", "*", "?")) {
        key =
            Piece.call(
                "SUBSTITUTE",
                key,
                Piece.fixed(Piece.quote(wildcard)),
                Piece.fixed(Piece.quote("~" + wildcard)));
      }
    }
    return Piece.call(
        "INDEX",
        Piece.fixed(values),
        Piece.call("MATCH", key, Piece.fixed(keys), Piece.fixed("0")));
  }
}
