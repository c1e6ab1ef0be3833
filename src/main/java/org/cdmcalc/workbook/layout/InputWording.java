package org.cdmcalc.workbook.layout;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.EachYear;
import org.cdmcalc.project.read.Header;
import org.cdmcalc.project.read.RowSource;
import org.cdmcalc.text.Words;

/** What an input sheet says about a value, and how to know those words again. */
public final class InputWording {
  public static final String FOUND_COLUMN = "where to find it";
  public static final String DEFAULT_COLUMN = Header.DEFAULT_VALUE;
  public static final String KEPT = "Kept from your file, and not used";
  public static final String ROW_SOURCE = "Where the row's values come from";
  public static final String ROW_SOURCE_HINT =
      "To give one value a source of its own, write its symbol and a colon first. Put a semicolon"
          + " between sources.";
  public static final String KEY_HINT = "Needed in every row.";
  private static final String NAME_HINT =
      "If you change a name, change it on every input sheet, then run regenerate.";

  private static final String SHOWN_BESIDE = "Default: shown at the right";

  private InputWording() {}

  /** The line beside a table's title. */
  public static String howToFill(Table table) {
    return Words.sentence(table.description())
        + " A blank is never zero. Select a symbol to read more about it.";
  }

  /** A caption that only repeated a key's name would be taken for the header. */
  public static String description(Variable variable) {
    String description = variable.description();
    return variable.role() == Variable.Role.KEY
            && Words.fold(description).equals(Words.fold(variable.symbol()))
        ? description + " of this row"
        : description;
  }

  /** Beside a value that is given once. */
  public static String description(EachYear entry) {
    return (entry.keys().isEmpty() ? "" : entry.keys() + ": ")
        + entry.variable().description()
        + (entry.isShared() ? " (in a whole year)" : "");
  }

  /**
   * Under a column's description.
   *
   * @param shown whether what fills its blanks has a column of its own
   * @param once whether the parameters have a cell in which it can be given once
   */
  public static String hint(Variable variable, boolean shown, boolean once) {
    if (variable.role() == Variable.Role.KEY) {
      return variable.type().isText() && variable.type().options().isEmpty() ? NAME_HINT : KEY_HINT;
    }
    return lines(
        variable.found(),
        once ? "Or give it once, on the sheet parameters" : "",
        !hasDefault(variable) ? "" : shown ? SHOWN_BESIDE : "Default: " + shortDefault(variable));
  }

  /** Above the column that shows what a value that is given once gives to each row. */
  public static String fromEachYear(Variable variable) {
    return (variable.addsUp() ? "The year's share of what is given once" : "What is given once")
        + (hasDefault(variable) ? ", or else: " + shortDefault(variable) : "");
  }

  public static String found(Variable variable) {
    return lines(variable.found());
  }

  /** Beside a parameter's description. */
  public static String whereToFind(Variable variable) {
    return lines(variable.found(), variable.monitored());
  }

  public static boolean hasDefault(Variable variable) {
    return variable.role() == Variable.Role.INPUT && variable.formula().isPresent();
  }

  /** Whether its default is the same in every project and row. */
  public static boolean hasConstantDefault(Variable variable) {
    return variable
        .formula()
        .filter(term -> term.parts().isEmpty() && term.variables().findAny().isEmpty())
        .isPresent();
  }

  /** A constant as it is written, or else the first sentence of its source. */
  public static String shortDefault(Variable variable) {
    return hasConstantDefault(variable)
        ? TermText.of(variable.formula().orElseThrow())
        : variable.source().split("(?<=[a-z0-9])\\. (?=[A-Z])|, which ", 2)[0];
  }

  /** Above a column that is no input. */
  public static String caption(Table table, String name) {
    if (name.equalsIgnoreCase("source")) {
      return ROW_SOURCE;
    }
    return table.variables().stream()
        .filter(variable -> RowSource.isColumnOf(variable, name))
        .map(variable -> "Where " + variable.symbol() + " comes from")
        .findFirst()
        .orElse(KEPT);
  }

  /** Whether this or an earlier release writes such a text above the table's symbols. */
  public static boolean isAboveHeader(Table table, String text) {
    return Stream.concat(
            Stream.of(
                table.name(),
                Words.sentence(table.description()),
                howToFill(table),
                KEPT,
                ROW_SOURCE,
                ROW_SOURCE_HINT),
            table.variables().stream()
                .flatMap(
                    variable ->
                        Stream.of(
                            description(variable),
                            variable.description() + ". For its default, see the Guide",
                            hint(variable, true, true),
                            hint(variable, true, false),
                            hint(variable, false, true),
                            hint(variable, false, false))))
        .map(Words::tidy)
        .anyMatch(Words.tidy(text)::equals);
  }

  private static String lines(String... lines) {
    return Stream.of(lines)
        .filter(line -> !line.isEmpty())
        .map(Words::sentence)
        .collect(Collectors.joining("\n"));
  }
}
