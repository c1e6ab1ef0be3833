package org.cdmcalc.workbook.needs;

import java.util.Comparator;
import java.util.List;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.needs.Needs;
import org.cdmcalc.project.Project;
import org.cdmcalc.text.Words;

/** What the Summary's list says about an input or a table. */
record ToDoWording(InputCells cells, Needs needs) {
  static final String STUCK =
      "A figure still has no value. Give what may be needed, if any is listed below. Otherwise, as"
          + " when a divisor is 0, save this workbook and drop it on cdmcalc's page, which says"
          + " why.";

  /** It is never just a symbol, which would be taken for a figure's row. */
  static String label(String symbol, String sheet) {
    return symbol + " in " + sheet;
  }

  String missing(Variable input, String opening) {
    String unit = cells.layout().inputs().units(input).heading();
    List<String> options = input.type().options();
    String what = input.description().split("\\. ")[0];
    return (opening
            + " "
            + Words.sentence(
                what + (unit.isEmpty() || !input.type().isNumber() ? "" : " (" + unit + ")")))
        + (options.isEmpty() || options.size() > 4
            ? ""
            : " Choose: " + String.join(", ", options) + ".")
        + alternative(input)
        + (cells.layout().inputs().eachYear().has(input) ? " Or give it once, in parameters." : "");
  }

  static String unusable(Variable input) {
    return "Cannot be used. Expected: "
        + Words.sentence(input.accepted())
        + (input.type().isNumber()
            ? " Type just the number, in the unit that is shown, or regenerate this workbook,"
                + " which converts yours."
            : "");
  }

  String table(Table table, String opening) {
    boolean hasSheet = cells.layout().inputs().tables().contains(table);
    return (opening + " " + Words.sentence(table.description().split("\\. ")[0]))
        + (hasSheet
            ? " Fill in its rows, save, and regenerate this workbook on cdmcalc's page."
            : " Save this workbook and regenerate it on cdmcalc's page, which adds this table.");
  }

  /** How to change a row's name, with one of them as the example. Empty if no row has a name. */
  String renaming() {
    Project project = cells.layout().project();
    return cells.layout().inputs().tables().stream()
        .filter(table -> cells.size(table) > 0)
        .flatMap(table -> table.keys().stream())
        .filter(key -> key.type().isText() && key.type().options().isEmpty())
        .findFirst()
        .map(
            key ->
                "The formulas do not follow a change of a name such as "
                    + Words.quote(String.valueOf(project.rows(key.table()).given(key, 0)))
                    + ". Change it on every yellow sheet that has it, save, and regenerate this"
                    + " workbook on cdmcalc's page. What you have typed is kept.")
        .orElse("");
  }

  /** Names only what the user would not give anyway. */
  private String alternative(Variable input) {
    List<Object> sources = needs.alternatives(input);
    List<String> tables =
        sources.stream()
            .filter(Table.class::isInstance)
            .map(Table.class::cast)
            .filter(table -> cells.size(table) == 0)
            .sorted(Comparator.comparingInt(Table::id))
            .map(Table::name)
            .toList();
    if (!tables.isEmpty()) {
      return " Or have it worked out from rows in " + tables.get(0) + ".";
    }
    List<String> inputs =
        sources.stream()
            .filter(Variable.class::isInstance)
            .map(Variable.class::cast)
            .filter(other -> cells.typed(other).isPresent() && !needs.whenMissing(other).isAlways())
            // Such as the metered part of an amount, which only a gap in monitoring calls for.
            .filter(other -> !(input.addsUp() && other.addsUp()))
            .map(Variable::symbol)
            .distinct()
            .toList();
    return inputs.isEmpty() ? "" : " Or let it follow from " + Words.list(inputs, 4) + ".";
  }
}
