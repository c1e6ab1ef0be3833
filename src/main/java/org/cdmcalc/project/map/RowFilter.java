package org.cdmcalc.project.map;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/**
 * A line {@code only rows where CELLS is WORDS}.
 *
 * @param keeps whether the rows that have one of the words are kept, and not those that have none
 * @param text the line as it was written
 */
public record RowFilter(MapFile.Line cells, boolean keeps, List<Cell> words, String text) {
  /**
   * What a filter did in a workbook.
   *
   * @param tested the cells that it looked at
   * @param unseen those of its words that no cell has, which may be slips
   */
  public record Applied(String place, Set<Address> tested, String remark, List<String> unseen) {}

  /** Clears the rows that it leaves out. */
  Applied apply(Spreadsheet book, List<Slot> slots, BitSet kept) throws BadValueException {
    Set<String> wanted = words.stream().map(Meanings::spelling).collect(Collectors.toSet());
    Map<String, Cell> seen = new LinkedHashMap<>();
    Set<Address> tested = new LinkedHashSet<>();
    int before = kept.cardinality();
    int blanks = 0;
    for (int row = 0; row < slots.size(); row++) {
      Cell cell = slots.get(row).shown(book);
      String word = Meanings.spelling(cell);
      seen.putIfAbsent(word, cell);
      if (!kept.get(row)) {
        continue;
      }
      if (cell.kind() == Cell.Kind.UNUSABLE && !wanted.contains(word)) {
        throw new BadValueException(slots.get(row).cell() + " cannot be tested. " + cell.text());
      }
      tested.add(Objects.requireNonNull(slots.get(row).position()).shownAt());
      kept.set(row, wanted.contains(word) == keeps);
      blanks += cell.isBlank() && !kept.get(row) ? 1 : 0;
    }
    if (kept.isEmpty()) {
      throw new BadValueException(
          "This line leaves no row. The cells hold: "
              + Words.list(seen.values().stream().map(Meanings::described).toList(), 8)
              + ".");
    }
    return new Applied(
        cells.place(),
        tested,
        ("The map takes " + text + ": " + kept.cardinality() + " of " + before + ".")
            + (blanks == 0 ? "" : " In " + blanks + " of the others, the cell is blank."),
        words.stream()
            .filter(word -> !word.isBlank() && !seen.containsKey(Meanings.spelling(word)))
            .map(Meanings::described)
            .toList());
  }
}
