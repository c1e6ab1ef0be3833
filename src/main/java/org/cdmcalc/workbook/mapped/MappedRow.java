package org.cdmcalc.workbook.mapped;

import java.util.List;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.project.map.Slot;
import org.cdmcalc.text.Cell;

/**
 * One row of a table as a map finds it.
 *
 * @param block which {@code table} line of the map it comes from
 * @param keys in the order of the table's keys
 */
record MappedRow(Table table, int block, List<Cell> keys, List<Value> values) {
  /**
   * A key, an input or a result.
   *
   * @param slot where it is or, for a sum, where its first term is
   * @param unit empty for the declared one
   * @param cells for a message, or empty if the map itself gives the value
   */
  record Value(Slot slot, Cell cell, String unit, String cells) {}

  List<String> identity() {
    return keys.stream().map(RowKeys::identity).toList();
  }
}
