package org.cdmcalc.workbook.regenerate;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/**
 * Removes the slicers and timelines whose Excel table or pivot table stood on one of cdmcalc's
 * sheets, and so is gone. Any that were left would point at nothing.
 */
final class Slicers {
  private final Parts parts;
  private final WorkbookXml book;
  private final CellMoves moves;
  private final KeptAside aside;

  Slicers(Parts parts, CellMoves moves, KeptAside aside) {
    this.parts = parts;
    this.book = WorkbookXml.of(parts);
    this.moves = moves;
    this.aside = aside;
  }

  /** Call this before any sheet is replaced. Returns the defined names that go with them. */
  Set<String> removeOrphans(Set<String> goneTableIds) {
    Set<String> caches = new HashSet<>();
    for (Parts.Link link : parts.links(book.name())) {
      if (link.kind().matches("(slicer|timeline)Cache")
          && losesItsSource(link.target(), goneTableIds)) {
        caches.add(parts.view(link.target()).getAttribute("name"));
        unlink(book.name(), parts.edit(book.name()), link);
      }
    }
    if (!caches.isEmpty()) {
      book.sheets().forEach((sheet, part) -> removeFrom(sheet, part, caches));
    }
    return caches;
  }

  private boolean losesItsSource(String cache, Set<String> goneTableIds) {
    Set<String> goneTabs =
        Xml.below(parts.view(book.name()), "sheet").stream()
            .filter(tab -> moves.replaced().containsKey(tab.getAttribute("name")))
            .map(tab -> tab.getAttribute("sheetId"))
            .collect(Collectors.toSet());
    Element root = parts.view(cache);
    List<Element> pivots = Xml.below(root, "pivotTable");
    List<Element> gone =
        pivots.stream().filter(pivot -> goneTabs.contains(pivot.getAttribute("tabId"))).toList();
    if (!gone.isEmpty()) {
      gone.forEach(Xml::remove);
      parts.put(cache, root);
      return gone.size() == pivots.size();
    }
    return Xml.below(root, "tableSlicerCache").stream()
        .anyMatch(table -> goneTableIds.contains(table.getAttribute("tableId")));
  }

  private void removeFrom(String sheet, String part, Set<String> caches) {
    for (Parts.Link link : parts.links(part)) {
      if (!link.kind().matches("slicer|timeline")) {
        continue;
      }
      Element list = parts.view(link.target());
      for (Element slicer : Xml.children(list)) {
        if (caches.contains(slicer.getAttribute("cache"))) {
          Xml.remove(slicer);
          parts.put(link.target(), list);
          parts
              .linked(part, "drawing")
              .ifPresent(drawing -> removeShape(parts.edit(drawing), slicer.getAttribute("name")));
          aside.text(
              "The " + link.kind() + " " + slicer.getAttribute("name") + " on " + sheet,
              "",
              "It was removed, since the table that it filtered is not kept.");
        }
      }
      if (Xml.children(list).isEmpty()) {
        unlink(
            part, moves.replaced().containsKey(sheet) ? parts.frame(part) : parts.edit(part), link);
      }
    }
  }

  /** Within a group of shapes, only the slicer's own goes. */
  private static void removeShape(Element drawing, String name) {
    for (Element shape : Xml.below(drawing, "*")) {
      if (shape.getLocalName().matches("slicer|timeslicer")
          && shape.getAttribute("name").equals(name)) {
        Element outer = shape;
        while (outer.getParentNode() instanceof Element parent
            && parent != drawing
            && !parent.getLocalName().equals("grpSp")) {
          outer = parent;
        }
        Xml.remove(outer);
        return;
      }
    }
  }

  /** With the element that names the link, and the lists that this leaves empty. */
  private void unlink(String part, Element root, Parts.Link link) {
    for (Element element : Xml.below(root, "*")) {
      if (element.getAttributeNS(Xml.RELATIONSHIPS, "id").equals(link.id())) {
        Element outer = element;
        while (outer.getParentNode() instanceof Element parent
            && parent != root
            && Xml.children(parent).size() == 1) {
          outer = parent;
        }
        Xml.remove(outer);
      }
    }
    parts.unlink(part, other -> other.id().equals(link.id()));
  }
}
