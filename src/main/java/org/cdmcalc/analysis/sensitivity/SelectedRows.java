package org.cdmcalc.analysis.sensitivity;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cdmcalc.catalogue.Range;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.WhatIf;

/**
 * Some rows of one variable, which are varied or read together.
 *
 * @param name as a user would write it
 * @param values what each row holds in the project as it is
 */
public record SelectedRows(
    String name, Variable variable, List<Integer> rows, List<Object> values) {
  /** How far short of a limit that is not included a value stops, as a share of it. */
  private static final double MARGIN = 1e-9;

  public String unit() {
    return variable.type().unit().toString();
  }

  double number(int index) {
    return (Double) values.get(index);
  }

  boolean overlaps(SelectedRows other) {
    return variable == other.variable && !Collections.disjoint(new HashSet<>(rows), other.rows);
  }

  /** The nearest value that the variable may have. */
  double limited(double value) {
    Range range = variable.range();
    if (range.contains(value)) {
      return value;
    }
    return value <= range.low()
        ? range.low() + (range.lowIncluded() ? 0 : MARGIN * Math.max(1, Math.abs(range.low())))
        : range.high() - (range.highIncluded() ? 0 : MARGIN * Math.max(1, Math.abs(range.high())));
  }

  /** Changes every row, and says whether one had to be held at a limit. */
  boolean change(WhatIf whatIf, DoubleUnaryOperator change) {
    boolean held = false;
    for (int index = 0; index < rows.size(); index++) {
      double wanted = change.applyAsDouble(number(index));
      double value = limited(wanted);
      held |= value != wanted;
      whatIf.set(variable, rows.get(index), value);
    }
    return held;
  }
}
