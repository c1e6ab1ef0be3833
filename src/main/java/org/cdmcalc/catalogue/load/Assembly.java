package org.cdmcalc.catalogue.load;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.DataTable;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Placed;
import org.cdmcalc.catalogue.syntax.FileParser;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.catalogue.syntax.Source;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.Remark;

/** Gathers the statements of a file and of all that it uses or extends, each file once. */
final class Assembly {
  private static final int LIBRARY_RANK = 1000;

  private final Catalogue catalogue;
  private final List<Fault> faults = new ArrayList<>();
  private final List<CatalogueFile> files = new ArrayList<>();
  private final Set<CatalogueFile> open = new HashSet<>();
  private final List<Header> tools = new ArrayList<>();
  private final List<Placed<?>> statements = new ArrayList<>();
  private final Map<String, DataTable> dataTables = new LinkedHashMap<>();
  private final List<String> contents = new ArrayList<>();

  /** What the built-in files call the entries whose names the user's files have taken. */
  private final Map<String, String> replacements;

  private final Set<Source> ourSources = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The {@link Placed#order} of each statement of a built-in file. */
  private final BitSet ourPlaces = new BitSet();

  private final CompletableFuture<String> hash;

  static Assembly of(Catalogue catalogue, CatalogueFile root, List<Fault> faults) {
    var assembly = new Assembly(catalogue, root, Map.of());
    if (assembly.hasUsersFile()) {
      Map<String, String> replacements = assembly.addedNames().replacements();
      if (!replacements.isEmpty()) {
        assembly = new Assembly(catalogue, root, replacements);
      }
      assembly.dropLacking();
    }
    faults.addAll(assembly.faults);
    return assembly;
  }

  private Assembly(Catalogue catalogue, CatalogueFile root, Map<String, String> replacements) {
    this.catalogue = catalogue;
    this.replacements = replacements;
    add(root, root.header(), 0);
    // On a thread of its own, since a cold Java takes as long for it as for checking the formulas.
    hash = CompletableFuture.supplyAsync(this::hash);
  }

  /** In the order in which they take effect: a file's come after those of the files it names. */
  List<Placed<?>> statements() {
    return statements;
  }

  Map<String, DataTable> dataTables() {
    return dataTables;
  }

  /** Whether a file is built in, and is gathered with one of the user's. */
  boolean isOursAmongTheirs(Source source) {
    return hasUsersFile() && ourSources.contains(source);
  }

  /** What the built-in files call one of their entries here. */
  String builtInName(String usual) {
    return replacements.getOrDefault(usual, usual);
  }

  AddedNames addedNames() {
    List<Statement> ours = new ArrayList<>();
    List<Statement> theirs = new ArrayList<>();
    statements.forEach(placed -> (isOurs(placed) ? ours : theirs).add(placed.statement()));
    return new AddedNames(files, ours, theirs);
  }

  Methodology.Provenance provenance() {
    List<Remark> notes =
        statements.stream()
            .sorted(Placed.DISPLAY)
            .flatMap(
                placed ->
                    placed.statement() instanceof Statement.Note note
                        ? Stream.of(new Remark(note.text(), placed.origin().id()))
                        : Stream.empty())
            .toList();
    List<String> ownFiles =
        files.stream().filter(file -> !file.builtIn()).map(file -> file.header().label()).toList();
    return new Methodology.Provenance(
        files.get(0).header(), List.copyOf(tools), notes, hash.join(), ownFiles);
  }

  private boolean hasUsersFile() {
    return files.stream().anyMatch(file -> !file.builtIn());
  }

  private boolean isOurs(Placed<?> placed) {
    return ourPlaces.get(placed.order());
  }

  private void dropLacking() {
    AddedNames added = addedNames();
    List<Placed<?>> all = List.copyOf(statements);
    statements.clear();
    for (Placed<?> placed : all) {
      if (isOurs(placed)) {
        added
            .withoutLacking(placed.statement())
            .ifPresent(kept -> statements.add(placed.with(kept)));
      } else {
        statements.add(placed);
      }
    }
  }

  private void add(CatalogueFile file, Header origin, int rank) {
    files.add(file);
    open.add(file);
    Limit.NESTING.check(open.size(), file.source().name());
    contents.add(file.source().text());
    Source source = file.source();
    if (file.builtIn()) {
      source = AddedNames.renamed(source, replacements);
      ourSources.add(source);
    }
    List<Statement> own = FileParser.statements(source, faults);
    for (Statement statement : own) {
      try {
        if (statement instanceof Statement.Uses uses) {
          use(file, uses);
        } else if (statement instanceof Statement.Extends base) {
          add(extended(file, base.version()), origin, rank);
        } else if (statement instanceof Statement.DataEntry data) {
          read(file, data);
        }
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
    }
    renumber(own, origin);
    int first = statements.size();
    String section = "";
    for (Statement statement : own) {
      if (statement instanceof Statement.Section heading) {
        section = heading.title();
      }
      if (!(statement instanceof Statement.With with)) {
        statements.add(new Placed<>(statement, origin, section, rank, statements.size()));
      } else if (applies(with.tool())) {
        statements.add(new Placed<>(with.definition(), origin, section, rank, statements.size()));
      }
    }
    ourPlaces.set(first, statements.size(), file.builtIn());
    open.remove(file);
  }

  /** A user's copy of a version was not written to fit one that cdmcalc gained later. */
  private CatalogueFile extended(CatalogueFile file, Span version) {
    String id = file.header().id();
    CatalogueFile base = named(version, id, version.text());
    return file.header().onlyWhenNamed() && BuiltInFiles.ALL.contains(file)
        ? Catalogue.builtIn().exactly(id, version.text()).orElse(base)
        : base;
  }

  private boolean applies(Statement.Uses wanted) {
    Optional<Header> used =
        tools.stream().filter(tool -> tool.id().equalsIgnoreCase(wanted.id().text())).findFirst();
    if (used.isEmpty()) {
      faults.add(wanted.id().fault("This file does not use such a tool."));
    }
    return used.filter(tool -> Versions.compare(tool.version(), wanted.version()) >= 0).isPresent();
  }

  /** Changes the places that the entries of the extended version cite, all at once. */
  private void renumber(List<Statement> own, Header origin) {
    Map<String, Statement.Renumber> places = new LinkedHashMap<>();
    for (Statement statement : own) {
      if (statement instanceof Statement.Renumber place) {
        places.put(place.from().text(), place);
      }
    }
    Map<String, Statement.Renumber> unused = new LinkedHashMap<>(places);
    for (int at = 0; at < statements.size() && !places.isEmpty(); at++) {
      Placed<?> placed = statements.get(at);
      if (placed.origin() == origin && placed.statement() instanceof Statement.Definition entry) {
        List<String> cited = new ArrayList<>();
        for (String reference : entry.heading().references()) {
          Statement.Renumber place = places.get(reference);
          cited.add(place == null ? reference : place.to());
          unused.remove(reference);
        }
        statements.set(at, placed.with(entry.citing(List.copyOf(cited))));
      }
    }
    for (Statement.Renumber place : unused.values()) {
      faults.add(place.from().fault("No entry of the version that this file extends cites this."));
    }
  }

  private void use(CatalogueFile user, Statement.Uses uses) {
    CatalogueFile found = named(uses.id(), uses.id().text(), catalogue.versionFor(uses));
    CatalogueFile file = user.builtIn() ? AddedNames.meantByBuiltIn(found) : found;
    if (files.contains(file)) {
      return;
    }
    for (Header other : tools) {
      if (other.id().equals(file.header().id())) {
        throw uses.id()
            .error(
                other.label()
                    + " is already in use. One methodology cannot use two versions of a tool.");
      }
    }
    if (!file.header().isLibrary()) {
      tools.add(file.header());
    }
    add(file, file.header(), file.header().isLibrary() ? LIBRARY_RANK : tools.size());
  }

  private CatalogueFile named(Span at, String id, String version) {
    CatalogueFile file =
        catalogue
            .exactly(id, version)
            .orElseThrow(
                () ->
                    at.error(
                        "The catalogue has no "
                            + (id + " " + version).strip()
                            + ". It has "
                            + catalogue.files().stream()
                                .map(other -> other.header().label())
                                .collect(Collectors.joining(", "))
                            + "."));
    if (open.contains(file)) {
      throw at.error("This is a cycle: " + file.header().label() + " would be made from itself.");
    }
    return file;
  }

  private void read(CatalogueFile file, Statement.DataEntry data) {
    String name = data.file().text();
    if (!CatalogueFile.isTableName(name)) {
      throw data.file()
          .error("Name a .csv file in this file's folder or below it, with / between folders.");
    }
    // A user's copy of a built-in file needs no copy of that file's tables.
    String csv =
        Stream.concat(
                Stream.of(file),
                BuiltInFiles.ALL.stream()
                    .filter(ours -> ours.header().id().equals(file.header().id())))
            .flatMap(owner -> owner.tables().text(name).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    data.file()
                        .error("There is no such file beside " + file.source().name() + "."));

    contents.add(csv);
    if (dataTables.putIfAbsent(data.name().text(), DataTableReader.read(data, csv)) != null) {
      throw data.name().error("There is already a default table of this name.");
    }
  }

  private String hash() {
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256")
                  .digest(String.join("\0", contents).getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }
}
