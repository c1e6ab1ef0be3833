package org.cdmcalc.workbook.fill;

import java.util.List;
import java.util.Objects;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Meanings;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.mapped.RowKeys;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Puts a value in the template's own words, so that the map reads back what the project has. */
final class Wording {
  private Wording() {}

  /** Whether the cell has a word that the map explains as this value. */
  static boolean alreadyMeans(Slot slot, Spreadsheet book, Cell value) {
    Cell shown = slot.shown(book);
    boolean worded =
        slot.sources().size() > 1 || (!shown.isBlank() && !slot.meaningOf(shown).equals(shown));
    return worded && isSame(slot.meaningOf(shown), value);
  }

  /** What to write for a value. Numbers and blanks are written as they are. */
  static Cell of(Slot slot, Cell value) throws BadValueException {
    requireWritable(slot);
    Meanings meanings = slot.line().meanings();
    Type type = Objects.requireNonNull(slot.variable()).type();
    boolean choice = type.kind() == Type.Kind.YES_NO || !type.options().isEmpty();
    List<Cell> words = meanings.wordsFor(meant -> isSame(meant, value));
    String what = slot.symbol() + " is " + (value.isBlank() ? "blank" : Words.quote(value.shown()));
    boolean readsBack = isSame(slot.meaningOf(value), value);
    if (readsBack && (value.isBlank() || (type.isNumber() && !slot.isKey()))) {
      return value;
    }
    if (words.size() > 1) {
      throw new BadValueException(
          (what + ", and the map has several words for that: ")
              + Words.list(words.stream().map(word -> Words.quote(word.shown())).toList(), 5)
              + (". Type the right one into " + slot.cell() + " first."));
    }
    if (words.size() == 1 && words.get(0).kind() != Cell.Kind.UNUSABLE) {
      return words.get(0);
    }
    // The template's formulas may look for its own words for a choice, and would not find ours.
    if (!readsBack || (choice && !meanings.wordsFor(meant -> !meant.isBlank()).isEmpty())) {
      throw new BadValueException(
          what + ", and the map has no word for that to write into " + slot.cell() + ".");
    }
    return value;
  }

  static void requireWritable(Slot slot) throws BadValueException {
    if (slot.sources().size() > 1) {
      throw new BadValueException(
          (slot.symbol() + " is joined from several cells, and fill cannot split a name. Type its")
              + (" parts into the template first, at "
                  + slot.cell()
                  + " and the cells joined to it."));
    }
    if (slot.line().form() == MapFile.Form.YEAR) {
      throw new BadValueException(
          (slot.symbol() + " is read from a date or a heading, which fill cannot make up. Type it")
              + (" into " + slot.cell() + " first."));
    }
  }

  static boolean isSame(Cell one, Cell other) {
    return RowKeys.identity(one).equals(RowKeys.identity(other))
        || new Content(one, "", one.kind()).agrees(new Content(other, "", other.kind()));
  }
}
