package org.cdmcalc.project.map;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.NumberText;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Formulas;

/** Reads a map's text, and reports all its faults in one pass. */
final class MapParser {
  static final int FORMAT = 1;
  static final String FIRST_LINE = "cdmcalc map " + FORMAT;

  private static final String SHEET = "'(?:[^']++|'')++'";
  private static final String TEXT = "\"(?:[^\"]++|\"\")*+\"";
  private static final Pattern CODE = Pattern.compile("(?:" + TEXT + "|" + SHEET + "|[^#])*+");
  private static final Pattern VERSION = Pattern.compile("(?i)cdmcalc map (\\d{1,6})");
  private static final Pattern METHODOLOGY =
      Pattern.compile("(?i)(?:methodology|tool) ([^ @=]+)(?:(?: version | |@)(\\S+))?");
  private static final Pattern HEADING = Pattern.compile("(?i)(sheet|table) ([^=].*)");
  private static final Pattern ENTRY =
      Pattern.compile("(?i)(?:(live result|result) )?([^ =]+) ?= ?(.*)");
  private static final Pattern ITEM =
      Pattern.compile(
          (" ?(?:(?<text>" + TEXT + ")|(?<date>\\d{4}-\\d\\d-\\d\\d)")
              + "|(?<number>[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?%?)|(?<none>-)"
              + ("|(?<prefix>(?:" + SHEET + "|[^ '\"!,;]+)!)?(?<body>[\\p{L}\\p{N}_.$:\\\\]+))")
              + "(?: ?(?<more>[,;])|(?i: in (?<unit>.+))?$)");

  private final List<Fault> faults = new ArrayList<>();
  private final List<MapFile.Block> blocks = new ArrayList<>();
  private String methodology = "";
  private String version = "";
  private String methodologyPlace = "";
  private String sheet = "";

  private MapParser() {}

  static MapFile parse(String file, String text) {
    var parser = new MapParser();
    parser.blocks.add(new MapFile.Block(Table.PARAMETERS, file, new ArrayList<>()));
    boolean begun = false;
    int number = 0;
    // Ctrl-Z ends the files of some Windows programs.
    for (String line : text.replaceFirst("\\x1A\\s*$", "").lines().toList()) {
      String place = file + ", line " + ++number;
      Matcher code = CODE.matcher(straightened(line));
      String statement = code.lookingAt() ? Words.tidy(code.group()) : "";
      if (statement.isEmpty()) {
        continue;
      }
      if (!begun) {
        requireFormat(place, statement);
        begun = true;
        continue;
      }
      try {
        parser.statement(place, statement);
      } catch (BadValueException e) {
        parser.faults.add(new Fault(place, e.problem()));
      }
    }
    if (!begun) {
      requireFormat(file, "");
    }
    if (parser.methodology.isEmpty()) {
      parser.faults.add(
          new Fault(file, "The map needs a line such as: methodology ID version VERSION"));
    }
    if (!parser.faults.isEmpty()) {
      throw new BadInputException(parser.faults);
    }
    return new MapFile(
        file, parser.methodology, parser.version, parser.methodologyPlace, parser.blocks);
  }

  /** Word processors curl the quotes that open and close. An apostrophe in a word stays. */
  private static String straightened(String line) {
    return line.replaceAll("(?<=^|[\\s=,;])[“„]([^\"”“]*)[”“]", "\"$1\"")
        .replaceAll("(?<=^|[\\s=,;])[‘’](.+?)’(?=!|\\s*$|\\s+#)", "'$1'");
  }

  private static void requireFormat(String place, String statement) {
    Matcher first = VERSION.matcher(statement);
    if (!first.matches()) {
      throw new BadInputException(
          place,
          "A map starts with the line \"" + FIRST_LINE + "\". To draft one, run: cdmcalc map");
    }
    if (Integer.parseInt(first.group(1)) != FORMAT) {
      throw new BadInputException(
          place,
          "This cdmcalc reads map format " + FORMAT + ", not " + first.group(1) + ". Update it.");
    }
  }

  private void statement(String place, String statement) throws BadValueException {
    Matcher named = METHODOLOGY.matcher(statement);
    Matcher heading = HEADING.matcher(statement);
    Matcher entry = ENTRY.matcher(statement);
    if (named.matches()) {
      if (!methodology.isEmpty()) {
        throw new BadValueException(
            "The methodology is already named, at " + methodologyPlace + ".");
      }
      methodology = named.group(1);
      version = Objects.requireNonNullElse(named.group(2), "");
      methodologyPlace = place;
    } else if (heading.matches() && heading.group(1).equalsIgnoreCase("sheet")) {
      String name = heading.group(2);
      sheet = name.matches(SHEET + "|" + TEXT) ? unquoted(name) : name;
    } else if (heading.matches()) {
      blocks.add(new MapFile.Block(heading.group(2), place, new ArrayList<>()));
    } else if (entry.matches()) {
      entry(place, entry);
    } else {
      throw new BadValueException(
          Words.quote(statement)
              + " is not understood. A line is \"sheet NAME\", \"table NAME\", \"SYMBOL = CELLS\""
              + " or \"result SYMBOL = CELLS\".");
    }
  }

  private void entry(String place, Matcher entry) throws BadValueException {
    String rest = entry.group(3);
    List<MapFile.Item> items = new ArrayList<>();
    Matcher item = ITEM.matcher(rest);
    int from = 0;
    do {
      if (!item.region(from, rest.length()).lookingAt()) {
        throw new BadValueException(
            rest.substring(from).strip().startsWith("?")
                ? "The draft did not find "
                    + entry.group(2)
                    + ". Put its cells or its value for the ?."
                : "Expected a cell, a range, a name, a number or \"text\", but found "
                    + Words.quote(rest.substring(from).strip())
                    + ". Put commas between several, 'quotes' round a sheet's name with spaces, and"
                    + " \"in\" before a unit.");
      }
      from = item.end();
      if (item.group("number") != null && rest.substring(from - 1).matches(",\\d.*")) {
        throw new BadValueException(
            Words.quote(rest)
                + " could be one number or several. Write a number with a decimal point and no"
                + " thousands separator, and put a space after the comma between two.");
      }
      items.add(item(item));
    } while (item.group("more") != null);
    MapFile.Use use =
        entry.group(1) == null
            ? MapFile.Use.INPUT
            : entry.group(1).equalsIgnoreCase("result") ? MapFile.Use.RESULT : MapFile.Use.LIVE;
    String unit = Objects.requireNonNullElse(item.group("unit"), "");
    blocks
        .get(blocks.size() - 1)
        .lines()
        .add(new MapFile.Line(place, use, entry.group(2), items, unit, sheet));
  }

  private static MapFile.Item item(Matcher item) throws BadValueException {
    String number = item.group("number");
    String body = item.group("body");
    if (body != null) {
      String prefix = Objects.requireNonNullElse(item.group("prefix"), "");
      return new MapFile.Item(new Formulas.Reference(prefix, body, ""), Cell.BLANK);
    }
    Cell constant = Cell.BLANK;
    if (number != null) {
      Cell.Kind kind = number.endsWith("%") ? Cell.Kind.PERCENT : Cell.Kind.NUMBER;
      constant = new Cell(kind, NumberText.withPoint(number), "");
    } else if (item.group("date") != null) {
      constant = Cell.of(item.group("date"));
    } else if (item.group("text") != null) {
      constant = Cell.of(unquoted(item.group("text")));
    }
    return new MapFile.Item(null, constant);
  }

  private static String unquoted(String text) {
    String quote = text.substring(0, 1);
    return text.substring(1, text.length() - 1).replace(quote + quote, quote);
  }
}
