package org.cdmcalc.analysis.next;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.InputTiming;
import org.cdmcalc.engine.InputTiming.Timing;
import org.cdmcalc.project.Column;
import org.cdmcalc.project.GivenCells;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.UnitConversion;
import org.cdmcalc.project.draft.ProjectDraft;
import org.cdmcalc.project.read.RowSource;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;

/**
 * Copies into a new period what stays the same: the values that are fixed ex ante, and the keys of
 * the yearly rows. It notes the monitored values that it leaves blank.
 */
final class CarriedInputs {
  /** Stands for the labels of a key that is monitored, which were for the last period alone. */
  private static final String ONE_LABEL = "all";

  private final Project last;
  private final ProjectDraft draft;
  private final InputTiming timing;
  private final Evaluation evaluation;
  private final Set<Variable> blanked = new TreeSet<>(Comparator.comparingInt(Variable::id));
  private final List<String> remarks = new ArrayList<>();

  CarriedInputs(Project last, ProjectDraft draft) {
    this.last = last;
    this.draft = draft;
    timing = new InputTiming(last);
    evaluation = new Evaluation(last);
    for (Table table : last.methodology().tables()) {
      Rows rows = last.rows(table);
      if (table.liesInYears()) {
        yearlyRows(rows);
      } else if (InputTiming.hasOwnYears(table)) {
        dataRows(rows);
      } else if (table.projectedFrom().filter(Table::liesInYears).isEmpty()) {
        all(rows).forEach(row -> wholeRow(rows, row, variable -> isFixed(variable, row)));
      }
    }
  }

  /** The variables that the last period gave, and that this one must give anew. */
  Set<Variable> blanked() {
    return blanked;
  }

  List<String> remarks() {
    return remarks;
  }

  private boolean isFixed(Variable variable, int row) {
    return timing.of(variable, row) == Timing.FIXED;
  }

  /**
   * Every fuel or substation of any year gets a row in each new year, since one too few is worse.
   */
  private void yearlyRows(Rows rows) {
    if (rows.size() == 0 || !canRepeat(rows)) {
      return;
    }
    Map<List<String>, NavigableMap<Integer, Integer>> byKeys = new LinkedHashMap<>();
    all(rows)
        .forEach(
            row ->
                byKeys
                    .computeIfAbsent(
                        keys(rows, row, 0).stream().map(key -> Words.fold(key.shown())).toList(),
                        unused -> new TreeMap<>())
                    .put(year(rows, row), row));
    for (int year : draft.years()) {
      for (NavigableMap<Integer, Integer> byYear : byKeys.values()) {
        int row =
            Objects.requireNonNullElse(byYear.floorEntry(year), byYear.firstEntry()).getValue();
        newRow(
            rows,
            row,
            year,
            variable ->
                isFixed(variable, row)
                    && (year == year(rows, row) || !isItsYearsDefault(variable, row)));
      }
    }
    for (Variable key : rows.table().keys()) {
      if (hasNewLabels(key, rows.table())) {
        remarks.add(
            "In %s, every %s is \"%s\". Add rows if you need other labels."
                .formatted(rows.table(), key.symbol(), ONE_LABEL));
      }
    }
    // A value that only another year gave is left to fill too.
    all(rows)
        .forEach(
            row ->
                given(rows, row)
                    .filter(variable -> !isFixed(variable, row))
                    .forEach(variable -> leaveBlank(variable, row)));
  }

  /** A warming potential of 21 that was typed for 2012 is not meant for 2013. */
  private boolean isItsYearsDefault(Variable variable, int row) {
    return InputTiming.hasYearlyDefault(variable)
        && Objects.equals(
            last.rows(variable.table()).given(variable, row),
            evaluation.value(
                variable.formula().orElseThrow(), variable.type(), variable.table(), row));
  }

  private static boolean hasNewLabels(Variable key, Table table) {
    return table.liesInYears() && key.type().isText() && !key.monitored().isEmpty();
  }

  /**
   * Data of earlier years are facts that later periods still read. Later years are monitored anew.
   */
  private void dataRows(Rows rows) {
    int first = draft.years().get(0);
    var past = new TreeSet<Integer>();
    for (int row : all(rows)) {
      boolean fixed = timing.ofData(rows.table(), row) == Timing.FIXED;
      if (fixed || year(rows, row) < first) {
        wholeRow(rows, row, variable -> true);
        if (!fixed && rows.table().kind() == Table.Kind.LISTED) {
          past.add(year(rows, row));
        }
      }
    }
    if (!past.isEmpty()) {
      remarks.add(
          rows.table()
              + " keeps its monitored rows of "
              + past.first()
              + (past.size() > 1 ? " to " + past.last() : "")
              + ", because they are data of years that have ended. Check that they are the final"
              + " figures.");
    }
    int latest = latestYear(rows.table());
    List<Integer> repeated =
        all(rows).stream()
            .filter(
                row ->
                    year(rows, row) == latest && timing.ofData(rows.table(), row) != Timing.FIXED)
            .toList();
    if (repeated.isEmpty()
        || rows.table().ancestors().stream()
            .filter(InputTiming::hasOwnYears)
            .anyMatch(above -> latestYear(above) != latest)
        || !canRepeat(rows)) {
      return;
    }
    // Statistics that came a year or two late will do so again.
    int delay = Math.max(0, latestYear(last.methodology().years().orElseThrow()) - latest);
    for (int year : draft.years()) {
      if (year - delay > latest || year - delay >= first) {
        repeated.forEach(
            row -> newRow(rows, row, year - delay, variable -> !variable.type().isNumber()));
      }
    }
  }

  private boolean canRepeat(Rows rows) {
    Table table = rows.table();
    boolean named = !InputTiming.goesByTime(table);
    if (!named && table.kind() == Table.Kind.LISTED) {
      remarks.add(table + " has no rows for the new days. Add those that this period needs.");
    }
    return named;
  }

  private void wholeRow(Rows rows, int row, Predicate<Variable> kept) {
    Table table = rows.table();
    if (table.isDerived() && given(rows, row).findAny().isEmpty()) {
      return;
    }
    ProjectDraft.Row copy =
        draft.row(table, keys(rows, row, InputTiming.hasOwnYears(table) ? year(rows, row) : 0));
    copyValues(rows, row, copy, kept, rows::source);
    for (Rows.Extra extra : rows.extras()) {
      // The source of a value that is left blank does not hold for the new one.
      if (given(rows, row)
          .filter(kept.negate())
          .noneMatch(blank -> RowSource.isColumnOf(blank, extra.heading().name()))) {
        copy.keep(extra.heading(), extra.cells().get(row));
      }
    }
  }

  /** The row's source was for its monitored values too, so only a fixed number takes it along. */
  private void newRow(Rows rows, int row, int year, Predicate<Variable> kept) {
    if (!rows.table().isDerived() || given(rows, row).anyMatch(kept)) {
      copyValues(
          rows,
          row,
          draft.row(rows.table(), keys(rows, row, year)),
          kept,
          variable ->
              variable.type().isNumber()
                  ? GivenCells.source(last, variable, row)
                  : GivenCells.ownSource(rows, variable, row));
    }
  }

  private void copyValues(
      Rows rows,
      int row,
      ProjectDraft.Row copy,
      Predicate<Variable> kept,
      Function<Variable, String> source) {
    for (Variable variable : given(rows, row).toList()) {
      if (kept.test(variable)) {
        draft.stateUnit(variable, column(variable).statedUnit());
        copy.set(variable, asTyped(variable, row), source.apply(variable));
      } else {
        leaveBlank(variable, row);
      }
    }
  }

  private void leaveBlank(Variable variable, int row) {
    if (timing.of(variable, row) != Timing.PERIOD && blanked.add(variable)) {
      draft.stateUnit(variable, column(variable).statedUnit());
    }
  }

  /** In the user's own unit, so that it can still be ticked against its source. */
  private Cell asTyped(Variable variable, int row) {
    Column column = column(variable);
    Column.Typed typed = column.typed(row);
    if (typed != null) {
      return typed.isPercentage() && !typed.unit().equals("%")
          ? new Cell(Cell.Kind.PERCENT, typed.number(), "")
          : new Cell(Cell.Kind.NUMBER, typed.number(), typed.unit());
    }
    Cell plain =
        ProjectDraft.cell(Objects.requireNonNull(last.rows(variable.table()).given(variable, row)));
    return variable.type().hasUnits() && isInOtherUnit(variable, row)
        ? new Cell(Cell.Kind.NUMBER, plain.number(), variable.type().name())
        : plain;
  }

  /** A sum of a log's readings is in the declared unit, whatever its column states. */
  private boolean isInOtherUnit(Variable variable, int row) {
    String stated = column(variable).statedUnit();
    try {
      return !stated.isEmpty()
          && new UnitConversion(variable)
                  .factor(
                      stated, UnitConversion.Fuel.of(last.methodology(), last::rows, variable, row))
              != 1;
    } catch (BadValueException e) {
      return true;
    }
  }

  private Column column(Variable variable) {
    return Objects.requireNonNull(last.rows(variable.table()).column(variable));
  }

  private int latestYear(Table table) {
    Rows rows = last.rows(table);
    return all(rows).stream().mapToInt(row -> year(rows, row)).max().orElse(0);
  }

  private static List<Integer> all(Rows rows) {
    return IntStream.range(0, rows.size()).boxed().toList();
  }

  private static Stream<Variable> given(Rows rows, int row) {
    return rows.table().variables().stream()
        .filter(variable -> variable.role() != Variable.Role.KEY && rows.isGiven(variable, row));
  }

  private static int year(Rows rows, int row) {
    return (int)
        Objects.requireNonNull(rows.column(rows.table().variable(Table.YEAR_KEY).orElseThrow()))
            .number(row);
  }

  /** A row's keys, with this year in the place of its own. */
  private static List<Cell> keys(Rows rows, int row, int year) {
    return rows.table().keys().stream()
        .map(
            key ->
                key.symbol().equals(Table.YEAR_KEY)
                    ? Cell.of(year)
                    : hasNewLabels(key, rows.table())
                        ? Cell.of(ONE_LABEL)
                        : ProjectDraft.cell(Objects.requireNonNull(rows.given(key, row))))
        .toList();
  }
}
