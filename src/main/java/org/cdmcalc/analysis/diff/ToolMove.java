package org.cdmcalc.analysis.diff;

import java.util.List;
import java.util.Optional;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.RawProject;

/**
 * A project's own methodology under each of two versions of a tool that it uses.
 *
 * @param writtenForLater whether the project has the later version now
 * @param copies what tells each side from the other, if both have the same version of the tool
 */
record ToolMove(Edition before, Edition after, boolean writtenForLater, List<String> copies) {
  /**
   * Empty unless the two are versions of one tool, and the project is of something that uses it.
   */
  static Optional<ToolMove> of(Edition before, Edition after, RawProject project) {
    Header tool = after.file().header();
    if (!tool.kind().equals("tool") || !tool.id().equalsIgnoreCase(before.file().header().id())) {
      return Optional.empty();
    }
    Methodology own;
    try {
      own = project.identity().methodology(before.catalogue());
    } catch (BadInputException namesNoneOfOurs) {
      return Optional.empty();
    }
    Optional<Header> used = own.provenance().document(tool.id());
    if (used.isEmpty() && !own.provenance().header().kind().equals(tool.kind())) {
      throw new BadInputException(
          project.place(),
          "This is a project of " + own.label() + ", which does not use " + tool.id() + ".");
    }
    if (used.isEmpty() || own.id().equalsIgnoreCase(tool.id())) {
      return Optional.empty();
    }
    return Optional.of(
        new ToolMove(
            before.usedBy(own, project),
            after.usedBy(own, project),
            after.isMeantBy(used.get().label(), before),
            tool.version().equals(before.file().header().version())
                ? List.of(" with " + before.name(), " with " + after.name())
                : List.of("", "")));
  }

  Diff on(RawProject project) {
    return new Comparison(before, after)
        .onProject(project, writtenForLater)
        .withLabelsEnding(copies.get(0), copies.get(1));
  }
}
