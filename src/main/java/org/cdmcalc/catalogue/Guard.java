package org.cdmcalc.catalogue;

import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.syntax.Expr;
import org.cdmcalc.catalogue.syntax.GuardEntry;
import org.cdmcalc.catalogue.syntax.Statement;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The checked tests of a guard's warning or of its check, from which a message is made.
 *
 * @param cause the likely cause of a failure, or empty
 */
public record Guard(List<Test> tests, String cause) {
  /** The ends of a range. An open one is null. */
  public record Ends(@Nullable Term low, @Nullable Term high) {
    public boolean isOpen() {
      return low == null && high == null;
    }
  }

  /**
   * One value and its limits.
   *
   * @param within whether the value lies within the limits. It lacks a value if they or it do
   * @param holds never unknown: a test that lacks a value holds
   * @param limits those that {@code holds} applies
   * @param usual where a corrected value should lie
   * @param kind the text that picks the limits, if any does
   * @param when null if it always applies
   */
  public record Test(
      Written written,
      Term value,
      Type type,
      Term within,
      Term holds,
      Ends limits,
      Ends usual,
      @Nullable Term kind,
      @Nullable Term when) {
    /** Whether it was made and passed. Never unknown. */
    public Term passes() {
      Term no = new Term.Truth(false);
      return either(when == null ? within : new Term.If(when, within, no), no);
    }

    /** Whether it is a plain number whose limits are written with a percent sign. */
    public boolean percent() {
      return type.unit().sameAs(Type.NUMBER.unit())
          && Stream.of(limits.low, limits.high)
              .filter(Objects::nonNull)
              .flatMap(Term::walk)
              .allMatch(part -> !(part instanceof Term.Literal end) || end.digits().endsWith("%"));
    }
  }

  /**
   * A test as the catalogue has it.
   *
   * @param range the range that it names, if any
   * @param possible whether it is taken by what is possible, and not by what is usual
   */
  public record Written(
      GuardEntry.Test test, Statement.@Nullable RangeEntry range, boolean possible) {
    /** The general limits, and then those of each kind that the test can pick. */
    public List<GuardEntry.Limits> lines() {
      return range == null
          ? List.of(test.own())
          : test.kind() == null
              ? List.of(range.general())
              : Stream.concat(
                      Stream.of(range.general()),
                      range.kinds().stream()
                          .filter(
                              line ->
                                  !(test.kind() instanceof Expr.Text only)
                                      || only.value().equals(line.kind())))
                  .toList();
    }

    public GuardEntry.@Nullable Ends ends(GuardEntry.Limits line) {
      return possible ? line.possible() : line.usual();
    }

    /** Such as: NCV is 5 to 53 (by type: coal 5 to 33). */
    @Override
    public String toString() {
      var kinds = new StringJoiner(", ", " (by " + text(test.kind()) + ": ", ")").setEmptyValue("");
      lines().stream()
          .skip(1)
          .filter(line -> ends(line) != null)
          .forEach(line -> kinds.add(line.kind() + " " + text(ends(line))));
      return (text(test.value()) + " is " + text(ends(lines().get(0))) + kinds)
          + (test.when() == null ? "" : " if " + text(test.when()));
    }

    private static String text(GuardEntry.@Nullable Ends ends) {
      return ends == null
          ? "any"
          : ends.low() == null
              ? "at most " + text(ends.high())
              : ends.high() == null
                  ? "at least " + text(ends.low())
                  : text(ends.low())
                      + (ends.low() == ends.high() ? "" : " to " + text(ends.high()));
    }

    private static String text(@Nullable Expr expr) {
      return expr == null ? "" : Words.tidy(expr.span().text());
    }
  }

  /** "fail" if a test fails, "pass" if one passes, and else "not checked". */
  Term outcome(Term allHold) {
    Term pass = new Term.Text(Outcome.PASS.label());
    Term fail = new Term.Text(Outcome.FAIL.label());
    Term notChecked = new Term.Text(Outcome.NOT_CHECKED.label());
    if (tests.size() == 1) {
      Test test = tests.get(0);
      Term made = new Term.If(test.within, pass, fail);
      return either(
          test.when == null ? made : new Term.If(test.when, made, notChecked), notChecked);
    }
    Term anyPasses =
        tests.stream()
            .map(Test::passes)
            .reduce((left, right) -> new Term.Logic(Operator.OR, left, right))
            .orElseThrow();
    return new Term.If(allHold, new Term.If(anyPasses, pass, notChecked), fail);
  }

  /** {@code value}, or {@code otherwise} where it has none. */
  public static Term either(Term value, Term otherwise) {
    return new Term.Call(Builtin.EITHER, List.of(value, otherwise));
  }

  /** Where the limits come from, given the source of those that the guard has itself. */
  String source(String own) {
    return tests.stream()
        .map(test -> test.written.range)
        .map(range -> Words.sentence(range == null ? own : range.source()))
        .distinct()
        .collect(Collectors.joining(" "));
  }

  /** Whether a guard of the variable's table has plain usual limits for it that hold this value. */
  public static boolean isUsual(Variable variable, double value) {
    return variable.table().variables().stream()
        .flatMap(other -> other.guard().stream())
        .flatMap(guard -> guard.tests.stream())
        .filter(test -> test.value instanceof Term.Ref ref && ref.variable() == variable)
        .anyMatch(
            test ->
                test.usual.low instanceof Term.Literal low
                    && value >= low.value()
                    && (test.usual.high == null
                        || test.usual.high instanceof Term.Literal high && value <= high.value()));
  }

  /** The symbol that a value is a multiple of, as it is of NCV in {@code NCV / mass}, or null. */
  public static Term.@Nullable Ref subject(Term value) {
    return value instanceof Term.Arithmetic product
            && (product.operator() == Operator.TIMES || product.operator() == Operator.DIVIDE)
        ? subject(product.left())
        : value instanceof Term.Ref ref ? ref : null;
  }
}
