package org.cdmcalc.workbook.needs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.needs.Condition;
import org.cdmcalc.engine.needs.Need;
import org.cdmcalc.engine.needs.Needs;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.needs.WorkingRows.Block;
import org.cdmcalc.workbook.needs.WorkingRows.Live;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Highlight;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * The conditional formats of the input cells. Microsoft's grammar for such formulas ([MS-OI29500]
 * 3.2.3.1.2) has defined names but no references to other sheets, so they use only names.
 */
final class InputColours {
  /**
   * LibreOffice works out every cell's formats as it loads, so longer tables get only the plainest.
   */
  private static final int MOST_ROWS = 500;

  private record Formats(CellSeries cells, int size, List<Highlight> rules) {}

  private final InputCells cells;
  private final Needs needs;
  private final ConditionFormulas conditions;
  private final ToDoItems items;
  private final List<Formats> formats = new ArrayList<>();
  private final Map<String, String> names = new LinkedHashMap<>();

  InputColours(
      InputCells cells,
      Needs needs,
      ConditionFormulas conditions,
      ToDoItems items,
      WorkingRows rows) {
    this.cells = cells;
    this.needs = needs;
    this.conditions = conditions;
    this.items = items;
    List<Variable> inputs = cells.all();
    parameters(inputs.stream().filter(input -> input.table().isParameters()).toList(), rows);
    for (Variable input : inputs) {
      if (!input.table().isParameters()) {
        column(input);
        cells.monthCells(input).ifPresent(months -> months(input, months));
      }
    }
  }

  /** Call it after the input sheets are written. */
  void write(WorkbookWriter book) {
    formats.forEach(one -> book.highlight(one.cells, one.size, one.rules));
    names.forEach(book::defineName);
  }

  /** A working cell has each parameter's word, so that a few formats serve them all. */
  private void parameters(List<Variable> inputs, WorkingRows rows) {
    if (inputs.isEmpty()) {
      return;
    }
    inputs.forEach(
        input -> rows.append(Block.ITEMS, items.unusable(input).get(0).row(), word(input)));
    int top = InputLayout.PARAMETERS_HEADER_ROW + 1;
    int size = cells.typed(inputs.get(inputs.size() - 1)).orElseThrow().row() - top + 1;
    String label = FormulaPart.quote(ToDoWording.label("", Table.PARAMETERS));
    String word =
        ("VLOOKUP($A" + (top + 1) + "&" + label + "," + Block.ITEMS.name)
            + ("," + (ToDoItems.SHOWN + 1) + ",0)=");
    List<Highlight> fills = new ArrayList<>();
    List<Highlight> words = new ArrayList<>();
    for (CellState state : CellState.values()) {
      words.add(state.wordWhere(word + FormulaPart.quote(state.word)));
      if (state != CellState.OPTIONAL) {
        fills.add(state.where(word + FormulaPart.quote(state.word)));
      }
    }
    var values = new CellSeries(Table.PARAMETERS, top, InputLayout.VALUE_COLUMN, false);
    formats.add(new Formats(values, size, fills));
    formats.add(new Formats(new CellSeries(Table.PARAMETERS, top, 0, false), size, words));
  }

  private Live word(Variable input) {
    String typed = cells.typed(input).orElseThrow().cell(0, "");
    Map<CellState, String> tests =
        tests(input, cells.lacking(input), conditions::inAnyRow, conditions.resultsLack());
    tests.put(CellState.UNUSABLE, items.unusable(input).get(0).cell() + ">0");
    items.missing(input).ifPresent(count -> tests.put(CellState.NEEDED, count.cell() + ">0"));
    tests.put(CellState.OPTIONAL, "ISBLANK(" + typed + ")");
    var formula = new StringBuilder();
    String now = "";
    for (Map.Entry<CellState, String> test : tests.entrySet()) {
      CellState state = test.getKey();
      formula.append("IF(" + test.getValue() + "," + FormulaPart.quote(state.word) + ",");
      now = now.isEmpty() && holdsNow(state, input) ? state.word : now;
    }
    return new Live(formula + "\"\"" + ")".repeat(tests.size()), now);
  }

  private boolean holdsNow(CellState state, Variable parameter) {
    boolean lacks = needs.lacksValue(parameter, 0);
    return switch (state) {
      case UNUSABLE -> false;
      case NEEDED -> items.missing(parameter).filter(count -> count.now() > 0).isPresent();
      case FOR_A_CHECK -> lacks && needs.holds(needs.whenChecked(parameter), 0) == Need.NEEDED;
      case MAY_BE_NEEDED ->
          lacks
              && needs.lacksResults()
              && needs.holds(needs.whenMissing(parameter), 0) != Need.IRRELEVANT;
      case NOT_USED -> needs.holds(needs.whenRead(parameter), 0) == Need.IRRELEVANT;
      case OPTIONAL -> !cells.isGiven(parameter, 0);
    };
  }

  /** The tests of those states that an input can have, other than the first and the last. */
  private Map<CellState, String> tests(
      Variable input,
      String lacks,
      BiFunction<Condition, Boolean, String> holds,
      String resultsLack) {
    Map<CellState, String> tests = new EnumMap<>(CellState.class);
    Condition needed = needs.whenMissing(input);
    if (items.missing(input).isPresent() && !cells.isAskedByMonth(input)) {
      tests.put(CellState.NEEDED, all(lacks, resultsLack, holds.apply(needed, true)));
      if (!needed.isAlways()) {
        tests.put(CellState.MAY_BE_NEEDED, all(lacks, resultsLack, holds.apply(needed, false)));
      }
    }
    if (input.isAskedFor()
        && cells.canLack(input)
        && !cells.isAskedByMonth(input)
        && !needed.isAlways()
        && !needs.whenChecked(input).isNever()) {
      tests.put(CellState.FOR_A_CHECK, all(lacks, holds.apply(needs.whenChecked(input), true)));
    }
    String read = holds.apply(needs.whenRead(input), false);
    if (!read.equals("TRUE")) {
      tests.put(CellState.NOT_USED, read.equals("FALSE") ? "TRUE" : opposite(read));
    }
    tests.values().removeIf("FALSE"::equals);
    return tests;
  }

  private static String opposite(String test) {
    return test.endsWith(">0") ? test.substring(0, test.length() - 2) + "=0" : "NOT(" + test + ")";
  }

  private void column(Variable input) {
    CellSeries typed = cells.typed(input).orElseThrow();
    String cell = typed.cell(0, typed.sheet());
    int size = cells.size(input.table());
    boolean isComputed = cells.computed(input).isPresent();
    String lacks = isComputed ? "ISERROR(" + computed(input) + ")" : "ISBLANK(" + cell + ")";
    Map<CellState, String> tests =
        tests(
            input,
            lacks,
            (when, surely) -> conditions.inThisRow(when, surely, this::computed),
            "NOT(" + SheetNames.COMPLETE_NAME + ")");
    if (isComputed) {
      tests.put(
          CellState.UNUSABLE,
          all(cells.months(input).isPresent() ? "ISNUMBER(" + cell + ")" : cell + "<>\"\"", lacks));
    } else if (cells.months(input).isEmpty()
        && cells.isTestedAsTyped(input)
        && input.type().options().isEmpty()) {
      // A conditional format can have no array of choices.
      tests.put(CellState.UNUSABLE, cells.refused(input, cell, input.range()));
    }
    if (cells.isAskedByMonth(input)) {
      tests.put(CellState.NOT_USED, "NOT(ISNUMBER(" + cell + "))");
    }
    if (size > MOST_ROWS) {
      tests.keySet().retainAll(List.of(CellState.UNUSABLE, CellState.NEEDED));
    }
    List<Highlight> rules = new ArrayList<>();
    tests.forEach((state, test) -> rules.add(state.where(test)));
    formats.add(new Formats(typed, size, rules));
  }

  /** Once an amount has some of its months, it needs them all. */
  private void months(Variable input, CellSeries months) {
    int size = cells.monthRows(months);
    String cell = months.cell(0, months.sheet());
    List<Highlight> rules =
        new ArrayList<>(
            List.of(
                CellState.UNUSABLE.where(cells.refused(input, cell, cells.monthLimits(input)))));
    if (cells.isAskedByMonth(input) && size <= MOST_ROWS) {
      List<String> reasons = new ArrayList<>();
      items
          .missing(input)
          .ifPresent(
              count -> reasons.add(Block.ITEMS.fromOutside(count.row(), ToDoItems.COUNT) + ">0"));
      reasons.add("COUNT(" + months.range(0, size - 1, months.sheet()) + ")>0");
      rules.add(
          CellState.NEEDED.where(
              all("ISBLANK(" + cell + ")", ConditionFormulas.call("OR", reasons, ""))));
      String may =
          all(
              "ISBLANK(" + cell + ")",
              "NOT(" + SheetNames.COMPLETE_NAME + ")",
              conditions.inThisRow(needs.whenMissing(input).inAnyRow(), false, this::computed));
      if (!may.equals("FALSE")) {
        rules.add(CellState.MAY_BE_NEEDED.where(may));
      }
    }
    formats.add(new Formats(months, size, rules));
  }

  /** A variable's calculated cell for the row that is being formatted, through its sheet's name. */
  private String computed(Variable variable) {
    CellSeries at = cells.computed(variable).orElseThrow();
    String name = SheetNames.NEEDS_NAME + "_" + variable.table().id();
    List<CellSeries> all =
        variable.table().variables().stream()
            .filter(one -> !one.role().isCondition())
            .flatMap(one -> cells.computed(one).stream())
            .toList();
    int more = cells.size(variable.table()) - 1;
    int bottom =
        all.stream().mapToInt(CellSeries::row).max().orElseThrow() + (at.across() ? 0 : more);
    int right =
        all.stream().mapToInt(CellSeries::column).max().orElseThrow() + (at.across() ? more : 0);
    names.put(
        name,
        CellSeries.prefix(at.sheet()) + "$A$1:$" + CellSeries.letters(right) + "$" + (bottom + 1));
    int shift = (at.across() ? at.column() : at.row()) - InputLayout.FIRST_ROW;
    String moving = "ROW()" + (shift == 0 ? "" : shift > 0 ? "+" + shift : "" + shift);
    return "INDEX("
        + name
        + ","
        + (at.across() ? (at.row() + 1) + "," + moving : moving + "," + (at.column() + 1))
        + ")";
  }

  static String all(String... tests) {
    if (Arrays.asList(tests).contains("FALSE")) {
      return "FALSE";
    }
    return ConditionFormulas.call(
        "AND", Arrays.stream(tests).filter(test -> !test.equals("TRUE")).toList(), "TRUE");
  }
}
