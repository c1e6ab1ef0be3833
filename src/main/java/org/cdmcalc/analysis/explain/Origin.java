package org.cdmcalc.analysis.explain;

import java.util.Locale;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Column;
import org.cdmcalc.project.GivenCells;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;

/**
 * Where a value comes from.
 *
 * @param place the cell that holds a given value, or empty
 * @param source what the user wrote as its source, or the catalogue for a default or a constant
 * @param givenAs what the user wrote, if that was in another unit
 */
public record Origin(Kind kind, String place, String source, String givenAs) {
  /** The ways to come by a value. */
  public enum Kind {
    COMPUTED,
    GIVEN,
    /** Given, although the catalogue has a formula for it. */
    OVERRULED,
    DEFAULT,
    /** An input that is blank and has no default. */
    BLANK;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Origin of(Project project, Variable variable, int row) {
    Rows rows = project.rows(variable.table());
    Column column = rows.column(variable);
    if (column == null || !column.isGiven(row)) {
      return variable.formula().isEmpty()
          ? new Origin(Kind.BLANK, rows.place(variable, row), "", "")
          : new Origin(
              variable.role() == Variable.Role.INPUT ? Kind.DEFAULT : Kind.COMPUTED,
              "",
              variable.source(),
              "");
    }
    return new Origin(
        variable.role() == Variable.Role.FORMULA ? Kind.OVERRULED : Kind.GIVEN,
        GivenCells.place(project, variable, row),
        GivenCells.source(project, variable, row),
        column.givenAs(row));
  }

  public boolean isGiven() {
    return kind == Kind.GIVEN || kind == Kind.OVERRULED;
  }
}
