package org.cdmcalc.project.meters;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.meters.measure.Settings;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.DateText;
import org.cdmcalc.text.DateText.Order;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.TimeOfDay;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads one file's times through DateText, and remembers its answers for the lines that follow. */
final class TimeCells {
  private static final int SLOT_BITS = 15;
  private static final int MOST_TIMES = 100_000;
  private static final int[] DIGITS =
      IntStream.range(0, 256).map(code -> code >= '0' && code <= '9' ? code - '0' : -100).toArray();

  // What only a log may have. In a project, these would more likely be a mistake.
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|2\\d)\\d\\d)(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d)(\\d\\d)?(\\d\\d)?(Z?))?");
  private static final Pattern UNIX = Pattern.compile("(1[0-8]\\d{8})(\\d{3}|\\.\\d+)?");
  private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
  private static final Pattern MONTH =
      Pattern.compile("(\\d{4}[-/]\\d{1,2})|\\p{Alpha}{3,9}[- ]\\d{4}");

  private final LogFile file;
  private final Settings settings;
  private final Clock clock;
  private final int[] columns;
  private final long[] usualDates = new long[1 << SLOT_BITS];
  private final int[] usualDays = new int[1 << SLOT_BITS];
  private final Map<String, Integer> days = new HashMap<>();
  private final Map<String, TimeOfDay> times = new HashMap<>();
  private Order order;
  private long firstAt24;
  private boolean sawOffset;
  private boolean sawNoOffset;

  // Of the last line that was read in full.
  private int day;
  private int offset;
  private @Nullable TimeOfDay last;

  /** {@code columns} are that of the time, or those of the date and the time of day. */
  TimeCells(LogFile file, Settings settings, Clock clock, int[] columns) {
    this.file = file;
    this.settings = settings;
    this.clock = clock;
    this.columns = columns;
    String choice = settings.choice("dates", "dmy", "mdy");
    order =
        choice.isEmpty()
            ? Order.UNKNOWN
            : choice.equals("dmy") ? Order.DAY_FIRST : Order.MONTH_FIRST;
  }

  long read(CsvScanner row) throws BadValueException {
    long written = last == null ? -1 : usual(row, last);
    written = written < 0 ? inFull(row) : written;
    return sawOffset ? clock.instant(written, offset) : written;
  }

  /** The first line whose time is 24:00, or 0. */
  long firstAt24() {
    return firstAt24;
  }

  void addConventions(Set<SplitReading.Convention> conventions) {
    if (order != Order.UNKNOWN) {
      conventions.add(
          order == Order.DAY_FIRST
              ? SplitReading.Convention.DAY_FIRST
              : SplitReading.Convention.MONTH_FIRST);
    }
    if (sawOffset || sawNoOffset) {
      conventions.add(
          sawOffset ? SplitReading.Convention.OFFSETS : SplitReading.Convention.NO_OFFSETS);
    }
  }

  /**
   * A short cut for what most loggers write: a date in figures that has been read before, a time
   * such as 4:00 or 14:00:00, and the same ending as before. Gives -1 for anything else.
   */
  private long usual(CsvScanner row, TimeOfDay before) throws BadValueException {
    byte[] text = row.bytes();
    boolean apart = columns.length == 2;
    int start = row.start(columns[0]);
    int from = apart ? row.start(columns[1]) : start + 9;
    int end = row.end(columns[columns.length - 1]) - before.ending().length();
    int colon = end - from > 6 && text[end - 6] == ':' ? end - 6 : end - 3;
    if (colon <= from || text[end - 3] != ':' || !endsAlike(text, end, before.ending())) {
      return -1;
    }
    int at = colon - 2 >= from && DIGITS[text[colon - 2] & 0xFF] >= 0 ? colon - 2 : colon - 1;
    int length = (apart ? row.end(columns[0]) : at - 1) - start;
    if (length < 8
        || length > 10
        || (apart ? at != from : text[at - 1] != ' ' && text[at - 1] != 'T')) {
      return -1;
    }
    int hour = at == colon - 2 ? pair(text, at) : DIGITS[text[at] & 0xFF];
    int minute = pair(text, colon + 1);
    int second = colon == end - 6 ? pair(text, end - 2) : 0;
    long head = five(text, start);
    long tail = five(text, start + length - 5);
    int lastHour = before.twelveHours() ? 12 : 23;
    if ((head | tail | hour | minute | second | lastHour - hour | 59 - minute | 59 - second) < 0) {
      return -1;
    }
    hour = before.twelveHours() ? hour % 12 + before.second() / (12 * Clock.HOUR) * 12 : hour;
    long date = (long) length << 60 | head << 30 | tail;
    int slot = (int) (date * 0x9E3779B97F4A7C15L >>> (64 - SLOT_BITS));
    if (usualDates[slot] != date) {
      long written = inFull(row);
      usualDates[slot] = date;
      usualDays[slot] = day;
      return written;
    }
    return (long) usualDays[slot] * Clock.DAY + hour * Clock.HOUR + minute * 60 + second;
  }

  /** Two digits, or a negative number. It is kept short enough for Java to inline. */
  private static int pair(byte[] text, int at) {
    return DIGITS[text[at] & 0xFF] * 10 + DIGITS[text[at + 1] & 0xFF];
  }

  /** Five digits or marks at six bits each, or a negative number. */
  private static int five(byte[] text, int at) {
    int a = text[at];
    int b = text[at + 1];
    int c = text[at + 2];
    int d = text[at + 3];
    int e = text[at + 4];
    return ((a | b | c | d | e) & ~63) != 0 ? -1 : a << 24 | b << 18 | c << 12 | d << 6 | e;
  }

  /** The digits of a fraction of a second may differ. */
  private static boolean endsAlike(byte[] text, int from, String ending) {
    boolean inFraction = false;
    for (int at = 0; at < ending.length(); at++) {
      char wanted = ending.charAt(at);
      boolean anyDigit = inFraction && Character.isDigit(wanted);
      if (anyDigit ? DIGITS[text[from + at] & 0xFF] < 0 : text[from + at] != wanted) {
        return false;
      }
      inFraction = anyDigit || wanted == '.';
    }
    return true;
  }

  private long inFull(CsvScanner row) throws BadValueException {
    String text = row.text(columns[0]);
    Integer zone = null;
    if (columns.length == 2) {
      // A sheet may give the date a time of 00:00.
      DateText date = DateText.of(text);
      if (!date.time().isEmpty() && time(date).second() == 0 && !row.isBlank(columns[1])) {
        zone = time(date).offset();
        text = date.day();
      }
      text = text + " " + row.text(columns[1]);
    }
    if (text.indexOf(':') < 0) {
      Matcher found = UNIX.matcher(text);
      if (found.matches()) {
        note(row, 0, null);
        return (long) Clock.day(LocalDate.EPOCH) * Clock.DAY + Long.parseLong(found.group(1));
      }
      if (found.usePattern(SERIAL).matches()) {
        note(row, null, null);
        double serial = Double.parseDouble(text.replace(',', '.'));
        // A sheet may have rounded the fraction, which must not move a reading off its minute.
        double unit = text.length() < 12 ? 60 : 1;
        return (long) Clock.day(Dates.of(serial)) * Clock.DAY
            + (long) (Math.rint(serial % 1 * Clock.DAY / unit) * unit);
      }
      if (found.usePattern(COMPACT).matches()) {
        text =
            found.replaceFirst(
                "$1-$2-$3"
                    + (found.group(4) == null ? "" : found.group(5) == null ? " $4:00" : " $4:$5")
                    + (found.group(6) == null ? "$7" : ":$6$7"));
      }
    }
    DateText date = DateText.of(text);
    day = day(row, date);
    TimeOfDay time = time(date);
    firstAt24 = time.second() == Clock.DAY && firstAt24 == 0 ? row.line() : firstAt24;
    note(row, time.offset() == null ? zone : time.offset(), zone == null ? time : null);
    return (long) day * Clock.DAY + time.second();
  }

  private void note(CsvScanner row, @Nullable Integer zone, @Nullable TimeOfDay time) {
    if (zone == null ? sawOffset : sawNoOffset) {
      throw new BadInputException(
          file.place(row.line()),
          "Some times have an offset from UTC and some have none. Write them all in one way.");
    }
    sawNoOffset = zone == null;
    sawOffset = !sawNoOffset;
    offset = zone == null ? 0 : zone;
    last = time;
  }

  private int day(CsvScanner row, DateText written) throws BadValueException {
    Integer known = days.get(written.day());
    if (known == null) {
      // A month, such as "Jan 2023", stands for its first day.
      Matcher month = MONTH.matcher(written.day());
      DateText whole =
          month.matches()
              ? new DateText(month.replaceFirst(month.group(1) == null ? "1 $0" : "$0-1"), "")
              : written;
      if (order == Order.UNKNOWN && whole.dependsOnOrder()) {
        learnOrder(row, whole);
      }
      LocalDate date = whole.date(order);
      if (date.getYear() < Clock.FIRST_YEAR || date.getYear() > Clock.LAST_YEAR) {
        throw new BadValueException(Words.quote(row.text(columns[0])) + " has an impossible year.");
      }
      known = Clock.day(date);
      days.put(written.day(), known);
    }
    return known;
  }

  private TimeOfDay time(DateText written) throws BadValueException {
    TimeOfDay known = times.get(written.time());
    if (known == null) {
      known =
          TimeOfDay.parse(written.time().isEmpty() ? "0:00" : written.time())
              .orElseThrow(
                  () ->
                      new BadValueException(
                          Words.quote(written.toString())
                              + " is not a time. Write it such as 2013-06-30 14:00."));
      if (times.size() < MOST_TIMES) {
        times.put(written.time(), known);
      }
    }
    return known;
  }

  /**
   * One order holds for the whole file, so a date that contradicts it is no day of the calendar.
   */
  private void learnOrder(CsvScanner row, DateText date) {
    if (!shows(date)) {
      file.scan(other -> !shows(DateText.of(other.text(columns[0]))));
    }
    if (order == Order.UNKNOWN) {
      throw new BadInputException(
          file.place(row.line()),
          Words.quote(row.text(columns[0]))
              + " could have the day or the month first, and no other date shows which. Give "
              + settings.name("dates")
              + " as dmy or mdy.");
    }
  }

  private boolean shows(DateText date) {
    order = date.order().orElse(Order.UNKNOWN);
    return order != Order.UNKNOWN;
  }
}
