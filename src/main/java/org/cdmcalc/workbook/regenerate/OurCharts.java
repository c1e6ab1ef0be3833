package org.cdmcalc.workbook.regenerate;

import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.Xml;
import org.cdmcalc.xlsx.write.BarChart;
import org.w3c.dom.Element;

/** Tells cdmcalc's charts from the user's. */
final class OurCharts {
  private OurCharts() {}

  /**
   * cdmcalc's is a bar chart that starts at the sheet's very edge, and reads only that sheet. Since
   * format 2 it also has a name.
   */
  static boolean isOne(
      OwnWorkbook book, Parts parts, String drawing, Element anchor, String sheet) {
    boolean named =
        book.written().isEmpty()
            || Xml.below(anchor, "cNvPr").stream()
                .anyMatch(shape -> shape.getAttribute("name").equals(BarChart.NAME));
    boolean atEdge =
        Xml.child(anchor, "from")
            .map(Xml::children)
            .filter(
                from ->
                    from.stream()
                        .limit(2)
                        .allMatch(value -> value.getTextContent().strip().equals("0")))
            .isPresent();
    return named
        && atEdge
        && Xml.below(anchor, "chart").stream()
            .findFirst()
            .flatMap(chart -> parts.target(drawing, chart))
            .map(parts::view)
            .filter(chart -> !Xml.below(chart, "barChart").isEmpty())
            .filter(
                chart ->
                    Xml.below(chart, "f").stream()
                        .flatMap(formula -> Formulas.references(formula.getTextContent()).stream())
                        .allMatch(reference -> reference.sheet("").equals(sheet)))
            .isPresent();
  }
}
