package org.cdmcalc.workbook.sheets;

import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.Range;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.InputUnits;
import org.cdmcalc.xlsx.write.Allowed;
import org.cdmcalc.xlsx.write.SheetWriter;

/** Drop-downs and range checks on input cells. */
record Validations(SheetWriter sheet, InputLayout layout) {
  private static final int LONGEST_LIST = 255;

  void add(Variable variable, int firstRow, int lastRow, int column) {
    // A number may be right in a unit that the user states, so that can be overruled.
    boolean strict = !variable.type().isNumber();
    allowed(variable)
        .ifPresent(
            allowed ->
                sheet.validate(firstRow, lastRow, column, allowed, strict, message(variable)));
  }

  private String message(Variable variable) {
    Type type = variable.type();
    if (!type.isNumber()) {
      return type.kind() == Type.Kind.DATE
          ? "Expected a date, such as 2013-06-30."
          : "Choose a value from the list.";
    }
    InputUnits units = layout.units(variable);
    return "Expected a number"
        + (units.range().toString().isEmpty() ? "" : " that is " + units.range())
        + (units.rangeUnit().isEmpty() ? "" : " (" + units.rangeUnit() + ")")
        + ". If you keep a value in another unit, state the unit and regenerate.";
  }

  private Optional<Allowed> allowed(Variable variable) {
    Type type = variable.type();
    return switch (type.kind()) {
      case YES_NO -> Optional.of(Allowed.oneOf(List.of("yes", "no")));
      case DATE -> Optional.of(Allowed.dateFrom(Numbers.plain(Dates.serial(Dates.EARLIEST))));
      case NUMBER -> Optional.of(number(layout.units(variable).range(), type.whole()));
      case TEXT, ANY ->
          layout
              .choices(type)
              .map(Allowed::listedIn)
              .or(() -> Optional.of(type.options()).filter(Validations::fit).map(Allowed::oneOf));
    };
  }

  private static boolean fit(List<String> options) {
    return !options.isEmpty()
        && String.join(",", options).length() <= LONGEST_LIST
        && options.stream().noneMatch(option -> option.contains(","));
  }

  private static Allowed number(Range range, boolean whole) {
    return Allowed.number(
        whole,
        range.hasLow() ? Numbers.plain(range.low()) : "-1E+300",
        range.lowIncluded(),
        range.hasHigh() ? Numbers.plain(range.high()) : range.hasLow() ? null : "1E+300");
  }
}
