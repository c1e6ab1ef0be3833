package org.cdmcalc.workbook.mapped;

import java.util.Objects;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.UnitConversion;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;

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
    String counted = "";
    if (from.fuelExponent() == 0 && variable.type().unit().fuelExponent() != 0) {
      Project project = evaluation.project();
      Variable fuelUnit = project.methodology().fuelUnitOf(variable.table()).orElseThrow();
      int at = project.rows(variable.table()).rowIn(fuelUnit.table(), row);
      counted = Objects.toString(evaluation.value(fuelUnit, at), "");
    }
    // A density would end up in a formula as a constant, and not follow its cell.
    return new UnitConversion(variable)
        .factor(written, new UnitConversion.Fuel(counted, Double.NaN, null));
  }
}
