package org.cdmcalc.catalogue.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Words;

/** The catalogue files at hand: cdmcalc's own and a user's. Each is linked on first use. */
public final class Catalogue {
  private static final Comparator<CatalogueFile> BY_NAME =
      Comparator.<CatalogueFile, String>comparing(file -> file.header().id())
          .thenComparing(file -> file.header().version(), Versions::compare);

  private static final Catalogue BUILT_IN = new Catalogue(BuiltInFiles.ALL);

  private final List<CatalogueFile> files;
  private final Map<CatalogueFile, Methodology> loaded = new ConcurrentHashMap<>();

  private Catalogue(List<CatalogueFile> files) {
    this.files = files.stream().sorted(BY_NAME).toList();
  }

  public static Catalogue builtIn() {
    return BUILT_IN;
  }

  /** Adds the files in a user's folder. */
  public Catalogue withFolder(Path folder) {
    List<Path> found = CatalogueFile.below(folder);
    if (found.isEmpty()) {
      throw new BadInputException(folder.toString(), CatalogueFile.NONE_HERE);
    }
    List<CatalogueFile> added = new ArrayList<>();
    List<Fault> faults = new ArrayList<>();
    for (Path path : found) {
      try {
        CatalogueFile file = CatalogueFile.read(path);
        Stream.concat(files.stream(), added.stream())
            .filter(other -> !other.builtIn() && sameDocument(file, other))
            .findFirst()
            .ifPresent(
                other ->
                    faults.add(
                        new Fault(
                            path.toString(),
                            file.header().label()
                                + " is also in "
                                + other.source().name()
                                + ". Remove one, or give it another version.")));
        added.add(file);
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
    }
    Faults.throwIfAny(faults);
    return with(added);
  }

  /** Adds files. Each takes the place of any that has its name and version. */
  public Catalogue with(List<CatalogueFile> added) {
    return new Catalogue(
        Stream.concat(
                files.stream()
                    .filter(file -> added.stream().noneMatch(other -> sameDocument(file, other))),
                added.stream())
            .toList());
  }

  /** All files, libraries included, by name and then by version. */
  public List<CatalogueFile> files() {
    return files;
  }

  /** The methodologies and tools. */
  public List<CatalogueFile> documents() {
    return files.stream().filter(file -> !file.header().isLibrary()).toList();
  }

  /** The versions of one methodology or tool, oldest first. */
  public List<CatalogueFile> versions(String id) {
    return documents().stream().filter(file -> file.header().id().equalsIgnoreCase(id)).toList();
  }

  /** The newest version of a methodology or a tool, if that is later than this one. */
  public Optional<Header> later(Header header) {
    return versions(header.id()).stream()
        .map(CatalogueFile::header)
        .filter(other -> Versions.compare(other.version(), header.version()) > 0)
        .reduce((older, newer) -> newer);
  }

  /** Loads {@code ID@VERSION}, or the newest version of {@code ID}. */
  public Methodology load(String reference) {
    String[] parts = reference.split("@", 2);
    return BadValueException.at("", () -> load(find(parts[0], parts.length > 1 ? parts[1] : "")));
  }

  /** Links and checks a file, which need not be one of this catalogue's. */
  public Methodology load(CatalogueFile file) {
    return loaded.computeIfAbsent(file, root -> Linker.link(this, root));
  }

  /** Finds a version or, given an empty one, the newest. */
  public CatalogueFile find(String id, String version) throws BadValueException {
    List<CatalogueFile> versions = versions(id);
    if (versions.isEmpty()) {
      List<String> ids = documents().stream().map(file -> file.header().id()).distinct().toList();
      throw new BadValueException(
          "There is no methodology or tool "
              + Words.quote(id)
              + "."
              + NearMiss.hint(id, ids)
              + " The catalogue has "
              + String.join(", ", ids)
              + ".");
    }
    if (version.isEmpty()) {
      return versions.get(versions.size() - 1);
    }
    Optional<CatalogueFile> found = exactly(id, version);
    if (found.isEmpty()) {
      String known =
          versions.stream().map(file -> file.header().version()).collect(Collectors.joining(", "));
      throw new BadValueException(
          "There is no version %s of %s. The catalogue has %s."
              .formatted(Words.quote(version), id, known));
    }
    return found.get();
  }

  Optional<CatalogueFile> exactly(String id, String version) {
    return files.stream()
        .filter(
            file ->
                file.header().id().equalsIgnoreCase(id)
                    && Versions.same(file.header().version(), version))
        .findFirst();
  }

  private static boolean sameDocument(CatalogueFile a, CatalogueFile b) {
    return a.header().id().equalsIgnoreCase(b.header().id())
        && Versions.same(a.header().version(), b.header().version());
  }
}
