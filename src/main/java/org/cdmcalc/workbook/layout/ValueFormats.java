package org.cdmcalc.workbook.layout;

import org.cdmcalc.catalogue.Type;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.xlsx.write.Formats;

/** Chooses the number format of a variable's cells. */
public final class ValueFormats {
  private ValueFormats() {}

  /** For a computed figure: about five significant digits of the largest value. */
  public static String computed(Type type, double largest) {
    if (type.kind() == Type.Kind.DATE) {
      return Formats.DATE;
    }
    // Left as General, LibreOffice shows some as 1 and 0, and shifts the formats of the cells
    // below.
    if (type.kind() == Type.Kind.YES_NO) {
      return "\"TRUE\";\"TRUE\";\"FALSE\"";
    }
    if (!type.isNumber()) {
      return Formats.GENERAL;
    }
    if (type.whole()) {
      return "0";
    }
    if (largest == 0) {
      return type.unit().isAmount() ? Formats.GROUPED : Formats.GENERAL;
    }
    return largest >= 1e15 || largest < 1e-5
        ? "0.0000E+00"
        : largest >= 10_000
            ? Formats.GROUPED
            : largest >= 100
                ? "#,##0.00"
                : largest >= 1 ? "0.0000" : largest >= 0.01 ? "0.000000" : "0.00000000";
  }

  /** For an input, which shows all its digits. */
  public static String input(InputUnits units, int row) {
    Type type = units.variable().type();
    Object value = units.value(row);
    if (units.form(row) == InputUnits.Form.PERCENT) {
      String percent = value instanceof Double number ? Numbers.plain(number * 100) : "";
      int decimals = percent.contains(".") ? percent.length() - percent.indexOf('.') - 1 : 0;
      return "0." + "0".repeat(Math.min(Math.max(2, decimals), 8)) + "%";
    }
    if (type.kind() == Type.Kind.DATE) {
      return Formats.DATE;
    }
    if (type.isText()) {
      return Formats.TEXT;
    }
    return value instanceof Double number
            && !type.whole()
            && number == Math.rint(number)
            && Math.abs(number) >= 10_000
        ? Formats.GROUPED
        : Formats.GENERAL;
  }
}
