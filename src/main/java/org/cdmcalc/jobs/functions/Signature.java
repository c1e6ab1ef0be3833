package org.cdmcalc.jobs.functions;

import java.util.List;

/**
 * A function as a spreadsheet program lists it.
 *
 * @param readsProject whether its value depends on cells that are not among its arguments
 */
public record Signature(
    String name, String description, List<Parameter> parameters, boolean readsProject) {
  /** How often an argument may be given. */
  public enum Count {
    ONCE,
    OPTIONAL,
    ANY
  }

  /** One of its arguments. */
  public record Parameter(String name, String description, Count count) {}

  static final Parameter YEAR =
      new Parameter(
          "year", "A year, or a range of years. Leave it out for the total.", Count.OPTIONAL);
  static final Parameter ROW =
      new Parameter(
          "row", "A row's keys, with commas between them, or a range of these.", Count.OPTIONAL);
  static final Parameter WHAT_IF =
      new Parameter(
          "what_if",
          "A symbol and then its value, or a range of symbol, value and unit rows.",
          Count.ANY);
}
