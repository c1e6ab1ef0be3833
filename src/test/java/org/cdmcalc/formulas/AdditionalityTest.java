package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cdmcalc.analysis.sensitivity.Request;
import org.cdmcalc.analysis.sensitivity.Sensitivity;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Exhaustive;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.workbook.Edits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two-year cash flows, so that every figure can be checked by hand. */
class AdditionalityTest {
  private static final String FLOWS =
      "alternative, year, investment, fuel_cost, other_cost, heat_revenue, power_revenue, heat\n";
  private static final int GAS = 0;
  private static final int COAL = 1;

  /** At 10%, gas has an NPV of -100 + 121 / 1.1 = 10 and coal one of -100 + 220 / 1.1 = 100. */
  static Draft withAlternatives(Draft draft) {
    return draft
        .set("indicator", "NPV")
        .set("discount_rate", "10%")
        .set("common_practice", false)
        .rows(
            "alternatives",
            """
            alternative, is_project, legal, barrier, emissions, residual_value
            gas, yes, yes, no, 50, 11
            coal, no, yes, no, 90, 0\
            """)
        .rows(
            "cash_flows",
            FLOWS
                + """
                gas, 2011, 0, 190, 0, 100, 200, 11
                gas, 2010, 100, 0, 0, 0, 0, 0
                coal, 2010, 100, 0, 0, 0, 0, 0
                coal, 2011, 0, 70, 10, 100, 200, 11\
                """);
  }

  private final Draft project = withAlternatives(Draft.of("ADDITIONALITY"));

  @ParameterizedTest
  @ValueSource(strings = {"NPV", "IRR", "levelized cost"})
  void theBestAlternativeIsTheBaseline(String indicator) {
    project.set("indicator", indicator);
    assertVerdict("coal", true, "comes first in no ranking");
    assertThat(project.value("conclusive", 0)).isEqualTo(true);
    assertThat(project.number("NPV", GAS)).isCloseTo(10, within(1e-9));
    assertThat(project.number("IRR", GAS)).isCloseTo(0.21, within(1e-12));
    // (100 + (190 - 200 - 11) / 1.1) / (11 / 1.1)
    assertThat(project.number("levelized_cost", GAS)).isCloseTo(89.0 / 11, within(1e-12));
  }

  /**
   * Gas has 20 more than coal in one column, and a residual value that leaves it 1 ahead or behind.
   * Only that column's 10% can turn the ranking.
   */
  @ParameterizedTest
  @CsvSource({
    "investment, 19, down", "fuel_cost, 19, down", "other_cost, 19, down", "heat_revenue, -21, up",
        "power_revenue, -21, up",
    "investment, 21, up", "fuel_cost, 21, up", "other_cost, 21, up", "heat_revenue, -19, down",
        "power_revenue, -19, down",
  })
  void eachVariationCanTurnTheRanking(String column, int residual, String direction) {
    project
        .without("cash_flows")
        .set("alternatives", GAS, "residual_value", residual)
        .rows(
            "cash_flows",
            FLOWS
                + """
                gas, 2011, 10, 10, 10, 100, 100, 11
                gas, 2010, 100, 0, 0, 0, 0, 0
                coal, 2010, 100, 0, 0, 0, 0, 0
                coal, 2011, 10, 10, 10, 100, 100, 11\
                """)
        .set("cash_flows", 0, column, column.endsWith("revenue") ? 120 : 30);
    int runnerUp = residual == 19 || residual == -21 ? GAS : COAL;
    for (String indicator :
        column.equals("heat_revenue")
            ? List.of("NPV", "IRR")
            : List.of("NPV", "IRR", "levelized cost")) {
      project.set("indicator", indicator).set("variation", null);
      assertThat(project.value("first_in", runnerUp))
          .as(indicator)
          .isEqualTo(column + " " + direction);
      assertVerdict("gas", false, "lowest emissions");
      assertThat(project.set("variation", "4%").value("conclusive", 0)).isEqualTo(true);
    }
  }

  @Test
  void aProjectThatComesFirstOnlyWhenVariedIsNotAdditional() {
    project.set("variation", "90%").set("alternatives", COAL, "emissions", 10);
    assertVerdict("coal", false, "at least one ranking");
    assertThat(project.value("baseline_reason", 0)).asString().contains("not conclusive");
  }

  @Test
  void aTieIsNotConclusiveAndGoesToTheProject() {
    project
        .without("cash_flows")
        .set("alternatives", GAS, "residual_value", 0)
        .set("alternatives", COAL, "emissions", 50)
        .set("alternatives", GAS, "is_project", false)
        .set("alternatives", COAL, "is_project", true)
        .rows("cash_flows", FLOWS + "gas, 2010, 1, 1, 1, 5, 5, 1\ncoal, 2010, 1, 1, 1, 5, 5, 1");
    assertThat(project.value("conclusive", 0)).isEqualTo(false);
    assertVerdict("coal", false, "lowest emissions");
  }

  @Test
  void screensNeedNoCashFlows() {
    project.without("cash_flows").set("indicator", null).set("alternatives", COAL, "legal", false);
    assertVerdict("gas", false, "only alternative that obeys the law");
    project.set("alternatives", GAS, "barrier", true);
    assertVerdict("gas", false, "only alternative that obeys the law");
    assertThat(project.set("alternatives", COAL, "legal", true).faults().toString())
        .contains("barrier_alleviated is missing");
    project.set("barrier_alleviated", false);
    assertVerdict("coal", false, "does not lift");
    project.set("barrier_alleviated", true);
    assertVerdict("coal", true, "barrier that the CDM lifts");
    project.set("common_practice", true);
    assertVerdict("coal", false, "is common practice");
    assertThat(project.set("alternatives", COAL, "barrier", true).faults().toString())
        .contains("none can be the baseline");
    project.set("alternatives", GAS, "barrier", false);
    assertVerdict("gas", false, "faces no barrier");
    project.set("alternatives", COAL, "barrier", false).set("alternatives", GAS, "legal", false);
    assertVerdict("coal", false, "does not obey the law");
  }

  @Test
  void theRankingCanBeSkipped() {
    project.without("cash_flows").set("selection", "lowest emissions");
    assertVerdict("gas", false, "lowest emissions");
    project.set("alternatives", COAL, "emissions", 40);
    assertVerdict("coal", true, "is not the baseline");
    assertThat(project.value("conclusive", 0)).isNull();
  }

  @Test
  void flowsThatNeverPayHaveNoRateAndRankLast() {
    project.set("indicator", "IRR").set("cash_flows", 0, "fuel_cost", 400);
    assertVerdict("coal", true, "comes first in no ranking");
    assertThat(project.value("IRR", GAS)).isNull();
    assertThat(project.value("IRR_status", GAS)).isEqualTo("no IRR");
    assertThat(project.notes()).contains("has_an_IRR is not met (gas)");
    assertThat(project.set("cash_flows", 3, "fuel_cost", 400).faults().toString())
        .contains("every alternative that remains has no IRR");
  }

  @Test
  void flowsWithSeveralRatesCannotBeRankedByThem() {
    // -100, 220, -120 has the rates 0% and 20%.
    project.rows("cash_flows", FLOWS + "coal, 2012, 0, 0, 120, 0, 0, 0");
    assertThat(project.value("IRR", COAL)).isNull();
    assertThat(project.value("IRR_status", COAL)).isEqualTo("several IRRs");
    assertThat(project.notes()).contains("same_final_year");
    assertThat(project.set("indicator", "IRR").faults())
        .singleElement()
        .asString()
        .contains("coal", "several IRRs");
  }

  /**
   * Gas nets -100, 90 and 0, so -10%. With fuel_cost up 10% it nets -100, 90, -20: -50% and -60%.
   */
  private static Draft marginal(Draft draft) {
    return withAlternatives(draft)
        .set("indicator", "IRR")
        .set("alternatives", GAS, "residual_value", 0)
        .set("cash_flows", 0, "fuel_cost", 0)
        .set("cash_flows", 0, "other_cost", 210)
        .rows("cash_flows", FLOWS + "gas, 2012, 0, 200, 0, 100, 100, 11");
  }

  @Test
  void severalRatesThatAreAllLossesRankBehindAGain() {
    Draft draft = marginal(Draft.of("ADDITIONALITY"));
    assertThat(draft.number("IRR", GAS)).isCloseTo(-0.1, within(1e-12));
    assertThat(draft.value("baseline", 0)).isEqualTo("coal");
    assertThat(draft.value("additional", 0)).isEqualTo(true);
    draft.set("cash_flows", 4, "fuel_cost", 220).set("variation", "1%");
    assertThat(draft.value("IRR_status", GAS)).isEqualTo("several IRRs");
    assertThat(draft.value("additional", 0)).isEqualTo(true);
    assertThat(draft.notes()).contains("has_an_IRR is not met (gas)");
    // Coal nets -100 and 45, so -55%, which lies between the two rates of gas.
    assertThat(draft.set("cash_flows", 3, "fuel_cost", 245).faults().toString())
        .contains("no alternative pays back");
  }

  @Test
  void aGivenBaselineIsNotSaidToRankFirst() {
    project.set("baseline", "gas");
    assertVerdict("gas", false, "given as its own baseline");
    assertThat(project.value("baseline_reason", 0)).asString().contains("was given");
  }

  @Test
  void warnsOfGapsAndOfLoans() {
    assertThat(project.notes()).doesNotContain("is not met");
    project.set("cash_flows", 3, "year", 2012);
    assertThat(project.number("NPV", COAL)).isCloseTo(-100 + 220 / 1.21, within(1e-9));
    assertThat(project.notes()).contains("every_year_listed is not met (coal)");
    assertThat(project.set("cash_flows", 3, "year", 2009).set("indicator", "IRR").notes())
        .contains("invests_first is not met (coal)");
  }

  @Test
  void warnsOfALateStartSinceAnInvestmentMayBeMissing() {
    assertThat(project.set("cash_flows", 2, "year", 2012).notes())
        .contains("same_first_year is not met (coal)");
  }

  @Test
  void refusesWhatIsUnsound() {
    assertThat(project.set("baseline", "oil").faults().toString())
        .contains("must be one of the alternatives");
    assertThat(project.set("alternatives", COAL, "is_project", true).faults().toString())
        .contains("Exactly one");
    assertThat(
            project
                .set("alternatives", GAS, "residual_value", null)
                .set("baseline", null)
                .faults()
                .toString())
        .contains("residual_value for gas in alternatives is missing");
  }

  @Test
  void theGasPriceThatEndsAdditionality() {
    // The first ranking to turn has fuel_cost down 10%: gas nets 311 - 0.9 x, and coal 227.
    var request =
        new Request("", "10%", List.of(), List.of("fuel_cost[gas]"), "", List.of(), 100, 1);
    assertThat(Sensitivity.of(project.run(), request).breakEvens().get(0).point().values().get(0))
        .isCloseTo(84 / 0.9, within(1e-9));
  }

  @Test
  void cogenerationChecksItsIndicatorItsBaselineAndTheVerdict() {
    Draft draft = Draft.from(Path.of("examples/AM0107-made-up"));
    assertThat(draft.outcomes("additionality")).isEmpty();
    withAlternatives(draft);
    assertThat(draft.outcomes("selected_baseline")).containsExactly("unknown");
    draft
        .set("alternatives", COAL, "power_scenario", "P5")
        .set("alternatives", COAL, "heat_scenario", "H5");
    assertThat(draft.run().checks()).allMatch(check -> check.outcome() == Outcome.PASS);
    assertThat(draft.notes()).contains("ratio_tested");
    assertThat(draft.set("baseline_scenario", "P3+H3").outcomes("selected_baseline"))
        .containsExactly("fail");
    assertThat(draft.set("baseline_scenario", null).value("baseline_scenario", 0))
        .isEqualTo("P5+H5");
    assertThat(draft.set("alternatives", COAL, "heat_scenario", "H9").outcomes("selected_baseline"))
        .containsExactly("fail");
    assertThat(draft.set("indicator", "levelized cost").outcomes("indicator_allowed"))
        .containsExactly("fail");
    assertThat(draft.set("common_practice", true).outcomes("additionality"))
        .containsExactly("fail");
    assertThat(draft.set("alternatives", COAL, "heat_scenario", "H11").faults().toString())
        .contains("heat_scenario");
  }

  @ParameterizedTest
  @CsvSource({
    "ACM0011, baseline_keeps_fuel, NPV, d, b, 2a",
    "AM0058, baseline_is_boiler_houses, levelized cost, 2c, 3a, d",
  })
  void theOthersHaveListsAndChecksOfTheirOwn(
      String id,
      String declaration,
      String indicator,
      String allowed,
      String barred,
      String foreign) {
    Draft draft = Draft.from(Path.of("examples", id + "-made-up"));
    assertThat(draft.outcomes("additionality")).isEmpty();
    double reductions = draft.number("ER", 0);
    withAlternatives(draft)
        .set(declaration, null)
        .set("indicator", indicator)
        .set("alternatives", COAL, "scenario", allowed);
    assertThat(draft.number("ER", 0)).isEqualTo(reductions);
    for (String check :
        List.of("selected_baseline", "baseline_allowed", "indicator_allowed", "additionality")) {
      assertThat(draft.outcomes(check)).as(check).containsExactly("pass");
    }
    draft
        .set(declaration, true)
        .set("alternatives", COAL, "scenario", barred)
        .set("indicator", "IRR")
        .set("common_practice", true);
    for (String check : List.of("selected_baseline", "indicator_allowed", "additionality")) {
      assertThat(draft.outcomes(check)).as(check).containsExactly("fail");
    }
    assertThat(draft.set("alternatives", COAL, "scenario", foreign).faults().toString())
        .contains("scenario");
  }

  @Test
  void theTestedRatiosBoundTheMonitoredOnes() {
    // The example's ratios are 0.4598, 0.4716 and 0.4247.
    Draft draft =
        withAlternatives(Draft.from(Path.of("examples/AM0107-made-up"))).set("theta_design", 0.5);
    assertThat(draft.outcomes("ratio_range_tested")).containsExactly("fail");
    draft
        .set("theta_min", null)
        .set("theta_max", null)
        .set("theta_design", null)
        .set("cash_flows", 0, "heat", 18)
        .set("cash_flows", 0, "electricity", 10)
        .set("cash_flows", 1, "electricity", 0);
    assertThat(draft.number("theta_min", 0)).isCloseTo(0.45, within(1e-12));
    assertThat(draft.number("theta_max", 0)).isCloseTo(0.55, within(1e-12));
    assertThat(draft.outcomes("heat_to_power_ratio")).containsExactly("pass", "pass", "fail");
    // At a ratio of 1, two thirds of the output as power become a half, and a third as heat a half.
    draft.set("theta_variation", "100%");
    assertThat(draft.number("flow_ratio_up", 0)).isCloseTo(150 + 150 + 11 - 190, within(1e-9));
    // With no heat, power earns half as much again: gas nets 11 + 450 - 190, and coal 300 - 80.
    draft.set("cash_flows", 0, "heat_revenue", 0).set("cash_flows", 0, "power_revenue", 300);
    assertThat(draft.value("first_in", GAS)).isEqualTo("ratio down");
    assertThat(draft.outcomes("additionality")).containsExactly("fail");
  }

  @Test
  @Exhaustive
  void workbooksAgreeWithLibreOfficeAndFollowEdits(@TempDir Path scratch) throws Exception {
    List<Path> workbooks = new ArrayList<>();
    var edits = new Edits(scratch);
    var random = new Random(7);
    for (Path file : Stream.concat(Cases.accepted().stream(), Cases.examples().stream()).toList()) {
      if (file.getFileName().toString().matches("ADDITIONALITY.*|.*with-alternatives.*")) {
        Result result = Engine.run(Intake.open(Draft.CATALOGUE, file));
        workbooks.add(Sheets.export(result, scratch.resolve(file.getFileName() + ".xlsx")));
        edits.addRandom(result, random);
        edits.add(result, book -> Sheets.parameter(book, "variation").setCellValue(0.4));
      }
    }
    for (List<String> kind : List.of(List.of("ACM0011", "d"), List.of("AM0058", "2a"))) {
      Draft draft =
          withAlternatives(Draft.from(Path.of("examples", kind.get(0) + "-made-up")))
              .set("alternatives", COAL, "scenario", kind.get(1));
      workbooks.add(Sheets.export(draft.run(), scratch.resolve(kind.get(0) + ".xlsx")));
    }
    Result marginal = marginal(Draft.of("ADDITIONALITY")).run();
    workbooks.add(Sheets.export(marginal, scratch.resolve("marginal.xlsx")));
    assertThat(workbooks).hasSizeGreaterThanOrEqualTo(7);
    Sheets.assertRecalculateTheSame(workbooks, scratch);
    edits.assertSheetsFollow();
  }

  private void assertVerdict(String baseline, boolean additional, String reason) {
    assertThat(project.value("baseline", 0)).isEqualTo(baseline);
    assertThat(project.value("additional", 0)).isEqualTo(additional);
    assertThat(project.value("reason", 0)).asString().contains(reason);
  }
}
