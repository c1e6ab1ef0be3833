package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.NearMiss;

/** Settles which rows each table has, and their order, from their keys. */
final class RowBinder {

  private final Function<Table, RawTable> raw;
  private final Set<Table> incomplete;
  private final Function<Table, Rows> bound;
  private final BindingMessages findings;
  private final Map<Table, List<KeyedRow>> listed = new HashMap<>();

  RowBinder(
      Function<Table, RawTable> raw,
      Set<Table> unreadable,
      Function<Table, Rows> bound,
      BindingMessages findings) {
    this.raw = raw;
    this.incomplete = new HashSet<>(unreadable);
    this.bound = bound;
    this.findings = findings;
  }

  /** The table's parents must be bound already. */
  Rows rows(Table table) {
    List<KeyedRow> rows =
        switch (table.kind()) {
          case PARAMETERS -> List.of(new KeyedRow(List.of(), raw.apply(table).rows().get(0)));
          case LISTED -> listed(table);
          case PRODUCT -> withListed(table, product(table));
          case PROJECTION -> withListed(table, projection(table));
        };
    var result =
        new Rows(table, raw.apply(table).place(), ordered(table, withParents(table, rows)), bound);
    if (incomplete.contains(table)
        || table.projectedFrom().filter(incomplete::contains).isPresent()) {
      result.markIncomplete();
    }
    return result;
  }

  private List<KeyedRow> listed(Table table) {
    return listed.computeIfAbsent(table, this::readKeys);
  }

  private List<KeyedRow> readKeys(Table table) {
    RawTable source = raw.apply(table);
    source.remarks().forEach(findings::remark);
    findings.warnings().addAll(source.warnings());
    List<Variable> keys = table.keys();
    List<ValueReader> readers =
        keys.stream().map(key -> new ValueReader(key, "", source.decimalMark())).toList();
    List<int[]> columns =
        keys.stream().map(key -> source.columnsNamed(key.symbol()).toArray()).toList();
    Map<List<String>, KeyedRow> rows = new LinkedHashMap<>();
    for (RawTable.Row row : source.rows()) {
      List<Value> values = new ArrayList<>();
      for (int key = 0; key < keys.size(); key++) {
        readKey(table, keys.get(key), readers.get(key), row, columns.get(key))
            .ifPresent(values::add);
      }
      if (values.size() < keys.size()) {
        incomplete.add(table);
        continue;
      }
      var keyed = new KeyedRow(values, row);
      KeyedRow first = rows.putIfAbsent(keyed.identity(), keyed);
      if (first != null) {
        findings.fault(
            row.cellPlace().apply(columns.get(0)[0]),
            table
                + " has "
                + keyed.described(table)
                + " twice. The first is at "
                + placeOf(first, table)
                + ".");
      }
    }
    return List.copyOf(rows.values());
  }

  private Optional<Value> readKey(
      Table table, Variable key, ValueReader reader, RawTable.Row row, int[] columns) {
    int[] filled = Arrays.stream(columns).filter(column -> !row.cell(column).isBlank()).toArray();
    if (filled.length != 1) {
      findings.fault(
          columns.length == 0
              ? row.place().get()
              : row.cellPlace().apply(columns[columns.length - 1]),
          "This row of "
              + table
              + " has "
              + (filled.length == 0 ? "no " : "more than one ")
              + key.symbol()
              + ".");
      return Optional.empty();
    }
    try {
      return Optional.of(reader.read(row.cell(filled[0]), UnitConversion.Fuel.UNKNOWN));
    } catch (BadValueException e) {
      findings.fault(row.cellPlace().apply(filled[0]), key.symbol() + ": " + e.problem());
      return Optional.empty();
    }
  }

  private List<KeyedRow> product(Table table) {
    List<List<Value>> combinations = List.of(List.of());
    for (Table parent : table.parents()) {
      List<KeyedRow> rows = bound.apply(parent).keyedRows();
      if ((long) combinations.size() * rows.size() > Limit.ROWS.most()) {
        throw new BadInputException(
            raw.apply(parent).place(),
            table + " would have a row for each combination. " + Limit.ROWS.passed());
      }
      if (!bound.apply(parent).isComplete()) {
        incomplete.add(table);
      }
      combinations =
          combinations.stream()
              .flatMap(
                  start ->
                      rows.stream()
                          .map(row -> Stream.concat(start.stream(), row.keys().stream()).toList()))
              .toList();
    }
    return combinations.stream().map(keys -> new KeyedRow(keys, null)).toList();
  }

  private List<KeyedRow> projection(Table table) {
    Table source = table.projectedFrom().orElseThrow();
    Map<List<String>, KeyedRow> distinct = new LinkedHashMap<>();
    listed(source).stream()
        .map(row -> row.in(source, table))
        .forEach(row -> distinct.putIfAbsent(row.identity(), row));
    return List.copyOf(distinct.values());
  }

  /** Lets a user give values for rows that the catalogue makes. */
  private List<KeyedRow> withListed(Table table, List<KeyedRow> made) {
    Map<List<String>, KeyedRow> rows = new LinkedHashMap<>();
    made.forEach(row -> rows.put(row.identity(), row));
    for (KeyedRow row : listed(table)) {
      if (rows.replace(row.identity(), row) == null) {
        findings.fault(
            placeOf(row, table),
            "There is no "
                + row.described(table)
                + " in "
                + table
                    .projectedFrom()
                    .map(Table::name)
                    .orElse("the tables that " + table + " is made from")
                + ".");
      }
    }
    return List.copyOf(rows.values());
  }

  private List<KeyedRow> withParents(Table table, List<KeyedRow> rows) {
    Set<List<String>> reported = new HashSet<>();
    List<KeyedRow> kept = new ArrayList<>();
    for (KeyedRow row : rows) {
      Optional<Table> lacking =
          table.parents().stream()
              .filter(parent -> bound.apply(parent).find(row.identityIn(table, parent)) < 0)
              .findFirst();
      if (lacking.isEmpty()) {
        kept.add(row);
        continue;
      }
      incomplete.add(table);
      Rows parent = bound.apply(lacking.get());
      KeyedRow wanted = row.in(table, parent.table());
      // Hourly tables would repeat one fault thousands of times.
      if (parent.isComplete() && (reported.add(wanted.identity()) || rows.size() < 1000)) {
        String hint =
            wanted.keys().size() == 1 && wanted.keys().get(0).text() != null
                ? NearMiss.hint(
                    wanted.keys().get(0).shown(),
                    IntStream.range(0, parent.size()).mapToObj(parent::label).toList())
                : "";
        findings.fault(
            placeOf(row, table, parent.table().keyNames().get(wanted.keys().size() - 1)),
            "There is no "
                + wanted.described(parent.table())
                + " in "
                + parent.table().projectedFrom().orElse(parent.table())
                + ". Add it there, or correct it here."
                + hint);
      }
    }
    return kept;
  }

  /** Rows follow their parents, so that a sum over a parent's rows is over one range of a sheet. */
  private List<KeyedRow> ordered(Table table, List<KeyedRow> rows) {
    if (table.keyNames().equals(List.of(Table.YEAR_KEY))) {
      return rows.stream()
          .sorted(Comparator.comparingDouble(row -> row.keys().get(0).number()))
          .toList();
    }
    Map<KeyedRow, int[]> positions = new IdentityHashMap<>();
    rows.forEach(
        row ->
            positions.put(
                row,
                table.parents().stream()
                    .mapToInt(parent -> bound.apply(parent).find(row.identityIn(table, parent)))
                    .toArray()));
    return rows.stream().sorted(Comparator.comparing(positions::get, Arrays::compare)).toList();
  }

  private String placeOf(KeyedRow row, Table table) {
    return placeOf(row, table, table.keyNames().get(0));
  }

  private String placeOf(KeyedRow row, Table table, String key) {
    RawTable source = raw.apply(table);
    RawTable.Row cells = row.raw();
    return cells == null
        ? source.place()
        : source.columnsNamed(key).mapToObj(cells.cellPlace()).findFirst().orElseGet(cells.place());
  }
}
