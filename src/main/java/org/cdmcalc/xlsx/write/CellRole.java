package org.cdmcalc.xlsx.write;

import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.cdmcalc.xlsx.parts.CellLooks;

/** What a cell is for, and so how it looks. Colours are RGB; a fill of -1 is none. */
public enum CellRole {
  TITLE(15, true, 0x1F3864, -1, false, false),
  /** A line of explanation that may run across the empty cells to its right. */
  REMARK(10, false, 0x595959, -1, false, false),
  PARAGRAPH(10, false, 0x000000, -1, true, false),
  LINK(10, false, 0x0563C1, -1, true, false),
  ALERT(10, true, 0xC00000, -1, true, false),
  SECTION(10, true, 0x1F3864, 0xD9E1F2, false, false),
  HEADER(10, true, 0xFFFFFF, 0x1F3864, true, true),
  /** Descriptions above a header, and units below it. */
  CAPTION(9, false, 0x404040, 0xF2F2F2, true, true),
  /** A symbol over a column of inputs, whose description stands out more. */
  COLUMN_NAME(9, false, 0x404040, 0xD9E1F2, true, true),
  TEXT(10, false, 0x000000, -1, true, true),
  SYMBOL(10, true, 0x000000, -1, true, true),
  /** A heading and a caption for cells that mostly show nothing, and so have no borders. */
  LABEL(10, true, 0x000000, -1, false, false),
  HINT(9, false, 0x404040, -1, true, false),
  QUIET(9, false, 0x595959, -1, true, true),
  INPUT(10, false, 0x0000FF, 0xFFF9E5, true, true),
  /** An input such as yes, or a source. It is indented like a name, but may hold a formula. */
  WORDS(10, false, 0x0000FF, 0xFFF9E5, true, true),
  /** An input that cdmcalc filled in, such as a log's sum. It is not the user's until edited. */
  FILLED_IN(10, false, 0x0000FF, 0xFFF9E5, true, true),
  FORMULA(10, false, 0x000000, -1, false, true),
  /** A word or a year that stands under a centred heading. */
  CENTRED(10, false, 0x000000, -1, false, true),
  CENTRED_BOLD(10, true, 0x000000, -1, true, true),
  TOTAL(10, true, 0x000000, 0xE2EFDA, false, true);

  final int points;
  final boolean bold;
  final int colour;
  final int fill;
  final boolean wraps;
  final boolean bordered;

  CellRole(int points, boolean bold, int colour, int fill, boolean wraps, boolean bordered) {
    this.points = points;
    this.bold = bold;
    this.colour = colour;
    this.fill = fill;
    this.wraps = wraps;
    this.bordered = bordered;
  }

  boolean isUsers() {
    return this == INPUT || this == WORDS;
  }

  /** Whether a cell has the font of this role. */
  public boolean hasFontOf(CellLooks.Look look) {
    return look.points() == points && look.bold() == bold && look.colour() == colour;
  }

  /** Headings stand over figures and words alike, so they are centred. */
  HorizontalAlignment alignment() {
    return switch (this) {
      case HEADER, CAPTION, COLUMN_NAME, CENTRED, CENTRED_BOLD -> HorizontalAlignment.CENTER;
      case FORMULA, TOTAL, LABEL, HINT -> HorizontalAlignment.RIGHT;
      case QUIET, SYMBOL -> HorizontalAlignment.LEFT;
      default -> HorizontalAlignment.GENERAL;
    };
  }
}
