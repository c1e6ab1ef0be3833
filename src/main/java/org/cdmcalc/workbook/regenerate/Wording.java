package org.cdmcalc.workbook.regenerate;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;

/** What cdmcalc might say of something, to tell a rewording from a user's own text. */
record Wording(String known) {
  /** Short words, such as "the", are in any text. */
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]{4,}");

  /** All that the catalogue says of these variables, and the words with which sheets join it. */
  static Wording of(List<Variable> variables) {
    return new Wording(
        variables.stream()
            .flatMap(
                variable ->
                    Stream.concat(
                        variable.notes().stream(),
                        Stream.of(
                            variable.symbol(),
                            variable.description(),
                            variable.source(),
                            variable.citation(),
                            variable.monitored(),
                            variable.accepted(),
                            variable.formula().isPresent() ? TermText.of(variable) : "",
                            "default, as given; if blank; times the factor above")))
            .collect(Collectors.joining("\n")));
  }

  /** Whether a text is another with more words after it. */
  static boolean continues(String text, String start) {
    return start.contains(" ")
        && text.length() > start.length()
        && text.startsWith(start)
        && !text.startsWith(", ", start.length())
        && !text.startsWith("; if blank", start.length());
  }

  Wording and(String more) {
    return new Wording(known + "\n" + more);
  }

  /** Whether most of a text's words are known. */
  boolean resembles(String text) {
    List<String> words = words(text).toList();
    Set<String> all = words(known).collect(Collectors.toSet());
    return words.isEmpty()
        ? known.contains(text)
        : 2 * words.stream().filter(all::contains).count() > words.size();
  }

  private static Stream<String> words(String text) {
    return WORD.matcher(text.toLowerCase(Locale.ROOT)).results().map(MatchResult::group);
  }
}
