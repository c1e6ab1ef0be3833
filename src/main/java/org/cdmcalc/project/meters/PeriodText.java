package org.cdmcalc.project.meters;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.text.TimeOfDay;

/** Periods as logs write them, such as 08:00-09:00, and times of day that have no colon. */
final class PeriodText {
  /** What may also be a time with an offset from UTC, as in New York's 08:00-05:00. */
  static final Pattern LIKE_AN_OFFSET = Pattern.compile("(?:.* )?(\\d?\\d:\\d\\d-\\d\\d:\\d\\d)");

  private static final Pattern ENDS =
      Pattern.compile(
          "(.*\\d[^\\d]{0,5}?)(?: ?[–—~] ?| - | to |\\.\\.|(?<=:\\d\\d|[AaPp][Mm]|[AaPp][Mm] ) ?-"
              + " ?(?=\\d\\d?:))(.*\\d.*)");
  private static final Pattern HOURS =
      Pattern.compile("(\\d\\d?|\\d{4}) ?(?:[-–—~]|to) ?(\\d\\d?|\\d{4})");
  private static final Pattern HOUR =
      Pattern.compile("(?i)(?:h|he|hr|hour)?[ _]?(\\d\\d?)(?:\\.0)?( ?[ap]m)?(?: ?h)?");
  private static final Pattern FIGURES = Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)?");
  private static final int HALF_DAY = Clock.DAY / 2;

  private PeriodText() {}

  /** Its two ends, or just the text if it has not the shape of a period. */
  static List<String> ends(String text) {
    Matcher found = ENDS.matcher(text);
    return found.matches()
        ? List.of(found.group(1).strip(), found.group(2).strip())
        : List.of(text);
  }

  /**
   * Offsets take one or two values in a file, while the end of a period moves with its start.
   *
   * @param texts some of a file's times that are {@link #LIKE_AN_OFFSET}, each once
   * @param apart whether they have a column of their own, as periods often have
   */
  static boolean areOffsets(Set<String> texts, boolean apart) {
    Set<Integer> starts = new HashSet<>();
    Set<Integer> ends = new HashSet<>();
    boolean backwards = false;
    for (String text : texts) {
      String[] figures = text.replace(":", "").split("-");
      int start = Integer.parseInt(figures[0]);
      int end = Integer.parseInt(figures[1]);
      starts.add(start);
      ends.add(end);
      backwards |= end <= start;
    }
    if (starts.size() == 1) {
      return ends.size() <= 2 && !apart && (backwards || starts.contains(0));
    }
    return ends.size() <= 2
        && texts.size() > ends.size()
        && (backwards || starts.size() > ends.size());
  }

  /** The hour's number in 7, H07 or HE 7, or else -1. */
  static int hourNumber(String text) {
    Matcher found = HOUR.matcher(text);
    return found.matches() && found.group(2) == null ? Integer.parseInt(found.group(1)) : -1;
  }

  /** Spells 8, 8 AM, 0800 and 8-9 as times of day, for a cell that can hold nothing else. */
  static String withColons(String text) {
    if (text.indexOf(':') >= 0) {
      return text;
    }
    Matcher found = HOURS.matcher(text);
    if (found.matches()) {
      return withColons(found.group(1)) + " - " + withColons(found.group(2));
    }
    if (found.usePattern(FIGURES).matches()) {
      return found.replaceFirst(found.group(3) == null ? "$1:$2" : "$1:$2:$3");
    }
    return found.usePattern(HOUR).matches() ? found.replaceFirst("$1:00$2") : text;
  }

  /** The second at which a period begins. In 8:00-9:00 PM, the PM is for both ends. */
  static int start(TimeOfDay from, TimeOfDay to) {
    if (from.twelveHours() || !to.twelveHours() || from.second() > HALF_DAY + Clock.HOUR) {
      return from.second();
    }
    int morning = from.second() % HALF_DAY;
    return length(morning, to.second()) <= HALF_DAY ? morning : morning + HALF_DAY;
  }

  /** An end that is not after the start is on the next day. */
  static int length(int from, int to) {
    return (int) closed(to > from ? to - from : to - from + Clock.DAY);
  }

  /** 08:00-08:59 and 08:00:00-08:59:59 are whole hours. */
  static long closed(long seconds) {
    return seconds % 60 == 59
        ? seconds + 1
        : seconds % 300 == 240 && seconds > 300 ? seconds + 60 : seconds;
  }
}
