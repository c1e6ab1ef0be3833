package org.cdmcalc.workbook.mapped;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Placement;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** The project that a map finds in a workbook, and the results that the workbook claims for it. */
public final class MappedProject {
  /**
   * A result as the workbook has it.
   *
   * @param scale what its number is multiplied by to be in the declared unit
   * @param unit as the map states it, or else the declared one
   */
  public record Claim(
      Variable variable, int row, Address cell, Content content, double scale, String unit) {}

  private final Spreadsheet book;
  private final List<Placement.Row> rows;
  private final Project project;

  public MappedProject(Catalogue catalogue, MapFile map, Spreadsheet book) {
    Methodology methodology = map.load(catalogue);
    this.book = book;
    this.rows = Placement.of(map, book, methodology).stream().filter(this::isFilled).toList();
    var identity =
        new Placement.Row(
            methodology.parameters(),
            -1,
            List.of(stated("methodology", map.methodology()), stated("version", map.version())),
            Set.of(),
            false);
    Map<Table, List<Placement.Row>> byTable =
        Stream.concat(Stream.of(identity), rows.stream())
            .collect(
                Collectors.groupingBy(
                    Placement.Row::table, LinkedHashMap::new, Collectors.toList()));
    RawTable parameters =
        table(Objects.requireNonNull(byTable.remove(methodology.parameters())), map);
    List<RawProject.TableSource> tables = new ArrayList<>();
    byTable.forEach((table, listed) -> tables.add(new Listed(table.name(), table(listed, map))));
    project = Intake.bind(catalogue, new RawProject(map.place(), parameters, tables, List.of()));
  }

  public static Project open(Catalogue catalogue, Path workbook, Path map) {
    return new MappedProject(catalogue, MapFile.read(map), Spreadsheet.open(workbook)).project;
  }

  public Project project() {
    return project;
  }

  /** The project must have no faults. */
  public List<Claim> claims() {
    var evaluation = new Evaluation(project);
    List<Claim> claims = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    Map<Table, RowKeys> keys = new HashMap<>();
    for (Placement.Row row : rows) {
      List<Integer> matching =
          keys.computeIfAbsent(row.table(), table -> new RowKeys(project.rows(table)))
              .matching(keyCells(row));
      for (Slot slot : row.values()) {
        Address cell = slot.cell();
        Variable variable = slot.variable();
        if (!slot.isResult() || cell == null || variable == null) {
          continue;
        }
        try {
          if (matching.size() != 1) {
            throw new BadValueException("It is not clear which row " + cell + " belongs to.");
          }
          Content content = book.calculated(cell);
          double scale = Scale.of(slot, content.shownAs(), evaluation, matching.get(0));
          String unit = scale == 1 && slot.line().unit().equals("%") ? "" : slot.line().unit();
          claims.add(
              new Claim(
                  variable,
                  matching.get(0),
                  cell,
                  content,
                  scale,
                  slot.line().unit().isEmpty() ? variable.type().unit().toString() : unit));
        } catch (BadValueException e) {
          faults.add(new Fault(slot.line().place(), e.problem()));
        }
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    return claims;
  }

  private record Listed(String name, RawTable table) implements RawProject.TableSource {
    @Override
    public String place() {
      return table.place();
    }

    @Override
    public RawTable read(List<String> keys) {
      return table;
    }
  }

  /** A range may be longer than its data, and a rectangle may have gaps. */
  private boolean isFilled(Placement.Row row) {
    Predicate<Slot> filled = slot -> !slot.value(book).isBlank();
    List<Slot> own =
        row.slots().stream()
            .filter(slot -> slot.cell() != null && !row.shared().contains(slot.line()))
            .toList();
    List<Slot> inputs = own.stream().filter(slot -> !slot.isResult()).toList();
    return (!row.crossing() && row.keys().stream().allMatch(filled))
        || (inputs.isEmpty() ? own : inputs).stream().anyMatch(filled);
  }

  private List<Cell> keyCells(Placement.Row row) {
    return row.keys().stream().map(slot -> slot.value(book)).toList();
  }

  private static Slot stated(String name, String value) {
    return new Slot(
        new MapFile.Line("", MapFile.Use.INPUT, name, List.of(), "", ""),
        null,
        null,
        Cell.of(value));
  }

  /** Rows of different blocks that have the same keys are one row. Each line is a column. */
  private RawTable table(List<Placement.Row> listed, MapFile map) {
    Map<Object, RawTable.Heading> headings = new LinkedHashMap<>();
    Map<List<String>, Map<Object, Slot>> byKeys = new HashMap<>();
    Set<List<Object>> seen = new HashSet<>();
    List<Map<Object, Slot>> merged = new ArrayList<>();
    for (Placement.Row row : listed) {
      List<String> identity = keyCells(row).stream().map(RowKeys::identity).toList();
      Map<Object, Slot> slots =
          seen.add(List.of(identity, row.block())) ? byKeys.get(identity) : null;
      if (slots == null) {
        slots = new HashMap<>();
        byKeys.putIfAbsent(identity, slots);
        merged.add(slots);
      }
      for (Slot slot : row.slots()) {
        if (!slot.isResult() && (slot.isKey() || !slot.isAbsent())) {
          Object column = slot.isKey() ? slot.symbol() : slot.line();
          slots.putIfAbsent(column, slot);
          headings.computeIfAbsent(column, unused -> heading(slot));
        }
      }
    }
    List<Object> columns = List.copyOf(headings.keySet());
    List<RawTable.Heading> heads = List.copyOf(headings.values());
    String place = map.place() + ", table " + listed.get(0).table();
    List<RawTable.Row> raw = new ArrayList<>();
    for (Map<Object, Slot> slots : merged) {
      raw.add(
          new RawTable.Row(
              columns.stream()
                  .map(slots::get)
                  .map(slot -> slot == null ? Cell.BLANK : slot.value(book))
                  .toList(),
              () -> place,
              column ->
                  Stream.concat(
                          Stream.ofNullable(slots.get(columns.get(column))),
                          slots.values().stream())
                      .filter(slot -> slot.symbol().equals(heads.get(column).name()))
                      .map(slot -> slot.place(book))
                      .findFirst()
                      .orElse(place)));
    }
    return new RawTable(place, heads, raw, DecimalMark.UNKNOWN);
  }

  private RawTable.Heading heading(Slot slot) {
    MapFile.Line line = slot.line();
    Address cell = slot.cell();
    return new RawTable.Heading(
        slot.variable() == null ? line.symbol() : slot.symbol(),
        line.place(),
        line.unit(),
        line.place(),
        cell == null ? "" : Path.of(book.place()).getFileName() + ", " + cell);
  }
}
