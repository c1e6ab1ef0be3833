package org.cdmcalc.text;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The time of day that follows a date. A fraction of a second is dropped.
 *
 * @param second from 0 to a whole day, which is 24:00
 * @param offset from UTC, in seconds; null if none is written
 * @param ending what is written after the figures: a fraction, AM or PM, and a zone
 * @param summer whether a word such as DST or CEST says that the clock is an hour ahead
 */
public record TimeOfDay(
    int second, @Nullable Integer offset, String ending, boolean twelveHours, boolean summer) {
  private static final String ZONE =
      "Z|UTC|GMT|BST|(?:UTC?|GMT)?(?<sign>[-+])(?<hours>0\\d|1[0-4]|(?<=[CT].)\\d):?(?<minutes>[0-5]\\d)?";

  /** Such words do not give an offset: IST and CST each name several zones. */
  private static final String WORD =
      "[A-Z]{1,4}T(?:/[A-Z]{2,4}T)?|MES?Z|MSK|WIB|WITA|STD|[A-Z][a-z]+/[A-Za-z_]+"
          + "|(?i:dst|uhr|hrs?|h|(?:local|summer|winter|standard|daylight)(?: time)?)";

  private static final Pattern SUMMER =
      Pattern.compile("(?i)[A-Z]{1,2}DT|DST|[CEWM]EST|MESZ|(?:BR|CL|PY)ST|(?:summer|daylight).*");
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d))?"
              + "(?<ending>(?:[.,]\\d+)? ?(?:(?<half>[AaPp])\\.? ?[Mm]\\.? ?)?"
              + ("(?:\\(?(?<zone>" + ZONE + ")\\)?)?(?: ?[(\\[]?(?<word>" + WORD + ")[)\\]]?)?)"));

  /** Empty if it is no time of day. */
  public static Optional<TimeOfDay> parse(String text) {
    Matcher found = SHAPE.matcher(text);
    if (!found.matches()) {
      return Optional.empty();
    }
    String half = found.group("half");
    int written = number(found, "hour");
    int hour = half == null ? written : written % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    int second = hour * 3600 + number(found, "minute") * 60 + number(found, "second");
    if (Math.max(number(found, "minute"), number(found, "second")) > 59
        || (half == null ? second > 24 * 3600 : written > 12)) {
      return Optional.empty();
    }
    String zone = found.group("zone");
    String word = found.group("word");
    int size =
        "BST".equals(zone) ? 3600 : number(found, "hours") * 3600 + number(found, "minutes") * 60;
    Integer offset = "-".equals(found.group("sign")) ? -size : size;
    return Optional.of(
        new TimeOfDay(
            second,
            zone == null ? null : offset,
            found.group("ending"),
            half != null,
            word != null && SUMMER.matcher(word).matches()));
  }

  static boolean isWrittenAs(String text) {
    return SHAPE.matcher(text).matches();
  }

  private static int number(Matcher found, String group) {
    return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
  }
}
