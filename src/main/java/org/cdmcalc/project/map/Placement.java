package org.cdmcalc.project.map;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.read.ProjectIdentity;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/**
 * A map laid over a workbook and a methodology: for each row of each table, where its values are.
 */
public final class Placement {
  private static final String TITLE = "project";

  /**
   * The slots of one row.
   *
   * @param block which {@code table} line of the map it comes from
   * @param crossing whether it is one crossing of a rectangle's row and column
   */
  public record Row(Table table, int block, List<Slot> slots, boolean crossing) {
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

  private final Spreadsheet book;
  private final Methodology methodology;
  private final List<Fault> faults = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<RowFilter.Applied> filters = new ArrayList<>();

  private Placement(Spreadsheet book, Methodology methodology) {
    this.book = book;
    this.methodology = methodology;
  }

  public static Placement of(MapFile map, Spreadsheet book, Methodology methodology) {
    var placement = new Placement(book, methodology);
    for (int index = 0; index < map.blocks().size(); index++) {
      placement.block(map.blocks().get(index), index);
    }
    if (!placement.faults.isEmpty()) {
      throw new BadInputException(placement.faults);
    }
    return placement;
  }

  /** Those that the map's filters keep. */
  public List<Row> rows() {
    return rows;
  }

  public List<RowFilter.Applied> filters() {
    return filters;
  }

  /** The methodology that a map names, with the versions of the tools that it picks. */
  public static Methodology methodology(Catalogue catalogue, MapFile map, Spreadsheet book) {
    CatalogueFile file =
        BadValueException.at(
            map.methodologyPlace(),
            () -> catalogue.findForProject(map.methodology(), map.version()));
    List<Slot> slots =
        map.blocks().stream()
            .filter(block -> block.table().equalsIgnoreCase(Table.PARAMETERS))
            .flatMap(block -> block.lines().stream())
            .filter(line -> catalogue.pickedBy(line.symbol()).isPresent())
            .map(line -> BadValueException.at(line.place(), () -> onlySlot(book, line)))
            .toList();
    List<RawTable.Heading> headings =
        slots.stream()
            .map(slot -> new RawTable.Heading(slot.symbol(), slot.line().place(), "", "", ""))
            .toList();
    var row =
        new RawTable.Row(
            slots.stream().map(slot -> slot.value(book)).toList(),
            map::place,
            column -> slots.get(column).place(book));
    return new ProjectIdentity(
            new RawTable(map.place(), headings, List.of(row), DecimalMark.UNKNOWN))
        .load(catalogue, file);
  }

  private static Slot onlySlot(Spreadsheet book, MapFile.Line line) throws BadValueException {
    LineCells cells = LineCells.of(book, line, null);
    cells.requireOneValue();
    return cells.slots(cells.parts().get(0)).get(0);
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
    List<LineCells> lines = new ArrayList<>();
    List<MapFile.Line> tested = block.filters().stream().map(RowFilter::cells).toList();
    for (MapFile.Line line : Stream.concat(block.lines().stream(), tested.stream()).toList()) {
      try {
        lines.add(LineCells.of(book, line, tested.contains(line) ? null : variable(table, line)));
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
    if (faults.size() == known && !lines.isEmpty()) {
      rows(table, index, lines, block.filters());
    }
  }

  /** The last of the lines are those of the filters. */
  private void rows(Table table, int block, List<LineCells> lines, List<RowFilter> tests) {
    int symbols = lines.size() - tests.size();
    LineCells.Part longest =
        lines.stream()
            .flatMap(line -> line.parts().stream())
            .max(Comparator.comparingInt(LineCells.Part::size))
            .orElseThrow();
    int known = faults.size();
    List<List<Slot>> columns = new ArrayList<>();
    for (LineCells line : lines) {
      try {
        if (table.isParameters() && columns.size() < symbols) {
          line.requireOneValue();
        }
        columns.add(line.slots(longest));
      } catch (BadValueException e) {
        faults.add(new Fault(line.line().place(), e.problem()));
      }
    }
    if (faults.size() > known) {
      return;
    }
    var kept = new BitSet();
    kept.set(0, longest.size());
    for (int test = 0; test < tests.size(); test++) {
      try {
        filters.add(tests.get(test).apply(book, columns.get(symbols + test), kept));
      } catch (BadValueException e) {
        faults.add(new Fault(tests.get(test).cells().place(), e.problem()));
        return;
      }
    }
    kept.stream()
        .mapToObj(row -> columns.stream().limit(symbols).map(slots -> slots.get(row)).toList())
        .forEach(slots -> rows.add(new Row(table, block, slots, longest.isRectangle())));
  }

  private @Nullable Variable variable(Table table, MapFile.Line line) throws BadValueException {
    if (table.isParameters() && line.symbol().equalsIgnoreCase(TITLE)) {
      return null;
    }
    if (table.isParameters() && methodology.provenance().pickedBy(line.symbol()).isPresent()) {
      if (line.use() != MapFile.Use.INPUT) {
        throw new BadValueException(line.symbol() + " is not computed, so it cannot be a result.");
      }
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
    requireFit(line, found.get());
    return found.get();
  }

  private static void requireFit(MapFile.Line line, Variable variable) throws BadValueException {
    Type type = variable.type();
    String problem = "";
    if (line.use() != MapFile.Use.INPUT && variable.formula().isEmpty()) {
      problem = " is not computed, so it cannot be a result.";
    } else if (!line.unit().text().isEmpty() && (!type.isNumber() || type.whole())) {
      problem = " has no unit.";
    } else if (line.form() == MapFile.Form.SUM
        && (!type.isNumber() || type.is(Type.YEAR) || variable.role() == Variable.Role.KEY)) {
      problem = " is no amount, so it cannot be a sum.";
    } else if (line.form() == MapFile.Form.YEAR && !type.is(Type.YEAR)) {
      problem = " is not a year.";
    } else if (line.parts().size() > 1 && !type.isText()) {
      problem = " is not a name, so & cannot join its cells.";
    }
    if (!problem.isEmpty()) {
      throw new BadValueException(line.symbol() + problem);
    }
    Unit.parse(line.unit().text());
  }

  static BadValueException noSheet(Spreadsheet book, String name) {
    return new BadValueException(
        (book.place() + " has no sheet " + Words.quote(name) + ".")
            + NearMiss.hint(name, book.sheets())
            + (" Its sheets are: " + Words.list(book.sheets(), 30) + "."));
  }
}
