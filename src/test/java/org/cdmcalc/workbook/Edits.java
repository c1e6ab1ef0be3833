package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Binder;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.WorkbookReader;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.workbook.layout.CalculationItem;
import org.cdmcalc.workbook.layout.CalculationLayout;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.InputUnits;
import org.cdmcalc.workbook.layout.NeededFormulas;
import org.cdmcalc.workbook.layout.OptionalSheets;
import org.cdmcalc.xlsx.write.CellSeries;

/**
 * Edits inputs in result workbooks, and compares each recalculated cell with the engine on the
 * edited inputs.
 */
public final class Edits {
  private record Edited(CalculationLayout layout, Path file, Project project) {}

  private final Path scratch;
  private final List<Edited> all = new ArrayList<>();

  public Edits(Path scratch) {
    this.scratch = scratch;
  }

  /** Returns the project as it reads back after the edit. */
  public Project add(Result result, Consumer<XSSFWorkbook> edit) throws IOException {
    Path made = Sheets.export(result, scratch.resolve("unedited.xlsx"));
    Path file =
        Sheets.edit(
            made,
            scratch.resolve(result.methodology().id() + "-edited-" + all.size() + ".xlsx"),
            edit);
    Project project = Binder.bind(Draft.CATALOGUE, result.methodology(), WorkbookReader.read(file));
    all.add(
        new Edited(
            new CalculationLayout(
                result,
                new InputLayout(result.project(), OptionalSheets.NONE),
                new Evaluation(result.project()),
                Optional.empty()),
            file,
            project));
    return project;
  }

  /** Scales numbers, moves dates, picks other choices, and now and then blanks a cell. */
  public void addRandom(Result result, Random random) throws IOException {
    var inputs = new InputLayout(result.project(), OptionalSheets.NONE);
    // Another fuel unit under a converted value puts the workbook out of date.
    List<Variable> fixedUnits =
        result.methodology().variables().stream()
            .filter(variable -> inputs.units(variable).needsFuelUnit())
            .flatMap(variable -> result.methodology().fuelUnitOf(variable.table()).stream())
            .toList();
    add(
        result,
        book -> {
          for (Variable variable : result.methodology().variables()) {
            Rows rows = result.project().rows(variable.table());
            for (int row = 0;
                row < rows.size() && NeededFormulas.hasInputCell(result.project(), variable);
                row++) {
              if (random.nextInt(3) == 0 && !fixedUnits.contains(variable)) {
                change(
                    cell(book, inputs.cells(variable).orElseThrow(), row),
                    variable,
                    rows.given(variable, row),
                    factor(inputs.units(variable), row),
                    random);
              }
            }
          }
        });
  }

  public void assertSheetsFollow() throws IOException, InterruptedException {
    List<Path> recalculated =
        LibreOffice.recalculateCells(all.stream().map(Edited::file).toList(), scratch);
    List<String> differences = new ArrayList<>();
    int numbers = 0;
    for (int index = 0; index < all.size(); index++) {
      Edited edited = all.get(index);
      var evaluation = new Evaluation(edited.project);
      try (XSSFWorkbook book = Sheets.open(recalculated.get(index))) {
        for (Table table : edited.layout.groups().keySet()) {
          for (CalculationItem item : edited.layout.needed().items(table)) {
            for (int row = 0; row < edited.project.rows(table).size(); row++) {
              Cell cell = cell(book, edited.layout.cells(item), row);
              Object expected = CalculationItem.value(evaluation, item, row);
              numbers += expected instanceof Double ? 1 : 0;
              if (!Sheets.agree(expected, Sheets.value(cell))) {
                differences.add(
                    edited.file.getFileName()
                        + " "
                        + edited.layout.cells(item).cell(row, "")
                        + " "
                        + cell
                        + " is "
                        + Sheets.value(cell)
                        + ", not "
                        + expected);
              }
            }
          }
        }
      }
    }
    assertThat(differences.stream().limit(15)).isEmpty();
    assertThat(numbers).isPositive();
  }

  /** NaN where a plain number could not be converted. */
  private static double factor(InputUnits units, int row) {
    return units.numberFactor(row).map(by -> by.with(units.fuel(row).density())).orElse(Double.NaN);
  }

  private static void change(
      Cell cell, Variable variable, Object given, double factor, Random random) {
    List<String> options =
        variable.type().kind() == Type.Kind.YES_NO
            ? List.of("yes", "no")
            : variable.type().options();
    if (random.nextInt(400) == 0) {
      cell.setBlank();
    } else if (!options.isEmpty()
        && (given != null || variable.table().isParameters() || random.nextInt(8) == 0)) {
      cell.setCellValue(options.get(random.nextInt(options.size())));
    } else if (given instanceof LocalDate date) {
      cell.setCellValue(
          Dates.serial(date)
              + random.nextInt(variable.table().isYears() ? 20 : 8000)
              - (variable.table().isYears() ? 10 : 4000));
    } else if (given instanceof Double number
        && !variable.type().whole()
        && !Double.isNaN(factor)) {
      double scaled = Numbers.round(number * Math.pow(2, random.nextDouble() * 2 - 1), 8);
      cell.setCellValue(variable.range().contains(scaled) ? scaled / factor : number / factor);
    }
  }

  private static Cell cell(XSSFWorkbook book, CellSeries strip, int row) {
    var at = new CellReference(strip.cell(row, strip.sheet()));
    return book.getSheet(strip.sheet()).getRow(at.getRow()).getCell(at.getCol());
  }
}
