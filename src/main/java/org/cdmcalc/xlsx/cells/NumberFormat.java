package org.cdmcalc.xlsx.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the words that a number format shows beside a number. */
public final class NumberFormat {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?<quoted>[^\"]*)\"|\\\\(?<escaped>.)|\\[\\$(?<currency>[^\\]-]*)[^\\]]*]"
              + "|(?<digits>(?i:General)|[#0?][#0?.,]*(?:[Ee][-+]0+)?)|\\[[^\\]]*]|[_*].|(?<other>.)");

  /**
   * How a format shows one kind of number, such as the negative ones.
   *
   * @param thousands how many times the number is divided by 1000 before it is shown
   */
  public record Section(String label, int thousands) {}

  private NumberFormat() {}

  /** The format if it shows words beside a number or scales it, or else nothing. */
  public static String ifLabelled(@Nullable String format) {
    boolean plain =
        format == null || format.chars().noneMatch(c -> "\"\\$,".indexOf(c) >= 0 || c > '~');
    return format == null || plain || sections(format).isEmpty() ? "" : format;
  }

  /** The sections that show a number with words, or in thousands. */
  public static List<Section> sections(String format) {
    List<Section> sections = new ArrayList<>();
    var label = new StringBuilder();
    String digits = "";
    for (Matcher token = TOKEN.matcher(format + ";"); token.find(); ) {
      if (token.group().equals(";")) {
        String words = label.toString().replaceAll("^[\\s(+-]+(.*?)[\\s)]*$", "$1").strip();
        boolean worded = words.chars().anyMatch(c -> Character.isLetter(c) || c == '%');
        if (!digits.isEmpty() && (worded || thousands(digits) > 0)) {
          sections.add(new Section(worded ? words : "", thousands(digits)));
        }
        label.setLength(0);
        digits = "";
      } else if (token.group("digits") != null) {
        digits = token.group();
      } else if (!token.group().equals("%")) {
        for (String group : List.of("quoted", "escaped", "currency", "other")) {
          label.append(token.group(group) == null ? "" : token.group(group));
        }
      }
    }
    return sections;
  }

  /** A comma divides by 1000 if no digit follows it, as in {@code 0,} and {@code 0,.0}. */
  private static int thousands(String digits) {
    return digits.length() - digits.replaceAll(",+(?=\\.|$)", "").length();
  }
}
