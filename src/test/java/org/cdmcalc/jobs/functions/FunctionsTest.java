package org.cdmcalc.jobs.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cdmcalc.project.read.OpenWorkbook;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Served;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.junit.jupiter.api.Test;

/** The functions of the built-in catalogue. */
class FunctionsTest {
  private static final Functions FUNCTIONS = new Functions(Draft.CATALOGUE);

  @Test
  void namesAreMethodologyUnderscoreSymbol() {
    assertThat(FUNCTIONS.signatures())
        .extracting(Signature::name)
        .contains(
            "AM0107_BE",
            "AM0107_credits",
            "ACM0011_ER",
            "AMSIIH_BE",
            "TOOL07_EF_grid_CM",
            "ADDITIONALITY_NPV")
        .doesNotContain("AM0107_EG_PJ", "AM0107_EF_grid_OM")
        .map(Words::fold)
        .doesNotHaveDuplicates();
    assertThat(FUNCTIONS.formula("AM0107_BE").orElseThrow().signature().description())
        .isEqualTo("Baseline emissions (tCO2e; AM0107 equation 2).");
  }

  /** Each may lack inputs, but none may fail, or rest on the keys that stand in for a project's. */
  @Test
  void everyFunctionCanBeTriedAlone() {
    List<Call> calls =
        FUNCTIONS.formulas().stream().map(formula -> Spreadsheet.call(formula.name())).toList();
    assertThat(new Spreadsheet(FUNCTIONS).answer(calls).answers())
        .hasSameSizeAs(calls)
        .allSatisfy(
            answer ->
                assertThat(answer.message() + answer.values())
                    .doesNotContain("2000 ", "2000,", "for this row"));
  }

  @Test
  void yearlyFiguresAreThoseOfTheAcceptanceCases() throws IOException {
    int compared = 0;
    for (Path file : Cases.accepted()) {
      JsonNode project = Served.JSON.readTree(file.toFile());
      JsonNode expected = Served.JSON.readTree(Cases.expected(file).toFile());
      List<Call> calls = new ArrayList<>();
      List<Double> figures = new ArrayList<>();
      for (Map.Entry<String, JsonNode> year : expected.path("years").properties()) {
        for (Map.Entry<String, JsonNode> figure : year.getValue().properties()) {
          String name =
              project.get("methodology").asText().replaceAll("\\W", "") + "_" + figure.getKey();
          if (FUNCTIONS.formula(name).isPresent() && figure.getValue().isNumber()) {
            calls.add(Spreadsheet.call(name, year.getKey()));
            figures.add(figure.getValue().asDouble());
          }
        }
      }
      List<Answer> answers = FUNCTIONS.answer(asWorkbook(project), calls).answers();
      for (int at = 0; at < calls.size(); at++, compared++) {
        assertThat(answers.get(at).faults()).as("%s %s", file, calls.get(at)).isEmpty();
        double tolerance =
            Math.max(expected.path("tolerance").asDouble(), 1e-9)
                * Math.max(1, Math.abs(figures.get(at)));
        assertThat((Double) answers.get(at).values().get(0).get(0))
            .as("%s %s", file, calls.get(at))
            .isCloseTo(figures.get(at), within(tolerance));
      }
    }
    assertThat(compared).isGreaterThan(500);
  }

  private static OpenWorkbook asWorkbook(JsonNode project) {
    List<List<Cell>> parameters =
        new ArrayList<>(List.of(List.of(Cell.of("symbol"), Cell.of("value"))));
    Stream.concat(project.properties().stream(), project.path("parameters").properties().stream())
        .filter(entry -> entry.getValue().isValueNode())
        .forEach(entry -> parameters.add(List.of(Cell.of(entry.getKey()), cell(entry.getValue()))));
    List<OpenWorkbook.Sheet> sheets =
        new ArrayList<>(
            List.of(new OpenWorkbook.Sheet("parameters", 1, 1, parameters, List.of(), List.of())));
    for (Map.Entry<String, JsonNode> table : project.path("tables").properties()) {
      Set<String> columns = new LinkedHashSet<>();
      table.getValue().forEach(row -> row.fieldNames().forEachRemaining(columns::add));
      List<List<Cell>> rows = new ArrayList<>(List.of(columns.stream().map(Cell::of).toList()));
      table
          .getValue()
          .forEach(
              row -> rows.add(columns.stream().map(column -> cell(row.path(column))).toList()));
      sheets.add(new OpenWorkbook.Sheet(table.getKey(), 3, 2, rows, List.of(), List.of()));
    }
    return new OpenWorkbook(sheets, false, 0);
  }

  private static Cell cell(JsonNode value) {
    return value.isNumber() ? Cell.of(value.asDouble()) : Cell.of(value.asText(""));
  }
}
