package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.Quantity;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Prose;

/**
 * A run's values as a report shows them.
 *
 * @param evaluation of the result's own project, for the parts of formulas that a result does not
 *     keep
 */
record ShownValues(Result result, Evaluation evaluation) {
  /** Beyond this, a table belongs in the workbook. */
  static final int MOST_ROWS = 200;

  /** Letters across a page, in a table. */
  private static final int PAGE_WIDTH = 104;

  static Prose symbol(Variable variable) {
    return Prose.of(Typesetter.name(variable));
  }

  static Prose heading(Variable variable) {
    String unit = variable.type().unit().toString();
    return symbol(variable).plus(unit.isEmpty() ? "" : "\n" + unit, Prose.Style.QUIET);
  }

  Methodology methodology() {
    return result.methodology();
  }

  Rows rows(Table table) {
    return result.project().rows(table);
  }

  /** The rows in which it was given or the run worked it out. */
  IntStream rowsWithValue(Variable variable) {
    return IntStream.range(0, rows(variable.table()).size())
        .filter(row -> result.value(variable, row) != null);
  }

  Quantity quantity(Variable variable, int row) {
    return Quantity.of(evaluation, variable, row);
  }

  /** Without its unit. A default is marked, and a value that the run lacks is blank. */
  Prose cell(Variable variable, int row) {
    if (result.value(variable, row) == null) {
      return Prose.of("");
    }
    boolean byDefault =
        variable.role() == Variable.Role.INPUT && !rows(variable.table()).isGiven(variable, row);
    return Prose.of(quantity(variable, row).digits() + (byDefault ? "*" : ""));
  }

  /** A header with the keys and these columns, and the table's first rows. */
  List<List<Prose>> table(Table table, List<Variable> columns) {
    List<List<Prose>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(
                table.keyNames().stream().map(Prose::of),
                columns.stream().map(ShownValues::heading))
            .toList());
    for (int index = 0; index < Math.min(MOST_ROWS, rows(table).size()); index++) {
      int row = index;
      lines.add(
          Stream.concat(table.keys().stream(), columns.stream())
              .map(column -> cell(column, row))
              .toList());
    }
    return lines;
  }

  /**
   * A table's columns as one grid or, if they are too wide, as several that each repeat the keys.
   */
  List<Block> grids(Table table, List<Variable> columns) {
    int keys = table.keyNames().size();
    List<Block> blocks =
        new ArrayList<>(
            split(
                table(table, columns),
                keys,
                column -> columns.get(column - keys).type().isNumber()));
    int left = rows(table).size() - MOST_ROWS;
    if (left > 0) {
      blocks.add(
          Block.Paragraph.of(
              left + " more rows of " + table + " are in the workbook.", Prose.Style.QUIET));
    }
    return blocks;
  }

  static List<Grid> split(List<List<Prose>> lines, int keys, IntPredicate holdsNumbers) {
    IntUnaryOperator width =
        column ->
            3
                + Math.min(
                    22,
                    lines.stream()
                        .flatMap(line -> line.get(column).text().lines())
                        .mapToInt(String::length)
                        .max()
                        .orElse(0));
    List<List<Integer>> parts = new ArrayList<>();
    List<Integer> part = IntStream.range(0, keys).boxed().collect(Collectors.toList());
    for (int column = keys; column < lines.get(0).size(); column++) {
      if (part.size() > keys
          && part.stream().mapToInt(width::applyAsInt).sum() + width.applyAsInt(column)
              > PAGE_WIDTH) {
        parts.add(part);
        part = new ArrayList<>(part.subList(0, keys));
      }
      part.add(column);
    }
    parts.add(part);
    return parts.stream()
        .map(
            shown ->
                new Grid(
                    Grid.Layout.COLUMNS,
                    lines.stream().map(line -> shown.stream().map(line::get).toList()).toList(),
                    column -> column >= keys && holdsNumbers.test(shown.get(column))))
        .toList();
  }
}
