package org.cdmcalc.workbook.sheets;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.months.MonthlyTable;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.project.warnings.Explanations;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * Writes what an auditor should know: warnings, given values, defaults, conversions, readings and
 * the equations. It also says how to add to the workbook.
 */
public record NotesSheet(SheetWriter sheet, CalculationLayout layout, Result result) {
  public static final int COLUMNS = 9;

  /** With a long explanation, it would not fit in a cell. */
  private static final int LONGEST_WARNING = 4000;

  /** Returns the sheet, so that default tables can follow. */
  static SheetWriter write(WorkbookWriter book, CalculationLayout layout, Result result) {
    SheetWriter sheet =
        book.sheet(SheetNames.NOTES, SheetWriter.RESULT_TAB)
            .widths(
                Stream.of(List.of(34), Collections.nCopies(COLUMNS - 2, 17), List.of(22))
                    .flatMap(List::stream)
                    .toList());
    sheet.title(
        "Notes",
        "These describe the inputs as they were when the workbook was made. They do not follow"
            + " edits.");
    var notes = new NotesSheet(sheet, layout, result);
    notes.project();
    notes.directions();
    notes.texts();
    notes.equations();

    return sheet;
  }

  private void project() {
    sheet.section("This project", COLUMNS);
    result.checkTexts(Outcome.FAIL).forEach(check -> line("Failed check", check));
    result
        .warnings()
        .lines()
        .forEach(
            warning ->
                line(
                    warning.isOpen() ? "Warning" : "Warning, explained",
                    Words.shortened(warning.toString(), LONGEST_WARNING)));
    result.notes().stream()
        .filter(note -> note.kind() != Note.Kind.WARNING)
        .forEach(note -> line(note.kind().label(), note.text()));
    ConversionText.notes(layout).forEach(note -> line("Converted", note));
  }

  private void directions() {
    sheet.section("Working with this workbook", COLUMNS);
    line(
        "To change a value",
        "Type on the yellow sheets, and the figures follow. A number is in the unit that is shown."
            + " To use another, write it after the number, as in 3.6 TWh, and regenerate. The unit"
            + " u is the row's fuel_unit. A blank is never zero.");
    line(
        "To add rows",
        "Add them, save the workbook, and regenerate it: choose Regenerate on cdmcalc's page, or"
            + " run cdmcalc regenerate this.xlsx -o new.xlsx. Your own"
            + " sheets, comments and formulas are kept. To overrule a computed figure, add its"
            + " symbol as a parameter or a column in the same way.");
    Stream<String> tables =
        result.methodology().usedTables().stream()
            .filter(table -> table.kind() == Table.Kind.LISTED && !table.isYears())
            .filter(table -> !table.isParameters())
            .map(Table::sheetName);
    Stream<String> months = result.project().months().tables().stream().map(MonthlyTable::name);
    line(
        "To add a table",
        "Add an empty sheet that has the table's name, and regenerate. cdmcalc lays the sheet out."
            + " Fill it in, and regenerate again. The tables are: "
            + Stream.of(Stream.of(Explanations.TABLE), months, tables)
                .flatMap(names -> names)
                .collect(Collectors.joining(", "))
            + ".");
    line(
        "To see collapsed rows",
        "Choose Review, Unprotect Sheet, and press + in the margin."
            + " Steps and checks that the inputs did not use when the workbook was made are"
            + " collapsed, as are the guards' steps and the default tables. They are still live, so"
            + " an edit can bring one into use while it is out of view. Regenerate before you hand"
            + " the workbook on: then every step of the results is in view.");
  }

  private void texts() {
    List<String> versions = result.methodology().provenance().notes();
    if (!versions.isEmpty()) {
      sheet.section("The texts", COLUMNS);
      versions.forEach(note -> line("Version", note));
    }
    Map<String, Variable> readings = new LinkedHashMap<>();
    Map<String, Variable> limits = new LinkedHashMap<>();
    for (Variable variable : variables().toList()) {
      String citation = variable.citation().isEmpty() ? "" : variable.citation() + ": ";
      variable.notes().forEach(note -> readings.putIfAbsent(citation + note, variable));
      if (variable.role() != Variable.Role.INPUT
          && !variable.source().isEmpty()
          && !variable.source().equals(variable.citation())) {
        (variable.isGuard() ? limits : readings)
            .putIfAbsent(citation + variable.source(), variable);
      }
    }
    if (!readings.isEmpty()) {
      sheet.section(
          "How the texts are read where they are misprinted, ambiguous or silent", COLUMNS);
    }
    readings.forEach(
        (text, variable) -> line(variable.symbol(), text).collapseRowIf(!layout.isInUse(variable)));
    if (!limits.isEmpty()) {
      sheet.section("Where the limits of the guards on Checks come from (collapsed)", COLUMNS);
    }
    limits.forEach((text, guard) -> line(guard.symbol(), text).collapseRow());
  }

  private void equations() {
    sheet.section(
        "Equations in the catalogue's words. Those of checks, and those that a calc sheet spells"
            + " out, are collapsed",
        COLUMNS);
    sheet
        .row()
        .collapseRowIf(variables().noneMatch(this::isSpeltOutOnlyHere))
        .texts(CellRole.HEADER, "symbol", "table")
        .paragraph("description", CellRole.HEADER, 3)
        .paragraph("formula", CellRole.HEADER, COLUMNS - 2)
        .text("in the text", CellRole.HEADER);
    variables()
        .filter(NotesSheet::hasEquation)
        .sorted(Comparator.comparing(variable -> !isSpeltOutOnlyHere(variable)))
        .forEach(
            variable ->
                sheet
                    .row()
                    .text(variable.symbol(), CellRole.SYMBOL)
                    .text(variable.table().name(), CellRole.QUIET)
                    .paragraph(variable.description(), CellRole.TEXT, 3)
                    .paragraph(TermText.of(variable), CellRole.TEXT, COLUMNS - 2)
                    .text(variable.citation(), CellRole.QUIET)
                    .collapseRowIf(!isSpeltOutOnlyHere(variable)));
  }

  private static boolean hasEquation(Variable variable) {
    return variable.formula().isPresent() && variable.role() != Variable.Role.INPUT;
  }

  /** The parameters and the years have their formulas in words beside their figures. */
  private boolean isSpeltOutOnlyHere(Variable variable) {
    return hasEquation(variable)
        && layout.isInUse(variable)
        && !variable.role().isCondition()
        && !variable.table().isParameters()
        && !variable.table().isYears();
  }

  /** Those that the workbook has. The ones in use come first. */
  private Stream<Variable> variables() {
    return result.methodology().variables().stream()
        .filter(variable -> layout.needed().computes(variable) || result.isTouched(variable))
        .sorted(Comparator.comparing(variable -> !layout.isInUse(variable)));
  }

  private SheetWriter line(String label, String text) {
    return sheet.row().text(label, CellRole.SYMBOL).paragraph(text, CellRole.TEXT, COLUMNS - 1);
  }
}
