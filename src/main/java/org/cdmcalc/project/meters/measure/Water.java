package org.cdmcalc.project.meters.measure;

import com.hummeling.if97.IF97;

/**
 * Water and steam by IAPWS-IF97, in MPa, K, kJ/kg and kg/m3. A state outside the formulation's
 * range throws an IllegalArgumentException.
 */
final class Water {
  static final double CRITICAL_PRESSURE = 22.064;
  static final double CRITICAL_TEMPERATURE = 647.096;

  /** Water's specific enthalpy and density. */
  record State(double enthalpy, double density) {}

  private final IF97 tables = new IF97();

  State at(double pressure, double temperature) {
    return new State(
        tables.specificEnthalpyPT(pressure, temperature), tables.densityPT(pressure, temperature));
  }

  State saturatedLiquid(double temperature) {
    return new State(
        tables.specificEnthalpySaturatedLiquidT(temperature),
        1 / tables.specificVolumeSaturatedLiquidT(temperature));
  }

  State saturatedVapour(double temperature) {
    return new State(
        tables.specificEnthalpySaturatedVapourT(temperature),
        1 / tables.specificVolumeSaturatedVapourT(temperature));
  }

  /** Above the critical pressure nothing boils, and the critical temperature parts the phases. */
  double boilingPoint(double pressure) {
    return pressure >= CRITICAL_PRESSURE
        ? CRITICAL_TEMPERATURE
        : tables.saturationTemperatureP(pressure);
  }
}
