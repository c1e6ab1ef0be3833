package org.cdmcalc.catalogue.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.NearMiss;

/**
 * Parses a catalogue file. An entry starts in the first column and runs to the next that does, so a
 * fault in one entry does not hide those in others.
 */
public final class FileParser {
  private static final Pattern ID = Pattern.compile("[A-Za-z][\\w.-]*");
  private static final Pattern VERSION = Pattern.compile("\\d{1,6}(?:\\.\\d{1,6}){0,3}");
  private static final Pattern KIND = Pattern.compile("(?:methodology|tool|library)\\b");
  private static final List<String> KEYWORDS =
      Stream.concat(
              DefinitionParser.KEYWORDS.stream(),
              Stream.of(
                  "uses",
                  "ask",
                  "extends",
                  "section",
                  "note",
                  "results",
                  "reports",
                  "table",
                  "data",
                  "group",
                  "include",
                  "remove",
                  "replace",
                  "range",
                  "renumber",
                  "with"))
          .toList();

  private FileParser() {}

  /** Reads the first entry alone, which is all that listing a file needs. */
  public static Header header(Source source) {
    int start = nextEntry(source.text(), 0);
    var in = new Cursor(source, 0, nextEntry(source.text(), start + 1));
    String kind =
        in.expect(KIND, "a first line such as: methodology MY01 version 1 \"Its title\"").text();
    String id = in.expect(ID, "an identifier").text();
    String version = "";
    if (!kind.equals("library")) {
      in.expect("version");
      version = in.expect(VERSION, "a version such as 02.0").text();
    }
    String title = in.string("a title");
    boolean onlyWhenNamed = !version.isEmpty() && in.take("only when named");
    Optional<Header.LaterVersion> later = version.isEmpty() ? Optional.empty() : laterVersion(in);
    requireEnd(in);
    return new Header(kind, id, version, title, onlyWhenNamed, later);
  }

  private static Optional<Header.LaterVersion> laterVersion(Cursor in) {
    if (!in.take("later version")) {
      return Optional.empty();
    }
    String version = in.expect(VERSION, "a version such as 02.0").text();
    in.expect("source");
    return Optional.of(new Header.LaterVersion(version, in.string("the source")));
  }

  /** Reads the entries after the header. Those with a fault are left out. */
  public static List<Statement> statements(Source source, List<Fault> faults) {
    String text = source.text();
    List<Statement> statements = new ArrayList<>();
    int start = nextEntry(text, nextEntry(text, 0) + 1);
    while (start < text.length()) {
      int end = nextEntry(text, start + 1);
      var in = new Cursor(source, start, end);
      try {
        statements.addAll(entry(in));
        requireEnd(in);
      } catch (BadInputException e) {
        faults.addAll(e.faults());
      }
      start = end;
    }
    return statements;
  }

  private static int nextEntry(String text, int from) {
    int at = from == 0 ? 0 : text.indexOf('\n', from - 1) + 1;
    for (boolean isLine = from == 0 || at > 0; isLine && at < text.length(); isLine = at > 0) {
      if (!Character.isWhitespace(text.charAt(at)) && text.charAt(at) != '#') {
        return at;
      }
      at = text.indexOf('\n', at) + 1;
    }
    return text.length();
  }

  private static void requireEnd(Cursor in) {
    if (!in.atEnd()) {
      throw in.expected("the end of the entry");
    }
  }

  private static List<Statement> entry(Cursor in) {
    if (in.take("uses")) {
      List<Statement> uses = new ArrayList<>();
      do {
        Span id = in.expect(ID, "the name of a tool or a library");
        Span version = in.take(VERSION);
        uses.add(new Statement.Uses(id, version == null ? "" : version.text()));
      } while (in.take(","));
      return uses;
    }
    if (in.take("renumber")) {
      List<Statement> places = new ArrayList<>();
      do {
        Span from = in.quoted("a place that the extended version cites, in quotes");
        in.expect("as");
        places.add(new Statement.Renumber(from, in.string("its place in this version")));
      } while (in.take(","));
      return places;
    }
    if (in.take("ask")) {
      return questions(in);
    }
    if (in.take("with")) {
      return List.of(withTool(in));
    }
    boolean replaces = in.take("replace");
    Span keyword = in.word("an indent, or a word that starts an entry, such as input or formula,");
    if (DefinitionParser.KEYWORDS.contains(keyword.text())) {
      return List.of(DefinitionParser.parse(in, keyword, replaces));
    }
    if (replaces) {
      throw keyword.error(
          "Only an input, a formula, a check, a warning, a requirement or a guard can be"
              + " replaced.");
    }
    return List.of(
        switch (keyword.text()) {
          case "extends" -> new Statement.Extends(in.expect(VERSION, "a version"));
          case "section" -> new Statement.Section(in.string("a title"));
          case "note" -> new Statement.Note(Message.marked(in.string("the note")));
          case "results", "reports" ->
              new Statement.Results(keyword.text().equals("results"), in.words("a symbol"));
          case "table" -> table(in);
          case "data" -> data(in);
          case "range" -> new GuardParser(in).range();
          case "group" -> new Statement.Group(in.word("the group's name"));
          case "include" -> include(in);
          case "remove" -> new Statement.Remove(in.word("a symbol"), DefinitionParser.index(in));
          default ->
              throw keyword.error(
                  "No entry starts with this word."
                      + NearMiss.hint(keyword.text(), KEYWORDS)
                      + " A line that continues an entry must be indented.");
        });
  }

  private static List<Statement> questions(Cursor in) {
    List<Span> names = in.words("a parameter or a table");
    boolean ifAny = in.take("if any");
    Expr when = in.take("when") ? ExprParser.parse(in) : null;
    List<Expr> years = new ArrayList<>();
    if (in.take("from")) {
      years.add(ExprParser.parse(in));
      in.expect("to");
      years.add(ExprParser.parse(in));
    }
    return names.stream()
        .<Statement>map(name -> new Statement.Ask(name, ifAny, when, List.copyOf(years)))
        .toList();
  }

  private static Statement withTool(Cursor in) {
    Span id = in.expect(ID, "the name of a tool");
    var tool = new Statement.Uses(id, in.expect(VERSION, "a version").text());
    boolean replaces = in.take("replace");
    Span keyword = in.word("an entry, such as input or formula,");
    if (!DefinitionParser.KEYWORDS.contains(keyword.text())) {
      throw keyword.error(
          "Only an input, a formula or a condition can depend on a tool's version.");
    }
    return new Statement.With(tool, DefinitionParser.parse(in, keyword, replaces));
  }

  private static Statement table(Cursor in) {
    Span name = in.word("the table's name");
    if (in.take("for each")) {
      return new Statement.TableEntry(
          name, List.of(), in.words("a table's name"), true, null, in.string("a description"));
    }
    in.expect("[");
    List<Span> keys = in.words("a key");
    in.expect("]");
    Span from = in.take("from") ? in.word("a table's name") : null;
    List<Span> parents = in.take("within") ? in.words("a table's name") : List.of();
    return new Statement.TableEntry(name, keys, parents, false, from, in.string("a description"));
  }

  private static Statement data(Cursor in) {
    Span name = in.word("the table's name");
    in.expect("from");
    Span file = in.quoted("the name of a CSV file");
    String description = Message.marked(in.string("a description")).text();
    in.expect("source");
    return new Statement.DataEntry(name, file, description, in.string("the source"));
  }

  private static Statement include(Cursor in) {
    Span group = in.word("a group's name");
    in.expect("in");
    return new Statement.Include(group, in.words("a table's name"));
  }
}
