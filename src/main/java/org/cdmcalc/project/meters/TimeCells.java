package org.cdmcalc.project.meters;

import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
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
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Words;

/** Reads one file's times. Those in figures are read from the bytes, and the rest by DateText. */
final class TimeCells {
  private static final int NONE = Integer.MIN_VALUE;
  private static final int REMEMBERED = 4096;
  private static final int[] DIGITS =
      IntStream.range(0, 256).map(code -> code >= '0' && code <= '9' ? code - '0' : -100).toArray();
  private static final Pattern WITH_CLOCK =
      Pattern.compile("(.*?\\S)(?:,? |T|(?<=日))(\\d{1,2}:\\d{2}.*)");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/](\\d{1,2})[-/]\\d{4}.*");
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|2\\d)\\d\\d)(\\d\\d)(\\d\\d)(?:[T ]?(\\d\\d)(\\d\\d)?(\\d\\d)?(Z?))?");
  private static final Pattern UNIX = Pattern.compile("(1[0-8]\\d{8})(\\d{3}|\\.\\d+)?");
  private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");

  private final LogFile file;
  private final Settings settings;
  private final Clock clock;
  private final int[] columns;
  private final int[] rememberedDates = new int[REMEMBERED];
  private final int[] rememberedDays = new int[REMEMBERED];
  private final Map<String, Integer> speltDays = new HashMap<>();
  private String order;
  private long firstAt24;
  private boolean sawOffset;
  private boolean sawNoOffset;

  // The text being read, and what has been found in it.
  private byte[] bytes = new byte[0];
  private int at;
  private int end;
  private int offset;

  /** {@code columns} are that of the time, or those of the date and the time of day. */
  TimeCells(LogFile file, Settings settings, Clock clock, int[] columns) {
    this.file = file;
    this.settings = settings;
    this.clock = clock;
    this.columns = columns;
    order = settings.choice("dates", "dmy", "mdy");
  }

  long read(CsvScanner row) throws BadValueException {
    long usual = sawNoOffset && columns.length == 1 ? usual(row) : -1;
    return usual >= 0 ? usual : inAnySpelling(row);
  }

  private long inAnySpelling(CsvScanner row) throws BadValueException {
    offset = NONE;
    look(row.bytes(), row.start(columns[0]), row.end(columns[0]));
    int day = dayInFigures(row);
    int second = day == NONE ? NONE : timeAfterDate(row);
    long written = second == NONE ? spelt(row) : (long) day * Clock.DAY + second;
    if (second == Clock.DAY && firstAt24 == 0) {
      firstAt24 = row.line();
    }
    if (offset == NONE ? sawOffset : sawNoOffset) {
      throw new BadInputException(
          file.place(row.line()),
          "Some times have an offset from UTC and some have none. Write them all in one way.");
    }
    sawNoOffset = offset == NONE;
    sawOffset = !sawNoOffset;
    return sawOffset ? clock.instant(written, offset) : written;
  }

  /** The first line whose time is 24:00, or 0. */
  long firstAt24() {
    return firstAt24;
  }

  void addHabits(Set<SplitReading.Habit> habits) {
    if (!order.isEmpty()) {
      habits.add(
          order.equals("dmy") ? SplitReading.Habit.DAY_FIRST : SplitReading.Habit.MONTH_FIRST);
    }
    if (sawOffset || sawNoOffset) {
      habits.add(sawOffset ? SplitReading.Habit.OFFSETS : SplitReading.Habit.NO_OFFSETS);
    }
  }

  /** A short cut for what most loggers write, 2013-06-30 14:00:00. Gives -1 for anything else. */
  private long usual(CsvScanner row) throws BadValueException {
    byte[] text = row.bytes();
    int start = row.start(columns[0]);
    int length = row.end(columns[0]) - start;
    if ((length != 16 && (length != 19 || text[start + 16] != ':'))
        || text[start + 4] != '-'
        || text[start + 7] != '-'
        || (text[start + 10] != ' ' && text[start + 10] != 'T')
        || text[start + 13] != ':') {
      return -1;
    }
    int century = pair(text, start);
    int year = pair(text, start + 2);
    int month = pair(text, start + 5);
    int day = pair(text, start + 8);
    int hour = pair(text, start + 11);
    int minute = pair(text, start + 14);
    int second = length == 19 ? pair(text, start + 17) : 0;
    if ((century
            | year
            | month
            | day
            | hour
            | minute
            | second
            | 23 - hour
            | 59 - minute
            | 59 - second)
        < 0) {
      return -1;
    }
    return (long) day(row, century * 100 + year, month, day) * Clock.DAY
        + hour * Clock.HOUR
        + minute * 60
        + second;
  }

  /** Two digits, or a negative number. It is kept short enough for Java to inline. */
  private static int pair(byte[] text, int at) {
    return DIGITS[text[at] & 0xFF] * 10 + DIGITS[text[at + 1] & 0xFF];
  }

  private int timeAfterDate(CsvScanner row) {
    if (columns.length == 2) {
      // A sheet may give the date a time of 00:00.
      if (at < end && !(take(' ') && timeOfDay() == 0)) {
        return NONE;
      }
      look(row.bytes(), row.start(columns[1]), row.end(columns[1]));
      return timeOfDay();
    }
    return at == end ? 0 : take(' ') || take('T') ? timeOfDay() : NONE;
  }

  private int dayInFigures(CsvScanner row) throws BadValueException {
    int start = at;
    int first = number(1, 4);
    int width = at - start;
    byte mark = at < end ? bytes[at] : 0;
    if (first == NONE || (mark != '-' && mark != '/' && mark != '.') || width == 3) {
      return NONE;
    }
    at++;
    int second = number(1, 2);
    if (second != NONE && width == 4 && at == end && mark != '.') {
      return day(row, first, second, 1);
    }
    int third =
        second != NONE && take(mark) ? number(width == 4 ? 1 : 4, width == 4 ? 2 : 4) : NONE;
    if (third == NONE) {
      return NONE;
    }
    if (width == 4) {
      return day(row, first, second, third);
    }
    boolean dayFirst =
        first == second || (mark == '.' && order.isEmpty()) || isDayFirst(row, first, second);
    return dayFirst ? day(row, third, second, first) : day(row, third, first, second);
  }

  /**
   * One order holds for the whole file, so a date that contradicts it is no day of the calendar.
   */
  private boolean isDayFirst(CsvScanner row, int first, int second) {
    if (order.isEmpty() && !learnOrder(first, second)) {
      file.scan(
          other -> {
            Matcher date = YEAR_LAST.matcher(other.text(columns[0]));
            return !date.matches()
                || !learnOrder(Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)));
          });
      if (order.isEmpty()) {
        throw new BadInputException(
            file.place(row.line()),
            Words.quote(row.text(columns[0]))
                + " could have the day or the month first, and no other date shows which. Give "
                + settings.name("dates")
                + " as dmy or mdy.");
      }
    }
    return order.equals("dmy");
  }

  private boolean learnOrder(int first, int second) {
    order = first > 12 ? "dmy" : second > 12 ? "mdy" : "";
    return !order.isEmpty();
  }

  private int day(CsvScanner row, int year, int month, int day) throws BadValueException {
    int date = year * 10_000 + month * 100 + day;
    int slot = (year * 372 + month * 31 + day) & (REMEMBERED - 1);
    if (rememberedDates[slot] != date || date == 0) {
      try {
        rememberedDays[slot] = inRange(row, LocalDate.of(year, month, day));
        rememberedDates[slot] = date;
      } catch (DateTimeException e) {
        throw new BadValueException(
            Words.quote(row.text(columns[0]))
                + " is not a day of the calendar"
                + (order.isEmpty() ? "." : ", with this file's dates read as " + order + "."));
      }
    }
    return rememberedDays[slot];
  }

  private int inRange(CsvScanner row, LocalDate date) throws BadValueException {
    if (date.getYear() < Clock.FIRST_YEAR || date.getYear() > Clock.LAST_YEAR) {
      throw new BadValueException(Words.quote(row.text(columns[0])) + " has an impossible year.");
    }
    return Clock.day(date);
  }

  /** Reads the rest of the text as a time of day, in seconds, with any offset from UTC. */
  private int timeOfDay() {
    int hour = number(1, 2);
    int minute = take(':') ? number(2, 2) : NONE;
    int second = take(':') ? number(2, 2) : 0;
    if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 59) {
      return NONE;
    }
    if (at < end) {
      if ((take('.') || take(',')) && number(1, 9) == NONE) {
        return NONE;
      }
      take(' ');
      boolean afternoon = take('P') || take('p');
      if (afternoon || take('A') || take('a')) {
        if (!(take('M') || take('m')) || hour > 12) {
          return NONE;
        }
        hour = hour % 12 + (afternoon ? 12 : 0);
        take(' ');
      }
      if (at < end && !readOffset()) {
        return NONE;
      }
    }
    int seconds = hour * Clock.HOUR + minute * 60 + second;
    return seconds > Clock.DAY ? NONE : seconds;
  }

  private boolean readOffset() {
    offset = 0;
    if (take('Z') || (take('U') && take('T') && take('C') && at == end)) {
      return at == end;
    }
    int sign = take('+') ? 1 : take('-') ? -1 : 0;
    int hours = number(2, 2);
    take(':');
    int minutes = at == end ? 0 : number(2, 2);
    offset = sign * (hours * Clock.HOUR + minutes * 60);
    return sign != 0 && hours >= 0 && hours <= 14 && minutes >= 0 && minutes < 60 && at == end;
  }

  private long spelt(CsvScanner row) throws BadValueException {
    offset = NONE;
    String text = row.text(columns[0]) + (columns.length == 2 ? " " + row.text(columns[1]) : "");
    Matcher found = UNIX.matcher(text);
    if (found.matches()) {
      offset = 0;
      return (long) Clock.day(LocalDate.EPOCH) * Clock.DAY + Long.parseLong(found.group(1));
    }
    if (found.usePattern(SERIAL).matches()) {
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
    boolean hasClock = found.usePattern(WITH_CLOCK).reset(text).matches();
    int day = speltDay(row, hasClock ? found.group(1) : text);
    look(hasClock ? found.group(2) : "0:00");
    int second = timeOfDay();
    if (second == NONE) {
      throw new BadValueException(
          Words.quote(text) + " is not a time. Write it such as 2013-06-30 14:00.");
    }
    firstAt24 = second == Clock.DAY && firstAt24 == 0 ? row.line() : firstAt24;
    return (long) day * Clock.DAY + second;
  }

  private int speltDay(CsvScanner row, String date) throws BadValueException {
    look(date);
    int day = dayInFigures(row);
    if (day != NONE && at == end) {
      return day;
    }
    Integer known = speltDays.get(date);
    if (known == null) {
      // A month, such as "Jan 2023", stands for its first day.
      String whole = date.matches("\\p{Alpha}{3,9}[- ]\\d{4}") ? "1 " + date : date;
      known = inRange(row, DateText.parse(whole));
      speltDays.put(date, known);
    }
    return known;
  }

  private void look(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    look(encoded, 0, encoded.length);
  }

  private void look(byte[] text, int from, int to) {
    bytes = text;
    at = from;
    end = to;
  }

  private boolean take(int wanted) {
    boolean found = at < end && bytes[at] == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private int number(int fewest, int most) {
    byte[] text = bytes;
    int start = at;
    int next = start;
    int number = 0;
    for (int stop = Math.min(end, start + most);
        next < stop && text[next] >= '0' && text[next] <= '9';
        next++) {
      number = number * 10 + text[next] - '0';
    }
    at = next;
    return next - start < fewest ? NONE : number;
  }
}
