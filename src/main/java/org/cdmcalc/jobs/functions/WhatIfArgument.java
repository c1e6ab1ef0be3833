package org.cdmcalc.jobs.functions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;

/**
 * One input that a call gives, as it was written.
 *
 * @param keys what stands in square brackets after the symbol, or empty
 * @param values one, or one for each year asked for
 */
record WhatIfArgument(String symbol, String keys, List<Cell> values, String unit) {
  private static final Pattern INDEXED = Pattern.compile("([^\\[]*)\\[(.*)]");
  private static final String HEADER = "symbol";

  /** Symbol, value, unit and source, as on a sheet of parameters. */
  private static final int WIDEST = 4;

  static List<WhatIfArgument> parse(List<Argument> arguments) {
    List<WhatIfArgument> parsed = new ArrayList<>();
    for (int at = 0; at < arguments.size(); at++) {
      Argument argument = arguments.get(at);
      if (argument.isOmitted()) {
        continue;
      }
      if (argument.cells().size() == 1) {
        Argument value = Argument.at(arguments, ++at);
        WhatIfArgument pair = of(argument.first(), value.cells(), "");
        if (value.isOmitted()) {
          throw pair.fault("A value must follow the symbol.");
        }
        parsed.add(pair);
      } else if (argument.width() < 2 || argument.width() > WIDEST) {
        throw new BadInputException(
            "",
            "A range of what-ifs has the columns symbol and value, and may go on with unit and"
                + " source.");
      } else {
        argument.rows().forEach(row -> ofRow(row).ifPresent(parsed::add));
      }
    }
    return parsed;
  }

  /** Whether a call's first argument is a what-if already, with no year or row before it. */
  static boolean leads(List<Argument> arguments, Methodology methodology, List<Variable> figures) {
    Argument first = Argument.at(arguments, 0);
    Cell cell = first.first();
    if (cell.kind() != Cell.Kind.TEXT
        || RowFinder.isYear(cell)
        || (first.width() == 1 && Argument.at(arguments, 1).isOmitted())) {
      return false;
    }
    return figures.stream().noneMatch(Symbols::isOfRows)
        || cell.shown().equalsIgnoreCase(HEADER)
        || methodology.provenance().pickedBy(cell.shown()).isPresent()
        || !Symbols.named(methodology, of(cell, List.of(), "").symbol).isEmpty();
  }

  BadInputException fault(String problem) {
    return new BadInputException("", "What-if " + symbol + ": " + problem);
  }

  private static Optional<WhatIfArgument> ofRow(List<Cell> row) {
    Cell symbol = row.get(0);
    Cell unit = row.size() > 2 ? row.get(2) : Cell.BLANK;
    if ((isEmpty(symbol) && isEmpty(row.get(1))) || symbol.shown().equalsIgnoreCase(HEADER)) {
      return Optional.empty();
    }
    return Optional.of(of(symbol, List.of(row.get(1)), isEmpty(unit) ? "" : unit.shown()));
  }

  /** Some versions of Excel pass an empty cell as 0, which is neither a symbol nor a unit. */
  private static boolean isEmpty(Cell cell) {
    return cell.isBlank() || cell.equals(Cell.of(0));
  }

  private static WhatIfArgument of(Cell symbol, List<Cell> values, String unit) {
    if (symbol.kind() != Cell.Kind.TEXT) {
      throw new BadInputException(
          "",
          "A what-if starts with a symbol in quotes, but this is "
              + (symbol.isBlank() ? "blank" : Words.quote(symbol.shown()))
              + ".");
    }
    Matcher indexed = INDEXED.matcher(symbol.shown());
    return indexed.matches()
        ? new WhatIfArgument(indexed.group(1).strip(), indexed.group(2).strip(), values, unit)
        : new WhatIfArgument(symbol.shown(), "", values, unit);
  }
}
