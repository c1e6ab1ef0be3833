package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputUnits;

/** Says in words how inputs are converted to their declared units. */
final class ConversionText {
  private ConversionText() {}

  static String description(CalculationItem.Conversion item) {
    InputUnits units = item.units();
    if (!item.isFactor()) {
      return "The number as it was typed, without its unit";
    }
    return "Factor from "
        + (units.hasText() || units.unitColumn().isPresent()
            ? "the unit that was typed"
            : units.heading())
        + " to "
        + units.variable().type().name();
  }

  /** A sentence for each input that a factor changes. */
  static List<String> notes(CalculationLayout layout) {
    List<String> notes = new ArrayList<>();
    for (InputUnits units : layout.inputsInUse()) {
      Variable variable = units.variable();
      List<String> factors =
          units.isConverted() ? factors(units, layout.project().rows(variable.table())) : List.of();
      if (!factors.isEmpty()) {
        notes.add(
            (variable.symbol()
                    + " in "
                    + variable.table()
                    + " is shown as it was typed. The sheet ")
                + (SheetNames.calculation(variable.table(), layout.project().methodology())
                    + " converts it to ")
                + (variable.type().name() + ": " + Words.list(factors, 12) + "."));
      }
    }
    return notes;
  }

  /** Such as "kt × 1000", with its rows unless those are all. */
  private static List<String> factors(InputUnits units, Rows rows) {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    units
        .givenRows()
        .forEach(
            row ->
                units
                    .factorValue(row)
                    .filter(factor -> factor != 1)
                    .map(
                        factor ->
                            units.unit(row) + " × " + Numbers.plain(Numbers.round(factor, 10)))
                    .ifPresent(
                        factor ->
                            labels
                                .computeIfAbsent(factor, unused -> new ArrayList<>())
                                .add(rows.label(row))));
    long given = units.givenRows().count();
    return labels.entrySet().stream()
        .map(
            entry ->
                entry.getKey() + (entry.getValue().size() == given ? "" : in(entry.getValue())))
        .toList();
  }

  private static String in(List<String> labels) {
    return " (" + (labels.size() > 3 ? labels.size() + " rows" : String.join("; ", labels)) + ")";
  }
}
