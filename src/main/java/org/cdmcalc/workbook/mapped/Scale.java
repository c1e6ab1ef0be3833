package org.cdmcalc.workbook.mapped;

import java.util.Objects;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.UnitConversion;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;

/** The size of the unit that a mapped cell is in. */
public final class Scale {
  private Scale() {}

  /** What a number in the written unit is multiplied by to be in the variable's declared unit. */
  public static double of(
      Variable variable, String written, Cell.Kind shownAs, Evaluation evaluation, int row)
      throws BadValueException {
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
