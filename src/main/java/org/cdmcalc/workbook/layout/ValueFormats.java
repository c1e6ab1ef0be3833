package org.cdmcalc.workbook.layout;

import java.util.Collection;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.text.ColumnFormat;
import org.cdmcalc.xlsx.write.Formats;
import org.jspecify.annotations.Nullable;

/** Chooses the number format of a variable's cells. */
public final class ValueFormats {
  /** What six significant digits leave to a value of 1,000 or more. */
  private static final int DECIMALS_OF_THOUSANDS = 2;

  private ValueFormats() {}

  /** For a column of computed values. */
  public static String computed(Type type, Collection<?> cells) {
    return computed(type, cells, List.of());
  }

  /** The same, but no finer than the values that stand beside it in the same unit. */
  public static String computed(Type type, Collection<?> cells, Collection<?> beside) {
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
    if (cells.stream().noneMatch(cell -> cell instanceof Double number && number != 0)) {
      return type.unit().isAmount() ? Formats.GROUPED : Formats.GENERAL;
    }
    ColumnFormat live = ColumnFormat.live(cells, beside);
    ColumnFormat now = ColumnFormat.of(cells, beside);
    if (now.decimals() == live.decimals()) {
      return live.code();
    }
    // No zeros are padded on, but an edit can bring more decimals. Only General can start at none.
    if (now.decimals() == 0 && cells.stream().allMatch(ValueFormats::isWhole)) {
      return live.decimals() <= DECIMALS_OF_THOUSANDS ? Formats.GROUPED : Formats.GENERAL;
    }
    return "#,##0."
        + StringUtils.rightPad("0".repeat(Math.max(1, now.decimals())), live.decimals(), '#');
  }

  private static boolean isWhole(@Nullable Object cell) {
    return !(cell instanceof Double number) || number == Math.rint(number);
  }

  /** For an input, which shows all its digits. */
  public static String input(InputUnits units, int row) {
    Type type = units.variable().type();
    Object value = units.value(row);
    if (units.form(row) == InputUnits.Form.PERCENT) {
      return "0." + "0".repeat(Math.min(Math.max(2, units.format().decimals() - 2), 8)) + "%";
    }
    if (type.kind() == Type.Kind.DATE) {
      return Formats.DATE;
    }
    if (type.isText()) {
      return Formats.TEXT;
    }
    ColumnFormat format = units.format();
    if (!(value instanceof Double)
        || type.whole()
        || format.style() != ColumnFormat.Style.GROUPED) {
      return Formats.GENERAL;
    }
    // The optional digits show all of a finer value that is typed over this one.
    return format.code() + (format.decimals() > 0 ? "######" : "");
  }

  /** For a monthly number, which shows all its digits too. */
  public static String typed(double number) {
    return number == Math.rint(number) && Math.abs(number) >= 10_000
        ? Formats.GROUPED
        : Formats.GENERAL;
  }
}
