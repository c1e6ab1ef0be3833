package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.formulas.Expectations.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TOOL01's benchmark analysis and TOOL24's count, on figures that can be checked by hand. */
class BenchmarkAndCommonPracticeTest {
  private static final String GIVEN_BASELINE =
      "baseline was given, so it does not follow from the methodology's equations.";

  /** The project spends 100, and gets 105 a year later. Only it has cash flows. */
  private static Draft alone(Draft draft) {
    return draft
        .set("baseline", "as now")
        .set("common_practice", false)
        .rows(
            "alternatives",
            """
            alternative,is_project,legal,barrier,residual_value
            gas,yes,yes,no,5
            as now,no,yes,no,
            """)
        .rows(
            "cash_flows",
            """
            alternative,year,investment,fuel_cost,other_cost,heat_revenue,power_revenue,heat
            gas,2010,100,0,0,0,0,0
            gas,2011,0,40,10,30,120,10
            """);
  }

  private static Draft against(String benchmark) {
    return alone(Draft.of("ADDITIONALITY")).set("benchmark_IRR", benchmark);
  }

  /** The IRR is 5%. With investment down it is 105 / 90 - 1 = 16.67%, with power up 17%. */
  @ParameterizedTest
  @CsvSource({
    "4%, base case, false",
    "5%, base case, false",
    "16.6%, investment down, false",
    "16.9%, power_revenue up, false",
    "17.1%, none, true"
  })
  void theProjectMustStayUnderTheBenchmarkInEveryCase(
      String benchmark, String metIn, boolean additional) {
    assertThat(against(benchmark).value("benchmark_met_in", 0)).isEqualTo(metIn);
    assertThat(against(benchmark).value("additional", 0)).isEqualTo(additional);
  }

  @Test
  void givesTheVariedReturnsAndTheChangesThatWouldMeetTheBenchmark() {
    Draft draft = against("20%");
    Expect.figure(draft, "IRR_investment_down", 105 / 90.0 - 1);
    Expect.figure(draft, "IRR_fuel_cost_down", 0.09);
    Expect.figure(draft, "IRR_other_cost_down", 0.06);
    Expect.figure(draft, "IRR_heat_revenue_up", 0.08);
    Expect.figure(draft, "IRR_power_revenue_up", 0.17);
    // 105 is 20% on 87.5, and the second year lacks 15.
    Expect.figure(draft, "break_even_investment", -0.125);
    Expect.figure(draft, "break_even_fuel_cost", -15 / 40.0);
    Expect.figure(draft, "break_even_other_cost", -15 / 10.0);
    Expect.figure(draft, "break_even_heat_revenue", 15 / 30.0);
    Expect.figure(draft, "break_even_power_revenue", 15 / 120.0);
    Expect.warnings(draft, GIVEN_BASELINE);
    assertThat(draft.set("variation", "13%").value("additional", 0)).isEqualTo(false);
  }

  private static Draft byCost(double benchmark) {
    return alone(Draft.of("ADDITIONALITY"))
        .set("discount_rate", "20%")
        .set("benchmark_cost", benchmark);
  }

  @Test
  void theNpvAndTheLevelizedCostHaveBenchmarksToo() {
    Draft npv = against(null).set("benchmark_indicator", "NPV");
    assertThat(npv.set("discount_rate", "20%").value("additional", 0)).isEqualTo(true);
    assertThat(npv.set("discount_rate", "15%").value("additional", 0)).isEqualTo(false);
    // The heat costs (120 + 50 - 120 - 5) / 10 = 4.5, and 3.3 with investment down.
    assertThat(byCost(4.5).value("benchmark_met_in", 0)).isEqualTo("base case");
    assertThat(byCost(3.4).value("benchmark_met_in", 0)).isEqualTo("investment down");
    assertThat(byCost(3.2).value("benchmark_met_in", 0)).isEqualTo("none");
    assertRefused(byCost(3).set("benchmark_IRR", "9%"), "Give only the benchmark");
  }

  @Test
  void aProjectThatNeverPaysBackIsUnderAnyBenchmark() {
    Draft losing = against("8%").set("cash_flows", 1, "fuel_cost", 200);
    assertThat(losing.value("additional", 0)).isEqualTo(true);
    Expect.warnings(losing, GIVEN_BASELINE, "benchmark_has_one_IRR");
  }

  @Test
  void aBarrierThatTheCdmLiftsServesWhereTheBenchmarkDoesNot() {
    Draft barred = against("4%").set("alternatives", 0, "barrier", true);
    assertThat(barred.set("barrier_alleviated", true).value("additional", 0)).isEqualTo(true);
    assertThat(barred.set("barrier_alleviated", false).value("additional", 0)).isEqualTo(false);
  }

  @Test
  void flagsABenchmarkThatNoMarketAsks() {
    Expect.guards(against("80%"), "plausible_benchmark");
  }

  @Test
  void aCompanysOwnBenchmarkNeedsAJustification() {
    Expect.declaration(
        against("20%").set("benchmark_basis", "company"),
        "benchmark_justified",
        false,
        "benchmark_allowed");
  }

  /** The project has 100 MW. Of the plants that count, some have another technology. */
  private static Draft withPlants(Draft draft, int same, int different) {
    draft
        .set("common_practice", null)
        .set("project_measure", "technology switch")
        .set("project_capacity", 100)
        .set("project_start_date", "2012-06-01")
        .set("PDD_published", "2012-03-01");
    String header =
        "similar_plant,plant_capacity,operating_since,in_area,same_measure,same_energy_source,"
            + "comparable_output,CDM_status,different_technology\n";
    draft.rows(
        "similar_plants",
        header
            + """
            small,49.9,,,,,,,
            large,150.1,,,,,,,
            late,100,2012-03-01,,,,,,
            abroad,100,2005-01-01,no,,,,,
            other measure,100,2005-01-01,yes,no,,,,
            other fuel,100,2005-01-01,yes,yes,no,yes,none,no
            other goods,100,2005-01-01,yes,yes,yes,no,,
            CDM,100,2005-01-01,yes,yes,yes,yes,under validation,
            """);
    for (int plant = 0; plant < same + different; plant++) {
      draft.rows(
          "similar_plants",
          header
              + "P%d,%s,2012-02-29,yes,yes,yes,yes,none,%s"
                  .formatted(
                      plant, plant % 2 == 0 ? "50000 kW" : "150", plant < same ? "no" : "yes"));
    }
    return draft;
  }

  /** Paragraph 18: F is above 0.2, and more than three plants have the same technology. */
  @ParameterizedTest
  @CsvSource({"0, 0, false", "3, 0, false", "4, 0, true", "4, 15, true", "4, 16, false"})
  void commonPracticeNeedsBothOfItsLimitsPassed(int same, int different, boolean common) {
    Draft draft = withPlants(against("20%"), same, different);
    Expect.figure(draft, "N_all", same + different);
    Expect.figure(draft, "N_diff", different);
    assertThat(draft.value("additional", 0)).isEqualTo(!common);
  }

  @Test
  void theEnergySourceMattersOnlyToATechnologySwitchAndTheEarlierDateCounts() {
    Draft draft = withPlants(against("20%"), 3, 4).set("project_measure", "fuel switch");
    Expect.figure(draft, "F_penetration", 0.5);
    Expect.figure(draft.set("project_start_date", "2012-02-29"), "N_all", 1);
    assertRefused(draft.set("PDD_published", null), "PDD_published");
  }

  @Test
  void aTypedAnswerCannotOverruleACountThatSaysYes() {
    Draft draft = withPlants(against("20%"), 4, 0).set("common_practice", false);
    assertThat(draft.value("additional", 0)).isEqualTo(false);
    Expect.warnings(draft, GIVEN_BASELINE, "common_practice_as_counted");
  }

  @Test
  void warnsOfSizesInAnotherUnitAndOfOutputsInThePlaceOfCapacities() {
    Draft draft = withPlants(against("20%"), 4, 0).set("project_capacity", 100_000);
    Expect.warnings(draft, GIVEN_BASELINE, "some_plant_in_range");
    draft
        .set("project_capacity", null)
        .set("project_design_output", "10 GWh")
        .without("similar_plants")
        .rows("similar_plants", "similar_plant,plant_output,operating_since\nA,54000,2013-01-01");
    assertThat(draft.value("similarity", 0)).isEqualTo("too late");
    Expect.warnings(draft, GIVEN_BASELINE, "sized_by_capacity");
  }

  private static Draft example(String id) {
    return Draft.from(Path.of("examples", id + "-made-up"));
  }

  @ParameterizedTest
  @CsvSource({"ACM0011", "AM0058"})
  void aMethodologyThatOffersTheToolNeedsNoRanking(String id) {
    Draft draft = alone(example(id));
    assertThat(draft.set("benchmark_IRR", "20%").outcomes("additionality")).containsExactly("pass");
    assertThat(draft.set("benchmark_IRR", "10%").outcomes("additionality")).containsExactly("fail");
  }

  @Test
  void inAm0107TheRankingStillCounts() {
    Draft unranked = alone(example("AM0107")).set("benchmark_IRR", "20%");
    assertThat(unranked.outcomes("additionality")).containsExactly("unknown");
    Draft ranked = Draft.from(Path.of("examples", "AM0107-with-alternatives"));
    assertThat(ranked.set("benchmark_IRR", "50%").outcomes("additionality"))
        .containsExactly("pass");
    assertThat(ranked.set("benchmark_IRR", "1%").outcomes("additionality")).containsExactly("fail");
  }

  @Test
  void aMethodologyChecksTheCountWithoutAlternatives() {
    assertThat(withPlants(example("AM0107"), 4, 0).outcomes("not_common_practice"))
        .containsExactly("fail");
    assertThat(withPlants(example("AM0107"), 3, 0).outcomes("not_common_practice"))
        .containsExactly("pass");
  }

  @Test
  void libreOfficeAgrees(@TempDir Path scratch) throws Exception {
    List<Path> workbooks = new ArrayList<>();
    for (Draft draft : List.of(withPlants(against("20%"), 4, 16), against("5%"), byCost(3.4))) {
      workbooks.add(Sheets.export(draft.run(), scratch.resolve(workbooks.size() + ".xlsx")));
    }
    Sheets.assertRecalculateTheSame(workbooks, scratch);
  }
}
