package org.cdmcalc.project.meters;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.read.StatedUnit;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.TimeOfDay;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The units that a log states for one column of values. One that holds for the whole column must be
 * the user's. One that a line has for itself converts that line's value.
 */
final class UnitCells {
  private static final Pattern UNIT_HEADING =
      Pattern.compile("(.*[ _])?(units?|uom|einheit|unité|unidade?)( of measure(ment)?)?|单位");
  private static final Pattern IN_TITLE =
      Pattern.compile("(?i)(?:.*\\b(?:units?|uom|einheit) ?[:=]? ?|.*\\bin )(.+?)[.)]?");

  private final LogFile file;
  private final Settings settings;
  private final int values;

  /** The column that has each line's unit, or -1. */
  private final int units;

  private final Set<Warning> doubts = new LinkedHashSet<>();
  private byte[] lastText = {};
  private double lastFactor = 1;
  private long firstBlank;
  private boolean sawOther;

  /** {@code others} are the columns that have another job. */
  UnitCells(LogFile file, Settings settings, int values, Set<Integer> others) {
    this.file = file;
    this.settings = settings;
    this.values = values;
    units = others.size() < file.headings().size() ? unitColumn(others) : -1;
  }

  /** The first unit that the log states for the column, if it is one that cdmcalc knows. */
  Optional<String> stated() {
    Stream<String> ofLines =
        units < 0
            ? file.sample(values).stream().map(UnitCells::afterNumber)
            : file.sample(units).stream();
    Stream<String> ofUnitsRow =
        file.sample(values).stream()
            .takeWhile(text -> !LogFile.isNumber(text))
            .flatMap(text -> inCell(text).stream());
    return Stream.of(inCell(file.headings().get(values)).stream(), ofUnitsRow, ofLines)
        .flatMap(texts -> texts)
        .filter(text -> measurable(text) != null)
        .findFirst();
  }

  /** Checks the heading, and failing that the titles above it. */
  void checkHeading(Unit given) {
    if (!file.above().isEmpty() && stated().isEmpty()) {
      for (List<String> line : file.above()) {
        Matcher title = IN_TITLE.matcher(String.join(" ", line).strip());
        String text =
            title.matches() ? title.group(1) : values < line.size() ? line.get(values) : "";
        Unit unit = measurable(text);
        // A title may be about another column, unless its unit is of this one's kind.
        if (unit != null && unit.hasDimensionOf(given)) {
          check(text, given, file.headerLine());
        }
      }
    }
    check(file.headings().get(values), given, file.headerLine());
    if (units < 0 && values + 1 < file.headings().size() && isHeadedUnit(values + 1)) {
      file.sample(values + 1).stream()
          .distinct()
          .forEach(text -> check(text, given, file.headerLine()));
    }
  }

  /** Checks a heading, or the cell of a line that holds no reading. */
  void check(String text, Unit given, long line) {
    if (text.equals(settings.text("unit"))) {
      return;
    }
    String stated = inCell(text).orElse("");
    Unit unit = measurable(stated);
    // In flow_m3_h the hour is part of the unit, and in "CHP 500 kW" the power is part of a name.
    Unit perTime =
        measurable(
            inCell(text.replaceFirst("[_ ](?:per[_ ])?(h|hr|hour|min|s)$", "/$1")).orElse(""));
    boolean isName =
        unit != null
            && !unit.isAmount()
            && given.isAmount()
            && text.matches(".*\\d ?" + Pattern.quote(stated) + ".*");
    if (unit != null
        && !unit.sameAs(given)
        && !isName
        && !(perTime != null && perTime.sameAs(given))) {
      throw new BadInputException(
          file.place(line), contradiction(stated) + " Correct one of them.");
    }
    if (unit == null && !stated.isEmpty() && Unit.ifKnown(stated).isEmpty()) {
      doubts.add(
          new Warning(
              "log_unit_unknown",
              file.bytes().file().getFileName()
                  + " has values in "
                  + Words.quote(stated)
                  + ", which cdmcalc cannot compare with "
                  + settings.text("unit")
                  + ".",
              "Check that they are the same unit."));
    }
  }

  Set<Warning> doubts() {
    return doubts;
  }

  boolean hasColumn() {
    return units >= 0;
  }

  /** What takes a line's value to the user's unit. */
  double factor(CsvScanner row, Unit given) throws BadValueException {
    if (row.isBlank(units)) {
      firstBlank = firstBlank == 0 ? row.line() : firstBlank;
      return 1;
    }
    if (Arrays.equals(
        row.bytes(), row.start(units), row.end(units), lastText, 0, lastText.length)) {
      return lastFactor;
    }
    String text = row.text(units);
    Unit own = measurable(inCell(text).orElse(text));
    if (own == null || !own.hasDimensionOf(given)) {
      throw new BadValueException(
          "This line's value is in "
              + Words.quote(text)
              + ", which cannot be converted to "
              + settings.text("unit")
              + ".");
    }
    if (!own.sameAs(given) && isBesideOtherNumbers(units)) {
      throw new BadInputException(
          file.place(row.line()),
          contradiction(text)
              + " If the column "
              + Words.quote(file.name(units))
              + " is about other values, rename it.");
    }
    lastText = Arrays.copyOfRange(row.bytes(), row.start(units), row.end(units));
    lastFactor = own.factorTo(given);
    sawOther |= !own.sameAs(given);
    return lastFactor;
  }

  /** Call it after the last line. A blank may mean "as above" as well as the user's unit. */
  void checkNoBlank() {
    if (sawOther && firstBlank > 0) {
      throw new BadInputException(
          file.place(firstBlank),
          "This line has no unit, and others are not in "
              + settings.text("unit")
              + ". Give each line its unit.");
    }
  }

  void addConventions(Set<SplitReading.Convention> conventions) {
    if (sawOther) {
      conventions.add(SplitReading.Convention.OTHER_UNITS);
    }
    if (firstBlank > 0) {
      conventions.add(SplitReading.Convention.BLANK_UNITS);
    }
  }

  private String contradiction(String stated) {
    return "The log says that its values are in "
        + stated
        + ", but "
        + settings.name("unit")
        + " is "
        + settings.text("unit")
        + ".";
  }

  /**
   * The next column if it holds units, or else one that is headed so. At a power station, a column
   * "Unit" may name the generating units instead.
   */
  private int unitColumn(Set<Integer> others) {
    int next = values + 1;
    if (next < file.headings().size() && !others.contains(next) && holdsUnits(next)) {
      return next;
    }
    Unit given = measurable(settings.text("unit"));
    int[] headed =
        IntStream.range(0, file.headings().size())
            .filter(
                column -> !others.contains(column) && isHeadedUnit(column) && holdsUnits(column))
            .filter(
                column ->
                    !isBesideOtherNumbers(column)
                        || (column > values && given != null && isOfKind(column, given)))
            .toArray();
    return headed.length == 1 ? headed[0] : -1;
  }

  private boolean isHeadedUnit(int column) {
    return UNIT_HEADING.matcher(Words.fold(file.headings().get(column))).matches();
  }

  /** M2 may be a meter, G a generator and m a flag for "measured", so few short symbols count. */
  private boolean holdsUnits(int column) {
    List<String> texts =
        file.sample(column).stream()
            .filter(text -> !text.equals(file.headings().get(column)))
            .toList();
    long known =
        texts.stream()
            .filter(
                text ->
                    !text.matches("[A-Z]\\d?|[a-z&&[^lt]]")
                        || (isHeadedUnit(column) && text.matches("M3|[LTW]")))
            .filter(text -> measurable(inCell(text).orElse(text)) != null)
            .count();
    return known > 0 && (isHeadedUnit(column) || known * 2 >= texts.size());
  }

  private boolean isOfKind(int column, Unit given) {
    return file.sample(column).stream()
        .map(UnitCells::measurable)
        .anyMatch(unit -> unit != null && unit.hasDimensionOf(given));
  }

  /** Whether it follows a column of other values, whose unit it then more likely is. */
  private boolean isBesideOtherNumbers(int column) {
    return column > 0
        && column - 1 != values
        && TimeOfDay.parse(file.headings().get(values)).isEmpty()
        && file.sample(column - 1).stream()
            .anyMatch(text -> text.matches("-?[\\d.,]+") && !TimeCells.looksLikeOne(text))
        && (column > values || file.headings().size() > column + 2);
  }

  private static Optional<String> inCell(String text) {
    String bare = text.replaceFirst("^[(\\[](.*)[)\\]]$", "$1");
    return StatedUnit.isUnit(bare)
            && (!bare.matches("[A-Za-z]\\d?|min")
                || bare.matches("m3")
                || (bare.matches("[tlW]") && !bare.equals(text)))
        ? Optional.of(bare)
        : StatedUnit.inHeading(text);
  }

  private static String afterNumber(String text) {
    try {
      return NumberText.parse(text, DecimalMark.POINT).unit();
    } catch (BadValueException e) {
      return "";
    }
  }

  /** Null unless it is a unit with a dimension. */
  private static @Nullable Unit measurable(String text) {
    return Unit.ifKnown(StatedUnit.scaleInDigits(text))
        .filter(unit -> !unit.hasDimensionOf(Unit.NONE))
        .orElse(null);
  }
}
