package org.cdmcalc.project;

import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.DecimalMark;

/** Reads a value that is given after a project was bound, by the rules for one in its files. */
public final class ChangedValue {
  private ChangedValue() {}

  /** The value as {@link Project#with} takes it. {@code unit} is empty if none is stated. */
  public static Object read(Project project, Variable variable, int row, Cell cell, String unit)
      throws BadValueException {
    var reader = new ValueReader(variable, unit, DecimalMark.PROBABLY_POINT);
    reader.checkStatedUnit();
    Value value =
        reader.read(
            cell, UnitConversion.Fuel.of(project.methodology(), project::rows, variable, row));
    return switch (variable.type().kind()) {
      case NUMBER -> value.number();
      case YES_NO -> value.number() != 0;
      case DATE -> Dates.of(value.number());
      case TEXT, ANY -> value.shown();
    };
  }
}
