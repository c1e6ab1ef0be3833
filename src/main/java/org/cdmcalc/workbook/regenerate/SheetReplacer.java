package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.Styles;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.cdmcalc.xlsx.write.WorkbookWriter;
import org.w3c.dom.Element;

/**
 * Puts freshly written sheets in the place of cdmcalc's old ones, inside the user's file. The rest
 * of the file is never taken apart, so whatever it holds survives.
 */
final class SheetReplacer {
  private final Parts parts;
  private final WorkbookXml book;
  private final CellMoves moves;
  private final KeptAside aside;
  private final Styles styles;
  private final Map<String, String> oldParts;
  private final Map<String, Element> tabs = new HashMap<>();
  private final Map<String, Element> grafted = new LinkedHashMap<>();
  private final Set<String> ourCharts = new HashSet<>();

  /** A file that has no styles gets those of {@code fresh}. */
  SheetReplacer(Parts parts, CellMoves moves, KeptAside aside, WorkbookWriter fresh) {
    this.parts = parts;
    this.book = WorkbookXml.of(parts);
    this.moves = moves;
    this.aside = aside;
    if (parts.linked(book.name(), "styles").filter(parts::has).isEmpty()) {
      parts.unlink(book.name(), link -> link.kind().equals("styles"));
      parts.link(book.name(), "styles", parts.adopt(fresh.parts(), "xl/styles.xml"));
    }
    this.styles = new Styles(book);
    // Release 0.1.0 left its own fonts out of order.
    styles.orderFonts();
    this.oldParts = book.sheets();
    for (Element tab : Xml.below(parts.edit(book.name()), "sheet")) {
      Optional<String> name = moves.nameOf(tab.getAttribute("name"));
      name.filter(unused -> !moves.isDropped(tab.getAttribute("name")))
          .ifPresent(found -> tabs.put(found, tab));
    }
  }

  /** The XML of a new sheet, with only the rows that are to be edited. */
  Element sheet(String name) {
    return Objects.requireNonNull(grafted.get(name));
  }

  /** The charts that are new, and so need no rewriting. */
  Set<String> ourCharts() {
    return ourCharts;
  }

  /** Brings in every sheet of a workbook. Its rows are copied only when the parts are written. */
  void add(WorkbookWriter writer, Function<String, Set<Integer>> rowsToEdit) {
    Parts from = writer.parts();
    var theirStyles = new Styles(WorkbookXml.of(from));
    List<String> restyling = styles.adopt(theirStyles);
    for (WorkbookWriter.Written sheet : writer.sheets()) {
      String name = sheet.name();
      Element root = sheet.xml().open(rowsToEdit.apply(name));
      styles.adopt(root, theirStyles);
      Xml.child(root, "drawing").ifPresent(Xml::remove);
      Element tab = tabs.get(name);
      String part;
      if (tab == null) {
        part = parts.adopt(from, sheet.part());
        tabs.put(name, newTab(part));
      } else {
        String oldName = tab.getAttribute("name");
        part = Objects.requireNonNull(oldParts.get(oldName));
        attachments(oldName).carry(parts.frame(part), root);
      }
      from.linked(sheet.part(), "drawing")
          .ifPresent(drawing -> chart(from, drawing, part, root, name));
      parts.put(part, sheet.size(), out -> sheet.xml().writeTo(out, root, restyling));
      grafted.put(name, root);
    }
  }

  /** Drops the old sheets that have no successor. */
  void dropSpareSheets() {
    for (Element tab : Xml.below(parts.edit(book.name()), "sheet")) {
      if (!tabs.containsValue(tab)) {
        attachments(tab.getAttribute("name")).abandon();
        String id = tab.getAttributeNS(Xml.RELATIONSHIPS, "id");
        parts.unlink(book.name(), link -> link.id().equals(id));
        Xml.remove(tab);
      }
    }
    book.dropCalculationChain();
    book.recalculateOnOpening();
  }

  /** Orders the tabs: the user's that stood first, cdmcalc's, and the user's others. */
  List<String> arrange() {
    List<String> before = moves.old().book().sheets();
    List<String> order = new ArrayList<>();
    before.stream()
        .takeWhile(name -> !moves.replaced().containsKey(name))
        .forEach(name -> order.add(moves.nameOf(name).orElseThrow()));
    order.addAll(grafted.keySet());
    moves.usersSheets().stream()
        .map(name -> moves.nameOf(name).orElseThrow())
        .filter(name -> !order.contains(name))
        .forEach(order::add);
    for (String name : order) {
      Element tab = Objects.requireNonNull(tabs.get(name));
      tab.setAttribute("name", name);
      tab.getParentNode().appendChild(tab);
    }
    // Two selected tabs would be a group, and what is typed on one would go into both.
    grafted.values().stream()
        .flatMap(root -> Xml.below(root, "sheetView").stream())
        .forEach(view -> view.removeAttribute("tabSelected"));
    String active =
        moves.usersSheets().stream()
            .filter(this::isSelected)
            .findFirst()
            .flatMap(moves::nameOf)
            .orElse(grafted.keySet().iterator().next());
    Objects.requireNonNull(tabs.get(active)).removeAttribute("state");
    for (Element view : Xml.below(parts.edit(book.name()), "workbookView")) {
      view.setAttribute("activeTab", Integer.toString(order.indexOf(active)));
      view.removeAttribute("firstSheet");
    }
    return order;
  }

  private boolean isSelected(String sheet) {
    String part = oldParts.getOrDefault(sheet, "");
    return !part.isEmpty()
        && Xml.below(parts.frame(part), "sheetView").stream()
            .anyMatch(view -> List.of("1", "true").contains(view.getAttribute("tabSelected")));
  }

  private Attachments attachments(String oldName) {
    return new Attachments(
        parts,
        Objects.requireNonNull(oldParts.get(oldName)),
        Objects.requireNonNull(moves.replaced().get(oldName)),
        moves,
        aside);
  }

  private Element newTab(String part) {
    Element list = Xml.child(parts.edit(book.name()), "sheets").orElseThrow();
    int id =
        Xml.children(list).stream().mapToInt(tab -> Xml.whole(tab, "sheetId")).max().orElse(0) + 1;
    Element tab = Xml.append(list, "sheet");
    tab.setAttribute("sheetId", Integer.toString(id));
    tab.setAttributeNS(Xml.RELATIONSHIPS, "r:id", parts.link(book.name(), "worksheet", part));
    return tab;
  }

  /** A sheet has one drawing, so cdmcalc's chart joins whatever the user drew there. */
  private void chart(Parts from, String sourceDrawing, String part, Element root, String name) {
    String drawing =
        Xml.child(root, "drawing").flatMap(found -> parts.target(part, found)).orElse("");
    if (drawing.isEmpty()) {
      drawing = parts.adopt(from, sourceDrawing);
      Xml.children(parts.edit(drawing)).forEach(Xml::remove);
      Xml.insert(
              root,
              Xml.create(root, "drawing"),
              List.of(
                  "legacyDrawing",
                  "legacyDrawingHF",
                  "picture",
                  "oleObjects",
                  "controls",
                  "AlternateContent",
                  "extLst"))
          .setAttributeNS(Xml.RELATIONSHIPS, "r:id", parts.link(part, "drawing", drawing));
    }
    Element canvas = parts.edit(drawing);
    List<Element> anchors = Xml.children(from.view(sourceDrawing));
    for (int index = 0; index < anchors.size(); index++) {
      removeOldChart(drawing, canvas, name);
    }
    var usersFirst = canvas.getFirstChild();
    for (Element source : anchors) {
      int free =
          Xml.below(canvas, "cNvPr").stream()
                  .mapToInt(shape -> Xml.whole(shape, "id"))
                  .max()
                  .orElse(0)
              + 1;
      Element anchor = Xml.copyFor(canvas, source);
      Element frame = Xml.below(anchor, "chart").get(0);
      String chart = parts.adopt(from, from.target(sourceDrawing, frame).orElseThrow());
      ourCharts.add(chart);
      Xml.below(anchor, "cNvPr").get(0).setAttribute("id", Integer.toString(free));
      frame.setAttributeNS(Xml.RELATIONSHIPS, "r:id", parts.link(drawing, "chart", chart));
      canvas.insertBefore(anchor, usersFirst);
    }
  }

  private void removeOldChart(String drawing, Element canvas, String sheet) {
    Xml.children(canvas).stream()
        .filter(anchor -> OurCharts.isOne(moves.old(), parts, drawing, anchor, sheet))
        .findFirst()
        .ifPresent(
            anchor -> {
              String id = Xml.below(anchor, "chart").get(0).getAttributeNS(Xml.RELATIONSHIPS, "id");
              Xml.remove(anchor);
              parts.unlink(drawing, link -> link.id().equals(id));
            });
  }
}
