package org.cdmcalc.workbook.regenerate;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/** Carries what hangs on one of cdmcalc's old sheets over to the new: comments, links, drawings. */
record Attachments(Parts parts, String part, SheetLabels sheet, CellMoves moves, KeptAside aside) {
  private static final List<String> KEPT =
      List.of(
          "drawing",
          "legacyDrawing",
          "legacyDrawingHF",
          "picture",
          "oleObjects",
          "controls",
          "AlternateContent");

  private static final String COMPATIBILITY =
      "http://schemas.openxmlformats.org/markup-compatibility/2006";
  // Excel's comment boxes are not always well-formed XML.
  private static final Pattern BOX = Pattern.compile("(?s)<((?:\\w+:)?shape)\\s.*?</\\1>");
  private static final Pattern ROW = Pattern.compile("(?<=[<:]Row>)\\s*(\\d{1,7})");
  private static final Pattern COLUMN = Pattern.compile("(?<=[<:]Column>)\\s*(\\d{1,7})");
  private static final Pattern ANCHOR =
      Pattern.compile("(?<=[<:]Anchor>)(\\s*\\d{1,7}\\s*,){7}\\s*\\d{1,7}");

  /** Whether anything of the user's hangs on a sheet. */
  static boolean anyOn(OwnWorkbook book, Parts parts, String part, String sheet) {
    for (Parts.Link link : parts.links(part)) {
      if (link.kind().equals("drawing")) {
        List<Element> anchors = Xml.children(parts.view(link.target()));
        if (anchors.size() > (sheet.equals(SheetNames.SUMMARY) ? 1 : 0)
            || !anchors.stream()
                .allMatch(anchor -> OurCharts.isOne(book, parts, link.target(), anchor, sheet))) {
          return true;
        }
      } else if (!link.kind().equals("printerSettings")) {
        return true;
      }
    }
    return Stream.of("hyperlink", "sparkline")
        .anyMatch(name -> !Xml.below(parts.frame(part), name).isEmpty());
  }

  void carry(Element from, Element to) {
    for (int index = 0; index < from.getAttributes().getLength(); index++) {
      var attribute = from.getAttributes().item(index);
      // Excel refuses an attribute such as xr:uid unless mc:Ignorable names its prefix.
      if ("xmlns".equals(attribute.getPrefix())
          || COMPATIBILITY.equals(attribute.getNamespaceURI())) {
        to.setAttributeNS(
            attribute.getNamespaceURI(), attribute.getNodeName(), attribute.getNodeValue());
      }
    }
    // Macros know a sheet by its code name.
    Xml.child(from, "sheetPr")
        .filter(settings -> settings.hasAttribute("codeName"))
        .ifPresent(
            settings ->
                Xml.child(to, "sheetPr")
                    .orElseThrow()
                    .setAttribute("codeName", settings.getAttribute("codeName")));
    Xml.child(from, "hyperlinks").ifPresent(links -> hyperlinks(Xml.copyFor(to, links), to));
    Xml.children(from).stream()
        .filter(element -> KEPT.contains(element.getLocalName()))
        .forEach(element -> to.appendChild(Xml.copyFor(to, element)));
    extensions(from, to);
    comments();
    if (parts.linked(part, "pivotTable").isPresent()) {
      aside.text(
          sheet.cells().name(),
          "",
          "A pivot table on this sheet was not kept. Put it on a sheet of your own.");
    }
    parts.unlink(
        part, link -> List.of("table", "printerSettings", "pivotTable").contains(link.kind()));
  }

  /** For a sheet that the new workbook does not have. */
  void abandon() {
    comments();
    for (Element link : Xml.below(parts.frame(part), "hyperlink")) {
      aside.text(
          Address.prefix(sheet.cells().name()) + link.getAttribute("ref"),
          parts.address(part, link).orElse(link.getAttribute("location")),
          "The new workbook does not have this sheet, so this link was not kept.");
    }
    if (parts.linked(part, "drawing").isPresent() && sheet.role() != SheetRole.SUMMARY) {
      aside.text(
          sheet.cells().name(),
          "",
          "The new workbook does not have this sheet, so its charts and pictures were not kept.");
    }
  }

  /** Of Excel's later additions to a sheet, slicers and timelines are kept. */
  private void extensions(Element from, Element to) {
    for (Element extension : Xml.child(from, "extLst").map(Xml::children).orElse(List.of())) {
      if (Stream.of("slicerList", "timelineRefs")
          .anyMatch(name -> Xml.child(extension, name).isPresent())) {
        Xml.require(to, "extLst", List.of("extLst")).appendChild(Xml.copyFor(to, extension));
      }
      for (Element sparkline : Xml.below(extension, "sparkline")) {
        aside.text(
            Address.prefix(sheet.cells().name())
                + Xml.child(sparkline, "sqref").map(Element::getTextContent).orElse(""),
            Xml.child(sparkline, "f").map(Element::getTextContent).orElse(""),
            "A sparkline on this sheet was not kept. Put it on a sheet of your own.");
      }
    }
  }

  private void hyperlinks(Element links, Element to) {
    for (Element link : Xml.children(links)) {
      Optional<Address> target =
          Area.parse(sheet.cells().name(), link.getAttribute("ref"))
              .flatMap(area -> moves.of(area.first()));
      if (target.isPresent()) {
        link.setAttribute("ref", target.get().cell());
      } else {
        aside.text(
            Address.prefix(sheet.cells().name()) + link.getAttribute("ref"),
            link.getAttribute("display"),
            "The cell of this link has no place in the new workbook.");
        Xml.remove(link);
      }
    }
    if (!Xml.children(links).isEmpty()) {
      Xml.insert(to, links, List.of("printOptions", "pageMargins"));
    }
  }

  private void comments() {
    for (Parts.Link link : parts.links(part)) {
      switch (link.kind()) {
        case "comments" ->
            Xml.below(parts.edit(link.target()), "comment").forEach(comment -> move(comment, true));
        // Each thread also has a plain comment that holds all its text.
        case "threadedComment" ->
            Xml.below(parts.edit(link.target()), "threadedComment")
                .forEach(comment -> move(comment, false));
        case "vmlDrawing" -> {
          String boxes = new String(parts.bytes(link.target()), StandardCharsets.ISO_8859_1);
          parts.put(
              link.target(),
              BOX.matcher(boxes)
                  .replaceAll(box -> Matcher.quoteReplacement(moved(box.group())))
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
        default -> {}
      }
    }
  }

  private void move(Element comment, boolean reported) {
    Address at = Address.of(sheet.cells().name(), comment.getAttribute("ref").split(":")[0]);
    Optional<Address> target = moves.of(at).filter(unused -> !moves.isDropped(at.sheet()));
    if (target.isPresent()) {
      comment.setAttribute("ref", target.get().cell());
      return;
    }
    if (reported) {
      aside.text(
          at + " " + sheet.describe(at.row(), at.column()),
          Xml.below(comment, "t").stream()
              .map(Element::getTextContent)
              .collect(Collectors.joining()),
          moves
              .of(at)
              .map(now -> "The cell of this comment is now " + now + ".")
              .orElse("The cell of this comment has no place in the new workbook."));
    }
    Xml.remove(comment);
  }

  private String moved(String box) {
    Matcher row = ROW.matcher(box);
    Matcher column = COLUMN.matcher(box);
    if (!row.find() || !column.find()) {
      return box;
    }
    var at =
        new Address(
            sheet.cells().name(),
            Integer.parseInt(row.group(1)),
            Integer.parseInt(column.group(1)));
    Address target = moves.of(at).orElse(null);
    if (target == null) {
      return "";
    }
    String text =
        COLUMN
            .matcher(row.replaceFirst(Integer.toString(target.row())))
            .replaceFirst(Integer.toString(target.column()));
    // Twice over: a column, an offset within it, a row and an offset.
    int[] shifts = {target.column() - at.column(), 0, target.row() - at.row(), 0};
    return ANCHOR
        .matcher(text)
        .replaceFirst(
            anchor -> {
              String[] numbers = anchor.group().split(",");
              return IntStream.range(0, numbers.length)
                  .mapToObj(
                      index ->
                          Integer.toString(
                              Math.max(
                                  0, Integer.parseInt(numbers[index].strip()) + shifts[index % 4])))
                  .collect(Collectors.joining(", "));
            });
  }
}
