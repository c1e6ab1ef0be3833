package org.cdmcalc.workbook.regenerate;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.cdmcalc.text.Cell;
import org.cdmcalc.workbook.authorship.Authorship;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.workbook.own.WantedSheets;
import org.cdmcalc.workbook.sheets.NotesSheet;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.FunctionCells;

/** Where each cell of cdmcalc's old sheets is in the new ones. */
final class CellMoves {
  private static final Pattern WITH_A_UNIT = Pattern.compile("-?\\d[\\d.E+-]* .+");

  private final OwnWorkbook old;
  private final OwnWorkbook fresh;
  private final Authorship authorship;
  private final List<String> stillRead;
  private final Map<String, SheetLabels> replaced = new LinkedHashMap<>();
  private final Map<String, String> renamed = new LinkedHashMap<>();
  private final Map<String, NavigableSet<Integer>> resultColumns = new HashMap<>();

  CellMoves(OwnWorkbook old, OwnWorkbook fresh, Authorship authorship) {
    this.authorship = authorship;
    this.old = old;
    this.fresh = fresh;
    // A result no longer has such a sheet as the Guide. It stays as it is while the user reads it.
    stillRead =
        WantedSheets.referredTo(
            old,
            old.sheets().entrySet().stream()
                .filter(sheet -> isProse(sheet.getValue().role()))
                .map(Map.Entry::getKey)
                .filter(name -> fresh.counterpart(name).isEmpty())
                .toList());
    old.sheets()
        .forEach(
            (name, sheet) -> {
              // A table that the new version lacks stays as it is, if it has rows.
              if ((!sheet.role().isInput() && !stillRead.contains(name))
                  || sheet.isFormerMonths()
                  || fresh.counterpart(name).isPresent()
                  || sheet.cells().rows().stream().allMatch(sheet::isHeading)) {
                replaced.put(name, sheet);
              }
            });
    for (String name : usersSheets()) {
      if (fresh.book().find(name).isPresent()) {
        renamed.put(name, freeName(name.substring(0, Math.min(name.length(), 20)) + " (yours)"));
      }
    }
  }

  OwnWorkbook old() {
    return old;
  }

  OwnWorkbook fresh() {
    return fresh;
  }

  Authorship authorship() {
    return authorship;
  }

  /** The old sheets that are made afresh or dropped. */
  Map<String, SheetLabels> replaced() {
    return replaced;
  }

  List<String> usersSheets() {
    return old.book().sheets().stream().filter(name -> !replaced.containsKey(name)).toList();
  }

  /** The sheets of cdmcalc's that stay as they were, because the user's work reads them. */
  List<String> stillRead() {
    return stillRead;
  }

  /**
   * What takes the place of a test on release 0.1.0's sheet Layout, if that sheet stays. The old
   * test would fail for the new sheets, so it reads the outcome of all the new ones.
   */
  Optional<Address> successorOfTest(Address cell) {
    SheetLabels from = old.sheets().get(cell.sheet());
    if (from == null || from.role() != SheetRole.LAYOUT || !authorship.wrote(from, cell)) {
      return Optional.empty();
    }
    return fresh.sheet(SheetRole.CHECKS).stream()
        .flatMap(
            checks ->
                checks.rows().stream()
                    .filter(row -> checks.role(row) == SheetRole.LAYOUT)
                    .map(row -> new Address(checks.cells().name(), row, cell.column())))
        .filter(at -> fresh.book().at(at).isFormula())
        .findFirst();
  }

  /** The user's sheets that must make way for one of cdmcalc's with the same name. */
  Map<String, String> renamed() {
    return renamed;
  }

  /** What an old sheet is called afterwards, unless it is dropped. */
  Optional<String> nameOf(String sheet) {
    return replaced.containsKey(sheet)
        ? fresh.counterpart(sheet).map(own -> own.cells().name())
        : Optional.of(renamed.getOrDefault(sheet, sheet));
  }

  /** Whether an old sheet goes. Its cells may still have places on other sheets. */
  boolean isDropped(String sheet) {
    return replaced.containsKey(sheet)
        && (nameOf(sheet).isEmpty() || fresh.host(sheet).isPresent());
  }

  String freeName(String wanted) {
    String name = wanted;
    for (int number = 2; old.book().find(name).isPresent(); number++) {
      name = wanted + " " + number;
    }
    return name;
  }

  /**
   * Whether a cell lies beside cdmcalc's columns or under its figures, where only the user writes.
   */
  boolean isInMargin(Address cell) {
    SheetLabels from = sheet(cell);
    return isBeside(from, cell) || (!from.role().isInput() && cell.row() > lastRow(from));
  }

  /** Whether an old cell is one that a project reads. */
  boolean holdsInput(Address cell) {
    SheetLabels from = sheet(cell);
    return from.role().isInput()
        && !from.isHeading(cell.row())
        && from.columnLabel(cell.row(), cell.column())
            .filter(label -> from.role() == SheetRole.TABLE || label.matches("value|source"))
            .isPresent();
  }

  /** Whether a cell of the new sheets is empty, and in sight. */
  boolean isFree(Address target) {
    return fresh.book().at(target).isEmpty()
        && fresh.book().sheet(target.sheet()).mergedAt(target).isEmpty();
  }

  /** A cell in the margin stays beside its row, or under its column. */
  Optional<Address> of(Address cell) {
    SheetLabels from = sheet(cell);
    if (!isInMargin(cell)) {
      // A parameter that is now a yearly value has left a blank, which would be read as 0.
      boolean computes = from.isList() && old.book().at(cell).isFormula();
      return fresh
          .same(from, cell.row(), cell.column())
          .filter(target -> !computes || !fresh.book().at(target).isEmpty());
    }
    return fresh
        .counterpart(cell.sheet())
        .flatMap(
            to ->
                row(from, to, cell.row())
                    .map(row -> new Address(to.cells().name(), row, column(from, to, cell, row))))
        .filter(target -> old.book().at(cell).isEmpty() || isFree(target));
  }

  /** Rows below the last keep their distance from it. */
  Optional<Integer> row(SheetLabels from, SheetLabels to, int row) {
    if (!from.rows().isEmpty() && row > lastRow(from)) {
      return Optional.of(Math.min(Area.LAST_ROW, row - lastRow(from) + to.rows().last()));
    }
    return from.rowLabel(row).flatMap(to::row);
  }

  /** The last row of an old sheet's table, or -1. */
  int lastRow(SheetLabels from) {
    return from.rows().isEmpty()
        ? -1
        : from.role().isInput() ? from.rows().last() : authorship.lastRow(from);
  }

  /** Whether an area takes in cells that were blank under a merged input, and now repeat it. */
  boolean repeatsMergedValue(Area area) {
    SheetLabels from = sheet(area.first());
    return from.role().isInput()
        && from.cells().merged().stream()
            .filter(merged -> !from.isHeading(merged.top()) && merged.bottom() <= lastRow(from))
            .flatMap(merged -> merged.cells().stream().skip(1))
            .filter(area::contains)
            .anyMatch(
                cell -> holdsInput(cell) && of(cell).filter(target -> !isFree(target)).isPresent());
  }

  private boolean isBeside(SheetLabels from, Address cell) {
    return from.columnLabel(cell.row(), cell.column()).isEmpty()
        || resultColumns(from).contains(cell.column())
        || (from.role(cell.row()) == from.role() && cell.column() >= authorship.width(from));
  }

  /** The columns of a table in which the user shows cdmcalc functions, under a heading. */
  private NavigableSet<Integer> resultColumns(SheetLabels from) {
    return resultColumns.computeIfAbsent(
        from.cells().name(),
        name -> {
          NavigableSet<Integer> found = new TreeSet<>();
          SheetLabels to = fresh.counterpart(name).orElse(null);
          if (from.role() != SheetRole.TABLE || to == null) {
            return found;
          }
          var functions = new FunctionCells();
          functions.add(old.methodology().id());
          old.methodology().provenance().tools().forEach(tool -> functions.add(tool.id()));
          Map<Area, String> formulas = new HashMap<>();
          from.cells()
              .forEach(
                  new Area(name, 0, 0, Area.LAST_ROW, Area.LAST_COLUMN),
                  (at, content) -> {
                    if (content.isFormula()) {
                      formulas.put(Area.of(at), content.formula());
                    }
                  });
          for (Area cell : functions.among(formulas)) {
            from.columnLabel(cell.top(), cell.left())
                .filter(label -> to.column(to.header(), label).isEmpty())
                .ifPresent(label -> found.add(cell.left()));
          }
          return found;
        });
  }

  private int column(SheetLabels from, SheetLabels to, Address cell, int row) {
    if (isProse(from.role(cell.row()))) {
      // Notes has grown wider since release 0.1.0.
      boolean besideNote = from.isNote(cell.row()) && cell.column() >= authorship.width(from);
      return Math.min(
          Area.LAST_COLUMN,
          cell.column() + (besideNote ? NotesSheet.COLUMNS - authorship.width(from) : 0));
    }
    int before = Math.min(cell.column(), authorship.width(from));
    int ours =
        from.columns(cell.row()).headSet(before).size()
            - resultColumns(from).headSet(before).size();
    return from.columnLabel(cell.row(), cell.column())
        .filter(label -> !isBeside(from, cell))
        .flatMap(label -> to.column(row, label))
        .orElse(Math.min(Area.LAST_COLUMN, cell.column() - ours + to.columns(row).size()));
  }

  /**
   * Whether an input's cell now holds another value. Inputs keep their units, so this is rare: a
   * number that was text has become a number, or one in a unit of its own has become text.
   */
  boolean isRestated(Address cell, Address target) {
    SheetLabels from = sheet(cell);
    if (!from.role().isInput() || from.isHeading(cell.row()) || isInMargin(cell)) {
      return false;
    }
    Content before = old.book().calculated(cell);
    Content after = fresh.book().at(target);
    if (after.value().kind() == Cell.Kind.DATE) {
      return !before.isNumber() || (from.isMonthly() && !before.agrees(after));
    }
    return (after.isNumber() || WITH_A_UNIT.matcher(after.value().text()).matches())
        && !before.agrees(after);
  }

  /** Whether a blank input in these rows of an area now has a value, such as one for all years. */
  boolean fillsBlank(Area area, List<Integer> rows) {
    SheetLabels from = sheet(area.first());
    return from.role().isInput()
        && rows.stream()
            .flatMap(row -> from.columns(row).stream().map(column -> area.first().at(row, column)))
            .filter(cell -> area.contains(cell) && old.book().at(cell).isEmpty())
            .filter(cell -> from.cells().mergedAt(cell).isEmpty())
            .anyMatch(cell -> of(cell).filter(target -> isRestated(cell, target)).isPresent());
  }

  SheetLabels sheet(Address cell) {
    return Objects.requireNonNull(replaced.get(cell.sheet()));
  }

  private static boolean isProse(SheetRole role) {
    return role == SheetRole.PROSE || role == SheetRole.LAYOUT || role == SheetRole.DEFAULTS;
  }
}
