package org.cdmcalc.workbook.mapped;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.map.CellUnits;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Placement;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Groups;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Reads the rows that a map places, and makes one of those that it adds up. */
final class RowReader {
  private final Spreadsheet book;
  private final CellUnits units;
  private final Sums sums;
  private final List<MappedRow> rows = new ArrayList<>();
  private final List<MappedRow.Value> read = new ArrayList<>();
  private final Set<List<Object>> amounts = new HashSet<>();

  /** One for each line, since a wrong line is wrong in all its rows. */
  private final Map<MapFile.Line, Fault> faults = new LinkedHashMap<>();

  RowReader(Spreadsheet book, List<Placement.Row> placed, CellUnits units) {
    this.book = book;
    this.units = units;
    this.sums = new Sums(book);
    placed.stream().collect(Groups.by(Placement.Row::block)).values().forEach(this::block);
  }

  List<MappedRow> rows() {
    return rows;
  }

  /** All that those rows come from, with each term of a sum. */
  List<MappedRow.Value> values() {
    return read;
  }

  /** By line, about the sums that may be too large or too small. */
  Map<MapFile.Line, List<Warning>> doubts() {
    return sums.doubts();
  }

  /** Those of the results, which only an audit reads, or else those of the inputs. */
  List<Fault> faults(boolean ofResults) {
    return faults.entrySet().stream()
        .filter(entry -> (entry.getKey().use() != MapFile.Use.INPUT) == ofResults)
        .map(Map.Entry::getValue)
        .toList();
  }

  private void block(List<Placement.Row> block) {
    boolean summed = block.get(0).slots().stream().anyMatch(Slot::isSummed);
    Map<List<String>, List<Placement.Row>> byKeys = new HashMap<>();
    List<List<Placement.Row>> groups = new ArrayList<>();
    for (Placement.Row row : block) {
      // A blank term of a sum must not drop out unseen.
      if (!isFilled(row) && !(summed && hasKeys(row))) {
        continue;
      }
      List<Placement.Row> group =
          hasKeys(row)
              ? byKeys.computeIfAbsent(identity(row), unused -> new ArrayList<>())
              : new ArrayList<>();
      if (group.isEmpty()) {
        groups.add(group);
        group.add(row);
      } else if (summed) {
        group.add(row);
      } else if (!isCoveredBy(row, group.get(0)) && !onlyRestates(row, group.get(0))) {
        repeated(row, group.get(0));
      }
    }
    groups.stream().filter(group -> group.stream().anyMatch(this::isFilled)).forEach(this::read);
  }

  /** A range may be longer than its data, and a rectangle may have gaps. */
  private boolean isFilled(Placement.Row row) {
    List<Slot> own = row.slots().stream().filter(Slot::hasOwnCell).toList();
    List<Slot> inputs = own.stream().filter(slot -> !slot.isResult()).toList();
    return (!row.crossing() && hasKeys(row))
        || (inputs.isEmpty() ? own : inputs)
            .stream().anyMatch(slot -> !slot.shown(book).isBlank() && !slot.value(book).isBlank());
  }

  private boolean hasKeys(Placement.Row row) {
    return keys(row).stream().noneMatch(key -> key.isBlank() || key.kind() == Cell.Kind.UNUSABLE);
  }

  /** Merged cells can make one row two lines tall. The lower line then adds nothing. */
  private boolean isCoveredBy(Placement.Row row, Placement.Row first) {
    boolean merged = false;
    for (int index = 0; index < row.slots().size(); index++) {
      Slot slot = row.slots().get(index);
      Slot.Position own = slot.position();
      Slot.Position other = first.slots().get(index).position();
      boolean same = own != null && other != null && own.shownAt().equals(other.shownAt());
      if (slot.hasOwnCell() && !same && !slot.shown(book).isBlank()) {
        return false;
      }
      merged |= same && slot.hasOwnCell() && !Objects.equals(own, other);
    }
    return merged;
  }

  /**
   * A table of months names its year or its plant again and again. Numbers are never passed over.
   */
  private boolean onlyRestates(Placement.Row row, Placement.Row first) {
    return IntStream.range(0, row.slots().size())
        .allMatch(
            index -> {
              Slot slot = row.slots().get(index);
              Variable variable = slot.variable();
              String value = RowKeys.identity(slot.value(book));
              return slot.isKey()
                  || (variable != null
                      && !variable.type().isNumber()
                      && (value.isEmpty()
                          || value.equals(RowKeys.identity(first.slots().get(index).value(book)))));
            });
  }

  private void repeated(Placement.Row row, Placement.Row first) {
    int shown =
        IntStream.range(0, row.slots().size())
            .filter(index -> row.slots().get(index).hasOwnCell())
            .findFirst()
            .orElse(0);
    String keys = keys(row).stream().map(Cell::shown).collect(Collectors.joining(", "));
    faults.putIfAbsent(
        row.keys().get(0).line(),
        new Fault(
            row.slots().get(shown).place(book),
            (row.table() + " has " + Words.quote(keys) + " twice. The first is at ")
                + (first.slots().get(shown).place(book) + ". To add such rows up, write \"sum of\"")
                + " before the amounts' cells. To leave some out, add a line \"only rows where"
                + " CELLS is VALUE\"."
                + (row.table().keys().stream().anyMatch(key -> key.type().isText())
                    ? " To tell them apart, join a second column to the name with &."
                    : "")));
  }

  private void read(List<Placement.Row> group) {
    Placement.Row first = group.get(0);
    List<MappedRow.Value> values = new ArrayList<>();
    for (int index = 0; index < first.slots().size(); index++) {
      Slot slot = first.slots().get(index);
      List<MappedRow.Value> found = new ArrayList<>();
      try {
        for (Placement.Row row : slot.isKey() ? List.of(first) : group) {
          if (slot.isKey() || !row.slots().get(index).isAbsent()) {
            found.add(value(row.slots().get(index)));
          }
        }
        read.addAll(found);
        if (!found.isEmpty()) {
          values.add(slot.isSummed() ? sums.of(found) : common(found));
        }
      } catch (BadValueException e) {
        faults.putIfAbsent(slot.line(), new Fault(slot.line().place(), e.problem()));
      }
    }
    rows.add(new MappedRow(first.table(), first.block(), keys(first), values));
  }

  private MappedRow.Value value(Slot slot) throws BadValueException {
    Cell cell = slot.value(book);
    Slot.Position position = slot.position();
    Variable variable = slot.variable();

    if (position != null
        && variable != null
        && variable.addsUp()
        && slot.hasOwnCell()
        && !slot.isSummed()
        && !slot.isResult()
        && !cell.isBlank()
        && !cell.equals(Cell.of(0))
        && !amounts.add(List.of(slot.line(), position.shownAt()))
        && position.isCovered()) {
      throw new BadValueException(
          (position.shownAt() + " is merged over several rows, so this amount of " + slot.symbol())
              + " would count more than once. Unmerge the cells, and give each its own amount.");
    }
    return new MappedRow.Value(
        slot,
        cell,
        cell.isBlank() ? slot.line().unit().text() : units.of(slot),
        position == null ? "" : position.shownAt().toString());
  }

  /**
   * Of the rows that are added up, those that give a value that is no sum must all give the same.
   */
  private static MappedRow.Value common(List<MappedRow.Value> found) throws BadValueException {
    List<MappedRow.Value> given = found.stream().filter(value -> !value.cell().isBlank()).toList();
    MappedRow.Value first = given.isEmpty() ? found.get(0) : given.get(0);
    for (MappedRow.Value other : given) {
      if (!RowKeys.identity(other.cell()).equals(RowKeys.identity(first.cell()))
          || !other.unit().equals(first.unit())) {
        throw new BadValueException(
            (first.slot().symbol() + " differs between rows that are added up: ")
                + (described(first) + ", but " + described(other) + ". If it is an amount, write")
                + " \"sum of\" before its cells. If not, name a cell that has its value for all"
                + " those rows, such as a weighted average.");
      }
    }
    return first;
  }

  private static String described(MappedRow.Value value) {
    return Words.quote((value.cell().shown() + " " + value.unit()).strip())
        + (value.cells().isEmpty() ? "" : " in " + value.cells());
  }

  private List<Cell> keys(Placement.Row row) {
    return row.keys().stream().map(slot -> slot.value(book)).toList();
  }

  private List<String> identity(Placement.Row row) {
    return keys(row).stream().map(RowKeys::identity).toList();
  }
}
