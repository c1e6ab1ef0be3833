package org.cdmcalc.workbook.terms;

import java.util.List;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;

/**
 * The terms that a sheet would work out otherwise than the engine, and so need a longer formula.
 */
public final class SheetPitfalls {
  /** What MATCH reads as wildcards. The first escapes the others. */
  public static final List<String> WILDCARDS = List.of("~", "*", "?");

  private static final int MOST_RUNS_NAMED = 3;

  private SheetPitfalls() {}

  /** Whether a text that is looked up could hold a wildcard. */
  public static boolean mayHoldWildcard(Term key) {
    List<String> choices =
        key instanceof Term.Text fixed
            ? List.of(fixed.value())
            : key instanceof Term.Ref ref ? ref.variable().type().options() : List.of();
    return choices.isEmpty() || WILDCARDS.stream().anyMatch(String.join("", choices)::contains);
  }

  /**
   * Whether SUMIFS can pick a sum's rows by the keys of the outer row, which is shorter than naming
   * rows that lie far apart. It would read a user's text as a pattern, so the keys must be numbers.
   */
  public static boolean canPickByKeys(Table outer, Term.Aggregate term, int runs) {
    return runs > MOST_RUNS_NAMED
        && (term.reduction() == Term.Reduction.SUM || Laziness.isCount(term))
        && term.bounds().isEmpty()
        && term.table().reaches(outer)
        && outer.keys().stream().allMatch(key -> key.type().isNumber());
  }

  /** The keys by which the rows of two tables are matched. */
  public static List<String> sharedKeys(Table outer, Table inner) {
    return outer.sharedWith(inner).stream()
        .flatMap(shared -> shared.keyNames().stream())
        .distinct()
        .toList();
  }

  /**
   * Whether it is a power that could come to 0^0, or to a root of a negative number. The engine has
   * no value for these, but LibreOffice gives 1 for 0^0 and -2 for (-8)^(1/3).
   */
  public static boolean mayBeUndefinedPower(Term term) {
    return term instanceof Term.Arithmetic power
        && power.operator() == Operator.POWER
        && !isPositive(power.left())
        && !isWholeAndNotZero(power.right());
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
