package org.cdmcalc.project.meters.sums;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.BitSet;
import org.cdmcalc.text.BadValueException;

/**
 * Turns the times that a zone's clocks showed into instants. Of two readings in the hour that
 * autumn repeats, the first in the file is the earlier; for a counter, the lower.
 */
public record WallClock(Timeline readings, ZoneId zone, boolean stampedAtEnd, boolean counter) {
  public void toInstants() throws BadValueException {
    ZoneRules rules = zone.getRules();
    var placeholders = new BitSet();
    LocalDateTime once = LocalDateTime.MIN;
    for (int first = 0, next; first < readings.size(); first = next) {
      long time = readings.time(first);
      for (next = first + 1; next < readings.size() && readings.time(next) == time; ) {
        next++;
      }
      LocalDateTime written = Clock.written(time);
      ZoneOffsetTransition change = rules.getTransition(written);
      if (change != null
          && change.isOverlap()
          && next - first == 1
          && written.equals(change.getDateTimeAfter())) {
        once = change.getDateTimeBefore();
      }
      // A log that stamps the ends of its intervals may write 03:00 twice, and 02:00 once.
      if (stampedAtEnd && next - first > 1 && written.equals(once)) {
        change = rules.getTransition(written.minusSeconds(1));
      }
      if (change == null) {
        for (int index = first; index < next; index++) {
          move(index, rules.getOffset(written));
        }
      } else if (change.isOverlap()) {
        repeated(first, next, change);
      } else {
        skipped(first, next, change, placeholders);
      }
    }
    readings.remove(placeholders);
    readings.reorder();
  }

  /** Lines that were also written twice stay duplicates of the reading with their value. */
  private void repeated(int first, int next, ZoneOffsetTransition change) {
    double earlier = readings.value(first);
    boolean alike = true;
    for (int index = first + 1; index < next; index++) {
      double value = readings.value(index);
      alike &= Double.compare(value, readings.value(first)) == 0;
      earlier = counter && value < earlier ? value : earlier;
    }
    for (int index = first; index < next; index++) {
      boolean later =
          alike ? (index - first) % 2 == 1 : Double.compare(readings.value(index), earlier) != 0;
      move(index, later ? change.getOffsetAfter() : change.getOffsetBefore());
    }
  }

  /**
   * A table with a line for every hour has a blank or a zero for the one that spring leaves out.
   */
  private void skipped(int first, int next, ZoneOffsetTransition change, BitSet placeholders)
      throws BadValueException {
    LocalDateTime written = Clock.written(readings.time(first));
    for (int index = first; index < next; index++) {
      boolean atChange =
          written.equals(change.getDateTimeBefore())
              && readings.span(index) <= 0
              && (stampedAtEnd || counter || readings.span(index) < 0);
      boolean empty = !(Math.abs(readings.value(index)) > 0);
      boolean beginsPeriod =
          written.equals(change.getDateTimeBefore())
              && readings.span(index) > change.getDuration().toSeconds();
      if (!atChange && !empty && !beginsPeriod) {
        throw new BadValueException(
            "There is a reading for "
                + written.toString().replace('T', ' ')
                + ", but the clocks of "
                + zone
                + " left that time out. If the logger keeps one time all year, give no zone.");
      }
      placeholders.set(index, empty);
      move(index, change.getOffsetBefore());
    }
  }

  private void move(int index, ZoneOffset offset) {
    long time = readings.time(index);
    int span = readings.span(index);
    if (span > 0) {
      readings.setSpan(index, length(Clock.written(time), offset, span));
    }
    readings.move(index, time - offset.getTotalSeconds());
  }

  /** A period across a change is longer or shorter than its two times suggest. */
  private int length(LocalDateTime start, ZoneOffset offset, int written) {
    ZoneOffsetTransition change = zone.getRules().nextTransition(start.toInstant(offset));
    if (change == null) {
      return written;
    }
    int shift = (int) change.getDuration().toSeconds();
    if (change.isOverlap()
        && !start.isBefore(change.getDateTimeAfter())
        && written > Clock.DAY + shift
        && written <= Clock.DAY) {
      // Such as 02:45-02:00, which was taken to end on the next day.
      return written - Clock.DAY - shift;
    }
    LocalDateTime end = start.plusSeconds(written);
    boolean crosses =
        change.isGap()
            ? !end.isBefore(change.getDateTimeAfter())
            : end.isAfter(change.getDateTimeBefore());
    return crosses
        ? written + offset.getTotalSeconds() - zone.getRules().getOffset(end).getTotalSeconds()
        : written;
  }
}
