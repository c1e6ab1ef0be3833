package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.Binder;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.RawProject;
import org.jspecify.annotations.Nullable;

/** Puts a diff together. */
final class Comparison {
  private static final String OF_CATALOGUES =
      "The later version is run with every changed formula and default held at its earlier values."
          + " They are then let go one at a time, from the results down to the inputs, and a floor"
          + " or a cap apart from its formula. A symbol that is added or removed is counted in the"
          + " changed formula that reads it.";
  private static final String OF_PROJECTS =
      "The first project is turned into the second one change at a time: first the years that only"
          + " the first has, then the parameters and the tables, then any change of version, and"
          + " last the years that only the second has. A change that needs another comes after it.";
  private static final String ADDING_UP =
      " Each effect is the step that its change makes, so the effects add up to the difference."
          + " Where changes act on one another, another order would share it out otherwise.";

  private final Edition before;
  private final Edition after;
  private final CatalogueChanges catalogue;
  private final Pairing pairing;
  private final @Nullable PricedResult figure;

  Comparison(Edition before, Edition after) {
    List<Fault> faults = new ArrayList<>();
    for (Edition side : List.of(before, after)) {
      try {
        side.methodology();
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    this.before = before;
    this.after = after;
    catalogue = new CatalogueChanges(before.methodology(), after.methodology());
    pairing = catalogue.pairing();
    figure = PricedResult.of(pairing).orElse(null);
  }

  Diff ofCatalogues() {
    return new Diff(
        before.label(), after.label(), catalogue.changes(), catalogue.wording(), notes(), null);
  }

  Diff onProject(RawProject raw) {
    Methodology written = writtenFor(raw);
    Project first = before.bind(new Translation(pairing, before.methodology(), written).of(raw));
    RawProject later = new Translation(pairing, after.methodology(), written).of(raw);
    Pricing.Side was = run(first);
    Pricing.Side is = run(after.bind(later));
    if (was.result() == null && is.result() == null) {
      throw new BadInputException(written == before.methodology() ? was.lacks() : is.lacks());
    }
    List<Change> changes = new ArrayList<>(catalogue.changes());
    Pricing pricing =
        price(
            was,
            is,
            changes,
            (priced, totals) ->
                new VersionWalk(catalogue, priced, first, after, later).walk(totals),
            "What no single change accounts for",
            OF_CATALOGUES);
    return new Diff(
        before.label(), after.label(), changes, catalogue.wording(), notes(was, is), pricing);
  }

  Diff ofProjects(Project first, Project second) {
    Pricing.Side was = run(first);
    Pricing.Side is = run(second);
    if (was.result() == null || is.result() == null) {
      throw new BadInputException(
          Stream.concat(was.lacks().stream(), is.lacks().stream()).toList());
    }
    var inputs = new InputChanges(catalogue, first, second);
    List<Change> changes = new ArrayList<>(inputs.changes());
    changes.addAll(catalogue.changes());
    Pricing pricing =
        price(
            was,
            is,
            changes,
            (priced, totals) ->
                new InputWalk(catalogue, inputs, priced, before, after).walk(totals),
            "The order of rows, and what no single change accounts for",
            OF_PROJECTS + (catalogue.changes().isEmpty() ? "" : " " + OF_CATALOGUES));
    if (pricing.hasTotal()) {
      changes.sort(
          Comparator.comparingDouble(
              change -> -Math.abs(Objects.requireNonNull(pricing.effects().get(change)).total())));
    }
    return new Diff(
        first.place() + " (" + before.label() + ")",
        second.place() + " (" + after.label() + ")",
        changes,
        catalogue.wording(),
        notes(was, is),
        pricing);
  }

  /** The earlier side, unless the project names the later one alone. */
  private Methodology writtenFor(RawProject raw) {
    String named;
    try {
      named = Binder.bind(after.catalogue().with(List.of(after.file())), raw).methodology().label();
    } catch (BadInputException namesNeither) {
      return before.methodology();
    }
    if (!named.equals(after.methodology().label())) {
      return before.methodology();
    }
    // Of two files with one version, a project was written for the one that cdmcalc came with.
    boolean both = named.equals(before.methodology().label());
    return both && (before.file().builtIn() || !after.file().builtIn())
        ? before.methodology()
        : after.methodology();
  }

  private Pricing.Side run(Project project) {
    try {
      Result result = Engine.run(project);
      return new Pricing.Side(
          result, figure == null ? Map.of() : figure.in(project).orElse(Map.of()), List.of());
    } catch (BadInputException e) {
      return new Pricing.Side(null, Map.of(), e.faults());
    }
  }

  /** Adds to the changes any rest that it finds. */
  private Pricing price(
      Pricing.Side was,
      Pricing.Side is,
      List<Change> changes,
      BiConsumer<PricedResult, EffectTotals> walk,
      String rest,
      String method) {
    Result first = was.result();
    Result second = is.result();
    // A figure that is only reported may be lacking from a run that succeeds.
    boolean lacking =
        Stream.of(was, is).anyMatch(side -> side.result() != null && side.values().isEmpty());
    PricedResult priced = lacking ? null : figure;
    Variable symbol = priced == null ? null : priced.after();
    if (first == null || second == null) {
      return new Pricing(was, is, symbol, Map.of(), List.of(), List.of(), "");
    }
    Map<Change, Pricing.Effect> effects = new LinkedHashMap<>();
    if (priced != null) {
      var totals = new EffectTotals(priced, was.values());
      walk.accept(priced, totals);
      totals.settle(Change.rest(rest), is.values());
      changes.addAll(totals.rests());
      changes.forEach(change -> effects.put(change, totals.effect(change)));
    }
    var outcomes = new Outcomes(pairing, first, second);
    return new Pricing(
        was,
        is,
        symbol,
        effects,
        outcomes.results(),
        outcomes.checks(),
        priced == null ? "" : method + ADDING_UP);
  }

  private List<String> notes(Pricing.Side... sides) {
    List<String> notes = new ArrayList<>(before.notes());
    notes.addAll(after.notes());
    List<String> idle = catalogue.neededOnlyBy(pairing.before());
    List<String> woken = catalogue.neededOnlyBy(pairing.after());
    if (!idle.isEmpty()) {
      notes.add("No longer used: " + String.join(", ", idle) + ".");
    }
    if (!woken.isEmpty()) {
      notes.add("Now used: " + String.join(", ", woken) + ".");
    }
    for (int side = 0; side < sides.length; side++) {
      Result result = sides[side].result();
      for (Note note : result == null ? List.<Note>of() : result.notes()) {
        if (note.kind() == Note.Kind.WARNING) {
          notes.add((side == 0 ? "Warning, before: " : "Warning, after: ") + note.text());
        }
      }
    }
    return notes.stream().distinct().toList();
  }
}
