package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.syntax.FileParser;
import org.cdmcalc.catalogue.syntax.Source;
import org.cdmcalc.catalogue.syntax.Statement;

/**
 * The names that the built-in files have gained since release 0.1.0. A user's file may have had one
 * first, and keeps it.
 */
final class AddedNames {
  /** An entry's name and its index. Tables, default tables and groups share one set of names. */
  private record Declared(String index, String name) {}

  private static final String ENDING = "_2";
  private static final String TABLES = "";

  /** Texts, comments and the names of files are matched only to be passed over. */
  private static final Pattern WORD = Pattern.compile("(?m)\"[^\"]*\"|#.*|^uses .*|\\w+");

  private static final Set<String> RELEASED =
      BuiltInFiles.text("org/cdmcalc/catalogue/load/names-0.1.0.txt")
          .orElseThrow()
          .lines()
          .filter(line -> !line.startsWith("#"))
          .flatMap(line -> Stream.of(line.split(" ")))
          .collect(Collectors.toSet());

  private AddedNames() {}

  /** The added names that both declare, with the same index. */
  static Set<String> inBoth(List<Statement> ours, List<Statement> theirs) {
    Set<Declared> both = declared(ours);
    both.retainAll(declared(theirs));
    return both.stream()
        .map(Declared::name)
        .filter(name -> !RELEASED.contains(name))
        .collect(Collectors.toSet());
  }

  /** A built-in file, with an ending on each of these names. */
  static Source renamed(Source source, Set<String> taken) {
    return new Source(
        source.name(),
        WORD.matcher(source.text())
            .replaceAll(
                word ->
                    Matcher.quoteReplacement(
                        word.group() + (taken.contains(word.group()) ? ENDING : ""))));
  }

  /**
   * A user's library that has only its name in common with an added one does not take its place.
   */
  static CatalogueFile meantByUs(CatalogueFile found) {
    if (found.builtIn() || !found.header().isLibrary()) {
      return found;
    }
    return Catalogue.builtIn()
        .exactly(found.header().id(), "")
        .filter(ours -> !RELEASED.contains("library:" + ours.header().id()))
        .filter(ours -> Collections.disjoint(declared(ours), declared(found)))
        .orElse(found);
  }

  private static Set<Declared> declared(CatalogueFile file) {
    return declared(FileParser.statements(file.source(), new ArrayList<>()));
  }

  private static Set<Declared> declared(List<Statement> statements) {
    return statements.stream().flatMap(AddedNames::declared).collect(Collectors.toSet());
  }

  /** Keys can be shared, and {@link Definitions} settles a clash with a guard. */
  private static Stream<Declared> declared(Statement statement) {
    if (statement instanceof Statement.Definition entry) {
      String index = entry.index() == null ? Table.PARAMETERS : entry.index().text();
      return entry.replaces() || entry.guard() != null || entry.keyword().text().equals("key")
          ? Stream.empty()
          : Stream.of(
              new Declared(
                  index.equals(Table.YEAR_KEY) ? Table.YEARS : index, entry.symbol().text()));
    }
    if (statement instanceof Statement.TableEntry table) {
      return Stream.of(new Declared(TABLES, table.name().text()));
    }
    if (statement instanceof Statement.DataEntry data) {
      return Stream.of(new Declared(TABLES, data.name().text()));
    }
    if (statement instanceof Statement.Group group) {
      return Stream.of(new Declared(TABLES, group.name().text()));
    }
    return statement instanceof Statement.RangeEntry range
        ? Stream.of(new Declared("range", range.name().text()))
        : Stream.empty();
  }
}
