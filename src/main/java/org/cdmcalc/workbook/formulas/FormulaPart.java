package org.cdmcalc.workbook.formulas;

import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.cdmcalc.catalogue.Operator;

/**
 * Part of an Excel formula, for any row of a table.
 *
 * @param precedence how tightly it holds together, on the scale of {@link Operator#precedence()}
 */
public record FormulaPart(int precedence, IntFunction<String> text) {
  static final int ATOM = 9;
  static final FormulaPart NOT_AVAILABLE = fixed("NA()");

  static FormulaPart atom(IntFunction<String> text) {
    return new FormulaPart(ATOM, text);
  }

  static FormulaPart fixed(String text) {
    return atom(row -> text);
  }

  static FormulaPart call(String function, FormulaPart... arguments) {
    return atom(
        row -> {
          var call = new StringJoiner(",", function + "(", ")");
          for (FormulaPart argument : arguments) {
            call.add(argument.at(row));
          }
          return call.toString();
        });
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

  /** This piece, in brackets if it holds together less tightly than needed. */
  FormulaPart atLeast(int needed) {
    return precedence >= needed ? this : atom(row -> "(" + at(row) + ")");
  }
}
