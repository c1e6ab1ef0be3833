package org.cdmcalc.project.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Formulas;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/**
 * A map laid over a workbook and a methodology: for each row of each table, where its values are.
 */
public final class Placement {
  static final String TITLE = "project";

  private static final int MOST_CELLS = 1_000_000;

  /**
   * The slots of one row.
   *
   * @param block which {@code table} line of the map it comes from
   * @param shared the lines whose slots here serve other rows too
   * @param crossing whether it is one crossing of a rectangle's row and column
   */
  public record Row(
      Table table, int block, List<Slot> slots, Set<MapFile.Line> shared, boolean crossing) {
    /** In the order of the table's keys. */
    public List<Slot> keys() {
      return table.keys().stream()
          .flatMap(key -> slots.stream().filter(slot -> slot.variable() == key))
          .toList();
    }

    public List<Slot> values() {
      return slots.stream().filter(slot -> !slot.isKey() && !slot.isAbsent()).toList();
    }
  }

  /** A line's slots, row after row. */
  private record Run(MapFile.Line line, List<Slot> slots, int height, int width) {}

  private final Spreadsheet book;
  private final Methodology methodology;
  private final List<Fault> faults = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  private Placement(Spreadsheet book, Methodology methodology) {
    this.book = book;
    this.methodology = methodology;
  }

  public static List<Row> of(MapFile map, Spreadsheet book, Methodology methodology) {
    var placement = new Placement(book, methodology);
    for (int index = 0; index < map.blocks().size(); index++) {
      placement.block(map.blocks().get(index), index);
    }
    if (!placement.faults.isEmpty()) {
      throw new BadInputException(placement.faults);
    }
    return placement.rows;
  }

  private void block(MapFile.Block block, int index) {
    Optional<Table> found =
        methodology.tables().stream()
            .filter(table -> table.name().equalsIgnoreCase(block.table().replace(' ', '_')))
            .findFirst();
    if (found.isEmpty()) {
      List<String> tables = methodology.usedTables().stream().map(Table::name).toList();
      faults.add(
          new Fault(
              block.place(),
              (methodology.label() + " has no table " + Words.quote(block.table()) + ".")
                  + NearMiss.hint(block.table(), tables)));
      return;
    }
    Table table = found.get();
    int known = faults.size();
    List<Run> runs = new ArrayList<>();
    for (MapFile.Line line : block.lines()) {
      try {
        runs.add(run(line, variable(table, line)));
      } catch (BadValueException e) {
        faults.add(new Fault(line.place(), e.problem()));
      }
    }
    for (String key : table.keyNames()) {
      if (block.lines().stream().filter(line -> line.symbol().equalsIgnoreCase(key)).count() != 1) {
        faults.add(
            new Fault(
                block.place(),
                "Each row of "
                    + table
                    + " needs its "
                    + key
                    + ". Give one line \""
                    + key
                    + " = ...\"."));
      }
    }
    if (faults.size() == known && !runs.isEmpty()) {
      rows(table, index, runs);
    }
  }

  private void rows(Table table, int block, List<Run> runs) {
    Run longest = Collections.max(runs, Comparator.comparingInt(run -> run.slots.size()));
    int size = table.isParameters() ? 1 : longest.slots.size();
    boolean rectangle = longest.height > 1 && longest.width > 1;
    List<IntFunction<Slot>> columns = new ArrayList<>();
    for (Run run : runs) {
      if (run.slots.size() == 1) {
        columns.add(row -> run.slots.get(0));
      } else if (run.slots.size() == size && (!rectangle || run.width == longest.width)) {
        columns.add(run.slots::get);
      } else if (size > 1 && rectangle && run.height == 1 && run.width == longest.width) {
        columns.add(row -> run.slots.get(row % longest.width));
      } else if (size > 1 && rectangle && run.width == 1 && run.height == longest.height) {
        columns.add(row -> run.slots.get(row / longest.width));
      } else {
        faults.add(
            new Fault(
                run.line.place(),
                (run.line.symbol() + " has " + run.slots.size() + " values, but ")
                    + (table.isParameters()
                        ? "a parameter has one. If it differs by row, put it under a \"table\""
                            + " line."
                        : longest.line.symbol()
                            + " has "
                            + size
                            + ". Give as many, or one for all rows. A dash stands for none.")));
      }
    }
    Set<MapFile.Line> shared =
        runs.stream()
            .filter(run -> run.slots.size() < size)
            .map(Run::line)
            .collect(Collectors.toSet());
    for (int index = 0; index < size; index++) {
      int row = index;
      rows.add(
          new Row(
              table,
              block,
              columns.stream().map(column -> column.apply(row)).toList(),
              shared,
              rectangle));
    }
  }

  private @Nullable Variable variable(Table table, MapFile.Line line) throws BadValueException {
    if (table.isParameters() && line.symbol().equalsIgnoreCase(TITLE)) {
      return null;
    }
    // As in any project, a yearly input among the parameters holds for every year.
    Stream<Variable> yearly =
        methodology.years().filter(years -> table.isParameters()).stream()
            .flatMap(years -> years.variables().stream())
            .filter(other -> other.role() != Variable.Role.KEY && line.use() == MapFile.Use.INPUT);
    List<Variable> open =
        Stream.concat(table.variables().stream(), yearly)
            .filter(variable -> !variable.role().isCondition())
            .toList();
    Optional<Variable> found =
        open.stream()
            .filter(variable -> variable.symbol().equalsIgnoreCase(line.symbol()))
            .min(Comparator.comparing(variable -> !variable.symbol().equals(line.symbol())));
    if (found.isEmpty()) {
      List<String> homes =
          methodology.find(line.symbol()).stream()
              .filter(other -> !other.role().isCondition())
              .map(other -> "\"table " + other.table() + "\"")
              .toList();
      throw new BadValueException(
          homes.isEmpty()
              ? (table
                      + " of "
                      + methodology.label()
                      + " has no "
                      + Words.quote(line.symbol())
                      + ".")
                  + NearMiss.hint(line.symbol(), open.stream().map(Variable::symbol).toList())
              : line.symbol() + " belongs under " + String.join(" or ", homes) + ".");
    }
    if (line.use() != MapFile.Use.INPUT && found.get().formula().isEmpty()) {
      throw new BadValueException(line.symbol() + " is not computed, so it cannot be a result.");
    }
    if (!line.unit().isEmpty() && (!found.get().type().isNumber() || found.get().type().whole())) {
      throw new BadValueException(line.symbol() + " has no unit.");
    }
    Unit.parse(line.unit());
    return found.get();
  }

  private Run run(MapFile.Line line, @Nullable Variable variable) throws BadValueException {
    List<Slot> slots = new ArrayList<>();
    int width = 0;
    for (MapFile.Item item : line.items()) {
      Formulas.Reference reference = item.reference();
      if (reference == null) {
        if (line.use() != MapFile.Use.INPUT && !item.constant().isBlank()) {
          throw new BadValueException("A result needs cells, not a value.");
        }
        slots.add(new Slot(line, variable, null, item.constant()));
        continue;
      }
      for (Area area : areas(reference, line.sheet())) {
        if ((long) area.height() * area.width() > MOST_CELLS || area.isWholeRows()) {
          throw new BadValueException("Give the first and the last cell, as in B5:B40.");
        }
        area.cells().forEach(cell -> slots.add(new Slot(line, variable, cell, Cell.BLANK)));
        width = slots.size() == area.height() * area.width() ? area.width() : 0;
      }
    }
    return width == 0 || line.items().size() > 1
        ? new Run(line, slots, 1, slots.size())
        : new Run(line, slots, slots.size() / width, width);
  }

  private List<Area> areas(Formulas.Reference reference, String home) throws BadValueException {
    String named =
        reference.sheet(home.isEmpty() && book.sheets().size() == 1 ? book.sheets().get(0) : home);
    String sheet = named.isEmpty() ? "" : book.find(named).orElseThrow(() -> noSheet(book, named));
    Optional<Area> area = Area.parse(sheet, reference.body());
    if (area.isPresent()) {
      if (sheet.isEmpty()) {
        throw new BadValueException(
            "Say which sheet " + reference.body() + " is on, with a line \"sheet NAME\" above.");
      }
      return List.of(area.get());
    }
    List<String> names = book.names().stream().map(Spreadsheet.Name::name).toList();
    Spreadsheet.Name name =
        book.name(reference.body(), sheet)
            .orElseThrow(
                () ->
                    new BadValueException(
                        (Words.quote(reference.body()) + " is neither a cell nor a name in ")
                            + (book.place() + "." + NearMiss.hint(reference.body(), names))
                            + " If it is a value, put it in double quotes."));
    List<Area> areas = new ArrayList<>();
    List<Formulas.Reference> parts = Formulas.references(name.formula());
    for (Formulas.Reference part : parts) {
      book.find(part.sheet("")).flatMap(on -> Area.parse(on, part.body())).ifPresent(areas::add);
    }
    if (areas.isEmpty()
        || areas.size() < parts.size()
        || !Formulas.rewrite(name.formula(), part -> "").matches(",*")) {
      throw new BadValueException(
          "The name "
              + name.name()
              + " stands for "
              + Words.quote(name.formula())
              + ", not for cells of this workbook.");
    }
    return areas;
  }

  static BadValueException noSheet(Spreadsheet book, String name) {
    return new BadValueException(
        (book.place() + " has no sheet " + Words.quote(name) + ".")
            + NearMiss.hint(name, book.sheets())
            + (" Its sheets are: " + Words.list(book.sheets(), 30) + "."));
  }
}
