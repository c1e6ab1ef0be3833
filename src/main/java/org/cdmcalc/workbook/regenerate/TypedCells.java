package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Cell;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.CellWrite;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.SheetXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/** Carries over what the user typed on cdmcalc's sheets, beyond the values that a project holds. */
final class TypedCells {
  private static final String NO_PLACE = "It has no place in the new workbook.";

  private final CellMoves moves;
  private final References references;
  private final KeptAside aside;
  private final SheetReplacer replacer;
  private final Map<String, SheetXml> sheets = new HashMap<>();
  private final Set<Address> formulas = new LinkedHashSet<>();

  TypedCells(CellMoves moves, References references, KeptAside aside, SheetReplacer replacer) {
    this.moves = moves;
    this.references = references;
    this.aside = aside;
    this.replacer = replacer;
  }

  void carry() {
    moves
        .replaced()
        .values()
        .forEach(sheet -> sheet.cells().forEach((at, content) -> cell(sheet, at, content)));
  }

  /** The old places of the formulas that were carried over. */
  Set<Address> formulas() {
    return formulas;
  }

  SheetXml xml(Address at) {
    return sheets.computeIfAbsent(at.sheet(), name -> new SheetXml(replacer.sheet(name)));
  }

  private void cell(SheetLabels sheet, Address at, Content content) {
    Optional<Address> target = moves.of(at);
    boolean free = target.filter(cell -> moves.fresh().book().at(cell).isEmpty()).isPresent();
    String column = sheet.columnLabel(at.row(), at.column()).orElse("");
    if (moves.isInMargin(at)) {
      if (free) {
        write(sheet, at, target.orElseThrow(), content.value());
      } else if (sheet.role() != SheetRole.DEFAULTS) {
        aside.cell(sheet, at, NO_PLACE);
      }
    } else if (!sheet.role().isInput()) {
      if (isUsers(sheet, at, content, target)) {
        aside.cell(sheet, at, "It was typed on a sheet that cdmcalc makes afresh.");
      }
    } else if (sheet.isHeading(at.row())) {
      if (at.row() < sheet.header() && !isOurHeading(sheet, at)) {
        aside.cell(sheet, at, NO_PLACE);
      }
    } else if (sheet.role() == SheetRole.TABLE
        || column.equals("value")
        || column.equals("source")) {
      if (target.isEmpty() || (free && !column.equals("source"))) {
        aside.cell(
            sheet,
            at,
            content.value().isBlank()
                ? "It gives empty text, which the calculation would not take for a blank."
                : NO_PLACE);
      } else if (content.isFormula() || free) {
        write(
            sheet,
            at,
            target.get(),
            free ? content.value() : moves.fresh().book().at(target.get()).value());
      }
    }
  }

  /** A value where cdmcalc has a formula or nothing. */
  private boolean isUsers(
      SheetLabels sheet, Address at, Content content, Optional<Address> target) {
    if (sheet.role() == SheetRole.PROSE
        || sheet.role() == SheetRole.LAYOUT
        || sheet.role() == SheetRole.DEFAULTS) {
      return false;
    }
    if (target.isEmpty()) {
      return sheet.role() == SheetRole.CALCULATION
          && content.isNumber()
          && !content.isFormula()
          && !sheet.isHeading(at.row())
          && sheet
              .variable(at.row(), at.column(), moves.old().methodology())
              .filter(found -> found.role() == Variable.Role.KEY)
              .isEmpty();
    }
    Content fresh = moves.fresh().book().at(target.get());
    boolean belowTheLast = at.row() > sheet.rows().last();
    return belowTheLast
        || (!content.isFormula() && (fresh.isFormula() || (fresh.isEmpty() && content.isNumber())));
  }

  private boolean isOurHeading(SheetLabels sheet, Address at) {
    return moves.old().book().name(SheetRole.FORMAT_NAME, "").isPresent()
        && ((at.column() == 0 && at.row() < 2)
            || (sheet.role() == SheetRole.TABLE && at.row() == sheet.header() - 1));
  }

  private void write(SheetLabels sheet, Address at, Address target, Cell value) {
    Content content = sheet.cells().at(at.row(), at.column());
    Optional<Area> array = sheet.cells().arrayAt(at);
    String formula = "";
    if (content.isFormula()) {
      References.Rewritten rewritten = references.rewrite(content.formula(), at.sheet());
      List<String> problems = new ArrayList<>(rewritten.problems());
      if (moves.isRestated(at, target)) {
        problems.add("It gives its number in another form than the sheet now shows.");
      }
      if (array.filter(area -> !area.isCell()).isPresent()) {
        problems.add("It fills several cells, which may have moved apart.");
      }
      if (problems.isEmpty()) {
        formula = rewritten.text();
        formulas.add(at);
      } else {
        aside.cell(
            sheet,
            at,
            String.join(" ", problems) + " So " + target + " has its value, not its formula.");
      }
    }
    SheetXml xml = xml(target);
    xml.write(new CellWrite(target, value, formula));
    if (value.kind() == Cell.Kind.DATE && moves.isInMargin(at)) {
      replacer.styles().showAsDate(xml.cell(target));
    }
    if (array.isPresent() && !formula.isEmpty()) {
      Element element = Xml.child(xml.cell(target), "f").orElseThrow();
      element.setAttribute("t", "array");
      element.setAttribute("ref", target.cell());
    }
  }
}
