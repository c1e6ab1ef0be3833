package org.cdmcalc.project.meters.sums;

/**
 * What a line says of the time that its value is for. A number above zero is a length in seconds,
 * from the reading's time on. These are plain numbers, since a log may have one for each reading.
 */
public final class Span {
  /** The line has a time, and the neighbouring readings show for how long it holds. */
  public static final int UNSAID = 0;

  /** It has a date but no time: a day's value, a day's total, or a reading at midnight. */
  public static final int DAY = -1;

  /** It has a month but no day. */
  public static final int MONTH = -2;

  /** Another of its cells calls it a total. */
  public static final int LABELLED = -3;

  private Span() {}
}
