package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Books each step on the way from one result to another to the change that made it. Every step
 * starts where the last one ended, so the effects add up to the whole difference.
 */
final class EffectTotals {
  /** A rest that is this small beside the figure itself is only binary rounding. */
  private static final double ROUNDING = 1e-12;

  private final Map<Change, Map<String, Double>> effects = new LinkedHashMap<>();
  private final Map<Change, List<String>> countedIn = new HashMap<>();
  private final Map<Change, List<Pricing.Move>> moves = new HashMap<>();
  private final List<Change> waiting = new ArrayList<>();
  private final List<Change> rests = new ArrayList<>();
  private final boolean addsUp;
  private Map<String, Double> current;

  EffectTotals(PricedResult figure, Map<String, Double> start) {
    addsUp = figure.hasTotal();
    current = start;
  }

  /** A change after which there is no result is counted with the next that gives one. */
  void book(Change change, Optional<Map<String, Double>> result) {
    if (result.isEmpty()) {
      waiting.add(change);
      return;
    }
    Map<String, Double> next = result.get();
    Map<String, Double> effect = effects.computeIfAbsent(change, unused -> new LinkedHashMap<>());
    for (String row : rows(next)) {
      effect.merge(row, next.getOrDefault(row, 0.0) - current.getOrDefault(row, 0.0), Double::sum);
    }
    current = next;
    waiting.stream()
        .filter(other -> !other.equals(change))
        .forEach(other -> countedIn.put(other, List.of(change.symbol())));
    waiting.clear();
  }

  /** Books what is left between the last step and this result, if anything is. */
  void settle(Change rest, Map<String, Double> result) {
    boolean same =
        rows(result).stream()
            .allMatch(
                row ->
                    isRounding(
                        result.getOrDefault(row, 0.0) - current.getOrDefault(row, 0.0),
                        result.getOrDefault(row, 0.0)));
    if (!same) {
      rests.add(rest);
      book(rest, Optional.of(result));
    }
  }

  void trace(Change change, List<Pricing.Move> moved) {
    moves.computeIfAbsent(change, unused -> new ArrayList<>()).addAll(moved);
  }

  void countIn(Change change, List<String> symbols) {
    if (!symbols.isEmpty()) {
      countedIn.putIfAbsent(change, symbols);
    }
  }

  List<Change> rests() {
    return rests.stream().distinct().toList();
  }

  Pricing.Effect effect(Change change) {
    Map<String, Double> effect = new LinkedHashMap<>(effects.getOrDefault(change, Map.of()));
    effect.replaceAll(
        (row, value) -> isRounding(value, current.getOrDefault(row, 0.0)) ? 0.0 : value);
    return new Pricing.Effect(
        effect, countedIn.getOrDefault(change, List.of()), moves.getOrDefault(change, List.of()));
  }

  private static boolean isRounding(double step, double figure) {
    return Math.abs(step) <= ROUNDING * Math.abs(figure);
  }

  /** A year that is not there has no tonnes, but it has no factor of zero. */
  private List<String> rows(Map<String, Double> next) {
    return Stream.concat(current.keySet().stream(), next.keySet().stream())
        .distinct()
        .filter(row -> addsUp || (current.containsKey(row) && next.containsKey(row)))
        .toList();
  }
}
