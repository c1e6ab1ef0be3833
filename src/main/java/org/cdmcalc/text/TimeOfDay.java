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
 */
public record TimeOfDay(int second, @Nullable Integer offset, String ending, boolean twelveHours) {
  private static final String ZONE =
      "Z|UTC|(?:UTC?)?(?<sign>[-+])(?<hours>0\\d|1[0-4]):?(?<minutes>[0-5]\\d)?";
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d))?"
              + ("(?<ending>(?:[.,]\\d+)? ?(?:(?<half>[AaPp])[Mm] ?)?(?<zone>" + ZONE + ")?)"));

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
    int size = number(found, "hours") * 3600 + number(found, "minutes") * 60;
    Integer offset = "-".equals(found.group("sign")) ? -size : size;
    return Optional.of(
        new TimeOfDay(
            second,
            found.group("zone") == null ? null : offset,
            found.group("ending"),
            half != null));
  }

  static boolean isWrittenAs(String text) {
    return SHAPE.matcher(text).matches();
  }

  private static int number(Matcher found, String group) {
    return found.group(group) == null ? 0 : Integer.parseInt(found.group(group));
  }
}
