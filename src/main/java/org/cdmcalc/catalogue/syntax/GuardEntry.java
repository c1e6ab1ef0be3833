package org.cdmcalc.catalogue.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a guard has that other conditions lack, as written. A guard stands for a warning and a
 * check, and each gets a copy of this.
 *
 * @param check whether this copy is the check's
 * @param unless the guards whose failure would explain this one's
 * @param cause the likely cause of a failure, or empty
 */
public record GuardEntry(boolean check, List<Test> tests, List<Expr.Name> unless, String cause) {
  /** What the check's name has after the guard's. */
  public static final String CHECK_ENDING = "_limit";

  /** The ends of a range. One of them may be open. */
  public record Ends(@Nullable Expr low, @Nullable Expr high) {}

  /** What is possible and what is usual, for one kind or, if that is empty, for any other. */
  public record Limits(String kind, @Nullable Ends possible, @Nullable Ends usual) {}

  /**
   * One value to judge, by a named range or by limits of its own.
   *
   * @param label what a message calls the value, or empty
   * @param kind picks the range's line
   */
  public record Test(
      String label,
      Expr value,
      @Nullable Expr when,
      @Nullable Span range,
      @Nullable Expr kind,
      Limits own) {}
}
