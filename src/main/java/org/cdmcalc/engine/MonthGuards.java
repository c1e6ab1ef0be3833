package org.cdmcalc.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.guards.Failure;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.months.InputCell;
import org.cdmcalc.project.months.MonthlyValue;
import org.cdmcalc.project.months.PropertyLimit;
import org.cdmcalc.project.months.PropertyLimits;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Holds each month's value of a property to the guards, so that a slip cannot hide in the average.
 * An impossible one fails a check, and an unusual one gets a warning.
 */
final class MonthGuards {
  private static final int LISTED = 6;

  private record Finding(MonthlyValue value, Message message, Set<String> days) {}

  private final Project project;
  private final Evaluation yearly;
  private final Map<Variable, List<Variable>> guards = new HashMap<>();
  private final Map<InputCell, PropertyLimits> limits = new HashMap<>();
  private final Map<InputCell, Finding> unusual = new LinkedHashMap<>();

  private MonthGuards(Project project) {
    this.project = project;
    yearly = new Evaluation(project);
  }

  /**
   * With its properties' limits, and a warning for each guard and yearly row that only a month
   * fails.
   */
  static Project judged(Project project) {
    List<MonthlyValue> properties =
        project.months().values().stream().filter(value -> !value.isAmount()).toList();
    if (properties.isEmpty() || !project.isUsable()) {
      return project;
    }
    var judge = new MonthGuards(project);
    properties.stream()
        .collect(Collectors.groupingBy(MonthlyValue::variable))
        .forEach(judge::findLimits);
    int most = properties.stream().mapToInt(value -> value.parts().size()).max().orElse(0);
    IntStream.range(0, most).forEach(index -> judge.judgePart(index, properties));
    return project.withJudgedMonths(
        judge.limits, judge.unusual.values().stream().map(MonthGuards::warning).toList());
  }

  private void findLimits(Variable property, List<MonthlyValue> values) {
    guards.put(property, guardsOf(property));
    Optional<Term> lowest = PropertyLimit.LOWEST.of(property);
    Optional<Term> highest = PropertyLimit.HIGHEST.of(property);
    for (MonthlyValue value : values) {
      limits.put(
          value.cell(),
          new PropertyLimits(
              lowest.map(end -> limit(end, value)).orElse(Double.NEGATIVE_INFINITY),
              highest.map(end -> limit(end, value)).orElse(Double.POSITIVE_INFINITY),
              new TreeMap<>()));
    }
  }

  private @Nullable Double limit(Term end, MonthlyValue value) {
    Variable property = value.variable();
    return yearly.value(end, property.type(), property.table(), value.cell().row())
            instanceof Double limit
        ? (Double) Numbers.round(limit, 14)
        : null;
  }

  private void judgePart(int index, List<MonthlyValue> properties) {
    var monthly = new Evaluation(project.withPropertiesOfPart(index));
    List<MonthlyValue> counting = new ArrayList<>(properties);
    counting.removeIf(
        value ->
            index >= value.parts().size()
                || !value.parts().get(index).hasValue()
                || value.weight(index) == 0);
    // A guard that reads several properties is put down to the one that is beyond its limits.
    counting.sort(
        Comparator.comparing(value -> !limitsOf(value).excludes(value.parts().get(index))));
    Set<InputCell> failed = new HashSet<>();
    for (MonthlyValue value : counting) {
      int row = value.cell().row();
      Variable guard =
          guards.getOrDefault(value.variable(), List.of()).stream()
              .filter(one -> fails(monthly, one, row))
              .findFirst()
              .orElse(null);
      if (guard == null || !failed.add(new InputCell(guard, row))) {
        continue;
      }
      Message message =
          guard
              .words()
              .sentence()
              .plus(Message.join("", Failure.details(monthly, guard, List.of(row)).values()));
      if (guard.role() == Variable.Role.CHECK) {
        limitsOf(value).failed().put(index, message);
      } else if (!fails(yearly, guard, row)) {
        unusual
            .computeIfAbsent(
                new InputCell(guard, row),
                unused -> new Finding(value, message, new LinkedHashSet<>()))
            .days
            .add(value.parts().get(index).row().days().toString());
      }
    }
  }

  private PropertyLimits limitsOf(MonthlyValue value) {
    return Objects.requireNonNull(limits.get(value.cell()));
  }

  /** The checks come first, since they say more. */
  private List<Variable> guardsOf(Variable property) {
    return project.methodology().conditions().stream()
        .filter(guard -> guard.isGuard() && guard.table() == property.table())
        .filter(
            guard -> guard.formula().stream().flatMap(Term::variables).anyMatch(property::equals))
        .sorted(Comparator.comparing(Variable::role))
        .toList();
  }

  private static boolean fails(Evaluation evaluation, Variable guard, int row) {
    return Outcome.FAIL.label().equals(evaluation.value(guard, row));
  }

  private static Warning warning(Finding finding) {
    List<String> others = finding.days.stream().skip(1).toList();
    return new Warning(
            "month_implausible",
            finding
                .message
                .plus(
                    others.isEmpty()
                        ? ""
                        : " It is also out of range for " + Words.list(others, LISTED) + ".")
                .plus(" The year's average does not show this."))
        .inYear(finding.value.projectYear());
  }
}
