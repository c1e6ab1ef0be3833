package org.cdmcalc.project.read;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Guard;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.project.read.CellMarks.Force;
import org.cdmcalc.project.read.CellMarks.UnitNote;
import org.cdmcalc.project.read.UnitShorthand.Meaning;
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
  private final boolean mayHoldFractions;
  private final Map<String, Optional<String>> formatUnits = new HashMap<>();
  private final Map<String, UnitShorthand> shorthands = new HashMap<>();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private String otherUnit = "";
  private String firstBare = "";

  CellUnit(
      Variable variable, RawTable.Heading heading, DecimalMark decimalMark, Stream<Cell> cells) {
    this.variable = variable;
    this.heading = heading;
    this.decimalMark = decimalMark;
    // A unit with u leaves it to each row to say what u is.
    boolean open =
        Unit.ifKnown(heading.unit()).filter(unit -> unit.fuelExponent() != 0).isPresent();
    columnUnit = open ? "" : heading.unit();
    mayHoldFractions =
        variable.type().unit().equals(Unit.NONE)
            && cells.flatMap(cell -> bareNumber(cell).stream()).allMatch(number -> number <= 1);
  }

  static boolean hasUnit(Variable variable) {
    return variable.type().hasUnits();
  }

  /** Whether a unit that stands near a variable could be meant for it. */
  private boolean mayFit(String written) {
    return Unit.ifKnown(written).isPresent()
        ? shorthand(written).meaning() == Meaning.USABLE
        : variable.type().unit().isAmount();
  }

  private UnitShorthand shorthand(String written) {
    String read = heading.unit().isEmpty() ? variable.type().unit().toString() : heading.unit();
    return shorthands.computeIfAbsent(written, unused -> UnitShorthand.of(written, read, variable));
  }

  /** The cell with its unit, if that is not its column's. A number's unit is its text. */
  Cell read(RawTable.Row row, int column) {
    Cell cell = row.cell(column);
    if (!hasUnit(variable) || bareNumber(cell).isEmpty()) {
      return cell;
    }
    String place = row.cellPlace().apply(column);
    var chosen = new UnitNote(columnUnit, heading.unitPlace(), Force.SURE);
    List<UnitNote> notes = row.marks(column).units();
    Stream<UnitNote> beside = notes.stream().filter(note -> !staysFraction(note, cell, place));
    for (UnitNote note :
        Stream.concat(beside, inFormat(row.marks(column).format(), place).stream())
            .flatMap(stated -> binding(stated, place).stream())
            .toList()) {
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
      return withoutUnit(cell, notes, place);
    }
    if (!columnUnit.isEmpty()) {
      return cell;
    }
    otherUnit = isDeclared(chosen.unit()) ? otherUnit : chosen.unit();
    return cell.kind() == Cell.Kind.TEXT
        ? Cell.of(cell.text() + " " + chosen.unit())
        : new Cell(Cell.Kind.NUMBER, cell.number(), chosen.unit());
  }

  /** The unit spelt out, if it is one that the number must be in. */
  private Optional<UnitNote> binding(UnitNote note, String place) {
    if (note.force() != Force.OWN
        && note.force() != Force.SURE
        && (note.force() != Force.IF_IT_FITS || !mayFit(note.unit()))) {
      return Optional.empty();
    }
    UnitShorthand meant = shorthand(note.unit());
    if (meant.meaning() == Meaning.UNCLEAR) {
      unclear(note, place, "That is no unit which cdmcalc can use there");
    }
    return meant.meaning() == Meaning.USABLE || meant.meaning() == Meaning.REFUSED
        ? Optional.of(new UnitNote(meant.unit(), note.place(), note.force()))
        : Optional.empty();
  }

  /**
   * People write "%" beside 0.88 and mean 88%, which is how release 0.1.0 read it. Only a
   * parameter's own unit is taken at its word, and not where just the fraction is a usual value.
   */
  private boolean staysFraction(UnitNote note, Cell cell, String place) {
    double number = bareNumber(cell).orElseThrow();
    boolean own = note.force() == Force.OWN;
    boolean doubtful =
        mayHoldFractions
            && columnUnit.isEmpty()
            && (own || note.force() == Force.SURE || note.force() == Force.IF_IT_FITS)
            && StatedUnit.same(note.unit(), "%");
    boolean asPercent =
        own
            && !(doubtful
                && Guard.isUsual(variable, number)
                && !Guard.isUsual(variable, number / 100));
    if (doubtful && number != 0) {
      if (asPercent) {
        warn(
            "unit_in_doubt",
            place + " is in " + said(note) + ", so it is read as " + cell.shown() + "%.",
            "If it is a fraction, in which 1 is 100%, change its unit to fraction.");
      } else {
        unclear(note, place, "But " + cell.shown() + " may be a fraction");
      }
    }
    return doubtful && !asPercent;
  }

  private void unclear(UnitNote note, String place, String why) {
    warn(
        "unit_in_doubt",
        (place + " is in " + said(note) + ". " + why + ", so it is read as ")
            + (heading.unit().isEmpty() ? variable.type().name() : heading.unit())
            + ".",
        "If that is wrong, type the unit after the number.");
  }

  private Cell withoutUnit(Cell cell, List<UnitNote> notes, String place) {
    for (UnitNote note : notes) {
      if ((note.force() != Force.STRAY && note.force() != Force.MENTIONED)
          || !mayFit(note.unit())
          || isDeclared(shorthand(note.unit()).unit())) {
        continue;
      }
      // The fuel may well be counted in that unit, and 0.88 beside % may be a fraction.
      boolean mayAgree =
          variable.type().unit().fuelExponent() != 0
              || mayHoldFractions
              || shorthand(note.unit()).meaning() == Meaning.UNCLEAR;
      if (note.force() == Force.STRAY && mayAgree) {
        unclear(note, place, "But no unit is read there");
      } else if (note.force() == Force.STRAY) {
        return Cell.unusable(
            ("This number may be in " + said(note) + ", but no unit is read there.")
                + " Put its unit in a column headed unit.");
      } else if (variable.type().unit().fuelExponent() == 0) {
        warn(
            "unit_not_stated",
            (note.place()
                    + " speaks of "
                    + Words.quote(note.unit())
                    + ", but this column states no")
                + (" unit, and is read as " + variable.type().name() + "."),
            "Write its unit under its name.");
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
          new Warning(
              "unit_not_stated",
              ("Other rows are in "
                      + Words.quote(otherUnit)
                      + ", but "
                      + firstBare
                      + " states no unit,")
                  + (" and is read as " + variable.type().name() + ".")));
    }
    return List.copyOf(warnings.values());
  }

  private Optional<Double> bareNumber(Cell cell) {
    try {
      return switch (cell.kind()) {
        case NUMBER -> Optional.of(cell.number());
        case TEXT ->
            Optional.of(NumberText.parse(cell.text(), decimalMark))
                .filter(number -> number.unit().isEmpty())
                .map(NumberText::value);
        default -> Optional.empty();
      };
    } catch (BadValueException refusedLater) {
      return Optional.empty();
    }
  }

  private boolean isDeclared(String unit) {
    return Unit.ifKnown(unit).filter(variable.type().unit()::sameAs).isPresent();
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
    StatedUnit.doubtAbout(format, place, variable, heading.unit()).ifPresent(this::warn);
    return StatedUnit.inNumberFormat(format);
  }

  private void warn(String id, String finding, String advice) {
    warn(new Warning(id, finding, advice));
  }

  private void warn(Warning warning) {
    warnings.putIfAbsent(warning.id(), warning);
  }

  private static String said(UnitNote note) {
    return Words.quote(note.unit()) + " according to " + note.place();
  }
}
