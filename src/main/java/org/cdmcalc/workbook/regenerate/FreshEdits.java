package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.SheetXml;

/**
 * The changes to cells of cdmcalc's new sheets. They are gathered, so that only their rows are
 * parsed.
 */
final class FreshEdits {
  private final Map<String, Set<Integer>> rows = new HashMap<>();
  private final Map<String, List<Consumer<SheetXml>>> edits = new LinkedHashMap<>();

  void add(Address at, Consumer<SheetXml> edit) {
    rows.computeIfAbsent(at.sheet(), name -> new HashSet<>()).add(at.row());
    edits.computeIfAbsent(at.sheet(), name -> new ArrayList<>()).add(edit);
  }

  boolean isEmpty() {
    return edits.isEmpty();
  }

  Set<Integer> rows(String sheet) {
    return rows.getOrDefault(sheet, Set.of());
  }

  void apply(SheetReplacer replacer) {
    edits.forEach(
        (sheet, own) -> {
          var xml = new SheetXml(replacer.sheet(sheet));
          own.forEach(edit -> edit.accept(xml));
        });
  }
}
