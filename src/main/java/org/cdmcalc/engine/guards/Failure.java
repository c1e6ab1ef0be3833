package org.cdmcalc.engine.guards;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Guard;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.project.Rows;
import org.cdmcalc.text.Message;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** How a guard fails in one row. */
public final class Failure {
  private static final int MOST_CELLS = 5;
  private static final int MOST_ROWS = 3;
  private static final int DIGITS = 4;

  private final TermValues values;
  private final Variable condition;
  private final Table table;
  private final int row;
  private final Guard guard;
  private final Guard.Test test;
  private final double value;

  private Failure(TermValues values, Variable condition, int row) {
    this.values = values;
    this.condition = condition;
    this.table = condition.table();
    this.row = row;
    guard = condition.guard().orElseThrow();
    test =
        guard.tests().stream()
            .filter(one -> Boolean.FALSE.equals(values.value(one.holds(), Type.YES_NO, table, row)))
            .findFirst()
            .orElseThrow();
    value = number(test.value(), Double.NaN);
  }

  /**
   * What follows a guard's description, for each row in which it fails. Rows that are beyond the
   * same end of the same test are taken to have one cause, and share the message of the first.
   */
  public static Map<Integer, Message> details(
      TermValues values, Variable guard, List<Integer> rows) {
    Map<Integer, List<Failure>> byCause = new LinkedHashMap<>();
    for (int row : rows) {
      var failure = new Failure(values, guard, row);
      byCause.computeIfAbsent(failure.cause(), unused -> new ArrayList<>()).add(failure);
    }
    Map<Integer, Message> messages = new TreeMap<>();
    for (List<Failure> alike : byCause.values()) {
      Message message = alike.get(0).message(alike.subList(1, alike.size()));
      alike.forEach(failure -> messages.put(failure.row, message));
    }
    return messages;
  }

  private int cause() {
    boolean tooLow = value < number(test.limits().low(), Double.NEGATIVE_INFINITY);
    return 2 * guard.tests().indexOf(test) + (tooLow ? 0 : 1);
  }

  private Message message(List<Failure> others) {
    List<GivenCell> cells = GivenCell.behind(values, test.value(), table, row);
    Rows rows = values.project().rows(table);
    List<Message> sentences = new ArrayList<>();
    boolean asTyped = test.value() instanceof Term.Ref ref && isJust(ref, cells);
    String label = test.written().test().label();
    String name = label.isEmpty() ? TermText.of(test.value()) : label;
    sentences.add(
        Message.of(
                others.isEmpty() || table.isParameters()
                    ? "Here "
                    : "For " + rows.label(row) + ", ")
            .plus(asTyped ? given(cells.get(0)) : Message.of(name + " is " + found()))
            .plus(", but " + range()));
    if (!asTyped && !cells.isEmpty()) {
      sentences.add(
          Message.of(
                  cells.size() == 1
                      ? "It follows from this input: "
                      : "It follows mainly from these inputs: ")
              .plus(
                  Message.join("; ", cells.stream().limit(MOST_CELLS).map(this::given).toList())));
    }
    slips(cells).stream().map(Message::of).forEach(sentences::add);
    Message message =
        Message.of(" ")
            .plus(Message.join(" ", sentences.stream().map(Message::sentence).toList()))
            .plusAdvice(guard.cause().isEmpty() ? "" : " " + Words.sentence(guard.cause()));
    List<String> labels =
        others.stream()
            .map(other -> rows.label(other.row))
            .map(keys -> keys.contains(",") ? "(" + keys + ")" : keys)
            .toList();
    return message.plus(
        labels.isEmpty()
            ? ""
            : Words.sentence(" It is also out of range for " + Words.list(labels, MOST_ROWS)));
  }

  private String found() {
    return dividesByZero(test.value(), table, row)
        .map(divisor -> "infinite, since " + TermText.of(divisor) + " is 0")
        .orElseGet(() -> amount(Numbers.round(value, DIGITS)));
  }

  /** A test divides by {@code max(x, a tiny amount)}, so that an x of 0 fails it. Gives that x. */
  private Optional<Term> dividesByZero(Term term, Table in, int at) {
    if (term instanceof Term.Aggregate rows) {
      int weightiest = GivenCell.weightiest(values, rows, in, at);
      return weightiest < 0
          ? Optional.empty()
          : dividesByZero(rows.term(), rows.table(), weightiest);
    }
    return term instanceof Term.Arithmetic ratio
            && ratio.operator() == Operator.DIVIDE
            && ratio.right() instanceof Term.Call divisor
            && divisor.function() == Builtin.MAX
            && divisor.parts().get(1) instanceof Term.Literal
            && values.value(divisor.parts().get(0), Type.NUMBER, in, at) instanceof Double least
            && least == 0
            && values.value(ratio.left(), Type.NUMBER, in, at) instanceof Double above
            && above > 0
        ? Optional.of(divisor.parts().get(0))
        : Optional.empty();
  }

  private static boolean isJust(Term.@Nullable Ref ref, List<GivenCell> cells) {
    return ref != null && cells.size() == 1 && cells.get(0).variable() == ref.variable();
  }

  private String range() {
    Term kindTerm = test.kind();
    Object kind = kindTerm == null ? null : values.value(kindTerm, Type.TEXT, table, row);
    double low = number(test.limits().low(), Double.NaN);
    double high = number(test.limits().high(), Double.NaN);
    String from = amount(Numbers.round(low, DIGITS));
    String to = amount(Numbers.round(high, DIGITS));
    return (kind != null
                && test.written().lines().stream().anyMatch(line -> line.kind().equals(kind))
            ? "for " + Words.quote(kind.toString()) + " "
            : "")
        + (condition.role() == Variable.Role.CHECK ? "it must be " : "it is usually ")
        + (Double.isNaN(low)
            ? "at most " + to
            : Double.isNaN(high)
                ? "at least " + from
                : low == high
                    ? to
                    : (test.percent() ? from : Numbers.readable(Numbers.round(low, DIGITS)))
                        + " to "
                        + to);
  }

  /** Where several inputs are behind the value, the other years can show which is at fault. */
  private List<String> slips(List<GivenCell> cells) {
    double low = number(test.usual().low(), 0);
    double high = number(test.usual().high(), Double.POSITIVE_INFINITY);
    if (isJust(Guard.subject(test.value()), cells)) {
      GivenCell cell = cells.get(0);
      return Slip.likeliest(Slip.of(inFuelUnit(cell.unit(), cell)), value, low, high).stream()
          .map(slip -> Numbers.readable(cell.value()) + corrected(cell, slip))
          .toList();
    }
    List<String> found = new ArrayList<>();
    for (GivenCell cell : cells) {
      double typical = cell.inOtherYears(values.project());
      Slip.likeliest(Slip.of(inFuelUnit(cell.unit(), cell)), cell.value(), typical / 2, typical * 2)
          .ifPresent(
              slip ->
                  found.add(
                      "Beside the other years, "
                          + cell.variable().symbol()
                          + corrected(cell, slip)));
    }
    return !found.isEmpty()
        ? found
        : Slip.likeliest(Slip.ofRatio(), value, low, high).stream()
            .map(slip -> Numbers.readable(Math.max(slip.factor(), 1 / slip.factor())))
            .map(factor -> "A slip by a factor of " + factor + " would explain it")
            .toList();
  }

  private String corrected(GivenCell cell, Slip slip) {
    return (slip.unit().isEmpty()
            ? " looks like a misplaced decimal point, for "
            : " looks like %s; in %s it would be "
                .formatted(slip.unit(), inFuelUnit(cell.unit(), cell)))
        + Numbers.readable(cell.value() * slip.factor());
  }

  /** Its place names the user's folders, which are no business of a client's. */
  private Message given(GivenCell cell) {
    String unit = inFuelUnit(cell.unit(), cell);
    String amount =
        unit.isEmpty() && test.percent()
            ? amount(cell.value())
            : Numbers.readable(cell.value()) + (unit.matches("\\d.*") ? " x " : " ") + unit;
    return Message.of(cell.variable().symbol() + " is " + amount.strip())
        .plusAdvice(" (" + cell.place(values.project()) + ")");
  }

  private String inFuelUnit(String unit, GivenCell cell) {
    return cell.variable().type().unit().fuelExponent() == 0
        ? unit
        : unit.replaceAll("\\bu\\b", Matcher.quoteReplacement(cell.fuelUnit(values.project())));
  }

  private String amount(double number) {
    return test.percent()
        ? Numbers.readable(100 * number) + "%"
        : (Numbers.readable(number) + " " + test.type().unit()).strip();
  }

  private double number(@Nullable Term term, double otherwise) {
    return term != null && values.value(term, test.type(), table, row) instanceof Double number
        ? number
        : otherwise;
  }
}
