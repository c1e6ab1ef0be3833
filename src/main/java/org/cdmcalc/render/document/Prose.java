package org.cdmcalc.render.document;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.render.math.SymbolName;

/** Words in one or more styles. They are always text, and never markup. */
public record Prose(List<Run> runs) {
  /** How a run of words is set. */
  public enum Style {
    PLAIN,
    STRONG,
    ITALIC,
    SUBSCRIPT,
    QUIET,
    ALERT,
    WARNING,
    CODE,
    REMOVED,
    ADDED
  }

  /** A line break in the text is kept. */
  public record Run(String text, Style style) {}

  public static Prose of(String text) {
    return of(text, Style.PLAIN);
  }

  public static Prose of(String text, Style style) {
    return new Prose(text.isEmpty() ? List.of() : List.of(new Run(text, style)));
  }

  public static Prose of(SymbolName name) {
    return of(name.base(), Style.ITALIC).plus(name.subscript(), Style.SUBSCRIPT);
  }

  public Prose plus(String text) {
    return plus(of(text));
  }

  public Prose plus(String text, Style style) {
    return plus(of(text, style));
  }

  public Prose plus(Prose more) {
    return new Prose(Stream.concat(runs.stream(), more.runs.stream()).toList());
  }

  public String text() {
    return runs.stream().map(Run::text).collect(Collectors.joining());
  }
}
