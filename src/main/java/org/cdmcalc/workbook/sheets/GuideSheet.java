package org.cdmcalc.workbook.sheets;

import java.util.List;
import java.util.function.BiConsumer;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.xlsx.write.CellRole;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * Writes how to fill the workbook in, and every input as the texts' "Data / Parameter" tables
 * describe it.
 */
public final class GuideSheet {
  private static final int LAST_COLUMN = 5;
  private static final List<String> STEPS =
      List.of(
          "Fill in the yellow cells of the sheet parameters and of the tables that your project"
              + " needs. Add rows freely, and leave the other tables empty.",
          "A number is in the unit under its symbol. To use another, change that unit, or write it"
              + " after the number, as in 3.6 TWh. The unit u is the row's fuel_unit.",
          "For monthly data, fill in the sheets whose names begin with monthly, and leave those"
              + " values blank for the year. Each year and fuel still needs its yearly row.",
          "A blank is never zero. An input is needed only if your choices lead to it, and cdmcalc"
              + " names each one that is missing.",
          "To overrule a computed figure, add its symbol as a parameter or a column. The result"
              + " marks it as given.",
          "Save the workbook, drop it on cdmcalc's page, and download the result. Or run: cdmcalc"
              + " run project.xlsx -o result.xlsx",
          "If the result has a warning, correct the input, or say on the sheet explanations why it"
              + " is right.",
          "Sheets, comments and formulas of your own are kept in the result. After you add rows to"
              + " it, use Regenerate on the page, or run: cdmcalc regenerate result.xlsx -o"
              + " new.xlsx");

  private GuideSheet() {}

  static void write(WorkbookWriter book, InputLayout layout) {
    Methodology methodology = layout.project().methodology();
    SheetWriter sheet =
        book.sheet(SheetNames.GUIDE, SheetWriter.REFERENCE_TAB)
            .widths(List.of(31, 26, 52, 46, 36, 22));
    sheet.title(
        methodology.label() + ": " + methodology.title(),
        "This workbook's layout is cdmcalc's own. It is not a form issued by the UNFCCC.");
    if (!layout.project().title().isEmpty()) {
      sheet.row().paragraph(layout.project().title(), CellRole.PARAGRAPH, LAST_COLUMN);
    }
    sheet.section("How to fill it in", LAST_COLUMN + 1);
    STEPS.forEach(step -> sheet.row().paragraph(step, CellRole.PARAGRAPH, LAST_COLUMN));
    sheet.section("Made with", LAST_COLUMN + 1);
    provenance(sheet, methodology, LAST_COLUMN);
    methodology
        .provenance()
        .notes()
        .forEach(
            note ->
                sheet
                    .row()
                    .text("note", CellRole.SYMBOL)
                    .paragraph(note, CellRole.PARAGRAPH, LAST_COLUMN));
    sheet.row();
    sheet
        .row()
        .texts(
            CellRole.HEADER,
            "data / parameter",
            "unit and limits",
            "description",
            "if blank",
            "monitoring",
            "in the text");
    for (Table table : methodology.usedTables()) {
      List<Variable> inputs = methodology.inputs(table);
      if (!inputs.isEmpty()) {
        sheet.section(table.name() + ": " + table.description(), LAST_COLUMN + 1);
      }
      inputs.forEach(
          input ->
              sheet
                  .row()
                  .text(input.symbol(), CellRole.SYMBOL)
                  .texts(CellRole.TEXT, input.accepted(), input.description())
                  .texts(CellRole.QUIET, ifBlank(input), input.monitored(), input.citation()));
    }
  }

  public static void provenance(SheetWriter sheet, Methodology methodology, int lastColumn) {
    Methodology.Provenance provenance = methodology.provenance();
    BiConsumer<String, String> line =
        (label, text) ->
            sheet
                .row()
                .text(label, CellRole.SYMBOL)
                .paragraph(text, CellRole.PARAGRAPH, lastColumn);
    line.accept(provenance.header().kind(), methodology.label());
    provenance.tools().forEach(tool -> line.accept("tool", tool.label() + ": " + tool.title()));
    if (!provenance.ownFiles().isEmpty()) {
      line.accept("the user's own files", String.join(", ", provenance.ownFiles()));
    }
    line.accept("catalogue SHA-256", provenance.hash());
    line.accept("workbook format", "cdmcalc " + SheetNames.FORMAT);
  }

  /** What takes the place of a blank. A long default is described by its source alone. */
  static String ifBlank(Variable variable) {
    if (variable.role() != Variable.Role.INPUT) {
      return "Worked out. A value here overrules the formula.";
    }
    return variable
        .formula()
        .map(
            term ->
                (isWorthShowing(term, variable)
                        ? "Default: " + TermText.of(term) + ". "
                        : "Default: ")
                    + Words.sentence(variable.source()))
        .orElse("");
  }

  /** A constant or another input, unless the source starts by saying the same. */
  private static boolean isWorthShowing(Term term, Variable variable) {
    return term.parts().isEmpty()
        && term.variables().allMatch(Variable::isAskedFor)
        && !Words.fold(variable.source()).startsWith(Words.fold(TermText.of(term)) + ",");
  }
}
