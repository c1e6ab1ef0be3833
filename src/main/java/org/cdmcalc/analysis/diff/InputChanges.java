package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.Quantity;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The inputs in which two projects differ, and the projects that lie between the two. A change is
 * one symbol in all the rows that both have, or the rows of one table that only one has.
 */
final class InputChanges {
  private final Pairing pairing;
  private final CatalogueChanges catalogue;
  private final Inputs before;
  private final Inputs after;
  private final List<Change> changes = new ArrayList<>();
  private final Map<Variable, Change> values = new HashMap<>();
  private final Map<Table, Change> removals = new HashMap<>();
  private final Map<Table, Change> additions = new HashMap<>();

  InputChanges(CatalogueChanges catalogue, Project first, Project second, @Nullable SameDays days) {
    pairing = catalogue.pairing();
    this.catalogue = catalogue;
    before = new Inputs(pairing, first);
    after = new Inputs(pairing, second);
    if (days != null) {
      (days.estimateIsFirst() ? before : after)
          .cutTo(days, days.estimateIsFirst() ? after : before);
    }
    before.adoptFuelUnits(after);
    List<Table> tables =
        Stream.of(pairing.after(), pairing.before())
            .flatMap(side -> side.tables().stream())
            .map(pairing::latest)
            .distinct()
            .toList();
    // Years go first and come last, so that all else is priced in the years that both have.
    pairing.after().years().ifPresent(years -> compareRows(years, true, false));
    for (Table table : tables) {
      if (table.kind() == Table.Kind.LISTED && !table.isYears()) {
        compareRows(table, true, true);
      }
      compareValues(table);
    }
    pairing.after().years().ifPresent(years -> compareRows(years, false, true));
  }

  /** In the order in which they are to be made. */
  List<Change> changes() {
    return List.copyOf(changes);
  }

  /** The change that adds years, if there is one. */
  List<Change> addedYears() {
    return pairing.after().years().map(additions::get).stream().toList();
  }

  /** The first project with these changes made, as files for one side. */
  RawProject with(Set<Change> made, Methodology side) {
    return before.files(side, table -> rows(table, made));
  }

  private List<Inputs.Row> rows(Table table, Set<Change> made) {
    Map<List<String>, Inputs.Row> all = new LinkedHashMap<>(before.rows(table));
    after.rows(table).forEach(all::putIfAbsent);
    List<Inputs.Row> rows = new ArrayList<>();
    all.forEach(
        (identity, row) -> {
          if (isThere(table, row, made)) {
            Inputs.Row mixed = mixed(table, identity, row, made);
            if (!table.isDerived() || mixed.values().size() > table.keyNames().size()) {
              rows.add(mixed);
            }
          }
        });
    return rows;
  }

  private boolean isInBoth(Table table, Inputs.Row row) {
    List<String> identity = Inputs.identity(table, row);
    return before.rows(table).containsKey(identity) && after.rows(table).containsKey(identity);
  }

  /** The listed tables in which this row lies within a row that only one project has. */
  private List<Table> carriers(Table table, Inputs.Row row) {
    return table.ancestors().stream()
        .map(pairing::latest)
        .filter(above -> above.kind() == Table.Kind.LISTED && !isInBoth(above, row))
        .toList();
  }

  private boolean isThere(Table table, Inputs.Row row, Set<Change> made) {
    if (isInBoth(table, row)) {
      return true;
    }
    List<Table> carriers = carriers(table, row);
    if (!carriers.isEmpty()) {
      return carriers.stream().allMatch(above -> isThere(above, row, made));
    }
    Table owner = table.projectedFrom().map(pairing::latest).orElse(table);
    return before.rows(table).containsKey(Inputs.identity(table, row))
        ? !made.contains(removals.get(owner))
        : made.contains(additions.get(owner));
  }

  private Inputs.Row mixed(Table table, List<String> identity, Inputs.Row row, Set<Change> made) {
    Inputs.Row later = after.rows(table).get(identity);
    if (later == null || later == row) {
      return row;
    }
    Map<Variable, Object> cells = new HashMap<>(row.values());
    for (Variable variable : variables(row, later)) {
      Object value = later.values().get(variable);
      if (made.contains(values.get(owner(variable, row)))) {
        cells.compute(variable, (unused, old) -> value);
      }
    }
    return new Inputs.Row(row.label(), cells);
  }

  private static List<Variable> variables(Inputs.Row first, Inputs.Row second) {
    return Stream.concat(first.values().keySet().stream(), second.values().keySet().stream())
        .filter(variable -> variable.role() != Variable.Role.KEY)
        .distinct()
        .toList();
  }

  /** Tonnes cannot be mixed with values for each cubic metre, so they all change with the unit. */
  private Variable owner(Variable variable, Inputs.Row row) {
    return before
        .fuelUnitOf(variable)
        .filter(unit -> !isSame(before.valueFor(unit, row), after.valueFor(unit, row)))
        .orElse(variable);
  }

  private static boolean isSame(@Nullable Object a, @Nullable Object b) {
    if (a instanceof Double x && b instanceof Double y) {
      return Numbers.compare(Numbers.round(x, 14), Numbers.round(y, 14)) == 0;
    }
    return a instanceof String x && b instanceof String y
        ? Words.fold(x).equals(Words.fold(y))
        : Objects.equals(a, b);
  }

  private void compareValues(Table table) {
    Map<Variable, List<Change.Detail>> found =
        new TreeMap<>(Comparator.comparingInt(Variable::id).thenComparing(Variable::label));
    for (Map.Entry<List<String>, Inputs.Row> row : before.rows(table).entrySet()) {
      Inputs.Row later = after.rows(table).get(row.getKey());
      if (later != null) {
        compareRow(row.getValue(), later, found);
      }
    }
    found.forEach(this::addValues);
  }

  private void compareRow(
      Inputs.Row row, Inputs.Row later, Map<Variable, List<Change.Detail>> found) {
    for (Variable variable :
        variables(row, later).stream().sorted(Comparator.comparingInt(Variable::id)).toList()) {
      if (!isSame(row.values().get(variable), later.values().get(variable))) {
        Variable owner = owner(variable, row);
        String aspect = (owner == variable ? "" : variable.symbol() + " ") + row.label();
        found
            .computeIfAbsent(owner, unused -> new ArrayList<>())
            .add(
                new Change.Detail(
                    aspect.isEmpty() ? "value" : aspect.strip(),
                    shown(before, variable, row),
                    shown(after, variable, later)));
      }
    }
  }

  private void addValues(Variable variable, List<Change.Detail> details) {
    // A fuel unit may already have a change, made in the table above this one.
    Change earlier = values.get(variable);
    List<Change.Detail> all = new ArrayList<>(earlier == null ? List.of() : earlier.details());
    all.addAll(details);
    Change.Kind kind =
        all.stream().allMatch(detail -> detail.before().isEmpty())
            ? Change.Kind.ADDED
            : all.stream().allMatch(detail -> detail.after().isEmpty())
                ? Change.Kind.REMOVED
                : Change.Kind.CHANGED;
    var change =
        new Change(
            kind,
            "value",
            variable.symbol(),
            List.of(variable.table().name()),
            variable.description(),
            all,
            catalogue.affected(List.of(variable)));
    changes.remove(earlier);
    changes.add(change);
    values.put(variable, change);
  }

  private static String shown(Inputs inputs, Variable variable, Inputs.Row row) {
    Object value = row.values().get(variable);
    Object fuelUnit =
        inputs.fuelUnitOf(variable).map(unit -> inputs.valueFor(unit, row)).orElse(null);
    return value == null
        ? ""
        : Quantity.of(value, variable.type(), Quantity.unit(variable.type(), fuelUnit), true)
            .toString();
  }

  private void compareRows(Table table, boolean removed, boolean added) {
    List<String> gone = removed ? onlyIn(before, table) : List.of();
    List<String> come = added ? onlyIn(after, table) : List.of();
    if (gone.isEmpty() && come.isEmpty()) {
      return;
    }
    var change =
        new Change(
            gone.isEmpty()
                ? Change.Kind.ADDED
                : come.isEmpty() ? Change.Kind.REMOVED : Change.Kind.CHANGED,
            "rows",
            table.name(),
            List.of(table.name()),
            "Rows that only one project has, with all that lies within them",
            Stream.concat(
                    gone.stream().map(label -> new Change.Detail("row", label, "")),
                    come.stream().map(label -> new Change.Detail("row", "", label)))
                .toList(),
            catalogue.affected(table.variables()));
    changes.add(change);
    if (removed) {
      removals.put(table, change);
    }
    if (added) {
      additions.put(table, change);
    }
  }

  private List<String> onlyIn(Inputs side, Table table) {
    return side.rows(table).values().stream()
        .filter(row -> !isInBoth(table, row) && carriers(table, row).isEmpty())
        .map(Inputs.Row::label)
        .toList();
  }
}
