package org.cdmcalc.catalogue;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** How a condition came out. */
public enum Outcome {
  PASS("pass"),
  FAIL("fail"),
  /** Something that it needs was not given. */
  UNKNOWN("unknown"),
  /** Only of a guard: none of its tests could be made. */
  NOT_CHECKED("not checked"),
  NOT_APPLICABLE("n/a");

  private final String label;

  Outcome(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public static Outcome of(@Nullable String label) {
    return Arrays.stream(values())
        .filter(outcome -> outcome.label.equals(label))
        .findFirst()
        .orElse(UNKNOWN);
  }
}
