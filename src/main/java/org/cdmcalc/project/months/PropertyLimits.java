package org.cdmcalc.project.months;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cdmcalc.text.Message;

/**
 * What the guards hold to be possible for the months of one property, in its declared unit.
 *
 * @param low infinite where there is no limit, as {@code high} is
 * @param failed by part, the message of a guard that fails. It may have tested several properties
 *     together
 */
public record PropertyLimits(double low, double high, SortedMap<Integer, Message> failed) {
  public static PropertyLimits none() {
    return new PropertyLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, new TreeMap<>());
  }

  public boolean excludes(Part part) {
    return part.hasValue() && (part.declared() < low || part.declared() > high);
  }

  /** The impossible parts that count in the year's average. */
  public IntStream impossible(MonthlyValue value) {
    return IntStream.range(0, value.parts().size())
        .filter(
            at ->
                (failed.containsKey(at) || excludes(value.parts().get(at)))
                    && value.weight(at) != 0);
  }
}
