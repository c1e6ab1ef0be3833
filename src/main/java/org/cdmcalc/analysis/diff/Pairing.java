package org.cdmcalc.analysis.diff;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;

/** Which table and variable of one methodology is which of another, renamed ones included. */
final class Pairing {
  private final Methodology before;
  private final Methodology after;
  private final Map<Table, Table> tables = new HashMap<>();
  private final Map<Variable, Variable> forward = new HashMap<>();
  private final Map<Variable, Variable> backward = new HashMap<>();

  Pairing(Methodology before, Methodology after) {
    this.before = before;
    this.after = after;
    pairTables((a, b) -> a.name().equals(b.name()));
    pairTables((a, b) -> a.kind() == b.kind() && symbols(a).equals(symbols(b)));
    pair((a, b) -> inSameTable(a, b) && a.symbol().equals(b.symbol()));
    pair((a, b) -> a.symbol().equals(b.symbol()) && isSameSort(a, b) && saysTheSame(a, b));
    // One rename can show two formulas to be the same, and so bring out the next.
    int paired;
    do {
      paired = forward.size();
      pair((a, b) -> mayBeRenamed(a, b) && saysTheSame(a, b));
      pair((a, b) -> mayBeRenamed(a, b) && saysTheSame(a, b) && computesTheSame(a, b));
      pair((a, b) -> mayBeRenamed(a, b) && isLongFormula(a) && computesTheSame(a, b));
    } while (forward.size() > paired);
  }

  Methodology before() {
    return before;
  }

  Methodology after() {
    return after;
  }

  /** The variable on the other side, whichever side this one is of. */
  Optional<Variable> counterpart(Variable variable) {
    return Optional.ofNullable(forward.getOrDefault(variable, backward.get(variable)));
  }

  Optional<Table> counterpart(Table table) {
    return Optional.ofNullable(tables.get(table));
  }

  /** The later side's variable if there is one, or else this one. */
  Variable latest(Variable variable) {
    return forward.getOrDefault(variable, variable);
  }

  Table latest(Table table) {
    return after.tables().contains(table) ? table : tables.getOrDefault(table, table);
  }

  /** The later side's results, and then what was a result and is now only reported. */
  List<Variable> results() {
    return Stream.concat(
            after.results().stream(),
            before.results().stream().map(this::latest).filter(after.reports()::contains))
        .distinct()
        .toList();
  }

  Shape shape(Term term) {
    return new Shaper(variable -> latest(variable).label(), table -> latest(table).name()).of(term);
  }

  /** An earlier text with the renames made in it. */
  String reworded(String text) {
    String reworded = text;
    for (Map.Entry<Variable, Variable> pair : forward.entrySet()) {
      reworded = renamed(reworded, pair.getKey(), pair.getValue());
    }
    return reworded;
  }

  private static String renamed(String text, Variable from, Variable to) {
    return from.symbol().equals(to.symbol())
        ? text
        : text.replaceAll("\\b" + Pattern.quote(from.symbol()) + "\\b", to.symbol());
  }

  private static Set<String> symbols(Table table) {
    return table.variables().stream().map(Variable::symbol).collect(Collectors.toSet());
  }

  private void pairTables(BiPredicate<Table, Table> same) {
    soleMatches(before.tables(), after.tables(), tables::containsKey, same)
        .forEach(
            (a, b) -> {
              tables.put(a, b);
              tables.put(b, a);
            });
  }

  private void pair(BiPredicate<Variable, Variable> same) {
    soleMatches(before.variables(), after.variables(), v -> counterpart(v).isPresent(), same)
        .forEach(
            (a, b) -> {
              forward.put(a, b);
              backward.put(b, a);
            });
  }

  /** The free items that match each other and nothing else. */
  private static <T> Map<T, T> soleMatches(
      List<T> earlier, List<T> later, Predicate<T> taken, BiPredicate<T, T> same) {
    List<T> left = earlier.stream().filter(taken.negate()).toList();
    List<T> right = later.stream().filter(taken.negate()).toList();
    Map<T, T> found = new HashMap<>();
    for (T a : left) {
      List<T> matches = right.stream().filter(b -> same.test(a, b)).toList();
      if (matches.size() == 1
          && left.stream().filter(other -> same.test(other, matches.get(0))).count() == 1) {
        found.put(a, matches.get(0));
      }
    }
    return found;
  }

  private boolean inSameTable(Variable a, Variable b) {
    return tables.get(a.table()) == b.table();
  }

  private static boolean isSameSort(Variable a, Variable b) {
    return a.role() == b.role() && Conversion.isPossible(a, b);
  }

  private boolean mayBeRenamed(Variable a, Variable b) {
    return inSameTable(a, b) && isSameSort(a, b);
  }

  /** An input is known only by its description. With other words it may be another quantity. */
  private boolean saysTheSame(Variable a, Variable b) {
    return a.description().equals(b.description())
        || renamed(reworded(a.description()), a, b).equals(b.description());
  }

  /** Two constants of equal value, or two copies of one symbol, need not be the same thing. */
  private static boolean isLongFormula(Variable variable) {
    return variable.role() != Variable.Role.INPUT
        && variable.formula().filter(term -> !term.parts().isEmpty()).isPresent();
  }

  private boolean computesTheSame(Variable a, Variable b) {
    return a.formula()
        .map(this::shape)
        .map(Shape::key)
        .equals(b.formula().map(this::shape).map(Shape::key));
  }
}
