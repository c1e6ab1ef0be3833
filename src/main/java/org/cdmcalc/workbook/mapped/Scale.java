package org.cdmcalc.workbook.mapped;

import java.util.Objects;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/** The size of the unit in which a map says that a cell is. */
public final class Scale {
  private Scale() {}

  /** What the slot's number is multiplied by to be in the variable's declared unit. */
  public static double of(Slot slot, Cell.Kind shownAs, Evaluation evaluation, int row)
      throws BadValueException {
    Variable variable = Objects.requireNonNull(slot.variable());
    String written = slot.line().unit();
    Unit from = Unit.parse(written);
    // A cell that shows 85% holds 0.85.
    if (written.isEmpty() || (shownAs == Cell.Kind.PERCENT && from.hasDimensionOf(Unit.NONE))) {
      return 1;
    }
    Unit declared = variable.type().unit();
    if (from.fuelExponent() == declared.fuelExponent()) {
      from = from.withFuelUnit(Unit.NONE);
      declared = declared.withFuelUnit(Unit.NONE);
    } else if (from.fuelExponent() == 0) {
      Project project = evaluation.project();
      Variable fuelUnit = project.methodology().fuelUnitOf(variable.table()).orElseThrow();
      int at = project.rows(variable.table()).rowIn(fuelUnit.table(), row);
      if (evaluation.value(fuelUnit, at) instanceof String counted) {
        declared = declared.withFuelUnit(Unit.parse(counted));
      }
    }
    if (from.hasDimensionOf(Unit.NONE) && declared.equals(Unit.parse("tC/t"))) {
      declared = Unit.NONE;
    }
    if (!from.hasDimensionOf(declared)) {
      throw new BadValueException(
          (variable.symbol() + " is in " + (declared.equals(Unit.NONE) ? "no unit" : declared))
              + (", which cannot be converted to " + Words.quote(written) + "."));
    }
    return Numbers.round(from.factorTo(declared), 15);
  }
}
