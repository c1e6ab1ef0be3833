package org.cdmcalc.project;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.Months;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.project.read.RowSource;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads the values in a table's rows. */
record ColumnBinder(
    Methodology methodology, Function<Table, Rows> bound, BindingMessages findings) {
  /** {@code fuelBasis} may add units and densities, by which the values after it are converted. */
  void fill(Rows rows, RawTable raw, Names.Columns columns, Runnable fuelBasis) {
    readColumns(rows, raw, columns, false);
    fuelBasis.run();
    readColumns(rows, raw, columns, true);
    for (Variable meant : columns.misnamed()) {
      Column values = bound.apply(meant.table()).writable(meant);
      IntStream.range(0, bound.apply(meant.table()).size())
          .filter(row -> !values.isGiven(row))
          .forEach(values::refuse);
    }
    for (int column : columns.extras()) {
      rows.keep(
          new Rows.Extra(
              raw.headings().get(column),
              rows.keyedRows().stream()
                  .map(KeyedRow::raw)
                  .map(row -> row == null ? Cell.BLANK : row.cell(column))
                  .toList()));
    }
  }

  private void readColumns(Rows rows, RawTable raw, Names.Columns columns, boolean byFuel) {
    columns
        .variables()
        .forEach(
            (column, variable) -> {
              if (variable.table() == rows.table()
                  && variable.role() != Variable.Role.KEY
                  && (variable.type().unit().fuelExponent() != 0) == byFuel) {
                rows.locate(variable, column, raw.headings().get(column).source());
                read(rows, variable, raw, column, row -> rows.keyedRows().get(row).raw());
              }
            });
  }

  /** Gives each year the yearly values that stand among the parameters, unless it has its own. */
  void fillEveryYear(Rows years, RawTable parameters, Names.Columns columns) {
    Set<Variable> seen = new HashSet<>();
    columns
        .variables()
        .forEach(
            (column, variable) -> {
              if (variable.table() == years.table()) {
                RawTable.Heading heading = parameters.headings().get(column);
                if (!seen.add(variable)) {
                  findings.fault(
                      methodology,
                      variable,
                      heading.place(),
                      variable.symbol() + " is given twice.");
                }
                Column own = years.writable(variable);
                RawTable.Row cells = parameters.rows().get(0);
                var cell =
                    new Column.Elsewhere(
                        cells.cellPlace().apply(column) + ", for every year", heading.source());
                IntStream.range(0, years.size())
                    .filter(row -> !own.isGiven(row) && !own.isRefused(row))
                    .forEach(row -> own.locate(row, cell));
                read(
                    years,
                    variable,
                    parameters,
                    column,
                    row -> own.isGiven(row) || own.isRefused(row) ? null : cells);
                findings.remark(
                    variable.symbol()
                        + " was given as a parameter, and holds for each year that has none of"
                        + " its own."
                        + (heading.source().isEmpty()
                            ? ""
                            : " Source: " + Words.tidy(heading.source())));
                keepSource(years, variable, heading.source());
              }
            });
    seen.stream()
        .sorted(Comparator.comparingInt(Variable::id))
        .forEach(variable -> warnOfAmount(years, variable));
  }

  /** A workbook shows such a value in each year's row, so its source must go there too. */
  private static void keepSource(Rows years, Variable variable, String source) {
    Column column = years.writable(variable);
    if (!source.isEmpty()
        && years.extras().stream()
            .noneMatch(extra -> RowSource.isColumnOf(variable, extra.heading().name()))) {
      years.keep(
          new Rows.Extra(
              new RawTable.Heading(variable.symbol() + " source", "", "", "", ""),
              IntStream.range(0, years.size())
                  .mapToObj(row -> column.elsewhere(row).isPresent() ? Cell.of(source) : Cell.BLANK)
                  .toList()));
    }
  }

  /**
   * Under its bare symbol an amount counts in full, as in release 0.1.0, which may not be meant.
   */
  private void warnOfAmount(Rows years, Variable variable) {
    if (years.size() < 2 || !variable.addsUp() || !EachYear.accepts(methodology, variable)) {
      return;
    }
    var yearly = new YearlyRows(methodology, bound);
    List<Integer> filled =
        IntStream.range(0, years.size())
            .filter(
                row -> years.elsewhere(variable, row).isPresent() && years.isGiven(variable, row))
            .boxed()
            .toList();
    List<String> partYears =
        filled.stream()
            .filter(
                row ->
                    !yearly
                        .days(years.table(), row)
                        .equals(Days.of(Objects.requireNonNull(years.year(row)))))
            .map(years::label)
            .toList();
    String symbol = variable.symbol();
    if (filled.size() > 1
        && EachYear.isMonitored(methodology, bound.apply(methodology.parameters()))) {
      findings.warn(
          "amount_not_monitored",
          (symbol
              + " is given once among the parameters, and counts in full in each year. A"
              + " monitoring period needs what was measured."),
          "Give it for each year in years, or by month.");
    } else if (!partYears.isEmpty()) {
      findings.warn(
          "amount_not_shared",
          (symbol
                  + " is given among the parameters, and counts in full in the part years too: "
                  + Words.list(partYears, 6))
              + ".",
          ("If it is for a whole year, name it "
              + Words.quote(symbol + " each year")
              + ", and a part year takes its share."));
    }
  }

  private void read(
      Rows rows,
      Variable variable,
      RawTable raw,
      int column,
      IntFunction<RawTable.@Nullable Row> rawRows) {
    RawTable.Heading heading = raw.headings().get(column);
    var reader = new ValueReader(variable, heading.unit(), raw.decimalMark());
    Column values = rows.writable(variable);
    values.stateUnit(heading.unit());
    boolean unitChecked = false;
    for (int row = 0; row < rows.size(); row++) {
      RawTable.Row cells = rawRows.apply(row);
      if (cells == null || cells.cell(column).isBlank()) {
        continue;
      }
      if (variable.type().isNumber() && Months.isMark(cells.cell(column).text())) {
        values.mark(row);
        continue;
      }
      try {
        if (!unitChecked) {
          reader.checkStatedUnit();
        }
        unitChecked = true;
        if (values.isGiven(row) || values.isRefused(row)) {
          throw new BadValueException(
              "It is given twice. The first is at " + rows.place(variable, row) + ".");
        }
        values.set(
            row,
            reader.read(
                cells.cell(column), UnitConversion.Fuel.of(methodology, bound, variable, row)));
      } catch (BadValueException e) {
        values.refuse(row);
        boolean ofRow =
            unitChecked && variable.table() == rows.table() && !rows.table().isParameters();
        findings.fault(
            methodology,
            variable,
            unitChecked ? cells.cellPlace().apply(column) : heading.unitPlace(),
            variable.symbol() + (ofRow ? " for " + rows.label(row) : "") + ": " + e.problem());
      }
    }
  }
}
