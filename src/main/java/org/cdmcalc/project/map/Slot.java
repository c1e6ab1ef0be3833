package org.cdmcalc.project.map;

import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/**
 * Where one value is: in a cell or, if that is null, in the map itself.
 *
 * @param variable null for the project's title
 */
public record Slot(
    MapFile.Line line, @Nullable Variable variable, @Nullable Address cell, Cell constant) {

  public boolean isKey() {
    return variable != null && variable.role() == Variable.Role.KEY;
  }

  public boolean isResult() {
    return line.use() != MapFile.Use.INPUT;
  }

  /** Whether the map has a dash here. */
  public boolean isAbsent() {
    return cell == null && constant.isBlank();
  }

  public String symbol() {
    return variable == null ? Placement.TITLE : variable.symbol();
  }

  public Cell value(Spreadsheet book) {
    return cell == null ? constant : book.calculated(cell).value();
  }

  public String place(Spreadsheet book) {
    return cell == null ? line.place() : book.place(cell);
  }
}
