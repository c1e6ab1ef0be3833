package org.cdmcalc.workbook.audit;

/**
 * A cell, or a sheet, that disagrees.
 *
 * @param depth how many steps it lies from the inputs
 */
record Disagreement(Kind kind, int depth, String place, String message) {
  /** In the order in which they are listed. */
  enum Kind {
    CAUSE("Disagreements that start here, the first cause first"),
    FOLLOWS("Disagreements that follow from those"),
    ROUNDED("Differences of rounding");

    final String heading;

    Kind(String heading) {
      this.heading = heading;
    }
  }
}
