package org.cdmcalc.formulas;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.testing.Draft;

/** Small grids under TOOL07 07.0, whose margins can be worked out by hand. */
final class Tool07Grids {
  private Tool07Grids() {}

  static Draft empty() {
    return Draft.of("TOOL07").set("version", "07.0").rows("years", "year\n2020");
  }

  /** Coal 600 MWh at 1.0, gas 200 at 0.4, hydro 200. All three are in the build margin. */
  static Draft grid() {
    return empty()
        .rows(
            "grid_plants",
            "plant,commissioned,low_cost\n"
                + "coal,2012-01-01,no\n"
                + "gas,2015-01-01,no\n"
                + "hydro,2018-01-01,yes")
        .rows(
            "grid_generation",
            "year,plant,EG,E_CO2\n2020,coal,600,600\n2020,gas,200,80\n2020,hydro,200,");
  }

  /** 200 MWh at 0.7, in a row that does not call itself low-cost. */
  static Draft withImport(String from) {
    return grid()
        .rows("grid_plants", "plant,import,low_cost\nlink," + from + ",no")
        .rows("grid_generation", "year,plant,EG,EF_import\n2020,link,200,0.7");
  }

  /** Engines of 75 kW, so 35% efficient, with 0.5 MW in all. At 0.07 tCO2/GJ they emit 0.72. */
  static Draft withOffGrid() {
    return grid()
        .set("off_grid_option", "IIa")
        .set("off_grid_in_BM", "no")
        .rows(
            "grid_plants",
            "plant,off_grid,CAP,small_technology,unit_size,commissioned\n"
                + "sets,yes,0.5,engine,75,2019-01-01")
        .rows("grid_generation", "year,plant,EF_CO2\n2020,sets,0.07");
  }

  /** Coal at 1.0 and hydro, in the years up to 2020. Each pair is coal's and hydro's MWh. */
  static Draft history(int... generation) {
    Draft draft =
        empty()
            .rows(
                "grid_plants",
                "plant,commissioned,low_cost\ncoal,2012-01-01,no\nhydro,2013-01-01,yes");
    for (int at = 0; at < generation.length; at += 2) {
      int year = 2021 - (generation.length - at) / 2;
      draft.rows(
          "grid_generation",
          "year,plant,EG,E_CO2\n%d,coal,%d,%d\n%d,hydro,%d,"
              .formatted(year, generation[at], generation[at], year, generation[at + 1]));
    }
    return draft;
  }

  /**
   * Without CDM plants the grid has 1,000 MWh. The new plant and the CDM wind farm give 150 of the
   * 200 that are needed, so the newer of the two old plants joins them.
   */
  static Draft oldFleet() {
    return empty()
        .rows(
            "grid_plants",
            """
            plant,commissioned,low_cost,CDM,technology
            new,2015-01-01,no,no,gas combined cycle
            wind,2016-01-01,yes,yes,
            old,2001-01-01,no,no,coal subcritical
            older,2000-12-31,no,no,coal subcritical
            """)
        .rows(
            "grid_generation",
            """
            year,plant,EG,eta,EF_CO2
            2020,new,100,0.5,0.055
            2020,wind,50,,
            2020,old,300,0.34,
            2020,older,600,,0.09
            """)
        .rows(
            "grid_fuels",
            """
            year,plant,fuel,fuel_unit,FC,NCV,EF_CO2
            2020,old,hard coal,t,120,25,0.095
            2020,old,fuel oil,t,5,40,0.078
            """);
  }

  static String hourly(String header, IntFunction<String> line) {
    return IntStream.rangeClosed(1, 8760)
        .mapToObj(line)
        .collect(Collectors.joining("\n", header + "\n", ""));
  }

  static Draft exAnteWithOffGrid() {
    return history(10, 5, 20, 5, 30, 5, 40, 5)
        .set("grid_vintage", "ex ante")
        .set("off_grid_option", "IIa")
        .set("off_grid_in_BM", "no")
        .rows("grid_plants", "plant,off_grid\nsets,yes")
        .rows(
            "grid_generation",
            "year,plant,EG_surveyed,E_CO2\n2017,sets,10,5\n2018,sets,10,5\n2019,sets,10,5");
  }

  static Draft isolated(String kind, String option) {
    return empty()
        .set("CM_method", "isolated grid")
        .set("isolated_fuel_known", "no")
        .set("isolated_case", kind)
        .set("isolated_option", option);
  }

  static Draft isolatedByClass() {
    return isolated("mixed with combined cycle", "option 1")
        .rows(
            "grid_plants",
            """
            plant,isolated_class
            a,liquid or solid
            b,liquid combined cycle
            c,gas open cycle
            d,gas combined cycle
            e,renewable
            """)
        .rows(
            "grid_generation",
            "year,plant,EG\n2020,a,400\n2020,b,50\n2020,c,100\n2020,d,200\n2020,e,250");
  }

  /** Lines of 100 MW, with no test's inputs yet. */
  static Draft linked() {
    return grid().rows("grid_links", "link,CAP_line,international\nnorth,100,no");
  }
}
