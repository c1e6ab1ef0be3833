package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cdmcalc.project.read.Header;
import org.cdmcalc.project.read.StatedUnit;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.authorship.Authorship;
import org.cdmcalc.workbook.layout.InputWording;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.CellWrite;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/** Carries over what the user typed on cdmcalc's sheets, beyond the values that a project holds. */
final class TypedCells {
  private static final String NO_PLACE = "It has no place in the new workbook.";

  private final CellMoves moves;
  private final References references;
  private final KeptAside aside;
  private final FreshEdits edits;
  private final DateSystem dates;
  private final Set<Address> taken = new HashSet<>();
  private final Map<Address, List<Address>> formulas = new LinkedHashMap<>();

  TypedCells(
      CellMoves moves, References references, KeptAside aside, FreshEdits edits, DateSystem dates) {
    this.moves = moves;
    this.references = references;
    this.aside = aside;
    this.edits = edits;
    this.dates = dates;
  }

  void carry() {
    for (SheetLabels sheet : moves.replaced().values()) {
      SheetCells cells = sheet.cells();
      SheetCells successor =
          moves
              .fresh()
              .counterpart(cells.name())
              .map(SheetLabels::cells)
              .orElse(new SheetCells(""));
      for (int row : cells.rows()) {
        // Most rows are written again just as they were, and need no closer look.
        if (moves.authorship().hasRepointed(sheet, row)
            || !cells.rowMatches(
                row, successor, (content, now) -> isWrittenAgain(sheet, row, content, now))) {
          cells.forEach(
              new Area(cells.name(), row, 0, row, Area.LAST_COLUMN),
              (at, content) -> cell(sheet, at, content));
        }
      }
    }
  }

  /** The old places of the formulas that were carried over. */
  Set<Address> formulas() {
    return formulas.keySet();
  }

  /** Removes the stored value of a formula that was carried over. */
  void forget(Address at) {
    formulas
        .getOrDefault(at, List.of())
        .forEach(target -> edits.add(target, xml -> xml.forget(target)));
  }

  /** A duration would be written again as a date. */
  private boolean isWrittenAgain(SheetLabels sheet, int row, Content content, Content successor) {
    return moves.authorship().isSame(sheet, row, content, successor)
        && (content.value().kind() != Cell.Kind.DATE
            || content.isFormula()
            || content.value().number() > DateSystem.LONGEST_DURATION + Dates.DAYS_1900_TO_1904);
  }

  private void cell(SheetLabels sheet, Address at, Content content) {
    if (sheet.columns(at.row()).isEmpty()
        && !sheet.role().isInput()
        && moves.authorship().wrote(sheet, at)) {
      // With its header gone, nothing of this sheet has a place, but it is still cdmcalc's.
      return;
    }
    if (!sheet.cells().shownAt(at).equals(at)) {
      aside.cell(sheet, at, "It was out of sight, under merged cells.");
    } else if (moves.isInMargin(at)) {
      keep(sheet, at, NO_PLACE);
    } else if (showsDefault(sheet, at)) {
      if (!isOursAmongDefaults(sheet, at, content)) {
        aside.cell(sheet, at, "It was typed where a default is shown, and was not used.");
      }
    } else if (!sheet.role().isInput()
        || (at.row() < sheet.header() && !namesItsColumn(sheet, at))) {
      wording(sheet, at, content);
    } else if (sheet.role() == SheetRole.PARAMETERS) {
      parameter(sheet, at, content);
    } else if (sheet.isHeading(at.row())) {
      heading(sheet, at);
    } else if (!sheet.isMonthly() || !isSurelyOurs(sheet, at)) {
      // Among the inputs, cdmcalc writes the sums of meter logs, and the words about them.
      input(sheet, at, content);
    }
  }

  private boolean isSurelyOurs(SheetLabels sheet, Address at) {
    return moves.authorship().isRecorded(sheet) && moves.authorship().wrote(sheet, at);
  }

  /** Without a record, the only sign of a formula of the user's is that it shows another value. */
  private boolean isOursAmongDefaults(SheetLabels sheet, Address at, Content content) {
    Authorship authorship = moves.authorship();
    Content now = moves.of(at).map(moves.fresh().book()::at).orElse(Content.EMPTY);
    return authorship.isAsWritten(sheet, at, content)
        || (authorship.wrote(sheet, at)
            && (authorship.isRecorded(sheet)
                || sheet.isHeading(at.row())
                || (content.isFormula()
                    && (now.value().isBlank()
                        || content.value().isBlank()
                        || now.agrees(content)))));
  }

  private static boolean showsDefault(SheetLabels sheet, Address at) {
    String column = sheet.columnLabel(at.row(), at.column()).orElse("");
    return sheet.role() == SheetRole.PARAMETERS
        ? column.equals(InputWording.DEFAULT_COLUMN) && at.row() > sheet.header()
        : sheet.role() == SheetRole.TABLE && column.startsWith(Header.IF_BLANK);
  }

  private void wording(SheetLabels sheet, Address at, Content content) {
    switch (moves.authorship().of(sheet, at, content)) {
      case USER ->
          keep(
              sheet,
              at,
              sheet.role().isInput()
                  ? NO_PLACE
                  : "It was typed on a sheet that cdmcalc makes afresh.");
      case UNCERTAIN -> aside.otherWording(sheet, at);
      case CDMCALC -> {}
    }
  }

  /** A table's name of a column, or the unit under it. */
  private void heading(SheetLabels sheet, Address at) {
    boolean placed = moves.of(at).isPresent();
    String column = sheet.columnLabel(at.row(), at.column()).orElse("");
    boolean ours =
        sheet.isFormerMonths()
            || isSurelyOurs(sheet, at)
            || isSymbol(column)
            || Header.mayHeadUnits(column)
            || (column.equals("source") && at.row() == sheet.header())
            || (SheetRole.table(at.sheet(), moves.old().methodology()).isEmpty()
                && moves.authorship().wrote(sheet, at));
    if (!ours && (!placed || moves.of(at).filter(moves::isFree).isPresent())) {
      keep(sheet, at, NO_PLACE);
    }
  }

  private void parameter(SheetLabels sheet, Address at, Content content) {
    if (at.row() == sheet.header()) {
      return;
    }
    String column = sheet.columnLabel(at.row(), at.column()).orElse("");
    boolean placed = moves.of(at).isPresent();
    boolean known = isSymbol(sheet.rowLabel(at.row()).orElse("").replaceFirst("^=", ""));
    boolean given =
        !sheet.cells().at(at.row(), sheet.column(at.row(), "value").orElse(0)).isEmpty();
    if (column.equals("value") || column.equals("source")) {
      // A yearly value among the parameters moves to the years, and its source to the notes.
      if (placed || !known || !given || content.isFormula()) {
        input(sheet, at, content);
      }
    } else if (!(column.equals("symbol") || (column.equals("unit") && given))
        || !(placed || known)) {
      if (column.equals("unit") && placed) {
        unusedUnit(sheet, at, content);
      } else {
        wording(sheet, at, content);
      }
    }
  }

  /** Beside a blank, the new sheet has its own unit. */
  private void unusedUnit(SheetLabels sheet, Address at, Content content) {
    if (!moves.authorship().isAsWritten(sheet, at, content) && !isSurelyOurs(sheet, at)) {
      aside.otherWording(sheet, at);
    }
  }

  private void input(SheetLabels sheet, Address at, Content content) {
    Address target = moves.of(at).orElse(null);
    String column = sheet.columnLabel(at.row(), at.column()).orElse("");
    if (target == null
        && Header.mayHeadUnits(column)
        && StatedUnit.isUnit(content.value().shown())) {
      // Its units now stand with the numbers that they are for.
      return;
    }
    if (target == null || (moves.isFree(target) && !column.equals("source"))) {
      aside.cell(
          sheet,
          at,
          content.isFormula() && moves.old().book().settled(at).content().value().isBlank()
              ? "It gives empty text or links to an empty cell, which the calculation would not"
                  + " take for a blank."
              : NO_PLACE);
    } else if (moves.isFree(target)) {
      write(sheet, at, List.of(target), content.value(), false);
    } else if (sheet.role() == SheetRole.TABLE
        && dates.isDuration(sheet.cells(), at)
        && !isSymbol(column)) {
      write(sheet, at, List.of(target), dates.value(sheet.cells(), at), true);
    } else if (content.isFormula()) {
      Content value = moves.fresh().book().at(target);
      // Each of the cells that were merged now shows the value, and so gets the formula.
      List<Address> targets =
          sheet.cells().mergedAt(at).map(Area::cells).orElse(List.of(at)).stream()
              .filter(cell -> !moves.isInMargin(cell))
              .flatMap(cell -> moves.of(cell).stream())
              .filter(cell -> moves.fresh().book().at(cell).value().equals(value.value()))
              .toList();
      write(sheet, at, targets, value.value(), false);
    }
  }

  /** In its place and with its formatting if that place is free, or else aside. */
  private void keep(SheetLabels sheet, Address at, String otherwise) {
    // Anything more in the first column of an input sheet would count as a new row.
    Optional<Address> target =
        moves
            .of(at)
            .filter(cell -> moves.isFree(cell) && !(sheet.role().isInput() && cell.column() == 0));
    if (target.filter(taken::add).isPresent()) {
      write(sheet, at, List.of(target.get()), dates.value(sheet.cells(), at), true);
    } else {
      aside.cell(sheet, at, otherwise);
    }
  }

  /** Whether a cell above the header is a column's name, as in a header of two rows. */
  private boolean namesItsColumn(SheetLabels sheet, Address at) {
    String text = Words.fold(sheet.cells().text(at.row(), at.column()));
    return isSymbol(text)
        && sheet.columnLabel(at.row(), at.column()).filter(text::equals).isPresent();
  }

  private boolean isSymbol(String label) {
    return moves.old().methodology().variables().stream()
        .anyMatch(variable -> variable.symbol().equalsIgnoreCase(label));
  }

  private void write(
      SheetLabels sheet, Address at, List<Address> targets, Cell value, boolean withStyle) {
    String formula = formula(sheet, at, targets.get(0));
    if (!formula.isEmpty()) {
      formulas.put(at, targets);
    }
    boolean array = !formula.isEmpty() && sheet.cells().arrayAt(at).isPresent();
    // The old file's styles all stay, under their old indexes.
    String style = Integer.toString(sheet.cells().style(at.row(), at.column()));
    for (Address target : targets) {
      edits.add(
          target,
          xml -> {
            xml.write(new CellWrite(target, value, References.moved(formula, at, target)));
            if (withStyle) {
              xml.cell(target).setAttribute("s", style);
            }
            if (array) {
              Element element = Xml.child(xml.cell(target), "f").orElseThrow();
              element.setAttribute("t", "array");
              element.setAttribute("ref", target.cell());
            }
          });
    }
  }

  /** A cell's formula as it must read afterwards, or empty if it has none or cannot keep it. */
  private String formula(SheetLabels sheet, Address at, Address target) {
    Content content = sheet.cells().at(at.row(), at.column());
    if (!content.isFormula()) {
      return "";
    }
    References.Rewritten rewritten = references.rewrite(content.formula(), at.sheet());
    List<String> problems = new ArrayList<>(rewritten.problems());
    if (moves.isRestated(at, target)) {
      problems.add("It gives its number in another form than the sheet now shows.");
    }
    if (sheet.cells().arrayAt(at).filter(area -> !area.isCell()).isPresent()) {
      problems.add("It fills several cells, which may have moved apart.");
    }
    if (problems.isEmpty()) {
      return rewritten.text();
    }
    aside.cell(
        sheet,
        at,
        String.join(" ", problems) + " So " + target + " has its value, not its formula.");
    return "";
  }
}
