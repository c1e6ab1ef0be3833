package org.cdmcalc.workbook.sheets;

import java.util.Optional;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.usermodel.DataValidationConstraint.OperatorType;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.cdmcalc.catalogue.Range;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.xlsx.write.SheetWriter;

/** Drop-downs and range checks on input cells. */
record Validations(SheetWriter sheet, InputLayout layout) {
  private static final int LONGEST_LIST = 255;

  void add(Variable variable, int firstRow, int lastRow, int column) {
    sheet
        .frame()
        .add(
            made ->
                add(made, variable, new CellRangeAddressList(firstRow, lastRow, column, column)));
  }

  private void add(XSSFSheet made, Variable variable, CellRangeAddressList cells) {
    DataValidationHelper helper = made.getDataValidationHelper();
    constraint(variable, helper)
        .ifPresent(
            constraint -> {
              DataValidation validation = helper.createValidation(constraint, cells);
              Type type = variable.type();
              // A number may be right in a unit that the user states, so that can be overruled.
              validation.setErrorStyle(
                  type.isNumber()
                      ? DataValidation.ErrorStyle.WARNING
                      : DataValidation.ErrorStyle.STOP);
              validation.createErrorBox(
                  "Check this value",
                  type.isNumber()
                      ? "Expected a number"
                          + (variable.range().toString().isEmpty()
                              ? ""
                              : " that is " + variable.range())
                          + (type.unitLabel().isEmpty() ? "" : " (" + type.unitLabel() + ")")
                          + ". If you keep a value in another unit, state the unit and use cdmcalc"
                          + " run."
                      : type.kind() == Type.Kind.DATE
                          ? "Expected a date, such as 2013-06-30."
                          : "Choose a value from the list.");
              validation.setShowErrorBox(true);
              made.addValidationData(validation);
            });
  }

  private Optional<DataValidationConstraint> constraint(
      Variable variable, DataValidationHelper helper) {
    Type type = variable.type();
    return switch (type.kind()) {
      case YES_NO -> Optional.of(helper.createExplicitListConstraint(new String[] {"yes", "no"}));
      case DATE ->
          Optional.of(
              helper.createDateConstraint(
                  OperatorType.GREATER_OR_EQUAL,
                  Numbers.plain(Dates.serial(Dates.EARLIEST)),
                  null,
                  null));
      case NUMBER -> Optional.of(number(variable, helper));
      case TEXT, ANY ->
          layout
              .choices(type)
              .map(helper::createFormulaListConstraint)
              .or(
                  () ->
                      Optional.of(type.options())
                          .filter(
                              options ->
                                  !options.isEmpty()
                                      && String.join(",", options).length() <= LONGEST_LIST
                                      && options.stream().noneMatch(option -> option.contains(",")))
                          .map(
                              options ->
                                  helper.createExplicitListConstraint(
                                      options.toArray(String[]::new))));
    };
  }

  private static DataValidationConstraint number(Variable variable, DataValidationHelper helper) {
    Range range = variable.range();
    int kind =
        variable.type().whole()
            ? DataValidationConstraint.ValidationType.INTEGER
            : DataValidationConstraint.ValidationType.DECIMAL;
    if (range.hasLow() && !range.hasHigh()) {
      return helper.createNumericConstraint(
          kind,
          range.lowIncluded() ? OperatorType.GREATER_OR_EQUAL : OperatorType.GREATER_THAN,
          Numbers.plain(range.low()),
          null);
    }
    return helper.createNumericConstraint(
        kind,
        OperatorType.BETWEEN,
        range.hasLow() ? Numbers.plain(range.low()) : "-1E+300",
        range.hasHigh() ? Numbers.plain(range.high()) : "1E+300");
  }
}
