package org.cdmcalc.analysis.report;

import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.MonthlyValue;
import org.cdmcalc.project.months.Part;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.render.document.Prose.Style;
import org.cdmcalc.render.math.SymbolName;
import org.cdmcalc.text.ColumnFormat;
import org.cdmcalc.text.Groups;

/** The months behind the yearly values, with a sum or a weighted average for each vintage. */
record MonthlySection(ShownValues values, Outline outline) {
  private static final int MOST_COLUMNS_IN_BRIEF = 24;
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMMM\u00A0uuuu", Locale.ENGLISH);
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d\u00A0MMM", Locale.ENGLISH);

  /** What is unusual about a month's value. */
  private enum Mark {
    SHARED("†", "Its share, by days, of a reading for a longer time."),
    LATE(
        "‡",
        "As metered. The meter's calibration was late, and the correction follows the months."),
    INCOMPLETE("§", "The meter log does not cover all of this time.");

    private final String sign;
    private final String meaning;

    Mark(String sign, String meaning) {
      this.sign = sign;
      this.meaning = meaning;
    }
  }

  /** One column: a quantity of one fuel or the like, in each year that has it. */
  private record Series(List<MonthlyValue> years) {
    MonthlyValue first() {
      return years.get(0);
    }

    Optional<MonthlyValue> in(int year) {
      return years.stream().filter(value -> value.year() == year).findFirst();
    }

    Stream<Days> runs() {
      return years.stream().flatMap(value -> value.parts().stream().map(part -> run(value, part)));
    }

    /** Several, if several meters add up or a late calibration ends within these days. */
    List<Part> parts(Days run) {
      return in(run.from().getYear()).stream()
          .flatMap(value -> value.parts().stream().filter(part -> run(value, part).equals(run)))
          .toList();
    }
  }

  /** The days of a row that lie in the value's own year. */
  private static Days run(MonthlyValue value, Part part) {
    return value.subject().days().within(part.row().days());
  }

  void write() {
    List<Series> all =
        values.result().project().months().used().stream()
            .collect(
                Groups.by(value -> List.of(value.variable(), value.subject().keys(), unit(value))))
            .values()
            .stream()
            .map(Series::new)
            .sorted(
                Comparator.comparing((Series series) -> series.first().variable().table().id())
                    .thenComparing(series -> series.first().cell().row()))
            .toList();
    if (all.isEmpty()) {
      return;
    }
    outline.section("Monthly data");
    outline.lead(Prose.of("A vintage's amount is the sum of its months.").plus(weightings(all)));
    if (all.size() > MOST_COLUMNS_IN_BRIEF && !values.full()) {
      outline.text(
          Prose.of("The " + all.size() + " monthly series are in the calculation workbook."));
      return;
    }
    // Series that are read on the same days share a table.
    List<List<Series>> tables = new ArrayList<>();
    for (Series series : all) {
      List<Series> table =
          tables.stream()
              .filter(others -> fits(series, others))
              .findFirst()
              .orElseGet(ArrayList::new);
      if (table.isEmpty()) {
        tables.add(table);
      }
      table.add(series);
    }
    tables.forEach(this::table);
  }

  private String unit(MonthlyValue value) {
    return values.quantity(value.variable(), value.cell().row()).unit();
  }

  private static List<Days> runs(Stream<Series> all) {
    return all.flatMap(Series::runs)
        .distinct()
        .sorted(Comparator.comparing(Days::from).thenComparing(Days::to))
        .toList();
  }

  private static boolean fits(Series series, List<Series> others) {
    List<Days> runs = runs(Stream.concat(others.stream(), Stream.of(series)));
    return series.first().variable().table().liesInYears()
            == others.get(0).first().variable().table().liesInYears()
        && IntStream.range(1, runs.size()).noneMatch(at -> runs.get(at).overlaps(runs.get(at - 1)));
  }

  private Prose weightings(List<Series> all) {
    return all.stream()
        .map(Series::first)
        .filter(value -> !value.isAmount())
        .map(
            value ->
                ReportWords.symbol(value.variable())
                    .plus(" is an average, weighted by ")
                    .plus(weight(value))
                    .plus("."))
        .distinct()
        .reduce(Prose.of(""), (text, next) -> text.plus(" ").plus(next));
  }

  private static Prose weight(MonthlyValue value) {
    MonthlyValue.Weights weights = Objects.requireNonNull(value.weights());
    Prose amount =
        weights.amount().map(by -> ReportWords.symbol(by.variable())).orElse(Prose.of("days"));
    MonthlyValue factor = weights.factor();
    return factor != null && weights.factorCounts()
        ? amount.plus(" × ").plus(ReportWords.symbol(factor.variable()))
        : amount;
  }

  private void table(List<Series> all) {
    Map<Integer, List<Days>> runs =
        runs(all.stream()).stream()
            .collect(
                Collectors.groupingBy(
                    run -> run.from().getYear(), TreeMap::new, Collectors.toList()));
    Set<Integer> lateYears =
        all.stream()
            .flatMap(series -> series.years.stream())
            .filter(value -> value.isAmount() && value.parts().stream().anyMatch(Part::isLate))
            .map(MonthlyValue::year)
            .collect(Collectors.toSet());
    List<Prose> labels = new ArrayList<>(List.of(Prose.of("Period")));
    runs.forEach(
        (year, ofYear) -> {
          ofYear.forEach(run -> labels.add(Prose.of(label(run))));
          if (lateYears.contains(year)) {
            labels.add(Prose.of("Late calibration"));
          }
          labels.add(
              Prose.of(
                  (all.get(0).first().projectYear() == null ? "Year " : "Vintage ") + year,
                  Style.STRONG));
        });
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    List<List<Prose>> columns = new ArrayList<>(List.of(labels));
    all.forEach(series -> columns.add(column(series, runs, lateYears, marks)));
    outline.table(
        Prose.of("Values by month"),
        ShownValues.split(ShownValues.lines(columns), 1, column -> true));
    outline.note(
        Prose.of(
            marks.stream()
                .map(mark -> mark.sign + " " + mark.meaning)
                .collect(Collectors.joining("  "))));
  }

  private static String label(Days run) {
    YearMonth month = YearMonth.from(run.from());
    return run.equals(new Days(month.atDay(1), month.atEndOfMonth()))
        ? MONTH.format(month)
        : (DAY.format(run.from()) + " to " + DAY.format(run.to()) + " " + month.getYear())
            .replace(' ', '\u00A0');
  }

  private List<Prose> column(
      Series series, Map<Integer, List<Days>> runs, Set<Integer> lateYears, Set<Mark> marks) {
    MonthlyValue first = series.first();
    ToDoubleFunction<List<Part>> number =
        parts ->
            parts.stream().mapToDouble(first.isAmount() ? Part::measured : Part::declared).sum();
    ColumnFormat format =
        ColumnFormat.exact(
            Stream.concat(
                    series.runs().distinct().map(series::parts).map(number::applyAsDouble),
                    series.years.stream()
                        .flatMap(value -> Stream.of(value.value(), correction(value))))
                .toList());
    Prose name = Prose.of(SymbolName.of(first.variable().symbol()));
    List<Prose> cells = new ArrayList<>();
    cells.add(
        values.heading(
            Prose.join("\n", List.of(Prose.of(String.join(", ", first.subject().keys())), name)),
            unit(first)));
    runs.forEach(
        (year, ofYear) -> {
          for (Days run : ofYear) {
            List<Part> parts = series.parts(run);
            List<Mark> own = marks(parts, run, first.isAmount());
            if (parts.stream().anyMatch(Part::hasValue)) {
              marks.addAll(own);
              cells.add(
                  Prose.of(
                      own.stream().map(mark -> mark.sign).collect(Collectors.joining())
                          + format.show(number.applyAsDouble(parts))));
            } else {
              cells.add(
                  Prose.of(parts.isEmpty() || !first.isAmount() ? "" : "no value", Style.WARNING));
            }
          }
          Optional<MonthlyValue> value = series.in(year);
          if (lateYears.contains(year)) {
            cells.add(
                Prose.of(
                    value
                        .map(MonthlySection::correction)
                        .filter(change -> change != 0)
                        .map(format::signed)
                        .orElse("")));
          }
          cells.add(
              Prose.of(value.map(found -> format.show(found.value())).orElse(""), Style.STRONG));
        });
    return cells;
  }

  private static double correction(MonthlyValue value) {
    return value.parts().stream()
        .filter(part -> value.isAmount() && part.isLate())
        .mapToDouble(part -> part.counted() - part.measured())
        .sum();
  }

  private static List<Mark> marks(List<Part> parts, Days run, boolean isAmount) {
    return Stream.of(Mark.values())
        .filter(
            mark ->
                isAmount
                    && parts.stream()
                        .anyMatch(
                            part ->
                                switch (mark) {
                                  case SHARED -> !run.equals(part.row().days());
                                  case LATE -> part.isLate();
                                  case INCOMPLETE -> part.daysMissing() > 0;
                                }))
        .toList();
  }
}
