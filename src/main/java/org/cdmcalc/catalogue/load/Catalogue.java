package org.cdmcalc.catalogue.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Remark;
import org.cdmcalc.text.Words;

/** The catalogue files at hand: cdmcalc's own and a user's. Each is linked on first use. */
public final class Catalogue {
  private static final Comparator<CatalogueFile> BY_NAME =
      Comparator.<CatalogueFile, String>comparing(file -> file.header().id())
          .thenComparing(file -> file.header().version(), Versions::compare);

  private static final Catalogue BUILT_IN = new Catalogue(BuiltInFiles.ALL, Map.of());

  private final List<CatalogueFile> files;
  private final Map<CatalogueFile, Methodology> loaded = new ConcurrentHashMap<>();

  /** By a tool's id, the version that takes the place of the one that a file {@code uses}. */
  private final Map<String, String> picked;

  /** The catalogues of these same files, by what they pick, so that each links a file once. */
  private final Map<Map<String, String>, Catalogue> byPicked;

  private Catalogue(List<CatalogueFile> files, Map<String, String> picked) {
    this(files.stream().sorted(BY_NAME).toList(), picked, new ConcurrentHashMap<>());
    byPicked.put(picked, this);
  }

  private Catalogue(
      List<CatalogueFile> files,
      Map<String, String> picked,
      Map<Map<String, String>, Catalogue> byPicked) {
    this.files = files;
    this.picked = picked;
    this.byPicked = byPicked;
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
            .filter(other -> !other.builtIn() && file.isSameDocument(other))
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
                files.stream().filter(file -> added.stream().noneMatch(file::isSameDocument)),
                added.stream())
            .toList(),
        picked);
  }

  /** The same files, where whatever uses one of these tools gets this version of it. */
  public Catalogue using(List<Header> tools) {
    Map<String, String> all = new HashMap<>(picked);
    tools.forEach(tool -> all.put(Words.fold(tool.id()), tool.version()));
    return byPicked.computeIfAbsent(Map.copyOf(all), key -> new Catalogue(files, key, byPicked));
  }

  String versionFor(Statement.Uses uses) {
    return uses.version().isEmpty()
        ? ""
        : picked.getOrDefault(Words.fold(uses.id().text()), uses.version());
  }

  /** The id of the tool or methodology whose version a parameter of this name picks. */
  public Optional<String> pickedBy(String parameter) {
    return documents().stream()
        .map(CatalogueFile::header)
        .filter(header -> header.versionParameter().equalsIgnoreCase(parameter))
        .map(Header::id)
        .findFirst();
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

  /** The header's note on a later version, unless a user's own file has that one or a newer. */
  public Optional<Remark> lacking(Header header) {
    String newest = later(header).orElse(header).version();
    return header
        .laterVersion()
        .filter(known -> Versions.compare(known.version(), newest) > 0)
        .flatMap(known -> header.laterVersionRemark());
  }

  /** Loads {@code ID@VERSION}, or the newest version of {@code ID}. */
  public Methodology load(String reference) {
    String[] parts = reference.split("@", 2);
    return BadValueException.at("", () -> load(find(parts[0], parts.length > 1 ? parts[1] : "")));
  }

  /**
   * Loads {@code ID@VERSION}, or the version of {@code ID} that a project gets if it names none.
   */
  public Methodology loadAsProject(String reference) {
    String[] parts = reference.split("@", 2);
    return BadValueException.at(
        "", () -> load(findForProject(parts[0], parts.length > 1 ? parts[1] : "")));
  }

  /**
   * Loads what a new project starts with: as {@link #load(String)}, with the newest version of each
   * tool. A user's file may not fit a tool's later version, and then keeps the one that it names.
   */
  public Methodology loadWithNewestTools(String reference) {
    Methodology newest = load(reference);
    Catalogue chosen = this;
    // By position, since a tool's later version may bring in another tool.
    for (int at = 0; at < newest.provenance().tools().size(); at++) {
      Catalogue tried = chosen.using(later(newest.provenance().tools().get(at)).stream().toList());
      Optional<Methodology> fitting = tried.loadIfFitting(newest.provenance().header());
      if (fitting.isPresent()) {
        newest = fitting.get();
        chosen = tried;
      }
    }
    return newest;
  }

  /** A methodology in each of its versions, and in its own with each other version of a tool. */
  public List<Methodology> variants(Methodology methodology) {
    Stream<Methodology> withOtherTool =
        methodology.provenance().tools().stream()
            .flatMap(tool -> versions(tool.id()).stream().map(CatalogueFile::header))
            .filter(other -> !methodology.provenance().tools().contains(other))
            .flatMap(
                other ->
                    using(List.of(other))
                        .loadIfFitting(methodology.provenance().header())
                        .stream());
    return Stream.concat(versions(methodology.id()).stream().map(this::load), withOtherTool)
        .toList();
  }

  /** Empty if it does not link here, as a tool that reads a name of its methodology does not. */
  public Optional<Methodology> loadIfFitting(Header header) {
    try {
      return exactly(header.id(), header.version()).map(this::load);
    } catch (BadInputException doesNotFit) {
      return Optional.empty();
    }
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

  /** Finds a version or, given an empty one, the newest that need not be named. */
  public CatalogueFile findForProject(String id, String version) throws BadValueException {
    return version.isEmpty() && !versions(id).isEmpty()
        ? byPreference(id).get(0)
        : find(id, version);
  }

  /** The versions, newest first, with those that must be named after the others. */
  public List<CatalogueFile> byPreference(String id) {
    return versions(id).stream()
        .sorted(
            Comparator.comparing((CatalogueFile file) -> file.header().onlyWhenNamed())
                .thenComparing(BY_NAME.reversed()))
        .toList();
  }

  Optional<CatalogueFile> exactly(String id, String version) {
    return files.stream().filter(file -> file.is(id, version)).findFirst();
  }
}
