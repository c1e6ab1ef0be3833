package org.cdmcalc.workbook.formulas;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.xlsx.write.SheetWriter;
import org.jspecify.annotations.Nullable;

/** Part of a live formula, and whether an edit of the template can change its value. */
record LivePart(FormulaPart piece, boolean live) {
  private static final int MOST_ARGUMENTS = 255;

  /** The formula is more than a cell can hold. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether it needs a rate of return, for which no cell is large enough. */
    final boolean hasRate;

    TooLong(boolean hasRate) {
      this.hasRate = hasRate;
    }
  }

  static LivePart of(int precedence, String text, boolean live) {
    if (text.length() > SheetWriter.LONGEST_FORMULA) {
      throw new TooLong(false);
    }
    return new LivePart(new FormulaPart(precedence, row -> text), live);
  }

  String text() {
    return piece.at(0);
  }

  String text(int precedence) {
    return piece.atLeast(precedence).at(0);
  }

  static LivePart constant(@Nullable Object value) {
    String text = "NA()";
    if (value instanceof Double number) {
      text = number < 0 ? "(" + Numbers.plain(number) + ")" : Numbers.plain(number);
    } else if (value instanceof LocalDate date) {
      text =
          "DATE(" + date.getYear() + "," + date.getMonthValue() + "," + date.getDayOfMonth() + ")";
    } else if (value instanceof Boolean truth) {
      text = truth ? "TRUE" : "FALSE";
    } else if (value != null) {
      text = FormulaPart.quote(value.toString());
    }
    return LivePart.of(FormulaPart.ATOM, text, false);
  }

  static LivePart call(String function, List<LivePart> arguments) {
    if (arguments.size() > MOST_ARGUMENTS) {
      throw new TooLong(false);
    }
    return LivePart.of(
        FormulaPart.ATOM,
        arguments.stream()
            .map(LivePart::text)
            .collect(Collectors.joining(",", function + "(", ")")),
        arguments.stream().anyMatch(LivePart::live));
  }

  static LivePart binary(Operator operator, LivePart left, LivePart right) {
    int precedence = operator.precedence();
    boolean chains = !operator.isComparison() && operator != Operator.POWER;
    return LivePart.of(
        precedence,
        left.text(precedence + (chains ? 0 : 1))
            + FormulaPart.sign(operator)
            + right.text(precedence + 1),
        left.live() || right.live());
  }

  static LivePart sum(List<LivePart> terms) {
    return terms.stream()
        .filter(term -> !term.text().equals("0"))
        .reduce((left, right) -> binary(Operator.PLUS, left, right))
        .orElse(constant(0.0));
  }

  /** Only the branch taken is printed if no edit can change the test. */
  static LivePart choose(LivePart test, Supplier<LivePart> then, Supplier<LivePart> otherwise) {
    return switch (test.text()) {
      case "TRUE" -> then.get();
      case "FALSE" -> otherwise.get();
      case "NA()" -> test;
      default -> call("IF", List.of(test, then.get(), otherwise.get()));
    };
  }

  /** A comparison, settled now if both sides are plain numbers. */
  static LivePart compared(Operator operator, LivePart left, LivePart right) {
    if (!left.text().matches("[\\d.]+") || !right.text().matches("[\\d.]+")) {
      return binary(operator, left, right);
    }
    return constant(
        operator.holds(
            Numbers.compare(Double.parseDouble(left.text()), Double.parseDouble(right.text()))));
  }
}
