package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cdmcalc.workbook.own.SheetLabels;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Dependents;
import org.cdmcalc.xlsx.cells.Spreadsheet;

/** Removes the stored values of the user's formulas that read something which has changed. */
record StaleValues(CellMoves moves, UsersParts users, TypedCells typed) {
  /** Returns a warning for each such formula that is an input, and so must keep its value. */
  List<String> forget(List<Address> movedDates) {
    Spreadsheet old = moves.old().book();
    var dependents =
        new Dependents(
            old, at -> !moves.replaced().containsKey(at.sheet()) || typed.formulas().contains(at));
    Set<Address> changed = new HashSet<>(users.inDoubt());
    changed.addAll(movedDates);
    changed.addAll(changedWithin(dependents.read()));
    Set<Address> stale = new LinkedHashSet<>(users.inDoubt());
    stale.addAll(dependents.of(changed));
    List<String> warnings = new ArrayList<>();
    for (Address at : stale) {
      if (!moves.replaced().containsKey(at.sheet())) {
        users.xml(at).forget(at);
      } else if (!moves.holdsInput(at)) {
        typed.forget(at);
      } else {
        warnings.add(
            (moves.of(at).orElseThrow()
                    + " has a formula of yours that may read a figure that has changed. The results"
                    + " here use its old value, ")
                + (old.calculated(at).shown()
                    + ". Open the workbook in Excel and save it, to bring them up to date."));
      }
    }
    return warnings;
  }

  private Set<Address> changedWithin(List<Area> areas) {
    Set<Address> changed = new HashSet<>();
    for (Area area : areas) {
      SheetLabels sheet = moves.replaced().get(area.sheet());
      if (sheet == null) {
        continue;
      }
      sheet
          .cells()
          .forEach(
              area,
              (at, content) -> {
                if (hasChanged(at, content)) {
                  changed.add(at);
                }
              });
      // Whole columns take in the rows that are new.
      if (area.isWholeColumns()
          && !sheet.role().isInput()
          && moves
              .fresh()
              .counterpart(area.sheet())
              .filter(to -> to.rows().size() > sheet.rows().size())
              .isPresent()) {
        changed.add(area.first());
      }
    }
    return changed;
  }

  private boolean hasChanged(Address at, Content content) {
    Optional<Address> target = moves.of(at);
    if (target.isEmpty()) {
      return true;
    }
    return moves.holdsInput(at)
        ? moves.isRestated(at, target.get())
        : !moves.isInMargin(at) && !content.agrees(moves.fresh().book().at(target.get()));
  }
}
