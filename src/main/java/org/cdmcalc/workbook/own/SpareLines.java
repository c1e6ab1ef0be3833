package org.cdmcalc.workbook.own;

import java.util.Optional;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.layout.SpareCells;
import org.cdmcalc.xlsx.cells.Address;

/** Leads from a row or a column with {@link SpareCells} to its collapsed cells, and back. */
public record SpareLines(SheetLabels sheet) {
  private static final String STEP = "for ";
  private static final String ENDING = Words.fold(SpareCells.WITH_ERRORS);

  /** The cell in view, if this is a collapsed one. */
  public Optional<Address> inView(Address cell) {
    return label(cell)
        .filter(label -> label.startsWith(STEP) && label.endsWith(ENDING))
        .map(label -> label.substring(0, label.length() - ENDING.length()))
        .flatMap(
            step ->
                inLine(step, cell).or(() -> inLine(step.substring(step.indexOf('\t') + 1), cell)));
  }

  /** The collapsed cell, if this one has any. */
  public Optional<Address> collapsed(Address cell) {
    return label(cell).flatMap(label -> inLine(collapsedLabel(label), cell));
  }

  /** The label of a variable's own cells, or else of a step that leads to it. */
  static String labelOf(String symbol, String step) {
    return step.isEmpty()
        ? Words.fold(symbol)
        : STEP + Words.fold(symbol) + "\t" + Words.fold(step);
  }

  static String collapsedLabel(String label) {
    return (label.startsWith(STEP) ? label : STEP + label + "\t" + label) + ENDING;
  }

  /** The row of a list that has the label, or else the column of the grid at this row. */
  Optional<Integer> find(String label, int row) {
    return sheet.isList() ? sheet.row("=" + label) : sheet.column(row, label);
  }

  private Optional<String> label(Address cell) {
    if (sheet.role() != SheetRole.CALCULATION) {
      return Optional.empty();
    }
    return sheet.isList()
        ? sheet.rowLabel(cell.row()).map(label -> label.substring(1))
        : sheet.columnLabel(cell.row(), cell.column());
  }

  private Optional<Address> inLine(String label, Address cell) {
    return find(label, cell.row())
        .map(item -> sheet.at(sheet.isList() ? cell.column() : cell.row(), item));
  }
}
