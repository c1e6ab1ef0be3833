package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.formulas.Acm0011Projects.FUELS;
import static org.cdmcalc.formulas.Acm0011Projects.HISTORY_FUELS;
import static org.cdmcalc.formulas.Acm0011Projects.onGridData;
import static org.cdmcalc.formulas.Acm0011Projects.plant;
import static org.cdmcalc.formulas.Expect.figure;
import static org.cdmcalc.formulas.Expect.warnings;
import static org.cdmcalc.formulas.Expectations.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are worked from the text, on the figures of {@link Acm0011Projects}. */
class Acm0011Test {
  private static final Path EXAMPLE = Path.of("examples", "ACM0011-made-up");

  @ParameterizedTest
  @CsvSource({
    // supply, output, grid factor, case, BE, LE_CH4_BL
    "captive, 400000, 0.8, captive, 400000, 2000",
    "captive, 900000, 0.8, captive, 500000, 4500", // equation 13 is not capped
    "grid, 400000, 0.8, c, 400000, 2000",
    "grid, 500000, 0.8, c, 500000, 2500",
    "grid, 600000, 0.8, b, 580000, 2700", // equation 14: 2500 + 100000 * 0.002
    "grid, 600000, 1.0, b, 600000, 3000", // equal factors: equation 13
    "grid, 600000, 1.2, b, 600000, 3000",
    "grid, 800000, 1.2, b, 800000, 4000",
    "grid, 900000, 0.8, a, 820000, 3300", // 500000 + 400000 * 0.8; 2500 + 400000 * 0.002
    "grid, 900000, 1.0, a, 900000, 4200", // equal factors: equation 15
    "grid, 900000, 1.2, a, 920000, 4200", // 800000 + 100000 * 1.2; 4000 + 100000 * 0.002
  })
  void eachCaseTakesItsEquations(
      String supply, int output, double grid, String name, double baseline, double methane) {
    Draft draft = plant("02.2", output, grid).set("supply", supply);
    assertThat(draft.value("supply_case", 0)).isEqualTo(name);
    figure(draft, "BE", baseline);
    figure(draft, "LE_CH4_BL", methane);
    figure(draft, "ER", baseline - 0.6 * output - (0.0036 * output - methane) * 25);
    figure(plant("03.0", output, grid).set("supply", supply), "BE", baseline);
  }

  @Test
  void aPartYearScalesBothBenchmarksAndTheHistoricalFuel() {
    // 73 days are a fifth of 2015: EG_AVR 100,000, EG_MAX 160,000, and 1,000 TJ of coal.
    Draft draft = plant("03.0", 180_000, 1.2).set("years", 0, "end", "2015-03-14");
    figure(draft, "BE", 160_000 + 20_000 * 1.2);
    figure(draft, "LE", 2160 * 8 - 1000 * 10);
  }

  @Test
  void projectEmissionsTakeTheLowerMarginAndNeedNoGridWithoutAuxiliaryPower() {
    Draft draft = plant("03.0", 400_000, 0.8).set("years", 0, "EC_PJ_aux", 1000);
    figure(draft.set("years", 0, "EF_grid_OM", 1.2), "PE", 240_000 + 800);
    figure(draft.set("years", 0, "EF_grid_OM", 0.4), "PE", 240_000 + 600);
    draft.set("years", 0, "EF_grid_OM", null).set("years", 0, "EF_grid_BM", null);
    assertRefused(draft, "EF_grid_BM");
    figure(draft.set("years", 0, "EC_PJ_aux", 0).set("T_max", null), "PE", 240_000);
  }

  @Test
  void fuelBurntOutsideThePlantCountsOnlyInProjectEmissions() {
    Draft draft =
        plant("03.0", 600_000, 0.8).rows("fuels", FUELS + "2015,heater,oil,t,5000,40,0.07,,,no");
    figure(draft, "PE", 360_000 + 14_000);
    figure(draft, "eta_PAPP_year", 0.3);
    figure(draft, "LE", 7200 * 8 - 50_000);
    assertThat(draft.outcomes("auxiliary_fuel")).containsExactly("pass");
  }

  @Test
  void anIdleYearHasNoEmissions() {
    Draft draft = plant("03.0", 0, 0.8);
    figure(draft, "ER", 0);
    assertThat(draft.outcomes("auxiliary_fuel")).containsExactly("pass");
  }

  @Test
  void theHigherOfThePastAndTheYearsEfficiencyCounts() {
    Draft draft = plant("03.0", 400_000, 0.8);
    figure(draft, "eta_PAPP", 0.36);
    figure(draft.set("eta_PAPP_hist", 0.4), "EF_BL_plant", 0.9);
    figure(draft.set("fuels", 0, "FC", 80_000), "EF_BL_plant", 0.8); // 1440 TJ of 3200: 45%
  }

  @Test
  void eachWayToThePastEfficiencyHasItsRule() {
    Draft draft = plant("03.0", 500_000, 0.8).set("eta_basis", "measurement");
    assertRefused(draft, "eta_PAPP_hist", "eta_basis is measurement");
    draft.set("eta_PAPP_hist", 0.4).set("efficiency_retrofit", true);
    assertThat(draft.outcomes("maker_figure_allowed")).isEmpty();
    assertThat(draft.set("eta_basis", "manufacturer").outcomes("maker_figure_allowed"))
        .containsExactly("fail");
    assertThat(draft.set("efficiency_retrofit", false).outcomes("maker_figure_allowed"))
        .containsExactly("pass");
    warnings(draft);
    warnings(draft.set("eta_PAPP_hist", 0.35), "best_load_efficiency");
    warnings(
        draft.set("eta_PAPP_hist", 0.4).set("eta_basis", "history"), "efficiency_from_history");
  }

  @Test
  void theLowestFactorsOfTheFuelsThatWereBurntCount() {
    Draft draft =
        plant("02.2", 400_000, 0.8)
            .rows(
                "history_fuels",
                HISTORY_FUELS
                    + """
                    2013,oil,oil,t,10,40,0.075,0.0009,9
                    2014,surface coal,coal,t,10,20,0.11,0.00004,9
                    2014,gas,natural gas,1000 m3,0,40,0.05,0.00001,9\
                    """);
    figure(draft, "EF_FF_BL", 75);
    figure(draft, "EF_CH4_upstream_BL", 0.04);
    assertThat(draft.outcomes("no_gas_before")).containsExactly("pass");
    warnings(draft.set("EF_FF_BL", 100), "lowest_fuel_factor", "plausible_upstream_CH4");
    assertThat(draft.set("history_fuels", 5, "FC", 1).outcomes("no_gas_before"))
        .containsExactly("fail");
  }

  @Test
  void blanksInTheHistoryComeFromItsCarbonOrTheIpccsUpperLimits() {
    Draft draft = plant("02.2", 400_000, 0.8).set("history_fuels", 0, "EF_CO2", null);
    figure(draft.set("history_fuels", 0, "w_C", 0.6), "EF_FF_BL", 88); // 0.6 * 44/12 / 0.025 TJ
    draft
        .set("history_fuels", 0, "w_C", null)
        .set("history_fuels", 0, "NCV", null)
        .set("history_fuels", 0, "EF_upstream_CH4", null)
        .set("history_fuels", 0, "mining", "underground")
        .set("history_fuels", 0, "IPCC_fuel", "Other Bituminous Coal");
    figure(draft, "EF_FF_BL", 99.7);
    figure(draft, "eta_PAPP_hist", 5400 / (160 * 30.5 + 11_000));
    figure(draft, "EF_CH4_upstream_BL", 13.4 / 30.5);
  }

  @Test
  void version022HasNoFloorOnLeakageAndSaysSo() {
    Draft draft = plant("02.2", 400_000, 0.8);
    figure(draft, "LE", (1440 - 2000) * 25);
    warnings(draft, "leakage_not_negative");
    figure(draft.set("LNG", true), "LE", -14_000 + 4800 * 6);
    warnings(draft);
  }

  @Test
  void version030HasAFloorNoDefaultAndWarnsOfFallenOutput() {
    figure(plant("03.0", 600_000, 0.8), "LE", 7200 * 8 - 5000 * 10);
    warnings(plant("03.0", 500_000, 0.8));
    Draft fallen = plant("03.0", 400_000, 0.8);
    figure(fallen, "LE", 0); // 38,400 - 50,000
    warnings(fallen, "output_not_fallen");
    assertRefused(fallen.set("history_fuels", 1, "EF_US", null), "EF_US", "2013");
  }

  @Test
  void theGridsMethaneFollowsTheMarginThatGivesItsFactor() {
    figure(onGridData(0.05), "EF_CH4_upstream_grid", 0.0024);
    // At 0.96 tCO2/MWh the build margin lies above the combined one. All plants: (9 + 2.4) / 3000.
    Draft combined = onGridData(0.12);
    figure(combined, "EF_CH4_upstream_grid", (0.0038 + 0.0024) / 2);
    figure(combined.set("crediting_period", 2), "EF_CH4_upstream_grid", 0.0038 / 4 + 0.0018);
    combined
        .set("crediting_period", 1)
        .set("OM_method", "simple adjusted")
        .set("grid_plants", 1, "low_cost", true)
        .set("years", 0, "lambda", 0.2);
    figure(combined, "EF_CH4_upstream_OM", 0.8 * 0.0045 + 0.2 * 0.0024);
    combined.set("OM_method", "dispatch").set("years", 0, "EF_grid_OM", 0.9);
    assertRefused(combined, "dispatch data");
  }

  @Test
  void optionCTakesTheGridsMethaneFromTheSystemsFuels() {
    Draft draft =
        onGridData(0.12)
            .set("OM_option", "C")
            .rows(
                "grid_system_fuels",
                "year,fuel,type,fuel_unit,FC,NCV,EF_CO2,EF_upstream_CH4\n"
                    + "2015,coal,coal,t,1080,25,0.1,0.001");
    figure(draft, "EF_CH4_upstream_OM", 27.0 / 3000);
  }

  @Test
  void theGridsMethaneIsNeededOnlyWhereGridPowerIsDisplaced() {
    String factor = "EF_CH4_upstream_grid";
    figure(plant("02.2", 600_000, 1.2).set("years", 0, factor, null), "LE_CH4_BL", 3000);
    assertRefused(plant("02.2", 600_000, 0.8).set("years", 0, factor, null), factor);
  }

  @ParameterizedTest
  @CsvSource({"94.9, fail", "95, pass", "105, pass", "105.1, fail", ", unknown"})
  void capacityMayChangeByFivePerCent(Double capacity, String outcome) {
    assertThat(
            plant("03.0", 400_000, 0.8)
                .set("years", 0, "CAP", capacity)
                .outcomes("capacity_change"))
        .containsExactly(outcome);
  }

  @ParameterizedTest
  @CsvSource({"1000, pass", "1001, fail"})
  void auxiliaryFuelMayBeOnePerCentOfTheEnergy(int oil, String outcome) {
    Draft draft =
        plant("03.0", 330_000, 0.8) // 99,000 units of gas, with the oil's calorific value
            .rows("fuels", FUELS + "2015,oil,oil,t," + oil + ",40,0.07,,9,");
    assertThat(draft.outcomes("auxiliary_fuel")).containsExactly(outcome);
  }

  @Test
  void creditingEndsWithTheLifetimeThatTheProjectProlongs() {
    Draft draft = plant("03.0", 400_000, 0.8);
    assertThat(draft.outcomes("remaining_lifetime")).containsExactly("unknown");
    assertThat(draft.set("end_of_life", "2015-06-30").outcomes("remaining_lifetime"))
        .containsExactly("fail");
    assertThat(draft.set("lifetime_prolonged", false).outcomes("remaining_lifetime")).isEmpty();
    draft.set("lifetime_prolonged", true).set("years", 0, "end", "2015-06-30");
    assertThat(draft.outcomes("remaining_lifetime")).containsExactly("pass");
  }

  @Test
  void anIdleYearInTheHistoryFailsAndALaterPeriodNeedsARenewedBaseline() {
    Draft draft = plant("03.0", 400_000, 0.8).set("history", 0, "EG", 0);
    assertThat(draft.outcomes("operating_history")).containsExactly("fail");
    assertThat(draft.set("baseline_renewed", false).outcomes("renewal")).isEmpty();
    assertThat(draft.set("crediting_period", 2).outcomes("renewal")).containsExactly("fail");
    assertThat(draft.set("baseline_renewed", true).outcomes("renewal")).containsExactly("pass");
  }

  @ParameterizedTest
  @CsvSource({
    "single_outlet, false, grid_or_captive",
    "baseline_fuel_available, false, baseline_fuel_supply",
    "fuel_regulated, true, free_choice_of_fuel",
    "buyer_regulated, true, free_choice_of_power",
    "major_retrofit, true, fuel_switch_only",
    "baseline_keeps_fuel, false, baseline_allowed",
    "greenfield, true, existing_plant",
    "cogeneration, true, power_only",
    "efficiency_project, true, no_efficiency_project",
  })
  void eachDeclarationDecidesItsCheck(String symbol, boolean barring, String check) {
    Expect.declaration(plant("03.0", 400_000, 0.8), symbol, barring, check);
  }

  @Test
  void aGapInTheHistoryFailsACheckAndLeavesTheFigures() {
    Draft draft = plant("03.0", 400_000, 0.8);
    assertThat(draft.outcomes("consecutive_history")).containsExactly("pass");
    draft.set("history", 0, "year", 2010).set("history_fuels", 0, "year", 2010);
    assertThat(draft.outcomes("consecutive_history")).containsExactly("fail");
    figure(draft, "BE", 400_000);
  }

  @Test
  void whereCasesAAndCOverlapTheLowerBaselineCountsWithAWarning() {
    // EG_MAX is 400,000 MWh, under EG_AVR. Case (a) would give 400,000 + 100,000 * 1.2.
    Draft draft = plant("03.0", 500_000, 1.2).set("T_max", 4000);
    figure(draft, "BE", 500_000);
    warnings(draft, "average_within_maximum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"02.2", "03.0"})
  void theGridsFactorIsReportedEvenWhereNoEquationNeedsIt(String version) {
    Draft draft = plant(version, 400_000, 0.8).set("years", 0, "EF_grid_OM", 0.4);
    figure(draft, "EF_grid", 0.6);
  }

  @Test
  void aMethaneFactorAboveTheLowestInTheHistoryGetsAWarning() {
    Draft draft = plant("02.2", 400_000, 0.8).set("LNG", true);
    warnings(draft.set("EF_CH4_upstream_BL", 0.5));
    warnings(draft.set("EF_CH4_upstream_BL", 0.6), "lowest_methane_factor");
  }

  @Test
  void aHistoryOtherThanTheThreeYearsBeforeIsRefused() {
    assertRefused(plant("03.0", 1, 1).rows("history", "year,EG\n2011,1"), "exactly three years");
    assertRefused(plant("03.0", 1, 1).without("history").without("history_fuels"), "history");
    assertRefused(
        plant("03.0", 1, 1).set("history", 0, "year", 2015).set("history_fuels", 0, "year", 2015),
        "must end before");
    assertRefused(
        plant("03.0", 1, 1)
            .set("history_fuels", 0, "year", 2013)
            .set("history_fuels", 0, "fuel", "x"),
        "For 2012: Each year of history must have its fuels");
  }

  @ParameterizedTest
  @CsvSource({
    "CAP_max, 100000, CAP_max", // kW
    "T_max, 333, T_max", // days
    "EF_FF_BL, 0.0946, EF_FF_BL", // tCO2/GJ
    "EF_FF_BL, 94600, EF_FF_BL", // kgCO2/TJ
    "eta_PAPP_hist, 36, eta_PAPP_hist",
  })
  void aSlipOfUnitsIsRefused(String symbol, double value, String message) {
    assertRefused(plant("03.0", 400_000, 0.8).set(symbol, value), message);
  }

  @Test
  void anImplausibleValueIsFlagged() {
    Expect.guards(
        plant("03.0", 500_000, 0.8).set("fuels", 0, "FC", 150), "plausible_efficiency_limit");
    warnings(plant("03.0", 500_000, 0.8).set("fuels", 0, "EF_US", 0.008), "plausible_EF_US");
    warnings(
        plant("03.0", 500_000, 0.8).set("history_fuels", 0, "FC", 160_000_000),
        "plausible_past_efficiency");
    warnings(
        plant("03.0", 500_000, 0.8).set("history_fuels", 0, "IPCC_fuel", "Lignite"),
        "NCV_within_IPCC_range");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000/3.6", "1000/3.6 TJ/MWh"})
  void equation7AsPrintedIsALintErrorThatGivesTheRightFactor(String printed, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("ACM0011-02.2.cdm");
    String text = Files.readString(Path.of("formulas", "ACM0011-02.2.cdm"));
    assertThat(Cli.run("lint", Files.writeString(file, text)).status()).isZero();
    Files.writeString(file, text.replace("3.6/1000 TJ/MWh * EF_FF_BL", printed + " * EF_FF_BL"));
    Cli lint = Cli.run("lint", file);
    assertThat(lint.status()).isEqualTo(2);
    assertThat(lint.err()).contains(printed + " * EF_FF_BL / eta_PAPP", "0.0036 TJ/MWh");
  }

  @Test
  void theListSaysThatVersion022IsRebuilt() {
    assertThat(Cli.run("list").out()).containsPattern("ACM0011 +02\\.2 .*rebuilt from the text");
  }

  @Test
  void theExamplePassesEveryCheck() {
    Expect.flawless(Draft.from(EXAMPLE));
    // Case (b) in 2016, whose 13,623.1935 TJ of fuel made 1,485,000 MWh.
    double plantFactor = 77.2 * 13_623.1935 / 1_485_000;
    assertThat(Draft.from(EXAMPLE).number("BE", 1))
        .isCloseTo(1_297_000 * plantFactor + 188_000 * 0.66, within(1e-3));
  }
}
