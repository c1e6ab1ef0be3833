package org.cdmcalc.project.meters.sums;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.TreeSet;

/**
 * The calendar months around a log's readings, cut again wherever the caller needs a sum to end.
 */
public final class Periods {
  private final LocalDate[] firstDays;
  private final long[] starts;

  /** {@code cuts} are days on which a period must begin. */
  public Periods(Clock clock, long from, long to, Collection<LocalDate> cuts) {
    LocalDate first = clock.local(from).toLocalDate().withDayOfMonth(1).minusMonths(1);
    LocalDate last = clock.local(to).toLocalDate().withDayOfMonth(1).plusMonths(2);
    var days = new TreeSet<>(cuts);
    for (LocalDate month = first; !month.isAfter(last); month = month.plusMonths(1)) {
      days.add(month);
    }
    firstDays = days.subSet(first, true, last, true).toArray(LocalDate[]::new);
    starts = Arrays.stream(firstDays).mapToLong(clock::midnight).toArray();
  }

  int size() {
    return starts.length - 1;
  }

  int at(long time) {
    int found = Arrays.binarySearch(starts, time);
    return found >= 0 ? found : -found - 2;
  }

  long start(int period) {
    return starts[period];
  }

  long end(int period) {
    return starts[period + 1];
  }

  LocalDate firstDay(int period) {
    return firstDays[period];
  }

  LocalDate lastDay(int period) {
    return firstDays[period + 1].minusDays(1);
  }

  /** Whether a period begins within a month, and between these two times. */
  boolean isCut(int period, long from, long to) {
    return firstDays[period].getDayOfMonth() > 1 && from < starts[period] && starts[period] < to;
  }

  long monthStart(int period) {
    return firstDays[period].getDayOfMonth() == 1 ? starts[period] : monthStart(period - 1);
  }

  long monthEnd(int period) {
    return firstDays[period + 1].getDayOfMonth() == 1 ? starts[period + 1] : monthEnd(period + 1);
  }
}
