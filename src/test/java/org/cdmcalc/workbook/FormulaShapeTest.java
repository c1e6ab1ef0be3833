package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Exhaustive;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.WrittenFormulas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The formulas of a result workbook are short, and say nothing twice. */
class FormulaShapeTest {
  @Test
  void inEveryExample() throws IOException {
    assertReadable(Cases.examples());
  }

  @Test
  void inMonitoringPeriodsWithTheirMonths() throws IOException {
    assertReadable(
        Stream.of("estimate", "period-1", "period-2")
            .map(name -> Path.of("examples/monitoring", name))
            .toList());
  }

  /** Such a workbook has a row for each yearly value that can be given once. */
  @ParameterizedTest
  @ValueSource(strings = {"AM0107", "AM0058", "ACM0011", "AMS-II.H"})
  void inANewWorkbook(String id, @TempDir Path scratch) throws IOException {
    Path file = scratch.resolve("new.xlsx");
    Cli made =
        Cli.run(
            "new", id, "--from", "2021-04-01", "--to", "2024-03-31", "--fuel", "gas", "-o", file);
    assertThat(made.status()).as(made.err()).isZero();
    List<String> formulas = WrittenFormulas.in(Files.readAllBytes(file));
    assertThat(formulas).anyMatch(text -> text.startsWith("IF(ISBLANK(parameters!$B$"));
    assertThat(WrittenFormulas.unreadable(formulas)).isEmpty();
  }

  @Test
  void inTheSearchForARateOverAHundredYears() throws IOException {
    Draft draft =
        Draft.ofFormulas(
            """
            key year : year "A year"
            key plan : text "A plan"
            table cash_flows[plan, year] "Flows"
            input flow[cash_flows] : money "A flow"
            formula rate : number "Rate" = irr(flow over cash_flows)
            results rate
            """);
    for (int year = 2000; year < 2100; year++) {
      draft.rows("cash_flows", "plan, year, flow\nA," + year + "," + (year == 2000 ? -100 : 9));
    }
    List<String> formulas = WrittenFormulas.of(draft.run());
    assertThat(formulas).anyMatch(text -> text.contains("IRR("));
    assertThat(WrittenFormulas.unreadable(formulas)).isEmpty();
  }

  @Test
  void inAFilteredMinimumOverRowsThatLieApart(@TempDir Path scratch) throws Exception {
    var rows = new StringBuilder("year, site, Q\n");
    var years = new StringBuilder("year\n");
    for (int year = 2011; year <= 2017; year++) {
      years.append(year).append("\n");
      rows.append(year).append(", north, ").append(year == 2011 ? 0 : year).append("\n");
      rows.append(year).append(", south, ").append(year == 2011 ? 5 : 0).append("\n");
    }
    Result result =
        Draft.ofFormulas(
                """
                uses years
                key site : text "A site"
                table readings[year, site] within years, sites "Readings"
                table sites[site] from readings "Sites"
                input Q[readings] : number "Amount"
                formula least[sites] : number "Least" = min(Q over readings where Q > 0)
                formula E : number "E" = sum(least over sites)
                results E
                """)
            .rows("years", years.toString())
            .rows("readings", rows.toString())
            .run();
    List<String> formulas = WrittenFormulas.of(result);
    assertThat(formulas).anyMatch(text -> text.matches("IF\\([A-Z]\\d+=0,NA\\(\\),MIN\\(.*"));
    assertThat(WrittenFormulas.unreadable(formulas)).isEmpty();

    var edits = new Edits(scratch);
    edits.add(
        result,
        book -> {
          // The north gets another minimum, and the south has no row left.
          Sheets.input(book, "readings", 0, "Q").setCellValue(3);
          Sheets.input(book, "readings", 1, "Q").setCellValue(0);
        });
    edits.add(result, book -> Sheets.input(book, "readings", 2, "Q").setBlank());
    edits.assertSheetsFollow();
  }

  @Test
  @Exhaustive
  void inEveryCase() throws IOException {
    assertReadable(
        Stream.concat(Cases.accepted().stream(), Cases.ofCurrentTools().stream()).toList());
  }

  /** The names would be a pattern, or one number, to SUMIFS. */
  @Test
  void inSumsAndMinimaOverManyRowsThatLieApart(@TempDir Path scratch) throws Exception {
    var rows = new StringBuilder("year, site, Q\n");
    var years = new StringBuilder("year\n");
    for (int year = 2001; year <= 2021; year++) {
      years.append(year).append("\n");
      for (String site : List.of("a*", "ab", "01", "1")) {
        rows.append(year + ", " + site + ", " + (year * site.hashCode()) % 97 + "\n");
      }
    }
    Result result =
        Draft.ofFormulas(
                """
                uses years
                key site : text "A site"
                table readings[year, site] within years, sites "Readings"
                table sites[site] from readings "Sites"
                input Q[readings] : number "Amount"
                input since : year "The first year that counts"
                formula total[sites] : number "Total" = sum(Q over readings) + count(readings)
                formula late[sites] : number "Late" = sum(Q over readings where year >= since)
                formula most[sites] : number "Most" = max(Q over readings)
                formula least[sites] : number "Least" = min(Q over readings where Q > 50)
                formula full[sites] : number "Full" = if all(Q > 2 over readings) then 1 else 2
                formula E : number "E" = sum(total + late + most + least + full over sites)
                results E
                """)
            .set("since", 2010)
            .rows("years", years.toString())
            .rows("readings", rows.toString())
            .run();
    List<String> formulas = WrittenFormulas.of(result);
    assertThat(formulas).anyMatch(text -> text.startsWith("SUM(IF(EXACT("));
    assertThat(WrittenFormulas.unreadable(formulas)).isEmpty();

    var edits = new Edits(scratch);
    edits.add(result, book -> Sheets.input(book, "readings", 5, "Q").setCellValue(1000));
    edits.add(result, book -> Sheets.input(book, "readings", 2, "Q").setBlank());
    edits.add(result, book -> Sheets.parameter(book, "since").setBlank());
    edits.add(
        result,
        book ->
            IntStream.range(0, 21)
                .forEach(year -> Sheets.input(book, "readings", 4 * year, "Q").setCellValue(0)));
    edits.assertSheetsFollow();
  }

  /** Sorted flows would make a shorter formula, but programs read a result's rows by position. */
  @Test
  void cashFlowsThatAreOutOfOrderStayAsTheyWereGiven(@TempDir Path scratch) throws Exception {
    Result result =
        Draft.ofFormulas(
                """
                uses years
                key plan : text "A plan"
                table plans[plan] from flows "Plans"
                table flows[plan, year] within plans "Flows"
                input net[flows] : number "Net flow"
                formula rate[plans] : number "Rate" = irr(net over flows)
                formula E : number "E" = sum(rate over plans)
                results E
                """)
            .rows("years", "year\n2011\n")
            .rows("flows", "plan, year, net\nA, 2013, 121\nA, 2011, -100\nA, 2012, 0\n")
            .run();
    Path book = Sheets.export(result, scratch.resolve("flows.xlsx"));
    try (var written = Sheets.open(book)) {
      assertThat(IntStream.range(0, 3).mapToObj(row -> Sheets.input(written, "flows", row, "year")))
          .extracting(Sheets::value)
          .containsExactly(2013.0, 2011.0, 2012.0);
    }
    var edits = new Edits(scratch);
    edits.add(result, edited -> Sheets.input(edited, "flows", 0, "net").setCellValue(144));
    edits.assertSheetsFollow();
  }

  @Test
  @Exhaustive
  void inEveryCaseWithItsRowsShuffled(@TempDir Path scratch) throws IOException {
    List<Path> projects = new ArrayList<>();
    for (Path project :
        Stream.concat(Cases.accepted().stream(), Cases.ofCurrentTools().stream()).toList()) {
      projects.add(shuffled(project, scratch));
    }
    assertReadable(projects);
  }

  private static Path shuffled(Path project, Path folder) throws IOException {
    JsonNode json = new ObjectMapper().readTree(project.toFile());
    var random = new Random(1);
    for (JsonNode table : json.path("tables")) {
      List<JsonNode> rows = new ArrayList<>();
      table.forEach(rows::add);
      // Cash flows that are out of order may have a long formula.
      if (table != json.path("tables").path("cash_flows")) {
        Collections.shuffle(rows, random);
      }
      ((ArrayNode) table).removeAll().addAll(rows);
    }
    return Files.writeString(folder.resolve(project.getFileName()), json.toString());
  }

  @Test
  void inAUsersCatalogue() throws IOException {
    for (int seed = 0; seed < 3; seed++) {
      List<String> formulas = WrittenFormulas.of(new RandomFormulas(seed).project(100).run());
      assertThat(WrittenFormulas.unreadable(formulas)).isEmpty();
    }
  }

  @Test
  void andAndOrServeOnlyWhereNoErrorCanSpread() throws IOException {
    Draft draft =
        Draft.ofFormulas(
                """
                input x : number "X"
                input y : number "Y"
                formula both : number "Both" = if x > 1 and x < 5 then x * 1 + 0 else 7
                formula lazy : number "Lazy" = if x > 9 and y > 2 then 3 else 4
                formula turned : number "Turned" = if not not (not x > 2) then -(-x) else x + 0.5
                results both, lazy, turned
                """)
            .set("x", 2);
    assertThat(WrittenFormulas.of(draft.run()))
        .contains("IF(AND(x>1,x<5),x,7)", "IF(x>9,IF(y>2,3,4),4)", "IF(x<=2,x,0.5+x)");
  }

  private static void assertReadable(List<Path> projects) throws IOException {
    List<String> faults = new ArrayList<>();
    for (Path project : projects) {
      List<String> formulas = WrittenFormulas.of(Engine.run(Intake.open(Draft.CATALOGUE, project)));
      assertThat(formulas).isNotEmpty();
      WrittenFormulas.unreadable(formulas)
          .forEach(text -> faults.add(project.getFileName() + ": " + text));
    }
    assertThat(faults).isEmpty();
  }
}
