package org.cdmcalc.formulas;

import org.cdmcalc.testing.Draft;

/**
 * A town with round figures. Its one substation supplies 100,000 GJ: 75% to old blocks (0.1 tCO2/GJ
 * at 80%, so 0.125) and 25% to a new estate (0.085 at 85%, so 0.1). The power plant's coal has 24
 * tC/TJ, which at 36% is 0.88 tCO2/MWh. It used to supply 90,000 to 110,000 MWh.
 */
final class Am0058Projects {
  static final String FUELS = "year,fuel,type,burnt_in,fuel_unit,FC,NCV,EF_CO2,EF_upstream_CH4\n";
  static final String BOILERS = "category,replaced_boiler,age,HG,lifetime\n";

  private Am0058Projects() {}

  /** From 2015 to the last year. */
  static Draft town(int lastYear) {
    Draft draft =
        Draft.of("AM0058")
            .set("heat_source", "power plant")
            .set("fuel_switch", false)
            .set("plant_fuel", "coal")
            .set("fuel_unit", "t")
            .set("EF_FF_BL_EL", 0.6)
            .set("NCV_FF_BL_EL", 0.025)
            .set("eta_BL_EL", 0.36)
            .rows("history", "year,EG\n2012,90000\n2013,110000\n2014,100000")
            .rows(
                "categories",
                """
                substation,category,buildings,CAP,COEF,boiler
                S1,blocks,existing,50,0.1,old coal
                S1,estate,new,,0.085,new coal\
                """);
    for (int year = 2015; year <= lastYear; year++) {
      draft
          .rows("years", "year,Q_extracted,Q_HOB,EG_PA\n" + year + ",90000,20000,100000")
          .rows("heat", "year,substation,Q\n" + year + ",S1,100000")
          .rows("areas", "year,substation,category,A\n" + year + ",S1,blocks,150000")
          .rows("areas", "year,substation,category,A\n" + year + ",S1,estate,50000")
          .rows("fuels", FUELS + year + ",plant,coal,power plant,t,40000,25,0.088,0.0005")
          .rows("fuels", FUELS + year + ",peak,coal,boilers,t,1000,25,0.088,0.0005");
    }
    return draft;
  }

  static Draft town() {
    return town(2015);
  }

  /** The power plant burns 1,000,000 GJ of gas, and the peak boilers 25,000 GJ. */
  static Draft onGas() {
    return town()
        .set("fuel_switch", true)
        .set("LNG", false)
        .set("gas_region", "Rest of world")
        .set("plant_fuel", "natural gas")
        .set("EF_FF_BL_EL", 0.72)
        .set("NCV_FF_BL_EL", 0.048)
        .set("categories", 0, "mining", "surface")
        .set("categories", 0, "NCV", 20)
        .set("categories", 1, "EF_upstream_CH4", 0.000085)
        .without("fuels")
        .rows(
            "fuels",
            FUELS
                + """
                2015,plant,natural gas,power plant,1000 m3,25000,40,0.055,
                2015,peak,natural gas,boilers,1000 m3,625,40,0.055,\
                """);
  }

  /** The power plant's fuel and the old blocks' are known only by their IPCC names. */
  static Draft onIpccValues() {
    return town()
        .set("EF_FF_BL_EL", null)
        .set("NCV_FF_BL_EL", null)
        .set("plant_fuel", null)
        .set("IPCC_fuel", "Anthracite")
        .set("categories", 0, "COEF", null)
        .set("categories", 0, "IPCC_fuel", "Lignite");
  }

  /** The blocks' boilers are 16 and 24 years old, and weigh 3 to 1: 18 years on average. */
  static Draft withOldBoilers(int lastYear, int lifetime) {
    return town(lastYear)
        .rows("replaced_boilers", BOILERS + "blocks,A,16,60000," + lifetime)
        .rows("replaced_boilers", BOILERS + "blocks,B,24,20000," + lifetime);
  }
}
