package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.formulas.Expectations.assertColumn;
import static org.cdmcalc.formulas.Expectations.assertRefused;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What TOOL05 03.0 changes or adds. */
class Tool05CurrentTest {
  private static Draft current() {
    return Draft.of("TOOL05").set("version", "03.0");
  }

  @Test
  void reproducesAPublishedProjectsFigure() {
    Draft grid = current().rows("years", "year,EC_PJ,EF_grid,TDL\n2010,388050,0.8458,3%");
    assertThat(Math.round(grid.number("PE_EC", 0))).isEqualTo(338_059);
    assertThat(grid.run().checks()).isEmpty();
  }

  @Test
  void everyOtherBranchGivesWhatVersion01Gives() {
    for (Draft draft : Tool05Test.branches()) {
      if (!draft.json().contains("cautious fuel")) {
        List<Double> before = emissions(draft);
        assertThat(emissions(draft.set("version", "03.0"))).isEqualTo(before);
      }
    }
  }

  private static List<Double> emissions(Draft draft) {
    return List.of(draft.number("PE_EC", 0), draft.number("BE_EC", 0), draft.number("LE_EC", 0));
  }

  /** Each year has 1,000 GJ of fuel, of which 400 go to heat, for 100 MWh: 6 GJ for each MWh. */
  private static Draft plant(String mix, String fuels) {
    return current()
        .set("implementation_year", 2019)
        .rows("years", "year\n2020")
        .rows(
            "sites",
            "site,scenario,captive_option,captive_heat,eta_boiler\nMill,B,B1,allocated,75%")
        .rows("consumption", "year,site,EC_PJ,EC_BL\n2020,Mill,10,5")
        .rows("captive_plants", "site,plant,fuel_mix\nMill,Engine," + mix)
        .rows(
            "captive_generation",
            """
            year,site,plant,EG,HG
            2015,Mill,Engine,100,300
            2018,Mill,Engine,100,300
            2019,Mill,Engine,100,300
            2020,Mill,Engine,100,300
            """)
        .rows(
            "captive_fuels",
            "year,site,plant,fuel,fuel_unit,FC,NCV,EF_CO2,start_up_fuel\n" + fuels);
  }

  private static Draft severalFuels() {
    return plant(
        "cautious fuel",
        """
        2015,Mill,Engine,gas,t,20,50,0.055,
        2018,Mill,Engine,lignite,t,50,10,0.11,
        2018,Mill,Engine,oil,t,12.5,40,0.075,
        2019,Mill,Engine,coal,t,40,25,0.095,
        2020,Mill,Engine,gas,t,20,50,0.056,
        """);
  }

  @Test
  void theLargerConsumptionPicksTheHighestFuelSinceTheStartOrTheLowestBefore() {
    // Coal, since lignite was burnt only before the project.
    assertColumn(severalFuels(), "PE_EC", 10 * 6 * 0.095);
    assertColumn(severalFuels(), "BE_EC", 5 * 6 * 0.095);
    // Oil, since gas was burnt only after the start, and more than three years before it.
    Draft saving = severalFuels().set("consumption", 0, "EC_BL", 20);
    assertColumn(saving, "PE_EC", 10 * 6 * 0.075);
    assertColumn(saving, "BE_EC", 20 * 6 * 0.075);
    assertColumn(saving.set("consumption", 0, "EC_LE", 11), "LE_EC", 11 * 6 * 0.095);
    Draft equal = severalFuels().set("consumption", 0, "EC_BL", 10);
    assertColumn(equal, "PE_EC", 10 * 6 * 0.095);
    assertColumn(equal, "BE_EC", 10 * 6 * 0.075);
  }

  @Test
  void theYearsThatAChoiceOfFuelRestsOnMustBeListed() {
    assertRefused(severalFuels().set("implementation_year", 2017), "years since 2017");
    assertRefused(
        severalFuels().set("implementation_year", 2015).set("consumption", 0, "EC_BL", 20),
        "one to three years before 2015");
  }

  private static Draft startUpFuel() {
    return plant(
        "single fuel",
        """
        2020,Mill,Engine,gas,t,19.4,50,0.056,
        2020,Mill,Engine,oil,t,0.75,40,0.075,yes
        """);
  }

  @Test
  void aSingleFuelMayHaveThreePercentOfStartUpFuel() {
    assertColumn(startUpFuel(), "PE_EC", 10 * 6 * 0.056);
    assertRefused(startUpFuel().set("captive_fuels", 1, "FC", 0.76), "at most 3%");
    assertRefused(startUpFuel().set("captive_fuels", 1, "start_up_fuel", null), "just that one");
  }

  private static Draft consumptionGaps() {
    return current()
        .set("small_end_users", true)
        .rows("years", "year,EF_grid,TDL\n2020,0.5,0")
        .rows("sites", "site,scenario\nMill,A")
        .rows("consumption", "year,site,EC_PJ_metered,EC_LE_metered\n2020,Mill,1000,-10")
        .rows(
            "consumption_gaps",
            """
            year,site,gap_in,gap_month,gap_days,gap_method,gap_capacity,EC_highest_day,EC_earlier,\
            EC_per_device,gap_devices
            2020,Mill,project,1,7,highest day,,4,,,
            2020,Mill,project,4,10,rated capacity,250 kW,,,,
            2020,Mill,project,9,20,earlier years,,,55,,
            2020,Mill,leakage,1,30,sample,,,,2 kWh,500
            """);
  }

  @Test
  void estimatesOfConsumptionAreAddedToWhatWasMetered() {
    assertColumn(consumptionGaps(), "PE_EC", 0.5 * (1000 + 7 * 4 + 10 * 24 * 0.25 + 55));
    assertColumn(consumptionGaps(), "LE_EC", 0.5 * (-10 + 30 * 0.002 * 500));
    assertRefused(consumptionGaps().set("consumption", 0, "EC_PJ", 1000), "EC_PJ must include");
    assertRefused(consumptionGaps().set("consumption", 0, "EC_LE", 0), "EC_LE must include");
    assertRefused(consumptionGaps().set("consumption", 0, "EC_LE_metered", null), "EC_LE_metered");
  }

  @Test
  void eachEstimateOfConsumptionHasItsOwnLimit() {
    assertThat(limits(consumptionGaps())).containsExactly("pass", "pass", "pass");
    assertThat(limits(consumptionGaps().set("consumption_gaps", 1, "gap_month", 3)))
        .containsExactly("fail", "pass", "pass");
    assertThat(limits(consumptionGaps().set("consumption_gaps", 2, "gap_days", 21)))
        .containsExactly("pass", "fail", "pass");
    assertThat(limits(consumptionGaps().set("small_end_users", false)))
        .containsExactly("pass", "pass", "fail");
  }

  private static List<String> limits(Draft draft) {
    return List.of("highest_day_allowed", "consumption_gaps_short", "consumption_gaps_allowed")
        .stream()
        .flatMap(check -> draft.outcomes(check).stream())
        .toList();
  }

  private static Draft generation() {
    return current()
        .rows("years", "year,EC_PJ\n2020,0")
        .rows(
            "deliveries",
            """
            year,recipient,recipient_kind,EG_metered,EG_exported,EG_imported
            2020,Grid,grid,,900,50
            2020,Mill,facility,300,,
            2020,Town,facility,200,,
            """)
        .rows(
            "generation_gaps",
            """
            year,recipient,gap_month,gap_days,gap_method,shown_running,EG_lowest_day,\
            gap_fuel_energy,gap_efficiency,gap_capacity,gap_availability,EG_per_device,gap_devices
            2020,Grid,1,7,lowest day,yes,2,,,,,,
            2020,Grid,4,3,fuel,yes,,90,40%,,,,
            2020,Grid,12,31,zero,,,,,,,,
            2020,Mill,1,5,solar,yes,,,,0.5,20%,,
            2020,Town,1,2,sample,yes,,,,,,3 kWh,1000
            """);
  }

  @Test
  void generationIsNetOfImportsAndHasItsOwnEstimates() {
    assertColumn(generation(), "EG_PJ_grid", 900 - 50 + 7 * 2 + 90 * 0.4 / 3.6);
    assertColumn(generation(), "EG_PJ_facility", 300 + 0.5 * 0.2 * 5 * 24 + 200 + 2 * 3);
    assertRefused(generation().set("deliveries", 0, "EG_imported", null), "EG_imported");
    assertRefused(generation().rows("years", "year,EC_PJ\n2021,0"), "deliveries has no row");
  }

  @Test
  void generationIsEstimatedOnlyForAShortGapInWhichThePlantRan() {
    assertRefused(
        generation().set("generation_gaps", 0, "shown_running", false), "not shown to have run");
    Draft longer = generation().set("generation_gaps", 0, "gap_days", 27);
    assertRefused(longer.set("small_end_users", false), "too many days have no data");
    assertColumn(longer.set("small_end_users", true), "EG_PJ_grid", 850 + 27 * 2 + 10);
    assertRefused(longer.set("generation_gaps", 0, "gap_days", 28), "too many days have no data");
  }

  @Test
  void flagsAnEstimateInAnotherUnit() {
    Expect.guards(generation());
    Expect.guards(
        generation().set("generation_gaps", 0, "EG_lowest_day", 2000), "plausible_lowest_day");
    Expect.guards(
        consumptionGaps().set("consumption_gaps", 0, "EC_highest_day", 0.004),
        "plausible_consumption_gap");
  }

  @Test
  void aMethodologyKeepsItsFiguresAndIsNotAskedForGeneration() {
    Draft mill = Draft.from(AmsIihTest.EXAMPLE);
    double reductions = mill.number("ER", 0);
    Expect.figure(mill.set("TOOL05_version", "03.0"), "ER", reductions);
    assertThat(mill.bind().methodology().usedTables().stream().map(Table::name))
        .contains("consumption_gaps")
        .doesNotContain("deliveries", "generation_gaps");
  }

  @Test
  void theThreeCurrentToolsFitTogether() {
    assertThat(Draft.CATALOGUE.loadWithNewestTools("AMS-II.H").provenance().tools())
        .extracting(Header::label)
        .containsExactlyInAnyOrder("TOOL03 03.0", "TOOL05 03.0", "TOOL07 07.0");
  }

  @Test
  void libreOfficeAgrees(@TempDir Path scratch) throws Exception {
    List<Path> workbooks = new ArrayList<>();
    Draft equal = severalFuels().set("consumption", 0, "EC_BL", 10);
    for (Draft draft : List.of(equal, startUpFuel(), consumptionGaps(), generation())) {
      workbooks.add(Sheets.export(draft.run(), scratch.resolve(workbooks.size() + ".xlsx")));
    }
    Sheets.assertRecalculateTheSame(workbooks, scratch);
  }
}
