package org.cdmcalc.render.text;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.WordUtils;
import org.cdmcalc.text.Words;

/** Text for a terminal. */
public final class Terminal {
  private static final int WIDTH = 110;
  private static final int PROSE_WIDTH = 96;
  private static final int NARROWEST = 50;

  private Terminal() {}

  /** A paragraph as lines, the first after {@code lead} and the others after {@code indent}. */
  public static String paragraph(String lead, String text, String indent) {
    return lead
        + WordUtils.wrap(
            Words.inert(text), Math.max(NARROWEST, WIDTH - indent.length()), "\n" + indent, false)
        + "\n";
  }

  /** Wraps a paragraph, with every line but the first indented. */
  public static String wrap(String paragraph, String indent) {
    return WordUtils.wrap(paragraph, PROSE_WIDTH - indent.length(), "\n" + indent, false);
  }

  /** Each list under its heading, in the map's order. */
  public static String sections(Map<String, List<String>> byHeading) {
    var text = new StringBuilder();
    byHeading.forEach((heading, lines) -> text.append(section(heading, lines)));
    return text.toString();
  }

  /** A blank line, a heading, and its lines indented. Without lines, nothing. */
  public static String section(String heading, List<String> lines) {
    return lines.isEmpty()
        ? ""
        : lines.stream()
            .map(line -> paragraph("  ", line, "    "))
            .collect(Collectors.joining("", "\n" + heading + "\n", ""));
  }
}
