package org.cdmcalc.analysis.diff;

import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.jspecify.annotations.Nullable;

/** Carries a value from a variable to its counterpart, whose unit may be another. */
final class Conversion {
  private Conversion() {}

  /** Its unit without the fuel unit, which is the same on both sides. */
  static Unit bare(Variable variable) {
    return variable.type().unit().withFuelUnit(Unit.NONE);
  }

  static boolean isPossible(Variable from, Variable to) {
    return from.type().kind() == to.type().kind()
        && from.type().unit().fuelExponent() == to.type().unit().fuelExponent()
        && bare(from).hasDimensionOf(bare(to));
  }

  /** Null if there is no value, or if the two are not of one sort. */
  static @Nullable Object of(@Nullable Object value, Variable from, Variable to) {
    if (!isPossible(from, to)) {
      return null;
    }
    return value instanceof Double number && !bare(from).sameAs(bare(to))
        ? (Object) (number * bare(from).factorTo(bare(to)))
        : value;
  }
}
