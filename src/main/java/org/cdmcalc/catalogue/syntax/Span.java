package org.cdmcalc.catalogue.syntax;

import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;

/** A stretch of a catalogue file, from {@code start} up to but not including {@code end}. */
public record Span(Source source, int start, int end) {
  public String text() {
    return source.text().substring(start, end);
  }

  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  public int line() {
    int line = 1;
    for (int at = source.text().indexOf('\n'); at >= 0 && at < start; line++) {
      at = source.text().indexOf('\n', at + 1);
    }
    return line;
  }

  /** A fault that shows this stretch's first line, with carets under it. */
  public Fault fault(String message) {
    String text = source.text();
    int lineStart = text.lastIndexOf('\n', start - 1) + 1;
    int newline = text.indexOf('\n', start);
    int lineEnd = newline < 0 ? text.length() : newline;
    String number = Integer.toString(line());
    String excerpt =
        "  "
            + number
            + " | "
            + text.substring(lineStart, lineEnd).replaceAll("\\p{Cc}", " ")
            + "\n  "
            + " ".repeat(number.length())
            + " | "
            + " ".repeat(start - lineStart)
            + "^".repeat(Math.max(1, Math.min(end, lineEnd) - start));
    return new Fault(
        source.name() + ":" + number + ":" + (start - lineStart + 1), message, excerpt);
  }

  public BadInputException error(String message) {
    return new BadInputException(fault(message));
  }
}
