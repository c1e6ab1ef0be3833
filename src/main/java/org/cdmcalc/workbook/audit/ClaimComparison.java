package org.cdmcalc.workbook.audit;

import java.time.LocalDate;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.mapped.MappedProject;
import org.cdmcalc.xlsx.cells.Content;

/** Compares one figure of a mapped workbook with cdmcalc's. */
record ClaimComparison(RateTolerance rates) {
  boolean agrees(MappedProject.Claim claim, Evaluation from) {
    Content ours = ours(claim, from);
    Content theirs = claim.content();
    if (theirs.value().kind() == Cell.Kind.TEXT
        ? Words.fold(ours.value().shown()).equals(Words.fold(theirs.value().text()))
        : ours.agrees(theirs)) {
      return true;
    }
    double number = number(claim);
    return ours.isNumber()
        && (ours.agrees(new Content(Cell.of(number), "", Cell.Kind.NUMBER))
            || rates.allows(claim.variable(), (ours.value().number() - number) * claim.scale()));
  }

  /** The workbook's figure, even if it is typed as text, or NaN. */
  static double number(MappedProject.Claim claim) {
    Cell cell = claim.content().value();
    if (cell.kind() != Cell.Kind.TEXT) {
      return claim.content().isNumber() ? cell.number() : Double.NaN;
    }
    try {
      NumberText number = NumberText.parse(cell.text(), DecimalMark.UNKNOWN);
      return number.unit().isEmpty() || Unit.parse(number.unit()).sameAs(Unit.parse(claim.unit()))
          ? number.value()
          : Double.NaN;
    } catch (BadValueException noNumber) {
      return Double.NaN;
    }
  }

  /** In the unit of the workbook's cell. */
  static Content ours(MappedProject.Claim claim, Evaluation from) {
    Object value = from.value(claim.variable(), claim.row());
    Cell cell = value == null ? Cell.BLANK : Cell.of(value.toString());
    if (value instanceof Double number) {
      cell = Cell.of(number / claim.scale());
    } else if (value instanceof LocalDate date) {
      cell = new Cell(Cell.Kind.DATE, Dates.serial(date), "");
    } else if (value instanceof Boolean truth) {
      cell = Cell.of(truth);
    }
    return new Content(cell, "", cell.kind());
  }
}
