package org.cdmcalc.workbook.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.testing.Theirs.FUELS;
import static org.cdmcalc.testing.Theirs.FUELS_MAP;
import static org.cdmcalc.testing.Theirs.cell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Needs;
import org.cdmcalc.testing.Sample;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.cdmcalc.xlsx.cells.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FillTest {
  private static final String BLANK =
      FUELS.replaceAll("(?m)^(oil|coal)\\|[^=]*", "||||").replace("|2020", "");
  private static final String SHEET = "xl/worksheets/sheet1.xml";

  @TempDir Path folder;

  /** 3,000 t x 42 x 0.07 and 100 t x 20 x 0.1 are 9,020 t. */
  private static Draft project() {
    return Draft.of("TOOL03")
        .rows("years", "year\n2020")
        .rows(
            "fuels",
            "year,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,=coal,t,100,20,0.1\n2020,oil,t,3000,42,0.07");
  }

  private Cli fill(Draft project, Path template, String map, String... options) throws IOException {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "fill",
                Files.writeString(folder.resolve("p.json"), project.json()),
                "--into",
                template,
                "--map",
                Files.writeString(folder.resolve("a.map"), map),
                "-o",
                output(template)));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  private Path output(Path template) {
    return folder.resolve("out-" + template.getFileName());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xlsx", "a.xls"})
  void writesInputsInTheirUnitsAndKeepsTheirFormulas(String name) throws IOException {
    Path template = Theirs.write(folder.resolve(name), BLANK);
    Cli fill = fill(project(), template, FUELS_MAP);
    assertThat(fill.err()).contains("keep the template's formulas", "'Fuel log'!B5");
    try (Workbook book = Theirs.open(output(template))) {
      assertThat(cell(book, "A2").getStringCellValue()).isEqualTo("=coal");
      assertThat(cell(book, "B3").getNumericCellValue()).isEqualTo(3);
      assertThat(cell(book, "D3").getNumericCellValue()).isEqualTo(70);
      assertThat(cell(book, "B5").getCellFormula()).isEqualTo("SUMPRODUCT(B2:B4,E2:E4)");
    }
    assertThat(Cli.run("audit", output(template), "--map", folder.resolve("a.map")).out())
        .contains("is 9.02 ktCO2", "Everything agrees");
  }

  @Test
  void staleValuesGoAndOtherPartsStay() throws IOException {
    Path template =
        Theirs.write(
            folder.resolve("a.xlsx"),
            FUELS,
            book -> {
              var name = book.createName();
              name.setNameName("share");
              name.setRefersToFormula("'Fuel log'!$B$6");
              book.createSheet("Far");
              Theirs.set(book, "Far!A1", "=share*2");
              Theirs.set(book, "Far!A2", "=LEN('Fuel log'!A1)");
              book.createSheet("Untouched");
              Theirs.set(book, "Untouched!A1", "=1+1");
            });
    Draft project = project().set("fuels", 0, "fuel", "coal");
    assertThat(fill(project, template, FUELS_MAP).status()).isZero();
    Map<String, String> before = Theirs.parts(template);
    Map<String, String> after = Theirs.parts(output(template));
    assertThat(after.remove(SHEET)).contains("<f>B5/10</f></c>");
    assertThat(after.remove("xl/worksheets/sheet2.xml"))
        .contains("<f>share*2</f></c>", "A1)</f><v>4");
    assertThat(after.remove("xl/workbook.xml")).contains("fullCalcOnLoad=\"1\"");
    assertThat(before).containsAllEntriesOf(after).hasSize(after.size() + 3);
    try (Workbook book = Theirs.open(output(template))) {
      assertThat(cell(book, "B2").getNumericCellValue()).as("oil stays in its row").isEqualTo(3);
    }
  }

  @Test
  void overwritingTheFirstOfSharedFormulasKeepsTheOthers() throws IOException {
    Path template =
        Theirs.rewrite(
            Theirs.write(folder.resolve("plain.xlsx"), BLANK),
            folder.resolve("a.xlsx"),
            SHEET,
            xml ->
                xml.replace("<f>C2*D2/1000", "<f t=\"shared\" ref=\"E2:E3\" si=\"0\">C2*D2/1000")
                    .replace("<f>C3*D3/1000</f>", "<f t=\"shared\" si=\"0\"/>"));
    fill(project(), template, FUELS_MAP.replace("E2:E4", "E2, -, -"), "--overwrite-formulas");
    try (Workbook book = Theirs.open(output(template))) {
      assertThat(cell(book, "E2").getCellType()).isEqualTo(CellType.NUMERIC);
      assertThat(cell(book, "E3").getCellFormula()).isEqualTo("C3*D3/1000");
      assertThat(cell(book, "B5").getNumericCellValue()).isEqualTo(9.02);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xlsx", "a.xls"})
  void liveResultsFollowEditsAndNeverTakeABlankForZero(String name) throws IOException {
    Path template = Theirs.write(folder.resolve(name), BLANK.replaceAll("=(C|SUM).*", ""));
    assertThat(fill(project(), template, FUELS_MAP, "--live").status()).isZero();
    try (Workbook book = Theirs.open(output(template))) {
      var evaluator = book.getCreationHelper().createFormulaEvaluator();
      assertThat(cell(book, "B5").getNumericCellValue()).isEqualTo(9.02);
      Theirs.set(book, "C3", "21");
      assertThat(evaluator.evaluate(cell(book, "B5")).getNumberValue())
          .isCloseTo(4.61, within(1e-12));
      Theirs.set(book, "B3", "");
      evaluator.clearAllCachedResultValues();
      assertThat(evaluator.evaluate(cell(book, "B5")).formatAsString())
          .as(cell(book, "B5").getCellFormula())
          .isEqualTo("#N/A");
    }
  }

  @Test
  void aLiveResultThatCannotFitNamesItsSteps() throws IOException {
    Draft many = Draft.of("TOOL03").rows("years", "year\n2020");
    IntStream.range(0, 400)
        .forEach(
            row ->
                many.rows(
                    "fuels", "year,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,f" + row + ",t,1,40,0.07"));
    Cli fill =
        fill(
            many,
            Theirs.write(folder.resolve("a.xlsx"), ""),
            "cdmcalc map 1\n"
                + "tool TOOL03\n"
                + "table years\n"
                + "year = 2020\n"
                + "live result PE_FC = D1\n"
                + "table fuels\n"
                + "year = 2020\n"
                + "fuel = A1:A400\n"
                + "FC = B1:B400");
    assertThat(fill.err())
        .contains("line 5: As one formula, PE_FC is more than Excel can hold", "COEF");
  }

  @Test
  void refusesWhatWouldLeaveAWrongSheet() throws IOException {
    Path full = Theirs.write(folder.resolve("a.xlsx"), FUELS);
    assertThat(fill(project(), full, FUELS_MAP.replaceAll("([A-E])4", "$13")).err())
        .contains("no place for these rows of fuels: \"2020, =coal\"");
    Path blank =
        Theirs.write(
            folder.resolve("b.xlsx"),
            BLANK,
            book -> book.getSheetAt(0).addMergedRegion(CellRangeAddress.valueOf("B2:C2")));
    assertThat(fill(project().set("fuels", 1, "fuel_unit", "kg"), blank, FUELS_MAP).err())
        .contains(
            "C2 is hidden in the merged cells",
            "The map fixes fuel_unit as \"t\", but the project has \"kg\"");
    assertThat(output(full)).doesNotExist();
    assertThat(output(blank)).doesNotExist();
    assertThat(
            Cli.run(
                    "fill",
                    folder.resolve("p.json"),
                    "--into",
                    full,
                    "--map",
                    folder.resolve("a.map"),
                    "-o",
                    full)
                .err())
        .contains("never overwritten");
    assertThat(fill(project(), full, FUELS_MAP).err())
        .contains("B3 is in a row of fuels that the project lacks (2020, coal)");
  }

  @Test
  void writesPercentagesAndDatesAsTheTemplateCountsThem() throws IOException {
    Path template =
        Theirs.write(
            folder.resolve("a.xlsx"),
            "x",
            book -> {
              ((XSSFWorkbook) book).getCTWorkbook().getWorkbookPr().setDate1904(true);
              var percent = book.createCellStyle();
              percent.setDataFormat((short) 9);
              cell(book, "B1").setCellStyle(percent);
            });
    Draft project =
        Draft.of("TOOL07")
            .set("w_OM", 0.75)
            .rows("years", "year,start,EF_grid_OM,EF_grid_BM\n2020,2020-03-01,1,0.5");
    fill(
        project,
        template,
        "cdmcalc map 1\n"
            + "tool TOOL07\n"
            + "w_OM = B1 in %\n"
            + "result w_BM = C1 in %\n"
            + "table years\n"
            + "year = 2020\n"
            + "start = D9");
    try (Workbook book = Theirs.open(output(template))) {
      assertThat(cell(book, "B1").getNumericCellValue()).isEqualTo(0.75);
      assertThat(cell(book, "C1").getNumericCellValue()).isEqualTo(25);
      assertThat(cell(book, "D9").getLocalDateTimeCellValue().toLocalDate())
          .isEqualTo("2020-03-01");
      assertThat(cell(book, "D9").getCellStyle().getDataFormat()).isEqualTo((short) 14);
    }
  }

  /** Every given input and every computed step of each example gets a cell. */
  @Test
  void liveFormulasOfEveryExampleRecalculateTheSame() throws IOException, InterruptedException {
    List<Path> filled = new ArrayList<>();
    List<Path> examples =
        Cases.examples().stream()
            .filter(file -> file.toString().endsWith("-made-up.xlsx"))
            .toList();
    for (Path example : Sample.of(3, examples)) {
      Result result = Engine.run(Intake.open(Draft.CATALOGUE, example));
      Path template = Theirs.write(folder.resolve(example.getFileName()), "x");
      Path map = Files.writeString(folder.resolve("all.map"), mapOfEverything(result));
      Cli fill = Cli.run("fill", example, "--into", template, "--map", map, "-o", output(template));
      assertThat(fill.status()).as(example + fill.err()).isLessThan(2);
      filled.add(output(template));
    }
    Sheets.assertRecalculateTheSame(filled, folder);
  }

  private static boolean restsOnARate(Variable variable, Set<Variable> seen) {
    return seen.add(variable)
        && variable.formula().stream()
            .flatMap(Term::walk)
            .anyMatch(
                term ->
                    (term instanceof Term.Aggregate sum && sum.reduction().isRate())
                        || (term instanceof Term.Reading step
                            && restsOnARate(step.variable(), seen)));
  }

  private static String mapOfEverything(Result result) {
    Methodology methodology = result.methodology();
    var map = new StringBuilder("cdmcalc map 1\nmethodology " + methodology.id() + "\n");
    int line = 1;
    for (Table table : methodology.usedTables()) {
      Rows rows = result.project().rows(table);
      map.append(rows.size() == 0 ? "" : "table " + table + "\n");
      for (Variable variable : table.variables()) {
        boolean input = rows.anyGiven(variable);
        boolean rate = restsOnARate(variable, new HashSet<>());
        int number = ++line;
        IntPredicate has =
            row ->
                input
                    ? rows.isGiven(variable, row)
                    : variable.formula().isPresent()
                        && !variable.role().isCondition()
                        && result.isEvaluated(variable, row);
        if (IntStream.range(0, rows.size()).anyMatch(has)) {
          map.append(
                  input || (table.isParameters() && variable.role() == Variable.Role.INPUT)
                      ? ""
                      : rate ? "result " : "live result ")
              .append(variable.symbol())
              .append(
                  IntStream.range(0, rows.size())
                      .mapToObj(row -> has.test(row) ? Address.letters(row) + number : "-")
                      .collect(Collectors.joining(", ", " = ", "\n")));
        }
      }
    }
    return map.toString();
  }

  @Test
  void readsThePublishedMarginsAndFillsOneCellOfAMacroWorkbook() throws IOException {
    Path database = Needs.shared().resolve("real/cea_co2_baseline_v15.xlsm");
    Path project = folder.resolve("margins.xlsx");
    Cli run =
        Cli.run(
            "run", database, "--map", "examples/maps/cea-v15-margins.map", "--json", "-o", project);
    assertThat(run.json().at("/years/2018/EF_grid_CM").asDouble())
        .isCloseTo(0.922927, within(1e-6));
    Path map =
        Files.writeString(
            folder.resolve("a.map"),
            "cdmcalc map 1\n"
                + "tool TOOL07\n"
                + "table years\n"
                + "year = 2018\n"
                + "result EF_grid_CM = Results!K17");
    assertThat(
            Cli.run("fill", project, "--into", database, "--map", map, "-o", output(database))
                .status())
        .isZero();
    Map<String, String> before = Theirs.parts(database);
    Map<String, String> after = Theirs.parts(output(database));
    assertThat(after.keySet()).isEqualTo(before.keySet()).contains("xl/vbaProject.bin");
    assertThat(after.keySet().stream().filter(part -> !after.get(part).equals(before.get(part))))
        .containsExactly(SHEET);
    Map<String, String> cells = cells(after.get(SHEET));
    assertThat(cells.remove("K17")).contains("0.922927");
    Map<String, String> old = cells(before.get(SHEET));
    old.remove("K17");
    assertThat(cells).isEqualTo(old).hasSizeGreaterThan(100);
  }

  private static Map<String, String> cells(String xml) {
    return Pattern.compile("<c r=\"(\\w+)\"[^>]*?(/>|>.*?</c>)")
        .matcher(xml)
        .results()
        .collect(Collectors.toMap(found -> found.group(1), found -> found.group()));
  }
}
