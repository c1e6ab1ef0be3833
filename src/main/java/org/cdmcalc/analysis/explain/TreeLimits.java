package org.cdmcalc.analysis.explain;

import org.cdmcalc.fault.BadInputException;

/**
 * How much of a tree is shown.
 *
 * @param depth levels under the figure. The last shows values, and not how they arose
 * @param rows the most rows listed of a table
 */
public record TreeLimits(int depth, int rows) {
  public static final TreeLimits USUAL = new TreeLimits(7, 20);
  public static final TreeLimits NONE = new TreeLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

  public TreeLimits {
    if (depth < 1 || rows < 1) {
      throw new BadInputException("", "The depth and the number of rows must each be at least 1.");
    }
  }

  /** Whether every row of a table is followed down to its inputs. */
  boolean followsEveryRow() {
    return rows == Integer.MAX_VALUE;
  }
}
