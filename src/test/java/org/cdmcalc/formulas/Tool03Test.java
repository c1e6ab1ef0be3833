package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;

class Tool03Test {
  private static Draft fuel(String lines) {
    return Draft.of("TOOL03").rows("years", "year\n2020").rows("fuels", lines);
  }

  @Test
  void optionAByMassNeedsNoCalorificValue() {
    assertThat(fuel("year,fuel,fuel_unit,FC,w_C\n2020,coal,kg,3000,0.6").number("PE_FC", 0))
        .isCloseTo(3 * 0.6 * 44 / 12, withinPercentage(1e-10));
  }

  @Test
  void optionAByVolumeNeedsTheDensity() {
    Draft gas = fuel("year,fuel,fuel_unit,FC,w_C\n2020,gas,1000 m3,50,0.75");
    assertThat(gas.faults())
        .singleElement()
        .asString()
        .contains("rho for 2020, gas in fuels is missing");
    assertThat(gas.set("fuels", 0, "rho", 0.0007).number("PE_FC", 0))
        .isCloseTo(50_000 * 0.0007 * 0.75 * 44 / 12, withinPercentage(1e-10));
  }

  @Test
  void anIpccNameFillsBlanksWithTheUpperLimitsAndSaysSo() {
    Draft diesel = fuel("year,fuel,fuel_unit,FC\n2020,gas/diesel oil,t,100");
    assertThat(diesel.number("PE_FC", 0)).isCloseTo(100 * 43.3 * 0.0748, withinPercentage(1e-10));
    assertThat(diesel.notes())
        .contains("NCV in fuels = 43.3", "table 1.2: the upper limit", "EF_CO2 in fuels = 0.0748");
  }

  @Test
  void aLimitThatIsNotAtHandIsNotInvented() {
    assertThat(fuel("year,fuel,fuel_unit,FC\n2020,Naphtha,t,100").faults())
        .singleElement()
        .asString()
        .contains("EF_CO2 for 2020, Naphtha in fuels is missing", "no EF_CO2_upper");
  }

  @Test
  void flagsACalorificValueInTheWrongUnit() {
    assertThat(
            fuel("year,fuel,type,fuel_unit,FC,NCV,EF_CO2\n2020,gas,natural gas,m3,100,36,0.056")
                .outcomes("plausible_NCV_limit"))
        .containsExactly("fail");
    assertThat(fuel("year,fuel,fuel_unit,FC,NCV\n2020,Gas/Diesel Oil,t,100,39").notes())
        .contains("NCV_within_IPCC_range is not met");
  }
}
