package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.formulas.Tool07Grids.grid;
import static org.cdmcalc.formulas.Tool07Grids.history;
import static org.cdmcalc.formulas.Tool07Grids.hourly;
import static org.cdmcalc.formulas.Tool07Grids.linked;
import static org.cdmcalc.formulas.Tool07Grids.withImport;
import static org.cdmcalc.formulas.Tool07Grids.withOffGrid;

import org.assertj.core.data.Offset;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;

/** Steps 1 to 4 of TOOL07 07.0, worked by hand from the text. */
class Tool07OperatingMarginTest {
  private static final Offset<Double> CLOSE = within(1e-12);

  private static double margin(Draft draft) {
    return draft.number("EF_grid_OM", 0);
  }

  @Test
  void importsAreLowCostWhateverTheirRowSays() {
    assertThat(margin(withImport("same country"))).isCloseTo(680.0 / 800, CLOSE);
    assertThat(margin(withImport("same country").set("OM_method", "average")))
        .isCloseTo(820.0 / 1200, CLOSE);
    assertThat(
            margin(
                withImport("same country").set("OM_method", "simple adjusted").set("lambda", 0.25)))
        .isCloseTo(0.75 * 0.85 + 0.25 * 140 / 400, CLOSE);
  }

  @Test
  void anImportFromAbroadHasItsFactorUnlessItIsFromAnAnnexICountry() {
    Draft abroad = withImport("other country").set("OM_method", "average");
    assertThat(abroad.faults()).singleElement().asString().contains("annex_I");
    assertThat(margin(abroad.set("grid_plants", 3, "annex_I", "no")))
        .isCloseTo(820.0 / 1200, CLOSE);
    assertThat(margin(abroad.set("grid_plants", 3, "annex_I", "yes")))
        .isCloseTo(680.0 / 1200, CLOSE);
    // A grid in the same country may reach into an Annex I country too (paragraph 16).
    assertThat(margin(abroad.set("grid_plants", 3, "import", "same country")))
        .isCloseTo(680.0 / 1200, CLOSE);
  }

  @Test
  void theWholeSystemsFuelIsPickedByEitherVersionsName() {
    Draft system =
        withImport("same country")
            .rows(
                "grid_system_fuels", "year,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,coal,t,320,25,0.09");
    assertThat(margin(system.set("OM_option", "C"))).isCloseTo(720.0 / 800, CLOSE);
    assertThat(system.set("OM_data", "by plant").faults().get(0)).contains("must agree");
    system.set("OM_option", null).set("OM_data", "whole system").set("OM_method", "average");
    assertThat(margin(system)).isCloseTo((720.0 + 140) / 1200, CLOSE);
  }

  @Test
  void anOffGridClassGetsItsGenerationByTheBestOfThreeOptions() {
    Draft draft = withOffGrid();
    assertThat(margin(draft)).isCloseTo((680 + 150 * 0.72) / 950, CLOSE);
    // The grid is away for a tenth of the year, and the engines run for half of that: 219 MWh.
    draft.set("PLF_method", "grid availability").rows("grid_statistics", "year,T_grid\n2020,7884");
    assertThat(margin(draft)).isCloseTo((680 + 219 * 0.72) / 1019, CLOSE);
    // 900 GJ at 35% are 87.5 MWh.
    draft.rows(
        "grid_fuels", "year,plant,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,sets,diesel,t,20,45,0.07");
    assertThat(margin(draft)).isCloseTo((680 + 63) / 887.5, CLOSE);
    assertThat(margin(draft.set("grid_generation", 3, "EG_surveyed", 100)))
        .isCloseTo((680.0 + 63) / 900, CLOSE);
  }

  @Test
  void offGridClassesCountOnlyUnderOptionIIaAndFromATenthOfTheGrid() {
    assertThat(margin(withOffGrid().set("off_grid_option", "I"))).isCloseTo(0.85, CLOSE);
    assertThat(withOffGrid().set("off_grid_option", "I").notes()).contains("off_grid_classes_used");
    Draft draft = withOffGrid().set("grid_generation", 3, "EG_surveyed", 100);
    assertThat(draft.outcomes("off_grid_large_enough")).containsExactly("pass");
    draft.set("grid_generation", 3, "EG_surveyed", 99);
    assertThat(draft.outcomes("off_grid_large_enough")).containsExactly("fail");
    assertThat(draft.set("CAP_grid", 5).outcomes("off_grid_large_enough")).containsExactly("pass");
    assertThat(
            draft.set("grid_plants", 3, "standby_only", "no").outcomes("off_grid_plants_qualify"))
        .containsExactly("fail");
  }

  @Test
  void exAnteDataTakeAnOffGridClassFromASingleYear() {
    Draft draft = Tool07Grids.exAnteWithOffGrid();
    assertThat(margin(draft)).isCloseTo((60 + 30 * 0.5) / 90, CLOSE);
    assertThat(draft.notes()).doesNotContain("off_grid_single_year");
    assertThat(draft.set("grid_generation", 8, "EG_surveyed", 11).notes())
        .contains("off_grid_single_year");
  }

  @Test
  void anOffGridClassIsNeverTakenForAGridPlant() {
    assertThat(withOffGrid().set("version", "01.1").faults())
        .anyMatch(fault -> fault.contains("EG for 2020, sets"));
    assertThat(withOffGrid().set("grid_generation", 3, "EG", 100).faults().get(0))
        .contains("EG_surveyed");
    assertThat(grid().set("grid_generation", 0, "EG", null).faults().get(0)).contains("EG", "coal");
  }

  @Test
  void optionIIbAddsATenthAtTheDefaultFactor() {
    Draft draft = grid().set("off_grid_option", "IIb").set("off_grid_in_BM", "no");
    assertThat(margin(draft)).isCloseTo((680.0 + 80) / 900, CLOSE);
    assertThat(margin(draft.set("OM_method", "simple adjusted").set("lambda", 0.5)))
        .isCloseTo(0.5 * 760 / 900, CLOSE);
    assertThat(draft.outcomes("off_grid_defaults_allowed")).containsExactly("unknown");
    draft.set("least_developed", "yes").set("load_shedding", "yes").set("wind_or_solar", "yes");
    assertThat(draft.outcomes("off_grid_defaults_allowed")).containsExactly("pass");
    assertThat(draft.set("crediting_period", 2).outcomes("off_grid_defaults_allowed"))
        .containsExactly("fail");
  }

  @Test
  void anyOneTestAllowsTheSimpleMargin() {
    // The yearly shares average 48%, and the sums give 64%. Then 52% and 36%.
    assertThat(history(6, 4, 6, 4, 6, 4, 6, 4, 12, 48).outcomes("simple_OM_allowed"))
        .containsExactly("pass");
    assertThat(history(4, 6, 4, 6, 4, 6, 4, 6, 48, 12).outcomes("simple_OM_allowed"))
        .containsExactly("pass");
    Draft half = history(8760, 8760, 8760, 8760, 8760, 8760, 8760, 8760, 8760, 8760);
    assertThat(half.outcomes("simple_OM_allowed")).containsExactly("fail");
    // Hydro supplies 1 MW on average.
    half.rows("grid_statistics", "year,LASL\n2018,0.9\n2019,1\n2020,1.1");
    assertThat(half.outcomes("simple_OM_allowed")).containsExactly("fail");
    assertThat(half.set("grid_statistics", 0, "LASL", 1).outcomes("simple_OM_allowed"))
        .containsExactly("pass");
    assertThat(grid().outcomes("simple_OM_allowed")).containsExactly("unknown");
    assertThat(grid().set("low_cost_share_long_term", 0.49).outcomes("simple_OM_allowed"))
        .containsExactly("pass");
  }

  @Test
  void theDefaultLambdaRisesAtEachBoundaryOfAppendix2() {
    String[] boundaries =
        ("50 54.54 59.20 63.60 67.76 71.66 75.32 78.72 81.86 84.76 87.41 89.80 91.94 93.83 95.47"
                + " 96.85 97.98 98.87 99.50 99.87")
            .split(" ");
    Draft draft = grid().set("lambda_method", "default").set("lambda_share_basis", "long term");
    for (int at = 0; at < boundaries.length; at++) {
      draft.set("low_cost_share_long_term", boundaries[at] + "%");
      assertThat(draft.number("lambda", 0)).isCloseTo(0.05 * (at + 1), CLOSE);
      draft.set("low_cost_share_long_term", Double.parseDouble(boundaries[at]) / 100 - 1e-6);
      assertThat(draft.number("lambda", 0)).isCloseTo(0.05 * at, CLOSE);
    }
  }

  @Test
  void theDefaultLambdaNeedsASteadyLoad() {
    Draft draft =
        history(4, 6, 4, 6, 4, 6, 4, 6, 4, 6)
            .set("OM_method", "simple adjusted")
            .set("lambda_method", "default");
    assertThat(margin(draft)).isCloseTo(0.85, CLOSE);
    assertThat(draft.outcomes("default_lambda_allowed")).containsExactly("unknown");
    draft.rows("grid_statistics", "year,LASL,HASL\n2020,100,300");
    assertThat(draft.outcomes("default_lambda_allowed")).containsExactly("pass");
    assertThat(draft.set("grid_statistics", 0, "HASL", 301).outcomes("default_lambda_allowed"))
        .containsExactly("fail");
  }

  /** Appendix 3: 100 MW all year are 876,000 MWh, and the next 100 MW for 6,570 h are 657,000. */
  @Test
  void theLoadCurveIsFilledByLowCostPlantsAndImports() {
    Draft draft =
        history(533_000, 800_000)
            .set("OM_method", "simple adjusted")
            .rows(
                "grid_load",
                hourly(
                    "year,hour,load", hour -> "2020," + hour + (hour % 4 == 0 ? ",100" : ",200")));
    assertThat(draft.number("lambda", 0)).isZero();
    draft
        .rows("grid_plants", "plant,import\nlink,same country")
        .rows("grid_generation", "year,plant,EG,EF_import\n2020,link,200000,0.5");
    assertThat(margin(draft)).isCloseTo(0.75 * 1 + 0.25 * 0.1, CLOSE);
  }

  @Test
  void linesAreUnconstrainedByAnyOneTestUnlessTheLawRestrictsThem() {
    String check = "no_transmission_constraints";
    assertThat(grid().outcomes(check)).isEmpty();
    assertThat(grid().set("grid_boundary", "several dispatch areas").outcomes(check))
        .containsExactly("unknown");
    Draft draft = linked();
    assertThat(draft.outcomes(check)).containsExactly("unknown");
    draft.set("grid_links", 0, "CAP_project_system", 5000);
    assertThat(draft.set("grid_links", 0, "CAP_connected_system", 1000).outcomes(check))
        .containsExactly("fail");
    assertThat(draft.set("grid_links", 0, "CAP_connected_system", 999).outcomes(check))
        .containsExactly("pass");
    draft.set("grid_links", 0, "international", "yes");
    assertThat(draft.set("grid_links", 0, "legal_restrictions", "yes").outcomes(check))
        .containsExactly("fail");
  }

  @Test
  void hourlyFlowsAndPricesMayBeOutOfLineInATenthOfTheYear() {
    String check = "no_transmission_constraints";
    Draft flows =
        linked()
            .rows(
                "grid_link_hours",
                hourly(
                    "link,hour,transfer",
                    hour -> "north," + hour + (hour <= 876 ? ",-76" : ",75")));
    assertThat(flows.outcomes(check)).containsExactly("fail");
    assertThat(flows.set("grid_link_hours", 0, "transfer", 0).outcomes(check))
        .containsExactly("pass");
    Draft prices =
        linked()
            .rows(
                "grid_link_hours",
                hourly(
                    "link,hour,price_project,price_connected",
                    hour -> "north," + hour + (hour <= 877 ? ",100,105" : ",100,104")));
    assertThat(prices.outcomes(check)).containsExactly("fail");
    assertThat(prices.set("grid_link_hours", 0, "price_project", 105).outcomes(check))
        .containsExactly("pass");
  }
}
