package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cdmcalc.project.Project;

/**
 * Prices the differences between two projects, by turning the first into the second one change at a
 * time. A change that would leave no result waits until the others have made it possible. A change
 * of version is one more such step.
 */
final class InputWalk {
  private static final Change VERSION = Change.rest("The change of version");

  private final CatalogueChanges catalogue;
  private final InputChanges inputs;
  private final PricedResult figure;
  private final Edition before;
  private final Edition after;
  private final Set<Change> made = Collections.newSetFromMap(new IdentityHashMap<>());

  InputWalk(
      CatalogueChanges catalogue,
      InputChanges inputs,
      PricedResult figure,
      Edition before,
      Edition after) {
    this.catalogue = catalogue;
    this.inputs = inputs;
    this.figure = figure;
    this.before = before;
    this.after = after;
  }

  void walk(EffectTotals totals) {
    List<Change> open = new ArrayList<>(inputs.changes());
    open.removeAll(inputs.addedYears());
    if (before.methodology() != after.methodology()) {
      open.add(VERSION);
    }
    open.addAll(inputs.addedYears());
    while (!open.isEmpty()) {
      if (!makeFirstPossible(open, totals)) {
        // None is possible alone. The first is made, and is counted with whichever gives a result.
        Change forced = open.remove(0);
        made.add(forced);
        (forced == VERSION ? catalogue.changes() : List.of(forced))
            .forEach(change -> totals.book(change, Optional.empty()));
      }
    }
  }

  private boolean makeFirstPossible(List<Change> open, EffectTotals totals) {
    for (Change change : open) {
      Project earlier = change == VERSION ? project() : null;
      made.add(change);
      Optional<Map<String, Double>> result = figure.in(project());
      if (result.isPresent()) {
        if (earlier == null) {
          totals.book(change, result);
        } else {
          new VersionWalk(catalogue, figure, earlier, after, inputs.with(made, after.methodology()))
              .walk(totals);
        }
        open.remove(change);
        return true;
      }
      made.remove(change);
    }
    return false;
  }

  private Project project() {
    Edition side = made.contains(VERSION) ? after : before;
    return side.bind(inputs.with(made, side.methodology()));
  }
}
