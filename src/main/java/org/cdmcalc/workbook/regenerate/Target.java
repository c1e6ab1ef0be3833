package org.cdmcalc.workbook.regenerate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.load.Versions;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.text.BadValueException;

/**
 * The versions to which workbooks are moved.
 *
 * @param latest whether all that is not named moves to its newest version
 * @param version of each workbook's own methodology, or empty
 * @param named versions of methodologies and tools, for the workbooks that use them
 */
public record Target(Catalogue catalogue, boolean latest, String version, List<Header> named) {
  private static final String LATEST = "latest";

  /** Each word is a version, {@code ID@VERSION}, an id for its newest version, or "latest". */
  public static Target of(Catalogue catalogue, List<String> words) {
    boolean latest = false;
    List<String> versions = new ArrayList<>();
    List<Header> named = new ArrayList<>();
    for (String word : words.stream().map(String::strip).distinct().toList()) {
      String[] parts = word.split("@", 2);
      if (word.equalsIgnoreCase(LATEST)) {
        latest = true;
      } else if (parts.length > 1 || !catalogue.versions(word).isEmpty()) {
        String version = parts.length == 1 || parts[1].equalsIgnoreCase(LATEST) ? "" : parts[1];
        Header header = BadValueException.at("", () -> catalogue.find(parts[0], version)).header();
        if (named.stream()
            .anyMatch(other -> other.id().equals(header.id()) && !other.equals(header))) {
          throw twoVersionsOf(header.id());
        }
        named.add(header);
      } else if (!word.isEmpty()) {
        versions.add(word);
      }
    }
    if (versions.size() > 1) {
      throw twoVersionsOf("the methodology");
    }
    return new Target(catalogue, latest, versions.isEmpty() ? "" : versions.get(0), named);
  }

  private static BadInputException twoVersionsOf(String what) {
    return new BadInputException("", "Two versions of " + what + " are asked for. Give one.");
  }

  /** What a project moves to: the same object, if no version changes. */
  Methodology of(Methodology from, RawProject project) {
    CatalogueFile file = file(from);
    List<Header> tools = new ArrayList<>();
    if (latest) {
      tools.addAll(catalogue.loadWithNewestTools(reference(file.header())).provenance().tools());
    }
    tools.addAll(named);
    Methodology to = load(file, project.identity().withTools(catalogue).using(tools));
    return to.provenance().documents().equals(from.provenance().documents()) ? from : to;
  }

  /** What was asked for, and has not come about. */
  List<String> remarks(Methodology to) {
    Stream<String> unused =
        named.stream()
            .filter(header -> to.provenance().document(header.id()).isEmpty())
            .map(
                header ->
                    "This project does not use "
                        + header.id()
                        + ", so it was not moved to "
                        + header.label()
                        + ".");
    Stream<String> unfit =
        to.provenance().tools().stream()
            .filter(tool -> latest && !named.contains(tool))
            .flatMap(tool -> catalogue.later(tool).stream())
            .map(
                later ->
                    to.label()
                        + " cannot be used with "
                        + later.label()
                        + ", so it keeps an earlier version.");
    return Stream.concat(unused, unfit).toList();
  }

  private CatalogueFile file(Methodology from) {
    Optional<Header> own = named.stream().filter(one -> one.id().equals(from.id())).findFirst();
    String wanted =
        version.isEmpty() ? own.map(Header::version).orElse(latest ? "" : from.version()) : version;
    CatalogueFile file;
    try {
      file = catalogue.find(from.id(), wanted);
    } catch (BadValueException e) {
      throw new BadInputException("", e.getMessage() + toolHint(from));
    }
    if (own.isPresent() && !own.get().equals(file.header())) {
      throw twoVersionsOf(from.id());
    }
    return file;
  }

  private String toolHint(Methodology from) {
    return from.provenance().tools().stream()
        .flatMap(tool -> catalogue.versions(tool.id()).stream())
        .map(CatalogueFile::header)
        .filter(tool -> Versions.same(tool.version(), version))
        .findFirst()
        .map(tool -> " For a tool's version, give its name too, as in " + reference(tool) + ".")
        .orElse("");
  }

  private static Methodology load(CatalogueFile file, Catalogue withTools) {
    try {
      return withTools.load(file);
    } catch (BadInputException e) {
      var fault =
          new Fault(
              "", file.header().label() + " cannot be used with these tools. The reasons follow.");
      throw new BadInputException(Stream.concat(Stream.of(fault), e.faults().stream()).toList());
    }
  }

  private static String reference(Header header) {
    return header.id() + "@" + header.version();
  }
}
