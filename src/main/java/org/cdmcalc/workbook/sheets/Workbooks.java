package org.cdmcalc.workbook.sheets;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.workbook.formulas.FormulaPart;
import org.cdmcalc.workbook.formulas.ShownDefaults;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.OptionalSheets;
import org.cdmcalc.workbook.needs.NextSteps;
import org.cdmcalc.workbook.needs.TemplateColours;
import org.cdmcalc.xlsx.cells.CellStream;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** Writes templates and result workbooks. docs/workbook.md describes their sheets. */
public final class Workbooks {
  private Workbooks() {}

  /** Writes a project's inputs alone: a template, blank or filled in. */
  public static void writeInputs(Project project, OutputStream out) throws IOException {
    try (WorkbookWriter book = open(project.methodology(), sheet -> Optional.empty())) {
      addInputs(project, book);
      book.save(out);
    }
  }

  public static void addInputs(Project project, WorkbookWriter book) {
    var inputs = new InputLayout(project, OptionalSheets.ALL);
    GuideSheet.write(book, inputs);
    var sheets = new InputSheets(book, inputs, new ShownDefaults(inputs));
    sheets.parameters();
    inputs.tables().forEach(sheets::table);
    new MonthlyInputSheets(book, inputs).write();
    ExplanationsSheet.write(book, project.explanations());
    DefaultTablesSheet.write(book, inputs);
    TemplateColours.write(book, inputs);
  }

  /** Writes the inputs, and every step from them to the result as a live formula. */
  public static void writeResult(Result result, OutputStream out) throws IOException {
    try (WorkbookWriter book = open(result.methodology(), sheet -> Optional.empty())) {
      addResult(result, book);
      book.save(out);
    }
  }

  public static void addResult(Result result, WorkbookWriter book) {
    addResult(result, OptionalSheets.NONE, book);
  }

  /** The workbook has only what the project uses, and the sheets in {@code optional}. */
  public static void addResult(Result result, OptionalSheets optional, WorkbookWriter book) {
    String release = Workbooks.class.getPackage().getImplementationVersion();
    book.defineName(
        SheetNames.RELEASE_NAME,
        FormulaPart.quote(Objects.requireNonNullElse(release, "not packaged")));
    Project project = result.project();
    var inputs = new InputLayout(project, optional.andNeededBy(result));
    var evaluation = new Evaluation(project);
    var layout = new CalculationLayout(result, inputs, evaluation, optional.spareCells());
    var checks = new ChecksSheet(layout, evaluation, result);
    boolean answerable = ExplanationsSheet.isIn(result, optional);
    var warnings = new WarningListSheet(checks, answerable);

    var steps = new NextSteps(book, layout, evaluation);
    new SummarySheet(book, layout, result, checks, warnings, steps).write();
    checks.write(book, warnings, steps);
    SheetWriter notes = NotesSheet.write(book, layout, result);
    var sheets = new InputSheets(book, inputs, new ShownDefaults(layout, evaluation::value));
    sheets.parameters();
    inputs.tables().forEach(sheets::table);
    new MonthlyInputSheets(book, inputs).write();
    if (answerable) {
      ExplanationsSheet.write(book, project.explanations());
    }
    MonthCalculationSheet.write(book, layout);
    new CalculationSheets(book, layout, evaluation, result, warnings).write();
    if (optional.includes(SheetNames.DEFAULTS)) {
      DefaultTablesSheet.write(book, inputs);
    } else {
      DefaultTablesSheet.append(book, inputs, notes);
    }
    steps.colourInputs();
  }

  /** An empty workbook of cdmcalc's. Each sheet's listener is told of its cells. */
  public static WorkbookWriter open(
      Methodology methodology, Function<String, Optional<CellStream.Listener>> listeners) {
    return new WorkbookWriter(methodology.label(), listeners)
        .protecting(SheetNames::isProtected)
        .recording();
  }
}
