package org.cdmcalc.jobs.functions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.jobs.functions.Signature.Count;
import org.cdmcalc.jobs.functions.Signature.Parameter;

/** The functions that belong to no methodology. */
enum General {
  CDM_EVAL(
      "Any symbol or check of a methodology, by name and version.",
      true,
      methodology(),
      symbol(),
      Signature.YEAR,
      Signature.WHAT_IF),
  CDM_EXPLAIN(
      "How a figure of this workbook's project arose, a line to a row.",
      true,
      methodology(),
      symbol(),
      new Parameter("year", "A year, or a row's keys.", Count.OPTIONAL),
      new Parameter("depth", "How many levels to show.", Count.OPTIONAL)),
  CDM_DEFAULT(
      "A value from a default table, or the default of a methodology's input.",
      false,
      new Parameter("source", "A default table, or a methodology.", Count.ONCE),
      new Parameter("name", "The key of the table's row, or the input's symbol.", Count.ONCE),
      new Parameter("column", "The table's column, or the year.", Count.OPTIONAL),
      new Parameter("unit", "The unit wanted, if not the catalogue's.", Count.OPTIONAL)),
  CDM_CONVERT(
      "Converts a number to another unit. Fuel, CO2, methane and carbon do not mix.",
      false,
      new Parameter("value", "A number, or a range of numbers.", Count.ONCE),
      new Parameter("from", "Its unit, such as kgCO2/TJ.", Count.ONCE),
      new Parameter("to", "The unit wanted, such as tCO2/GJ.", Count.ONCE));

  private final Signature signature;

  General(String description, boolean readsProject, Parameter... parameters) {
    signature = new Signature(name(), description, List.of(parameters), readsProject);
  }

  Signature signature() {
    return signature;
  }

  static Optional<General> named(String name) {
    return Arrays.stream(values())
        .filter(general -> general.name().equalsIgnoreCase(name))
        .findFirst();
  }

  private static Parameter methodology() {
    return new Parameter("methodology", "Its name, or name@version.", Count.ONCE);
  }

  private static Parameter symbol() {
    return new Parameter("symbol", "A symbol, or table.symbol.", Count.ONCE);
  }
}
