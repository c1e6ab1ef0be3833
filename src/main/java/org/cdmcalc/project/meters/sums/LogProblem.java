package org.cdmcalc.project.meters.sums;

import java.util.Locale;
import org.cdmcalc.project.meters.measure.Measure;

/** What can be amiss in a log, and what is done about it. */
public enum LogProblem {
  GAPS("gap", "Nothing is filled in."),
  BLANKS("blank reading", "A blank, or a word such as n/a, is no reading."),
  DUPLICATES("duplicate", "A time that comes again with the same value counts once."),
  CONFLICTS(
      "conflicting duplicate",
      "Of different values for one time, the smallest counts. If the clocks went back then, give"
          + " the zone."),
  ZEROS("zero reading", "A zero counts nothing, whether it is true or a dropout."),
  NEGATIVES("negative reading", "It is subtracted."),
  RESETS("reset", "Counting goes on from the lower reading, and the step itself counts nothing."),
  STRAYS("stray reading", "The counter left its course and came back, so it is passed over."),
  JUMPS("jump", "The counter rose far more than it ever does, so the step counts nothing."),
  PEAKS("extreme value", "It is over 50 times the meter's high values, and it counts. Check it."),
  RISING(
      "series that only rises",
      "It looks like a counter, but was summed as values for each interval. If it is one, say so."),
  BAD_STATES(
      "unusable state",
      "A temperature or the pressure is blank, zero or impossible, so the flow counts nothing."),
  SHARED(
      "shared rise",
      "The counter was not read near the month's end, so its rise is shared by time."),
  SUBTOTALS("subtotal", "It is the total of other lines, so it is passed over."),
  CODES(
      "no-data code", "A value such as 9999 or -999, far from the meter's others, is no reading.");

  private final String noun;
  private final String treatment;

  LogProblem(String noun, String treatment) {
    this.noun = noun;
    this.treatment = treatment;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Such as "1,094 zero readings". */
  public String counted(long count) {
    String plural = this == RISING ? "series that only rise" : noun + "s";
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? noun : plural);
  }

  public String treatment(Measure.Kind kind) {
    if (kind != Measure.Kind.COUNTER) {
      return treatment;
    }
    return switch (this) {
      case GAPS -> "The counter's rise across a gap counts.";
      case ZEROS -> "A dropout to zero is passed over, and only the counter's rise counts.";
      case NEGATIVES -> "A counter cannot show it, so it is passed over.";
      default -> treatment;
    };
  }
}
