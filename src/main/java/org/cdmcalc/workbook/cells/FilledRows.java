package org.cdmcalc.workbook.cells;

import java.io.IOException;
import java.io.InputStream;
import org.cdmcalc.text.Limit;
import org.cdmcalc.workbook.parts.Parts;

/**
 * Refuses a sheet with too many rows from its bytes, since parsing them all would take many seconds
 * and much memory. Rows that are only formatted do not count: Excel saves a million of them
 * readily.
 */
final class FilledRows {
  private FilledRows() {}

  static void check(Parts parts, String part, String place) {
    byte[] buffer = new byte[1 << 16];
    long rows = 0;
    boolean filled = false;
    // The last four bytes, so that a tag may lie across two reads.
    int last = 0;
    try (InputStream in = parts.stream(part)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int at = 0; at < count; at++) {
          last = last << 8 | buffer[at] & 0xFF;
          if (last == ('r' << 24 | 'o' << 16 | 'w' << 8 | '>')) {
            rows += filled ? 1 : 0;
            filled = false;
          } else if (buffer[at] == '>') {
            int name = last >> 8 & 0xFF;
            filled |= name == 'v' || name == 't' || name == 'f';
          }
        }
        Limit.ROWS.check(rows, place);
      }
    } catch (IOException e) {
      throw Parts.damaged(parts.place());
    }
  }
}
