package org.cdmcalc.catalogue.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as written. Names and units are still only stretches of text. */
public sealed interface Expr {
  Span span();

  /** A number such as {@code 3.6}, {@code 1%} or {@code 44/12}, with its unit if it has one. */
  record Quantity(Span span, String digits, @Nullable Span unit) implements Expr {}

  record Text(Span span, String value) implements Expr {}

  record Truth(Span span, boolean value) implements Expr {}

  /** {@code symbol}, or {@code table.symbol}. */
  record Name(Span span, @Nullable Span table, Span symbol) implements Expr {}

  /** {@code table[key].column}. */
  record Lookup(Span span, Span table, Expr key, Span column) implements Expr {}

  record Unary(Span span, String operator, Expr operand) implements Expr {}

  record Binary(Span span, Span operator, Expr left, Expr right) implements Expr {}

  record If(Span span, Expr condition, Expr then, Expr otherwise) implements Expr {}

  record Call(Span span, Span function, List<Expr> arguments) implements Expr {}

  /** {@code sum(term over table if any where filter)} and its kin. {@code count} has no term. */
  record Over(
      Span span,
      Span function,
      @Nullable Expr term,
      Span table,
      boolean ifAny,
      @Nullable Expr filter)
      implements Expr {}

  /** {@code sum_before(term by order descending per table)}. {@code rank} has no term. */
  record Ordered(Span span, @Nullable Expr term, Expr order, boolean descending, @Nullable Span per)
      implements Expr {}
}
