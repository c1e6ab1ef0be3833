package org.cdmcalc.workbook.authorship;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Fingerprints;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.parts.CellLooks;

/**
 * Tells what the user typed on one of cdmcalc's sheets from what cdmcalc wrote there, for other
 * inputs or in another release. It goes by the workbook's {@link Fingerprints}, and guesses only on
 * a sheet that has none.
 */
public final class Authorship {
  /** Whose a cell is. */
  public enum Author {
    CDMCALC,
    USER,
    /** It stands in the place of cdmcalc's own text or formula, and is most likely an edit. */
    UNCERTAIN
  }

  private final OwnWorkbook old;
  private final OwnWorkbook fresh;
  private final GuessedAuthorship guess;
  private final Set<Address> repointed;
  private final Map<String, Integer> lastRows = new HashMap<>();
  private final Map<String, Integer> widths = new HashMap<>();

  /**
   * {@code fresh} has the old workbook's versions, even if the user is moving to others. It needs
   * the texts of its formulas only if {@link OwnWorkbook#mayHaveRepointedFormulas}.
   */
  public Authorship(OwnWorkbook old, OwnWorkbook fresh, Supplier<CellLooks> looks) {
    this.old = old;
    this.fresh = fresh;
    guess = new GuessedAuthorship(old, fresh, looks);
    repointed = RepointedFormulas.in(old, fresh);
  }

  /** Of a cell that lies within cdmcalc's rows and columns, and holds no input. */
  public Author of(SheetLabels sheet, Address at, Content content) {
    if (!isRecorded(sheet)) {
      return guess.of(sheet, at, content);
    }
    if (isOurs(sheet, at)) {
      return Author.CDMCALC;
    }
    Content successor = guess.successor(sheet, at.row(), at.column());
    boolean replacesOurs =
        successor == null
            ? isStyled(sheet, at)
            : !successor.isEmpty() && successor.isFormula() == content.isFormula();
    return replacesOurs ? Author.UNCERTAIN : Author.USER;
  }

  /** Whether cdmcalc wrote a cell. Without a record, that is whatever has one of its fonts. */
  public boolean wrote(SheetLabels sheet, Address at) {
    if (!isRecorded(sheet)) {
      return isStyled(sheet, at);
    }
    Content content = old.book().at(at);
    if (repointed.contains(at) || (content.isFormula() && hasUsersLabel(sheet, at.row()))) {
      return false;
    }
    if (old.written().has(sheet.cells(), at.row(), content)) {
      return (!content.isFormula() && Fingerprints.isSentence(content.value()))
          || isStyled(sheet, at);
    }
    // A deleted row breaks the formulas that read it, and programs spell what is left differently.
    return content.formula().contains(Formulas.BROKEN) && isStyled(sheet, at);
  }

  /** Whether cdmcalc would write the same in that place today. */
  public boolean isAsWritten(SheetLabels sheet, Address at, Content content) {
    Content successor = guess.successor(sheet, at.row(), at.column());
    return successor != null
        && !repointed.contains(at)
        && isSame(sheet, at.row(), content, successor);
  }

  /** Whether a row has a formula that only looks like cdmcalc's, and so passes {@link #isSame}. */
  public boolean hasRepointed(SheetLabels sheet, int row) {
    return !repointed.isEmpty() && cellsOf(sheet, row).anyMatch(repointed::contains);
  }

  /** Whether two cells hold the same value, or each a formula of cdmcalc's. */
  public boolean isSame(SheetLabels sheet, int row, Content content, Content successor) {
    return GuessedAuthorship.isSame(content, successor)
        && (!content.isFormula()
            || old.written().has(sheet.cells(), row, content)
            || !(isRecorded(sheet) || sheet.role().isInput()));
  }

  /** The last of cdmcalc's rows on a computed sheet. What stands under it is the user's. */
  public int lastRow(SheetLabels sheet) {
    return lastRows.computeIfAbsent(
        sheet.cells().name(),
        name -> {
          List<Integer> rows = sheet.cells().rows();
          int index = rows.size() - 1;
          while (index >= 0 && !isOurRow(sheet, rows.get(index))) {
            index--;
          }
          return index < 0 ? -1 : rows.get(index);
        });
  }

  /** The first column that is the user's, although it may have a heading. */
  public int width(SheetLabels sheet) {
    if (sheet.role().isInput() || sheet.role() == SheetRole.SUMMARY) {
      return Integer.MAX_VALUE;
    }
    return widths.computeIfAbsent(
        sheet.cells().name(),
        name -> isRecorded(sheet) ? recordedWidth(sheet) : guess.width(sheet));
  }

  public boolean isRecorded(SheetLabels sheet) {
    return old.written().covers(sheet.cells().name());
  }

  private int recordedWidth(SheetLabels sheet) {
    SheetCells cells = sheet.cells();
    if (fresh.counterpart(cells.name()).isEmpty()) {
      return Integer.MAX_VALUE;
    }
    return (sheet.header() < 0 ? cells.rows() : List.of(sheet.header()))
        .stream()
            .filter(row -> sheet.role(row) == sheet.role())
            .flatMap(row -> cellsOf(sheet, row))
            .filter(at -> isOurs(sheet, at))
            .mapToInt(at -> cells.mergedAt(at).map(Area::right).orElse(at.column()) + 1)
            .max()
            .orElse(0);
  }

  /** An inserted row takes on cdmcalc's fonts, and a plain link in it has the shape of ours. */
  private boolean hasUsersLabel(SheetLabels sheet, int row) {
    Content label = sheet.cells().at(row, 0);
    return !sheet.role().isInput()
        && !label.isEmpty()
        && !label.isFormula()
        && !old.written().has(sheet.cells(), row, label);
  }

  private boolean isOurRow(SheetLabels sheet, int row) {
    return isRecorded(sheet)
        ? cellsOf(sheet, row).anyMatch(at -> isOurs(sheet, at))
        : guess.isOurRow(sheet, row);
  }

  /** The user may have changed the font of a whole sheet. */
  private boolean isOurs(SheetLabels sheet, Address at) {
    return wrote(sheet, at) || isAsWritten(sheet, at, old.book().at(at));
  }

  private boolean isStyled(SheetLabels sheet, Address at) {
    return guess.isStyled(sheet, at.row(), at.column());
  }

  private static Stream<Address> cellsOf(SheetLabels sheet, int row) {
    return sheet.cells().row(row).keySet().stream()
        .map(column -> new Address(sheet.cells().name(), row, column));
  }
}
