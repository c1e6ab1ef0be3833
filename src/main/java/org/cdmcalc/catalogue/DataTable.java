package org.cdmcalc.catalogue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Published default values, looked up by the text in the first column. */
public final class DataTable {
  /** A column's values by row: numbers or strings, and null where the source has none. */
  public record Column(String name, Type type, List<@Nullable Object> values) {}

  private final Statement.DataEntry entry;
  private final List<Column> columns;
  private final Map<String, Integer> rowsByKey = new HashMap<>();

  public DataTable(Statement.DataEntry entry, List<Column> columns) {
    this.entry = entry;
    this.columns = List.copyOf(columns);
    keys().forEach(key -> rowsByKey.put(Words.fold(key), rowsByKey.size()));
  }

  public String name() {
    return entry.name().text();
  }

  public String description() {
    return entry.description();
  }

  public String source() {
    return entry.source();
  }

  public List<Column> columns() {
    return columns;
  }

  public List<String> keys() {
    return columns.get(0).type().options();
  }

  /** The row that has this key, or -1. */
  public int row(String key) {
    return rowsByKey.getOrDefault(Words.fold(key), -1);
  }

  public Optional<Column> column(String name) {
    return columns.stream().filter(column -> column.name.equals(name)).findFirst();
  }
}
