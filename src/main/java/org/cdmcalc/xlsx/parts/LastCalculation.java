package org.cdmcalc.xlsx.parts;

import java.util.List;
import org.w3c.dom.Element;

/**
 * What a workbook says of the values that are stored with its formulas.
 *
 * @param requested whether a script has asked for a recalculation, which a spreadsheet program
 *     would have done before it saved
 * @param manual whether formulas are calculated only on demand, or the last calculation was cut off
 * @param rounded whether each value is rounded to the digits that its cell shows
 */
public record LastCalculation(
    boolean requested, boolean manual, boolean rounded, boolean savedByExcel) {
  public static final LastCalculation UP_TO_DATE = new LastCalculation(false, false, false, true);

  /**
   * Stands for the version of the calculating program when the request is cdmcalc's own. cdmcalc
   * removes the stored values that its edits make stale, so the rest hold. Excel and LibreOffice
   * replace it when they save.
   */
  static final String OWN_REQUEST = "1";

  public static LastCalculation of(WorkbookXml book) {
    Element root = book.parts().view(book.name());
    boolean byExcel =
        Xml.child(root, "fileVersion").filter(by -> is(by, "appName", "xl")).isPresent();
    return Xml.child(root, "calcPr")
        .map(
            settings ->
                new LastCalculation(
                    is(settings, "fullCalcOnLoad", "1", "true")
                        && !is(settings, "calcId", OWN_REQUEST),
                    is(settings, "calcMode", "manual")
                        || is(settings, "calcCompleted", "0", "false"),
                    is(settings, "fullPrecision", "0", "false"),
                    byExcel))
        .orElse(new LastCalculation(false, false, false, byExcel));
  }

  public boolean isInDoubt() {
    return requested || manual;
  }

  private static boolean is(Element element, String attribute, String... values) {
    return List.of(values).contains(element.getAttribute(attribute));
  }
}
