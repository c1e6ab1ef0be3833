package org.cdmcalc.workbook.sheets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.SummaryLabels;
import org.cdmcalc.workbook.layout.ValueFormats;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes what the Summary says of the period: a few rows under the totals, and the columns for what
 * is claimable and what was estimated. What does not apply is a formula that shows nothing, in a
 * cell without borders, so that it appears when an edit makes it apply.
 */
final class SummaryPeriod {
  /** A test in the sheet, and whether it holds now. */
  private record When(String test, boolean holds) {}

  private record Fact(
      String label, String formula, @Nullable Object value, String format, When when) {}

  private record Column(Variable figure, IntFunction<OptionalDouble> values, When when) {}

  private final SheetWriter sheet;
  private final CalculationLayout layout;
  private final ChecksSheet checks;
  private final Result result;
  private final ProjectPeriod period;
  private final List<Column> columns = new ArrayList<>();

  SummaryPeriod(SheetWriter sheet, ChecksSheet checks) {
    this.sheet = sheet;
    this.checks = checks;
    layout = checks.layout();
    result = checks.result();
    period = result.period();
    variable(PeriodFigure.CLAIMABLE)
        .ifPresent(
            figure -> {
              String failed = checks.countFormula(Variable.Role.CHECK, Outcome.FAIL) + ">0";
              columns.add(
                  new Column(figure, period::claimable, new When(failed, result.anyCheckFailed())));
            });
    variable(PeriodFigure.YEAR_ESTIMATE)
        .filter(figure -> !result.figures().contains(figure))
        .flatMap(figure -> hasEstimate().map(when -> new Column(figure, period::estimate, when)))
        .ifPresent(columns::add);
  }

  /** How many columns follow the years' standing. */
  int columns() {
    return columns.size();
  }

  /** What a total is divided by for its annual average, if that is known. */
  Optional<String> length() {
    return reference(PeriodFigure.LENGTH)
        .or(() -> period.length().stream().mapToObj(years -> "" + (int) years).findFirst());
  }

  void headings(Function<Variable, String> text, CellRole role) {
    for (Column column : columns) {
      String heading = text.apply(column.figure);
      write(
          column.when,
          FormulaPart.quote(heading),
          heading,
          column.when.holds ? role : role == CellRole.HEADER ? CellRole.LABEL : CellRole.HINT,
          Formats.GENERAL);
    }
  }

  void year(int row) {
    for (Column column : columns) {
      String cell = layout.cells(column.figure).cell(row, "");
      Object value = cached(column.values.apply(row));
      write(
          column.when,
          orNothing(cell),
          Objects.requireNonNullElse(value, ""),
          column.when.holds ? CellRole.FORMULA : CellRole.PARAGRAPH,
          amounts());
    }
  }

  /** A column has a total only if every year has a figure in it. */
  void totals(int firstRow, int years, int firstColumn) {
    for (int index = 0; index < columns.size(); index++) {
      Column column = columns.get(index);
      String range =
          new CellSeries(sheet.name(), firstRow, firstColumn + index, false)
              .range(0, years - 1, sheet.name());
      double[] values =
          IntStream.range(0, years)
              .mapToObj(column.values)
              .flatMapToDouble(OptionalDouble::stream)
              .toArray();
      write(
          new When("COUNT(" + range + ")=" + years, column.when.holds && values.length == years),
          "SUM(" + range + ")",
          Arrays.stream(values).sum(),
          column.when.holds ? CellRole.TOTAL : CellRole.LABEL,
          amounts());
    }
  }

  /** The dates at the left. The deficit and the estimate stand beside them, and so leave no gap. */
  void facts(int width) {
    List<PeriodFigure> dates =
        List.of(PeriodFigure.START, PeriodFigure.END, PeriodFigure.DAYS, PeriodFigure.LENGTH);
    if (!dates.stream().map(this::variable).allMatch(Optional::isPresent)) {
      return;
    }
    List<String> formats = List.of(Formats.DATE, Formats.DATE, Formats.GROUPED, "0.000");
    List<Fact> deficit = deficit();
    List<Fact> estimate = deficit.isEmpty() ? List.of() : estimate();
    sheet.section(SummaryLabels.PERIOD.get(0), width);
    for (int line = 0; line < dates.size(); line++) {
      sheet
          .row()
          .text(SummaryLabels.PERIOD.get(line + 1), CellRole.SYMBOL)
          .formula(
              orNothing(reference(dates.get(line)).orElseThrow()),
              Objects.requireNonNullElse(value(dates.get(line)), ""),
              CellRole.FORMULA,
              formats.get(line));
      for (List<Fact> facts : List.of(deficit, estimate)) {
        facts.stream().skip(line).limit(1).forEach(this::write);
      }
    }
  }

  private List<Fact> deficit() {
    List<Variable> inputs =
        Stream.of(PeriodFigure.NUMBER, PeriodFigure.OPENING_DEFICIT)
            .flatMap(figure -> variable(figure).stream())
            .filter(input -> layout.inputs().cells(input).isPresent())
            .toList();
    if (inputs.size() < 2 || variable(PeriodFigure.CLOSING_DEFICIT).isEmpty()) {
      return List.of();
    }
    return List.of(
        fact("monitoring period", PeriodFigure.NUMBER, "0", anyGiven(inputs.subList(0, 1))),
        fact("opening deficit", PeriodFigure.OPENING_DEFICIT, tonnes(), anyGiven(inputs)),
        fact("closing deficit", PeriodFigure.CLOSING_DEFICIT, tonnes(), anyGiven(inputs)));
  }

  private List<Fact> estimate() {
    When when = hasEstimate().orElse(null);
    String estimate = reference(PeriodFigure.ESTIMATE).orElse(null);
    String actual = reference(PeriodFigure.ACTUAL).orElse(null);
    if (when == null || estimate == null || actual == null) {
      return List.of();
    }
    Object excess =
        period
            .againstEstimate()
            .map(against -> Objects.requireNonNullElse(cached(against.excess()), (Object) ""))
            .orElse(value(PeriodFigure.ESTIMATE) instanceof Double sum && sum <= 0 ? "" : null);
    return List.of(
        fact("estimated ER", PeriodFigure.ESTIMATE, tonnes(), when),
        fact("actual, same days", PeriodFigure.ACTUAL, tonnes(), when),
        new Fact(
            "difference",
            SummaryLabels.shownIf(estimate + ">0", actual + "/" + estimate + "-1"),
            excess,
            "+0.0%;-0.0%;0.0%",
            when));
  }

  private Fact fact(String label, PeriodFigure figure, String format, When when) {
    return new Fact(label, reference(figure).orElseThrow(), value(figure), format, when);
  }

  private void write(Fact fact) {
    write(fact.when, FormulaPart.quote(fact.label), fact.label, CellRole.LABEL, Formats.GENERAL);
    CellRole role = fact.when.holds ? CellRole.FORMULA : CellRole.PARAGRAPH;
    write(
        fact.when,
        orNothing(fact.formula),
        Objects.requireNonNullElse(fact.value, ""),
        role,
        fact.format);
  }

  /** The top of the Summary says what a figure lacks. */
  private static String orNothing(String formula) {
    return "IFERROR(" + formula + ",\"\")";
  }

  private void write(
      When when, String formula, @Nullable Object value, CellRole role, String format) {
    sheet.formula(SummaryLabels.shownIf(when.test, formula), when.holds ? value : "", role, format);
  }

  private When anyGiven(List<Variable> parameters) {
    return new When(
        parameters.stream()
            .map(input -> layout.inputs().cells(input).orElseThrow().fixedCell(0, ""))
            .collect(Collectors.joining(",", "COUNTA(", ")>0")),
        parameters.stream()
            .anyMatch(input -> layout.project().rows(input.table()).isGiven(input, 0)));
  }

  private Optional<When> hasEstimate() {
    return reference(PeriodFigure.YEARS_ESTIMATED)
        .map(
            years ->
                new When(
                    years + ">0",
                    value(PeriodFigure.YEARS_ESTIMATED) instanceof Double count && count > 0));
  }

  /** The format of the other amounts in a year's row. */
  private String amounts() {
    Variable like =
        variable(PeriodFigure.CLOSING_DEFICIT)
            .or(() -> columns.stream().map(Column::figure).findFirst())
            .orElseThrow();
    return ValueFormats.computed(
        like.type(),
        result.yearlyFigures().stream()
            .filter(
                figure ->
                    figure.type().isNumber() && figure.type().unit().sameAs(like.type().unit()))
            .flatMap(figure -> FigureFormats.cells(result, figure).stream())
            .toList());
  }

  private String tonnes() {
    return amounts() + "\" tCO2e\"";
  }

  private Optional<Variable> variable(PeriodFigure figure) {
    return result.methodology().variable(figure).filter(layout.needed()::includes);
  }

  private Optional<String> reference(PeriodFigure figure) {
    return variable(figure).map(layout.names()::get);
  }

  private @Nullable Object value(PeriodFigure figure) {
    return variable(figure).map(found -> checks.evaluation().value(found, 0)).orElse(null);
  }

  /** No value is stored as #N/A. */
  static @Nullable Object cached(OptionalDouble value) {
    return value.isPresent() ? (Object) value.getAsDouble() : null;
  }
}
