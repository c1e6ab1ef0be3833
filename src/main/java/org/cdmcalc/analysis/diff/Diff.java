package org.cdmcalc.analysis.diff;

import java.util.List;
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
 * @param pricing what it does to a project, if there is one
 */
public record Diff(
    String before,
    String after,
    List<Change> changes,
    List<Change> wording,
    List<String> notes,
    @Nullable Pricing pricing) {
  public static Diff of(Edition before, Edition after) {
    return new Comparison(before, after).ofCatalogues();
  }

  /** Runs a project under both, whichever version it names. */
  public static Diff of(Edition before, Edition after, RawProject project) {
    return new Comparison(before.withToolsOf(project), after.withToolsOf(project))
        .onProject(project);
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

  /** Null if there is no project, or if a side could not be computed. */
  public Pricing.@Nullable Effect effect(Change change) {
    return pricing == null ? null : pricing.effects().get(change);
  }
}
