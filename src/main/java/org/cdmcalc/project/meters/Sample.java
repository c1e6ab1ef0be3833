package org.cdmcalc.project.meters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.meters.sums.LogProblem;
import org.cdmcalc.render.text.JsonObject;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Numbers;

/**
 * Whether a simple random sample gives its mean to within 10%, at 90% confidence: the precision is
 * t * s / sqrt(n) * sqrt(1 - n / N) / mean, with Student's t for n - 1 degrees of freedom.
 */
public final class Sample {
  private static final double CONFIDENCE = 0.9;
  private static final double PRECISION = 0.1;
  private static final long LARGEST_SIZE = 1_000_000_000;
  private static final Set<String> USED =
      Set.of("value", "unit", "time", "decimal", "sheet", "population");

  private final SummaryStatistics values = new SummaryStatistics();
  private final Settings settings;
  private final double population;
  private long blanks;

  private Sample(Settings settings) {
    this.settings = settings;
    if (settings.has("population") && !settings.text("population").matches("\\d{1,12}")) {
      throw settings.fault("population", "Give a whole number, in plain digits.");
    }
    population =
        settings.has("population") ? settings.number("population") : Double.POSITIVE_INFINITY;
  }

  public static Sample of(List<Path> files, Settings settings) {
    settings.forbid(
        "for a sample",
        settings.values().keySet().stream()
            .filter(name -> !USED.contains(name))
            .sorted()
            .toArray(String[]::new));
    var sample = new Sample(settings);
    files.forEach(sample::read);
    if (sample.size() < 2 || sample.values.getMean() == 0) {
      throw new BadInputException(
          files.get(0).toString(), "A precision needs two values or more, whose mean is not zero.");
    }
    if (sample.size() > sample.population) {
      throw settings.fault(
          "population", "It is smaller than the sample, which has " + sample.size() + " values.");
    }
    return sample;
  }

  public boolean passes() {
    return precision(size()) <= PRECISION;
  }

  public String json() {
    JsonObject sample =
        new JsonObject()
            .with("size", size())
            .with("blanks", blanks)
            .with("mean", values.getMean())
            .with("standard_deviation", values.getStandardDeviation())
            .with("precision", precision(size()))
            .with("size_needed", sizeNeeded())
            .with("status", passes() ? "pass" : "fail");
    return new JsonObject().with("unit", settings.text("unit")).with("sample", sample).text();
  }

  public String text() {
    double mean = values.getMean();
    double margin = Math.abs(mean) * precision(size());
    return String.format(
        Locale.ROOT,
        "%,d values%s\n"
            + "Mean: %s, with a standard deviation of %s\n"
            + "90%% confidence interval: %s to %s\n"
            + "Precision: %.2f%%, so the sample %s 90/10. With this spread, that takes %,d"
            + " values.\n",
        size(),
        blanks == 0 ? "" : ", and " + LogProblem.BLANKS.counted(blanks),
        (Numbers.readable(mean) + " " + settings.text("unit")).strip(),
        Numbers.readable(values.getStandardDeviation()),
        Numbers.readable(mean - margin),
        Numbers.readable(mean + margin),
        precision(size()) * 100,
        passes() ? "meets" : "does not meet",
        sizeNeeded());
  }

  private long size() {
    return values.getN();
  }

  private double precision(long size) {
    double t =
        new TDistribution(null, size - 1.0).inverseCumulativeProbability((1 + CONFIDENCE) / 2);
    return t
        * values.getStandardDeviation()
        * Math.sqrt(Math.max(0, 1 - size / population) / size)
        / Math.abs(values.getMean());
  }

  private long sizeNeeded() {
    long tooFew = 1;
    long enough = 2;
    for (; enough < LARGEST_SIZE && precision(enough) > PRECISION; enough *= 2) {
      tooFew = enough;
    }
    while (enough - tooFew > 1) {
      long middle = (tooFew + enough) / 2;
      if (precision(middle) > PRECISION) {
        tooFew = middle;
      } else {
        enough = middle;
      }
    }
    return enough;
  }

  private void read(Path path) {
    String name = settings.required("value", "the name of the column of values");
    HeaderSearch.open(path, settings, List.of(name)).forEach(file -> read(file, name));
  }

  private void read(LogFile file, String name) {
    int column = file.choose(name, 1)[0];
    if (file.naming() == LogFile.Naming.NUMBERS && LogFile.isNumber(file.headings().get(column))) {
      throw new BadInputException(
          file.place(file.headerLine()),
          "A sample needs a header. Add a first line that names its columns.");
    }
    var numbers = new NumberCells(file, settings);
    // A sample may be of temperatures, whose units are only a label here.
    Unit unit = Unit.ifKnown(settings.text("unit")).orElse(null);
    List<Fault> faults = new ArrayList<>();
    file.scan(
        row -> {
          try {
            boolean isUnits =
                row.line() == file.headerLine() + 1
                    && !row.isBlank(column)
                    && !LogFile.isNumber(row.text(column));
            if (!isUnits && !LogFile.isEmpty(row) && !file.isAside(row, column)) {
              file.checkWidth(row);
              add(numbers.read(row, column, unit));
            }
            return true;
          } catch (BadValueException e) {
            return LineReader.note(faults, file.place(row.line()), e);
          }
        });
    Faults.throwIfAny(faults);
    numbers.checkOneMark();
  }

  private void add(double value) {
    if (Double.isNaN(value)) {
      blanks++;
    } else {
      values.addValue(value);
    }
  }
}
