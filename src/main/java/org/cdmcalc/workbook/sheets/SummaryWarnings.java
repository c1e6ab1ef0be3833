package org.cdmcalc.workbook.sheets;

import java.util.List;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.needs.NextSteps;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;

/** Writes the Summary's counts of checks and warnings, and its list of them. */
record SummaryWarnings(
    SheetWriter sheet,
    ChecksSheet checks,
    WarningListSheet warnings,
    NextSteps steps,
    int lastColumn) {
  private static final int LISTED_LINES = 6;
  private static final String UNFINISHED = "not finished";
  private static final String SEE_YEARS = "see the years";
  private static final String SEE_WARNINGS = "see the warnings";

  void write() {
    sheet.section("Checks and notes", lastColumn + 1);
    count("checks failed", Outcome.FAIL);
    sheet.paragraph(
        " A year with a failed check is not creditable. See the sheets Checks and Notes.",
        CellRole.PARAGRAPH,
        lastColumn);
    count("checks open", Outcome.UNKNOWN);
    sheet.paragraph(
        " An open check lacks an input or a declaration.", CellRole.PARAGRAPH, lastColumn);
    steps.writeDeclarations(sheet, lastColumn);
    sheet
        .row()
        .text("warnings", CellRole.SYMBOL)
        .formula(
            WarningListSheet.stateCountFormula(WarningListSheet.OPEN),
            openWarnings(),
            CellRole.FORMULA,
            "0")
        .paragraph(
            " Correct the input, or answer on the sheet explanations. The sheet Notes has the"
                + " details"
                + (warnings.isAnswerable() ? "." : ", and says how to add that sheet."),
            CellRole.PARAGRAPH,
            lastColumn);
    list();
  }

  /** Writes a year's standing into the next cell. Only a failed check is final before the end. */
  void standingOfYear(int row) {
    String cell = CalculationLayout.STANDING.cell(row, "");
    String standing = warnings.standing(row);
    sheet.formula(
        ("IF(AND(" + steps.isUnfinishedFormula() + "," + cell + "<>")
            + (FormulaPart.quote(CalculationLayout.NOT_CREDITABLE)
                + "),"
                + FormulaPart.quote(UNFINISHED)
                + ","
                + cell
                + ")"),
        steps.isUnfinished() && !standing.equals(CalculationLayout.NOT_CREDITABLE)
            ? UNFINISHED
            : standing,
        CellRole.FORMULA,
        Formats.GENERAL);
  }

  /** Writes the standing of a total into the next cell. */
  void standingOfTotal() {
    sheet.formula(
        ("IF("
                + checks.countFormula(Variable.Role.CHECK, Outcome.FAIL)
                + ">0,"
                + FormulaPart.quote(SEE_YEARS))
            + (",IF("
                + WarningListSheet.stateCountFormula(WarningListSheet.OPEN)
                + ">0,"
                + FormulaPart.quote(SEE_WARNINGS)
                + ",\"\"))"),
        checks.result().anyCheckFailed() ? SEE_YEARS : openWarnings() > 0 ? SEE_WARNINGS : "",
        CellRole.TOTAL,
        Formats.GENERAL);
  }

  /** Call it after the last row. */
  void colour() {
    ChecksSheet.colourStandings(sheet, 2, 1);
    sheet.colourWhere(
        3, 0, cell -> startsWith(cell, NextSteps.NOT_FINISHED), ChecksSheet.AMBER, true);
    sheet.colourWhere(
        3, 0, cell -> startsWith(cell, WarningListSheet.FAILED), ChecksSheet.RED, true);
    sheet.colourWhere(
        3, 0, cell -> startsWith(cell, WarningListSheet.OPEN), ChecksSheet.AMBER, true);
    sheet.highlightWhere(
        3,
        1,
        cell -> cell + "=" + FormulaPart.quote(SEE_YEARS),
        ChecksSheet.RED,
        ChecksSheet.PALE_RED);
    sheet.highlightWhere(
        3,
        1,
        cell -> cell + "=" + FormulaPart.quote(SEE_WARNINGS),
        ChecksSheet.AMBER,
        ChecksSheet.PALE_AMBER);
  }

  private double openWarnings() {
    return warnings.listed().stream()
        .filter(row -> row.state().equals(WarningListSheet.OPEN))
        .count();
  }

  private void list() {
    List<WarningRows.Row> listed = warnings.listed();
    for (int line = 1; line <= LISTED_LINES; line++) {
      WarningRows.Row row = line <= listed.size() ? listed.get(line - 1) : null;
      String text = row == null ? "" : row.line();
      sheet
          .row()
          .formula(
              WarningListSheet.labelFormula(line),
              row == null ? "" : Words.tidy(row.state() + " " + row.where()),
              CellRole.PARAGRAPH,
              Formats.GENERAL)
          .formula(WarningListSheet.lineFormula(line), text, CellRole.PARAGRAPH, Formats.GENERAL)
          // A row does not grow with a formula's text, so it has room for whichever line may come.
          .spanTo(
              lastColumn,
              (text.length() > warnings.longestLine().length() ? text : warnings.longestLine()),
              CellRole.PARAGRAPH);
    }
    String count = WarningListSheet.listedFormula();
    String rest = " more. See the sheets Checks and Notes.";
    sheet
        .row()
        .formula(
            "IF("
                + count
                + ">"
                + LISTED_LINES
                + ",\"And \"&("
                + count
                + "-"
                + LISTED_LINES
                + ")&"
                + FormulaPart.quote(rest)
                + ",\"\")",
            listed.size() > LISTED_LINES ? "And " + (listed.size() - LISTED_LINES) + rest : "",
            CellRole.REMARK,
            Formats.GENERAL);
  }

  /** Only a label in the first column, and the line at the top, start so. */
  private static String startsWith(String cell, String state) {
    return "AND(COLUMN("
        + cell
        + ")=1,EXACT(LEFT("
        + cell
        + ","
        + state.length()
        + "),"
        + FormulaPart.quote(state)
        + "))";
  }

  private void count(String label, Outcome outcome) {
    sheet
        .row()
        .text(label, CellRole.SYMBOL)
        .formula(
            checks.countFormula(Variable.Role.CHECK, outcome),
            checks.count(Variable.Role.CHECK, outcome),
            CellRole.FORMULA,
            "0");
  }
}
