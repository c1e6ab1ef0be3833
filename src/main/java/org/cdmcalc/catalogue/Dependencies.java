package org.cdmcalc.catalogue;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What rests on what in one methodology, over all branches. */
public final class Dependencies {
  private final Methodology methodology;
  private final Map<Variable, Set<Variable>> readers = new HashMap<>();

  public Dependencies(Methodology methodology) {
    this.methodology = methodology;
    for (Variable reader : methodology.variables()) {
      reads(reader)
          .forEach(read -> readers.computeIfAbsent(read, unused -> new HashSet<>()).add(reader));
    }
  }

  /** A sum over a table rests on its keys, which say what rows there are. */
  private Stream<Variable> reads(Variable variable) {
    Stream<Variable> keys =
        variable.formula().stream()
            .flatMap(term -> term.reads(Table.class))
            .flatMap(table -> table.keys().stream());
    Stream<Variable> fuelUnit =
        variable.type().unit().fuelExponent() == 0
            ? Stream.empty()
            : methodology.fuelUnitOf(variable.table()).stream();
    return Stream.of(variable.formula().stream().flatMap(Term::variables), keys, fuelUnit)
        .flatMap(read -> read);
  }

  /** What reads this directly, in the order of the catalogue. */
  public List<Variable> readers(Variable variable) {
    return readers.getOrDefault(variable, Set.of()).stream()
        .sorted(Comparator.comparingInt(Variable::id))
        .toList();
  }

  /** These and all that rests on them. */
  public Set<Variable> downstream(Collection<Variable> variables) {
    Set<Variable> found = new HashSet<>();
    Deque<Variable> open = new ArrayDeque<>(variables);
    while (!open.isEmpty()) {
      Variable next = open.pop();
      if (found.add(next)) {
        open.addAll(readers.getOrDefault(next, Set.of()));
      }
    }
    return found;
  }

  /** The results, and then the checks, that rest on any of these. */
  public List<String> affected(Collection<Variable> variables) {
    Set<Variable> downstream = downstream(variables);
    return Stream.concat(
            methodology.results().stream(),
            methodology.conditions().stream()
                .filter(check -> check.role() == Variable.Role.CHECK && !variables.contains(check)))
        .filter(downstream::contains)
        .map(Variable::symbol)
        .toList();
  }

  /** Every variable, each before those that it reads. */
  public List<Variable> fromTheResultsDown() {
    Set<Variable> seen = new HashSet<>();
    Deque<Variable> order = new ArrayDeque<>();
    methodology.results().forEach(result -> visit(result, seen, order));
    methodology.variables().forEach(variable -> visit(variable, seen, order));
    return List.copyOf(order);
  }

  private void visit(Variable variable, Set<Variable> seen, Deque<Variable> order) {
    if (seen.add(variable)) {
      reads(variable).forEach(read -> visit(read, seen, order));
      order.push(variable);
    }
  }
}
