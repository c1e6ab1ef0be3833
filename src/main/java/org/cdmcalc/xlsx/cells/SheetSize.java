package org.cdmcalc.xlsx.cells;

import java.io.IOException;
import java.io.InputStream;
import org.cdmcalc.text.Limit;
import org.cdmcalc.xlsx.parts.Parts;

/**
 * Refuses a sheet with too many rows or cells from its bytes, since parsing them all would take
 * many seconds and much memory. Rows that are only formatted do not count: Excel saves a million of
 * them readily.
 */
public final class SheetSize {
  private static final int END_OF_ROW = 'r' << 24 | 'o' << 16 | 'w' << 8 | '>';

  /** The shortest row that holds something is {@code <row><c><v>1</v></c></row>}. */
  private static final int SHORTEST_ROW = 26;

  private SheetSize() {}

  public static void check(Parts parts, String part, String sheet) {
    if (!parts.has(part) || parts.size(part) <= SHORTEST_ROW * Limit.ROWS.most()) {
      return;
    }
    String place = parts.place() + ", sheet " + sheet;
    byte[] buffer = new byte[1 << 16];
    long rows = 0;
    long cells = 0;
    long cellsAbove = 0;
    boolean filled = false;
    // The last four bytes, so that a tag may lie across two reads.
    int last = 0;
    try (InputStream in = parts.stream(part)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int at = 0; at < count; at++) {
          last = last << 8 | buffer[at] & 0xFF;
          if (buffer[at] != '>') {
            continue;
          }
          int name = last >> 8 & 0xFF;
          if (last == END_OF_ROW) {
            rows += cells > cellsAbove ? 1 : 0;
            cellsAbove = cells;
          } else if (name == 'c') {
            cells += filled ? 1 : 0;
            filled = false;
          } else {
            filled |= name == 'v' || name == 't' || name == 'f';
          }
        }
        Limit.ROWS.check(rows, place);
        Limit.CELLS.check(cells, place);
      }
    } catch (IOException e) {
      throw Parts.damaged(parts.place());
    }
  }
}
