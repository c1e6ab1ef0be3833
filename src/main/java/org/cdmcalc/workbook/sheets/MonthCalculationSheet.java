package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.MonthlyFact;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.MonthlyInputs;
import org.cdmcalc.project.months.MonthlyValue;
import org.cdmcalc.project.months.Months;
import org.cdmcalc.project.months.Part;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Dates;
import org.cdmcalc.workbook.formulas.MonthFormulas;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.MonthLayout;
import org.cdmcalc.workbook.layout.MonthLayout.Step;
import org.cdmcalc.workbook.layout.ValueFormats;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;
import org.jspecify.annotations.Nullable;

/** Writes the one sheet on which all monthly tables are made into yearly values. */
final class MonthCalculationSheet {
  private static final String SHARE = "0.0000";
  private static final String WHOLE = "0";
  private static final List<MonthlyFact> COUNTS =
      List.of(MonthlyFact.DAYS_MISSING, MonthlyFact.EARNING_DAYS_MISSING);

  private final SheetWriter sheet;
  private final CalculationLayout calculation;
  private final InputLayout inputs;
  private final MonthLayout layout;
  private CellRole role = CellRole.FORMULA;
  private int column;
  private boolean collapsed;
  private String format = Formats.GENERAL;
  private String weightFormat = Formats.GENERAL;

  private MonthCalculationSheet(SheetWriter sheet, CalculationLayout calculation) {
    this.sheet = sheet;
    this.calculation = calculation;
    this.inputs = calculation.inputs();
    this.layout = inputs.months();
  }

  static void write(WorkbookWriter book, CalculationLayout calculation) {
    InputLayout inputs = calculation.inputs();
    List<MonthlyValue> values = inputs.months().months().values();
    if (values.isEmpty()) {
      return;
    }
    SheetWriter sheet =
        book.sheet(SheetNames.BY_MONTH, SheetWriter.CALCULATION_TAB)
            .widths(Stream.of(Step.values()).map(Step::width).toList());
    sheet.title(
        "From months to years",
        "An amount is the sum of (as given + |as given| × meter error) × factor × share. A property"
            + " is the weighted average of as given × factor. The factor converts the unit, and is"
            + " negative for a log that is subtracted. u is the fuel's own unit.");
    sheet
        .row()
        .texts(CellRole.HEADER, Stream.of(Step.values()).map(Step::heading).toArray(String[]::new));
    var writer = new MonthCalculationSheet(sheet, calculation);
    values.forEach(writer::value);
    inputs.project().methodology().years().ifPresent(writer::facts);
    sheet.freeze(MonthLayout.FIRST_ROW, 0, MonthLayout.FIRST_ROW - 1);
  }

  private void value(MonthlyValue value) {
    Variable variable = value.variable();
    String unit = variable.type().unitLabel();
    sheet.section(
        (variable.symbol()
                + " for "
                + inputs.project().rows(variable.table()).label(value.cell().row()))
            + (unit.isEmpty() ? "" : ", in " + unit)
            + (value.isAmount()
                ? ""
                : ", weighted by "
                    + (MonthlyInputs.weighting(variable).isEmpty()
                        ? "days"
                        : String.join(" × ", variable.weightedBy()))),
        Step.values().length);
    // Blank months of what is given for the year, or is not needed, stay live for a later edit.
    collapsed =
        value.parts().stream().noneMatch(Part::hasValue)
            && !value.isUsed()
            && (calculation.isFinished()
                || !calculation.isInUse(variable)
                || variable.symbol().equals(Table.DENSITY));
    sheet.collapseRowIf(collapsed);
    format = format(value);
    var formulas = new MonthFormulas(inputs, value);
    weightFormat =
        value.weights() == null
            ? ""
            : ValueFormats.computed(
                Type.NUMBER,
                IntStream.range(0, value.parts().size()).mapToObj(value::weight).toList());
    for (int at = 0; at < value.parts().size(); at++) {
      part(formulas, at);
    }
    year(formulas);
  }

  private void part(MonthFormulas formulas, int at) {
    MonthlyValue value = formulas.value();
    Part part = value.parts().get(at);
    begin(
        part.log()
            .map(log -> (log.name() + " " + part.meterName()).strip())
            .orElse(value.subject().sheet()),
        CellRole.FORMULA);
    constant(Step.START, part.days().from(), Formats.DATE);
    constant(Step.END, part.days().to(), Formats.DATE);
    formula(Step.GIVEN, formulas.given(at), orNothing(part, part.reading().number()), format);
    formulas
        .factor(at)
        .ifPresentOrElse(
            text -> formula(Step.FACTOR, text, orNothing(part, part.factor()), Formats.GENERAL),
            () -> constant(Step.FACTOR, part.factor(), Formats.GENERAL));
    MonthlyValue.Weights weights = value.weights();
    if (weights != null) {
      formula(Step.WEIGHT, formulas.weight(at, weights), value.weight(at), weightFormat);
      formula(Step.COUNTED, formulas.counted(at), orNothing(part, part.declared()), format);
    } else {
      if (part.share() == 1) {
        constant(Step.SHARE, 1.0, WHOLE);
      } else {
        formula(Step.SHARE, MonthFormulas.share(part), part.share(), SHARE);
      }
      LogEntry meter = part.meter();
      if (meter != null && part.isLate()) {
        formula(Step.ERROR, formulas.error(meter), part.signedError(), MonthlyInputSheets.PERCENT);
      }
      formula(Step.COUNTED, formulas.counted(at), orNothing(part, part.counted()), format);
      formula(
          Step.of(value.countOf(part)),
          formulas.daysMissing(at),
          part.daysMissing(),
          days(part.daysMissing()));
    }
    endRow();
  }

  private void year(MonthFormulas formulas) {
    MonthlyValue value = formulas.value();
    begin("Year", CellRole.TOTAL);
    MonthlyValue.Weights weights = value.weights();
    MonthlyValue factor = weights == null ? null : weights.factor();
    if (weights != null && factor != null) {
      String counts = formulas.factorCounts(factor, weights.fuelUnit());
      String symbol = factor.variable().symbol();
      formula(
          Step.FACTOR,
          counts,
          weights.factorCounts() ? 1.0 : 0.0,
          "\"with " + symbol + "\";;\"no " + symbol + "\"");
    }
    formula(
        Step.COUNTED,
        formulas.total(),
        !value.isUsed() ? "" : value.isUnfinished() ? null : (Object) value.value(),
        format);
    if (weights == null) {
      for (MonthlyFact count : COUNTS) {
        if (value.partsIn(count).findAny().isPresent()) {
          formula(
              Step.of(count),
              formulas.sum(Step.of(count)),
              value.daysMissing(count),
              days(value.daysMissing(count)));
        }
      }
    } else {
      formula(Step.OUT_OF_LINE, formulas.outOfLine(), (double) value.outOfLine().size(), WHOLE);
      formula(
          Step.IMPOSSIBLE,
          formulas.impossible(calculation),
          layout.months().hasImpossibleMonth(value) ? 1.0 : 0.0,
          WHOLE);
    }
    Object typed = value.isUsed() ? null : inputs.units(value.variable()).value(value.cell().row());
    formula(
        Step.FOR_THE_YEAR,
        formulas.forTheYear(),
        Objects.requireNonNullElse(typed, ""),
        Formats.GENERAL);
    formula(Step.USED, formulas.used(), value.isUsed() ? 1.0 : 0.0, WHOLE);
    constant(Step.FIRST_YEAR, (double) value.year(), WHOLE);
    int last = value.projectYear() == null ? Dates.LATEST.getYear() : value.year();
    constant(Step.LAST_YEAR, (double) last, WHOLE);
  }

  /** What the checks read: for each year, the counts over all the values that serve it. */
  private void facts(Table years) {
    collapsed = false;
    sheet.section("All values, by year", Step.values().length);
    Months months = layout.months();
    List<MonthlyFact> facts =
        Stream.of(MonthlyFact.values()).sorted(Comparator.comparing(Step::of)).toList();
    for (int row = 0; row < inputs.project().rows(years).size(); row++) {
      int year = inputs.project().year(row);
      begin(Integer.toString(year), CellRole.TOTAL);
      for (MonthlyFact fact : facts) {
        if (fact == MonthlyFact.METER_ERROR) {
          String largest =
              months.lateMeters(year).stream()
                  .map(meter -> "," + layout.errorCell(meter))
                  .collect(Collectors.joining("", "MAX(0", ")"));
          formula(Step.ERROR, largest, months.fact(fact, year), MonthlyInputSheets.PERCENT);
          continue;
        }
        String sum =
            ("SUMIFS("
                    + layout.everyValue(Step.of(fact))
                    + ","
                    + layout.everyValue(Step.FIRST_YEAR))
                + (",\"<="
                    + year
                    + "\","
                    + layout.everyValue(Step.LAST_YEAR)
                    + ",\">="
                    + year
                    + "\")");
        formula(
            Step.of(fact),
            fact == MonthlyFact.BY_MONTH ? "MIN(1," + sum + ")" : sum,
            months.fact(fact, year),
            COUNTS.contains(fact) ? days(months.fact(fact, year)) : WHOLE);
      }
      endRow();
    }
  }

  /** One format for a value's months and its year. */
  private static String format(MonthlyValue value) {
    List<Double> numbers = new ArrayList<>();
    for (Part part : value.parts()) {
      if (part.hasValue()) {
        numbers.add(part.reading().number());
        numbers.add(value.isAmount() ? part.counted() : part.declared());
      }
    }
    if (value.isAmount() && value.isUsed() && !value.isUnfinished()) {
      numbers.add(value.value());
    }
    return ValueFormats.computed(value.variable().type(), numbers);
  }

  /** A log can lack part of a day. */
  private static String days(double days) {
    return days == Math.rint(days) ? Formats.GENERAL : "0.00";
  }

  private static Object orNothing(Part part, double number) {
    return part.hasValue() ? (Object) number : "";
  }

  private void begin(String label, CellRole ofRow) {
    role = ofRow;
    sheet.row().collapseRowIf(collapsed).text(label, role == CellRole.TOTAL ? role : CellRole.TEXT);
    column = 1;
  }

  private void endRow() {
    while (column++ < Step.values().length) {
      sheet.text("", role);
    }
  }

  private void constant(Step step, Object value, String format) {
    skipTo(step).value(value, role == CellRole.TOTAL ? role : CellRole.TEXT, format);
  }

  private void formula(Step step, String formula, @Nullable Object cached, String format) {
    skipTo(step).formula(formula, cached, role, format);
  }

  private SheetWriter skipTo(Step step) {
    while (column++ < step.ordinal()) {
      sheet.text("", role);
    }
    return sheet;
  }
}
