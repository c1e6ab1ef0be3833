package org.cdmcalc.jobs.functions;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.OpenWorkbook;
import org.jspecify.annotations.Nullable;

/** The projects that one batch's calls start from. Each is bound once, on first use. */
final class Projects {
  private final Catalogue catalogue;
  private final OpenWorkbook workbook;
  private final boolean hasProject;
  private final Map<Methodology, WorkbookProject> versions = new HashMap<>();
  private final Map<EmptyProject.Shape, EmptyProject> empty = new HashMap<>();
  private @Nullable WorkbookProject own;
  private @Nullable BadInputException unreadable;

  Projects(Catalogue catalogue, OpenWorkbook workbook) {
    this.catalogue = catalogue;
    this.workbook = workbook;
    this.hasProject = workbook.hasProject();
  }

  /**
   * The workbook's project, if it has one, for a figure of this methodology or tool. A tool's
   * figure is the one that the project's methodology works with.
   *
   * @param exact whether the version was asked for, and is not merely the newest
   */
  Optional<WorkbookProject> of(Methodology wanted, boolean exact) {
    if (!hasProject) {
      return Optional.empty();
    }
    WorkbookProject found = own();
    Methodology followed = found.project().methodology();
    if (followed.id().equalsIgnoreCase(wanted.id())) {
      if (exact && followed != wanted) {
        found =
            versions.computeIfAbsent(
                wanted,
                version ->
                    new WorkbookProject(Intake.bind(catalogue, version, workbook.project())));
      }
    } else if (followed.provenance().tools().stream()
        .noneMatch(
            tool ->
                tool.id().equals(wanted.id())
                    && (!exact || tool.version().equals(wanted.version())))) {
      throw new BadInputException(
          "",
          "This workbook's project follows "
              + followed.label()
              + ", which does not use "
              + (exact ? wanted.label() : wanted.id())
              + ".");
    }
    // A row that was dropped, or a name that was misspelt, would leave a figure that looks right.
    if (!found.project().faults().isEmpty()) {
      throw new BadInputException(found.project().faults());
    }
    return Optional.of(found);
  }

  EmptyProject empty(EmptyProject.Shape shape) {
    return empty.computeIfAbsent(shape, unused -> new EmptyProject(catalogue, shape));
  }

  private WorkbookProject own() {
    if (unreadable != null) {
      throw unreadable;
    }
    if (own == null) {
      try {
        own = new WorkbookProject(Intake.bind(catalogue, workbook.project()));
      } catch (BadInputException e) {
        unreadable = e;
        throw e;
      }
    }
    return own;
  }
}
