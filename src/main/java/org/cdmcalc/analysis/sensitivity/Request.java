package org.cdmcalc.analysis.sensitivity;

import java.util.List;

/**
 * What a user asks of a sensitivity analysis, in the user's own words. docs/sensitivity.md has
 * their forms.
 *
 * @param result the figure to study, or empty for the usual one
 * @param range how far every input goes, unless {@code vary} says otherwise
 * @param solve the inputs whose break-even values are wanted
 * @param target the value that the figure is to reach, or empty for zero or any change
 */
public record Request(
    String result,
    String range,
    List<String> vary,
    List<String> solve,
    String target,
    List<String> uncertainties,
    int draws,
    long seed) {
  public static final String RANGE = "10%";
  public static final int DRAWS = 10_000;
  public static final long SEED = 1;
}
