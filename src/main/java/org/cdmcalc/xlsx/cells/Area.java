package org.cdmcalc.xlsx.cells;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;

/** A rectangle of cells, both ends included. */
public record Area(String sheet, int top, int left, int bottom, int right) {
  public static final int LAST_ROW = 1_048_575;
  public static final int LAST_COLUMN = 16_383;

  private static final Pattern CORNER = Pattern.compile("\\$?([A-Za-z]{1,3})?\\$?(\\d{1,7})?");

  public static Area of(Address cell) {
    return new Area(cell.sheet(), cell.row(), cell.column(), cell.row(), cell.column());
  }

  /** Reads {@code B7}, {@code $B$7:C9}, {@code B:C} or {@code 7:9}. */
  public static Optional<Area> parse(String sheet, String text) {
    String[] corners = text.split(":", -1);
    Matcher from = CORNER.matcher(corners[0]);
    Matcher to = CORNER.matcher(corners[corners.length - 1]);
    if (corners.length > 2 || !from.matches() || !to.matches()) {
      return Optional.empty();
    }
    boolean columns = from.group(1) != null;
    boolean rows = from.group(2) != null;
    if (columns != (to.group(1) != null)
        || rows != (to.group(2) != null)
        || !(corners.length == 1 ? columns && rows : columns || rows)) {
      return Optional.empty();
    }
    int top = rows ? Integer.parseInt(from.group(2)) - 1 : 0;
    int bottom = rows ? Integer.parseInt(to.group(2)) - 1 : LAST_ROW;
    int left = columns ? CellReference.convertColStringToIndex(from.group(1)) : 0;
    int right = columns ? CellReference.convertColStringToIndex(to.group(1)) : LAST_COLUMN;
    return Optional.of(
            new Area(
                sheet,
                Math.min(top, bottom),
                Math.min(left, right),
                Math.max(top, bottom),
                Math.max(left, right)))
        .filter(area -> area.top >= 0 && area.bottom <= LAST_ROW && area.right <= LAST_COLUMN);
  }

  public Address first() {
    return new Address(sheet, top, left);
  }

  public Address last() {
    return new Address(sheet, bottom, right);
  }

  public int height() {
    return bottom - top + 1;
  }

  public int width() {
    return right - left + 1;
  }

  public boolean isCell() {
    return top == bottom && left == right;
  }

  public boolean isWholeColumns() {
    return top == 0 && bottom == LAST_ROW;
  }

  public boolean isWholeRows() {
    return left == 0 && right == LAST_COLUMN;
  }

  public boolean contains(Address cell) {
    return cell.row() >= top
        && cell.row() <= bottom
        && cell.column() >= left
        && cell.column() <= right
        && cell.sheet().equals(sheet);
  }

  /** Row after row. */
  public List<Address> cells() {
    return IntStream.rangeClosed(top, bottom)
        .boxed()
        .flatMap(
            row ->
                IntStream.rangeClosed(left, right)
                    .mapToObj(column -> new Address(sheet, row, column)))
        .toList();
  }

  /** Without the sheet, and with dollar signs where another reference has them. */
  public String textLike(String model) {
    String[] corners = model.split(":");
    String first = corner(first(), corners[0]);
    return isCell() && corners.length == 1
        ? first
        : first + ":" + corner(last(), corners[corners.length - 1]);
  }

  private String corner(Address cell, String model) {
    String column = (model.matches("\\$[A-Za-z].*") ? "$" : "") + Address.letters(cell.column());
    String row = (model.matches(".*\\$\\d+") ? "$" : "") + (cell.row() + 1);
    return isWholeColumns() ? column : isWholeRows() ? row : column + row;
  }

  @Override
  public String toString() {
    return Address.prefix(sheet) + textLike("A1");
  }
}
