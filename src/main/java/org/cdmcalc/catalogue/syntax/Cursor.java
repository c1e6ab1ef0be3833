package org.cdmcalc.catalogue.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads words, strings and signs from one entry of a file, skipping spaces and comments. */
final class Cursor {

  private final Source source;
  private final String text;
  private final int end;
  private int at;
  private int lastEnd;

  Cursor(Source source, int start, int end) {
    this.source = source;
    this.text = source.text();
    this.end = end;
    this.lastEnd = start;
    advanceTo(start);
  }

  boolean atEnd() {
    return at >= end;
  }

  /** Whether a line break lies between what was last read and what comes next. */
  boolean atLineStart() {
    return atEnd() || text.lastIndexOf('\n', at - 1) >= lastEnd;
  }

  int position() {
    return at;
  }

  /** From {@code start} to the end of what was last read. */
  Span since(int start) {
    return new Span(source, start, Math.max(start, lastEnd));
  }

  /** Whether this sign, or these whole words, come next. */
  boolean sees(String expected) {
    int after = at + expected.length();
    return after <= end
        && text.startsWith(expected, at)
        && !(isWordPart(expected.charAt(expected.length() - 1))
            && after < end
            && isWordPart(text.charAt(after)));
  }

  boolean take(String expected) {
    boolean found = sees(expected);
    if (found) {
      advanceTo(at + expected.length());
    }
    return found;
  }

  /** Takes the first of these signs or words that comes next. */
  @Nullable Span takeAny(List<String> signs) {
    int start = at;
    for (int index = 0; index < signs.size(); index++) {
      if (take(signs.get(index))) {
        return since(start);
      }
    }
    return null;
  }

  void expect(String expected) {
    if (!take(expected)) {
      throw expected("\"" + expected + "\"");
    }
  }

  @Nullable Span peek(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, end);
    return matcher.lookingAt() ? new Span(source, at, matcher.end()) : null;
  }

  @Nullable Span take(Pattern pattern) {
    Span found = peek(pattern);
    if (found != null) {
      advanceTo(found.end());
    }
    return found;
  }

  Span expect(Pattern pattern, String what) {
    Span found = take(pattern);
    if (found == null) {
      throw expected(what);
    }
    return found;
  }

  @Nullable Span peekWord() {
    int after = at;
    while (after < end && fitsWord(text.charAt(after), after == at)) {
      after++;
    }
    return after == at ? null : new Span(source, at, after);
  }

  Span word(String what) {
    Span found = peekWord();
    if (found == null) {
      throw expected(what);
    }
    advanceTo(found.end());
    return found;
  }

  List<Span> words(String what) {
    List<Span> words = new ArrayList<>();
    do {
      words.add(word(what));
    } while (take(","));
    return words;
  }

  /** Reads quoted text, which may run over several lines. Returns the inside of the quotes. */
  Span quoted(String what) {
    if (!sees("\"")) {
      throw expected(what + " in double quotes");
    }
    int close = text.indexOf('"', at + 1);
    if (close < 0 || close >= end) {
      throw new Span(source, at, at + 1).error("This quotation mark is never closed.");
    }
    for (int index = at + 1; index < close; index++) {
      char next = text.charAt(index);
      if (Character.isISOControl(next) && next != '\n' && next != '\t') {
        throw new Span(source, index, index + 1).error("Text cannot have a control character.");
      }
    }
    var inside = new Span(source, at + 1, close);
    advanceTo(close + 1);
    return inside;
  }

  String string(String what) {
    return Words.tidy(quoted(what).text());
  }

  BadInputException expected(String what) {
    Span word = peekWord();
    Span here =
        atEnd()
            ? new Span(source, lastEnd, lastEnd)
            : word != null ? word : new Span(source, at, at + 1);
    return here.error("Expected " + what + (atEnd() ? " after this." : " here."));
  }

  private void advanceTo(int position) {
    lastEnd = position;
    at = position;
    while (at < end) {
      if (text.charAt(at) == '#') {
        while (at < end && text.charAt(at) != '\n') {
          at++;
        }
      } else if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        return;
      }
    }
  }

  private static boolean fitsWord(char c, boolean first) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || (!first && (c == '_' || (c >= '0' && c <= '9')));
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }
}
