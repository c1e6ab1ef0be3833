package org.cdmcalc.project;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/**
 * Turns a cell into a value of a variable's type and unit. Inputs are converted here and nowhere
 * else.
 */
final class ValueReader {
  private static final int LONGEST_TEXT = 255;
  private static final Set<String> YES = Set.of("yes", "y", "true", "1", "是");
  private static final Set<String> NO = Set.of("no", "n", "false", "0", "否");

  /**
   * What {@code u} is in a row.
   *
   * @param unit empty if the row does not say
   * @param density in {@code densityUnit}, or NaN
   */
  record Fuel(String unit, double density, Unit densityUnit) {
    static final Fuel UNKNOWN = new Fuel("", Double.NaN, Unit.NONE);

    /** For a variable's value in a row of its table. */
    static Fuel of(
        Methodology methodology, Function<Table, Rows> tables, Variable variable, int row) {
      if (variable.type().unit().fuelExponent() == 0) {
        return UNKNOWN;
      }
      Variable fuelUnit = methodology.fuelUnitOf(variable.table()).orElseThrow();
      Rows owner = tables.apply(fuelUnit.table());
      int at = tables.apply(variable.table()).rowIn(fuelUnit.table(), row);
      Optional<Variable> density = fuelUnit.table().variable(Table.DENSITY);
      return new Fuel(
          Objects.toString(owner.given(fuelUnit, at), ""),
          density.map(rho -> (Double) owner.given(rho, at)).orElse(Double.NaN),
          density.map(rho -> rho.type().unit()).orElse(Unit.NONE));
    }
  }

  private final Variable variable;
  private final String statedUnit;
  private final DecimalMark decimalMark;
  private final Map<String, Unit> units = new HashMap<>();

  /** Reads the cells of one column, for which the file may state a unit. */
  ValueReader(Variable variable, String statedUnit, DecimalMark decimalMark) {
    this.variable = variable;
    this.statedUnit = variable.type().isNumber() && !variable.type().whole() ? statedUnit : "";
    this.decimalMark = decimalMark;
  }

  /** Checks the column's own unit, so that a bad one is one fault and not one a row. */
  void checkStatedUnit() throws BadValueException {
    Unit stated = unit(statedUnit);
    if (!statedUnit.isEmpty() && variable.type().unit().fuelExponent() == 0) {
      factor(stated, statedUnit, Fuel.UNKNOWN);
    }
  }

  Value read(Cell cell, Fuel fuel) throws BadValueException {
    if (cell.kind() == Cell.Kind.UNUSABLE) {
      throw new BadValueException(cell.text());
    }
    return switch (variable.type().kind()) {
      case NUMBER -> number(cell, fuel);
      case YES_NO -> truth(cell.shown());
      case DATE -> date(cell);
      case TEXT, ANY -> text(cell.shown());
    };
  }

  private Value number(Cell cell, Fuel fuel) throws BadValueException {
    if (cell.kind() == Cell.Kind.DATE || cell.kind() == Cell.Kind.TRUTH) {
      throw new BadValueException(
          "Expected a number, but this is "
              + (cell.kind() == Cell.Kind.DATE ? "the date " : "")
              + cell.shown()
              + ".");
    }
    NumberText given =
        cell.kind() == Cell.Kind.TEXT
            ? NumberText.parse(cell.text(), decimalMark)
            : new NumberText(cell.number(), "");
    String unit = given.unit().isEmpty() ? statedUnit : given.unit();
    double number = given.value();
    // A cell that shows 85% holds 0.85, even under a heading that says %.
    if (cell.kind() == Cell.Kind.PERCENT
        && (unit.isEmpty() || unit(unit).hasDimensionOf(Unit.NONE))) {
      unit = variable.type().unit().hasDimensionOf(Unit.NONE) ? "fraction" : "";
    }
    double factor = unit.isEmpty() ? 1 : Numbers.round(factor(unit(unit), unit, fuel), 15);
    double value = factor == 1 ? number : Numbers.round(number * factor, 15);

    if (!Double.isFinite(value)) {
      throw new BadValueException("This number is too large.");
    }
    if (variable.type().whole() && value != Math.rint(value)) {
      throw new BadValueException(shown(number, unit) + " is not a whole number.");
    }
    if (!variable.range().contains(value)) {
      throw outOfRange(
          factor == 1 ? Numbers.plain(number) : shown(number, unit), value, factor == 1);
    }
    return new Value(value, null, factor == 1 || unit.equals("%") ? "" : shown(number, unit));
  }

  private static String shown(double number, String unit) {
    return (Numbers.plain(number) + (unit.equals("%") ? "" : " ") + unit).strip();
  }

  private BadValueException outOfRange(String shown, double value, boolean asTyped) {
    Unit declared = variable.type().unit();
    boolean plain = declared.equals(Unit.NONE);
    String remedy =
        !asTyped || value < variable.range().high() || variable.type().whole()
            ? ""
            : !plain
                ? " If it is in another unit, write that unit after the number."
                : value > 1 && variable.range().contains(value / 100)
                    ? " If you mean "
                        + shown
                        + "%, write "
                        + shown
                        + "% or "
                        + Numbers.plain(value / 100)
                        + "."
                    : "";
    return new BadValueException(
        shown
            + " is out of range: it must be "
            + variable.range()
            + (plain ? "" : " " + declared)
            + "."
            + remedy);
  }

  private double factor(Unit from, String written, Fuel fuel) throws BadValueException {
    Unit declared = variable.type().unit();
    int exponent = declared.fuelExponent();
    if (exponent == 0 || from.fuelExponent() != 0) {
      Unit same = from.withFuelUnit(Unit.NONE);
      Unit wanted = declared.withFuelUnit(Unit.NONE);
      if (from.fuelExponent() == exponent && same.hasDimensionOf(wanted)) {
        return same.factorTo(wanted);
      }
      if (declared.equals(unit("tC/t")) && from.hasDimensionOf(Unit.NONE)) {
        return from.factorTo(Unit.NONE);
      }
      throw new BadValueException(
          Words.quote(written)
              + " cannot be converted to "
              + (declared.equals(Unit.NONE) ? "a plain number" : declared)
              + "."
              + substanceHint(from, declared));
    }
    if (fuel.unit().isEmpty()) {
      throw new BadValueException(
          "To convert "
              + Words.quote(written)
              + ", give a valid "
              + Table.FUEL_UNIT
              + ": the unit in which this fuel is counted.");
    }
    Unit wanted = declared.withFuelUnit(unit(fuel.unit()));
    if (from.hasDimensionOf(wanted)) {
      return from.factorTo(wanted);
    }
    for (int power : new int[] {1, -1}) {
      if (from.times(unit("t/m3").power(power)).hasDimensionOf(wanted)) {
        if (Double.isNaN(fuel.density())) {
          throw new BadValueException(
              Words.quote(written)
                  + " cannot be converted to "
                  + wanted
                  + ", because this fuel is counted in "
                  + fuel.unit()
                  + ". Mass and volume do not mix unless the density "
                  + Table.DENSITY
                  + " is given.");
        }
        return Math.pow(fuel.density(), power)
            * from.times(fuel.densityUnit().power(power)).factorTo(wanted);
      }
    }
    throw new BadValueException(
        Words.quote(written)
            + " cannot be converted to "
            + wanted
            + "."
            + substanceHint(from, wanted));
  }

  private String substanceHint(Unit from, Unit wanted) throws BadValueException {
    for (String substance : List.of("tCO2", "tCH4", "tC")) {
      if (from.times(unit(substance + "/t")).hasDimensionOf(wanted)) {
        return " Say what the mass is of, as in " + substance + ".";
      }
    }
    return "";
  }

  private static Value truth(String text) throws BadValueException {
    String word = Words.fold(text);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw new BadValueException("Expected yes or no, but this is " + Words.quote(text) + ".");
    }
    return Value.of(YES.contains(word) ? 1 : 0);
  }

  private static Value date(Cell cell) throws BadValueException {
    if (cell.kind() != Cell.Kind.DATE && cell.shown().matches("\\d{5}(\\.\\d+)?")) {
      throw new BadValueException(
          cell.shown()
              + " is a plain number, perhaps a sheet's count of days. Format the cell as a date, or"
              + " write the date as year-month-day.");
    }
    double serial =
        cell.kind() == Cell.Kind.DATE
            ? Math.floor(cell.number())
            : Dates.serial(DateText.parse(cell.shown()));
    if (!Dates.isValid(serial)) {
      throw new BadValueException(
          "A workbook cannot hold a date before "
              + Dates.EARLIEST
              + " or after "
              + Dates.LATEST
              + ".");
    }
    if (Dates.mayBeYear(serial)) {
      throw new BadValueException(
          "This is "
              + Dates.of(serial)
              + ", which is how a sheet shows the number "
              + (long) serial
              + " as a date. Give the whole date, such as 2013-06-30.");
    }
    return Value.of(serial);
  }

  private Value text(String text) throws BadValueException {
    if (text.length() > LONGEST_TEXT || Words.hasControlCharacter(text)) {
      throw new BadValueException(
          "A name has at most " + LONGEST_TEXT + " characters, and no control characters.");
    }
    List<String> options = variable.type().options();
    if (options.isEmpty()) {
      return Value.of(text);
    }
    Optional<String> option =
        variable
            .type()
            .option(text)
            .or(
                () ->
                    options.stream().filter(candidate -> sameChoice(candidate, text)).findFirst());
    return Value.of(
        option.orElseThrow(
            () ->
                new BadValueException(
                    Words.quote(text)
                        + " is not one of the choices: "
                        + Words.list(options, 20)
                        + "."
                        + NearMiss.hint(text, options))));
  }

  private boolean sameChoice(String option, String text) {
    if (!variable.symbol().equals(Table.FUEL_UNIT)) {
      return option
          .replace(" ", "")
          .equalsIgnoreCase(Normalizer.normalize(text, Normalizer.Form.NFKC).replace(" ", ""));
    }
    try {
      return unit(option).sameAs(unit(text));
    } catch (BadValueException e) {
      return false;
    }
  }

  private Unit unit(String text) throws BadValueException {
    Unit unit = units.get(text);
    if (unit == null) {
      unit = Unit.parse(text);
      units.put(text, unit);
    }
    return unit;
  }
}
