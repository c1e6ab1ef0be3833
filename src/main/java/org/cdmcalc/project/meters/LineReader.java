package org.cdmcalc.project.meters;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.meters.measure.HeatCarrier;
import org.cdmcalc.project.meters.measure.Measure;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.project.meters.sums.Series;
import org.cdmcalc.project.meters.sums.Span;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.TotalLabels;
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
  private final int width;
  private final Series[] seriesOfColumns;
  private final @Nullable TimeColumns timesOfColumns;
  private final UnitCells[] units;
  private final int[] spareColumns;

  /** The spare columns in which "average" marks a line that sums up others. */
  private final BitSet markingAverages = new BitSet();

  /** Whether a line has just a time, perhaps a meter, and values in the user's unit. */
  private final boolean plain;

  private final @Nullable Series only;
  private final int[] sensorColumns = new int[HeatCarrier.SENSORS.size()];
  private final double[] sensed = new double[HeatCarrier.SENSORS.size()];
  private final @Nullable Unit[] sensorUnits = new Unit[HeatCarrier.SENSORS.size()];
  private final List<Fault> faults = new ArrayList<>();
  private final List<Long> passedOver = new ArrayList<>();
  private final Clock clock = new Clock(null);
  private final Meters meters;
  private long lines;

  LineReader(MeterLog log, LogFile file) {
    this.log = log;
    this.file = file;
    settings = log.settings();
    width = file.headings().size();
    meters = new Meters(log.carrier() != null);
    timeColumns = file.choose(settings.text("time"), 2);
    times = new TimeCells(file, log, clock, timeColumns);
    numbers = new NumberCells(file, settings);
    meterColumn = settings.has("meter") ? file.choose(settings.text("meter"), 1)[0] : -1;
    valueColumns = file.choose(settings.text("value"), Integer.MAX_VALUE);
    timesOfColumns = TimeColumns.of(file, timeColumns, valueColumns, log.measure().kind());
    boolean oneSeries = valueColumns.length == 1 || timesOfColumns != null;
    if (meterColumn >= 0 && !oneSeries) {
      file.choose(settings.text("value"), 1);
    }
    only = settings.has("only") ? meters.named(settings.text("only")) : null;
    seriesOfColumns =
        Arrays.stream(meterColumn < 0 ? valueColumns : new int[0])
            .mapToObj(column -> meters.named(oneSeries ? "" : file.name(column)))
            .toArray(Series[]::new);
    Set<Integer> used = usedColumns(settings, file);
    units =
        Arrays.stream(valueColumns)
            .mapToObj(column -> new UnitCells(file, settings, column, used))
            .toArray(UnitCells[]::new);
    spareColumns =
        IntStream.range(0, file.headings().size())
            .filter(column -> !used.contains(column))
            .toArray();
    Arrays.stream(spareColumns)
        .filter(column -> !file.callsReadingsAverages(column))
        .forEach(markingAverages::set);
    plain = timesOfColumns == null && spareColumns.length == 0;
    if (Arrays.stream(timeColumns)
        .anyMatch(time -> Arrays.stream(valueColumns).anyMatch(value -> value == time))) {
      throw new BadInputException(
          file.place(file.headerLine()),
          "The same column is named for the times and for the values.");
    }
    for (int sensor = 0; sensor < sensed.length; sensor++) {
      String name = HeatCarrier.SENSORS.get(sensor);
      sensorColumns[sensor] =
          isColumn(settings, name) ? file.choose(settings.text(name), 1)[0] : -1;
      sensed[sensor] =
          FIXED.matcher(settings.text(name)).matches() ? settings.number(name) : Double.NaN;
      String sensorUnit =
          name.equals("pressure")
              ? settings.text("pressure_unit").replaceFirst("g$", "")
              : settings.text("temperature_unit");
      sensorUnits[sensor] = Unit.ifKnown(sensorUnit).orElse(null);
    }
  }

  static List<LogFile> open(Settings settings, Path path) {
    return HeaderSearch.open(path, settings, wanted(settings));
  }

  /** The unit that a log states for its values, for a user who gives none. */
  static Optional<String> statedUnit(Settings settings, LogFile file) {
    return new UnitCells(
            file, settings, file.columns(settings.text("value"))[0], usedColumns(settings, file))
        .stated();
  }

  private static Set<Integer> usedColumns(Settings settings, LogFile file) {
    return wanted(settings).stream()
        .flatMapToInt(name -> Arrays.stream(file.columns(name)))
        .boxed()
        .collect(Collectors.toSet());
  }

  private static List<String> wanted(Settings settings) {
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
    return wanted;
  }

  long lines() {
    return lines;
  }

  void addConventions(Set<SplitReading.Convention> conventions) {
    times.addConventions(conventions);
    numbers.addConventions(conventions);
    Arrays.stream(units).forEach(column -> column.addConventions(conventions));
  }

  void addToLog(long linesBefore) {
    Set<SplitReading.Convention> conventions = EnumSet.noneOf(SplitReading.Convention.class);
    addConventions(conventions);
    log.add(meters, clock, file.bytes().remark(), conventions, times.sawSummer());
    Arrays.stream(units).forEach(column -> column.doubts().forEach(log::warn));
    IntStream.range(0, file.headings().size())
        .filter(column -> Arrays.binarySearch(spareColumns, column) < 0)
        .forEach(
            column -> file.bytes().doubts().getOrDefault(column, List.of()).forEach(log::warn));
    passedOver.forEach(line -> log.passOver(file.place(linesBefore + line)));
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
    for (UnitCells column : units) {
      column.checkHeading(log.measure().logged());
    }
    lines = file.scan(this::line, from, to);
    Faults.throwIfAny(faults);
    numbers.checkOneMark();
    Arrays.stream(units).forEach(UnitCells::checkNoBlank);
    long at24 =
        timesOfColumns != null && timesOfColumns.endsAt24() ? file.headerLine() : times.firstAt24();
    if (at24 > 0 && !settings.has("stamped") && log.measure().kind() != Measure.Kind.COUNTER) {
      throw new BadInputException(
          file.place(at24),
          "A time of 24:00, or an hour 24, suggests that each time is the end of its interval. Give"
              + " "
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
      if (row.cells() != width) {
        file.checkWidth(row);
      }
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
    double weight = log.carrier() == null ? 1 : weight(row);
    if (!plain || times.span() != Span.UNSAID) {
      addInFull(row, time, named, weight);
      return;
    }
    for (int index = 0; index < valueColumns.length; index++) {
      (named == null ? seriesOfColumns[index] : named)
          .add(time, numbers.read(row, valueColumns[index], log.measure().logged()), weight);
    }
  }

  private void addInFull(CsvScanner row, long time, @Nullable Series named, double weight)
      throws BadValueException {
    Unit unit = log.measure().logged();
    boolean counter = log.measure().kind() == Measure.Kind.COUNTER;
    boolean labelled = isLabelledTotal(row);
    if (timesOfColumns != null && (labelled || times.span() == Span.MONTH || times.span() > 0)) {
      passedOver.add(row.line());
      return;
    }
    for (int index = 0; index < valueColumns.length; index++) {
      double value = numbers.read(row, valueColumns[index], unit);
      if (units[index].hasColumn()
          && !Double.isNaN(value)
          && !numbers.hadUnit(row, valueColumns[index])) {
        value *= units[index].factor(row, unit);
      }
      TimeColumns.Slot slot = timesOfColumns == null ? null : timesOfColumns.slots().get(index);
      int span = labelled ? Span.LABELLED : slot == null ? times.span() : slot.span();
      // A counter is read at the end of a period.
      int later = (slot == null ? 0 : slot.second()) + (counter ? Math.max(0, span) : 0);
      Series series = named == null ? seriesOfColumns[index] : named;
      series.add(time + later, value, weight);
      if (span != Span.UNSAID && !counter) {
        series.setSpan(span);
      }
    }
  }

  /** Looks for a few letters of a label in the bytes first, since most lines have none. */
  private boolean isLabelledTotal(CsvScanner row) {
    byte[] bytes = row.bytes();
    for (int column : spareColumns) {
      boolean suspect = !row.isBlank(column) && bytes[row.start(column)] < 0;
      for (int at = row.start(column); !suspect && at + 2 < row.end(column); at++) {
        int three = (bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2]) | 0x202020;
        suspect =
            three == ('t' << 16 | 'o' << 8 | 't')
                || three == ('s' << 16 | 'u' << 8 | 'm')
                || (markingAverages.get(column)
                    && (three >> 8 == ('a' << 8 | 'v') || three == ('e' << 16 | 'a' << 8 | 'n')));
      }
      if (suspect
          && (TotalLabels.isSumOfSpan(row.text(column))
              || (markingAverages.get(column) && TotalLabels.isAverageOfSpan(row.text(column))))) {
        return true;
      }
    }
    return false;
  }

  private double weight(CsvScanner row) throws BadValueException {
    for (int sensor = 0; sensor < sensed.length; sensor++) {
      if (sensorColumns[sensor] >= 0) {
        sensed[sensor] = numbers.read(row, sensorColumns[sensor], sensorUnits[sensor]);
      }
    }
    return Objects.requireNonNull(log.carrier()).energy(sensed);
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
    for (int index = 0; index < units.length; index++) {
      String text = row.text(valueColumns[index]);
      if (!LogFile.isNumber(text)) {
        units[index].check(text, log.measure().logged(), row.line());
      }
    }
    passedOver.add(row.line());
  }

  private static boolean isColumn(Settings settings, String sensor) {
    return HeatCarrier.isSensed(settings, sensor)
        && !FIXED.matcher(settings.text(sensor)).matches();
  }
}
