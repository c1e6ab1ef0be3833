package org.cdmcalc.engine.guards;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A way in which a number is often mistyped.
 *
 * @param factor what the typed number must be multiplied by to be right
 * @param unit the unit that it was really in, or empty if its decimal point is misplaced
 */
record Slip(double factor, String unit) {
  /** A value that is less than this factor outside its range is not put down to a slip. */
  private static final double NEAR = 1.5;

  /** How far from its one end a range with an open end is taken to reach. */
  private static final double OPEN_RANGE = 4;

  /** A unit that is mistaken for a declared one, and its size in that one. */
  private record Mistaken(String declared, String typed, double size) {}

  private static final List<Mistaken> MISTAKEN =
      List.of(
          new Mistaken("tCO2", "tC", 44.0 / 12),
          new Mistaken("tCO2", "kgCO2", 1e-3),
          new Mistaken("tCO2e", "kgCO2e", 1e-3),
          new Mistaken("tC", "tCO2", 12.0 / 44),
          new Mistaken("tC", "kgC", 1e-3),
          new Mistaken("tCH4", "kgCH4", 1e-3),
          new Mistaken("GJ", "MJ", 1e-3),
          new Mistaken("GJ", "TJ", 1e3),
          new Mistaken("GJ", "MWh", 3.6),
          new Mistaken("GJ", "kWh", 3.6e-3),
          new Mistaken("GJ", "kcal", 4.1868e-6),
          new Mistaken("TJ", "GJ", 1e-3),
          new Mistaken("TJ", "MJ", 1e-6),
          new Mistaken("TJ", "PJ", 1e3),
          new Mistaken("TJ", "MWh", 3.6e-3),
          new Mistaken("MWh", "kWh", 1e-3),
          new Mistaken("MWh", "GWh", 1e3),
          new Mistaken("MWh", "GJ", 1 / 3.6),
          new Mistaken("MW", "kW", 1e-3),
          new Mistaken("t", "kg", 1e-3),
          new Mistaken("t", "kt", 1e3));

  /** Calorific values as laboratories state them. These come before the slips of one part. */
  private static final List<Mistaken> CALORIFIC =
      List.of(
          new Mistaken("GJ/t", "kcal/kg", 4.1868e-3),
          new Mistaken("GJ/t", "kJ/kg", 1e-3),
          new Mistaken("GJ/1000 m3", "kcal/m3", 4.1868e-3),
          new Mistaken("GJ/1000 m3", "kJ/m3", 1e-3));

  /** The slips of a number in this unit: one part of the unit is another, or the point is wrong. */
  static List<Slip> of(String unit) {
    List<Slip> slips = new ArrayList<>();
    CALORIFIC.stream()
        .filter(mistaken -> mistaken.declared.equals(unit))
        .forEach(mistaken -> slips.add(new Slip(mistaken.size, mistaken.typed)));
    // kWh/t is rare, and so near to kcal/kg that it would often be named in its place.
    boolean calorific = !slips.isEmpty();
    String[] parts = unit.split("/", -1);
    for (int part = 0; part < parts.length; part++) {
      for (Mistaken mistaken : MISTAKEN) {
        if (mistaken.declared.equals(parts[part]) && !(calorific && mistaken.typed.equals("kWh"))) {
          String[] typed = parts.clone();
          typed[part] = mistaken.typed;
          slips.add(
              new Slip(part == 0 ? mistaken.size : 1 / mistaken.size, String.join("/", typed)));
        }
      }
    }
    slips.addAll(bothWays(10, 100, 1e3, 1e6));
    return slips;
  }

  /** The slips of a ratio, in which any of several numbers may be at fault. */
  static List<Slip> ofRatio() {
    return bothWays(3.6, 10, 100, 1e3, 1e6);
  }

  /** The slip that brings the value nearest to the middle of its range, if any brings it within. */
  static Optional<Slip> likeliest(List<Slip> slips, double value, double low, double high) {
    double least = low > 0 ? low : high / OPEN_RANGE;
    double most = Double.isFinite(high) ? high : low * OPEN_RANGE;
    if (value > least / NEAR && value < most * NEAR) {
      return Optional.empty();
    }
    double middle = Math.sqrt(least * most);
    return slips.stream()
        .filter(slip -> value * slip.factor >= least && value * slip.factor <= most)
        .min(
            Comparator.comparing(Slip::isRare)
                // Rounded, so that the first of two slips with the same factor is taken.
                .thenComparingLong(
                    slip -> Math.round(1e6 * Math.abs(Math.log(value * slip.factor / middle)))));
  }

  /** In a wide range several slips fit, and a point that is two places out is the least likely. */
  private boolean isRare() {
    return factor == 100 || factor == 0.01;
  }

  private static List<Slip> bothWays(double... factors) {
    return Arrays.stream(factors)
        .boxed()
        .flatMap(factor -> Stream.of(new Slip(factor, ""), new Slip(1 / factor, "")))
        .toList();
  }
}
