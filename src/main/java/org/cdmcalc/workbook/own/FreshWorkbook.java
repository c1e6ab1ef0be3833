package org.cdmcalc.workbook.own;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.workbook.layout.OptionalSheets;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.sheets.Workbooks;
import org.cdmcalc.xlsx.cells.BackgroundReading;
import org.cdmcalc.xlsx.cells.CellStream;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/**
 * The workbook that cdmcalc makes now. Its cells are noted as they are written, and never read
 * back.
 */
public final class FreshWorkbook implements Closeable {
  private static final String SOME_FORMULA = "?";

  private final WorkbookWriter writer;
  private final OwnWorkbook cells;

  private FreshWorkbook(WorkbookWriter writer, OwnWorkbook cells) {
    this.writer = writer;
    this.cells = cells;
  }

  /**
   * With its formulas, unless there are no rows for them.
   *
   * @param old the file that it will be compared with. The cells of a calculation are many, and are
   *     noted only if that file has the sheet too
   */
  public static FreshWorkbook toWrite(UnfinishedRun.Run run, BackgroundReading old) {
    return of(run, old.sheets(), WantedSheets.in(old, run.result().project()), true);
  }

  /**
   * The same, but it cannot be saved, its calculations keep the text of their formulas, and it has
   * each empty sheet, each blank row for a yearly value and each spare cell that the file has.
   */
  public static FreshWorkbook toCompare(UnfinishedRun.Run run, Spreadsheet file, RawProject old) {
    return toCompare(
        run, file, old.parameters().headings().stream().map(RawTable.Heading::name).toList());
  }

  /** Only the cells of that workbook. */
  public static OwnWorkbook cellsToCompare(UnfinishedRun.Run run, OwnWorkbook file)
      throws IOException {
    List<String> parameters =
        file.sheet(SheetRole.PARAMETERS).stream()
            .flatMap(
                sheet ->
                    sheet.rows().stream()
                        .map(row -> sheet.cells().text(row, sheet.column(row, "symbol").orElse(0))))
            .toList();
    try (var fresh = toCompare(run, file.book(), parameters)) {
      return fresh.cells();
    }
  }

  private static FreshWorkbook toCompare(
      UnfinishedRun.Run run, Spreadsheet file, List<String> parameters) {
    var spare = new StoredSpareCells(file, run.result().methodology());
    return of(
        run,
        file.sheets(),
        new OptionalSheets(false, file.sheets(), Optional.of(parameters), Optional.of(spare)),
        false);
  }

  private static FreshWorkbook of(
      UnfinishedRun.Run run, List<String> oldSheets, OptionalSheets optional, boolean written) {
    Result result = run.result();
    Methodology methodology = result.methodology();
    Map<String, SheetCells> sheets = new LinkedHashMap<>();
    WorkbookWriter writer =
        Workbooks.open(
            methodology,
            name -> {
              var sheet = new SheetCells(name);
              sheets.put(name, sheet);
              if (SheetRole.of(name, methodology).orElse(null) != SheetRole.CALCULATION) {
                return Optional.of(sheet);
              }
              return Optional.of(written ? withoutFormulaTexts(sheet) : sheet)
                  .filter(unused -> oldSheets.stream().anyMatch(name::equalsIgnoreCase));
            });
    if (!written) {
      writer.discardRows();
    }
    boolean lacking = !run.faults().isEmpty();
    try {
      if (lacking
          && methodology.results().stream()
              .anyMatch(figure -> result.project().rows(figure.table()).size() == 0)) {
        Workbooks.addInputs(result.project(), writer);
      } else {
        Workbooks.addResult(result, optional, writer);
      }
      return new FreshWorkbook(
          writer,
          new OwnWorkbook(Spreadsheet.of(sheets, writer.names()), methodology, name -> true));
    } catch (RuntimeException | Error e) {
      IOUtils.closeQuietly(writer);
      throw e;
    }
  }

  /** The cells of a blank template, by sheet. */
  static Map<String, SheetCells> template(Methodology methodology) {
    Map<String, SheetCells> sheets = new LinkedHashMap<>();
    try (WorkbookWriter writer =
        Workbooks.open(
            methodology, name -> Optional.of(sheets.computeIfAbsent(name, SheetCells::new)))) {
      writer.discardRows();
      Workbooks.addInputs(Project.blank(methodology), writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return sheets;
  }

  private static CellStream.Listener withoutFormulaTexts(SheetCells sheet) {
    return (row, column, content) ->
        sheet.cell(
            row,
            column,
            content.isFormula()
                ? new Content(content.value(), SOME_FORMULA, content.shownAs())
                : content);
  }

  public WorkbookWriter writer() {
    return writer;
  }

  public OwnWorkbook cells() {
    return cells;
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
