package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.formulas.Am0058Projects.BOILERS;
import static org.cdmcalc.formulas.Am0058Projects.FUELS;
import static org.cdmcalc.formulas.Am0058Projects.onGas;
import static org.cdmcalc.formulas.Am0058Projects.onIpccValues;
import static org.cdmcalc.formulas.Am0058Projects.town;
import static org.cdmcalc.formulas.Am0058Projects.withOldBoilers;
import static org.cdmcalc.formulas.Expect.figure;
import static org.cdmcalc.formulas.Expect.warnings;
import static org.cdmcalc.formulas.Expectations.assertRefused;

import java.nio.file.Path;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are worked from the text, on the figures of {@link Am0058Projects}. */
class Am0058Test {
  private static final String BE_HG = "years.BE_HG";
  private static final double BLOCKS = 75_000 * 0.125;
  private static final double ESTATE = 25_000 * 0.1;

  @Test
  void heatIsSharedByAreaAndNoGridIsNeededWhileOutputHolds() {
    figure(town(), BE_HG, BLOCKS + ESTATE);
    figure(town(), "ER", BLOCKS + ESTATE + 100_000 * 0.88 - 41_000 * 25 * 0.088);
    warnings(town());
  }

  @Test
  void existingBuildingsAreCappedByTheOldBoilers() {
    Draft draft = town().set("categories", 0, "CAP", 30);
    figure(draft, BE_HG, 60_000 * 0.125 + ESTATE);
    figure(draft.set("T", 2200), BE_HG, 66_000 * 0.125 + ESTATE);
    warnings(draft, "hours_evidenced");
    assertRefused(draft.set("categories", 0, "CAP", null), "CAP", "blocks");
  }

  @Test
  void aPartYearScalesTheCapAndBothHistoricalOutputs() {
    // 73 days are a fifth of 2015: 20,000 GJ, and 18,000 to 22,000 MWh.
    Draft draft = town().set("years", 0, "end", "2015-03-14").set("years", 0, "EF_grid_CM", 1);
    figure(draft, BE_HG, 20_000 * 0.125 + ESTATE);
    figure(draft, "BE_EL", 22_000 * 0.88);
    figure(draft.set("years", 0, "EG_PA", 17_000), "LE_EL", 1000 * 0.12);
  }

  @ParameterizedTest
  @CsvSource({"55001, 11875", "55000, 9375", "54999, 9375"})
  void newBuildingsCountOnlyWhenThePlantGivesMostOfTheHeat(int extracted, double baseline) {
    Draft draft = town().set("years", 0, "Q_extracted", extracted).set("years", 0, "Q_HOB", 55_000);
    figure(draft, BE_HG, baseline);
    assertThat(draft.notes().contains("mostly_plant_heat")).isEqualTo(baseline == BLOCKS);
  }

  @Test
  void withBoilersOnlyThereIsNoElectricityAndNoNewBuildingCounts() {
    Draft draft =
        town()
            .set("heat_source", "boilers only")
            .set("years", 0, "Q_HOB", 110_000)
            .set("years", 0, "Q_extracted", 200_000)
            .set("years", 0, "EG_PA", 1)
            .set("fuels", 0, "FC", 4000)
            .without("history");
    figure(draft, "BE", BLOCKS);
    figure(draft, "LE", 0);
    warnings(draft, "only_existing_buildings", "no_plant_heat");
    assertThat(draft.outcomes("auxiliary_fuel")).isEmpty();
  }

  @Test
  void buildingsWithNoBoilerHouseEarnNothingButTakeTheirShare() {
    Draft draft =
        town()
            .set("categories", 0, "COEF", 0)
            .set("categories", 0, "CAP", null)
            .set("categories", 0, "boiler", null);
    figure(draft, BE_HG, ESTATE);
    assertThat(draft.outcomes("remaining_lifetime")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "state of the art, 1, pass",
    "new gas, 0.92, pass",
    "new oil, 0.90, pass",
    "old gas, 0.87, fail",
    "new coal, 0.85, pass",
    "old oil, 0.85, fail",
    "old coal, 0.80, fail",
  })
  void table2GivesTheEfficiencyAndNewBuildingsNeedANewBoiler(
      String boiler, double efficiency, String outcome) {
    Draft draft = town().set("categories", 1, "boiler", boiler);
    figure(draft, BE_HG, BLOCKS + 25_000 * 0.085 / efficiency);
    assertThat(draft.outcomes("new_boilers_for_new_buildings")).containsExactly(outcome);
  }

  @Test
  void aLowMeasuredEfficiencyForNewBuildingsMustBeOfANewBoiler() {
    String check = "new_boilers_for_new_buildings";
    Draft draft = town().set("categories", 1, "epsilon", 0.84);
    assertThat(draft.outcomes(check)).containsExactly("pass");
    warnings(draft, "new_boiler_efficiency");
    assertThat(draft.set("categories", 1, "boiler", null).outcomes(check)).containsExactly("fail");
    assertThat(draft.set("categories", 1, "epsilon", 0.85).outcomes(check)).containsExactly("pass");
  }

  @Test
  void aBoilerForAnotherFuelGetsAWarning() {
    warnings(town().set("categories", 0, "COEF", 0.056), "boiler_fits_fuel");
    warnings(town().set("categories", 0, "type", "oil"), "boiler_fits_fuel");
  }

  @ParameterizedTest
  @CsvSource({
    // output, combined margin, BE_EL, LE_EL
    "120000, 1.0, 96800, 0",
    "90000, 1.0, 79200, 0",
    "80000, 1.0, 70400, 1200",
    "80000, 0.8, 70400, 0",
  })
  void electricityIsCappedAndAShortfallOnADirtierGridLeaks(
      int output, double margin, double baseline, double leakage) {
    Draft draft =
        town()
            .set("years", 0, "EG_PA", output)
            .set("years", 0, "EF_grid_OM", margin + 0.2)
            .set("years", 0, "EF_grid_BM", margin - 0.2);
    figure(draft, "BE_EL", baseline);
    figure(draft, "LE", leakage);
  }

  @Test
  void gainsInEfficiencyLastAndAddUp() {
    Draft draft = town(2018).set("years", 1, "eta_gain", 0.04).set("years", 3, "eta_gain", 0.04);
    double[] factors = {0.88, 0.792, 0.792, 0.72}; // 0.3168 over 36%, 40%, 40% and 44%
    for (int row = 0; row < factors.length; row++) {
      assertThat(draft.number("EF_BL_EL", row)).isCloseTo(factors[row], within(1e-12));
    }
  }

  @Test
  void blanksComeFromTheIpcc() {
    figure(onIpccValues(), "NCV_FF_BL_EL", 0.0267);
    figure(onIpccValues(), "EF_BL_EL", 0.0036 * 101 / 0.36);
    figure(onIpccValues(), BE_HG, 75_000 * 0.115 / 0.8 + ESTATE);
  }

  @Test
  void aSwitchToGasLeaksTheMethaneThatItAdds() {
    // The plant's 1,000,000 GJ cancel. Peak boilers: 7.4 t. Blocks: 93,750 GJ at 0.8 t for each
    // 20,000 GJ, or 3.75 t. Estate: 25,000 GJ / 0.85 at 0.000085, or 2.5 t.
    Draft draft = onGas();
    figure(draft, "LE_FS", (7.4 - 3.75 - 2.5) * 25);
    figure(draft.set("LNG", true), "LE_FS", 28.75 + 1025 * 6);
    figure(draft.set("LNG", false).set("categories", 0, "mining", "underground"), "LE_FS", 0);
  }

  @Test
  void noMethaneIsSubtractedForBuildingsWithNoBoilerHouse() {
    figure(onGas().set("categories", 1, "COEF", 0), "LE_FS", (7.4 - 3.75) * 25);
  }

  @Test
  void eachBaselineFuelHasItsDefaultMethane() {
    Draft draft =
        onGas().set("plant_fuel", "coal").set("mining", "underground").set("NCV_FF_BL_EL", 0.025);
    figure(draft, "CH4_BL_EL", 40 * 13.4); // 1,000,000 GJ are 40 kt
    figure(draft.set("plant_fuel", "oil"), "CH4_BL_EL", 4.1);
    String factor = "categories.EF_upstream_CH4";
    figure(draft.set("categories", 0, "boiler", "old oil"), factor, 4.1e-6);
    figure(draft.set("categories", 0, "boiler", "old gas"), factor, 296e-6);
    draft.set("categories", 0, "IPCC_fuel", "Lignite").set("categories", 0, "NCV", null);
    figure(draft, factor, 0.0008 / 21.6);
    assertRefused(draft.set("categories", 0, "type", "other"), "EF_upstream_CH4", "type other");
  }

  @Test
  void anUndeclaredSwitchToGasGetsAWarning() {
    warnings(onGas());
    Draft draft = onGas().set("fuel_switch", false);
    figure(draft, "LE_FS", 0);
    warnings(draft, "switch_declared");
    warnings(draft.set("categories", 0, "COEF", 0.056).set("categories", 0, "boiler", "old gas"));
  }

  @Test
  void creditingEndsWithTheHeatWeightedLifeOfTheShortestLivedCategory() {
    Draft draft = withOldBoilers(2018, 21);
    figure(draft, "shortest_life", 3);
    assertThat(draft.outcomes("remaining_lifetime"))
        .containsExactly("pass", "pass", "pass", "fail");
    draft.rows(
        "categories",
        "substation,category,buildings,CAP,COEF,epsilon\nS1,shops,existing,1,0.1,0.8");
    assertThat(draft.outcomes("remaining_lifetime")).containsOnly("unknown");
    draft.rows("replaced_boilers", BOILERS + "shops,C,10,100,12\nshops,D,10,100,30");
    assertThat(draft.outcomes("remaining_lifetime"))
        .containsExactly("pass", "pass", "fail", "fail");
    assertThat(draft.set("crediting_end", "2018-12-31").outcomes("remaining_lifetime"))
        .containsOnly("fail");
  }

  @Test
  void anOldBoilerIsAtLeastFifteenYearsOld() {
    String check = "old_boilers_are_old";
    Draft draft = withOldBoilers(2015, 30).set("replaced_boilers", 0, "age", 15);
    assertThat(draft.outcomes(check)).containsExactly("pass");
    assertThat(draft.set("replaced_boilers", 0, "age", 14).outcomes(check)).containsExactly("fail");
    assertThat(draft.set("categories", 0, "epsilon", 0.82).outcomes(check)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2015-01-01, 2024-12-31, pass",
    "2015-01-01, 2025-01-01, fail",
    "2012-07-15, 2022-07-14, pass",
    "2012-07-15, 2022-07-15, fail",
    "2014-07-15, 2024-07-14, pass",
    "2014-07-15, 2024-07-15, fail",
    "2014-03-01, 2024-02-29, pass",
    "2012-02-29, 2022-02-28, pass",
    "2012-02-29, 2022-03-01, fail",
  })
  void theCreditingPeriodLastsTenYearsToTheDay(String start, String end, String outcome) {
    Draft draft = town().set("crediting_start", start).set("crediting_end", end);
    assertThat(draft.outcomes("ten_year_limit")).containsExactly(outcome);
  }

  @Test
  void yearsOutsideTheOneCreditingPeriodFail() {
    assertThat(town(2025).outcomes("ten_year_limit")).endsWith("pass", "fail");
    Draft draft =
        town(2017).set("crediting_start", "2015-01-02").set("crediting_end", "2017-12-30");
    assertThat(draft.outcomes("within_crediting_period")).containsExactly("fail", "pass", "fail");
    assertThat(draft.set("crediting_period", 2).outcomes("one_crediting_period"))
        .containsExactly("fail");
    assertRefused(draft.set("crediting_end", "2014-01-01"), "must not end before it starts");
  }

  @ParameterizedTest
  @CsvSource({"110000, pass", "110001, fail"})
  void theSubstationsSupplyNoMoreThanWasFedIn(int heat, String outcome) {
    assertThat(town().set("heat", 0, "Q", heat).outcomes("heat_balance")).containsExactly(outcome);
  }

  @ParameterizedTest
  @CsvSource({"400, pass", "401, fail"})
  void thePowerPlantKeepsItsFuel(int oil, String outcome) {
    Draft draft =
        town()
            .set("fuels", 0, "FC", 39_600)
            .set("fuels", 1, "type", "oil")
            .rows("fuels", FUELS + "2015,start-up,oil,power plant,t," + oil + ",25,0.07,");
    assertThat(draft.outcomes("auxiliary_fuel")).containsExactly(outcome);
  }

  @Test
  void aGapInTheHistoryFailsACheckAndLeavesTheFigures() {
    assertThat(town().outcomes("consecutive_history")).containsExactly("pass");
    Draft draft = town().set("history", 0, "year", 2010);
    assertThat(draft.outcomes("consecutive_history")).containsExactly("fail");
    figure(draft, "BE_EL", 88_000);
  }

  @Test
  void yearsLongAfterTheHistoryGetAWarningUntilTheStartOfCreditingIsGiven() {
    warnings(town().set("history", 2, "year", 2011));
    Draft draft =
        town().without("history").rows("history", "year,EG\n2010,99000\n2011,99000\n2012,99000");
    warnings(draft, "start_stated");
    warnings(draft.set("crediting_start", "2013-01-01"));
  }

  @Test
  void thePowerPlantRanInEachOfTheThreeYearsBefore() {
    assertThat(town().set("history", 0, "EG", 0).outcomes("operating_history"))
        .containsExactly("fail");
    assertRefused(town().without("history"), "history");
    assertRefused(town().rows("history", "year,EG\n2011,1"), "exactly three years");
    assertRefused(town().set("history", 0, "year", 2015), "end before the project's first year");
  }

  @ParameterizedTest
  @CsvSource({
    "new_network, false, new_primary_system",
    "boundaries_known, false, boundaries",
    "earlier_extraction, true, no_earlier_extraction",
    "plant_on_grid, false, fossil_grid_plant",
    "plant_changed, true, plant_unchanged",
    "heat_diverted, true, no_diversion",
    "industrial_use, true, buildings_only",
    "boilers_single_fuel, false, one_fuel_each",
    "tap_water_excluded, false, space_heating_only",
    "baseline_is_boiler_houses, false, baseline_allowed",
  })
  void eachDeclarationDecidesItsCheck(String symbol, boolean barring, String check) {
    Expect.declaration(town(), symbol, barring, check);
  }

  @Test
  void missingRowsAreRefusedOrWarnedOf() {
    Draft draft =
        town()
            .rows(
                "categories",
                "substation,category,buildings,COEF,boiler\nS2,estate,new,0.085,new coal");
    warnings(draft, "substations_listed");
    warnings(draft.rows("heat", "year,substation,Q\n2015,S2,0"));
    assertRefused(draft.set("heat", 1, "Q", 5), "For 2015, S2: A substation that supplied heat");
    warnings(
        town().without("areas").rows("areas", "year,substation,category,A\n2015,S1,blocks,150000"),
        "areas_listed");
    assertRefused(town().set("areas", 0, "category", "block"), "There is no", "block");
    assertRefused(town().set("fuels", 0, "burnt_in", "boilers"), "must have what it burnt");
    warnings(town().set("fuels", 1, "burnt_in", "power plant"), "boiler_fuel_listed");
  }

  @Test
  void oneUnplacedFuelForBothThePlantAndTheBoilersGetsAWarning() {
    Draft draft = town().without("fuels").rows("fuels", FUELS + "2015,a,coal,,t,40000,25,0.088,");
    warnings(draft, "both_fuels_listed");
    warnings(draft.rows("fuels", FUELS + "2015,b,coal,,t,1000,25,0.088,"));
  }

  @Test
  void aSlipOfUnitsIsRefusedOrFlagged() {
    assertRefused(town().set("categories", 0, "CAP", 100_000), "CAP"); // GJ a year
    assertRefused(town().set("categories", 0, "COEF", 94.6), "COEF"); // tCO2/TJ
    assertRefused(town().set("years", 0, "eta_gain", 1), "eta_gain"); // percentage points
    assertRefused(town().set("NCV_FF_BL_EL", 25), "between 5 and 90 tC/TJ"); // GJ/t
    Expect.guards(town().set("EF_FF_BL_EL", 2.2), "plausible_carbon_limit"); // tCO2/t
    warnings(town().set("heat", 0, "Q", 27_778), "plausible_losses"); // MWh
    Expect.guards(town().set("fuels", 0, "FC", 40), "energy_balance_limit"); // kt
    Expect.guards(
        town().set("years", 0, "CAP_HOB", 2), "within_boiler_capacity_limit"); // 17,520 GJ
    warnings(town().set("years", 0, "CAP_HOB", 3));
  }

  @Test
  void theExamplePassesEveryCheck() {
    Draft example = Draft.from(Path.of("examples", "AM0058-made-up"));
    Expect.flawless(example);
    figure(example, "shortest_life", 30 - (19 * 255 + 16 * 236 + 21 * 168) / 659.0);
  }
}
