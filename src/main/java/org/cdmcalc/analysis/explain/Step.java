package org.cdmcalc.analysis.explain;

import java.util.List;
import org.cdmcalc.catalogue.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One value in a tree, and what it was made from.
 *
 * @param keys the keys of its row, such as "2012, diesel"
 * @param working how its formula or default came out, unless it was given or is folded
 */
public record Step(
    Variable variable,
    int row,
    String keys,
    Quantity quantity,
    Origin origin,
    Fold fold,
    @Nullable Working working,
    List<Step> steps) {
  /** Why a computed value's working is not shown. */
  public enum Fold {
    NONE,
    /** It lies at the depth limit. */
    DEPTH,
    /** It is shown earlier in the tree. */
    REPEAT
  }

  /** Such as {@code FC[2012, diesel]}. */
  public String name() {
    return variable.symbol() + (keys.isEmpty() ? "" : "[" + keys + "]");
  }
}
