package org.cdmcalc.project;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.months.Days;
import org.cdmcalc.project.months.LogMonth;
import org.cdmcalc.project.months.MonthRow;
import org.cdmcalc.project.months.MonthlyInputs;
import org.cdmcalc.project.months.MonthlySheets;
import org.cdmcalc.project.months.MonthlyTable;
import org.cdmcalc.project.months.RowDays;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Numbers;

/** Reads one monthly table into rows. What they mean for the years is for {@link MonthBinder}. */
final class MonthReader {
  /** {@link Names} passes over a column of this name. */
  private static final String PASSED_OVER = "note";

  private final Table table;
  private final String name;
  private final BindingMessages findings;
  private final RawTable raw;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<Variable, Integer> columns = new LinkedHashMap<>();
  private final Map<Variable, String> stated = new LinkedHashMap<>();
  private final List<Integer> extras = new ArrayList<>();
  private final List<RawTable.Heading> extraHeadings = new ArrayList<>();
  private final RowDays dates;

  private MonthReader(
      MonthlySheets.Found found, String name, Names names, BindingMessages findings) {
    this.table = found.table();
    this.name = name;
    this.findings = findings;
    RawTable given = found.source().read(found.marks());
    raw = names.reviewed(table, withOwnColumnsHidden(given));
    raw.remarks().forEach(findings::remark);
    findings.warnings().addAll(raw.warnings());
    Names.Columns matched = names.columns(table, raw);
    Set<Integer> kept = new TreeSet<>(matched.extras());
    kept.removeAll(positions.values());
    matched.variables().forEach((column, variable) -> take(column, variable, kept));
    if (positions.containsKey(MonthlySheets.START) && positions.containsKey(MonthlySheets.MONTH)) {
      kept.add(positions.get(MonthlySheets.MONTH));
    }
    extras.addAll(kept);
    extras.forEach(column -> extraHeadings.add(given.headings().get(column)));
    dates =
        new RowDays(
            raw.rows().stream()
                .flatMap(
                    row ->
                        Stream.of(MonthlySheets.START, MonthlySheets.END, MonthlySheets.MONTH)
                            .map(heading -> cell(row, heading))));
  }

  /** The tables that the project has. A row that cannot be read is left out, with a fault. */
  static Map<Table, MonthlyTable> read(
      MonthlySheets sheets, Names names, BindingMessages findings) {
    Map<Table, MonthlyTable> tables = new LinkedHashMap<>();
    for (MonthlySheets.Found found : sheets.found()) {
      String name = sheets.name(found.table());
      try {
        if (tables.put(found.table(), new MonthReader(found, name, names, findings).table())
            != null) {
          findings.fault(found.source().place(), "The table " + name + " is given twice.");
        }
      } catch (BadInputException e) {
        findings.faults().addAll(e.faults());
      }
    }
    return tables;
  }

  private RawTable withOwnColumnsHidden(RawTable given) {
    List<String> own =
        new ArrayList<>(
            List.of(
                MonthlySheets.START, MonthlySheets.END, MonthlySheets.MONTH, MonthlySheets.SOURCE));
    own.addAll(MonthlySheets.LOG_COLUMNS);
    own.removeAll(table.keyNames());
    List<RawTable.Heading> headings = new ArrayList<>(given.headings());
    for (int column = 0; column < headings.size(); column++) {
      RawTable.Heading heading = headings.get(column);
      for (String one : own) {
        if (MonthlySheets.isNamed(heading.name(), one)) {
          if (positions.put(one, column) != null) {
            throw new BadInputException(heading.place(), "This column is given twice.");
          }
          Optional<RawTable.Row> calling = given.functionIn(column);
          if (calling.isPresent() && !one.equals(MonthlySheets.SOURCE)) {
            throw new BadInputException(
                calling.get().cellPlace().apply(column), Cell.FUNCTION.text());
          }
          headings.set(column, new RawTable.Heading(PASSED_OVER, heading.place(), "", "", ""));
        }
      }
    }
    return new RawTable(
        given.place(),
        headings,
        given.rows(),
        given.decimalMark(),
        given.remarks(),
        given.warnings());
  }

  private void take(int column, Variable variable, Set<Integer> kept) {
    RawTable.Heading heading = raw.headings().get(column);
    boolean filled = raw.rows().stream().anyMatch(row -> !row.cell(column).isBlank());
    if (!filled && (positions.containsKey(variable.symbol()) || !isLive(variable))) {
      return;
    }
    if (positions.put(variable.symbol(), column) != null) {
      findings.fault(heading.place(), variable.symbol() + " is given twice.");
    } else if (variable.symbol().equals(Table.YEAR_KEY)) {
      kept.add(column);
    } else if (MonthlyInputs.accepts(variable) || isLogged(variable, column)) {
      try {
        new ValueReader(variable, heading.unit(), raw.decimalMark()).checkStatedUnit();
        columns.put(variable, column);
        stated.put(
            variable, isRatio(heading.unit()) ? "" : unlessDeclared(heading.unit(), variable));
      } catch (BadValueException e) {
        findings.fault(heading.unitPlace(), variable.symbol() + ": " + e.problem());
      }
    } else if (variable.role() != Variable.Role.KEY) {
      findings.fault(
          heading.place(),
          variable.symbol() + " cannot be given by month. Give it in " + table + ".");
    }
  }

  /** Whether a blank column stays, to be filled in the workbook. */
  private static boolean isLive(Variable variable) {
    return MonthlyInputs.accepts(variable) && variable.isAskedFor();
  }

  /** A log may also give an amount that has no total. */
  private boolean isLogged(Variable variable, int column) {
    return variable.type().unit().isAmount()
        && raw.rows().stream()
            .allMatch(row -> row.cell(column).isBlank() || !cell(row, MonthlySheets.LOG).isBlank());
  }

  private MonthlyTable table() {
    List<MonthRow> rows = new ArrayList<>();
    for (RawTable.Row row : raw.rows()) {
      try {
        if (!isEmpty(row)) {
          rows.add(row(row));
        }
      } catch (BadInputException e) {
        findings.faults().addAll(e.faults());
      }
    }
    return new MonthlyTable(table, name, false, rows, stated, extraHeadings);
  }

  /** A unit or a key may have been filled down beyond the last month. */
  private boolean isEmpty(RawTable.Row row) {
    return Stream.concat(
            Stream.of(
                    MonthlySheets.START,
                    MonthlySheets.END,
                    MonthlySheets.MONTH,
                    MonthlySheets.SOURCE)
                .map(heading -> cell(row, heading)),
            Stream.concat(columns.values().stream(), extras.stream()).map(row::cell))
        .allMatch(Cell::isBlank);
  }

  private MonthRow row(RawTable.Row row) {
    UnaryOperator<String> place = heading -> place(row, heading);
    Map<Variable, MonthRow.Reading> readings = new LinkedHashMap<>();
    columns.forEach(
        (variable, column) -> {
          try {
            if (!row.cell(column).isBlank()) {
              readings.put(variable, reading(variable, row.cell(column), column));
            }
          } catch (BadValueException e) {
            findings.fault(row.cellPlace().apply(column), variable.symbol() + ": " + e.problem());
          }
        });
    boolean isMonth = cell(row, MonthlySheets.END).isBlank();
    Days days = isMonth ? month(row) : days(row);
    String source = cell(row, MonthlySheets.SOURCE).shown();
    boolean typed = cell(row, MonthlySheets.LOG).isBlank();
    return new MonthRow(
        days,
        isMonth,
        typed ? keys(row) : List.of(),
        readings,
        typed ? null : logMonth(row, days, readings, source),
        source,
        extras.stream().map(row::cell).toList(),
        place);
  }

  private Days month(RawTable.Row row) {
    String heading =
        cell(row, MonthlySheets.START).isBlank() && positions.containsKey(MonthlySheets.MONTH)
            ? MonthlySheets.MONTH
            : MonthlySheets.START;
    Cell cell = required(row, heading);
    Days month =
        BadValueException.at(
            place(row, heading), () -> dates.month(cell, cell(row, Table.YEAR_KEY)));
    if (heading.equals(MonthlySheets.START) && cell.shown().equals(month.to().toString())) {
      required(row, MonthlySheets.END);
    }
    return month;
  }

  private Days days(RawTable.Row row) {
    var days = new Days(day(row, MonthlySheets.START), day(row, MonthlySheets.END));
    if (days.to().isBefore(days.from())) {
      throw new BadInputException(
          place(row, MonthlySheets.END),
          "This row ends on " + days.to() + ", before its start on " + days.from() + ".");
    }
    return days;
  }

  private LocalDate day(RawTable.Row row, String heading) {
    Cell cell = required(row, heading);
    return BadValueException.at(place(row, heading), () -> dates.day(cell));
  }

  private List<String> keys(RawTable.Row row) {
    List<String> keys = new ArrayList<>();
    for (Variable key : MonthlyInputs.otherKeys(table)) {
      Cell cell = required(row, key.symbol());
      var reader = new ValueReader(key, "", raw.decimalMark());
      keys.add(
          BadValueException.at(
                  place(row, key.symbol()), () -> reader.read(cell, UnitConversion.Fuel.UNKNOWN))
              .shown());
    }
    return keys;
  }

  private MonthRow.Reading reading(Variable variable, Cell cell, int column)
      throws BadValueException {
    Column.Typed typed =
        new ValueReader(variable, raw.headings().get(column).unit(), raw.decimalMark()).typed(cell);
    if (!isRatio(typed.unit())) {
      return new MonthRow.Reading(typed.number(), unlessDeclared(typed.unit(), variable), false);
    }
    double factor = new UnitConversion(variable).factor(typed.unit(), UnitConversion.Fuel.UNKNOWN);
    return new MonthRow.Reading(
        Numbers.round(typed.number() * factor, 15), "", typed.isPercentage() || factor != 1);
  }

  /** Under such a unit a cell's format would decide what it means, so it is kept as a fraction. */
  private static boolean isRatio(String unit) {
    return List.of("%", "percent", "fraction").contains(unit);
  }

  private static String unlessDeclared(String unit, Variable variable) {
    return unit.equals(variable.type().unitLabel()) ? "" : unit;
  }

  private LogMonth logMonth(
      RawTable.Row row, Days days, Map<Variable, MonthRow.Reading> readings, String source) {
    if (readings.size() > 1) {
      throw new BadInputException(
          row.place().get(),
          "A log's row has one value. Give the others a row of their own, with nothing under "
              + MonthlySheets.LOG
              + ".");
    }
    MonthRow.Reading reading =
        readings.values().stream().findFirst().orElse(new MonthRow.Reading(Double.NaN, "", false));
    UnaryOperator<String> place =
        column ->
            place(
                row,
                switch (column) {
                  case "log" -> MonthlySheets.LOG;
                  case "to" -> MonthlySheets.END;
                  default -> MonthlySheets.START;
                });
    return new LogMonth(
            cell(row, MonthlySheets.LOG).shown(),
            cell(row, MonthlySheets.METER).shown(),
            days.from(),
            days.to(),
            reading.number(),
            reading.unit(),
            LogMonth.number(
                cell(row, MonthlySheets.HOURS), raw.decimalMark(), place(row, MonthlySheets.HOURS)),
            cell(row, MonthlySheets.FOUND).shown(),
            cell(row, MonthlySheets.SETTINGS).shown(),
            source,
            place)
        .inOneMonth();
  }

  private Cell required(RawTable.Row row, String heading) {
    if (cell(row, heading).isBlank()) {
      throw new BadInputException(
          place(row, heading), "This row of " + name + " has no " + heading + ".");
    }
    return cell(row, heading);
  }

  private Cell cell(RawTable.Row row, String heading) {
    Integer column = positions.get(heading);
    return column == null ? Cell.BLANK : row.cell(column);
  }

  private String place(RawTable.Row row, String heading) {
    Integer column = positions.get(heading);
    if (column == null && heading.equals(MonthlySheets.START)) {
      column = positions.get(MonthlySheets.MONTH);
    }
    return column == null ? row.place().get() : row.cellPlace().apply(column);
  }
}
