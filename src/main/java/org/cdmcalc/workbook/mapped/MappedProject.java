package org.cdmcalc.workbook.mapped;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.map.CellUnits;
import org.cdmcalc.project.map.MapFile;
import org.cdmcalc.project.map.Placement;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** The project that a map finds in a workbook, and the results that the workbook claims for it. */
public final class MappedProject {
  /**
   * A result as the workbook has it.
   *
   * @param cells where it is, for a message
   * @param scale what its number is multiplied by to be in the declared unit
   * @param unit as the map or the sheet states it, or else the declared one
   */
  public record Claim(
      Variable variable, int row, String cells, Content content, double scale, String unit) {}

  private final Spreadsheet book;
  private final RowReader reader;
  private final Project project;

  public MappedProject(Catalogue catalogue, MapFile map, Spreadsheet book) {
    Methodology methodology = Placement.methodology(catalogue, map, book);
    Placement placement = Placement.of(map, book, methodology);
    var units = new CellUnits(book, placement, false);
    this.book = book;
    reader = new RowReader(book, placement.rows(), units);
    if (!reader.faults(false).isEmpty()) {
      throw new BadInputException(reader.faults(false));
    }
    var notes = new ReadingNotes(book, placement, reader, units);
    project =
        Intake.bind(
            catalogue,
            new MappedTables(map, book).project(methodology.parameters(), reader.rows(), notes));
  }

  public static Project open(Catalogue catalogue, Path workbook, Path map) {
    return new MappedProject(catalogue, MapFile.read(map), Spreadsheet.open(workbook)).project;
  }

  public Project project() {
    return project;
  }

  /** The results that the inputs are enough for, in every row that claims them. */
  public Set<Variable> computable() {
    if (!project.faults().isEmpty()) {
      throw new BadInputException(project.faults());
    }
    var evaluation = new Evaluation(project);
    List<Claim> claims = claims();
    Set<Variable> found = claims.stream().map(Claim::variable).collect(Collectors.toSet());
    claims.stream()
        .filter(claim -> evaluation.value(claim.variable, claim.row) == null)
        .forEach(claim -> found.remove(claim.variable));
    return found;
  }

  /** The project must have no faults. */
  public List<Claim> claims() {
    var evaluation = new Evaluation(project);
    List<Claim> claims = new ArrayList<>();
    List<Fault> faults = new ArrayList<>(reader.faults(true));
    Map<Table, RowKeys> keys = new HashMap<>();
    for (MappedRow row : reader.rows()) {
      List<Integer> matching =
          keys.computeIfAbsent(row.table(), table -> new RowKeys(project.rows(table)))
              .matching(row.keys());
      for (MappedRow.Value value : row.values()) {
        if (!value.slot().isResult()) {
          continue;
        }
        try {
          if (matching.size() != 1) {
            throw new BadValueException(
                "It is not clear which row " + value.cells() + " belongs to.");
          }
          claims.add(claim(value, matching.get(0), evaluation));
        } catch (BadValueException e) {
          faults.add(new Fault(value.slot().line().place(), e.problem()));
        }
      }
    }
    Faults.throwIfAny(faults);
    return claims;
  }

  private Claim claim(MappedRow.Value value, int row, Evaluation evaluation)
      throws BadValueException {
    Slot slot = value.slot();
    Variable variable = Objects.requireNonNull(slot.variable());
    Content stored = book.at(Objects.requireNonNull(slot.position()).shownAt());
    double scale = Scale.of(variable, value.unit(), stored.shownAs(), evaluation, row);
    String unit = scale == 1 && value.unit().equals("%") ? "" : value.unit();
    return new Claim(
        variable,
        row,
        value.cells(),
        stored.withValue(value.cell()),
        scale,
        value.unit().isEmpty() ? variable.type().unit().toString() : unit);
  }
}
