package org.cdmcalc.analysis.diff;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Dependencies;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;

/**
 * Finds what each added or removed entry is there for: the changed formulas that read it, directly
 * or through other such entries. If none does, it serves the last such entry, such as a new check.
 */
final class ServedChanges {
  private final CatalogueChanges catalogue;
  private final Map<Variable, Change> own = new HashMap<>();

  private ServedChanges(CatalogueChanges catalogue) {
    this.catalogue = catalogue;
    for (Change change : catalogue.changes()) {
      if (!change.subject().equals("default table")) {
        catalogue.variables(change).forEach(variable -> own.putIfAbsent(variable, change));
      }
    }
  }

  /**
   * The entries run from the results down. In each, the nearest change comes first, and formulas
   * before checks. What is served serves nothing itself.
   */
  static Map<Change, List<Change>> of(CatalogueChanges catalogue) {
    var finder = new ServedChanges(catalogue);
    Map<Change, List<Change>> serves = new LinkedHashMap<>();
    Stream<Change> downwards =
        Stream.of(catalogue.later(), catalogue.earlier())
            .flatMap(side -> side.fromTheResultsDown().stream())
            .flatMap(variable -> Stream.ofNullable(finder.own.get(variable)));
    Stream.concat(downwards, catalogue.changes().stream())
        .distinct()
        .filter(ServedChanges::comesOrGoes)
        .forEach(change -> serves.put(change, finder.servedBy(change)));
    serves.values().removeIf(List::isEmpty);
    Set<Change> serving = Set.copyOf(serves.keySet());
    serves.replaceAll(
        (change, served) -> served.stream().filter(one -> !serving.contains(one)).toList());
    serves.values().removeIf(List::isEmpty);
    return serves;
  }

  private static boolean comesOrGoes(Change change) {
    return change.kind() == Change.Kind.ADDED || change.kind() == Change.Kind.REMOVED;
  }

  private List<Change> servedBy(Change change) {
    boolean removed = change.kind() == Change.Kind.REMOVED;
    Dependencies side = removed ? catalogue.earlier() : catalogue.later();
    Methodology methodology = removed ? catalogue.pairing().before() : catalogue.pairing().after();
    Deque<Variable> open = new ArrayDeque<>(catalogue.variables(change));
    if (change.subject().equals("table")) {
      methodology.table(change.symbol()).ifPresent(table -> open.addAll(table.variables()));
    }
    Set<Variable> seen = new HashSet<>();
    List<Variable> changed = new ArrayList<>();
    List<Variable> ends = new ArrayList<>();
    while (!open.isEmpty()) {
      Variable next = open.poll();
      if (!seen.add(next)) {
        continue;
      }
      Variable latest = catalogue.pairing().latest(next);
      Change its = own.get(latest);
      if (its != null && !comesOrGoes(its)) {
        changed.add(latest);
      } else if (its != null && side.readers(next).isEmpty()) {
        ends.add(latest);
      } else {
        open.addAll(side.readers(next));
      }
    }
    return (changed.isEmpty() ? ends : changed)
        .stream()
            .sorted(Comparator.comparing(variable -> variable.role().isCondition()))
            .map(own::get)
            .filter(served -> !change.equals(served))
            .distinct()
            .toList();
  }
}
