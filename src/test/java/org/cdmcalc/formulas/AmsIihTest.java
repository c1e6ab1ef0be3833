package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.formulas.Expectations.assertColumn;
import static org.cdmcalc.formulas.Expectations.assertRefused;

import java.nio.file.Path;
import java.util.List;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmsIihTest {
  static final Path EXAMPLE = Path.of("examples", "AMS-II.H-made-up");

  /** One project for each branch, whose workbook LibreOffice must agree with. */
  static List<Draft> branches() {
    return List.of(
        plain(),
        captive().set("facility", "new"),
        namedRefrigerants(),
        programme(),
        offGridAuxiliaries());
  }

  /** 2021: 1,000 MWh from the grid at 0.9, and 10,000 GJ of gas at 0.05. */
  private static Draft plain() {
    return Draft.of("AMS-II.H")
        .set("facility", "existing")
        .set("equipment_transferred", false)
        .rows("years", "year,E_grid,E_capt,EC_PJ,EF_grid\n2021,1000,0,0,0.9")
        .rows(
            "fuels",
            "year,fuel,type,fuel_unit,FC,NCV,EF_CO2\n2021,gas,natural gas,1000 m3,250,40,0.05");
  }

  /** A fifth of the electricity came from a generator at 0.25 * 3 = 0.75 tCO2/MWh. */
  private static Draft captive() {
    return plain()
        .set("years", 0, "E_grid", 800)
        .set("years", 0, "E_capt", 200)
        .rows("generators", "generator,fuel_unit,SFC_cap,COEF\nDiesel,t,0.25,3");
  }

  /** 600,000 t cooled by 5 K are 12,600 GJ, or 3,500 MWh. */
  private static Draft chilled(Draft draft, String chillers) {
    return draft
        .set("refrigerant_destroyed", true)
        .rows("chillers", chillers)
        .rows("cooling", "year,period,m,delta_T\n2021,all,600000,5");
  }

  private static Draft oneChiller() {
    return chilled(
        plain(), "chiller,COP,existing,Kyoto_gas,GWP,charge,SLR\nC,5,yes,yes,1000,1,0.1");
  }

  @Test
  void theExamplePassesEveryCheckWithoutAWarning() {
    Result result = Draft.from(EXAMPLE).run();
    assertThat(result.checks())
        .isNotEmpty()
        .allMatch(check -> check.outcome().label().equals("pass"));
    assertThat(Draft.from(EXAMPLE).notes()).doesNotContain("not met");
  }

  @Test
  void gridElectricityAloneNeedsNoEquipment() {
    assertColumn(plain(), "ER", 900 - 500);
    assertColumn(plain().set("years", 0, "E_grid", 0), "ER", -500);
  }

  @Test
  void bothSourcesAreWeighedOrForANewFacilityTheLowerIsTaken() {
    assertColumn(captive(), "BE_elec", 800 * 0.9 + 200 * 0.75);
    assertColumn(captive().set("years", 0, "grid_share", 0.5), "BE_elec", 825);
    Draft built = captive().set("facility", "new");
    assertColumn(built, "BE_elec", 750);
    assertColumn(built.set("years", 0, "EF_grid", 0.6), "BE_elec", 600);
    assertColumn(built.set("years", 0, "E_grid", 0), "BE_elec", 150);
    assertColumn(built.set("years", 0, "EF_grid", null), "BE_elec", 150);
  }

  @Test
  void aGeneratorsCoefficientFollowsTool03WithTheLowerLimits() {
    Draft blank = captive().set("generators", 0, "COEF", null);
    assertRefused(blank, "Diesel in generators is missing");
    assertColumn(
        blank.set("generators", 0, "IPCC_fuel", "Gas/Diesel Oil"), "EF_capt", 0.25 * 41.4 * 0.0726);
    assertColumn(blank.set("generators", 0, "w_C", 0.84), "EF_capt", 0.25 * 0.84 * 44 / 12);
  }

  @Test
  void boilersShareTheHeatAsInFootnote2AndKeepTheirShareAfterTheirEnd() {
    Draft boilers =
        plain()
            .set("years", 0, "S_p", "4000 GJ")
            .rows("boilers", "boiler,output_hist,eta_cs,EF_CO2\nA,2,0.8,0.08\nB,8,1,0.05");
    assertColumn(boilers, "BE_steam", 1000 * 0.08 + 3200 * 0.05);
    assertThat(boilers.notes()).contains("service_end_known is not met");
    assertColumn(
        boilers.set("boilers", 0, "service_end", "2021-03-14"), "BE_steam", 80 / 5.0 + 160);
    boilers.set("boilers", 0, "service_end", "2020-12-31").set("boilers", 0, "EF_CO2", null);
    assertColumn(boilers, "BE_steam", 160);
    assertRefused(boilers.set("boilers", 1, "output_hist", null), "output_hist for B");
  }

  @Test
  void theCopComesFromKilowattsPerTon() {
    assertColumn(oneChiller(), "BE_chiller", 3500 / 5.0 * 0.9);
    Draft quoted = oneChiller().set("chillers", 0, "COP", null);
    assertRefused(quoted, "COP for C in chillers is missing");
    assertColumn(quoted.set("chillers", 0, "kW_per_TR", 0.7), "E_BC", 3500 * 0.7 / 3.513);
    assertColumn(quoted.set("chillers", 0, "kW_per_TR", "0.7 kW/TR"), "E_BC", 3500 * 0.7 / 3.513);
  }

  @Test
  void theLowerLeakRateCountsAndOnlyForAnExistingChillerWithAKyotoGas() {
    assertColumn(oneChiller(), "BE_LR", 20);
    assertColumn(oneChiller().set("leak_rate_IPCC", "15%"), "BE_LR", 100);
    assertColumn(oneChiller().set("chillers", 0, "Kyoto_gas", false), "BE_LR", 0);
    assertColumn(
        oneChiller().set("chillers", 0, "existing", false).set("refrigerant_destroyed", null),
        "BE_LR",
        0);
  }

  private static Draft namedRefrigerants() {
    return chilled(
            plain(),
            """
            chiller,output_hist,COP,existing,refrigerant,charge,SLR
            A,1,5,yes,R134a,1,0.01
            B,1,5,yes,HCFC22,2,0.01
            """)
        .set("refrigerant_destroyed", false)
        .set("replacement_year", 2021);
  }

  @ParameterizedTest
  @CsvSource({",1300", "SAR,1300", "AR4,1430", "AR6,1530"})
  void aKyotoGasTakesTheYearsReportAndAnyOtherTheThird(String report, double potential) {
    Draft named = namedRefrigerants().set("years", 0, "GWP_report", report);
    assertColumn(named, "BE_LR", 0.01 * potential);
    assertColumn(named, "LE", potential + 2 * 1700);
  }

  @Test
  void aNamedRefrigerantsPotentialFollowsTheCommitmentPeriodUnlessItIsGiven() {
    assertColumn(
        Draft.from(EXAMPLE), "BE_LR", 0.009 * 1300 * 275 / 366, 0.009 * 1430, 0.009 * 1430);
    assertColumn(Draft.from(EXAMPLE), "LE", 0.45 * 1300 + 0.22 * 1700, 0, 0);
    assertColumn(namedRefrigerants().set("chillers", 0, "GWP", 1000), "BE_LR", 10);
    assertRefused(
        namedRefrigerants().set("chillers", 1, "Kyoto_gas", true), "Kyoto_gas must agree");
    assertRefused(namedRefrigerants().set("chillers", 0, "refrigerant", "R134"), "R134a");
  }

  @Test
  void warnsIfKeptRefrigerantIsDeductedInNoYear() {
    Draft earlier = namedRefrigerants().set("replacement_year", 2020);
    assertColumn(earlier, "LE", 0);
    assertThat(earlier.notes()).contains("replacement_year_listed is not met");
    assertRefused(earlier.set("replacement_year", null), "replacement_year is missing");
  }

  private static Draft programme() {
    return chilled(captive(), "chiller,COP,existing\nC,3.5,no")
        .set("programme", true)
        .set("LNG", false)
        .set("gas_region", "Rest of world")
        .set("years", 0, "S_p", 4)
        .set("generators", 0, "type", "oil")
        .set("generators", 0, "NCV", 40)
        .rows("boilers", "boiler,eta_cs,EF_CO2,type,mining,NCV\nA,0.8,0.09,coal,surface,25");
  }

  @Test
  void aProgrammeDeductsUpstreamMethaneAndLngButNeverLessThanZero() {
    // The generator makes a fifth of 1,000 + 1,000 MWh from 100 t of oil. The boiler burns 200 t of
    // coal.
    double gas = 0.01 * 296;
    double oil = 0.004 * 4.1;
    assertColumn(programme(), "LE", (gas - oil - 0.2 * 0.8) * 28);
    assertColumn(programme().set("LNG", true), "LE", (gas - oil - 0.2 * 0.8) * 28 + 10 * 6);
    assertColumn(
        programme().set("generators", 0, "service_end", "2020-12-31"), "LE", (gas - 0.16) * 28);
    assertColumn(programme().set("boilers", 0, "type", "natural gas"), "LE", (gas - oil) * 28);
    Draft negative =
        programme()
            .set("gas_region", "USA and Canada")
            .set("boilers", 0, "mining", "underground")
            .set("equipment_transferred", true)
            .set("years", 0, "LE_equipment", 7);
    assertColumn(negative, "LE_CH4", (1.6 - oil - 0.2 * 13.4) * 28);
    assertColumn(negative, "LE", 7);
  }

  private static Draft offGridAuxiliaries() {
    return plain()
        .set("years", 0, "EC_PJ", null)
        .rows("sites", "site,scenario,captive_option\nPumps,B,B2")
        .rows("consumption", "year,site,EC_PJ,EC_LE\n2021,Pumps,100,10");
  }

  @Test
  void theProjectsElectricityTakesAnyOptionOfTool05AndLeavesTheBaselineAlone() {
    assertColumn(offGridAuxiliaries(), "ER", 900 - (500 + 130) - 13);
    assertColumn(
        plain().set("years", 0, "EC_PJ", 100).set("grid_option", "A2"), "ER", 900 - 500 - 156);
    assertRefused(offGridAuxiliaries().set("consumption", 0, "EC_BL", 5), "Leave EC_BL blank");
  }

  @Test
  void aSiteWithLeakageAloneDoesNotTurnABlankProjectConsumptionIntoZero() {
    Draft leakage = offGridAuxiliaries().set("consumption", 0, "EC_PJ", null);
    assertRefused(leakage, "No site has the project's own electricity");
    assertColumn(leakage.set("years", 0, "EC_PJ", 0), "ER", 900 - 500 - 13);
    Draft byCapacity =
        plain()
            .set("years", 0, "EC_PJ", null)
            .rows("sites", "site,scenario,captive_option,serves,PP_CP\nPumps,B,B4,project,0.01");
    assertColumn(byCapacity, "PE", 500 + 114);
    assertRefused(byCapacity.set("sites", 0, "serves", "leakage"), "No site has the project's");
  }

  @Test
  void flagsChilledWaterInKilogramsAndAGeneratorsFuelInKilojoules() {
    Expect.guards(oneChiller().set("cooling", 0, "m", 600_000_000), "cooling_balance_limit");
    assertThat(programme().set("generators", 0, "NCV", 40_000).outcomes("plausible_NCV_limit"))
        .containsExactly("fail");
    assertThat(programme().set("generators", 0, "NCV", 0.04).outcomes("plausible_NCV_limit"))
        .containsExactly("fail");
    assertThat(programme().outcomes("plausible_NCV_limit")).isEmpty();
  }

  @Test
  void warnsIfAChillersTwoRatingsDisagree() {
    assertWarned(oneChiller().set("chillers", 0, "kW_per_TR", 0.5), "one_performance");
    assertThat(oneChiller().set("chillers", 0, "kW_per_TR", 0.7).notes())
        .doesNotContain("one_performance");
  }

  @Test
  void warnsIfLeaksAreAvoidedBeforeTheChillersAreReplaced() {
    assertWarned(oneChiller().set("replacement_year", 2022), "replaced_before_credited");
    assertThat(oneChiller().set("replacement_year", 2021).notes())
        .doesNotContain("replaced_before_credited");
  }

  @Test
  void theLimitOf60GwhCountsFuelAtAThird() {
    // The boiler's 432 TJ less the project's 108 TJ are 90 GWh of fuel, which count as 30.
    Draft large =
        plain()
            .set("fuels", 0, "FC", 2700)
            .set("years", 0, "S_p", 345.6)
            .set("years", 0, "E_grid", 30_100)
            .set("years", 0, "EC_PJ", 100)
            .rows("boilers", "boiler,eta_cs,EF_CO2\nA,0.8,0.08");
    assertColumn(large, "energy_saving", 60);
    assertThat(large.outcomes("small_scale_limit")).containsExactly("pass");
    assertThat(large.set("years", 0, "EC_PJ", 99).outcomes("small_scale_limit"))
        .containsExactly("fail");
    large.set("years", 0, "EC_PJ", 100).set("years", 0, "start", "2021-01-02");
    assertThat(large.outcomes("small_scale_limit")).containsExactly("fail");
  }

  @Test
  void growthOfMoreThanTenPercentCallsForAReferencePlant() {
    String check = "growth_within_10_percent";
    assertThat(plain().outcomes(check)).containsExactly("unknown");
    Draft grown = plain().set("demand_hist", 3000).set("years", 0, "demand", 3300);
    assertThat(grown.outcomes(check)).containsExactly("pass");
    assertThat(grown.set("years", 0, "demand", 3301).outcomes(check)).containsExactly("fail");
    assertThat(grown.set("same_systems_shown", true).outcomes(check)).containsExactly("pass");
    grown.set("same_systems_shown", false).set("years", 0, "end", "2021-03-14");
    assertThat(grown.set("years", 0, "demand", 661).outcomes(check)).containsExactly("fail");
    assertThat(grown.set("reference_plant", true).outcomes(check)).isEmpty();
    assertThat(plain().set("facility", "new").outcomes(check)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "utilities_centralized,single_utility,no,,",
    "no_cogeneration_displaced,displaces_cogeneration,yes,,",
    "refrigerant_change,harmless_refrigerant,no,,",
    "refrigerant_change,conversion_voluntary,no,,",
    "absorption_on_exhaust,exhaust_driven,no,,",
    "one_claimant,claim_by_contract,no,supplies_others,yes",
    "natural_gas,gas_as_defined,no,,",
    "existing_systems_stay,upgrade_expected,yes,,",
    "existing_systems_stay,reference_plant,no,facility,new",
    "three_years_of_operation,ran_three_years,no,,",
    "reference_plant_allowed,reference_as_defined,no,facility,new"
  })
  void aDeclarationFailsItsCheck(
      String check, String symbol, String value, String other, String otherValue) {
    Draft draft = Draft.from(EXAMPLE).set(symbol, value);
    assertThat((other == null ? draft : draft.set(other, otherValue)).outcomes(check))
        .containsExactly("fail");
  }

  @Test
  void aProgrammeMustVerifyTheScrapping() {
    assertThat(programme().set("scrapping_verified", false).outcomes("scrapping"))
        .containsExactly("fail");
    assertThat(programme().set("scrapping_verified", true).outcomes("scrapping"))
        .containsExactly("pass");
    assertThat(plain().outcomes("scrapping")).isEmpty();
  }

  @Test
  void warnsOfWhatEarnsNothingOrLooksWrong() {
    assertWarned(plain().set("years", 0, "S_p", 4), "heat_has_boilers");
    assertWarned(oneChiller().without("chillers"), "cooling_has_chillers");
    assertWarned(plain().set("years", 0, "LE_equipment", 4), "equipment_leakage_used");
    assertWarned(plain().set("added_capacity", "6%"), "capacity_within_5_percent");
    Expect.guards(plain().set("years", 0, "E_grid", 1_000_000), "energy_balance_limit");
    assertWarned(captive().set("generators", 0, "SFC_cap", 0.00025), "generator_not_too_clean");
    assertWarned(oneChiller().set("chillers", 0, "SLR", 20), "plausible_loss");
    assertWarned(oneChiller().set("facility", "new"), "none_existing_if_new");
    assertThat(plain().set("added_capacity", "5%").notes()).doesNotContain("not met");
  }

  @Test
  void refusesBlanksAndSlipsOfUnits() {
    assertRefused(captive().without("generators"), "generators has no rows");
    assertRefused(oneChiller().without("cooling"), "cooling has no row for year 2021");
    assertRefused(plain().set("equipment_transferred", true), "LE_equipment for 2021 is missing");
    assertRefused(captive().set("generators", 0, "SFC_cap", 250), "cannot emit more than 5");
    assertRefused(oneChiller().set("chillers", 0, "charge", 450), "charge");
    assertRefused(oneChiller().set("chillers", 0, "COP", 0.7), "COP");
    assertRefused(oneChiller().set("cooling", 0, "delta_T", 278), "delta_T");
    assertRefused(oneChiller().set("leak_rate_IPCC", 0.2), "leak_rate_IPCC");
    assertRefused(plain().set("years", 0, "S_p", 136_800), "S_p");
    assertRefused(
        chilled(captive(), "chiller,COP,existing\nC,5,no")
            .set("years", 0, "E_grid", 0)
            .set("years", 0, "E_capt", 0),
        "grid_share for 2021 is missing");
  }

  private static void assertWarned(Draft draft, String warning) {
    assertThat(draft.notes()).contains(warning + " is not met");
  }
}
