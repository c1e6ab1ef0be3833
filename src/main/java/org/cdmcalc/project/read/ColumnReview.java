package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Area;

/**
 * Acts on what a file says beside its values, now that it is known which variable each column
 * gives. A number gets the unit that is stated for it, and a cell that cannot be read safely
 * becomes unusable, with the reason.
 */
public final class ColumnReview {
  private static final int LISTED = 8;

  private final RawTable table;
  private final UnitHeadings headings;
  private final List<RawTable.Row> rows;
  private final List<String> remarks;
  private final List<Warning> warnings;

  private ColumnReview(RawTable table, Function<String, Optional<Variable>> variables) {
    this.table = table;
    headings = new UnitHeadings(table, variables);
    rows = new ArrayList<>(table.rows());
    remarks = new ArrayList<>(table.remarks());
    warnings = new ArrayList<>(table.warnings());
  }

  /** {@code variables} gives the variable that a heading names. */
  public static RawTable of(RawTable table, Function<String, Optional<Variable>> variables) {
    // This is asked only of the rare column that has a cdmcalc function.
    IntPredicate isInput =
        column ->
            new UnitHeadings(table, variables)
                .variable(column)
                .filter(found -> found.isAskedFor() || found.role() != Variable.Role.FORMULA)
                .isPresent();
    return new ColumnReview(table.withSavedInputs(isInput), variables)
        .reviewed()
        .withoutResults(isInput);
  }

  private RawTable reviewed() {
    rows.replaceAll(headings::withUnitsBeside);
    boolean marked = rows.stream().anyMatch(row -> !row.marks().isEmpty());
    for (int column = 0; marked && column < table.headings().size(); column++) {
      Variable variable = headings.variable(column).orElse(null);
      if (variable != null) {
        review(column, variable);
      }
      if (variable == null || variable.type().isText()) {
        keepTextAsTyped(column);
      }
    }
    warnings.addAll(headings.warnings());
    // A column of units or a version counts too, although it gives no variable.
    warnings.addAll(table.staleIn(column -> headings.variable(column).isEmpty()));
    return new RawTable(
        table.place(), headings.headings(), rows, table.decimalMark(), remarks, warnings);
  }

  private void keepTextAsTyped(int column) {
    rows.replaceAll(
        row ->
            row.marks(column).typed().isEmpty()
                ? row
                : row.with(column, Cell.of(row.marks(column).typed()), CellMarks.NONE));
  }

  private void review(int column, Variable variable) {
    Map<String, List<Warning>> doubts = new LinkedHashMap<>();
    Set<String> shared = new LinkedHashSet<>();
    var units =
        new CellUnit(
            variable,
            headings.headings().get(column),
            table.decimalMark(),
            rows.stream().map(row -> row.cell(column)));
    for (int index = 0; index < rows.size(); index++) {
      RawTable.Row row = rows.get(index);
      CellMarks marks = row.marks(column);
      Cell cell = units.read(row, column);
      Warning doubt = marks.doubt();
      if (doubt != null) {
        doubts.computeIfAbsent(doubt.id(), unused -> new ArrayList<>()).add(doubt);
      }
      Area merged = marks.merged();
      if (merged != null && marks.copy() && variable.role() != Variable.Role.KEY) {
        if (!variable.addsUp() || cell.equals(Cell.of(0))) {
          shared.add(merged.textLike("A1"));
        } else if (cell.kind() != Cell.Kind.UNUSABLE) {
          cell =
              Cell.unusable(
                  ("The cells " + merged.textLike("A1") + " are merged, so this amount would count")
                      + " more than once. Unmerge them, and give each its own amount.");
        }
      }
      if (!cell.equals(row.cell(column))) {
        rows.set(index, row.with(column, cell, marks));
      }
    }
    units.warnings().forEach(warning -> warn(variable, List.of(warning)));
    doubts.values().forEach(alike -> warn(variable, alike));
    if (!shared.isEmpty()) {
      String sentence =
          (variable.symbol() + " in " + variable.table() + " is in the merged cells ")
              + (Words.list(List.copyOf(shared), LISTED) + ". Each of them has the whole value.");
      if (isSize(variable)) {
        warnings.add(
            new Warning("merged_value", sentence, "If they share it, unmerge them and divide it."));
      } else {
        remarks.add(sentence);
      }
    }
  }

  private void warn(Variable variable, List<Warning> alike) {
    warnings.add(asOne(variable.symbol(), alike));
  }

  /** One warning for a column whose cells have the same kind of doubt. */
  public static Warning asOne(String symbol, List<Warning> alike) {
    long more = alike.stream().distinct().count() - 1;
    return new Warning(
        alike.get(0).id(),
        Message.of(symbol + ": ")
            .plus(alike.get(0).words())
            .plus(more == 0 ? "" : " Its column has " + more + " more like it."));
  }

  /** Whether rows may add up, as counts, capacities and areas do, and unlike factors. */
  private static boolean isSize(Variable variable) {
    try {
      Unit unit = variable.type().unit();
      return variable.type().whole()
          || unit.isAmount()
          || unit.hasDimensionOf(Unit.parse("m2"))
          || (!unit.hasDimensionOf(Unit.NONE) && unit.times(Unit.parse("h")).isAmount());
    } catch (BadValueException e) {
      throw new IllegalStateException("These are known units", e);
    }
  }
}
