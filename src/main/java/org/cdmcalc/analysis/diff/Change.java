package org.cdmcalc.analysis.diff;

import java.util.List;
import java.util.Locale;
import org.cdmcalc.catalogue.Table;

/**
 * One difference.
 *
 * @param subject what differs: an input, a formula, a check, a table, a tool and so on
 * @param symbol its name; the new one, if it was renamed
 * @param tables those that have it. A column that several tables share is one change
 * @param affects the results and checks that depend on it, on any branch
 */
public record Change(
    Kind kind,
    String subject,
    String symbol,
    List<String> tables,
    String description,
    List<Detail> details,
    List<String> affects) {
  /** What happened to it. */
  public enum Kind {
    CHANGED,
    RENAMED,
    ADDED,
    REMOVED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One respect in which it differs. A side that lacks it is empty.
   *
   * @param aspect such as formula, unit or range; for a project's input, the row
   * @param parts the smallest parts of a formula that differ
   */
  public record Detail(String aspect, String before, String after, List<Part> parts) {
    Detail(String aspect, String before, String after) {
      this(aspect, before, after, List.of());
    }
  }

  /** A part of a formula, before and after. */
  public record Part(String before, String after) {}

  /** The rest of a difference in the result, which no listed change accounts for. */
  static Change rest(String description) {
    return new Change(
        Kind.CHANGED, "other", "(other)", List.of(), description, List.of(), List.of());
  }

  /** Such as {@code FC in fuels}. Parameters and yearly symbols need no table. */
  public String name() {
    boolean plain =
        List.of(Table.PARAMETERS, Table.YEARS).containsAll(tables)
            || tables.equals(List.of(symbol));
    return symbol + (plain ? "" : " in " + String.join(", ", tables));
  }
}
