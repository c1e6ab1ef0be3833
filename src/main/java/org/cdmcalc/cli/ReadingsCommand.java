package org.cdmcalc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cdmcalc.jobs.Jobs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "readings",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Turns meter logs into yearly or monthly totals, and reports what is amiss in them.")
final class ReadingsCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The log, in one or more CSV files.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--time",
      paramLabel = "COL",
      description = "The column of times, or two columns as date+time.")
  private String time = "";

  @Option(
      names = "--value",
      paramLabel = "COL",
      description = "The column of values. For a column to each meter: a+b+c.")
  private String value = "";

  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "Their unit: an amount such as MWh, or a rate such as kW or t/h.")
  private String unit = "";

  @Option(names = "--counter", description = "The values are a running total.")
  private boolean counter;

  @Option(names = "--monthly", description = "Prints each month too.")
  private boolean monthly;

  @Option(names = "--json", description = "Prints the totals and the findings as JSON.")
  private boolean json;

  @Option(names = "--to", paramLabel = "U", description = "The unit for the totals.")
  private String to = "";

  @Option(
      names = "--meter",
      paramLabel = "COL",
      description = "The column that names each line's meter.")
  private String meter = "";

  @Option(names = "--only", paramLabel = "NAME", description = "Sums just this meter.")
  private String only = "";

  @Option(
      names = "--stamped",
      paramLabel = "start|end",
      description = "Which end of its interval a time is. Without this, the start.")
  private String stamped = "";

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy",
      description = "The order of day and month, if the log does not show it.")
  private String dates = "";

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, if the log does not show it.")
  private String decimal = "";

  @Option(
      names = "--late",
      paramLabel = "FROM..TO",
      description = "Days on which calibration was overdue. May be repeated.")
  private List<String> late = new ArrayList<>();

  @Option(
      names = "--error",
      paramLabel = "PERCENT",
      description = "The meter's error on those days, such as 0.5%%.")
  private String error = "";

  @Option(
      names = "--conservative",
      paramLabel = "lower|higher",
      description = "lower for what earns credits, higher for what costs them.")
  private String conservative = "";

  @Option(
      names = "--heat",
      paramLabel = "water|steam",
      description = "The values are a flow: derives its heat by IAPWS-IF97.")
  private String heat = "";

  @Option(
      names = "--cooling",
      description = "The values are a flow of chilled water: derives its cooling.")
  private boolean cooling;

  @Option(
      names = "--temperature",
      paramLabel = "COL",
      description = "The supply's temperature: a column or a number.")
  private String temperature = "";

  @Option(
      names = "--return-temperature",
      paramLabel = "COL",
      description = "The return's temperature: a column, a number or none.")
  private String returnTemperature = "";

  @Option(
      names = "--delta-t",
      paramLabel = "COL",
      description = "For cooling, the difference between the two.")
  private String deltaT = "";

  @Option(names = "--temperature-unit", paramLabel = "C|K|F", description = "Without this, C.")
  private String temperatureUnit = "";

  @Option(
      names = "--pressure",
      paramLabel = "COL",
      description = "The supply's pressure: a column or a number.")
  private String pressure = "";

  @Option(
      names = "--pressure-unit",
      paramLabel = "U",
      description = "bar, kPa, MPa, psi or kg/cm2; barg and the like for a gauge.")
  private String pressureUnit = "";

  @Option(
      names = "--sample",
      description = "Checks the values, as a random sample, against 90/10 precision.")
  private boolean sample;

  @Option(
      names = "--population",
      paramLabel = "N",
      description = "How many units the sample was drawn from.")
  private String population = "";

  @Override
  public Integer call() {
    return print(
        sample ? Jobs.sample(files, settings()) : Jobs.readings(files, settings(), monthly), json);
  }

  private Map<String, String> settings() {
    Map<String, String> values = new HashMap<>();
    values.put("time", time);
    values.put("value", value);
    values.put("unit", unit);
    values.put("counter", counter ? "yes" : "");
    values.put("to", to);
    values.put("meter", meter);
    values.put("only", only);
    values.put("stamped", stamped);
    values.put("dates", dates);
    values.put("decimal", decimal);
    values.put("late", String.join(";", late));
    values.put("error", error);
    values.put("conservative", conservative);
    values.put("heat", heat);
    values.put("cooling", cooling ? "yes" : "");
    values.put("temperature", temperature);
    values.put("return_temperature", returnTemperature);
    values.put("delta_T", deltaT);
    values.put("temperature_unit", temperatureUnit);
    values.put("pressure", pressure);
    values.put("pressure_unit", pressureUnit);
    values.put("population", population);
    return values;
  }
}
