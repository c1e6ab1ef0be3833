package org.cdmcalc.workbook.authorship;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cdmcalc.workbook.layout.SheetRole;
import org.cdmcalc.workbook.own.FormulaMatcher;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Formulas;

/**
 * Finds the user's formulas that differ from one of cdmcalc's only in the cells that they read. The
 * record cannot show these one by one. But it does show whether a fresh sheet has the very formulas
 * that the old one was written with, and then the two can be compared.
 */
final class RepointedFormulas {
  private RepointedFormulas() {}

  static Set<Address> in(OwnWorkbook old, OwnWorkbook fresh) {
    Set<Address> found = new HashSet<>();
    if (old.mayHaveRepointedFormulas() && hasRowsInOrder(old, fresh)) {
      var matcher = new FormulaMatcher(old, fresh);
      for (SheetLabels sheet : old.computedSheets()) {
        fresh
            .counterpart(sheet.cells().name())
            .filter(now -> old.written().hasAllFormulas(now.cells()))
            .ifPresent(now -> found.addAll(on(sheet, now, fresh, matcher)));
      }
    }
    return found;
  }

  private static Set<Address> on(
      SheetLabels sheet, SheetLabels now, OwnWorkbook fresh, FormulaMatcher matcher) {
    Set<Address> found = new HashSet<>();
    // Otherwise a formula without a place is cdmcalc's, in a row that has another name now.
    boolean anyAdded = formulas(sheet) > formulas(now);
    sheet
        .cells()
        .forEach(
            (at, content) -> {
              if (!content.isFormula()
                  || content.formula().contains(Formulas.BROKEN)
                  || !showsFigures(sheet.role(at.row()))) {
                return;
              }
              Address same = fresh.same(sheet, at.row(), at.column()).orElse(null);
              Content ours = same == null ? Content.EMPTY : fresh.book().at(same);
              if (same != null && ours.isFormula()
                  ? !matcher.matches(same, ours.formula(), at, content.formula())
                  : anyAdded) {
                found.add(at);
              }
            });
    return found;
  }

  /** The tests of the layout read blank rows, which have no labels to be followed by. */
  private static boolean showsFigures(SheetRole role) {
    return role == SheetRole.CALCULATION || role == SheetRole.SUMMARY || role == SheetRole.CHECKS;
  }

  private static int formulas(SheetLabels sheet) {
    int[] count = {0};
    sheet.cells().forEach((at, content) -> count[0] += content.isFormula() ? 1 : 0);
    return count[0];
  }

  /** Once inputs are sorted anew, cdmcalc's own formulas read the wrong rows too. */
  private static boolean hasRowsInOrder(OwnWorkbook old, OwnWorkbook fresh) {
    for (SheetLabels now : fresh.sheets().values()) {
      List<Integer> rows =
          old.counterpart(now.cells().name()).filter(sheet -> sheet.role().isInput()).stream()
              .flatMap(
                  sheet ->
                      now.rows().stream()
                          .flatMap(row -> now.rowLabel(row).flatMap(sheet::row).stream()))
              .toList();
      if (!rows.equals(rows.stream().sorted().toList())) {
        return false;
      }
    }
    return true;
  }
}
