package org.cdmcalc.workbook.formulas;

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
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.xlsx.write.CellSeries;

/** Prints terms as Excel formulas, for the rows of one table and a cell on one sheet. */
public record ExcelPrinter(CalculationLayout layout, Table table, String sheet)
    implements Term.Visitor<FormulaPart> {
  /** The whole formula of an item's cells. */
  public static FormulaPart formula(CalculationLayout layout, CalculationItem item) {
    var printer = new ExcelPrinter(layout, item.table(), layout.cells(item).sheet());
    if (item instanceof CalculationItem.Step step) {
      Optional<Term.Aggregate> rate = step.rate().filter(term -> !layout.needed().isDead(term));
      if (rate.isPresent()) {
        return new RatePrinter(printer, rate.get()).formula();
      }
      Term filter = step.filter();
      return filter == null
          ? printer.print(step.term())
          : FormulaPart.call(
              "IF",
              printer.print(filter),
              printer.print(step.term()),
              FormulaPart.fixed(step.emptyIfLeftOut() ? "\"\"" : "0"));
    }
    Variable variable = ((CalculationItem.Named) item).variable();
    Optional<FormulaPart> computed = variable.formula().map(printer::print);
    if (variable.role().isCondition()) {
      return FormulaPart.call(
          "IFERROR",
          computed.orElseThrow(),
          FormulaPart.fixed(FormulaPart.quote(Outcome.UNKNOWN.label())));
    }
    return layout
        .inputs()
        .cells(variable)
        .map(cells -> InputFormula.of(variable, cells, computed, layout.inputs()))
        .orElseGet(computed::orElseThrow);
  }

  FormulaPart print(Term term) {
    return layout.needed().isDead(term)
        ? FormulaPart.NOT_AVAILABLE
        : layout.needed().isNever(term) ? FormulaPart.fixed("FALSE") : term.accept(this);
  }

  @Override
  public FormulaPart literal(Term.Literal term) {
    return FormulaPart.fixed(
        term.digits().contains("/")
            ? "(" + term.digits() + ")"
            : term.digits().toUpperCase(Locale.ROOT));
  }

  @Override
  public FormulaPart text(Term.Text term) {
    return FormulaPart.fixed(FormulaPart.quote(term.value()));
  }

  @Override
  public FormulaPart truth(Term.Truth term) {
    return FormulaPart.fixed(term.value() ? "TRUE" : "FALSE");
  }

  @Override
  public FormulaPart ref(Term.Ref term) {
    String name = layout.names().get(term.variable());
    return name != null
        ? FormulaPart.fixed(name)
        : cell(term.variable(), layout.cells(term.variable()));
  }

  @Override
  public FormulaPart given(Term.Given term) {
    return layout
        .inputs()
        .cells(term.variable())
        .map(
            cells ->
                FormulaPart.call("NOT", FormulaPart.call("ISBLANK", cell(term.variable(), cells))))
        .orElse(FormulaPart.fixed(term.variable().role() == Variable.Role.KEY ? "TRUE" : "FALSE"));
  }

  /**
   * Excel's minus sign binds tighter than its power sign, so that -2^2 is 4. Brackets say what we
   * mean.
   */
  @Override
  public FormulaPart negate(Term.Negate term) {
    FormulaPart operand = print(term.operand()).atLeast(FormulaPart.ATOM);
    return new FormulaPart(Operator.MINUS.precedence(), row -> "-" + operand.at(row));
  }

  @Override
  public FormulaPart not(Term.Not term) {
    return FormulaPart.call("NOT", print(term.operand()));
  }

  @Override
  public FormulaPart arithmetic(Term.Arithmetic term) {
    return binary(term.operator(), term.left(), term.right());
  }

  @Override
  public FormulaPart compare(Term.Compare term) {
    return binary(term.operator(), term.left(), term.right());
  }

  /** AND and OR would pass on an error from a side that is not needed. */
  @Override
  public FormulaPart logic(Term.Logic term) {
    return term.operator() == Operator.AND
        ? FormulaPart.call(
            "IF", print(term.left()), print(term.right()), FormulaPart.fixed("FALSE"))
        : FormulaPart.call(
            "IF", print(term.left()), FormulaPart.fixed("TRUE"), print(term.right()));
  }

  @Override
  public FormulaPart conditional(Term.If term) {
    return layout.needed().isNever(term.condition())
        ? print(term.otherwise())
        : FormulaPart.call(
            "IF", print(term.condition()), print(term.then()), print(term.otherwise()));
  }

  @Override
  public FormulaPart call(Term.Call term) {
    String function =
        switch (term.function()) {
          case MIN, MAX, ABS, DATE -> term.function().name();
          case FLOOR -> "INT";
          case YEAR_OF -> "YEAR";
        };
    return FormulaPart.call(
        function, term.arguments().stream().map(this::print).toArray(FormulaPart[]::new));
  }

  @Override
  public FormulaPart aggregate(Term.Aggregate term) {
    if (term.reduction().isRate()) {
      CellSeries cells = layout.cells(CalculationItem.rate(table, term, term.reduction()));
      return FormulaPart.atom(row -> cells.cell(row, sheet));
    }
    return new RangePrinter(this).aggregate(term);
  }

  @Override
  public FormulaPart lookup(Term.Lookup term) {
    Variable key = term.variable().table().keys().get(0);
    int last = layout.project().rows(key.table()).size() - 1;
    return find(
        layout.cells(term.variable()).range(0, last, sheet),
        layout.cells(key).range(0, last, sheet),
        term.key(),
        key.type().isText());
  }

  @Override
  public FormulaPart dataLookup(Term.DataLookup term) {
    DataTable data = term.table();
    return find(
        layout.inputs().range(data, term.column()),
        layout.inputs().range(data, data.columns().get(0)),
        term.key(),
        true);
  }

  @Override
  public FormulaPart previous(Term.Previous term) {
    FormulaPart initial = print(term.initial()).atLeast(FormulaPart.ATOM);
    CellSeries cells = layout.cells(term.variable());
    return FormulaPart.atom(row -> row == 0 ? initial.at(row) : cells.cell(row - 1, sheet));
  }

  @Override
  public FormulaPart rank(Term.Rank term) {
    return new RangePrinter(this).rank(term);
  }

  @Override
  public FormulaPart sumBefore(Term.SumBefore term) {
    return new RangePrinter(this).sumBefore(term);
  }

  @Override
  public FormulaPart missing(Term.Missing term) {
    return FormulaPart.NOT_AVAILABLE;
  }

  private FormulaPart cell(Variable variable, CellSeries cells) {
    Rows rows = layout.project().rows(table);
    return FormulaPart.atom(
        variable.table() == table
            ? row -> cells.cell(row, sheet)
            : row -> cells.fixedCell(rows.rowIn(variable.table(), row), sheet));
  }

  private FormulaPart binary(Operator operator, Term leftTerm, Term rightTerm) {
    boolean chains = !operator.isComparison() && operator != Operator.POWER;
    FormulaPart left = print(leftTerm).atLeast(operator.precedence() + (chains ? 0 : 1));
    FormulaPart right = print(rightTerm).atLeast(operator.precedence() + 1);
    String sign = FormulaPart.sign(operator);
    return new FormulaPart(operator.precedence(), row -> left.at(row) + sign + right.at(row));
  }

  /** MATCH reads *, ? and ~ as wildcards, so those in a user's own text are escaped. */
  private FormulaPart find(String values, String keys, Term keyTerm, boolean text) {
    FormulaPart key = print(keyTerm);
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
            FormulaPart.call(
                "SUBSTITUTE",
                key,
                FormulaPart.fixed(FormulaPart.quote(wildcard)),
                FormulaPart.fixed(FormulaPart.quote("~" + wildcard)));
      }
    }
    return FormulaPart.call(
        "INDEX",
        FormulaPart.fixed(values),
        FormulaPart.call("MATCH", key, FormulaPart.fixed(keys), FormulaPart.fixed("0")));
  }
}
