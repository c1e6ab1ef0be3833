package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Words;

/** What a project's parameters say that it is: its title, methodology, version and tools. */
public record ProjectIdentity(RawTable parameters) {
  private static final String VERSION = "version";

  private record Stated(String text, String place) {}

  /** Whether a parameter holds a version, whose point shows nothing of how numbers are written. */
  public static boolean isVersion(String symbol) {
    String name = Words.fold(symbol);
    return name.equals(VERSION) || name.endsWith(Header.VERSION_ENDING);
  }

  public String title() {
    return stated("project").map(Stated::text).orElse("");
  }

  /** Whether it names the version of its own methodology. */
  public boolean namesVersionOf(Header own) {
    return stated(VERSION).isPresent() || picks(own);
  }

  /** Whether it names any version of this tool. */
  public boolean picks(Header tool) {
    return stated(tool.versionParameter()).isPresent();
  }

  /** The catalogue, in which every file uses the versions of the tools that the project picks. */
  public Catalogue withTools(Catalogue catalogue) {
    return catalogue.using(tools(catalogue));
  }

  /** The methodology that it names, with the tools that it picks. */
  public Methodology methodology(Catalogue catalogue) {
    return load(catalogue, file(catalogue));
  }

  /** Loads a file with the tools that the project picks. */
  public Methodology load(Catalogue catalogue, CatalogueFile file) {
    List<Header> tools = tools(catalogue);
    try {
      return catalogue.using(tools).load(file);
    } catch (BadInputException e) {
      // If the file is at fault by itself, this says so.
      List<Header> usual = catalogue.load(file).provenance().documents();
      String picked =
          tools.stream()
              .filter(tool -> !usual.contains(tool))
              .map(Header::label)
              .collect(Collectors.joining(" and "));
      var fault =
          new Fault(
              parameters.place(),
              file.header().label() + " cannot be used with " + picked + ". The reasons follow.");
      throw new BadInputException(Stream.concat(Stream.of(fault), e.faults().stream()).toList());
    }
  }

  private CatalogueFile file(Catalogue catalogue) {
    Stated id =
        stated("methodology")
            .orElseThrow(
                () ->
                    new BadInputException(
                        parameters.place(),
                        "The project does not name its methodology. Give \"methodology\"; cdmcalc"
                            + " list shows the choices."));
    CatalogueFile unnamed =
        BadValueException.at(id.place, () -> catalogue.findForProject(id.text, ""));
    Optional<CatalogueFile> named = stated(VERSION).map(given -> find(catalogue, id.text, given));
    // A project of a tool may name its version as a methodology's project would.
    String name = unnamed.header().versionParameter();
    Optional<Stated> asTool = stated(name);
    if (asTool.isEmpty()) {
      return named.orElse(unnamed);
    }
    CatalogueFile picked = find(catalogue, id.text, asTool.get());
    if (named.isPresent() && !named.get().equals(picked)) {
      throw new BadInputException(
          asTool.get().place,
          "%s is %s, but version is %s. Remove one of the two."
              .formatted(name, picked.header().version(), named.get().header().version()));
    }
    return picked;
  }

  private List<Header> tools(Catalogue catalogue) {
    List<Header> tools = new ArrayList<>();
    List<String> names =
        parameters.headings().stream()
            .map(heading -> Words.fold(heading.name()))
            .filter(ProjectIdentity::isVersion)
            .distinct()
            .toList();
    Faults.tryEach(
        names,
        name ->
            catalogue
                .pickedBy(name)
                .flatMap(
                    id ->
                        stated(id + Header.VERSION_ENDING).map(given -> find(catalogue, id, given)))
                .ifPresent(file -> tools.add(file.header())));
    return tools;
  }

  private static CatalogueFile find(Catalogue catalogue, String id, Stated version) {
    return BadValueException.at(
        version.place, () -> catalogue.findForProject(id, version.text.replace(',', '.')));
  }

  private Optional<Stated> stated(String name) {
    RawTable.Row row = parameters.rows().get(0);
    List<Stated> found =
        parameters
            .columnsNamed(name)
            .filter(column -> !row.cell(column).isBlank())
            .mapToObj(column -> new Stated(row.cell(column).shown(), row.cellPlace().apply(column)))
            .toList();
    if (found.size() > 1) {
      throw new BadInputException(
          found.get(1).place,
          name + " is given twice. The first is at " + found.get(0).place + ".");
    }
    return found.stream().findFirst();
  }
}
