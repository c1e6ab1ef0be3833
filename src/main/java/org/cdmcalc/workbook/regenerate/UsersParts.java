package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.CellWrite;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.SheetXml;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/** Points the user's own sheets, charts and pivot tables at the new places of what they read. */
final class UsersParts {
  private static final List<String> FORMULA_ELEMENTS =
      List.of(
          "f", "formula", "formula1", "formula2", "calculatedColumnFormula", "totalsRowFormula");

  private final Parts parts;
  private final CellMoves moves;
  private final References references;
  private final KeptAside aside;
  private final Map<String, String> sheetParts;
  private final Map<String, SheetXml> open = new HashMap<>();
  private final Set<Address> inDoubt = new HashSet<>();

  /** To be made before any sheet is renamed. */
  UsersParts(Parts parts, CellMoves moves, References references, KeptAside aside) {
    this.parts = parts;
    this.moves = moves;
    this.references = references;
    this.aside = aside;
    this.sheetParts = WorkbookXml.of(parts).sheets();
  }

  /** The formulas that may no longer mean the same. */
  Set<Address> inDoubt() {
    return inDoubt;
  }

  SheetXml xml(Address at) {
    return open.computeIfAbsent(
        at.sheet(), name -> new SheetXml(parts.edit(Objects.requireNonNull(sheetParts.get(name)))));
  }

  /** A part in which nothing changes stays byte for byte. */
  void rewrite(SheetReplacer replacer) {
    for (String name : moves.usersSheets()) {
      SheetCells sheet = moves.old().book().sheet(name);
      sheet.forEach((at, content) -> cell(sheet, at, content));
      String part = sheetParts.getOrDefault(name, "");
      if (!part.isEmpty()) {
        part(part, name, "A rule or a link on " + name);
      }
    }
    replacer
        .sheets()
        .forEach(
            root -> Xml.below(root, "hyperlink").forEach(link -> location(link, "", "A link")));
    for (String part : parts.names()) {
      if (part.matches("xl/(charts/chart|tables/|pivotCache/pivotCacheDef)[^/]*\\.xml")
          && !replacer.ourCharts().contains(part)) {
        part(
            part,
            "",
            part.contains("chart") ? "A chart" + sheetOf(part) : "A table" + sheetOf(part));
      }
    }
  }

  /** cdmcalc's formulas count days from 1900, so the dates on the user's sheets must too. */
  List<Address> moveDatesTo1900() {
    WorkbookXml book = WorkbookXml.of(parts);
    List<Address> moved = new ArrayList<>();
    if (book.from1904()) {
      Xml.child(parts.edit(book.name()), "workbookPr").orElseThrow().removeAttribute("date1904");
      for (String name : moves.usersSheets()) {
        moves
            .old()
            .book()
            .sheet(name)
            .forEach(
                (at, content) -> {
                  // Less than a day is a time, which has no date.
                  if (content.value().kind() == Cell.Kind.DATE
                      && content.value().number() >= Dates.DAYS_1900_TO_1904 + 1) {
                    moved.add(at);
                    if (content.isFormula()) {
                      xml(at).forget(at);
                    } else {
                      xml(at).write(new CellWrite(at, content.value(), ""));
                    }
                  }
                });
      }
    }
    return moved;
  }

  private void cell(SheetCells sheet, Address at, Content content) {
    if (!content.isFormula()) {
      return;
    }
    References.Rewritten formula = references.rewrite(content.formula(), at.sheet());
    if (!formula.text().equals(content.formula())) {
      xml(at).unshare(at, sheet);
      xml(at).setFormula(at, formula.text());
    }
    if (!formula.problems().isEmpty()) {
      inDoubt.add(at);
      report(at.toString(), content.formula(), formula);
    }
  }

  private void part(String part, String home, String place) {
    Element root = parts.view(part);
    boolean changed = false;
    for (String name : FORMULA_ELEMENTS) {
      for (Element element : Xml.below(root, name)) {
        if (!"c".equals(element.getParentNode().getLocalName())
            && Xml.children(element).isEmpty()) {
          changed |= replace(element.getTextContent(), home, place, element::setTextContent);
        }
      }
    }
    for (Element link : Xml.below(root, "hyperlink")) {
      changed |= location(link, home, place);
    }
    for (Element source : Xml.below(root, "worksheetSource")) {
      if (source.hasAttribute("ref") && !source.hasAttributeNS(Xml.RELATIONSHIPS, "id")) {
        changed |=
            replace(
                Address.prefix(source.getAttribute("sheet")) + source.getAttribute("ref"),
                "",
                "A pivot table",
                text ->
                    Formulas.references(text)
                        .forEach(
                            reference -> {
                              source.setAttribute("sheet", reference.sheet(""));
                              source.setAttribute("ref", reference.body());
                            }));
      }
    }
    if (changed) {
      parts.put(part, root);
    }
  }

  private boolean location(Element link, String home, String place) {
    return !link.hasAttributeNS(Xml.RELATIONSHIPS, "id")
        && replace(
            link.getAttribute("location"),
            home,
            place,
            text -> link.setAttribute("location", text));
  }

  private boolean replace(String formula, String home, String place, Consumer<String> setter) {
    References.Rewritten rewritten = references.rewrite(formula, home);
    if (!rewritten.problems().isEmpty()) {
      report(place, formula, rewritten);
    }
    if (rewritten.text().equals(formula)) {
      return false;
    }
    setter.accept(rewritten.text());
    return true;
  }

  private void report(String place, String formula, References.Rewritten rewritten) {
    aside.text(
        place,
        "=" + formula,
        String.join(" ", rewritten.problems())
            + (rewritten.text().contains(Formulas.BROKEN)
                ? " It now has " + Formulas.BROKEN + " there."
                : " Check it."));
  }

  private String sheetOf(String part) {
    return sheetParts.entrySet().stream()
        .filter(
            sheet ->
                parts.links(sheet.getValue()).stream()
                    .flatMap(
                        link -> Stream.concat(Stream.of(link), parts.links(link.target()).stream()))
                    .anyMatch(link -> link.target().equals(part)))
        .map(sheet -> " on " + sheet.getKey())
        .findFirst()
        .orElse("");
  }
}
