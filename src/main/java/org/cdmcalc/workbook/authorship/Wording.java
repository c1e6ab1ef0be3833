package org.cdmcalc.workbook.authorship;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Variable;

/** What cdmcalc might say of something, to tell a rewording from a user's own text. */
record Wording(String known) {
  /** Short words, such as "the", are in any text. */
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]{4,}");

  /** What sheets put around the catalogue's words. */
  private static final String OWN_WORDS =
      "Kept from your file, and not used\n"
          + "For its default, see the Guide\n"
          + "as given; if blank; times the factor above";

  /** The checks and notes of release 0.1.0 that the catalogue has since moved or reworded. */
  private static final Set<String> RELEASED = lines("wording-0.1.0.txt");

  /** What the sheet Checks put after the text of a check on a table's rows. */
  private static final Pattern CHECK_POINTER =
      Pattern.compile(" \\(for each row, see calc \\w+\\)$");

  /** Whether a text is one of those, letter for letter. */
  static boolean wasReleased(String text) {
    return RELEASED.contains(text)
        || RELEASED.contains(CHECK_POINTER.matcher(text).replaceFirst(""));
  }

  /** Only notes count, which end in a full stop. cdmcalc itself adds words to a check's text. */
  static boolean continuesReleased(String text) {
    return RELEASED.stream().anyMatch(line -> line.endsWith(".") && continues(text, line));
  }

  private static Set<String> lines(String resource) {
    try (InputStream in = Objects.requireNonNull(Wording.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .collect(Collectors.toSet());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All that the catalogue says of these variables. */
  static Wording of(List<Variable> variables) {
    List<String> lines = new ArrayList<>(List.of(OWN_WORDS));
    for (Variable variable : variables) {
      lines.addAll(variable.notes());
      lines.add(String.join(" ", variable.notes()));
      lines.addAll(
          List.of(
              variable.symbol(),
              variable.table().name(),
              variable.type().unitLabel(),
              variable.description(),
              variable.description() + ". For its default, see the Guide",
              variable.source(),
              variable.citation(),
              variable.found(),
              variable.monitored(),
              variable.accepted(),
              TermText.of(variable)));
    }
    return new Wording(String.join("\n", lines));
  }

  /** Whether a text might be one of cdmcalc's notes on a project: each names what it is about. */
  static boolean speaksOf(Methodology methodology, String text) {
    Set<String> names = new HashSet<>(List.of(text.split("[^\\w]+")));
    return text.contains(methodology.id())
        || text.matches("(?s).*[\"_].*")
        || methodology.variables().stream()
            .anyMatch(
                variable ->
                    names.contains(variable.symbol()) || names.contains(variable.table().name()))
        || new Wording(String.join("\n", methodology.provenance().notes())).resembles(text);
  }

  /** Whether a text is another with more words after it. */
  static boolean continues(String text, String start) {
    return start.contains(" ")
        && text.length() > start.length()
        && text.startsWith(start)
        && !text.startsWith(", ", start.length())
        && !text.startsWith("; if blank", start.length());
  }

  /** Whether a text differs from one of these in a few words, and not just in its numbers. */
  static boolean isNearlyOneOf(String text, List<String> lines) {
    String plain = text.replaceAll("\\d+", "");
    return words(text).count() > 1
        && lines.stream().noneMatch(line -> line.replaceAll("\\d+", "").equals(plain))
        && lines.stream()
            .anyMatch(
                line -> new Wording(line).resembles(text) && new Wording(text).resembles(line));
  }

  boolean hasEveryWordOf(String text) {
    return everyWord(known).containsAll(everyWord(text));
  }

  private static Set<String> everyWord(String text) {
    return Arrays.stream(text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}_]+"))
        .filter(word -> !word.isEmpty())
        .collect(Collectors.toSet());
  }

  /** Whether a text is a known sentence with more words after it, of which some are not known. */
  boolean isContinuedBy(String text) {
    return !hasEveryWordOf(text) && known.lines().anyMatch(line -> continues(text, line));
  }

  boolean hasLine(String text) {
    return known.lines().anyMatch(text::equals);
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
