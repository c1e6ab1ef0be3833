package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.project.read.CellMarks.Force;
import org.cdmcalc.project.read.CellMarks.UnitNote;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/** Settles the unit of each number in one column, from all that the file states for it. */
final class CellUnit {
  private final Variable variable;
  private final RawTable.Heading heading;
  private final DecimalMark decimalMark;
  private final String columnUnit;
  private final Map<String, Optional<String>> formatUnits = new HashMap<>();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private String otherUnit = "";
  private String firstBare = "";

  CellUnit(Variable variable, RawTable.Heading heading, DecimalMark decimalMark) {
    this.variable = variable;
    this.heading = heading;
    this.decimalMark = decimalMark;
    // A unit with u leaves it to each row to say what u is.
    boolean open =
        StatedUnit.parsed(heading.unit()).filter(unit -> unit.fuelExponent() != 0).isPresent();
    columnUnit = open ? "" : heading.unit();
  }

  static boolean hasUnit(Variable variable) {
    return variable.type().hasUnits();
  }

  /** Whether a variable could be given in a unit. */
  static boolean fits(String written, Variable variable) {
    Unit declared = variable.type().unit();
    List<String> fuels =
        declared.fuelExponent() > 0 ? List.of("t", "m3", "GJ") : List.of("t", "m3");
    return StatedUnit.parsed(written)
        .map(
            unit ->
                fuels.stream()
                    .flatMap(fuel -> StatedUnit.parsed(fuel).stream())
                    .anyMatch(
                        fuel ->
                            unit.withFuelUnit(fuel).hasDimensionOf(declared.withFuelUnit(fuel))))
        .orElse(declared.isAmount());
  }

  /** The cell with its unit, if that is not its column's. A number's unit is its text. */
  Cell read(RawTable.Row row, int column) {
    Cell cell = row.cell(column);
    if (!hasUnit(variable) || !isBareNumber(cell)) {
      return cell;
    }
    String place = row.cellPlace().apply(column);
    var chosen = new UnitNote(columnUnit, heading.unitPlace(), Force.SURE);
    List<UnitNote> notes = new ArrayList<>(row.marks(column).units());
    inFormat(row.marks(column).format(), place).ifPresent(notes::add);
    for (UnitNote note : notes) {
      if (note.force() == Force.STRAY
          || note.force() == Force.MENTIONED
          || (note.force() == Force.IF_IT_FITS && !fits(note.unit(), variable))) {
        continue;
      }
      if (chosen.unit().isEmpty()) {
        chosen = note;
      } else if (!StatedUnit.same(chosen.unit(), note.unit())) {
        return Cell.unusable(
            ("This number is in " + said(chosen) + ", but in " + said(note) + ".")
                + " Correct the one that is wrong.");
      }
    }
    if (chosen.unit().isEmpty()) {
      firstBare = firstBare.isEmpty() ? place : firstBare;
      return withoutUnit(cell, notes);
    }
    if (!columnUnit.isEmpty()) {
      return cell;
    }
    otherUnit = isDeclared(chosen.unit()) ? otherUnit : chosen.unit();
    return cell.kind() == Cell.Kind.TEXT
        ? Cell.of(cell.text() + " " + chosen.unit())
        : new Cell(Cell.Kind.NUMBER, cell.number(), chosen.unit());
  }

  private Cell withoutUnit(Cell cell, List<UnitNote> notes) {
    for (UnitNote note : notes) {
      if (!fits(note.unit(), variable) || isDeclared(note.unit())) {
        continue;
      }
      if (note.force() == Force.STRAY) {
        return Cell.unusable(
            ("This number may be in " + said(note) + ", but no unit is read there.")
                + " Put its unit in a column headed unit.");
      }
      if (variable.type().unit().fuelExponent() == 0) {
        warn(
            "unit_not_stated",
            (note.place()
                    + " speaks of "
                    + Words.quote(note.unit())
                    + ", but this column states no")
                + (" unit, and is read as "
                    + variable.type().name()
                    + ". Write its unit under its name."));
      }
    }
    return cell;
  }

  /** Once all the rows have been read. */
  List<Warning> warnings() {
    if (!otherUnit.isEmpty()
        && !firstBare.isEmpty()
        && variable.type().unit().fuelExponent() == 0) {
      warn(
          "unit_not_stated",
          ("Other rows are in "
                  + Words.quote(otherUnit)
                  + ", but "
                  + firstBare
                  + " states no unit,")
              + (" and is read as " + variable.type().name() + "."));
    }
    return List.copyOf(warnings.values());
  }

  private boolean isBareNumber(Cell cell) {
    try {
      return cell.kind() == Cell.Kind.NUMBER
          || (cell.kind() == Cell.Kind.TEXT
              && NumberText.parse(cell.text(), decimalMark).unit().isEmpty());
    } catch (BadValueException refusedLater) {
      return false;
    }
  }

  private boolean isDeclared(String unit) {
    return StatedUnit.parsed(unit).filter(variable.type().unit()::sameAs).isPresent();
  }

  private Optional<UnitNote> inFormat(String format, String place) {
    if (format.isEmpty()) {
      return Optional.empty();
    }
    return formatUnits
        .computeIfAbsent(format, unused -> unitOrWarning(format, place))
        .map(unit -> new UnitNote(unit, "its number format " + Words.inert(format), Force.SURE));
  }

  private Optional<String> unitOrWarning(String format, String place) {
    StatedUnit.doubtAbout(format, place, variable, heading.unit())
        .ifPresent(doubt -> warn(doubt.id(), doubt.message()));
    return StatedUnit.inNumberFormat(format);
  }

  private void warn(String id, String message) {
    warnings.putIfAbsent(id, new Warning(id, message));
  }

  private static String said(UnitNote note) {
    return Words.quote(note.unit()) + " according to " + note.place();
  }
}
