package org.cdmcalc.workbook.formulas;

import java.time.LocalDate;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Part of an Excel formula, for any row of a table, and the ways to join such parts.
 *
 * @param precedence how tightly it holds together, on the scale of {@link Operator#precedence()}
 * @param live whether it may read a cell, so that an edit can change its value
 */
public record FormulaPart(int precedence, boolean live, IntFunction<String> text) {
  public static final int MOST_ARGUMENTS = 255;
  public static final FormulaPart NOT_AVAILABLE = verbatim("NA()");
  public static final FormulaPart TRUE = verbatim("TRUE");
  public static final FormulaPart FALSE = verbatim("FALSE");
  public static final FormulaPart ZERO = verbatim("0");
  static final int ATOM = 9;

  /** Text that reads cells and needs no brackets. */
  static FormulaPart atom(IntFunction<String> text) {
    return new FormulaPart(ATOM, true, text);
  }

  /** The same in every row, as a name or a range is. */
  public static FormulaPart atom(String text) {
    return atom(row -> text);
  }

  /** Text that reads no cell and needs no brackets. */
  public static FormulaPart verbatim(String text) {
    return new FormulaPart(ATOM, false, row -> text);
  }

  /** One of the engine's values, or #N/A for none. */
  public static FormulaPart constant(@Nullable Object value) {
    if (value instanceof Double number) {
      return verbatim(number < 0 ? "(" + Numbers.plain(number) + ")" : Numbers.plain(number));
    }
    if (value instanceof LocalDate date) {
      return verbatim(
          "DATE(" + date.getYear() + "," + date.getMonthValue() + "," + date.getDayOfMonth() + ")");
    }
    if (value instanceof Boolean truth) {
      return truth ? TRUE : FALSE;
    }
    return value == null ? NOT_AVAILABLE : verbatim(quote(value.toString()));
  }

  public static FormulaPart call(String function, FormulaPart... arguments) {
    boolean live = false;
    for (FormulaPart argument : arguments) {
      live |= argument.live;
    }
    return new FormulaPart(
        ATOM,
        live,
        row -> {
          var call = new StringJoiner(",", function + "(", ")");
          for (FormulaPart argument : arguments) {
            call.add(argument.at(row));
          }
          return call.toString();
        });
  }

  public static FormulaPart ifElse(FormulaPart test, FormulaPart then, FormulaPart otherwise) {
    return call("IF", test, then, otherwise);
  }

  public static FormulaPart binary(Operator operator, FormulaPart left, FormulaPart right) {
    boolean chains = !operator.isComparison() && operator != Operator.POWER;
    FormulaPart first = left.atLeast(operator.precedence() + (chains ? 0 : 1));
    FormulaPart second = right.atLeast(operator.precedence() + 1);
    String sign = sign(operator);
    return new FormulaPart(
        operator.precedence(),
        left.live || right.live,
        row -> first.at(row) + sign + second.at(row));
  }

  public static String quote(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  static String sign(Operator operator) {
    return operator == Operator.UNEQUAL ? "<>" : operator.sign();
  }

  public String at(int row) {
    return text.apply(row);
  }

  /** This part, in brackets if it holds together less tightly than needed. */
  FormulaPart atLeast(int needed) {
    return precedence >= needed ? this : new FormulaPart(ATOM, live, row -> "(" + at(row) + ")");
  }
}
