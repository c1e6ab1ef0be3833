package org.cdmcalc.workbook.needs;

import org.cdmcalc.xlsx.write.Highlight;

/** What the look of an input cell says. The first that applies is shown. */
enum CellState {
  UNUSABLE("cannot be used", 0xFFC7CE, 0x9C0006),
  NEEDED("needed", 0xFFB84D, 0x7F3F00),
  MAY_BE_NEEDED("may be needed", 0xFFE0B3, 0x7F3F00),
  FOR_A_CHECK("for a check", 0xBDD7EE, 0x1F3864),
  NOT_USED("not used", 0xE7E6E6, 0x7F7F7F),
  /** A blank that can stay. It keeps the colour of any input cell. */
  OPTIONAL("optional", 0xFFF9E5, 0x595959);

  final String word;
  private final int fill;
  private final int colour;

  CellState(String word, int fill, int colour) {
    this.word = word;
    this.fill = fill;
    this.colour = colour;
  }

  Highlight where(String test) {
    return new Highlight(test, colour, fill, "");
  }

  /** Shows the word after a cell's text, which stays as it is for whatever reads it. */
  Highlight wordWhere(String test) {
    return new Highlight(test, colour, -1, "@\" (" + word + ")\"");
  }
}
