package org.cdmcalc.analysis.diff;

import java.util.List;
import java.util.Map;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.RawProject;
import org.jspecify.annotations.Nullable;

/**
 * What differs between two catalogues, or between two projects.
 *
 * @param before what the first side is called
 * @param changes differences in meaning
 * @param wording differences that change no result
 * @param notes what else a reader should know
 * @param serves for a change that only makes others possible, those others
 * @param pricings what it does to a project, if there is one: to ER or, without that, to the first
 *     number and to each other result that moves
 */
public record Diff(
    String before,
    String after,
    List<Change> changes,
    List<Change> wording,
    List<String> notes,
    Map<Change, List<Change>> serves,
    List<Pricing> pricings) {
  public static Diff of(Edition before, Edition after) {
    return new Comparison(before, after).ofCatalogues();
  }

  /**
   * Runs a project under both, whichever version it names. Two versions of a tool are run inside
   * the project's methodology.
   */
  public static Diff of(Edition before, Edition after, RawProject project) {
    ToolMove move = ToolMove.of(before, after, project).orElse(null);
    return move != null
        ? new Comparison(move.before(), move.after()).onProject(project, move.writtenForLater())
        : new Comparison(before.withToolsOf(project), after.withToolsOf(project))
            .onProject(project, namesLater(before, after, project));
  }

  private static boolean namesLater(Edition before, Edition after, RawProject project) {
    try {
      Catalogue withLater = after.catalogue().with(List.of(after.file()));
      return after.isMeantBy(project.identity().methodology(withLater).label(), before);
    } catch (BadInputException namesNeither) {
      return false;
    }
  }

  /** Compares two projects, each under its own version. */
  public static Diff of(Catalogue catalogue, RawProject before, RawProject after) {
    Project first = Intake.bind(catalogue, before);
    Project second = Intake.bind(catalogue, after);
    if (!first.methodology().id().equals(second.methodology().id())) {
      throw new BadInputException(
          second.place(),
          "This is a project of "
              + second.methodology().id()
              + ", and "
              + first.place()
              + " is one of "
              + first.methodology().id()
              + ". Only projects of one methodology can be compared.");
    }
    return new Comparison(
            Edition.of(catalogue, first.methodology()).withToolsOf(before),
            Edition.of(catalogue, second.methodology()).withToolsOf(after))
        .ofProjects(first, second);
  }

  /** The first of the pricings, or null if there is no project. */
  public @Nullable Pricing pricing() {
    return pricings.isEmpty() ? null : pricings.get(0);
  }

  /** On the first figure. Null if there is no project, or if a side could not be computed. */
  public Pricing.@Nullable Effect effect(Change change) {
    return pricings.isEmpty() || pricings.get(0).effects().isEmpty()
        ? null
        : pricings.get(0).effect(change);
  }

  /** The pricings whose figure some change moves, or else the first, if it has a figure. */
  public List<Pricing> answers() {
    List<Pricing> moved = pricings.stream().filter(one -> !one.largestFirst().isEmpty()).toList();
    return moved.isEmpty()
        ? pricings.stream().limit(1).filter(one -> one.figure() != null).toList()
        : moved;
  }
}
