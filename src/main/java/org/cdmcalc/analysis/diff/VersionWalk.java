package org.cdmcalc.analysis.diff;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.HeldFormulas;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.read.RawProject;
import org.jspecify.annotations.Nullable;

/**
 * Prices the changes of a catalogue. It runs the later version with every changed formula held at
 * its earlier values, and applies the changes one at a time, from the results down to the inputs.
 */
final class VersionWalk {
  private final CatalogueChanges changes;
  private final PricedResult figure;
  private final Evaluation earlier;
  private final List<Variable> held;
  private final HeldFormulas heldFormulas;
  private final MovedValues moved;
  private Project project;

  /** Of the last step that gave a result. */
  private @Nullable Evaluation last;

  /** The inputs are those of the earlier project, under the later version's names. */
  VersionWalk(
      CatalogueChanges changes,
      PricedResult figure,
      Project before,
      Edition after,
      RawProject inputs) {
    this.changes = changes;
    this.figure = figure;
    earlier = new Evaluation(before);
    held =
        changes.later().fromTheResultsDown().stream()
            .filter(changes.computing()::containsKey)
            .filter(variable -> variable.formula().isPresent() && !variable.role().isCondition())
            .filter(variable -> changes.pairing().counterpart(variable).isPresent())
            .toList();
    heldFormulas = new HeldFormulas(after.catalogue(), after.file(), held);
    moved = new MovedValues(after, changes.later(), heldFormulas::own);
    project = Intake.rebind(before, after.catalogue(), heldFormulas.methodology(), inputs);
  }

  void walk(EffectTotals totals) {
    held.forEach(variable -> holdAtEarlier(variable, earlier::value));
    result()
        .ifPresent(
            start ->
                totals.settle(
                    Change.rest("Changes to tables, or to which given values are read"), start));
    for (Variable variable : held) {
      Change change = Objects.requireNonNull(changes.computing().get(variable));
      Change clamp = changes.clampOf(variable).orElse(change);
      Variable old = changes.pairing().counterpart(variable).orElseThrow();
      Optional<Clamp> dropped = Clamp.onlyOn(old, variable);
      if (!clamp.equals(change) && dropped.isPresent()) {
        holdAtEarlier(
            variable,
            (same, row) -> earlier.value(dropped.get().inner(), old.type(), old.table(), row));
        step(totals, clamp, variable);
      } else if (!clamp.equals(change)) {
        holdUnclamped(variable);
        step(totals, change, variable);
        change = clamp;
      }
      project = project.with(heldFormulas.standIn(variable), row -> null);
      step(totals, change, variable);
    }
    changes.changes().forEach(change -> totals.countIn(change, changes.countedIn(change)));
  }

  private Optional<Map<String, Double>> result() {
    var evaluation = new Evaluation(project);
    Optional<Map<String, Double>> result = figure.in(evaluation, heldFormulas.own(figure.after()));
    last = result.isPresent() ? evaluation : last;
    return result;
  }

  private void step(EffectTotals totals, Change change, Variable variable) {
    Evaluation start = last;
    totals.book(change, result());
    if (start != null && last != null && last != start) {
      totals.trace(change, moved.between(start, last, variable));
    }
  }

  private void holdUnclamped(Variable variable) {
    Term inner = Clamp.of(heldFormulas.formula(variable)).orElseThrow().inner();
    Variable own = heldFormulas.own(variable);
    var evaluation = new Evaluation(project);
    project =
        project.with(
            heldFormulas.standIn(variable),
            row -> evaluation.value(inner, own.type(), own.table(), row));
  }

  /**
   * Where the earlier version has no value, or a choice that the later does not know, the later
   * formula is left to give one.
   */
  private void holdAtEarlier(
      Variable variable, BiFunction<Variable, Integer, @Nullable Object> value) {
    Variable old = changes.pairing().counterpart(variable).orElseThrow();
    Rows oldRows = earlier.project().rows(old.table());
    Map<String, Integer> byKeys = new HashMap<>();
    for (int row = 0; row < oldRows.size(); row++) {
      byKeys.put(oldRows.label(row), row);
    }
    Rows rows = project.rows(heldFormulas.own(variable).table());
    project =
        project.with(
            heldFormulas.standIn(variable),
            row -> {
              Integer at = byKeys.get(old.table().isParameters() ? "" : rows.label(row));
              Object was = at == null ? null : Conversion.of(value.apply(old, at), old, variable);
              List<String> choices = variable.type().options();
              return was instanceof String choice && !choices.isEmpty() && !choices.contains(choice)
                  ? null
                  : was;
            });
  }
}
