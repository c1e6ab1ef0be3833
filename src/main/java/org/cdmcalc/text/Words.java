package org.cdmcalc.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Cleans, compares and lists words. */
public final class Words {
  private static final Set<String> YES = Set.of("yes", "y", "true", "1", "是");
  private static final Set<String> NO = Set.of("no", "n", "false", "0", "否");

  private static final Pattern AFTER_FIRST_SENTENCE =
      Pattern.compile("(?s)(?<=[\\w)]{2}|\\d)\\.( [A-Z].*)?$");

  private Words() {}

  /** Trims, and makes every run of spaces of any kind one plain space. */
  public static String tidy(String text) {
    if (isPlain(text)) {
      return text;
    }
    var tidy = new StringBuilder(text.length());
    boolean inSpace = false;
    for (char next : text.toCharArray()) {
      if (next != '\u200B' && next != '\uFEFF' && next != '\u2060') {
        boolean space =
            next == ' '
                || (next >= '\t' && next <= '\r')
                || (next > '~' && Character.isSpaceChar(next));
        if (!(space && inSpace)) {
          tidy.append(space ? ' ' : next);
        }
        inSpace = space;
      }
    }
    return tidy.toString().strip();
  }

  public static boolean hasControlCharacter(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (Character.isISOControl(text.charAt(at))) {
        return true;
      }
    }
    return false;
  }

  /** Takes out of a user's text whatever a terminal would act on. */
  public static String inert(String text) {
    char[] characters = text.toCharArray();
    for (int at = 0; at < characters.length; at++) {
      characters[at] = Character.isISOControl(characters[at]) ? '?' : characters[at];
    }
    return new String(characters);
  }

  /** The form in which two names are the same name. Like Excel, it ignores case. */
  public static String fold(String text) {
    String tidy = tidy(text);
    return (isPlain(tidy) ? tidy : Normalizer.normalize(tidy, Normalizer.Form.NFC))
        .toLowerCase(Locale.ROOT);
  }

  /** Lists the first {@code most} items, and counts the rest. */
  public static String list(List<String> items, int most) {
    if (items.size() <= most) {
      return String.join(", ", items);
    }
    return String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
  }

  /** Quotes a user's text for a message: short, and with nothing that a terminal would act on. */
  public static String quote(String text) {
    return '"' + inert(shortened(text, 80)) + '"';
  }

  /** Its first characters, with three dots if there are more. */
  public static String shortened(String text, int most) {
    return text.length() > most ? text.substring(0, most) + "..." : text;
  }

  /** Reads yes or no, in the usual spellings. */
  public static boolean isYes(String text) throws BadValueException {
    String word = fold(text);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw new BadValueException("Expected yes or no, but this is " + quote(text) + ".");
    }
    return YES.contains(word);
  }

  /** Without its full stop. */
  public static String firstSentence(String text) {
    return AFTER_FIRST_SENTENCE.matcher(text).replaceFirst("");
  }

  public static String capital(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Ends the text with a full stop unless it has one. */
  public static String sentence(String text) {
    return text.endsWith(".") ? text : text + ".";
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean loneSpace = c == ' ' && i > 0 && i < text.length() - 1 && text.charAt(i - 1) != ' ';
      if ((c <= ' ' || c > '~') && !loneSpace) {
        return false;
      }
    }
    return true;
  }
}
