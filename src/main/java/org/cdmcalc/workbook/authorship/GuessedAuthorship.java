package org.cdmcalc.workbook.authorship;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.authorship.Authorship.Author;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputWording;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.parts.CellLooks;
import org.cdmcalc.xlsx.write.CellRole;
import org.jspecify.annotations.Nullable;

/**
 * Guesses whose a cell is on a sheet without a record, as in a workbook of format 1. It goes by the
 * cell's place, its font and its words.
 */
final class GuessedAuthorship {
  /** The labels of the notes that come and go with a project's inputs. */
  private static final Pattern NOTE_LABEL =
      Pattern.compile(
          "Failed check|Warning.*|Given, not computed|Default used|Note|Converted|Version");

  private final OwnWorkbook old;
  private final OwnWorkbook fresh;
  private final Supplier<CellLooks> looks;

  private final Map<String, Integer> widths = new HashMap<>();
  private final Map<Address, Boolean> ourRows = new HashMap<>();
  private final Map<Integer, Boolean> ourStyles = new HashMap<>();
  private final Map<Address, List<String>> freshColumns = new HashMap<>();
  private @Nullable Boolean sameCatalogue;

  GuessedAuthorship(OwnWorkbook old, OwnWorkbook fresh, Supplier<CellLooks> looks) {
    this.old = old;
    this.fresh = fresh;
    this.looks = looks;
  }

  /** Of a cell that lies within cdmcalc's rows and columns, and holds no input. */
  Author of(SheetLabels sheet, Address at, Content content) {
    Content successor = successor(sheet, at.row(), at.column());
    boolean styled = isStyled(sheet, at.row(), at.column());
    if (successor != null
        && isSame(content, successor)
        && (styled || !content.isFormula() || !sheet.isHeading(at.row()))) {
      return Author.CDMCALC;
    }
    if (!styled) {
      return Author.USER;
    }
    if (sheet.role() == SheetRole.TABLE
        && !content.isFormula()
        && isTablesWording(sheet, content.value().shown())) {
      return Author.CDMCALC;
    }
    if (!content.isFormula() && !isFromSameCatalogue()) {
      String text = content.value().shown();
      if (Wording.wasReleased(text)) {
        return Author.CDMCALC;
      }
      if (Wording.continuesReleased(text) && !freshTexts(sheet, at.column()).contains(text)) {
        return Author.UNCERTAIN;
      }
    }
    if (!isOurRow(sheet, at.row())) {
      return Author.UNCERTAIN;
    }
    if (content.isFormula()) {
      return sheet.role().isInput() ? Author.USER : Author.CDMCALC;
    }
    if (sheet.isNote(at.row())) {
      return ofNote(sheet, at, content);
    }
    Author author =
        successor == null ? ofOrphan(sheet, at, content) : ofOther(sheet, at, content, successor);
    return author == Author.CDMCALC && isSlightEdit(sheet, at, content) ? Author.UNCERTAIN : author;
  }

  /** The words above a table's symbols move with its columns, and have moved between releases. */
  private boolean isTablesWording(SheetLabels sheet, String text) {
    String name = sheet.cells().name();
    return SheetRole.table(name, old.methodology())
            .filter(table -> InputWording.isAboveHeader(table, text))
            .isPresent()
        || fresh.counterpart(name).stream()
            .flatMap(now -> now.cells().row(0).values().stream())
            .anyMatch(title -> title.value().text().equals(text));
  }

  /**
   * Whether a sentence is nearly one of today's. That shows an edit only if the catalogue has not
   * changed, and the sentence names nothing of the project's but counts.
   */
  private boolean isSlightEdit(SheetLabels sheet, Address at, Content content) {
    boolean fixed =
        sheet.role(at.row()) == SheetRole.LAYOUT
            || sheet.role(at.row()) == SheetRole.DEFAULTS
            || (at.sheet().equals(SheetNames.GUIDE) && at.column() == 0 && at.row() != 2);
    return fixed
        && isFromSameCatalogue()
        && Wording.isNearlyOneOf(content.value().text(), freshTexts(sheet, at.column()));
  }

  /** Under the same catalogue, one word of the user's is enough to tell. */
  private boolean isOurs(String text, Wording known) {
    return isFromSameCatalogue() ? known.hasEveryWordOf(text) : known.resembles(text);
  }

  /** The first column that is the user's, although it may have a heading. */
  int width(SheetLabels sheet) {
    return widths.computeIfAbsent(
        sheet.cells().name(),
        name -> {
          if (name.equals(SheetNames.NOTES)) {
            // Release 0.1.0 wrote two columns.
            return 2;
          }
          SheetLabels to = fresh.counterpart(name).orElse(null);
          if (to == null) {
            return Integer.MAX_VALUE;
          }
          return sheet.columns(0).descendingSet().stream()
                  .filter(
                      column ->
                          sheet
                                  .columnLabel(0, column)
                                  .flatMap(label -> to.column(0, label))
                                  .isPresent()
                              || isOurColumn(sheet, sheet.header(), column))
                  .findFirst()
                  .orElse(-1)
              + 1;
        });
  }

  /** Whether a cell has one of cdmcalc's fonts. A user's new cell has the workbook's usual one. */
  boolean isStyled(SheetLabels sheet, int row, int column) {
    return ourStyles.computeIfAbsent(
        sheet.cells().style(row, column),
        style ->
            old.book().name(SheetRole.FORMAT_NAME, "").isPresent()
                && Arrays.stream(CellRole.values())
                    .anyMatch(role -> role.hasFontOf(looks.get().of(style))));
  }

  /** Whether two cells hold the same value, or formulas of any kind. */
  static boolean isSame(Content one, Content other) {
    if (one.isFormula() || other.isFormula()) {
      return one.isFormula() && other.isFormula();
    }
    return one.isNumber() && other.isNumber()
        ? one.value().number() == other.value().number()
        : one.value().equals(other.value());
  }

  /** A cell whose row or column the new sheet lacks. */
  private Author ofOrphan(SheetLabels sheet, Address at, Content content) {
    if (at.column() > 0 && !sheet.isHeading(at.row()) && isSection(sheet, at.row())) {
      // The rest of a section's band has our font, but never our words.
      return Author.USER;
    }
    if (sheet.role() == SheetRole.CALCULATION
        && content.isNumber()
        && !sheet.isHeading(at.row())
        && SheetRole.meterKeys(at.sheet()).isEmpty()
        && sheet
            .variable(at.row(), at.column(), old.methodology())
            .filter(found -> found.role() == Variable.Role.KEY)
            .isEmpty()) {
      return Author.USER;
    }
    if (at.sheet().equals(SheetNames.EQUATIONS)
        && Wording.of(old.methodology().find(sheet.cells().text(at.row(), 0)))
            .isContinuedBy(content.value().text())) {
      return Author.UNCERTAIN;
    }
    boolean besideFigures =
        sheet.role() == SheetRole.SUMMARY
            && successor(sheet, at.row(), 0) != null
            && !isOurColumn(sheet, at.row(), at.column());
    return besideFigures ? Author.UNCERTAIN : Author.CDMCALC;
  }

  /** A value in the place of which the new sheet has something else. */
  private Author ofOther(SheetLabels sheet, Address at, Content content, Content successor) {
    String text = content.value().shown();
    if (sheet.role() == SheetRole.CALCULATION && CalculationLayout.GRID_GROUPS.contains(text)) {
      // Such a heading stands over the first column of its group, whichever that is.
      return Author.CDMCALC;
    }
    if (successor.isFormula() && content.isNumber()) {
      return Author.USER;
    }
    List<Variable> subjects =
        old.methodology()
            .find(
                sheet.isHeading(at.row())
                    ? sheet.cells().text(sheet.header(), at.column())
                    : sheet.cells().text(at.row(), 0));
    Wording known = Wording.of(subjects);
    if (!successor.isFormula() && known.hasLine(text)) {
      // It is what the old version says.
      return Author.CDMCALC;
    }
    if (successor.isEmpty() || (successor.isFormula() && !sheet.isHeading(at.row()))) {
      return isFromSameCatalogue() ? Author.USER : Author.UNCERTAIN;
    }
    if (sheet.role().isInput()
        && isFromSameCatalogue()
        && SheetRole.table(at.sheet(), old.methodology()).isPresent()) {
      // cdmcalc would write here just what it wrote before, whatever the inputs are.
      return Author.UNCERTAIN;
    }
    if (sheet.role() == SheetRole.SUMMARY || sheet.role(at.row()) == SheetRole.LAYOUT) {
      return Author.CDMCALC;
    }
    String now = successor.value().shown();
    boolean edited =
        content.isNumber()
            || Wording.continues(text, now)
            || ((sheet.role().isInput() || !subjects.isEmpty()) && !isOurs(text, known.and(now)));
    return edited ? Author.UNCERTAIN : Author.CDMCALC;
  }

  /** Notes have no lasting order, so each is compared with all that might have been said. */
  private Author ofNote(SheetLabels sheet, Address at, Content content) {
    String text = content.value().shown();
    List<Variable> subjects = old.methodology().find(sheet.cells().text(at.row(), 0));
    List<String> notes = freshTexts(sheet, at.column());
    boolean edited =
        !notes.contains(text)
            && (notes.stream().anyMatch(note -> Wording.continues(text, note))
                || (isFromSameCatalogue()
                    && Wording.isNearlyOneOf(text, old.methodology().provenance().notes()))
                || !(subjects.isEmpty()
                    ? Wording.speaksOf(old.methodology(), text)
                    : isOurs(text, Wording.of(subjects))));
    boolean inBand = at.column() > 0 && (at.row() < 2 || isSection(sheet, at.row()));
    return inBand ? Author.USER : at.column() > 0 && edited ? Author.UNCERTAIN : Author.CDMCALC;
  }

  boolean isOurRow(SheetLabels sheet, int row) {
    return ourRows.computeIfAbsent(
        new Address(sheet.cells().name(), row, 0), unused -> looksLikeOurRow(sheet, row));
  }

  private boolean looksLikeOurRow(SheetLabels sheet, int row) {
    NavigableMap<Integer, Content> cells = sheet.cells().row(row);
    int first = cells.firstKey();
    Content successor = successor(sheet, row, first);
    if (row <= Math.max(1, sheet.header())
        || (successor != null && isSame(cells.firstEntry().getValue(), successor))) {
      return true;
    }
    if (!isStyled(sheet, row, first)) {
      return false;
    }
    if (fresh.counterpart(sheet.cells().name()).isEmpty()
        && Stream.of(CellRole.HEADER, CellRole.TOTAL)
            .anyMatch(role -> role.hasFontOf(look(sheet, row, first)))
        && row <= 3) {
      // The top of a sheet that only release 0.1.0 wrote.
      return true;
    }
    boolean computes = cells.values().stream().anyMatch(Content::isFormula);
    if (sheet.role() == SheetRole.SUMMARY) {
      CellLooks.Look look = look(sheet, row, first);
      if (computes || CellRole.CAPTION.hasFontOf(look) || CellRole.HEADER.hasFontOf(look)) {
        return true;
      }
    } else if (sheet.isHeading(row)) {
      return true;
    } else if (sheet.role(row) == SheetRole.DEFAULTS
        && CellRole.HEADER.hasFontOf(look(sheet, row - 1, first))) {
      // The units of a default table that the new version may lack.
      return true;
    }
    boolean whole =
        (computes && (cells.size() > 2 || !SheetRole.meterKeys(sheet.cells().name()).isEmpty()))
            || (sheet.role() == SheetRole.CALCULATION
                && cells.size() >= Math.min(width(sheet), sheet.columns(row).size()));
    return first == 0
        && (isSection(sheet, row)
            || (whole && sheet.rowLabel(row).isPresent())
            || hasOurLabel(sheet, row, cells.size()));
  }

  private boolean hasOurLabel(SheetLabels sheet, int row, int filled) {
    String label = sheet.cells().text(row, 0);
    if (!old.methodology().find(label).isEmpty()) {
      return filled > 1 || sheet.role().isInput();
    }
    if (sheet.role(row) == SheetRole.DEFAULTS) {
      return filled > 1 || isSection(sheet, row - 1);
    }
    if (sheet.cells().name().equals(SheetNames.NOTES)) {
      // The last section holds only notes on symbols.
      return NOTE_LABEL.matcher(label).matches()
          && sheet.rows().tailSet(row).stream().anyMatch(later -> isSection(sheet, later));
    }
    // The Guide's third row is the project's title. A label with a paragraph names a tool or a
    // note.
    return (sheet.cells().name().equals(SheetNames.GUIDE) && row == 2)
        || (filled == 2
            && sheet.cells().mergedAt(new Address(sheet.cells().name(), row, 1)).isPresent())
        || (sheet.header() < 0
            && freshTexts(sheet, 0).stream()
                .anyMatch(now -> Wording.of(List.of()).and(now).resembles(label)));
  }

  /** Whether a column that the new sheet lacks was for a year, a variable or a default table. */
  private boolean isOurColumn(SheetLabels sheet, int row, int column) {
    if (sheet.role() != SheetRole.SUMMARY && sheet.header() < 0) {
      return sheet.rows().stream()
          .anyMatch(
              at ->
                  CellRole.HEADER.hasFontOf(look(sheet, at, column))
                      && (sheet.role() == SheetRole.DEFAULTS
                          || sheet.cells().at(at, column).isFormula()));
    }
    String symbol =
        sheet.columnLabel(row, column).orElse("").replaceFirst("(?s)^(?:for )?([^\t\n]*).*", "$1");
    if (old.methodology().variables().stream()
            .anyMatch(variable -> variable.symbol().equalsIgnoreCase(symbol))
        || symbol.matches("\\d{4}|#\\d+")) {
      return sheet.role() == SheetRole.SUMMARY || isStyled(sheet, row, column);
    }
    int last = sheet.rows().last();
    return !isFromSameCatalogue()
        && sheet.cells().at(last, column).isFormula()
        && isStyled(sheet, last, column);
  }

  private boolean isSection(SheetLabels sheet, int row) {
    return CellRole.SECTION.hasFontOf(look(sheet, row, 0));
  }

  private boolean isFromSameCatalogue() {
    if (sameCatalogue == null) {
      sameCatalogue = old.namesCatalogueOf(fresh.methodology());
    }
    return sameCatalogue;
  }

  private List<String> freshTexts(SheetLabels sheet, int column) {
    return freshColumns.computeIfAbsent(
        new Address(sheet.cells().name(), 0, column),
        unused ->
            fresh.counterpart(sheet.cells().name()).map(SheetLabels::cells).stream()
                .flatMap(cells -> cells.rows().stream().map(row -> cells.text(row, column)))
                .toList());
  }

  @Nullable Content successor(SheetLabels sheet, int row, int column) {
    return fresh.same(sheet, row, column).map(fresh.book()::at).orElse(null);
  }

  private CellLooks.Look look(SheetLabels sheet, int row, int column) {
    return looks.get().of(sheet.cells().style(row, column));
  }
}
