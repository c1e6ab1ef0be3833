package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.formulas.Tool07Grids.grid;
import static org.cdmcalc.formulas.Tool07Grids.history;
import static org.cdmcalc.formulas.Tool07Grids.isolated;
import static org.cdmcalc.formulas.Tool07Grids.isolatedByClass;
import static org.cdmcalc.formulas.Tool07Grids.oldFleet;
import static org.cdmcalc.formulas.Tool07Grids.withImport;
import static org.cdmcalc.formulas.Tool07Grids.withOffGrid;

import org.assertj.core.data.Offset;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.Test;

/** Steps 5 and 6 of TOOL07 07.0, worked by hand from the text. */
class Tool07CombinedMarginTest {
  private static final Offset<Double> CLOSE = within(1e-12);

  private static double build(Draft draft) {
    return draft.number("EF_grid_BM", 0);
  }

  private static double combined(Draft draft) {
    return draft.number("EF_grid_CM", 0);
  }

  /** The Authority published the operating margin. Another program gave the build margin. */
  @Test
  void indiasBuildMarginMovesOnceCdmPlantsLeaveTheTotal() {
    Draft india = Draft.from(Needs.shared().resolve("real/india-grid-2018.json"));
    assertThat(build(india)).isCloseTo(0.881054, within(5e-7));
    india.set("version", "07.0");
    assertThat(india.number("EF_grid_OM", 0)).isCloseTo(0.964800, within(5e-7));
    assertThat(build(india)).isCloseTo(0.880444, within(5e-7));
  }

  @Test
  void aSampleWithOldPlantsTakesOptionA2AndTheirDefaultEfficiency() {
    assertThat(oldFleet().rowsWhere("in_BM"))
        .containsExactly("2020, new", "2020, wind", "2020, old");
    double old = 300 * 0.078 * 3.6 / 0.39;
    assertThat(build(oldFleet())).isCloseTo((100 * 0.055 * 3.6 / 0.5 + old) / 450, CLOSE);
    assertThat(build(oldFleet().set("grid_generation", 0, "eta", null)))
        .isCloseTo((100 * 0.055 * 3.6 / 0.62 + old) / 450, CLOSE);
    // The operating margin still goes by the fuel, and by 37% for a plant of the year 2000.
    assertThat(oldFleet().number("EF_grid_OM", 0))
        .isCloseTo((39.6 + 285 + 15.6 + 600 * 0.09 * 3.6 / 0.37) / 1000, CLOSE);
  }

  @Test
  void suchASampleNeedsEachEmittersFuelAndAnEfficiencyThatTheTableHas() {
    Draft reported = oldFleet().without("grid_fuels").set("grid_generation", 2, "E_CO2", 300);
    assertThat(reported.faults().get(0)).contains("EF_CO2", "old");
    assertThat(oldFleet().set("grid_plants", 2, "technology", "coal FBS").faults().get(0))
        .contains("coal FBS");
    assertThat(oldFleet().set("grid_plants", 2, "technology", null).faults().get(0))
        .contains("technology");
  }

  @Test
  void aFossilPlantThatCountsAsZeroInSuchASampleIsWarnedOf() {
    Draft draft = oldFleet().without("grid_fuels").set("years", 0, "EF_grid_OM", 0.9);
    assertThat(build(draft)).isCloseTo(39.6 / 450, CLOSE);
    assertThat(draft.notes()).contains("sample_fuel_known");
    assertThat(oldFleet().notes()).doesNotContain("sample_fuel_known");
  }

  @Test
  void cdmPlantsJoinNewestFirstOnlyUntilAFifth() {
    Draft draft =
        oldFleet()
            .rows(
                "grid_plants",
                "plant,commissioned,low_cost,CDM\ndam,2008-01-01,yes,yes\nweir,2007-01-01,yes,yes")
            .rows("grid_generation", "year,plant,EG\n2020,dam,50\n2020,weir,500");
    assertThat(draft.rowsWhere("in_BM")).containsExactly("2020, new", "2020, wind", "2020, dam");
    assertThat(build(draft)).isCloseTo(39.6 / 200, CLOSE);
    assertThat(draft.notes()).contains("young_CDM_plants");
    assertThat(oldFleet().notes()).doesNotContain("young_CDM_plants");
  }

  @Test
  void importsAndOffGridPlantsJoinTheBuildMarginOnlyByChoice() {
    Draft imports = withImport("same country").set("grid_plants", 3, "commissioned", "2019-01-01");
    assertThat(build(imports)).isCloseTo(0.68, CLOSE);
    assertThat(build(imports.set("grid_plants", 3, "new_transmission", "yes")))
        .isCloseTo(820.0 / 1200, CLOSE);
    assertThat(build(withOffGrid())).isCloseTo(0.68, CLOSE);
    assertThat(build(withOffGrid().set("off_grid_in_BM", "yes")))
        .isCloseTo((680 + 150 * 0.72) / 1150, CLOSE);
    assertThat(build(grid().set("off_grid_option", "IIb").set("off_grid_in_BM", "yes")))
        .isCloseTo((680.0 + 80) / 1100, CLOSE);
  }

  @Test
  void theBuildMarginMayHaveItsOwnVintage() {
    Draft draft = history(1, 9, 2, 8, 3, 7, 4, 6);
    assertThat(build(draft)).isCloseTo(0.4, CLOSE);
    assertThat(build(draft.set("grid_vintage", "ex ante"))).isCloseTo(0.3, CLOSE);
    assertThat(build(draft.set("BM_vintage", "ex post"))).isCloseTo(0.4, CLOSE);
    assertThat(build(history(3, 7, 4, 6).set("BM_vintage", "ex ante"))).isCloseTo(0.3, CLOSE);
  }

  @Test
  void windAndSolarKeepTheirWeightsInEveryPeriod() {
    assertThat(combined(grid().set("crediting_period", 2)))
        .isCloseTo(0.25 * 0.85 + 0.75 * 0.68, CLOSE);
    assertThat(combined(grid().set("crediting_period", 2).set("wind_or_solar", "yes")))
        .isCloseTo(0.75 * 0.85 + 0.25 * 0.68, CLOSE);
    assertThat(grid().set("w_OM", 0.75).notes()).contains("usual_weights");
  }

  @Test
  void aSimplifiedMarginNeedsNoDatesAndTheAverageMethod() {
    Draft draft =
        grid()
            .set("grid_plants", 0, "commissioned", null)
            .set("CM_method", "simplified")
            .set("least_developed", "yes");
    assertThat(draft.outcomes("simplified_CM_average")).containsExactly("fail");
    assertThat(draft.outcomes("simplified_CM_needed")).containsExactly("unknown");
    assertThat(combined(draft.set("OM_method", "average"))).isCloseTo(0.68, CLOSE);
    draft.set("least_developed", "no").set("renewable_capacity_share", 0.2);
    assertThat(combined(draft)).isCloseTo(0.34, CLOSE);
    draft.set("renewable_capacity_share", 0.19);
    assertThat(build(draft.set("gas_used_for_power", "yes"))).isEqualTo(0.326);
    assertThat(build(draft.set("gas_used_for_power", "no"))).isEqualTo(0.568);
  }

  @Test
  void anIsolatedGridHasDefaultsForEachCase() {
    assertThat(combined(isolated("single plant", "option 2"))).isCloseTo(0.685, CLOSE);
    assertThat(combined(isolated("liquid fuel only", "option 2").set("wind_or_solar", "yes")))
        .isCloseTo(0.75 * 0.79 + 0.25 * 0.58, CLOSE);
    Draft mixed = isolated("mixed", "option 2");
    assertThat(combined(mixed.set("isolated_gas", "no"))).isEqualTo(0.40);
    assertThat(combined(mixed.set("isolated_gas", "yes"))).isEqualTo(0.32);
    assertThat(combined(mixed.set("isolated_case", "mixed with combined cycle"))).isEqualTo(0.20);
    assertThat(combined(mixed.set("isolated_gas", "no"))).isEqualTo(0.27);
    Draft similar = isolated("single plant", "option 1").set("EF_similar_plant", 0.7);
    assertThat(combined(similar)).isEqualTo(0.7);
    assertThat(similar.set("similar_plant_built", "2009-06-01").outcomes("similar_plant_recent"))
        .containsExactly("fail");
  }

  @Test
  void appendix4WeighsTheKindsOfPlantAndKnownFuelComesFirst() {
    Draft draft = isolatedByClass();
    assertThat(combined(draft))
        .isCloseTo((400 * 0.685 + 50 * 0.42 + 100 * 0.47 + 200 * 0.32) / 1000, CLOSE);
    assertThat(draft.value("EF_grid_OM", 0)).isNull();
    assertThat(draft.notes()).doesNotContain("Warning");
    draft.rows("grid_system_fuels", "year,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,diesel,t,150,43,0.07");
    assertThat(draft.outcomes("isolated_fuel_used")).containsExactly("fail");
    draft
        .set("isolated_fuel_known", "yes")
        .set("OM_method", "average")
        .set("OM_data", "whole system");
    assertThat(combined(draft)).isCloseTo(0.4515, CLOSE);
    assertThat(draft.run().anyCheckFailed()).isFalse();
  }

  @Test
  void theDefaultsForLiquidFuelAreNotForAGridWithOtherPlants() {
    Draft draft = isolated("liquid fuel only", "option 2").set("liquid_capacity_share", 1);
    assertThat(draft.outcomes("isolated_case_fits")).containsExactly("pass");
    assertThat(draft.set("liquid_capacity_share", 0.7).outcomes("isolated_case_fits"))
        .containsExactly("fail");
    Draft listed =
        isolatedByClass()
            .set("isolated_case", "liquid fuel only")
            .set("isolated_option", "option 2");
    assertThat(listed.outcomes("isolated_case_fits")).containsExactly("fail");
  }

  @Test
  void plantsFuelDataThatAnIsolatedGridLeavesUnusedAreWarnedOf() {
    assertThat(isolatedByClass().set("grid_generation", 0, "E_CO2", 250).notes())
        .contains("isolated_plant_fuel_used");
  }

  @Test
  void aGridIsIsolatedByAnyOneOfThreeConditions() {
    Draft draft = isolated("single plant", "option 2");
    assertThat(draft.outcomes("grid_is_isolated")).containsExactly("unknown");
    draft.set("fossil_capacity_share", 0.8).set("CAP_grid", 1000);
    assertThat(draft.outcomes("grid_is_isolated")).containsExactly("pass");
    assertThat(draft.set("CAP_grid", 1001).outcomes("grid_is_isolated")).containsExactly("fail");
    assertThat(draft.set("LDC_or_SIDS", "yes").outcomes("grid_is_isolated"))
        .containsExactly("pass");
    draft.set("LDC_or_SIDS", "no").set("liquid_capacity_share", 0.65);
    assertThat(draft.outcomes("grid_is_isolated")).containsExactly("pass");
  }
}
