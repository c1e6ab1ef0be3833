package org.cdmcalc.workbook.sheets;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.needs.NextSteps;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.Formats;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * Writes the first sheet: the figures by year, as a design document tabulates them, and what they
 * rest on.
 */
final class SummarySheet {
  private static final int LEAST_COLUMNS = 7;

  private static final String OUT_OF_DATE =
      "OUT OF DATE: rows, names, symbols or units were changed on an input sheet, and the formulas"
          + " do not follow that. Save this workbook, and regenerate it on cdmcalc's page.";
  private static final String INVALID =
      "INVALID INPUT: a requirement fails on the sheet Checks, so these figures do not hold.";

  /** The long messages have names, so that the formula which picks one stays short. */
  private static final String OUT_OF_DATE_NAME = SheetNames.NAME_PREFIX + "stale_text";

  private static final String INVALID_NAME = SheetNames.NAME_PREFIX + "invalid_text";

  private final CalculationLayout layout;
  private final Result result;
  private final ChecksSheet checks;
  private final WarningListSheet warnings;
  private final NextSteps steps;
  private final SheetWriter sheet;
  private final SummaryPeriod period;
  private final int lastColumn;

  SummarySheet(
      WorkbookWriter book,
      CalculationLayout layout,
      Result result,
      ChecksSheet checks,
      WarningListSheet warnings,
      NextSteps steps) {
    this.warnings = warnings;
    this.steps = steps;
    book.defineName(OUT_OF_DATE_NAME, FormulaPart.quote(OUT_OF_DATE));
    book.defineName(INVALID_NAME, FormulaPart.quote(INVALID));
    this.layout = layout;
    this.result = result;
    this.checks = checks;
    int columns =
        result.figuresByTable().entrySet().stream()
            .filter(entry -> !entry.getKey().isParameters())
            .mapToInt(
                entry ->
                    entry.getValue().size()
                        + entry.getKey().keyNames().size()
                        + (entry.getKey().isYears() ? 1 : 0))
            .reduce(LEAST_COLUMNS, Math::max);
    lastColumn = columns - 1;
    int standing = result.yearlyFigures().isEmpty() ? 0 : result.yearlyFigures().size() + 1;
    sheet = book.sheet(SheetNames.SUMMARY, SheetWriter.RESULT_TAB);
    period = new SummaryPeriod(sheet, checks);
    sheet.widths(
        IntStream.range(0, Math.max(columns, standing + 1 + period.columns()))
            .mapToObj(
                column ->
                    column == 0 || column == standing
                        ? 25
                        : column > standing && column <= standing + period.columns() ? 21 : 18)
            .toList());
  }

  void write() {
    Methodology methodology = result.methodology();
    String tools =
        methodology.provenance().tools().stream()
            .map(Header::label)
            .collect(Collectors.joining(", "));
    sheet.title(
        methodology.label() + ": " + methodology.title(),
        (tools.isEmpty() ? "" : "With " + tools + ". ")
            + "Every figure is a live formula over the yellow sheets.");
    String title = layout.project().title();
    sheet
        .row()
        .formula(InputLayout.TITLE_CELL + "&\"\"", title, CellRole.PARAGRAPH, Formats.GENERAL)
        .spanTo(lastColumn, title, CellRole.PARAGRAPH);
    alerts();
    steps.writeList(sheet, lastColumn);
    var listed = new SummaryWarnings(sheet, checks, warnings, steps, lastColumn);
    new SummaryFigures(sheet, layout, result, listed, period, lastColumn).write();

    sheet.section("Made with", lastColumn + 1);
    GuideSheet.provenance(sheet, methodology, lastColumn);
    // The lines for warnings come last, so that the empty ones leave no gap.
    sheet.row();
    listed.write();
    listed.colour();
    sheet.onePage();
  }

  private void alerts() {
    sheet
        .row()
        .formula(
            "IF(NOT("
                + LayoutSheet.VERDICT
                + "),"
                + OUT_OF_DATE_NAME
                + ",IF("
                + checks.countFormula(Variable.Role.REQUIREMENT, Outcome.FAIL)
                + ">0,"
                + INVALID_NAME
                + ",IF("
                + steps.isUnfinishedFormula()
                + ","
                + steps.headlineFormula()
                + ","
                + WarningListSheet.headlineCell()
                + ")))",
            headline(),
            CellRole.ALERT,
            Formats.GENERAL)
        .spanTo(
            lastColumn,
            warnings.headline().length() > OUT_OF_DATE.length() ? warnings.headline() : OUT_OF_DATE,
            CellRole.ALERT);
    for (Variable figure : result.givenResults()) {
      layout
          .inputs()
          .cells(figure)
          .ifPresent(
              cells -> {
                String warning =
                    "Warning: "
                        + figure.symbol()
                        + " is given on the sheet "
                        + figure.table()
                        + ", so it does not follow from the methodology's equations.";
                sheet
                    .row()
                    .formula(
                        "IF(COUNTA("
                            + all(cells, figure.table())
                            + ")>0,"
                            + FormulaPart.quote(warning)
                            + ",\"\")",
                        warning,
                        CellRole.ALERT,
                        Formats.GENERAL)
                    .spanTo(lastColumn, warning, CellRole.ALERT);
              });
    }
  }

  /** What the alert says now. Only a workbook that is not finished can be invalid or lacking. */
  private String headline() {
    if (checks.count(Variable.Role.REQUIREMENT, Outcome.FAIL) > 0) {
      return INVALID;
    }
    return steps.isUnfinished() ? steps.headline() : warnings.headline();
  }

  private String all(CellSeries cells, Table table) {
    return cells.range(0, layout.project().rows(table).size() - 1, "");
  }
}
