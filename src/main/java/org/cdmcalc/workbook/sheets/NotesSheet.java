package org.cdmcalc.workbook.sheets;

import java.util.List;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * Writes what an auditor should know: warnings, given values, defaults, conversions and readings.
 */
final class NotesSheet {
  /** With a long explanation, it would not fit in a cell. */
  private static final int LONGEST_WARNING = 4000;

  private NotesSheet() {}

  static void write(WorkbookWriter book, Result result, List<String> conversions) {
    SheetWriter sheet =
        book.sheet(SheetNames.NOTES, SheetWriter.RESULT_TAB).widths(List.of(30, 135));
    sheet.title(
        "Notes",
        "These describe the inputs as they were when the workbook was made. They do not follow"
            + " edits.");
    sheet.section("This project", 2);
    result
        .checkTexts(Outcome.FAIL)
        .forEach(
            check -> sheet.row().text("Failed check", CellRole.SYMBOL).text(check, CellRole.TEXT));
    result
        .warnings()
        .lines()
        .forEach(
            warning ->
                sheet
                    .row()
                    .text(warning.isOpen() ? "Warning" : "Warning, explained", CellRole.SYMBOL)
                    .text(Words.shortened(warning.toString(), LONGEST_WARNING), CellRole.TEXT));
    result.notes().stream()
        .filter(note -> note.kind() != Note.Kind.WARNING)
        .forEach(
            note ->
                sheet
                    .row()
                    .text(note.kind().label(), CellRole.SYMBOL)
                    .text(note.text(), CellRole.TEXT));
    List<Variable> variables = result.methodology().variables();
    conversions.forEach(
        note -> sheet.row().text("Converted", CellRole.SYMBOL).text(note, CellRole.TEXT));
    sheet.section("The texts", 2);
    result
        .methodology()
        .provenance()
        .notes()
        .forEach(note -> sheet.row().text("Version", CellRole.SYMBOL).text(note, CellRole.TEXT));
    sheet.section("How the texts are read where they are misprinted, ambiguous or silent", 2);
    variables.stream()
        .filter(result::isTouched)
        .flatMap(
            variable ->
                variable.notes().stream()
                    .map(
                        note ->
                            List.of(
                                variable.symbol(),
                                (variable.citation().isEmpty() ? "" : variable.citation() + ": ")
                                    + note)))
        .distinct()
        .forEach(
            reading ->
                sheet
                    .row()
                    .text(reading.get(0), CellRole.SYMBOL)
                    .text(reading.get(1), CellRole.TEXT));
  }
}
