package org.cdmcalc.catalogue.load;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cdmcalc.catalogue.Placed;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Words;

/** Makes the tables from their entries, parents first. */
final class TableLinker {
  /** A sheet's name has at most 31 characters, and the workbook puts "calc " before a table's. */
  private static final int LONGEST_NAME = 26;

  private static final Set<String> SHEETS_OF_OURS =
      Set.of(Table.PARAMETERS, "summary", "checks", "notes", "equations", "layout", "guide");

  private final Map<String, Placed<Statement.TableEntry>> entries = new LinkedHashMap<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final Set<String> open = new HashSet<>();

  TableLinker(List<Placed<?>> statements, List<Fault> faults) {
    tables.put(
        Table.PARAMETERS,
        new Table(
            0,
            Table.PARAMETERS,
            Table.Kind.PARAMETERS,
            "Values that hold for the whole project",
            List.of(),
            List.of()));
    Set<String> taken = new HashSet<>(SHEETS_OF_OURS);
    for (Placed<?> placed : statements) {
      if (placed.statement() instanceof Statement.TableEntry entry) {
        String name = entry.name().text();
        if (!taken.add(Words.fold(name))) {
          faults.add(
              entry
                  .name()
                  .fault("A table or one of the workbook's own sheets already has this name."));
        } else if (name.length() > LONGEST_NAME) {
          faults.add(
              entry
                  .name()
                  .fault(
                      "A table's name has at most "
                          + LONGEST_NAME
                          + " characters, so that it fits a sheet's tab."));
        } else {
          entries.put(name, placed.with(entry));
        }
      }
    }
    for (Placed<Statement.TableEntry> placed : entries.values()) {
      open.clear();
      Faults.collect(faults, () -> project(table(placed.statement().name()), placed.statement()));
    }
  }

  Map<String, Table> tables() {
    return tables;
  }

  Collection<Placed<Statement.TableEntry>> entries() {
    return entries.values();
  }

  private Table table(Span name) {
    Placed<Statement.TableEntry> placed = entries.get(name.text());
    if (placed == null) {
      throw name.error(
          "There is no table of this name." + NearMiss.hint(name.text(), entries.keySet()));
    }
    Table made = tables.get(name.text());
    if (made != null) {
      return made;
    }
    if (!open.add(name.text())) {
      throw name.error("This is a cycle: " + name.text() + " would lie within itself.");
    }
    Statement.TableEntry entry = placed.statement();
    List<Table> parents = entry.parents().stream().map(this::table).toList();
    List<String> keys =
        entry.product()
            ? parents.stream().flatMap(parent -> parent.keyNames().stream()).toList()
            : entry.keys().stream().map(Span::text).toList();
    if (new HashSet<>(keys).size() < keys.size()) {
      throw entry
          .name()
          .error("This table would have the same key twice: " + String.join(", ", keys) + ".");
    }
    for (int i = 0; i < parents.size(); i++) {
      if (!keys.containsAll(parents.get(i).keyNames())) {
        throw entry
            .parents()
            .get(i)
            .error(
                "Wrong index: to lie within this table, "
                    + name.text()
                    + " needs its keys, "
                    + String.join(" and ", parents.get(i).keyNames())
                    + ".");
      }
    }
    Table.Kind kind =
        entry.product()
            ? Table.Kind.PRODUCT
            : entry.projectedFrom() != null ? Table.Kind.PROJECTION : Table.Kind.LISTED;
    if (name.text().equals(Table.YEARS)
        && (kind != Table.Kind.LISTED
            || !parents.isEmpty()
            || !keys.equals(List.of(Table.YEAR_KEY)))) {
      throw entry.name().error("The table of a project's years is declared as: table years[year]");
    }
    var table = new Table(tables.size(), name.text(), kind, entry.description(), keys, parents);
    tables.put(name.text(), table);
    return table;
  }

  private void project(Table table, Statement.TableEntry entry) {
    Span from = entry.projectedFrom();
    if (from != null) {
      Table source = table(from);
      if (source.kind() != Table.Kind.LISTED || !source.parents().contains(table)) {
        throw from.error(
            from.text()
                + " must be a table that the user lists, declared \"within "
                + table.name()
                + "\".");
      }
      table.projectFrom(source);
    }
  }
}
