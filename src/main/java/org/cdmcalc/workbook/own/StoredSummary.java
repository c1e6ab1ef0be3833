package org.cdmcalc.workbook.own;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.PeriodFigure;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.SheetNames;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.layout.SummaryLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.SheetCells;
import org.cdmcalc.xlsx.cells.SheetSize;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.cdmcalc.xlsx.parts.Archive;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.TemporaryCopy;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.jspecify.annotations.Nullable;

/**
 * Compares the figures that are stored on a result workbook's Summary with what its inputs give. It
 * reads no other sheet, so it cannot tell why they differ: an audit does that.
 */
public final class StoredSummary {
  private static final String ID = "summary_differs";

  /** Of a figure's largest value. It leaves room for another program's arithmetic. */
  private static final double TOLERANCE = 1e-7;

  private final SheetLabels summary;
  private final Result result;
  private final List<String> differences = new ArrayList<>();
  private final Set<Integer> years = new TreeSet<>();

  private StoredSummary(SheetLabels summary, Result result) {
    this.summary = summary;
    this.result = result;
  }

  /** Nothing for a workbook without cdmcalc's Summary, or whose formulas have no stored values. */
  public static List<Warning> warnings(Path file, Result result) {
    try (Archive archive = Archive.open(file, file.toString())) {
      Parts parts = Parts.streamed(archive);
      Map<String, String> sheets = WorkbookXml.of(parts).sheets();
      String part = sheets.get(SheetNames.SUMMARY);
      if (part == null
          || sheets.keySet().stream()
              .noneMatch(
                  name ->
                      SheetRole.of(name, result.methodology()).orElse(null)
                          == SheetRole.CALCULATION)) {
        return List.of();
      }
      SheetSize.check(parts, part, SheetNames.SUMMARY);
      SheetCells cells = Spreadsheet.of(parts).sheet(SheetNames.SUMMARY);
      return new StoredSummary(
              new SheetLabels(cells, SheetRole.SUMMARY, result.methodology()), result)
          .compare();
    } catch (IOException | BadInputException | IllegalArgumentException e) {
      // The inputs could be read, so the run stands.
      return List.of(
          new Warning(
              ID,
              "The workbook's Summary could not be read, so its figures were not compared with"
                  + " these.",
              "Run: cdmcalc audit"));
    }
  }

  /** For a workbook that came in a request. */
  public static List<Warning> warnings(byte[] workbook, Result result) {
    try (var copy = TemporaryCopy.of(workbook)) {
      return warnings(copy.file(), result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Warning> compare() {
    result.figures().forEach(this::compare);
    comparePeriod();
    if (differences.isEmpty()) {
      return List.of();
    }
    int more = differences.size() - 1;
    boolean sameCatalogue = OwnWorkbook.namesCatalogueOf(summary.cells(), result.methodology());
    return new Warning(
            ID,
            "The workbook's own Summary disagrees with its inputs. "
                + differences.get(0)
                + (more == 0
                    ? ""
                    : more == 1
                        ? " One more figure differs."
                        : " " + more + " more figures differ.")
                + " The workbook may not have been recalculated or regenerated since an edit, "
                + (sameCatalogue
                    ? "or a formula in it may have been changed."
                    : "a formula in it may have been changed, or its older catalogue files may"
                        + " compute otherwise.")
                + " The figures here come from the inputs alone.",
            "To find the cause, run: cdmcalc audit")
        .inYears(years);
  }

  private void compare(Variable figure) {
    Rows rows = result.project().rows(figure.table());
    double largest =
        IntStream.range(0, rows.size())
            .mapToDouble(
                row -> result.value(figure, row) instanceof Double number ? Math.abs(number) : 0)
            .max()
            .orElse(0);
    for (int row = 0; row < rows.size(); row++) {
      Integer year = rows.year(row);
      if (differs(figure, rows.label(row), result.value(figure, row), largest) && year != null) {
        years.add(year);
      }
    }
    if (figure.table().isYears()) {
      result.total(figure).ifPresent(total -> differs(figure, SummaryLabels.TOTAL, total, largest));
    }
  }

  /** The two figures that an analyst copies elsewhere: into the claim, and into the next period. */
  private void comparePeriod() {
    ProjectPeriod period = result.period();
    for (Variable claimable :
        result.methodology().variable(PeriodFigure.CLAIMABLE).stream().toList()) {
      Rows rows = result.project().rows(claimable.table());
      for (int row = 0; row < rows.size(); row++) {
        String year = rows.label(row);
        period.claimable(row).ifPresent(value -> differs(claimable, year, value, value));
      }
      period.claimable().ifPresent(total -> differs(claimable, SummaryLabels.TOTAL, total, total));
    }
    Address at =
        summary
            .row("=" + SummaryLabels.CLOSING_DEFICIT_ROW)
            .map(row -> new Address(SheetNames.SUMMARY, row, SummaryLabels.CLOSING_DEFICIT_COLUMN))
            .orElse(null);
    result
        .methodology()
        .variable(PeriodFigure.CLOSING_DEFICIT)
        .filter(closing -> result.isEvaluated(closing, 0))
        .ifPresent(
            closing ->
                differs(
                    at, closing, "", result.value(closing, 0), period.closingDeficit().orElse(0)));
  }

  private boolean differs(Variable figure, String keys, @Nullable Object value, double largest) {
    return differs(summary.figure(figure, keys).orElse(null), figure, keys, value, largest);
  }

  private boolean differs(
      @Nullable Address at, Variable figure, String keys, @Nullable Object value, double largest) {
    if (at == null || value == null || value instanceof LocalDate) {
      return false;
    }
    Content stored = summary.cells().at(at.row(), at.column());
    Cell cell =
        value instanceof Double number
            ? Cell.of(number)
            : value instanceof Boolean truth ? Cell.of(truth) : Cell.of(value.toString());
    var computed = new Content(cell, "", Cell.Kind.NUMBER);
    boolean close =
        value instanceof Double
            && stored.isNumber()
            && Math.abs(stored.value().number() - cell.number())
                <= TOLERANCE * Math.max(1, largest);
    boolean unknown =
        stored.isFormula()
            && (stored.value().isBlank() || stored.value().equals(Content.NOT_CALCULATED));
    if (close || unknown || computed.agrees(stored)) {
      return false;
    }
    differences.add(
        at
            + " ("
            + figure.symbol()
            + (keys.isEmpty() ? "" : ", " + Words.inert(keys))
            + ") "
            + (stored.isFormula() ? "shows " : "has no formula, and shows ")
            + stored.shown()
            + ", where the inputs give "
            + computed.shown()
            + ".");
    return true;
  }
}
