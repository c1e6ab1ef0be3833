package org.cdmcalc.catalogue;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Words;

/**
 * What a variable holds.
 *
 * @param name the unit or the type as the catalogue writes it
 * @param options the choices, or none for free text
 */
public record Type(Kind kind, String name, Unit unit, boolean whole, List<String> options) {
  /** The sorts of value. Only {@code missing(...)} is of any sort. */
  public enum Kind {
    NUMBER,
    YES_NO,
    DATE,
    TEXT,
    ANY
  }

  public static final Type NUMBER = new Type(Kind.NUMBER, "number", Unit.NONE, false, List.of());
  public static final Type FRACTION =
      new Type(Kind.NUMBER, "fraction", Unit.NONE, false, List.of());
  public static final Type WHOLE =
      new Type(Kind.NUMBER, "whole number", Unit.NONE, true, List.of());
  public static final Type YEAR = new Type(Kind.NUMBER, "year", Unit.NONE, true, List.of());
  public static final Type YES_NO = new Type(Kind.YES_NO, "yes/no", Unit.NONE, false, List.of());
  public static final Type DATE = new Type(Kind.DATE, "date", Unit.NONE, false, List.of());
  public static final Type TEXT = new Type(Kind.TEXT, "text", Unit.NONE, false, List.of());
  public static final Type ANY = new Type(Kind.ANY, "anything", Unit.NONE, false, List.of());
  private static final List<Type> NAMED =
      List.of(NUMBER, FRACTION, WHOLE, YEAR, YES_NO, DATE, TEXT);

  public static Type of(Unit unit) {
    return new Type(
        Kind.NUMBER, unit.equals(Unit.NONE) ? "number" : unit.toString(), unit, false, List.of());
  }

  public static Type choice(Collection<String> options) {
    return new Type(Kind.TEXT, "choice", Unit.NONE, false, List.copyOf(options));
  }

  /** Reads a type's name or a unit. */
  public static Type parse(String name) throws BadValueException {
    for (Type type : NAMED) {
      if (type.name.equals(name)) {
        return type;
      }
    }
    return new Type(Kind.NUMBER, name, Unit.parse(name), false, List.of());
  }

  public Type withUnit(Unit other) {
    return new Type(kind, name, other, whole, options);
  }

  /** Whether this is one of the types that have a name. */
  public boolean is(Type named) {
    return name.equals(named.name);
  }

  public boolean isNumber() {
    return kind == Kind.NUMBER;
  }

  /** Whether a value may be given in another unit. A count or a year may not. */
  public boolean hasUnits() {
    return isNumber() && !whole;
  }

  public boolean isText() {
    return kind == Kind.TEXT;
  }

  /** What to write under a column's heading: the unit, or the form that a value takes. */
  public String unitLabel() {
    return isText() || whole || is(NUMBER) ? "" : name;
  }

  /** The option that this text names, whatever its case. */
  public Optional<String> option(String text) {
    if (options.contains(text)) {
      return Optional.of(text);
    }
    String wanted = Words.fold(text);
    return options.stream().filter(option -> Words.fold(option).equals(wanted)).findFirst();
  }

  /** For a sentence, such as "a number in MWh". */
  public String described() {
    return switch (kind) {
      case NUMBER -> unit.equals(Unit.NONE) ? "a plain number" : "in " + unit;
      case YES_NO -> "yes/no";
      case DATE -> "a date";
      case TEXT, ANY -> "text";
    };
  }
}
