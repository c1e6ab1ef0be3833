package org.cdmcalc.workbook.fill;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Values;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Placement;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.mapped.RowKeys;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/** Decides which of a project's rows goes in which of a template's. */
final class RowAssignment {
  /** A slot, and the row of its variable's table whose value belongs there. */
  record Target(Slot slot, int row) {
    /** Merged cells are written at the first of them, if the map's range has that too. */
    @Nullable Address cell() {
      Slot.Position position = slot.position();
      return position != null && position.range().contains(position.shownAt())
          ? position.shownAt()
          : slot.cell();
    }
  }

  private final Project project;
  private final Spreadsheet book;
  private final Map<Table, RowKeys> keys = new HashMap<>();
  private final Map<Address, Cell> writtenKeys = new HashMap<>();
  private final Set<List<Object>> placed = new HashSet<>();
  private final Map<Table, BitSet> assigned = new LinkedHashMap<>();
  private final Map<List<Object>, Address> amounts = new HashMap<>();
  private final Set<MapFile.Line> repeated = new HashSet<>();
  private final List<Target> targets = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();

  /** Rows that the template or the map names get those rows. Blank ones get the rest, in order. */
  RowAssignment(Project project, Spreadsheet book, List<Placement.Row> rows, String mapPlace) {
    this.project = project;
    this.book = book;
    refuseSums(rows);
    rows.stream()
        .sorted(Comparator.comparing(row -> keyCells(row).stream().anyMatch(Cell::isBlank)))
        .toList()
        .forEach(this::assign);
    assigned.forEach(
        (table, done) -> {
          Rows all = project.rows(table);
          List<String> left =
              IntStream.range(0, all.size())
                  .filter(row -> !done.get(row))
                  .mapToObj(row -> Words.quote(all.label(row)))
                  .toList();
          boolean chosen =
              rows.stream()
                  .filter(row -> row.table() == table)
                  .flatMap(row -> row.keys().stream())
                  .allMatch(key -> key.cell() == null);
          String message =
              "The map has no place for these rows of " + table + ": " + Words.list(left, 8) + ".";
          if (!left.isEmpty() && chosen) {
            remarks.add(message);
          } else if (!left.isEmpty()) {
            faults.add(
                new Fault(
                    mapPlace,
                    message
                        + " Clear the template's old rows, or add rows to it and to the map's"
                        + " ranges."));
          }
        });
  }

  List<Target> targets() {
    return targets;
  }

  List<Fault> faults() {
    return faults;
  }

  List<String> remarks() {
    return remarks;
  }

  private static void refuseSums(List<Placement.Row> rows) {
    List<Fault> sums =
        rows.stream()
            .flatMap(row -> row.slots().stream())
            .filter(Slot::isSummed)
            .map(Slot::line)
            .distinct()
            .map(
                line ->
                    new Fault(
                        line.place(),
                        (line.symbol() + " is a sum, and fill cannot share it out among its cells.")
                            + " Name one cell for it, or take this line out."))
            .toList();
    if (!sums.isEmpty()) {
      throw new BadInputException(sums);
    }
  }

  /** A year's amount in each of its months would be twelve times too much. */
  private void requireOneCell(Slot slot, int index) {
    Variable variable = slot.variable();
    Slot.Position position = slot.position();
    if (variable == null || position == null || !variable.addsUp()) {
      return;
    }
    Address first =
        amounts.putIfAbsent(List.of(slot.line(), position.range(), index), position.shownAt());
    if (first != null && !first.equals(position.shownAt()) && repeated.add(slot.line())) {
      faults.add(
          new Fault(
              slot.line().place(),
              (first + " and " + position.cell() + " have the same keys, so each would get the")
                  + (" whole of " + variable.symbol() + ". Name one cell for it.")));
    }
  }

  private void assign(Placement.Row row) {
    Rows rows = project.rows(row.table());
    BitSet done = assigned.computeIfAbsent(row.table(), unused -> new BitSet());
    List<Cell> known = keyCells(row);
    boolean named = known.stream().noneMatch(Cell::isBlank);
    List<Slot> own = row.values().isEmpty() ? row.keys() : row.values();
    Optional<Integer> found =
        keys.computeIfAbsent(row.table(), unused -> new RowKeys(rows)).matching(known).stream()
            .filter(
                index ->
                    named
                        || own.stream()
                            .anyMatch(
                                slot ->
                                    !placed.contains(List.of(row.table(), slot.symbol(), index))))
            .findFirst();
    if (found.isEmpty()) {
      if (named || !row.crossing()) {
        warnOfLeftovers(row, known);
      }
      return;
    }
    int index = found.get();
    done.set(index);
    for (Slot slot : row.slots()) {
      Variable variable = slot.variable();
      placed.add(List.of(row.table(), slot.symbol(), index));
      if (variable != null && variable.table() != row.table()) {
        IntStream.range(0, project.rows(variable.table()).size())
            .forEach(year -> targets.add(new Target(slot, year)));
      } else if (!slot.isKey()) {
        requireOneCell(slot, index);
        targets.add(new Target(slot, index));
      } else if (variable != null && slot.cell() != null && keyCell(slot).isBlank()) {
        writtenKeys.put(
            Objects.requireNonNull(slot.position()).shownAt(),
            Cell.of(Values.plain(Objects.requireNonNull(rows.given(variable, index)))));
        targets.add(new Target(slot, index));
      }
    }
  }

  private void warnOfLeftovers(Placement.Row row, List<Cell> known) {
    row.values().stream()
        .map(Slot::cell)
        .filter(cell -> cell != null && !book.at(cell).isEmpty() && !book.at(cell).isFormula())
        .filter(cell -> targets.stream().noneMatch(target -> cell.equals(target.slot.cell())))
        .findFirst()
        .ifPresent(
            cell ->
                remarks.add(
                    ("Warning: "
                            + cell
                            + " is in a row of "
                            + row.table()
                            + " that the project lacks (")
                        + known.stream().map(Cell::shown).collect(Collectors.joining(", "))
                        + "). The row is left as it was, and the template's formulas may count"
                        + " it."));
  }

  private List<Cell> keyCells(Placement.Row row) {
    return row.keys().stream().map(this::keyCell).toList();
  }

  private Cell keyCell(Slot key) {
    Slot.Position position = key.position();
    return writtenKeys.getOrDefault(position == null ? null : position.shownAt(), key.value(book));
  }
}
