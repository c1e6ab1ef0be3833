package org.cdmcalc.jobs.functions;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.OpenWorkbook;
import org.cdmcalc.project.read.RawProject;
import org.jspecify.annotations.Nullable;

/** The projects that one batch's calls start from. Each is bound once, on first use. */
final class Projects {
  private final Catalogue catalogue;
  private final OpenWorkbook workbook;
  private final boolean hasProject;
  private final Map<PickedVersions, WorkbookProject> versions = new HashMap<>();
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
   */
  Optional<WorkbookProject> of(String id, PickedVersions picked) {
    if (!hasProject) {
      return Optional.empty();
    }
    Methodology followed = own().project().methodology();
    if (followed.provenance().document(id).isEmpty()) {
      throw new BadInputException(
          "",
          "This workbook's project follows "
              + followed.label()
              + ", which does not use "
              + id
              + ".");
    }
    WorkbookProject found =
        picked.areThoseOf(followed)
            ? own()
            : versions.computeIfAbsent(picked, unused -> under(picked, followed));
    // A row that was dropped, or a name that was misspelt, would leave a figure that looks right.
    if (!found.project().faults().isEmpty()) {
      throw new BadInputException(found.project().faults());
    }
    return Optional.of(found);
  }

  EmptyProject empty(EmptyProject.Shape shape) {
    return empty.computeIfAbsent(shape, unused -> new EmptyProject(catalogue, shape));
  }

  private WorkbookProject under(PickedVersions picked, Methodology followed) {
    RawProject raw = workbook.project();
    Catalogue tools = raw.identity().withTools(catalogue).using(picked.headers());
    return new WorkbookProject(
        Intake.rebind(
            own().project(), tools, picked.load(tools, followed.provenance().header()), raw));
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
