package org.cdmcalc.analysis.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.FigureFormats;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.warnings.WarningList;
import org.cdmcalc.render.document.Block.Grid;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.text.ColumnFormat;
import org.jspecify.annotations.Nullable;

/** A table with a row for each year, built column by column. */
final class VintageTable {
  private final ShownValues values;
  private final Rows years;
  private final WarningList warnings;
  private final boolean totalled;
  private final boolean averaged;
  private final List<List<Prose>> columns = new ArrayList<>();
  private final Set<Integer> numeric = new HashSet<>();

  VintageTable(ShownValues values, boolean totalled, boolean averaged) {
    this.values = values;
    this.totalled = totalled;
    warnings = values.result().warnings();
    this.averaged = averaged;
    years = values.rows(values.methodology().years().orElseThrow());
    add(Prose.of("Vintage"), this::vintage, "Total", "Annual average");
  }

  /** A year's standing goes wherever its figures do. */
  private Prose vintage(int row) {

    Integer year = years.year(row);
    return Prose.join(
        "\n",
        List.of(
            Prose.of(years.label(row)),
            Prose.of(
                values.result().standing(row) == Outcome.FAIL ? "Not creditable" : "", Style.ALERT),
            Prose.of(
                warnings.openIds(year).isEmpty() ? "" : warnings.standing(year), Style.WARNING)));
  }

  /** The days that each year covers, if any is not whole. */
  void days() {
    Optional<Variable> first = values.libraryVariable("first_day");
    Optional<Variable> last = values.libraryVariable("last_day");
    boolean whole =
        Stream.of("start", "end")
            .flatMap(name -> years.table().variable(name).stream())
            .noneMatch(years::anyGiven);
    if (!whole && first.isPresent() && last.isPresent()) {
      add(
          Prose.of("Days covered"),
          row -> Prose.of(day(first.get(), row) + "\u00A0to\u00A0" + day(last.get(), row)),
          "",
          "");
    }
  }

  private String day(Variable date, int row) {
    return values.evaluation().value(date, row) instanceof LocalDate day
        ? DateTimeFormatter.ofPattern("d\u00A0MMM", Locale.ENGLISH).format(day)
        : "";
  }

  /** Numbers that the caller has formatted. */
  void numbers(String heading, IntFunction<String> cell, String total) {
    numeric.add(columns.size());
    add(Prose.of(heading), row -> Prose.of(cell.apply(row)), total, "");
  }

  void figure(Variable figure, Collection<?> beside) {
    Result result = values.result();
    Prose heading =
        values.heading(values.words().description(figure), String.join(", ", values.units(figure)));
    if (figure.type().hasUnits()) {
      List<?> cells = FigureFormats.cells(result, figure);
      add(heading, cells, ColumnFormat.of(cells, beside)::show, result.total(figure));
    } else {
      add(
          heading,
          row ->
              Prose.of(
                  result.value(figure, row) == null ? "" : values.quantity(figure, row).digits()),
          "",
          "");
    }
  }

  /** In the unit of the credits, and as finely as the results. A year may have none. */
  void amounts(String heading, IntFunction<OptionalDouble> amount, boolean addsUp) {
    amounts(heading, amount, addsUp, ColumnFormat::show);
  }

  /** The same, with a plus sign for a rise. */
  void changes(String heading, IntFunction<OptionalDouble> change) {
    amounts(heading, change, true, ColumnFormat::signed);
  }

  private void amounts(
      String heading,
      IntFunction<OptionalDouble> amount,
      boolean addsUp,
      BiFunction<ColumnFormat, Double, String> digits) {
    List<@Nullable Object> cells = new ArrayList<>();
    IntStream.range(0, years.size())
        .mapToObj(amount)
        .forEach(cell -> cells.add(cell.isPresent() ? cell.getAsDouble() : null));
    ColumnFormat format = FigureFormats.ofCredits(values.result(), cells);
    double total =
        IntStream.range(0, years.size()).mapToDouble(row -> amount.apply(row).orElse(0)).sum();
    add(
        values.heading(Prose.of(heading), ShownValues.CREDITS_UNIT),
        cells,
        number -> digits.apply(format, number),
        addsUp ? OptionalDouble.of(total) : OptionalDouble.empty());
  }

  private void add(
      Prose heading, List<?> cells, DoubleFunction<String> digits, OptionalDouble total) {
    Function<OptionalDouble, String> shown =
        value -> value.isPresent() ? digits.apply(value.getAsDouble()) : "";
    numeric.add(columns.size());
    add(
        heading,
        row -> Prose.of(cells.get(row) instanceof Double number ? digits.apply(number) : ""),
        shown.apply(total),
        shown.apply(values.result().period().perYear(total)));
  }

  private void add(Prose heading, IntFunction<Prose> cell, String total, String average) {
    List<Prose> column = new ArrayList<>(List.of(heading));
    IntStream.range(0, years.size()).mapToObj(cell).forEach(column::add);
    if (totalled) {
      column.add(Prose.of(total, averaged ? Style.STRONG : Style.PLAIN));
    }
    if (averaged) {
      column.add(Prose.of(average));
    }
    columns.add(column);
  }

  List<Grid> grids() {
    return ShownValues.split(ShownValues.lines(columns), 1, numeric::contains).stream()
        .map(
            grid ->
                totalled ? new Grid(Grid.Layout.TOTALLED, grid.rows(), grid.holdsNumbers()) : grid)
        .toList();
  }
}
