package org.cdmcalc.catalogue;

import java.util.Arrays;

/** The operators that take two operands. A higher precedence binds tighter. */
public enum Operator {
  OR("or", 1),
  AND("and", 2),
  EQUAL("=", 4),
  UNEQUAL("!=", 4),
  LESS("<", 4),
  AT_MOST("<=", 4),
  MORE(">", 4),
  AT_LEAST(">=", 4),
  PLUS("+", 5),
  MINUS("-", 5),
  TIMES("*", 6),
  DIVIDE("/", 6),
  POWER("^", 8);

  private final String sign;
  private final int precedence;

  Operator(String sign, int precedence) {
    this.sign = sign;
    this.precedence = precedence;
  }

  public static Operator of(String sign) {
    return Arrays.stream(values())
        .filter(operator -> operator.sign.equals(sign))
        .findFirst()
        .orElseThrow();
  }

  public String sign() {
    return sign;
  }

  public int precedence() {
    return precedence;
  }

  public boolean isComparison() {
    return precedence == EQUAL.precedence;
  }

  /** Whether a comparison holds, given the sign of its left side minus its right. */
  public boolean holds(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case UNEQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case MORE -> order > 0;
      case AT_LEAST -> order >= 0;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }
}
