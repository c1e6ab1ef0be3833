package org.cdmcalc.project.meters.sums;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A log's time, as seconds from 1900. Where times carry offsets from UTC, they are kept as UTC, so
 * that the hour which autumn repeats is no duplicate, while days still begin at the log's midnight.
 */
public final class Clock {
  public static final int HOUR = 3600;
  public static final int DAY = 24 * HOUR;
  public static final int FIRST_YEAR = 1901;
  public static final int LAST_YEAR = 4999;

  private static final LocalDate ORIGIN = LocalDate.of(1900, 1, 1);
  private static final int QUARTER = 900;
  private static final int DAYS = (LAST_YEAR - 1898) * 366;

  /**
   * For each day, its earliest time and that time's offset, or 0. Empty if there are no offsets.
   */
  private int[] earliest = new int[0];

  private int firstDay = Integer.MAX_VALUE;
  private int lastDay;
  private final @Nullable ZoneId zone;

  /** With a zone, days begin at its midnight, whatever offsets are written. */
  public Clock(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  /** The date and time that a number of seconds from 1900 is written as. */
  public static LocalDateTime written(long seconds) {
    return ORIGIN.atStartOfDay().plusSeconds(seconds);
  }

  public static int day(LocalDate date) {
    return (int) (date.toEpochDay() - ORIGIN.toEpochDay());
  }

  /** The instant of a time that is written with an offset, in seconds. */
  public long instant(long written, int offset) {
    note((int) (written / DAY), ((int) (written % DAY) << 8) + offset / QUARTER + 128);
    return written - offset;
  }

  public void absorb(Clock other) {
    for (int day = other.firstDay; day <= other.lastDay; day++) {
      if (other.earliest[day] != 0) {
        note(day, other.earliest[day]);
      }
    }
  }

  private void note(int day, int packed) {
    if (earliest.length == 0) {
      earliest = new int[DAYS];
    }
    if (earliest[day] == 0 || packed < earliest[day]) {
      earliest[day] = packed;
    }
    firstDay = Math.min(firstDay, day);
    lastDay = Math.max(lastDay, day);
  }

  long midnight(LocalDate date) {
    return zone == null
        ? (long) day(date) * DAY - offset(day(date))
        : date.atStartOfDay(zone).toEpochSecond() - ORIGIN.toEpochDay() * DAY;
  }

  public LocalDateTime local(long instant) {
    return zone == null
        ? written(instant + offset((int) (instant / DAY)))
        : LocalDateTime.ofInstant(written(instant).toInstant(ZoneOffset.UTC), zone);
  }

  private int offset(int day) {
    if (earliest.length == 0) {
      return 0;
    }
    int known = Math.max(firstDay, Math.min(day, lastDay));
    while (earliest[known] == 0) {
      known++;
    }
    return ((earliest[known] & 0xFF) - 128) * QUARTER;
  }
}
