package org.cdmcalc.workbook.formulas;

import static org.cdmcalc.workbook.formulas.FormulaPart.MOST_ARGUMENTS;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.terms.SheetPitfalls;
import org.cdmcalc.xlsx.write.CellSeries;

/**
 * Prints the terms that read ranges of rows. Rows that match by key are found here, once, and named
 * directly. Only where they lie far apart does a formula pick them by their keys.
 */
record RangePrinter(LayoutPrinter printer) {
  FormulaPart total(Term.Aggregate term) {
    int[][] matches = printer.layout.project().matches(printer.table, term.table());
    List<FormulaPart> limits =
        printer.layout.needed().isEmpty(term.table())
            ? List.of()
            : term.bounds().stream()
                .map(bound -> printer.print(bound.limit()).atLeast(Operator.PLUS.precedence()))
                .toList();
    CellSeries cells =
        printer.layout.needed().isEmpty(term.table())
            ? null
            : printer.layout.cells(CalculationItem.column(term));
    boolean picked = printer.layout.needed().picksByKeys(printer.table, term);
    return FormulaPart.atom(
        row ->
            cells == null || matches[row].length == 0
                ? (term.ifAny() ? "0" : "NA()")
                : picked
                    ? picked(term, cells, limits, row)
                    : limits.isEmpty()
                        ? whole(term, cells, CellSeries.runs(matches[row]), row)
                        : bounded(
                            term,
                            cells,
                            CellSeries.runs(matches[row]),
                            limits.stream().map(limit -> limit.at(row)).toList()));
  }

  /** The rows before it in the order, and then those that tie with it down to its own. */
  FormulaPart rank(Term.Rank term) {
    CellSeries order = order(term.ordering());
    return new FormulaPart(
        Operator.PLUS.precedence(),
        true,
        row ->
            "SUMPRODUCT(--"
                + before(term.ordering(), order, row)
                + ")+SUMPRODUCT(--("
                + order.range(group(term.ordering(), row)[0], row, printer.sheet)
                + "="
                + order.cell(row, printer.sheet)
                + "))");
  }

  FormulaPart sumBefore(Term.SumBefore term) {
    CellSeries order = order(term.ordering());
    if (term.term().equals(Term.ONE)) {
      return FormulaPart.atom(row -> "SUMPRODUCT(--" + before(term.ordering(), order, row) + ")");
    }
    CellSeries terms =
        printer.layout.cells(CalculationItem.column(printer.table, term.term(), term.type()));
    return FormulaPart.atom(
        row ->
            "SUMPRODUCT("
                + before(term.ordering(), order, row)
                + "*"
                + range(terms, group(term.ordering(), row))
                + ")");
  }

  private String whole(Term.Aggregate term, CellSeries cells, List<int[]> runs, int row) {
    if (SheetPitfalls.canPickByKeys(printer.table, term, runs.size())) {
      return byKeys(term, cells, row);
    }
    List<String> ranges =
        runs.stream()
            .map(run -> range(cells, run))
            .map(range -> runs.size() == 1 ? range : range.replace("$", ""))
            .toList();
    if (isPlainCount(term)) {
      return over("COUNTA", "SUM", ranges);
    }
    if (term.reduction() == Term.Reduction.FIRST) {
      // MATCH would pass over an error, and SUM does not.
      String kept = range(printer.layout.cells(CalculationItem.kept(term)), runs.get(0));
      return "IF(SUM(" + kept + ")=0,NA(),INDEX(" + ranges.get(0) + ",MATCH(1," + kept + ",0)))";
    }
    if (!term.reduction().isExtreme()) {
      return over("SUM", "SUM", ranges);
    }
    String extreme = over(term.reduction().name(), term.reduction().name(), ranges);
    return unlessNone(term, extreme, over("COUNT", "SUM", ranges), row);
  }

  /**
   * For an array formula. Unlike SUMIFS, EXACT reads no pattern and no number into a user's text.
   */
  private String picked(Term.Aggregate term, CellSeries cells, List<FormulaPart> limits, int row) {
    int[] all = {0, printer.layout.project().rows(term.table()).size() - 1};
    List<String> tests = new ArrayList<>();
    for (String name : SheetPitfalls.sharedKeys(printer.table, term.table())) {
      Variable key = printer.table.variable(name).orElseThrow();
      String keys = range(printer.layout.cells(term.table().variable(name).orElseThrow()), all);
      String own = printer.layout.cells(key).cell(row, printer.sheet);
      tests.add(
          key.type().isText() ? "EXACT(" + keys + "," + own + ")" : "(" + keys + "=" + own + ")");
    }
    for (int index = 0; index < limits.size(); index++) {
      Term.Bound bound = term.bounds().get(index);
      tests.add(
          ("(" + range(printer.layout.cells(bound.key()), all))
              + (FormulaPart.sign(bound.operator()) + limits.get(index).at(row) + ")"));
    }
    String values =
        ("(IF(" + String.join("*", tests) + ",")
            + ((isPlainCount(term) ? "1" : range(cells, all)) + "))");
    return term.reduction().isExtreme()
        ? unlessNone(term, term.reduction().name() + values, "COUNT" + values, row)
        : "SUM" + values;
  }

  private String unlessNone(Term.Aggregate term, String extreme, String numbers, int row) {
    if (term.filter() == null) {
      return extreme;
    }
    // The minimum of no numbers is 0 in a sheet.
    String count =
        printer
            .layout
            .needed()
            .countCell(printer.table, term)
            .map(step -> printer.layout.cells(step).cell(row, printer.sheet))
            .orElse(numbers);
    return "IF(" + count + "=0,NA()," + extreme + ")";
  }

  private String byKeys(Term.Aggregate term, CellSeries cells, int row) {
    int[] all = {0, printer.layout.project().rows(term.table()).size() - 1};
    String criteria =
        printer.table.keys().stream()
            .map(
                key ->
                    range(
                            printer.layout.cells(term.table().variable(key.symbol()).orElseThrow()),
                            all)
                        + ("," + printer.layout.cells(key).cell(row, printer.sheet)))
            .collect(Collectors.joining(","));
    return isPlainCount(term)
        ? "COUNTIFS(" + criteria + ")"
        : "SUMIFS(" + range(cells, all) + "," + criteria + ")";
  }

  /**
   * SUMIFS takes an error in a limit as something to match and gives 0, so limits are tested first.
   */
  private String bounded(
      Term.Aggregate term, CellSeries cells, List<int[]> runs, List<String> limits) {
    var sums = new StringJoiner("+");
    for (int[] run : runs) {
      var criteria = new StringJoiner(",");
      for (int index = 0; index < limits.size(); index++) {
        Term.Bound bound = term.bounds().get(index);
        criteria
            .add(range(printer.layout.cells(bound.key()), run))
            .add(FormulaPart.quote(FormulaPart.sign(bound.operator())) + "&" + limits.get(index));
      }
      sums.add(
          isPlainCount(term)
              ? "COUNTIFS(" + criteria + ")"
              : "SUMIFS(" + range(cells, run) + "," + criteria + ")");
    }
    return "IF(ISNUMBER(" + String.join("+", limits) + ")," + sums + ",NA())";
  }

  private static boolean isPlainCount(Term.Aggregate term) {
    return term.reduction() == Term.Reduction.COUNT && term.filter() == null;
  }

  private static String over(String function, String combiner, List<String> ranges) {
    if (ranges.size() <= MOST_ARGUMENTS) {
      return function + "(" + String.join(",", ranges) + ")";
    }
    return combiner
        + "("
        + over(function, combiner, ranges.subList(0, MOST_ARGUMENTS))
        + ","
        + over(function, combiner, ranges.subList(MOST_ARGUMENTS, ranges.size()))
        + ")";
  }

  private CellSeries order(Term.Ordering ordering) {
    return printer.layout.cells(CalculationItem.order(printer.table, ordering));
  }

  private String before(Term.Ordering ordering, CellSeries order, int row) {
    return "("
        + range(order, group(ordering, row))
        + (ordering.descending() ? ">" : "<")
        + order.cell(row, printer.sheet)
        + ")";
  }

  /** The first and the last row of the group that a row is in. */
  private int[] group(Term.Ordering ordering, int row) {
    Project project = printer.layout.project();
    int[] members =
        project
            .matches(ordering.per(), printer.table)[
            project.rows(printer.table).rowIn(ordering.per(), row)];
    return new int[] {members[0], members[members.length - 1]};
  }

  private String range(CellSeries cells, int[] run) {
    return printer.layout.inView(cells, run[0], run[1]).range(run[0], run[1], printer.sheet);
  }
}
