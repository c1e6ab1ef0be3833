package org.cdmcalc.workbook.audit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;

/** How far each variable lies from the inputs, so that a cause is listed before its effects. */
final class Depths {
  private final Map<Variable, Set<Variable>> upstream = new HashMap<>();

  /** A variable rests on all that its own variables rest on, and on them too. */
  int of(Variable variable) {
    return upstream(variable).size();
  }

  /** The other variables that it rests on, on any branch. */
  Set<Variable> upstream(Variable variable) {
    return upstream.computeIfAbsent(
        variable,
        start -> {
          Set<Variable> found = new HashSet<>();
          Deque<Variable> pending = new ArrayDeque<>(List.of(start));
          while (!pending.isEmpty()) {
            pending.pop().formula().stream()
                .flatMap(Term::variables)
                .filter(found::add)
                .forEach(pending::add);
          }
          found.remove(start);
          return found;
        });
  }
}
