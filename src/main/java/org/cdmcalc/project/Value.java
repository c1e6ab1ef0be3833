package org.cdmcalc.project;

import java.time.LocalDate;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One value that has been read: a number in the declared unit, or text.
 *
 * @param typed what was given, unless that was this very number with no unit of its own
 */
record Value(double number, @Nullable String text, Column.@Nullable Typed typed) {
  static Value of(double number) {
    return new Value(number, null, null);
  }

  static Value of(String text) {
    return new Value(Double.NaN, text, null);
  }

  static Value from(Object value) {
    if (value instanceof Boolean truth) {
      return of(truth ? 1 : 0);
    }
    if (value instanceof LocalDate date) {
      return of(Dates.serial(date));
    }
    return value instanceof Double number ? of(number) : of(value.toString());
  }

  /** What two equal keys have in common. */
  String identity() {
    return text != null ? Words.fold(text) : Long.toString((long) number);
  }

  String shown() {
    return text != null ? text : Long.toString((long) number);
  }
}
