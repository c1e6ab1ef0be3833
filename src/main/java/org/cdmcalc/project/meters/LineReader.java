package org.cdmcalc.project.meters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.meters.measure.HeatCarrier;
import org.cdmcalc.project.meters.measure.Measure;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.project.meters.sums.Series;
import org.cdmcalc.text.BadValueException;
import org.jspecify.annotations.Nullable;

/** Reads the lines of one file, or of a part of one, into a series for each meter. */
final class LineReader {
  private static final int MOST_FAULTS = 20;
  private static final Pattern FIXED = Pattern.compile("-?\\d+([.,]\\d+)?");

  private final MeterLog log;
  private final Settings settings;
  private final LogFile file;
  private final TimeCells times;
  private final NumberCells numbers;
  private final int[] timeColumns;
  private final int[] valueColumns;
  private final int meterColumn;
  private final Series[] seriesOfColumns;
  private final @Nullable Series only;
  private final int[] sensorColumns = new int[HeatCarrier.SENSORS.size()];
  private final double[] sensed = new double[HeatCarrier.SENSORS.size()];
  private final List<Fault> faults = new ArrayList<>();
  private final List<Long> passedOver = new ArrayList<>();
  private final Clock clock = new Clock();
  private final Meters meters;
  private boolean begun;
  private long lines;

  LineReader(MeterLog log, LogFile file) {
    this.log = log;
    this.file = file;
    settings = log.settings();
    meters = new Meters(log.carrier() != null);
    timeColumns = file.choose(settings.text("time"), 2);
    times = new TimeCells(file, settings, clock, timeColumns);
    numbers = new NumberCells(file, settings);
    meterColumn = settings.has("meter") ? file.choose(settings.text("meter"), 1)[0] : -1;
    valueColumns = file.choose(settings.text("value"), meterColumn < 0 ? Integer.MAX_VALUE : 1);
    only = settings.has("only") ? meters.named(settings.text("only")) : null;
    seriesOfColumns =
        Arrays.stream(meterColumn < 0 ? valueColumns : new int[0])
            .mapToObj(
                column -> meters.named(valueColumns.length == 1 ? "" : file.headings().get(column)))
            .toArray(Series[]::new);
    for (int sensor = 0; sensor < sensed.length; sensor++) {
      String name = HeatCarrier.SENSORS.get(sensor);
      sensorColumns[sensor] =
          isColumn(settings, name) ? file.choose(settings.text(name), 1)[0] : -1;
      sensed[sensor] =
          FIXED.matcher(settings.text(name)).matches() ? settings.number(name) : Double.NaN;
    }
  }

  static LogFile open(Settings settings, Path path) {
    List<String> wanted = new ArrayList<>();
    wanted.add(settings.required("time", "the name of the column of times"));
    wanted.add(settings.required("value", "the name of the column of values"));
    if (settings.has("meter")) {
      wanted.add(settings.text("meter"));
    }
    HeatCarrier.SENSORS.stream()
        .filter(sensor -> isColumn(settings, sensor))
        .map(settings::text)
        .forEach(wanted::add);
    return LogFile.open(path, wanted);
  }

  long lines() {
    return lines;
  }

  void addConventions(Set<SplitReading.Convention> conventions) {
    times.addConventions(conventions);
    numbers.addConventions(conventions);
  }

  void addToLog(long linesBefore) {
    log.add(meters, clock, file.bytes().remark());
    passedOver.forEach(line -> log.passOver(file.place(linesBefore + line)));
  }

  /** Refuses a column whose heading, or the cell under it, states another unit than the user. */
  private static void checkUnit(String stated, Unit given, String place, Settings settings) {
    Unit unit = Measure.known(stated.replaceAll("^\\((.*)\\)$", "$1"));
    if (unit != null && !unit.hasDimensionOf(Unit.NONE) && !unit.sameAs(given)) {
      throw new BadInputException(
          place,
          "The log says that its values are in "
              + stated
              + ", but "
              + settings.name("unit")
              + " is "
              + settings.text("unit")
              + ".");
    }
  }

  /** Notes a line's fault, and returns whether to read on. */
  static boolean note(List<Fault> faults, String place, BadValueException fault) {
    faults.add(new Fault(place, fault.problem()));
    if (faults.size() == MOST_FAULTS) {
      faults.add(new Fault(place, "The lines after this one were not read."));
    }
    return faults.size() < MOST_FAULTS;
  }

  LineReader read(long from, long to) {
    begun = from > 0;
    for (int column : valueColumns) {
      checkUnit(
          file.bracketed(column), log.measure().logged(), file.place(file.headerLine()), settings);
    }
    lines = file.scan(this::line, from, to);
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    numbers.checkOneMark();
    if (times.firstAt24() > 0
        && !settings.has("stamped")
        && log.measure().kind() != Measure.Kind.COUNTER) {
      throw new BadInputException(
          file.place(times.firstAt24()),
          "A time of 24:00 suggests that each time is the end of its interval. Give "
              + settings.name("stamped")
              + " as end, or as start if it is not so.");
    }
    return this;
  }

  private boolean line(CsvScanner row) {
    try {
      long time;
      try {
        time = times.read(row);
      } catch (BadValueException e) {
        passOver(row, e);
        return true;
      }
      begun = true;
      file.checkWidth(row);
      add(row, time);
      return true;
    } catch (BadValueException e) {
      return note(faults, file.place(row.line()), e);
    }
  }

  private void add(CsvScanner row, long time) throws BadValueException {
    Series named = meterColumn < 0 ? null : meters.in(row, meterColumn);
    if (only != null && named != only) {
      return;
    }
    double weight = weight(row);
    for (int index = 0; index < valueColumns.length; index++) {
      (named == null ? seriesOfColumns[index] : named)
          .add(time, numbers.read(row, valueColumns[index], log.measure().logged()), weight);
    }
  }

  private double weight(CsvScanner row) throws BadValueException {
    HeatCarrier carrier = log.carrier();
    if (carrier == null) {
      return 1;
    }
    for (int sensor = 0; sensor < sensed.length; sensor++) {
      if (sensorColumns[sensor] >= 0) {
        sensed[sensor] = numbers.read(row, sensorColumns[sensor], null);
      }
    }
    return carrier.energy(sensed);
  }

  /**
   * A line with no time may be empty, a remark, a total or units. If it has a value, it is a fault.
   */
  private void passOver(CsvScanner row, BadValueException noTime) throws BadValueException {
    if (LogFile.isEmpty(row)) {
      return;
    }
    boolean hasValue = Arrays.stream(valueColumns).mapToObj(row::text).anyMatch(LogFile::isNumber);
    boolean looksTimed = row.text(timeColumns[0]).matches("\\d.*");
    if (!file.isAside(row, valueColumns[0]) && (hasValue || looksTimed)) {
      throw row.text(timeColumns[0]).isEmpty()
          ? new BadValueException("This line has a value but no time. If it is a total, remove it.")
          : noTime;
    }
    for (int column : begun ? new int[0] : valueColumns) {
      checkUnit(row.text(column), log.measure().logged(), file.place(row.line()), settings);
    }
    passedOver.add(row.line());
  }

  private static boolean isColumn(Settings settings, String sensor) {
    return HeatCarrier.isSensed(settings, sensor)
        && !FIXED.matcher(settings.text(sensor)).matches();
  }
}
