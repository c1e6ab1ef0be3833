package org.cdmcalc.analysis.diff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.load.LooseFile;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.RawProject;

/**
 * One side of a comparison: a catalogue file, and the catalogue that it links in.
 *
 * @param notes what a reader should know about how it was loaded
 */
public record Edition(Catalogue catalogue, CatalogueFile file, List<String> notes) {
  /** {@code ID@VERSION}, or the newest version of {@code ID}. */
  public static Edition named(Catalogue catalogue, String reference) {
    return of(catalogue, catalogue.load(reference));
  }

  public static Edition read(Catalogue catalogue, Path path) {
    LooseFile.Found found = LooseFile.read(catalogue, path);
    if (found.file().header().isLibrary()) {
      throw new BadInputException(
          path.toString(),
          "A library has a meaning only where it is used. Put it beside a copy of a methodology"
              + " that uses it, and compare that copy.");
    }
    return new Edition(found.catalogue(), found.file(), found.notes());
  }

  static Edition of(Catalogue catalogue, Methodology methodology) {
    return new Edition(
        catalogue,
        catalogue.versions(methodology.id()).stream()
            .filter(file -> file.header().version().equals(methodology.version()))
            .findFirst()
            .orElseThrow(),
        List.of());
  }

  Edition withToolsOf(RawProject project) {
    return new Edition(project.identity().withTools(catalogue), file, notes);
  }

  /**
   * A project's methodology, with this as one of its tools and the others as the project has them.
   */
  Edition usedBy(Methodology methodology, RawProject project) {
    Catalogue chosen =
        project.identity().withTools(catalogue.with(List.of(file))).using(List.of(file.header()));
    List<String> all = new ArrayList<>(notes);
    if (!file.builtIn()) {
      all.add(file.source().name() + " is used as " + file.header().label() + ".");
    }
    return new Edition(chosen, of(chosen, methodology).file, all);
  }

  /** Of two files with one version, a project was written for the one that cdmcalc came with. */
  boolean isMeantBy(String label, Edition earlier) {
    return label.equals(file.header().label())
        && (!label.equals(earlier.file.header().label())
            || (file.builtIn() && !earlier.file.builtIn()));
  }

  Methodology methodology() {
    return catalogue.load(file);
  }

  /** It needs no linking, which a tool that reads its methodology's names would fail alone. */
  String name() {
    return file.header().label() + (file.builtIn() ? "" : " (" + file.source().name() + ")");
  }

  /** It names the tools that the other side has in another version. */
  String label(Edition other) {
    return name() + methodology().provenance().toolsUnlike(other.methodology().provenance());
  }

  /** What its tools give, as results or in their reports. A tool counts as its own. */
  List<Variable> toolFigures() {
    Methodology own = methodology();
    Set<String> labels =
        own.provenance().documents().stream()
            .filter(document -> document.kind().equals("tool"))
            .flatMap(
                tool ->
                    tool.equals(file.header())
                        ? Stream.of(own)
                        : catalogue.loadIfFitting(tool).stream())
            .flatMap(tool -> Stream.concat(tool.results().stream(), tool.reports().stream()))
            .map(Variable::label)
            .collect(Collectors.toSet());
    return own.variables().stream().filter(variable -> labels.contains(variable.label())).toList();
  }

  Project bind(RawProject raw) {
    return Intake.bind(catalogue, methodology(), raw);
  }

  /** The files of a project of the other side. */
  Project rebind(Project first, RawProject raw) {
    return Intake.rebind(first, catalogue, methodology(), raw);
  }
}
