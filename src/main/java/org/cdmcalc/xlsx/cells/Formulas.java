package org.cdmcalc.xlsx.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds and rewrites the references in a formula's text. POI's parser would refuse functions that
 * it does not know, and print the rest in its own way.
 */
public final class Formulas {
  public static final String BROKEN = "#REF!";

  private static final String WORD = "[\\p{L}\\p{N}_.\\\\]";
  private static final String CELL = "\\$?[A-Za-z]{1,3}\\$?\\d+";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*+\"|#[A-Z/0]++[!?]?"
              + "|(?<prefix>(?:'(?:[^']++|'')++'|(?:\\[\\d+])?"
              + (WORD + "++(?::" + WORD + "++)?|\\[\\d+])!)?")
              + ("(?:(?<area>" + CELL + "(?::" + CELL + ")?")
              + ("|\\$?[A-Za-z]{1,3}:\\$?[A-Za-z]{1,3}|\\$?\\d+:\\$?\\d+)(?!" + WORD + "|[(\\[!])")
              + ("|(?<word>" + WORD + "++)(?<opens>[(\\[])?|#REF!)")
              + "|\\[(?:[^\\[\\]]++|\\[[^\\]]*+])*+]|[()]");

  /**
   * A cell, a range or a name in a formula.
   *
   * @param prefix the sheet as it is written, with its exclamation mark, or empty
   * @param function the function of which it is a whole argument, in capitals, or empty
   */
  public record Reference(String prefix, String body, String function) {
    /** The sheet that it names, or else the one given. */
    public String sheet(String home) {
      String name = prefix.isEmpty() ? home : prefix.substring(0, prefix.length() - 1);
      return prefix.startsWith("'")
          ? name.substring(1, name.length() - 1).replace("''", "'")
          : name;
    }

    /** Its cells, unless it is a name. */
    public Optional<Area> area(String home) {
      return Area.parse(sheet(home), body);
    }

    /** Whether it runs through several sheets, as {@code First:Last!A1} does. */
    public boolean spansSheets() {
      return prefix.contains(":") && !prefix.contains("[");
    }

    public String text() {
      return prefix + body;
    }
  }

  private Formulas() {}

  public static List<Reference> references(String formula) {
    List<Reference> found = new ArrayList<>();
    rewrite(
        formula,
        reference -> {
          found.add(reference);
          return "";
        });
    return found;
  }

  public static String rewrite(String formula, Function<Reference, String> replacement) {
    var text = new StringBuilder();
    Deque<String> calls = new ArrayDeque<>();
    int copied = 0;
    Matcher token = TOKEN.matcher(formula);
    for (int from = 0; token.find(from); ) {
      from = token.end();
      String word = token.group("word");
      String body = word != null ? word : token.group("area");
      if ("[".equals(token.group("opens"))) {
        from--;
      } else if (token.group().endsWith("(")) {
        calls.push(word == null ? "" : word.toUpperCase(Locale.ROOT));
      } else if (token.group().equals(")")) {
        calls.poll();
      } else if (body != null && (word == null || !word.matches("(?i)[\\d.].*|true|false"))) {
        boolean whole =
            isNextTo(formula, token.start() - 1, -1, "(,") && isNextTo(formula, from, 1, "),");
        var reference =
            new Reference(
                Objects.requireNonNullElse(token.group("prefix"), ""),
                body,
                whole ? Objects.requireNonNullElse(calls.peek(), "") : "");
        text.append(formula, copied, token.start()).append(replacement.apply(reference));
        copied = from;
      }
    }
    return text.append(formula, copied, formula.length()).toString();
  }

  /** The formula as it reads when it is copied so many cells down and to the right. */
  static String shift(String formula, int down, int across) {
    return rewrite(
        formula,
        reference ->
            reference.area("").isEmpty()
                ? reference.text()
                : reference.prefix()
                    + Arrays.stream(reference.body().split(":"))
                        .map(corner -> shiftCorner(corner, down, across))
                        .collect(Collectors.joining(":")));
  }

  /** Whether its text does not show which cells it reads. */
  public static boolean hidesWhatItReads(String formula) {
    String code = formula.replaceAll("\"[^\"]*\"", "").toUpperCase(Locale.ROOT);
    return code.contains("INDIRECT(") || code.contains("OFFSET(");
  }

  private static String shiftCorner(String corner, int down, int across) {
    String column = corner.replaceFirst("\\$?\\d+$", "");
    String row = corner.substring(column.length());
    return (column.isEmpty() || column.startsWith("$")
            ? column
            : Address.letters(Address.of("", column + 1).column() + across))
        + (row.isEmpty() || row.startsWith("$") ? row : Integer.parseInt(row) + down);
  }

  private static boolean isNextTo(String formula, int from, int step, String marks) {
    int at = from;
    while (at >= 0 && at < formula.length() && Character.isWhitespace(formula.charAt(at))) {
      at += step;
    }
    return at >= 0 && at < formula.length() && marks.indexOf(formula.charAt(at)) >= 0;
  }
}
