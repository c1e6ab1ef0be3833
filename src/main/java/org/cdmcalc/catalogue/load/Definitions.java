package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cdmcalc.catalogue.Placed;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.syntax.GuardEntry;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.NearMiss;
import org.jspecify.annotations.Nullable;

/** The definitions that stand once every include, replace and remove has taken effect. */
final class Definitions {
  /** A definition and the table that it belongs to. */
  record Entry(String table, Placed<Statement.Definition> placed) {}

  private final Set<String> tables;
  private final Map<String, Placed<Statement.Definition>> keys = new HashMap<>();
  private final Map<String, List<Statement.Definition>> groups = new HashMap<>();
  private final Map<String, Statement.RangeEntry> ranges = new HashMap<>();
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  Definitions(List<Placed<?>> statements, Set<String> tables, List<Fault> faults) {
    this.tables = tables;
    statements.forEach(placed -> Faults.collect(faults, () -> apply(placed)));
  }

  Map<String, Placed<Statement.Definition>> keys() {
    return keys;
  }

  Statement.RangeEntry range(Span name) {
    Statement.RangeEntry range = ranges.get(name.text());
    if (range == null) {
      throw name.error(
          "There is no range of this name." + NearMiss.hint(name.text(), ranges.keySet()));
    }
    return range;
  }

  List<Entry> inDisplayOrder() {
    return entries.values().stream()
        .sorted(Comparator.comparing(Entry::placed, Placed.DISPLAY))
        .toList();
  }

  private void apply(Placed<?> placed) {
    Statement statement = placed.statement();
    if (statement instanceof Statement.Definition definition) {
      define(placed.with(definition));
    } else if (statement instanceof Statement.Group group) {
      if (tables.contains(group.name().text())
          || groups.putIfAbsent(group.name().text(), new ArrayList<>()) != null) {
        throw group.name().error("A table or a group already has this name.");
      }
    } else if (statement instanceof Statement.Include include) {
      List<Statement.Definition> members = groups.get(include.group().text());
      if (members == null) {
        throw include
            .group()
            .error(
                "There is no group of this name."
                    + NearMiss.hint(include.group().text(), groups.keySet()));
      }
      for (Span table : include.tables()) {
        members.forEach(member -> put(tableOf(table), placed.with(member)));
      }
    } else if (statement instanceof Statement.Remove remove) {
      remove(tableOf(remove.index()), remove.symbol());
    } else if (statement instanceof Statement.RangeEntry range
        && ranges.putIfAbsent(range.name().text(), range) != null) {
      throw range.name().error("A range already has this name.");
    }
  }

  /** A guard's check goes with its warning. */
  private void remove(String table, Span symbol) {
    String name = table + "." + symbol.text();
    if (entries.remove(name) == null) {
      throw symbol.error("There is no such entry to remove. Check its index.");
    }
    entries.computeIfPresent(
        name + GuardEntry.CHECK_ENDING,
        (unused, check) -> check.placed.statement().guard() == null ? check : null);
  }

  private void define(Placed<Statement.Definition> placed) {
    Statement.Definition definition = placed.statement();
    Span index = definition.index();
    if (definition.keyword().text().equals("key")) {
      if (index != null) {
        throw index.error("A key takes no index. Tables name the keys that they have.");
      }
      Placed<Statement.Definition> before = keys.putIfAbsent(definition.symbol().text(), placed);
      if (before != null && !isSharedKey(before, placed)) {
        throw twice(definition, before.statement(), "");
      }
      return;
    }
    List<Statement.Definition> group = index == null ? null : groups.get(index.text());
    if (group != null) {
      group.add(definition);
    } else {
      put(tableOf(index), placed);
    }
  }

  /** Documents that know nothing of each other may both have a plain key, such as the year. */
  private static boolean isSharedKey(
      Placed<Statement.Definition> first, Placed<Statement.Definition> second) {
    return first.origin() != second.origin()
        && haveOnePlainType(first.statement(), second.statement());
  }

  static boolean haveOnePlainType(Statement.Definition key, Statement.Definition other) {
    return plainType(key).isPresent() && plainType(key).equals(plainType(other));
  }

  private static Optional<String> plainType(Statement.Definition key) {
    Statement.Heading heading = key.heading();
    return Optional.ofNullable(heading.type())
        .filter(type -> heading.options().isEmpty() && heading.limits().isEmpty())
        .map(Span::text);
  }

  private void put(String table, Placed<Statement.Definition> placed) {
    placed.statement().levels().forEach(level -> putLevel(table, placed.with(level)));
  }

  private void putLevel(String table, Placed<Statement.Definition> placed) {
    Statement.Definition definition = placed.statement();
    String name = table + "." + definition.name();
    Entry before = entries.get(name);
    if (before == null) {
      if (definition.replaces() && definition.name().equals(definition.symbol().text())) {
        throw definition.symbol().error("There is no such entry to replace. Check its index.");
      }
      entries.put(name, new Entry(table, placed));
    } else if (definition.replaces()) {
      // A later version's entry keeps its forerunner's place; one that overrides a tool's does not.
      entries.put(
          name,
          new Entry(
              table,
              before.placed.origin() == placed.origin() ? before.placed.with(definition) : placed));
    } else if (givesWay(before.placed, placed)) {
      entries.put(name, new Entry(table, placed));
    } else if (!givesWay(placed, before.placed)) {
      throw twice(
          definition,
          before.placed.statement(),
          " To change it, start this entry with \"replace\".");
    }
  }

  /** So that a file can gain guards without taking a name from others. */
  private static boolean givesWay(
      Placed<Statement.Definition> one, Placed<Statement.Definition> other) {
    Statement.Definition entry = one.statement();
    return entry.guard() != null
        && other.statement().guard() == null
        && entry.symbol().source() != other.statement().symbol().source();
  }

  private static BadInputException twice(
      Statement.Definition second, Statement.Definition first, String remedy) {
    return second
        .symbol()
        .error(
            second.symbol().text()
                + " is already declared, in "
                + first.symbol().source().name()
                + " at line "
                + first.symbol().line()
                + "."
                + remedy);
  }

  /** The table of years may be called by its key. */
  static String tableName(Span written) {
    return written.text().equals(Table.YEAR_KEY) ? Table.YEARS : written.text();
  }

  private String tableOf(@Nullable Span index) {
    String name = index == null ? Table.PARAMETERS : tableName(index);
    if (index != null && !tables.contains(name)) {
      throw index.error(
          "Wrong index: there is no table "
              + name
              + "."
              + NearMiss.hint(name, tables)
              + " An index is \"year\" or the name of a table.");
    }
    return name;
  }
}
