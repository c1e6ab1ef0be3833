package org.cdmcalc.workbook.terms;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;

/**
 * Where a sheet must leave a side of "and" or "or" unread. Excel's AND and OR pass on an error from
 * a side that is not needed, so they serve only where that cannot change the result.
 */
public final class Laziness {
  private Laziness() {}

  /** Whether the right side has a value whenever the left has one. */
  public static boolean isEager(Term.Logic logic) {
    Set<Term> known = new HashSet<>();
    addEvaluated(logic.left(), known);
    return hasValue(logic.right(), known);
  }

  /** Whether no input, however blank or wrong, can make it an error. */
  public static boolean cannotFail(Term term) {
    return hasValue(term, Set.of());
  }

  /**
   * The sides of "either(a and b, no)" or of "either(a or b, yes)", or none for any other term. An
   * error on a side that is not needed gives just what the other side would have settled.
   */
  public static List<Term> caughtSides(Term term) {
    return term instanceof Term.Call call
            && call.function() == Builtin.EITHER
            && call.arguments().get(0) instanceof Term.Logic logic
            && call.arguments().get(1) instanceof Term.Truth otherwise
            && otherwise.value() == (logic.operator() == Operator.OR)
        ? logic.chain().toList()
        : List.of();
  }

  /** Adds the terms that must have had values if this one has. */
  private static void addEvaluated(Term term, Set<Term> known) {
    known.add(term);
    List<Term> needed =
        switch (term.construct()) {
          case NEGATE, NOT, ARITHMETIC, COMPARE, LOOKUP, DATA_LOOKUP -> term.parts();
          case LOGIC, IF -> term.parts().subList(0, 1);
          case CALL -> ((Term.Call) term).function().isForGuards() ? List.of() : term.parts();
          case LITERAL, TEXT, TRUTH, REF, GIVEN, MONTHLY, MISSING -> List.of();
          case AGGREGATE, PREVIOUS, RANK, SUM_BEFORE -> List.of();
        };
    needed.forEach(part -> addEvaluated(part, known));
  }

  private static boolean hasValue(Term term, Set<Term> known) {
    if (!known.isEmpty() && known.contains(term)) {
      return true;
    }
    return switch (term.construct()) {
      case LITERAL, TEXT, TRUTH, GIVEN -> true;
      case REF -> {
        Variable variable = ((Term.Ref) term).variable();
        yield variable.role() == Variable.Role.KEY || variable.isGuard();
      }
      case NEGATE, NOT, COMPARE, LOGIC, IF ->
          term.parts().stream().allMatch(part -> hasValue(part, known));
      case CALL ->
          ((Term.Call) term).function() == Builtin.EITHER
              && term.parts().stream().anyMatch(part -> hasValue(part, known));
      case AGGREGATE -> {
        var rows = (Term.Aggregate) term;
        yield rows.ifAny()
            && isCount(rows)
            && rows.bounds().isEmpty()
            && rows.parts().stream().allMatch(Laziness::cannotFail);
      }
      // Even a sum of two numbers can overflow.
      case ARITHMETIC, LOOKUP, DATA_LOOKUP, PREVIOUS, RANK, SUM_BEFORE, MONTHLY, MISSING -> false;
    };
  }

  /** Whether a sheet works it out by counting rows. */
  public static boolean isCount(Term.Aggregate term) {
    return term.reduction() == Term.Reduction.COUNT
        || term.reduction() == Term.Reduction.ANY
        || term.reduction() == Term.Reduction.ALL;
  }
}
