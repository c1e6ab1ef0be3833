package org.cdmcalc.text;

import java.util.Locale;
import org.cdmcalc.fault.BadInputException;

/** What cdmcalc reads at most. Each is far above real use, and docs/limits.md states them. */
public enum Limit {
  FILE_SIZE("file size", 100, true),
  CATALOGUE_SIZE("catalogue and map size", 2, true),
  LOG_SIZE("log size", 4096, true),
  REQUEST_SIZE("request size", 32, true),
  UNPACKED_SIZE("unpacked size", 1024, true),
  PARTS("parts", 10_000, false),
  ROWS("rows", 1_000_000, false),
  COLUMNS("columns", 16_384, false),
  CELLS("cells", 20_000_000, false),
  TEXT_LENGTH("characters in a cell", 32_767, false),
  METERS("meters", 100_000, false),
  NESTING("nesting", 50, false);

  private final String label;
  private final int figure;
  private final boolean inMegabytes;

  Limit(String label, int figure, boolean inMegabytes) {
    this.label = label;
    this.figure = figure;
    this.inMegabytes = inMegabytes;
  }

  /** A count, or bytes. */
  public long most() {
    return inMegabytes ? (long) figure << 20 : figure;
  }

  public void check(long found, String place) {
    if (found > most()) {
      throw refusal(place);
    }
  }

  public BadInputException refusal(String place) {
    return new BadInputException(place, passed());
  }

  /** The sentence that names the limit. */
  public String passed() {
    return String.format(
        Locale.ROOT,
        "This is past the limit on %s, which is %,d%s.",
        label,
        figure,
        inMegabytes ? " MB" : "");
  }
}
