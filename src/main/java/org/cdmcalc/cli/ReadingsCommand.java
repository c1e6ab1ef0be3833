package org.cdmcalc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.jobs.Jobs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "readings",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Turns meter logs into yearly or monthly totals, and reports what is amiss in them.")
final class ReadingsCommand extends Subcommand {
  private static final String YES = "yes";

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The log, in one or more CSV files or workbooks.")
  private List<Path> files = new ArrayList<>();

  /** All but --monthly, --json and --sample are handed on as the settings of the same names. */
  @Spec
  void addOptions(CommandSpec command) {
    Stream.of(
            text(
                "--time",
                "COL",
                "The column of times, by name or number, or two columns as date+time."),
            text(
                "--value",
                "COL",
                "The column of values. For a column to each meter or time of day: a+b+c, or a..z."),
            text("--unit", "U", "Their unit: an amount such as MWh, or a rate such as kW or t/h."),
            text("--sheet", "NAME", "The sheet of a workbook, if several have these columns."),
            flag("--counter", "The values are a running total."),
            flag("--monthly", "Prints each month too."),
            flag("--json", "Prints the totals and the findings as JSON."),
            text("--to", "U", "The unit for the totals."),
            text("--meter", "COL", "The column that names each line's meter."),
            text("--only", "NAME", "Sums just this meter."),
            text(
                "--stamped",
                "start|end",
                "Which end of its interval a time is. Without this, the start."),
            text(
                "--zone",
                "ZONE",
                "The time zone of a clock that keeps summer time, such as Europe/Berlin."),
            text("--no-data", "N", "The numbers that mean no reading, such as 9999;-1, or none."),
            text("--dates", "dmy|mdy|ymd", "The order within a date, if the log does not show it."),
            text("--decimal", "point|comma", "The decimal mark, if the log does not show it."),
            text("--late", "FROM..TO", "Days on which calibration was overdue. May be repeated.")
                .type(List.class)
                .auxiliaryTypes(String.class),
            text("--error", "PERCENT", "The meter's error on those days, such as 0.5%%."),
            text(
                "--conservative",
                "lower|higher",
                "lower for what earns credits, higher for what costs them."),
            text("--heat", "water|steam", "The values are a flow: derives its heat by IAPWS-IF97."),
            flag("--cooling", "The values are a flow of chilled water: derives its cooling."),
            text("--temperature", "COL", "The supply's temperature: a column or a number."),
            text(
                "--return-temperature",
                "COL",
                "The return's temperature: a column, a number or none."),
            text("--delta-t", "COL", "For cooling, the difference between the two."),
            text("--temperature-unit", "C|K|F", "Without this, C."),
            text("--pressure", "COL", "The supply's pressure: a column or a number."),
            text(
                "--pressure-unit",
                "U",
                "bar, kPa, MPa, psi or kg/cm2; barg and the like for a gauge."),
            flag("--sample", "Checks the values, as a random sample, against 90/10 precision."),
            text("--population", "N", "How many units the sample was drawn from."))
        .forEach(option -> command.addOption(option.build()));
  }

  private static OptionSpec.Builder text(String name, String label, String description) {
    return OptionSpec.builder(name).type(String.class).paramLabel(label).description(description);
  }

  private static OptionSpec.Builder flag(String name, String description) {
    return OptionSpec.builder(name)
        .type(boolean.class)
        .initialValue(false)
        .description(description);
  }

  @Override
  public Integer call() {
    Map<String, String> settings = new HashMap<>();
    for (OptionSpec option : spec().options()) {
      if (!option.inherited() && !option.usageHelp() && !option.versionHelp()) {
        settings.put(setting(option.longestName()), written(option.getValue()));
      }
    }
    boolean monthly = YES.equals(settings.remove("monthly"));
    boolean json = YES.equals(settings.remove("json"));
    boolean sample = YES.equals(settings.remove("sample"));
    return print(
        sample ? Jobs.sample(files, settings) : Jobs.readings(files, settings, monthly), json);
  }

  private static String setting(String option) {
    return option.equals("--delta-t") ? "delta_T" : option.substring(2).replace('-', '_');
  }

  private static String written(@Nullable Object value) {
    if (value instanceof Boolean set) {
      return set ? YES : "";
    }
    return value instanceof List<?> all
        ? all.stream().map(Object::toString).collect(Collectors.joining(";"))
        : Objects.toString(value, "");
  }
}
