package org.cdmcalc.analysis.diff;

import java.util.Optional;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;

/** A floor or a cap round a whole formula, as in max(0, x). It is priced apart from the rest. */
record Clamp(boolean isFloor, Term limit, Term inner) {
  static Optional<Clamp> of(Term formula) {
    if (!(formula instanceof Term.Call call)
        || (call.function() != Builtin.MAX && call.function() != Builtin.MIN)
        || call.arguments().size() != 2) {
      return Optional.empty();
    }
    int limit = call.arguments().get(0) instanceof Term.Literal ? 0 : 1;
    return call.arguments().get(limit) instanceof Term.Literal
        ? Optional.of(
            new Clamp(
                call.function() == Builtin.MAX,
                call.arguments().get(limit),
                call.arguments().get(1 - limit)))
        : Optional.empty();
  }

  /** The variable's clamp, if it has one and its counterpart's formula has none. */
  static Optional<Clamp> onlyOn(Variable variable, Variable counterpart) {
    return counterpart.formula().filter(formula -> of(formula).isEmpty()).isPresent()
        ? variable.formula().flatMap(Clamp::of)
        : Optional.empty();
  }

  String aspect() {
    return isFloor ? "floor" : "cap";
  }

  String text() {
    return (isFloor ? "max(" : "min(") + TermText.of(limit) + ", ...)";
  }
}
