package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Note;
import org.cdmcalc.engine.Result;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Faults;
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
  private static final String OF_SAME_DAYS =
      "The estimate is first cut down to the days of the monitoring period. Its other years are"
          + " left out, and in a part year its results and its yearly amounts are multiplied by the"
          + " days that both cover / the days that it covers. The values shown for it are these. ";
  private static final String NOT_BY_DAYS =
      "What the estimate does not share out by days, such as a leakage in one year";
  private static final String ADDING_UP =
      " Each effect is the step that its change makes, so the effects add up to the difference."
          + " Where changes act on one another, another order would share it out otherwise.";

  private final Edition before;
  private final Edition after;
  private final CatalogueChanges catalogue;
  private final Pairing pairing;
  private final List<PricedResult> figures;

  Comparison(Edition before, Edition after) {
    Faults.tryEach(List.of(before, after), side -> side.methodology());
    this.before = before;
    this.after = after;
    catalogue = new CatalogueChanges(before.methodology(), after.methodology());
    pairing = catalogue.pairing();
    figures = PricedResult.of(pairing);
  }

  Diff ofCatalogues() {
    return diff(before.label(after), after.label(before), catalogue.changes(), List.of());
  }

  /** Plain numbers are in the units of the side that the project was written for. */
  Diff onProject(RawProject raw, boolean writtenForLater) {
    Methodology written = (writtenForLater ? after : before).methodology();
    RawProject earlier = new Translation(pairing, before.methodology(), written).of(raw);
    RawProject later = new Translation(pairing, after.methodology(), written).of(raw);
    Project own = writtenForLater ? after.bind(later) : before.bind(earlier);
    Project first = writtenForLater ? before.rebind(own, earlier) : own;
    Pricing.Side was = run(first);
    Pricing.Side is = run(writtenForLater ? own : after.rebind(own, later));
    if (was.result() == null && is.result() == null) {
      throw new BadInputException(writtenForLater ? is.lacks() : was.lacks());
    }
    List<Change> changes = new ArrayList<>(catalogue.changes());
    List<Pricing> pricings =
        price(
            was,
            is,
            null,
            changes,
            (priced, totals) ->
                new VersionWalk(catalogue, priced, first, after, later).walk(totals),
            "What no single change accounts for",
            OF_CATALOGUES);
    return diff(before.label(after), after.label(before), changes, pricings);
  }

  Diff ofProjects(Project first, Project second) {
    Pricing.Side was = run(first);
    Pricing.Side is = run(second);
    if (was.result() == null || is.result() == null) {
      throw new BadInputException(
          Stream.concat(was.lacks().stream(), is.lacks().stream()).toList());
    }
    SameDays days = SameDays.of(was.result(), is.result()).orElse(null);
    var inputs = new InputChanges(catalogue, first, second, days);
    List<Change> changes = new ArrayList<>(inputs.changes());
    changes.addAll(catalogue.changes());
    List<Pricing> pricings =
        price(
            was,
            is,
            days,
            changes,
            (priced, totals) -> {
              // The estimate's results and its inputs are cut down apart, and may then disagree.
              if (days != null && days.estimateIsFirst()) {
                priced
                    .in(before.bind(inputs.with(new HashSet<>(), before.methodology())))
                    .ifPresent(cut -> totals.settle(Change.rest(NOT_BY_DAYS), cut));
              }
              new InputWalk(catalogue, inputs, priced, before, after).walk(totals);
            },
            days != null && !days.estimateIsFirst()
                ? NOT_BY_DAYS
                : "The order of rows, and what no single change accounts for",
            (days == null ? "" : OF_SAME_DAYS)
                + OF_PROJECTS
                + (catalogue.changes().isEmpty() ? "" : " " + OF_CATALOGUES));
    if (pricings.get(0).hasTotal()) {
      changes.sort(Comparator.comparingDouble(change -> -pricings.get(0).size(change)));
    }
    Diff diff =
        diff(
            first.place() + " (" + before.label(after) + ")",
            second.place() + " (" + after.label(before) + ")",
            changes,
            pricings);
    return days == null
        ? SameDays.noteOnOtherDays(was.result(), is.result()).map(diff::noting).orElse(diff)
        : diff;
  }

  private Diff diff(String first, String second, List<Change> changes, List<Pricing> pricings) {
    List<Pricing.Side> sides =
        pricings.isEmpty() ? List.of() : List.of(pricings.get(0).before(), pricings.get(0).after());
    return new Diff(
        first,
        second,
        changes,
        catalogue.wording(),
        notes(sides),
        ServedChanges.of(catalogue),
        pricings,
        null);
  }

  private static Pricing.Side run(Project project) {
    try {
      return new Pricing.Side(Engine.run(project), Map.of(), List.of());
    } catch (BadInputException e) {
      return new Pricing.Side(null, Map.of(), e.faults());
    }
  }

  /** Adds to the changes any rest that it finds. */
  private List<Pricing> price(
      Pricing.Side ranBefore,
      Pricing.Side ranAfter,
      @Nullable SameDays days,
      List<Change> changes,
      BiConsumer<PricedResult, EffectTotals> walk,
      String rest,
      String method) {
    Result first = ranBefore.result();
    Result second = ranAfter.result();
    Outcomes outcomes =
        first == null || second == null ? null : new Outcomes(pairing, first, second, days);
    // A tool's figure can move while ER stays, and a reader should see that too.
    boolean toolsDiffer = changes.stream().anyMatch(change -> change.subject().equals("tool"));
    List<Pricing.Line> results =
        outcomes == null
            ? List.of()
            : outcomes.results(toolsDiffer ? after.toolFigures() : List.of());
    List<Pricing.Line> checks = outcomes == null ? List.of() : outcomes.checks();
    List<Pricing> pricings = new ArrayList<>();
    for (PricedResult figure : figures) {
      Pricing.Side was = ranBefore.valuing(figure, SameDays.ofSide(days, true));
      Pricing.Side is = ranAfter.valuing(figure, SameDays.ofSide(days, false));
      // A figure that is only reported may be lacking from a run that succeeds.
      boolean lacking =
          Stream.of(was, is).anyMatch(side -> side.result() != null && side.values().isEmpty());
      if (lacking
          || (!pricings.isEmpty() && (outcomes == null || was.values().equals(is.values())))) {
        continue;
      }
      Map<Change, Pricing.Effect> effects = new LinkedHashMap<>();
      if (outcomes != null) {
        var totals = new EffectTotals(figure, was.values());
        walk.accept(figure, totals);
        totals.settle(Change.rest(rest), is.values());
        totals.rests().stream().filter(found -> !changes.contains(found)).forEach(changes::add);
        changes.forEach(change -> effects.put(change, totals.effect(change)));
      }
      String how = outcomes == null ? "" : method + ADDING_UP;
      pricings.add(new Pricing(was, is, figure.after(), effects, results, checks, how, days));
    }
    return pricings.isEmpty()
        ? List.of(new Pricing(ranBefore, ranAfter, null, Map.of(), results, checks, "", days))
        : pricings;
  }

  private List<String> notes(List<Pricing.Side> sides) {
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
    for (int side = 0; side < sides.size(); side++) {
      Result result = sides.get(side).result();
      for (Note note : result == null ? List.<Note>of() : result.notes()) {
        if (note.kind() == Note.Kind.WARNING) {
          notes.add((side == 0 ? "Warning, before: " : "Warning, after: ") + note.text());
        }
      }
    }
    return notes.stream().distinct().toList();
  }
}
