package org.cdmcalc.project.meters;

import java.nio.file.Path;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.meters.sums.LogProblem;
import org.cdmcalc.project.meters.sums.PeriodSum;
import org.cdmcalc.project.meters.sums.Tally;
import org.cdmcalc.project.months.LateCalibration;
import org.cdmcalc.project.months.UnusualMonths;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.render.text.TextTable;
import org.cdmcalc.text.ColumnFormat;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;

/** A log's totals by year and month, with any meter error applied, as text or as JSON. */
public final class Readings {
  private static final int EXAMPLES = 3;
  private static final int METERS_IN_TEXT = 50;
  private static final int WARNINGS_IN_TEXT = 12;

  /** The catalogue has the same limit for a project. */
  private static final double USUAL_ERROR = 0.05;

  /** {@code covered} is the share of the time for which there are readings. */
  private record Total(double measured, double total, double covered) {}

  private final LogSums sums;
  private final LateCalibration late;
  private final ColumnFormat format;

  private Readings(LogSums sums, LateCalibration late) {
    this.sums = sums;
    this.late = late;
    format =
        ColumnFormat.atLeast(
            3,
            sums.periods().stream()
                .flatMap(
                    sum -> Stream.of(sum.amount(), total(List.of(sum), 1).total - sum.amount()))
                .toList());
  }

  public static Readings of(List<Path> files, Settings settings) {
    settings.forbid("without " + settings.name("sample"), "population");
    LateCalibration late =
        LateCalibration.of(settings::text, settings.naming(), settings.placing());
    LogSums sums = MeterLog.sum(files, settings, late.cuts());
    late.checkMeters(sums.meters(), settings.placing().apply("late"));
    return new Readings(sums, late);
  }

  /** What belongs beside the result, and not in it. */
  public List<String> remarks() {
    return sums.remarks();
  }

  /** As a project's result has them, with the same ids. */
  private List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(sums.warnings());
    if (late.error() > USUAL_ERROR) {
      warnings.add(
          new Warning(
              "meter_error_usual",
              Message.of("The meter error is far above a meter's class: it is ")
                  .plus(late.doubt())));
    }
    by(sums.periods(), PeriodSum::meter)
        .forEach(
            (meter, periods) -> {
              List<UnusualMonths.Amount> amounts = new ArrayList<>();
              periods.forEach(
                  sum ->
                      amounts.add(
                          new UnusualMonths.Amount(
                              YearMonth.from(sum.from()), sum.amount(), sum.hours() / 24)));
              for (UnusualMonths.Finding month : UnusualMonths.among(amounts)) {
                String subject = meter.isEmpty() ? "The log" : "The meter " + Words.quote(meter);
                warnings.add(
                    new Warning("month_out_of_line", subject + month.sentences(sums.unit())));
              }
            });
    return warnings;
  }

  public String json() {
    JsonObject json =
        new JsonObject()
            .with("unit", sums.unit())
            .with("readings", sums.readings())
            .with("years", yearsJson(sums.periods(), sums.meters().size()));
    if (isNamed()) {
      var meters = new JsonObject();
      by(sums.periods(), PeriodSum::meter)
          .forEach(
              (meter, periods) ->
                  meters.with(meter, new JsonObject().with("years", yearsJson(periods, 1))));
      json.with("meters", meters);
    }
    var counts = new JsonObject();
    List<Tally.Event> events = new ArrayList<>();
    for (LogProblem finding : LogProblem.values()) {
      counts.with(finding.key(), sums.count(finding));
      events.addAll(sums.events(finding));
    }
    return json.with("findings", counts)
        .withEach("events", events, this::eventJson)
        .withEach(
            "warnings",
            warnings(),
            warning -> new JsonObject().with("id", warning.id()).with("message", warning.message()))
        .text();
  }

  public String text(boolean monthly) {
    var text = new StringBuilder();
    int meters = sums.meters().size();
    text.append(
        String.format(
            Locale.ROOT,
            "%,d readings%s, taken as %s\n\n",
            sums.readings(),
            meters == 1 ? "" : String.format(Locale.ROOT, " of %,d meters", meters),
            switch (sums.kind()) {
              case COUNTER -> "a counter's";
              case RATE -> "rates that each hold for one interval";
              case INTERVAL -> "the amount of each interval";
            }));
    var table = new TextTable(column -> column > 0);
    table.add(
        cells(
            monthly ? "month" : "year",
            "measured",
            "meter error",
            "total (" + sums.unit() + ")",
            "time covered"));
    addRows(table, "", sums.periods(), meters, monthly);
    if (meters > 1 && meters <= METERS_IN_TEXT) {
      by(sums.periods(), PeriodSum::meter)
          .forEach((meter, periods) -> addRows(table, "  " + meter + ", ", periods, 1, monthly));
    }
    text.append(table);
    if (meters > METERS_IN_TEXT) {
      text.append("--json gives each meter's totals.\n");
    }
    text.append('\n').append(findings());
    List<Warning> warnings = warnings();
    warnings.stream()
        .limit(WARNINGS_IN_TEXT)
        .forEach(warning -> text.append("Warning: ").append(warning.message()).append('\n'));
    return text.append(warnings.size() > WARNINGS_IN_TEXT ? "--json lists more warnings.\n" : "")
        .toString();
  }

  private void addRows(
      TextTable table, String label, List<PeriodSum> periods, int meters, boolean monthly) {
    by(periods, sum -> Year.from(sum.from()))
        .forEach(
            (year, ofYear) -> {
              if (monthly) {
                by(ofYear, sum -> YearMonth.from(sum.from()))
                    .forEach(
                        (month, ofMonth) ->
                            table.add(
                                row(
                                    label + month,
                                    total(ofMonth, month.lengthOfMonth() * meters))));
              }
              table.add(row(label + year, total(ofYear, year.length() * meters)));
            });
  }

  private List<String> row(String label, Total total) {
    // Rounded down, so that 100% means all of it.
    return cells(
        label,
        format.show(total.measured),
        format.show(total.total - total.measured),
        format.show(total.total),
        String.format(Locale.ROOT, "%.1f%%", Math.floor(total.covered * 1000 + 1e-6) / 10));
  }

  private List<String> cells(
      String label, String measured, String error, String total, String covered) {
    return late.isStated()
        ? List.of(label, measured, error, total, covered)
        : List.of(label, total, covered);
  }

  private String findings() {
    List<String> lines = new ArrayList<>();
    for (LogProblem finding : LogProblem.values()) {
      long count = sums.count(finding);
      if (count > 0) {
        lines.add(finding.counted(count) + ". " + finding.treatment(sums.kind()));
        List<Tally.Event> shown = sums.events(finding).stream().limit(EXAMPLES).toList();
        shown.forEach(event -> lines.add("  " + described(event)));
        if (shown.stream().mapToLong(Tally.Event::count).sum() < count) {
          lines.add("  and more, which --json lists");
        }
      }
    }
    return lines.isEmpty()
        ? "No gaps, duplicates, zero readings or resets.\n"
        : String.join("\n", lines) + "\n";
  }

  private String described(Tally.Event event) {
    return (event.meter().isEmpty() ? "" : Words.quote(event.meter()) + ", ")
        + sums.time(event.from())
        + (event.to() == event.from() ? "" : " to " + sums.time(event.to()))
        + (event.count() == 1 ? "" : String.format(Locale.ROOT, " (%,d)", event.count()))
        + (event.detail().isEmpty() ? "" : ": " + event.detail());
  }

  private JsonObject yearsJson(List<PeriodSum> periods, int meters) {
    var years = new JsonObject();
    by(periods, sum -> Year.from(sum.from()))
        .forEach(
            (year, ofYear) ->
                years.with(
                    year.toString(),
                    totalJson(ofYear, year.length() * meters)
                        .with("months", monthsJson(ofYear, meters))));
    return years;
  }

  private JsonObject monthsJson(List<PeriodSum> periods, int meters) {
    var months = new JsonObject();
    by(periods, sum -> YearMonth.from(sum.from()))
        .forEach(
            (month, ofMonth) ->
                months.with(month.toString(), totalJson(ofMonth, month.lengthOfMonth() * meters)));
    return months;
  }

  private JsonObject totalJson(List<PeriodSum> periods, int meterDays) {
    Total total = total(periods, meterDays);
    JsonObject json = new JsonObject().with("total", total.total);
    if (late.isStated()) {
      json.with("measured", total.measured);
    }
    return json.with("covered", total.covered);
  }

  private JsonObject eventJson(Tally.Event event) {
    JsonObject json = new JsonObject().with("finding", event.finding().key());
    if (isNamed()) {
      json.with("meter", event.meter());
    }
    return json.with("from", sums.time(event.from()))
        .with("to", sums.time(event.to()))
        .with("count", event.count())
        .withUnlessEmpty("detail", event.detail());
  }

  private boolean isNamed() {
    return !sums.meters().get(0).isEmpty();
  }

  private Total total(List<PeriodSum> periods, int meterDays) {
    double measured = 0;
    double error = 0;
    double hours = 0;
    for (PeriodSum sum : periods) {
      measured += sum.amount();
      error += Math.abs(sum.amount()) * late.signedError(sum.meter(), sum.from());
      hours += sum.hours();
    }
    return new Total(
        Numbers.round(measured, Tally.DIGITS),
        Numbers.round(measured + error, Tally.DIGITS),
        Math.min(1, Math.rint(hours / 24 / meterDays * 1e6) / 1e6));
  }

  private static <K extends Comparable<K>> Map<K, List<PeriodSum>> by(
      List<PeriodSum> periods, Function<PeriodSum, K> key) {
    return periods.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }
}
