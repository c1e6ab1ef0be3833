package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.formulas.Expectations.assertColumn;
import static org.cdmcalc.formulas.Expectations.assertRefused;

import java.util.List;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;

class Tool05Test {
  /** One project for each branch, whose workbook LibreOffice must agree with. */
  static List<Draft> branches() {
    return List.of(
        published(),
        margins(),
        grid().set("grid_option", "A2").set("hydro_share", 0.2).set("shared_defaults", true),
        offGridDefaults().set("shared_defaults", true),
        mixedSupply(),
        byPlant(),
        cogeneration("ignored", ""),
        cogeneration("allocated", "cautious fuel"),
        cogeneration("allocated", "cautious average"),
        stopped(),
        ipccFuel("EC_BL"));
  }

  private static Draft published() {
    return Draft.of("TOOL05").rows("years", "year,EC_PJ,EF_grid,TDL\n2010,388050,0.8458,3%");
  }

  @Test
  void reproducesAPublishedProjectsFigure() {
    assertThat(Math.round(published().number("PE_EC", 0))).isEqualTo(338_059);
    assertThat(published().run().checks()).isEmpty();
    assertThat(published().notes()).doesNotContain("not met");
  }

  private static Draft margins() {
    return Draft.of("TOOL05")
        .rows("years", "year,EC_PJ,EF_grid_OM,EF_grid_BM\n2020,100,1.0,0.6\n2021,0,,");
  }

  @Test
  void takesTheCombinedMarginAndTwentyPercentByDefault() {
    assertColumn(margins(), "PE_EC", 100 * 0.8 * 1.2, 0);
    assertThat(margins().notes()).contains("TDL = 0.2", "EF_grid = 0.8");
    assertColumn(margins().set("grid_option", "A2"), "PE_EC", 100 * 1.3 * 1.2, 0);
  }

  @Test
  void refusesBlanksAndSlipsOfUnits() {
    assertRefused(published().set("years", 0, "EC_PJ", null), "EC_PJ for 2010 is missing");
    assertRefused(published().set("years", 0, "EF_grid", null), "EF_grid for 2010 is missing");
    assertRefused(published().set("years", 0, "EF_grid", 845.8), "EF_grid");
    assertRefused(published().set("years", 0, "TDL", 3), "TDL");
    assertRefused(grid().set("consumption", 1, "EC_BL", null), "EC_BL for 2021, Mill");
    assertRefused(grid().rows("years", "year,EF_grid\n2023,0.8"), "consumption has no row for");
    assertRefused(grid().set("years", 0, "EC_PJ", 5).set("years", 1, "EC_PJ", 5), "EC_PJ for 2022");
    assertRefused(grid().set("grid_option", "A2"), "hydro_share is missing");
  }

  /** The project and leakage use more than the baseline, then less, then the same. */
  private static Draft grid() {
    return Draft.of("TOOL05")
        .rows("years", "year,EF_grid\n2020,0.8\n2021,0.8\n2022,0.8")
        .rows("sites", "site,scenario,captive_renewables\nMill,A,no")
        .rows(
            "consumption",
            """
            year,site,EC_PJ,EC_BL,EC_LE
            2020,Mill,100,105,10
            2021,Mill,100,200,-30
            2022,Mill,100,110,10
            """);
  }

  @Test
  void eachKindOfConsumptionHasItsOwnDefaultLossesAndAFallIsNoLeakage() {
    assertColumn(grid(), "PE_EC", 96, 96, 96);
    assertColumn(grid(), "BE_EC", 105 * 0.8 * 1.03, 200 * 0.8 * 1.03, 110 * 0.8 * 1.03);
    assertColumn(grid(), "LE_EC", 9.6, 0, 9.6);
  }

  @Test
  void sharedDefaultLossesAreThoseOfTheLargerConsumption() {
    Draft shared = grid().set("shared_defaults", true);
    assertColumn(shared, "PE_EC", 96, 80 * 1.03, 96);
    assertColumn(shared, "BE_EC", 105 * 0.8 * 1.2, 200 * 0.8 * 1.03, 110 * 0.8 * 1.03);
  }

  @Test
  void measuredLossesServeAllConsumptionAndYearsAddToSites() {
    Draft measured = grid().set("years", 0, "TDL", 0.1).set("consumption", 1, "TDL", 0.05);
    assertColumn(measured, "PE_EC", 88, 84, 96);
    assertColumn(measured, "BE_EC", 105 * 0.88, 200 * 0.84, 110 * 0.8 * 1.03);
    assertColumn(measured.set("EC_PJ", 50), "PE_EC", 88 + 44, 84 + 48, 96 + 48);
  }

  @Test
  void optionA2FollowsTheLargerConsumptionAndTheShareOfHydro() {
    Draft defaults = grid().set("grid_option", "A2").set("hydro_share", 0.49).set("TDL", 0);
    assertColumn(defaults, "PE_EC", 130, 40, 130);
    assertColumn(defaults, "BE_EC", 105 * 1.3, 80, 44);
    assertColumn(defaults.set("hydro_share", 0.5), "BE_EC", 105 * 1.3, 50, 27.5);
  }

  private static Draft offGridDefaults() {
    return grid()
        .set("sites", 0, "scenario", "B")
        .set("sites", 0, "captive_option", "B2")
        .set("consumption", 0, "EC_BL", 60);
  }

  @Test
  void optionB2HasNoLossesAndLeakageAlwaysTakesTheHigherFactor() {
    assertColumn(offGridDefaults(), "PE_EC", 130, 130, 130);
    assertColumn(offGridDefaults(), "BE_EC", 24, 80, 44);
    Draft shared = offGridDefaults().set("shared_defaults", true);
    assertColumn(shared, "PE_EC", 130, 40, 40);
    assertColumn(shared, "BE_EC", 78, 80, 44);
    assertColumn(shared, "LE_EC", 13, 0, 13);
    assertThat(shared.set("consumption", 0, "TDL", 0.1).notes()).contains("losses_used is not met");
  }

  private static Draft mixedSupply() {
    return Draft.of("TOOL05")
        .rows("years", "year,EF_grid,TDL\n2020,0.8,10%")
        .rows(
            "sites",
            """
            site,scenario,captive_option
            one,C.I,
            two,C.II,B2
            three,C.III,B2
            four,C.III,B2
            five,C.III,B2
            """)
        .rows(
            "consumption",
            """
            year,site,EC_PJ,EC_BL,EC_LE
            2020,one,100,,
            2020,two,100,,
            2020,three,100,50,10
            2020,four,,100,
            2020,five,100,300,10
            """);
  }

  @Test
  void scenarioCFollowsTheGridThePlantsOrTheMoreCautiousOfTheTwo() {
    assertColumn(mixedSupply(), "site_years.PE_EC", 88, 130, 143, 0, 143);
    assertColumn(mixedSupply(), "site_years.BE_EC", 0, 0, 22, 44, 132);
    assertColumn(mixedSupply(), "site_years.LE_EC", 0, 0, 14.3, 0, 14.3);
    assertColumn(mixedSupply(), "PE_EC", 88 + 130 + 143 + 143);
  }

  @Test
  void caseC3TakesOneScenarioForAllOfASitesConsumption() {
    // Site three nets 55 * 2.5 - 121 * 2.5 = -165 on the grid, and 22 - 157.3 on its plants.
    Draft dirty = mixedSupply().set("years", 0, "EF_grid", 2.5);
    assertColumn(dirty, "site_years.PE_EC", 275, 130, 275, 0, 143);
    assertColumn(dirty, "site_years.BE_EC", 0, 0, 137.5, 44, 132);
    Draft clean = mixedSupply().set("years", 0, "EF_grid", 0.3);
    assertColumn(clean, "site_years.BE_EC", 0, 0, 22, 33, 132);
  }

  private static Draft byPlant() {
    return Draft.of("TOOL05")
        .rows("years", "year,end\n2021,2021-03-14")
        .rows(
            "sites",
            """
            site,scenario,captive_option,serves,PP_CP
            Mill,B,B3,project,
            Camp,B,B4,project,2
            Town,B,B4,leakage,500 kW
            """)
        .rows("captive_plants", "site,plant\nMill,Engine")
        .rows("captive_generation", "year,site,plant\n2021,Mill,Engine")
        .rows(
            "captive_fuels",
            """
            year,site,plant,fuel,fuel_unit,FC,w_C
            2021,Mill,Engine,heavy oil,t,30,0.8
            2021,Mill,Engine,Gas/Diesel Oil,t,10,
            """);
  }

  @Test
  void optionsB3AndB4NeedNoConsumption() {
    // 73 days are a fifth of the year.
    assertColumn(byPlant(), "PE_EC", 30 * 0.8 * 44 / 12 + 10 * 43.3 * 0.0748 + 11_400 * 2 / 5.0);
    assertColumn(byPlant(), "LE_EC", 11_400 * 0.5 / 5);
  }

  @Test
  void optionsB3AndB4ServeNeitherScenarioCNorABaseline() {
    assertRefused(byPlant().set("sites", 1, "scenario", "C.II"), "serve only scenario B");
    assertRefused(
        byPlant().rows("consumption", "year,site,EC_BL\n2021,Camp,5"), "no baseline consumption");
  }

  /**
   * The plant burnt coal (0.1) in 2017, oil (0.08) in 2018 and 2019, oil and gas (0.05) in 2020,
   * and oil in 2021. Its fuel of 2016 is too old to count. The project uses more than the baseline
   * in 2020, and less in 2021.
   */
  private static Draft cogeneration(String heat, String mix) {
    return Draft.of("TOOL05")
        .rows("years", "year\n2020\n2021")
        .rows("sites", "site,scenario,captive_option,captive_heat\nMill,B,B1," + heat)
        .rows("consumption", "year,site,EC_PJ,EC_BL\n2020,Mill,10,5\n2021,Mill,10,20")
        .rows("captive_plants", "site,plant,fuel_mix\nMill,Engine," + mix)
        .rows(
            "captive_generation",
            """
            year,site,plant,EG,HG
            2016,Mill,Engine,100,300
            2017,Mill,Engine,80,300
            2018,Mill,Engine,100,300
            2019,Mill,Engine,120,300
            2020,Mill,Engine,100,300
            2021,Mill,Engine,100,300
            """)
        .rows(
            "captive_fuels",
            """
            year,site,plant,fuel,fuel_unit,FC,NCV,EF_CO2
            2016,Mill,Engine,peat,t,100,10,0.11
            2017,Mill,Engine,coal,t,40,25,0.1
            2018,Mill,Engine,oil,t,25,40,0.08
            2019,Mill,Engine,oil,t,25,40,0.08
            2020,Mill,Engine,oil,t,15,40,0.08
            2020,Mill,Engine,gas,t,8,50,0.05
            2021,Mill,Engine,oil,t,25,40,0.09
            """);
  }

  @Test
  void equation4IgnoresHeatOnlyWhereThatIsCautious() {
    Draft ignored = cogeneration("ignored", "");
    assertColumn(ignored, "EF_EL_PJ", (48 + 20) / 100.0, 0.9);
    assertColumn(ignored, "BE_EC", 5 * 0.68, 20 * 0.9);
    assertThat(ignored.outcomes("heat_may_be_ignored")).containsExactly("pass", "fail");
    assertRefused(cogeneration("none", ""), "captive_heat must be ignored or allocated");
  }

  @Test
  void equation4AddsUpTheSitesPlantsAndNeedsEachOnesYear() {
    Draft two =
        cogeneration("ignored", "")
            .rows("captive_plants", "site,plant\nMill,Spare")
            .rows("captive_generation", "year,site,plant,EG\n2020,Mill,Spare,60");
    assertRefused(two, "captive_fuels has no row for", "no row for this plant in 2021");
    two.rows("captive_generation", "year,site,plant,EG\n2021,Mill,Spare,0")
        .rows(
            "captive_fuels",
            "year,site,plant,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,Mill,Spare,oil,t,10,40,0.08");
    assertColumn(two, "EF_EL_PJ", (68 + 32) / 160.0, 0.9);
  }

  @Test
  void equation5CreditsHeatAtEachDefaultEfficiencyOrAtTheMeasuredOne() {
    Draft average = cogeneration("allocated", "average");
    assertColumn(average, "EF_EL_PJ", 700 * 0.068 / 100, 700 * 0.09 / 100);
    assertColumn(average, "EF_EL_BL", 500 * 0.068 / 100, 500 * 0.09 / 100);
    average.set("sites", 0, "eta_boiler", 0.75);
    assertColumn(average, "EF_EL_PJ", 6 * 0.068, 6 * 0.09);
    assertColumn(average, "EF_EL_BL", 6 * 0.068, 6 * 0.09);
    assertColumn(average.set("sites", 0, "eta_boiler", 0.25), "EF_EL_BL", 0, 0);
  }

  @Test
  void theAverageMixNeedsAnImposedFuelAndASingleFuelMustBeOne() {
    Draft average = cogeneration("allocated", "average");
    assertThat(average.outcomes("average_mix_allowed")).containsExactly("unknown");
    assertThat(
            average
                .set("captive_plants", 0, "fuel_mix_imposed", false)
                .outcomes("average_mix_allowed"))
        .containsExactly("fail");
    assertThat(
            average
                .set("captive_plants", 0, "fuel_mix_imposed", true)
                .outcomes("average_mix_allowed"))
        .containsExactly("pass");
    assertRefused(cogeneration("allocated", "single fuel"), "must have burnt just that one");
  }

  @Test
  void theCautiousFuelIsOneOfThoseBurntSinceThreeYearsBefore() {
    assertColumn(cogeneration("allocated", "cautious fuel"), "captive_periods.EF_CO2", 0.1, 0.05);
    // A fuel of a later year leaves an earlier year alone.
    Draft later =
        cogeneration("allocated", "cautious fuel")
            .rows(
                "captive_fuels",
                "year,site,plant,fuel,fuel_unit,FC,NCV,EF_CO2\n2021,Mill,Engine,coke,t,1,28,0.107");
    assertColumn(later, "captive_periods.EF_CO2", 0.1, 0.05);
  }

  @Test
  void theCautiousFuelAllowsForTheBaselinesLargerCreditForHeat() {
    // The baseline uses more, but bears less fuel: 12 * 500 against 10 * 700.
    Draft close = cogeneration("allocated", "cautious fuel").set("consumption", 1, "EC_BL", 12);
    assertColumn(close, "captive_periods.EF_CO2", 0.1, 0.1);
    assertColumn(close.set("sites", 0, "eta_boiler", 0.75), "captive_periods.EF_CO2", 0.1, 0.05);
  }

  @Test
  void saysWhatToDoIfThePlantsStoodStill() {
    assertRefused(
        ipccFuel("EC_BL").set("captive_generation", 0, "EG", 0),
        "generated nothing: give stopped_from, or take option B2");
  }

  @Test
  void theCautiousAverageIsThatOfTheYearOrOfTheHistory() {
    Draft cautious = cogeneration("allocated", "cautious average");
    assertColumn(cautious, "captive_periods.EF_CO2", 260 / 3000.0, 260 / 3000.0);
    cautious.set("consumption", 0, "EC_BL", 20).set("consumption", 1, "EC_BL", 5);
    assertColumn(cautious, "captive_periods.EF_CO2", 0.068, 0.09);
    assertRefused(cautious.set("implementation_year", 2018), "three years before 2018");
  }

  private static Draft stopped() {
    return cogeneration("ignored", "")
        .set("sites", 0, "stopped_from", 2021)
        .set("consumption", 1, "EC_PJ", 0)
        .set("captive_generation", 5, "EG", 0);
  }

  @Test
  void theBaselineRestsOnThreeYearsOfHistoryOnceThePlantsHaveStopped() {
    assertColumn(stopped(), "EF_EL_BL", 0.68, 260 / 300.0);
    assertRefused(stopped().set("consumption", 1, "EC_PJ", 1), "serves only baseline consumption");
    assertRefused(stopped().set("captive_generation", 5, "EG", 1), "cannot have generated");
  }

  private static Draft ipccFuel(String consumption) {
    return Draft.of("TOOL05")
        .rows("years", "year\n2020")
        .rows("sites", "site,scenario,captive_option,captive_heat\nMill,B,B1,none")
        .rows("consumption", "year,site," + consumption + "\n2020,Mill,100")
        .rows("captive_plants", "site,plant\nMill,Engine")
        .rows("captive_generation", "year,site,plant,EG\n2020,Mill,Engine,400")
        .rows(
            "captive_fuels",
            "year,site,plant,fuel,fuel_unit,FC\n2020,Mill,Engine,Gas/Diesel Oil,t,100");
  }

  @Test
  void theIpccsUpperLimitsServeAProjectAndItsLowerOnesABaseline() {
    assertColumn(ipccFuel("EC_PJ"), "PE_EC", 25 * 43.3 * 0.0748);
    assertColumn(ipccFuel("EC_LE"), "LE_EC", 25 * 43.3 * 0.0748);
    assertColumn(ipccFuel("EC_BL"), "BE_EC", 25 * 41.4 * 0.0726);
  }

  @Test
  void flagsValuesThatNoPlantOrFuelHas() {
    assertThat(ipccFuel("EC_PJ").notes()).doesNotContain("not met");
    Expect.guards(
        ipccFuel("EC_PJ").set("captive_generation", 0, "EG", 400_000),
        "captive_energy_balance_limit");
    assertThat(ipccFuel("EC_PJ").set("captive_fuels", 0, "NCV", 39).notes())
        .contains("NCV_within_IPCC_range is not met");
  }

  @Test
  void captiveRenewablesBarTheTool() {
    assertThat(grid().outcomes("no_captive_renewables")).containsExactly("pass");
    assertThat(grid().set("sites", 0, "captive_renewables", true).outcomes("no_captive_renewables"))
        .containsExactly("fail");
  }
}
