package org.cdmcalc.catalogue;

import java.util.List;
import java.util.StringJoiner;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.text.Numbers;

/** The numbers that may be given for a variable. An absent limit is infinite. */
public record Range(double low, boolean lowIncluded, double high, boolean highIncluded) {
  private static final Range ANY =
      new Range(Double.NEGATIVE_INFINITY, true, Double.POSITIVE_INFINITY, true);

  /** The range that a type implies, narrowed or widened by the limits that an entry states. */
  public static Range of(Type type, List<Statement.Limit> limits) {
    Range range =
        type.is(Type.FRACTION)
            ? new Range(0, true, 1, true)
            : type.is(Type.YEAR) ? new Range(1901, true, 2200, true) : ANY;
    for (Statement.Limit limit : limits) {
      range =
          switch (limit.relation()) {
            case "at least" -> new Range(limit.value(), true, range.high, range.highIncluded);
            case "above" -> new Range(limit.value(), false, range.high, range.highIncluded);
            case "at most" -> new Range(range.low, range.lowIncluded, limit.value(), true);
            default -> new Range(range.low, range.lowIncluded, limit.value(), false);
          };
    }
    return range;
  }

  public boolean hasLow() {
    return Double.isFinite(low);
  }

  public boolean hasHigh() {
    return Double.isFinite(high);
  }

  public boolean contains(double value) {
    return (lowIncluded ? value >= low : value > low)
        && (highIncluded ? value <= high : value < high);
  }

  /** Such as "above 0 and at most 1"; empty where there is no limit. */
  @Override
  public String toString() {
    var words = new StringJoiner(" and ");
    if (hasLow()) {
      words.add((lowIncluded ? "at least " : "above ") + Numbers.plain(low));
    }
    if (hasHigh()) {
      words.add((highIncluded ? "at most " : "below ") + Numbers.plain(high));
    }
    return words.toString();
  }
}
