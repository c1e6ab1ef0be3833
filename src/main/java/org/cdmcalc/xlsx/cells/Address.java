package org.cdmcalc.xlsx.cells;

import java.util.regex.Pattern;
import org.apache.poi.ss.util.CellReference;

/** A cell's place. Rows and columns count from 0. */
public record Address(String sheet, int row, int column) {
  private static final Pattern PLAIN_NAME = Pattern.compile("(?i)(?!true$|false$)[a-z_]{4,}");

  /** Reads a name such as {@code B7}. */
  public static Address of(String sheet, String cell) {
    var at = new CellReference(cell);
    return new Address(sheet, at.getRow(), at.getCol());
  }

  public static String letters(int column) {
    return CellReference.convertNumToColString(column);
  }

  /** What stands before a cell's name in a formula on another sheet. */
  public static String prefix(String sheet) {
    return (PLAIN_NAME.matcher(sheet).matches() ? sheet : "'" + sheet.replace("'", "''") + "'")
        + "!";
  }

  /** Without the sheet. */
  public String cell() {
    return letters(column) + (row + 1);
  }

  public Address at(int otherRow, int otherColumn) {
    return new Address(sheet, otherRow, otherColumn);
  }

  @Override
  public String toString() {
    return prefix(sheet) + cell();
  }
}
