package org.cdmcalc.catalogue;

import java.util.Comparator;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.catalogue.syntax.Statement;

/**
 * A statement and where it stands.
 *
 * @param rank orders documents for display: the one being loaded, then its tools, then libraries
 * @param order counts statements in the order in which they take effect
 */
public record Placed<T extends Statement>(
    T statement, Header origin, String section, int rank, int order) {
  public static final Comparator<Placed<?>> DISPLAY =
      Comparator.<Placed<?>>comparingInt(Placed::rank).thenComparingInt(Placed::order);

  public <U extends Statement> Placed<U> with(U other) {
    return new Placed<>(other, origin, section, rank, order);
  }
}
