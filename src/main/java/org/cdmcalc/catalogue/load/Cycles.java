package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;

/**
 * Finds formulas that depend on themselves. Reading the year before, or whether a value was given,
 * is no cycle.
 */
final class Cycles {
  /** Keeps evaluation, which recurses, well within the stack. Real chains are about 30 long. */
  private static final int LONGEST_CHAIN = 120;

  private final Map<Variable, Integer> chainLengths = new HashMap<>();
  private final List<Variable> path = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();

  private Cycles() {}

  static List<Fault> in(List<Variable> variables) {
    var cycles = new Cycles();
    Faults.collect(cycles.faults, () -> variables.forEach(cycles::visit));
    return cycles.faults;
  }

  private int visit(Variable variable) {
    int seen = path.indexOf(variable);
    if (seen >= 0) {
      String loop =
          path.subList(seen, path.size()).stream()
              .map(step -> step.symbol() + " needs ")
              .collect(Collectors.joining());
      faults.add(
          variable
              .definition()
              .symbol()
              .fault("This is a cycle: " + loop + variable.symbol() + "."));
      return 0;
    }
    Integer known = chainLengths.get(variable);
    if (path.size() + (known == null ? 1 : known) > LONGEST_CHAIN) {
      throw path.get(0)
          .definition()
          .symbol()
          .error("This rests on a chain of more than " + LONGEST_CHAIN + " formulas.");
    }
    if (known != null) {
      return known;
    }
    path.add(variable);
    int longest = longestChain(variable.formula().orElse(Term.ZERO));
    path.remove(path.size() - 1);
    chainLengths.put(variable, longest + 1);
    return longest + 1;
  }

  private int longestChain(Term term) {
    int longest =
        term instanceof Term.Reading reading
                && !(term instanceof Term.Previous)
                && !(term instanceof Term.Given)
            ? visit(reading.variable())
            : 0;
    for (Term part : term.parts()) {
      longest = Math.max(longest, longestChain(part));
    }
    return longest;
  }
}
