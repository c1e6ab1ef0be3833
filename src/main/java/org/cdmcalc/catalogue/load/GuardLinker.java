package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Guard;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Usage;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Expr;
import org.cdmcalc.catalogue.syntax.GuardEntry;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;

/**
 * Gives the guards their conditions, once all else is linked. A test of an input that nothing else
 * uses is left out, and a guard with no test left is dropped.
 */
final class GuardLinker {
  private final Assembly assembly;
  private final Schema schema;
  private final Usage usage;
  private final List<Fault> faults;

  /** The guards that have a test, each with its "when" if it has one. */
  private final Map<Variable, List<Term>> inUse = new LinkedHashMap<>();

  GuardLinker(Assembly assembly, Schema schema, Usage usage, List<Fault> faults) {
    this.assembly = assembly;
    this.schema = schema;
    this.usage = usage;
    this.faults = faults;
  }

  void link() {
    List<Variable> guards = schema.variables().stream().filter(Variable::isGuard).toList();
    guards.forEach(this::checkTests);
    inUse.forEach(this::define);
    inUse.keySet().forEach(usage::add);
    schema.drop(
        guards.stream().filter(guard -> !inUse.containsKey(guard)).collect(Collectors.toSet()));
  }

  /** A user's file may have changed what one of our guards reads. It must load all the same. */
  private void attempt(Variable guard, Runnable step) {
    boolean ours = assembly.isOursAmongTheirs(guard.definition().symbol().source());
    Faults.collect(ours ? new ArrayList<>() : faults, step);
  }

  private static GuardEntry entry(Variable guard) {
    return Objects.requireNonNull(guard.definition().guard());
  }

  private void checkTests(Variable guard) {
    var checker = new GuardChecker(schema, guard.table());
    List<Guard.Test> tests = new ArrayList<>();
    for (GuardEntry.Test written : entry(guard).tests()) {
      attempt(
          guard,
          () -> {
            Guard.Test test = checker.test(written, entry(guard).check());
            if (test != null && isUsed(test)) {
              tests.add(test);
            }
          });
    }
    if (!tests.isEmpty()) {
      Expr when = guard.definition().when();
      attempt(
          guard,
          () -> {
            inUse.put(guard, when == null ? List.of() : List.of(checker.decided(when)));
            guard.defineGuard(new Guard(List.copyOf(tests), entry(guard).cause()));
          });
    }
  }

  private boolean isUsed(Guard.Test test) {
    Term.Ref subject = Guard.subject(test.value());
    return subject == null
        || subject.variable().role() != Variable.Role.INPUT
        || usage.includes(subject.variable());
  }

  private void define(Variable variable, List<Term> when) {
    Guard guard = variable.guard().orElseThrow();
    List<Term> applies = new ArrayList<>(when);
    explaining(variable)
        .forEach((table, others) -> applies.add(noneFails(variable, table, others)));
    variable.defineCondition(
        allOf(guard.tests().stream().map(Guard.Test::holds).toList()),
        applies.isEmpty() ? null : allOf(applies));
  }

  /**
   * The conditions whose failure silences this one, by table. A check gives way only to a check
   * that counts against the same years, so that no year's standing depends on this.
   */
  private Map<Table, List<Variable>> explaining(Variable guard) {
    List<Variable> others = new ArrayList<>(levels(guard.table(), guard.definition().symbol()));
    for (Expr.Name name : entry(guard).unless()) {
      attempt(guard, () -> others.addAll(named(guard.table(), name)));
    }
    Map<Table, List<Variable>> byTable = new LinkedHashMap<>();
    for (Variable other : others) {
      if (other != guard
          && inUse.containsKey(other)
          && (guard.role() == Variable.Role.WARNING
              || other.role() == Variable.Role.CHECK
                  && (guard.table().liesInYears() || !other.table().liesInYears()))) {
        byTable.computeIfAbsent(other.table(), unused -> new ArrayList<>()).add(other);
      }
    }
    return byTable;
  }

  private List<Variable> named(Table from, Expr.Name name) {
    Span table = name.table();
    return (table == null
            ? from.visibleTables(schema.parameters())
            : Stream.of(schema.table(table)))
        .map(owner -> levels(owner, name.symbol()))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                name.span()
                    .error("There is no such guard here. For another table's, write table.name."));
  }

  /** A guard's check and its warning. */
  private static List<Variable> levels(Table table, Span name) {
    return Stream.of(name.text() + GuardEntry.CHECK_ENDING, name.text())
        .flatMap(symbol -> table.variable(symbol).stream())
        .filter(Variable::isGuard)
        .toList();
  }

  private static Term noneFails(Variable guard, Table table, List<Variable> others) {
    var fail = new Term.Text(Outcome.FAIL.label());
    Term passes =
        allOf(
            others.stream()
                .<Term>map(
                    other ->
                        new Term.Compare(
                            Operator.UNEQUAL, new Term.Ref(other, false), fail, Type.TEXT))
                .toList());
    return guard.table().reaches(table)
        ? passes
        : new Term.Aggregate(Term.Reduction.ALL, table, passes, Type.YES_NO, null, List.of(), true);
  }

  private static Term allOf(List<Term> terms) {
    return terms.stream()
        .reduce((left, right) -> new Term.Logic(Operator.AND, left, right))
        .orElseThrow();
  }
}
