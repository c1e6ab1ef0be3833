package org.cdmcalc.jobs.functions;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;

/**
 * The values of a figure that a call asks for.
 *
 * @param table the table of the rows: the figure's own, or the years if a parameter is asked for by
 *     year
 * @param rows a row for each cell of {@code keys}, or all rows if there are none
 */
record Selection(Variable figure, Argument keys, Table table, List<Integer> rows) {
  /** In the place of a row, for a blank cell in a range of years. */
  static final int NONE = -1;

  static Selection of(Project project, Variable figure, Argument keys, RowFinder finder) {
    if (keys.isOmitted()) {
      return all(project, figure);
    }
    Rows rows = project.rows(tableOfKeys(project.methodology(), figure));
    return byKeys(figure, keys, rows.table(), cell -> finder.require(rows, cell));
  }

  static Selection byKeys(Variable figure, Argument keys, Table table, ToIntFunction<Cell> rowOf) {
    // The total in the place of a year that was forgotten would look like that year's figure.
    if (keys.first().isBlank()) {
      throw new BadInputException(
          "", "The " + (Symbols.isOfRows(figure) ? "row's key" : "year") + " is blank.");
    }
    return new Selection(
        figure,
        keys,
        table,
        keys.cells().stream().map(cell -> cell.isBlank() ? NONE : rowOf.applyAsInt(cell)).toList());
  }

  private static Table tableOfKeys(Methodology methodology, Variable figure) {
    if (figure.table().isParameters() && methodology.years().isEmpty()) {
      throw new BadInputException(
          "", figure.symbol() + " has one value for the whole project. Leave the year out.");
    }
    return figure.table().isParameters() ? methodology.years().orElseThrow() : figure.table();
  }

  private static Selection all(Project project, Variable figure) {
    Rows rows = project.rows(figure.table());
    if (rows.size() == 0) {
      throw new BadInputException(
          rows.place(),
          "The table " + figure.table() + " has no rows, so there is no " + figure.symbol() + ".");
    }
    if (rows.size() > 1 && Symbols.isOfRows(figure)) {
      throw new BadInputException(
          "",
          figure.symbol()
              + " has a value for each row of "
              + figure.table()
              + ". Give a row. "
              + RowFinder.choices(rows));
    }
    if (rows.size() > 1 && !figure.addsUp()) {
      throw new BadInputException(
          "",
          figure.symbol()
              + " does not add up over the years. Give a year, from "
              + rows.label(0)
              + " to "
              + rows.label(rows.size() - 1)
              + ".");
    }
    return new Selection(
        figure, Argument.OMITTED, figure.table(), IntStream.range(0, rows.size()).boxed().toList());
  }

  /** The row of the figure's own table that one of {@link #rows} stands for. */
  int figureRow(int row) {
    return figure.table().isParameters() ? 0 : row;
  }

  /** The total, the one value, or a value for each key. Throws with all that is missing. */
  List<List<Object>> values(Evaluation evaluation, int dayOffset) {
    List<Object> values = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    for (int row : rows) {
      Object value = row == NONE ? "" : evaluation.value(figure, figureRow(row));
      if (value != null) {
        values.add(value instanceof LocalDate date ? Dates.serial(date) - dayOffset : value);
      } else if (figure.role().isCondition()) {
        values.add(Outcome.UNKNOWN.label());
      } else {
        List<Fault> lacking = evaluation.faults(figure, figureRow(row));
        faults.addAll(
            lacking.isEmpty()
                ? List.of(new Fault("", figure.symbol() + " has no value."))
                : lacking);
      }
    }
    Faults.throwIfAny(faults);
    if (keys.isOmitted() && values.size() > 1) {
      // In the order of the years, as a run adds them, so that the two agree to the last digit.
      return List.of(
          List.of(values.stream().mapToDouble(Double.class::cast).reduce(0, Double::sum)));
    }
    return keys.shaped(values);
  }
}
