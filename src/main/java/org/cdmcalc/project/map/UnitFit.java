package org.cdmcalc.project.map;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.UnitConversion;
import org.cdmcalc.text.BadValueException;

/** Says which written units one variable can be in, before it is known how its fuel is counted. */
final class UnitFit {
  private static final List<String> FUEL_UNITS = List.of("t", "m3", "GJ", "kg", "l");
  private static final Pattern MASS =
      Pattern.compile("(?i)^((?:\\S+ )?)(?:(g|kg|kt|Gg|(?-i:Mt))|t|tonnes?)(?= ?/| per |$)");

  private final Variable variable;
  private final UnitConversion conversion;
  private final Map<String, Optional<String>> fitted = new HashMap<>();

  UnitFit(Variable variable) {
    this.variable = variable;
    conversion = new UnitConversion(variable);
  }

  static boolean hasUnit(Variable variable) {
    return variable.type().isNumber() && !variable.type().whole();
  }

  /** The unit, if the variable can be in it. Over a column of CO2, kt is ktCO2. */
  Optional<String> fitted(String unit) {
    return fitted.computeIfAbsent(
        unit,
        unused ->
            Stream.concat(
                    Stream.of(unit),
                    Stream.of("CO2", "CH4", "C").map(substance -> ofSubstance(unit, substance)))
                .filter(text -> FUEL_UNITS.stream().anyMatch(fuel -> factor(text, fuel) > 0))
                .findFirst());
  }

  boolean same(String one, String other) {
    return one.equals(other)
        || FUEL_UNITS.stream()
            .anyMatch(fuel -> Math.abs(factor(one, fuel) / factor(other, fuel) - 1) < 1e-9);
  }

  /** Whether it is the declared unit, however the fuel is counted. */
  boolean isDeclared(String unit) {
    return FUEL_UNITS.stream().allMatch(fuel -> factor(unit, fuel) == 1);
  }

  /** The way of counting a fuel under which this is the declared unit: t for GJ/t. */
  Optional<String> impliedFuelUnit(String unit) {
    return variable.type().unit().fuelExponent() == 0
        ? Optional.empty()
        : FUEL_UNITS.stream().filter(fuel -> factor(unit, fuel) == 1).findFirst();
  }

  private static String ofSubstance(String unit, String substance) {
    return MASS.matcher(unit)
        .replaceFirst(found -> "$1" + (found.group(2) == null ? "t" : "$2") + substance);
  }

  private double factor(String unit, String fuel) {
    try {
      return conversion.factor(unit, new UnitConversion.Fuel(fuel, Double.NaN, null));
    } catch (BadValueException otherKind) {
      return Double.NaN;
    }
  }
}
