package org.cdmcalc.project.meters.measure;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** The energy that a flow of water or steam carries, from its temperatures and its pressure. */
public final class HeatCarrier {
  /** The settings that name a column or give a fixed number, in the order that they are passed. */
  public static final List<String> SENSORS =
      List.of("temperature", "return_temperature", "pressure", "delta_T");

  static final String NO_RETURN = "none";

  /** In MJ/(t*K). The methodologies prescribe this figure for chilled water. */
  private static final double SPECIFIC_HEAT = 4.2;

  /** Steam that reads this many kelvin under its boiling point is still taken as saturated. */
  private static final double SENSOR_SLACK = 5;

  private static final double ATMOSPHERE = 0.101325;
  private static final Pattern PRESSURE_UNIT =
      Pattern.compile("(?i)(k?pa|mpa|bar|psi|kgf?/cm[2²]) ?\\(?(g|gauge|a|abs)?\\)?");

  private final String fluid;
  private final boolean hasTemperature;
  private final boolean hasReturn;
  private final boolean hasPressure;
  private final boolean hasDifference;
  private final boolean byVolume;
  private final double flowFactor;
  private final String scale;
  private final @Nullable Water water;
  private double pressureFactor;
  private double pressureZero;

  public HeatCarrier(Settings settings, Unit flow) {
    fluid = settings.isYes("cooling") ? "cooling" : settings.choice("heat", "water", "steam");
    hasTemperature = settings.has("temperature");
    hasReturn = isSensed(settings, "return_temperature");
    hasPressure = settings.has("pressure");
    hasDifference = settings.has("delta_T");
    byVolume = flow.hasDimensionOf(Measure.unit("m3"));
    if (!byVolume && !flow.hasDimensionOf(Measure.unit("t"))) {
      throw settings.fault(
          "unit", "Heat and cooling are derived from a flow, in a unit such as t, t/h or m3/h.");
    }
    flowFactor = flow.factorTo(Measure.unit(byVolume ? "m3" : "t"));
    scale = settings.choice("temperature_unit", "c", "°c", "k", "f", "°f").replace("°", "");
    if (fluid.equals("cooling")) {
      checkCooling(settings);
    } else {
      checkHeat(settings);
    }
    water = fluid.equals("cooling") && !byVolume ? null : loadWater();
  }

  public static boolean isAskedFor(Settings settings) {
    return settings.has("heat") || settings.isYes("cooling");
  }

  public static boolean isSensed(Settings settings, String sensor) {
    return settings.has(sensor)
        && !(sensor.equals("return_temperature")
            && Words.fold(settings.text(sensor)).equals(NO_RETURN));
  }

  /** GJ in one unit of the flow, or NaN if the sensors show no state that this fluid can have. */
  public double energy(double[] sensed) {
    double supply = kelvin(sensed[0]);
    double back = kelvin(sensed[1]);
    double pressure = sensed[2] == 0 ? Double.NaN : sensed[2] * pressureFactor + pressureZero;
    if ((hasTemperature && Double.isNaN(supply))
        || (hasReturn && Double.isNaN(back))
        || (hasPressure && !(pressure > 0))) {
      return Double.NaN;
    }
    try {
      double warming =
          hasDifference ? sensed[3] * (scale.equals("f") ? 5.0 / 9 : 1) : back - supply;
      if (water == null) {
        return flowFactor * SPECIFIC_HEAT * warming / 1000;
      }
      Water.State state =
          fluid.equals("steam") ? steam(water, pressure, supply) : liquid(water, pressure, supply);
      double perKilogram =
          fluid.equals("cooling")
              ? SPECIFIC_HEAT * warming
              : state.enthalpy() - (hasReturn ? liquid(water, pressure, back).enthalpy() : 0);
      return flowFactor * (byVolume ? state.density() / 1000 : 1) * perKilogram / 1000;
    } catch (IllegalArgumentException e) {
      return Double.NaN;
    }
  }

  private Water.State liquid(Water tables, double pressure, double temperature) {
    if (!hasPressure) {
      return tables.saturatedLiquid(temperature);
    }
    double above = temperature - tables.boilingPoint(pressure);
    if (above > SENSOR_SLACK) {
      throw new IllegalArgumentException("This water would be steam.");
    }
    return above < 0 ? tables.at(pressure, temperature) : tables.saturatedLiquid(temperature);
  }

  private Water.State steam(Water tables, double pressure, double temperature) {
    if (!hasPressure) {
      return tables.saturatedVapour(temperature);
    }
    double boiling = tables.boilingPoint(pressure);
    if (hasTemperature && temperature < boiling - SENSOR_SLACK) {
      throw new IllegalArgumentException("This steam would be water.");
    }
    return hasTemperature && temperature > boiling
        ? tables.at(pressure, temperature)
        : tables.saturatedVapour(boiling);
  }

  /** A sensor that drops out reads 0, and a return at 0 degrees would invent heat. */
  private double kelvin(double reading) {
    return reading == 0
        ? Double.NaN
        : scale.equals("k")
            ? reading
            : (scale.equals("f") ? (reading - 32) / 1.8 : reading) + 273.15;
  }

  private void checkCooling(Settings settings) {
    settings.forbid("for cooling", "heat", "pressure", "pressure_unit");
    if (hasDifference) {
      settings.forbid("beside " + settings.name("delta_T"), "return_temperature");
    } else if (!hasReturn) {
      throw settings.fault(
          "cooling",
          "Cooling needs "
              + settings.name("delta_T")
              + ", or "
              + settings.name("temperature")
              + " and "
              + settings.name("return_temperature")
              + ".");
    }
    if (byVolume || !hasDifference) {
      settings.required(
          "temperature",
          "that of the chilled water, as a column or a number"
              + (byVolume ? ", for its density" : ""));
    }
  }

  private void checkHeat(Settings settings) {
    settings.forbid("for heat, which needs both temperatures", "delta_T");
    if (fluid.equals("water") || !hasPressure) {
      settings.required("temperature", "that of the supply, as a column or a number");
    }
    settings.required(
        "return_temperature",
        "that of the water which comes back, or " + NO_RETURN + " for the flow's own enthalpy");
    if (!hasPressure) {
      settings.forbid("without " + settings.name("pressure"), "pressure_unit");
      return;
    }
    String choices =
        "bar, kPa, MPa, psi or kg/cm2, with g after it for a gauge pressure, as in barg";
    Matcher unit = PRESSURE_UNIT.matcher(settings.required("pressure_unit", choices));
    if (!unit.matches()) {
      throw settings.fault("pressure_unit", "A pressure is in " + choices + ".");
    }
    pressureFactor =
        switch (Words.fold(unit.group(1))) {
          case "pa" -> 1e-6;
          case "kpa" -> 1e-3;
          case "mpa" -> 1;
          case "bar" -> 0.1;
          case "psi" -> 0.006894757293168;
          default -> 0.0980665;
        };
    pressureZero =
        unit.group(2) != null && Words.fold(unit.group(2)).startsWith("g") ? ATMOSPHERE : 0;
  }

  private static Water loadWater() {
    try {
      return new Water();
    } catch (NoClassDefFoundError e) {
      throw new BadInputException(
          "",
          "The steam tables are missing. They are the file lib/if97.jar, which must lie in the"
              + " folder of cdmcalc.jar. Copy the folder lib along with cdmcalc.jar.");
    }
  }
}
