package org.cdmcalc.workbook.formulas;

import java.util.Map;
import java.util.Optional;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Rows;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.DefaultRanges;
import org.cdmcalc.workbook.layout.LargeTables;
import org.cdmcalc.workbook.layout.NeededFormulas;
import org.cdmcalc.workbook.terms.Laziness;
import org.cdmcalc.workbook.terms.Simplifier;
import org.cdmcalc.xlsx.write.CellSeries;

/** Finds values in our own layout, for the rows of one table and a cell on one sheet. */
public final class LayoutPrinter extends ExcelPrinter {
  final CalculationLayout layout;
  final Table table;
  final String sheet;

  /** The parts of the formula that have cells of their own. */
  private final Map<Term, CalculationItem.Step> steps;

  /** In an array formula, the table whose rows are added up. Otherwise it is the formula's own. */
  private final Table inner;

  private LayoutPrinter(CalculationLayout layout, Table table, String sheet) {
    this(layout, table, sheet, Map.of(), table);
  }

  private LayoutPrinter(
      CalculationLayout layout,
      Table table,
      String sheet,
      Map<Term, CalculationItem.Step> steps,
      Table inner) {
    this.layout = layout;
    this.table = table;
    this.sheet = sheet;
    this.steps = steps;
    this.inner = inner;
  }

  /** The whole formula of an item's cells. That of an array formula is in braces. */
  public static FormulaPart formula(CalculationLayout layout, CalculationItem item) {
    FormulaPart whole = unshortened(layout, item);
    return layout.needed().large().isLarge(item.table())
        ? FormulaPart.atom(row -> withDollarsIfTheyFit(whole.at(row)))
        : whole;
  }

  /** A large table's formulas were split without counting them. */
  private static String withDollarsIfTheyFit(String formula) {
    if (formula.length() <= NeededFormulas.LONGEST_FORMULA) {
      return formula;
    }
    // Our sheets' names have no dollar sign, so only a text can have one that must stay.
    var shorter = new StringBuilder();
    boolean inText = false;
    for (char letter : formula.toCharArray()) {
      inText ^= letter == '"';
      if (inText || letter != '$') {
        shorter.append(letter);
      }
    }
    return shorter.toString();
  }

  private static FormulaPart unshortened(CalculationLayout layout, CalculationItem item) {
    Table table = item.table();
    String sheet = layout.cells(item).sheet();
    if (item instanceof CalculationItem.FromEachYear once) {
      return new EachYearPrinter(new LayoutPrinter(layout, table, sheet), once.variable()).step();
    }
    if (item instanceof CalculationItem.Conversion conversion) {
      var printer = new LayoutPrinter(layout, table, sheet);
      return new ConversionPrinter(printer, conversion.units()).formula(conversion);
    }
    NeededFormulas.Formula formula = layout.needed().formula(item);
    var printer = new LayoutPrinter(layout, table, sheet, formula.steps(), table);
    if (item instanceof CalculationItem.Step step) {
      Optional<Term.Aggregate> whole = layout.needed().wholeCell(step);
      return whole.isEmpty()
          ? printer.print(formula.term())
          : step.rate().isPresent()
              ? new RatePrinter(printer, whole.get()).formula()
              : printer.arraySum(whole.get(), formula.term());
    }
    Variable variable = ((CalculationItem.Named) item).variable();
    FormulaPart computed = printer.print(formula.term());
    if (variable.role().isCondition() && !Laziness.cannotFail(formula.term())) {
      return FormulaPart.call("IFERROR", computed, FormulaPart.constant(Outcome.UNKNOWN.label()));
    }
    Optional<FormulaPart> fallback =
        Optional.of(computed).filter(unused -> !formula.term().equals(Simplifier.NO_VALUE));
    return layout
        .inputs()
        .cells(variable)
        .filter(cells -> !layout.needed().large().isLeftBlank(variable))
        .map(cells -> InputFormula.of(variable, cells, fallback, printer))
        .orElse(computed);
  }

  private FormulaPart arraySum(Term.Aggregate term, Term each) {
    FormulaPart total =
        layout.needed().picksByKeys(table, term)
            ? new RangePrinter(this).total(term)
            : FormulaPart.call(
                "SUM", new LayoutPrinter(layout, table, sheet, Map.of(), term.table()).print(each));
    FormulaPart whole = outcome(term, total);
    return FormulaPart.atom(row -> "{" + whole.at(row) + "}");
  }

  @Override
  protected FormulaPart print(Term term) {
    CalculationItem.Step step = steps.isEmpty() ? null : steps.get(term);
    return step == null ? term.accept(this) : cell(table, layout.cells(step));
  }

  @Override
  public FormulaPart ref(Term.Ref term) {
    String name = layout.names().get(term.variable());
    return name != null
        ? FormulaPart.atom(name)
        : cell(term.variable().table(), layout.cells(term.variable()));
  }

  @Override
  public FormulaPart given(Term.Given term) {
    return layout
        .inputs()
        .cells(term.variable())
        .map(cells -> orByMonth(isGiven(cell(term.variable().table(), cells)), term.variable()))
        .map(given -> new EachYearPrinter(this, term.variable()).orGivenOnce(given))
        .orElse(FormulaPart.constant(term.variable().role() == Variable.Role.KEY));
  }

  @Override
  public FormulaPart monthly(Term.Monthly term) {
    return FormulaPart.atom(row -> layout.inputs().months().fact(term.fact(), row));
  }

  @Override
  protected FormulaPart creditable(Term.Call term) {
    return FormulaPart.binary(
        Operator.UNEQUAL,
        FormulaPart.atom(row -> CalculationLayout.STANDING.cell(row, sheet)),
        FormulaPart.constant(CalculationLayout.NOT_CREDITABLE));
  }

  @Override
  public FormulaPart call(Term.Call term) {
    if (term.function() != Builtin.MEDIAN) {
      return super.call(term);
    }
    CellSeries cells = layout.cells(CalculationItem.column(table, term));
    int last = layout.project().rows(table).size() - 1;
    return FormulaPart.call("MEDIAN", FormulaPart.atom(cells.range(0, last, sheet)));
  }

  @Override
  public FormulaPart aggregate(Term.Aggregate term) {
    return layout
        .needed()
        .ownCell(table, term)
        .map(step -> cell(table, layout.cells(step)))
        .orElseGet(() -> outcome(term, new RangePrinter(this).total(term)));
  }

  @Override
  public FormulaPart lookup(Term.Lookup term) {
    Variable key = term.variable().table().keys().get(0);
    int last = layout.project().rows(key.table()).size() - 1;
    return find(
        FormulaPart.atom(layout.cells(term.variable()).range(0, last, sheet)),
        FormulaPart.atom(layout.cells(key).range(0, last, sheet)),
        term.key(),
        key.type().isText());
  }

  @Override
  public FormulaPart dataLookup(Term.DataLookup term) {
    DataTable data = term.table();
    FormulaPart found =
        find(
            FormulaPart.atom(layout.inputs().range(data, term.column())),
            FormulaPart.atom(layout.inputs().range(data, data.columns().get(0))),
            term.key(),
            true);
    // The words that stand for a missing number must not be compared, or skipped, as text would be.
    return DefaultRanges.lacksNumbers(term.column())
        ? FormulaPart.call("IFERROR", FormulaPart.call("VALUE", found), FormulaPart.NOT_AVAILABLE)
        : found;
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

  /** A value also counts as given once its months are filled in. */
  private FormulaPart orByMonth(FormulaPart given, Variable variable) {
    if (!layout.needed().large().isMonthly(variable)) {
      return given;
    }
    Rows rows = layout.project().rows(table);
    return FormulaPart.atom(
        row ->
            layout
                .inputs()
                .months()
                .used(variable, rows.rowIn(variable.table(), row))
                .map(used -> "OR(" + used + "=1," + given.at(row) + ")")
                .orElseGet(() -> given.at(row)));
  }

  /** The cell, among those of a table's rows, that the formula's row refers to. */
  private FormulaPart cell(Table of, CellSeries cells) {
    if (of == table) {
      return FormulaPart.atom(row -> layout.inView(cells, row, row).cell(row, sheet));
    }
    if (inner != table && !table.reaches(of)) {
      Rows rows = layout.project().rows(inner);
      int[][] runs = layout.project().matches(table, inner);
      return FormulaPart.atom(
          row -> {
            int first = rows.rowIn(of, runs[row][0]);
            return cells.range(first, first + runs[row].length - 1, sheet);
          });
    }
    Rows rows = layout.project().rows(table);
    LargeTables large = layout.needed().large();
    boolean isLarge = large.isLarge(table);
    boolean repeats = isLarge && large.repeatsRows(table, of);
    // The formulas of a large table hold more steps, and have little room for dollar signs.
    return FormulaPart.atom(
        row -> {
          int at = rows.rowIn(of, row);
          CellSeries read = layout.inView(cells, at, at);
          return !isLarge
              ? read.fixedCell(at, sheet)
              : repeats ? read.cellInFixedRow(at, sheet) : read.cell(at, sheet);
        });
  }
}
