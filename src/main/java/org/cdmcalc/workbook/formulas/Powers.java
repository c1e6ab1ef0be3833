package org.cdmcalc.workbook.formulas;

import static org.cdmcalc.workbook.formulas.FormulaPart.binary;
import static org.cdmcalc.workbook.formulas.FormulaPart.call;
import static org.cdmcalc.workbook.formulas.FormulaPart.ifElse;

import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Term;

/**
 * Prints powers. The engine has no value for 0^0, or for a root of a negative number, but
 * LibreOffice gives 1 for 0^0 and -2 for (-8)^(1/3). So a power that could come to these is tested.
 */
final class Powers {
  private Powers() {}

  static FormulaPart of(Term.Arithmetic term, FormulaPart base, FormulaPart exponent) {
    FormulaPart power = binary(Operator.POWER, base, exponent);
    if (isPositive(term.left()) || isWholeAndNotZero(term.right())) {
      return power;
    }
    FormulaPart defined =
        ifElse(
            binary(Operator.LESS, base, FormulaPart.ZERO),
            binary(Operator.EQUAL, exponent, call("INT", exponent)),
            call(
                "OR",
                binary(Operator.MORE, base, FormulaPart.ZERO),
                binary(Operator.MORE, exponent, FormulaPart.ZERO)));
    return ifElse(defined, power, FormulaPart.NOT_AVAILABLE);
  }

  private static boolean isWholeAndNotZero(Term term) {
    return term instanceof Term.Negate negate
        ? isWholeAndNotZero(negate.operand())
        : term instanceof Term.Literal literal
            && literal.value() != 0
            && literal.value() == Math.rint(literal.value());
  }

  /** Recognises such bases as 2 and 1 + rate. */
  private static boolean isPositive(Term term) {
    if (term instanceof Term.Arithmetic sum && sum.operator() == Operator.PLUS) {
      return (isPositive(sum.left()) && isNotNegative(sum.right()))
          || (isNotNegative(sum.left()) && isPositive(sum.right()));
    }
    if (term instanceof Term.Ref ref) {
      return isNotNegative(ref) && !ref.variable().range().contains(0);
    }
    return term instanceof Term.Literal literal && literal.value() > 0;
  }

  /** Only a given value is held to its range, so a default or a formula could be anything. */
  private static boolean isNotNegative(Term term) {
    if (term instanceof Term.Ref ref) {
      return ref.variable().formula().isEmpty() && ref.variable().range().low() >= 0;
    }
    return term instanceof Term.Call call ? call.function() == Builtin.ABS : isPositive(term);
  }
}
