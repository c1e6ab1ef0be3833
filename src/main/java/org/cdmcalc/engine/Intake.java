package org.cdmcalc.engine;

import java.nio.file.Path;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.project.Binder;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.files.ProjectFiles;
import org.cdmcalc.project.read.RawProject;

/**
 * How a user's project comes in: bound, and refused for what only a computation can show. A what-if
 * is bound by {@link Binder} alone.
 */
public final class Intake {
  private Intake() {}

  public static Project open(Catalogue catalogue, Path path) {
    return bind(catalogue, ProjectFiles.read(catalogue, path));
  }

  public static Project bind(Catalogue catalogue, RawProject raw) {
    return admitted(Binder.bind(catalogue, raw));
  }

  /** Binds to this methodology, whichever the files name. */
  public static Project bind(Catalogue catalogue, Methodology methodology, RawProject raw) {
    return admitted(Binder.bind(catalogue, methodology, raw));
  }

  private static Project admitted(Project project) {
    MeterErrors.requireConservative(project);
    return project;
  }
}
