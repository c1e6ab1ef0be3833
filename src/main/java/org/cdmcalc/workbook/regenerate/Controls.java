package org.cdmcalc.workbook.regenerate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Points a sheet's form controls, text boxes and linked pictures at the new places of their cells.
 */
final class Controls {
  /** The attributes of controls, shapes and pictures that hold a reference. */
  private static final List<String> ATTRIBUTES =
      List.of(
          "fmlaLink",
          "fmlaRange",
          "fmlaGroup",
          "fmlaTxbx",
          "linkedCell",
          "listFillRange",
          "textlink",
          "cellRange");

  // Excel's older drawings, which repeat each control, are not always well-formed XML.
  private static final Pattern IN_OLDER_DRAWING =
      Pattern.compile("(?<=[<:]Fmla(?:Link|Range|Group|Txbx|Pict)>)[^<\\s][^<]*");

  private Controls() {}

  /** Those in the parts that hang on a sheet. */
  static void rewrite(Parts parts, String sheetPart, UnaryOperator<String> rewriter) {
    for (Parts.Link link : parts.links(sheetPart)) {
      if (link.kind().equals("vmlDrawing") && parts.has(link.target())) {
        inOlderDrawing(parts, link.target(), rewriter);
      } else if (link.kind().matches("ctrlProp|drawing") && parts.has(link.target())) {
        Element root = parts.view(link.target());
        for (Node reference : references(root)) {
          String text = rewriter.apply(reference.getTextContent());
          if (!text.equals(reference.getTextContent())) {
            reference.setTextContent(text);
            parts.put(link.target(), root);
          }
        }
      }
    }
  }

  /** The attributes of an element, and of those within it, that hold a reference. */
  static List<Node> references(Element root) {
    return Stream.concat(Stream.of(root), Xml.below(root, "*").stream())
        .filter(Element::hasAttributes)
        .<Node>flatMap(
            element ->
                ATTRIBUTES.stream()
                    .filter(name -> !element.getAttribute(name).isEmpty())
                    .map(element::getAttributeNode))
        .toList();
  }

  private static void inOlderDrawing(Parts parts, String part, UnaryOperator<String> rewriter) {
    String drawing = new String(parts.bytes(part), ISO_8859_1);
    String rewritten =
        IN_OLDER_DRAWING
            .matcher(drawing)
            .replaceAll(
                found -> {
                  String old =
                      StringEscapeUtils.unescapeXml(
                          new String(found.group().getBytes(ISO_8859_1), UTF_8));
                  String text = rewriter.apply(old);
                  return Matcher.quoteReplacement(
                      text.equals(old)
                          ? found.group()
                          : new String(
                              StringEscapeUtils.escapeXml10(text).getBytes(UTF_8), ISO_8859_1));
                });
    if (!rewritten.equals(drawing)) {
      parts.put(part, rewritten.getBytes(ISO_8859_1));
    }
  }
}
