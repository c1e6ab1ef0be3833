package org.cdmcalc.project;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.project.read.RawTable;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A row whose keys have been read.
 *
 * @param raw null for a row that the catalogue makes and the user did not list
 */
record KeyedRow(List<Value> keys, List<String> identity, RawTable.@Nullable Row raw) {
  KeyedRow(List<Value> keys, RawTable.@Nullable Row raw) {
    this(keys, keys.stream().map(Value::identity).toList(), raw);
  }

  /** The keys of the row that this one, of {@code table}, fixes in an ancestor. */
  KeyedRow in(Table table, Table ancestor) {
    return new KeyedRow(
        ancestor.keyNames().stream().map(key -> keys.get(table.keyNames().indexOf(key))).toList(),
        identityIn(table, ancestor),
        null);
  }

  List<String> identityIn(Table table, Table ancestor) {
    return ancestor.keyNames().stream()
        .map(key -> identity.get(table.keyNames().indexOf(key)))
        .toList();
  }

  /** Such as: year 2012, fuel "diesel". */
  String described(Table table) {
    return IntStream.range(0, keys.size())
        .mapToObj(
            key ->
                table.keyNames().get(key)
                    + " "
                    + (keys.get(key).text() == null
                        ? keys.get(key).shown()
                        : Words.quote(keys.get(key).shown())))
        .collect(Collectors.joining(", "));
  }
}
