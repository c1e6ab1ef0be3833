package org.cdmcalc.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingTest {
  private static Draft diesel() {
    return Draft.of("TOOL03")
        .rows("years", "year\n2020")
        .rows("fuels", "year,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,diesel,t,1200,43,0.074");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FC | 1.2 kt | 1200
          FC | 1,200,000 kg | 1200
          FC | 1 200,5 | 1200.5
          FC | 1200 t/yr | 1200
          FC | 1.2 kt/y | 1200
          NCV | 10000 kcal/kg | 41.868
          NCV | 43 TJ/Gg | 43
          NCV | 0,043 TJ per tonne | 43
          EF_CO2 | 74100 kg CO₂/TJ | 0.0741
          EF_CO2 | 0.36 tCO2e/MWh | 0.1
          w_C | 85% | 0.85
          rho | 0.84 kg/l | 0.84
          """)
  void convertsOnReading(String symbol, String given, double expected) {
    assertThat(diesel().set("fuels", 0, symbol, given).number("fuels." + symbol, 0))
        .isCloseTo(expected, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          FC | 1,200 | could be 1200 or about 1
          FC | 1200 m3 | Mass and volume do not mix
          FC | 1200 MT | not a unit
          FC | 1200 tons | not a unit
          FC | n/a | not a number
          FC | 1e999 | too large
          EF_CO2 | 74.1 | out of range
          EF_CO2 | 74.1 t/TJ | Say what the mass is of
          EF_CO2 | 20 tC/TJ | cannot be converted
          type | gas | not one of the choices
          NVC | 43 | Did you mean NCV?
          """)
  void refusesWhatIsWrongOrInDoubt(String symbol, String given, String words) {
    Draft draft =
        diesel()
            .set("fuels", 0, symbol.equals("NVC") ? "NCV" : symbol, null)
            .set("fuels", 0, symbol, given);
    assertThat(draft.faults().get(0)).contains("$.tables.fuels[0]." + symbol, words);
  }

  @Test
  void aDensityLetsVolumeBecomeMass() {
    assertThat(
            diesel().set("fuels", 0, "FC", "2000 l").set("fuels", 0, "rho", 0.85).number("FC", 0))
        .isEqualTo(1.7);
    assertThat(
            diesel()
                .set("fuels", 0, "fuel_unit", "10³ m³")
                .set("fuels", 0, "NCV", "48 GJ/t")
                .set("fuels", 0, "rho", "0.75 kg/m3")
                .number("fuels.NCV", 0))
        .isEqualTo(36);
  }

  @Test
  void anUnknownNameThatIsNoNearMissGetsAWarning() {
    assertThat(diesel().set("fuels", 0, "supplier", "Acme").notes())
        .contains("Warning: \"supplier\" in fuels");
  }

  @Test
  void withoutAVersionTheOneThatIsUsedIsNamed() {
    assertThat(diesel().notes()).contains("No version was given, so TOOL03 02 is used");
  }

  @Test
  void aVersionThatASheetMadeANumberIsFound() {
    assertThat(
            Draft.from(Path.of("examples/AM0107-made-up"))
                .set("version", 1)
                .run()
                .methodology()
                .version())
        .isEqualTo("01.0");
  }

  @Test
  void aYearlyValueAmongTheParametersHoldsForYearsWithoutTheirOwn() {
    Draft draft =
        Draft.from(Path.of("examples/AM0107-made-up"))
            .set("GWP_CH4", 30)
            .set("years", 1, "GWP_CH4", 27);
    assertThat(List.of(draft.number("GWP_CH4", 0), draft.number("GWP_CH4", 1)))
        .containsExactly(30.0, 27.0);
  }

  @Test
  void aParameterInATableIsRefused() {
    assertThat(
            Draft.from(Path.of("examples/AM0107-made-up"))
                .set("years", 0, "heat_vintage", "ex ante")
                .faults())
        .singleElement()
        .asString()
        .contains("Give it in parameters");
  }
}
