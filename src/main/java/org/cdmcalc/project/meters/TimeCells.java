package org.cdmcalc.project.meters;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.meters.sums.Clock;
import org.cdmcalc.project.meters.sums.Span;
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
  private static final int TIMES_SURVEYED = 8;

  private final LogFile file;
  private final MeterLog log;
  private final Clock clock;
  private final int[] columns;
  private final DayCells days;
  private final long[] usualDates = new long[1 << SLOT_BITS];
  private final int[] usualDays = new int[1 << SLOT_BITS];
  private final Map<String, TimeOfDay> times = new HashMap<>();
  private long firstAt24;
  private boolean sawOffset;
  private boolean sawNoOffset;
  private boolean sawSummer;
  private int span;

  // What the whole file shows, once a line has raised the question.
  private @Nullable Boolean dashesAreOffsets;
  private @Nullable Boolean hoursAreCounted;

  // Of the last line that was read in full.
  private int day;
  private int offset;
  private @Nullable TimeOfDay last;

  /** {@code columns} are that of the time, or those of the date and the time of day. */
  TimeCells(LogFile file, MeterLog log, Clock clock, int[] columns) {
    this.file = file;
    this.log = log;
    this.clock = clock;
    this.columns = columns;
    days = new DayCells(file, log.settings(), columns[0]);
  }

  /** Whether a cell could be a line's date or time, and so is no heading. */
  static boolean looksLikeOne(String text) {
    if (text.length() < 5 || text.chars().noneMatch(Character::isDigit)) {
      return false;
    }
    DateText date = DateText.of(spelt(PeriodText.ends(text).get(0)));
    return UNIX.matcher(text).matches()
        || SERIAL.matcher(text).matches()
        || (DayCells.looksLikeOne(date.day())
            && (date.time().isEmpty() || TimeOfDay.parse(date.time()).isPresent()));
  }

  long read(CsvScanner row) throws BadValueException {
    span = Span.UNSAID;
    long written = last == null ? -1 : usual(row, last);
    written = written < 0 ? inFull(row) : written;
    return sawOffset ? clock.instant(written, offset) : written;
  }

  /** The {@link Span} of the line that was just read. */
  int span() {
    return span;
  }

  /** The first line whose time is 24:00, or 0. */
  long firstAt24() {
    return firstAt24;
  }

  boolean sawSummer() {
    return sawSummer;
  }

  void addConventions(Set<SplitReading.Convention> conventions) {
    if (days.order() != Order.UNKNOWN) {
      conventions.add(
          days.order() == Order.DAY_FIRST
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
    String apart = columns.length == 2 ? row.text(columns[1]) : "";
    if (text.startsWith(LogSheets.NO_VALUE)) {
      throw new BadInputException(
          file.place(row.line()), text.substring(LogSheets.NO_VALUE.length()));
    }
    if (!apart.isEmpty()) {
      return withTimeApart(row, text, apart);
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
        span = serial % 1 == 0 ? Span.DAY : Span.UNSAID;
        // A sheet may have rounded the fraction, which must not move a reading off its minute.
        double unit = text.length() < 12 ? 60 : 1;
        return (long) Clock.day(Dates.of(serial)) * Clock.DAY
            + (long) (Math.rint(serial % 1 * Clock.DAY / unit) * unit);
      }
    }
    return pointOrPeriod(row, spelt(text), null);
  }

  private long withTimeApart(CsvScanner row, String dateCell, String timeCell)
      throws BadValueException {
    String date =
        SERIAL.matcher(dateCell).matches()
            ? Dates.of(Double.parseDouble(dateCell.replace(',', '.'))).toString()
            : spelt(dateCell);
    Integer zone = null;
    // A sheet may give the date a time of 00:00, and the time a date in 1899.
    DateText written = DateText.of(date);
    if (!written.time().isEmpty() && time(written).second() == 0) {
      zone = time(written).offset();
      date = written.day();
    }
    int hour = timeCell.indexOf(':') < 0 ? PeriodText.hourNumber(timeCell) : -1;
    ZoneId clocks = log.zone();
    if (hour >= 0 && hour <= 25 && clocks != null && areHoursCounted()) {
      day = days.read(row, new DateText(date, "")).number();
      firstAt24 = hour >= 24 && firstAt24 == 0 ? row.line() : firstAt24;
      long midnight = (long) day * Clock.DAY;
      note(row, Clock.written(midnight).atZone(clocks).getOffset().getTotalSeconds(), null);
      return midnight + (long) hour * Clock.HOUR;
    }
    if (hour > 24) {
      throw new BadValueException(
          Words.quote(timeCell)
              + " is no hour of a day."
              + (hour == 25
                  ? " If the clocks went back on that day, give "
                      + log.settings().name("zone")
                      + "."
                  : ""));
    }
    String time =
        timeCell.startsWith("1899-12-3")
            ? DateText.of(timeCell).time()
            : PeriodText.withColons(timeCell);
    return pointOrPeriod(row, date + " " + time, zone);
  }

  private static String spelt(String text) {
    Matcher found = COMPACT.matcher(text);
    return !found.matches()
        ? text
        : found.replaceFirst(
            "$1-$2-$3"
                + (found.group(4) == null ? "" : found.group(5) == null ? " $4:00" : " $4:$5")
                + (found.group(6) == null ? "$7" : ":$6$7"));
  }

  private long pointOrPeriod(CsvScanner row, String text, @Nullable Integer zone)
      throws BadValueException {
    DateText whole = DateText.of(text);
    boolean known =
        days.knows(whole.day())
            && (whole.time().isEmpty()
                || (times.containsKey(whole.time()) && whole.time().indexOf('-') < 0));
    List<String> ends = known ? List.of(text) : PeriodText.ends(text);
    if (ends.size() == 1 || hasOffset(text, whole)) {
      return point(row, whole, zone);
    }
    DateText from = DateText.of(ends.get(0));
    Optional<TimeOfDay> endTime = TimeOfDay.parse(ends.get(1));
    if (from.time().isEmpty() && endTime.isPresent()) {
      return point(row, new DateText(from.day(), ends.get(1)), zone);
    }
    long at24 = firstAt24;
    long start;
    long length;
    if (endTime.isPresent()) {
      int second = PeriodText.start(time(from), endTime.get());
      point(row, from, zone);
      start = (long) day * Clock.DAY + second;
      length = PeriodText.length(second, endTime.get().second());
    } else {
      DateText to = DateText.of(ends.get(1));
      long end = point(row, to, zone) - offset;
      // A last day is included, and a last month too.
      end +=
          span == Span.DAY
              ? Clock.DAY
              : span == Span.MONTH
                  ? Clock.written(end + offset).toLocalDate().lengthOfMonth() * Clock.DAY
                  : 0;
      start = point(row, from, zone);
      length = PeriodText.closed(end - (start - offset));
    }
    if (length <= 0 || length > 400L * Clock.DAY) {
      throw new BadValueException(
          Words.quote(text)
              + " is no period: it must end after it begins, and within about a year.");
    }
    firstAt24 = at24;
    last = null;
    span = (int) length;
    return start;
  }

  private boolean hasOffset(String text, DateText whole) {
    if (whole.time().indexOf('-') < 0 || TimeOfDay.parse(whole.time()).isEmpty()) {
      return false;
    }
    if (dashesAreOffsets == null && PeriodText.LIKE_AN_OFFSET.matcher(text).matches()) {
      Set<String> written = new HashSet<>();
      file.scan(
          row -> {
            Matcher found =
                PeriodText.LIKE_AN_OFFSET.matcher(row.text(columns[columns.length - 1]));
            if (found.matches()) {
              written.add(found.group(1));
            }
            return written.size() < TIMES_SURVEYED;
          });
      dashesAreOffsets = PeriodText.areOffsets(written, columns.length == 2);
    }
    return !Boolean.FALSE.equals(dashesAreOffsets)
        || !PeriodText.LIKE_AN_OFFSET.matcher(text).matches();
  }

  /** Whether hours are counted through each day, to 23 or 25, and not named after the clock. */
  private boolean areHoursCounted() {
    if (hoursAreCounted == null) {
      Map<String, Integer> hoursOfDays = new HashMap<>();
      file.scan(
          row -> {
            int hour = PeriodText.hourNumber(row.text(columns[1]));
            if (hour >= 0 && hour <= 25) {
              hoursOfDays.merge(row.text(columns[0]), 1 << hour, (one, other) -> one | other);
            }
            return true;
          });
      // Hours 1 to 25, 0 to 24, 1 to 23 and 0 to 22.
      hoursAreCounted =
          hoursOfDays.values().stream()
              .anyMatch(
                  hours ->
                      hours >= 1 << 25
                          || hours == (1 << 25) - 1
                          || hours == (1 << 24) - 2
                          || hours == (1 << 23) - 1);
    }
    return hoursAreCounted;
  }

  private long point(CsvScanner row, DateText date, @Nullable Integer zone)
      throws BadValueException {
    DayCells.Day found = days.read(row, date);
    day = found.number();
    span = !date.time().isEmpty() ? Span.UNSAID : found.isMonth() ? Span.MONTH : Span.DAY;
    TimeOfDay time = time(date);
    firstAt24 = time.second() == Clock.DAY && firstAt24 == 0 ? row.line() : firstAt24;
    sawSummer |= time.summer() && time.offset() == null;
    Integer own = time.offset() == null ? zone : time.offset();
    if (own == null && log.marksSummer()) {
      own = time.summer() ? Clock.HOUR : 0;
    }
    note(row, own, zone == null ? time : null);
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
}
