package org.cdmcalc.catalogue;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Prints a term in the catalogue's own syntax, with no more brackets than it needs. */
public final class TermText implements Term.Visitor<String> {
  private static final TermText PRINTER = new TermText();
  private static final int NOT = 3;
  private static final int NEGATE = 7;
  private static final int ATOM = 9;

  private TermText() {}

  public static String of(Term term) {
    return term.accept(PRINTER);
  }

  /** A formula, a default, or a condition with when it applies. Empty if there is none. */
  public static String of(Variable variable) {
    return variable
            .guard()
            .map(
                guard ->
                    guard.tests().stream()
                        .map(test -> test.written().toString())
                        .collect(Collectors.joining("; ")))
            .or(() -> variable.condition().or(variable::formula).map(TermText::of))
            .orElse("")
        + variable.when().map(when -> ", when " + of(when)).orElse("");
  }

  private static int precedence(Term term) {
    return switch (term.construct()) {
      case ARITHMETIC, COMPARE, LOGIC -> ((Term.Binary) term).operator().precedence();
      case IF -> 0;
      case NOT -> NOT;
      case NEGATE -> NEGATE;
      case LITERAL, TEXT, TRUTH, REF, GIVEN, CALL, AGGREGATE, LOOKUP, DATA_LOOKUP -> ATOM;
      case PREVIOUS, RANK, SUM_BEFORE, MONTHLY, MISSING -> ATOM;
    };
  }

  private static String operand(Term term, int atLeast) {
    return precedence(term) < atLeast ? "(" + of(term) + ")" : of(term);
  }

  private static String binary(Operator operator, Term left, Term right) {
    boolean chains = !operator.isComparison() && operator != Operator.POWER;
    return operand(left, operator.precedence() + (chains ? 0 : 1))
        + " "
        + operator.sign()
        + " "
        + operand(right, operator.precedence() + 1);
  }

  private static String list(List<Term> terms) {
    return terms.stream().map(TermText::of).collect(Collectors.joining(", "));
  }

  private static String ordering(Term.Ordering ordering) {
    return of(ordering.by())
        + (ordering.descending() ? " descending" : "")
        + (ordering.per().isParameters() ? "" : " per " + ordering.per().name());
  }

  @Override
  public String literal(Term.Literal term) {
    return term.unit().isEmpty() ? term.digits() : term.digits() + " " + term.unit();
  }

  @Override
  public String text(Term.Text term) {
    return '"' + term.value() + '"';
  }

  @Override
  public String truth(Term.Truth term) {
    return term.value() ? "yes" : "no";
  }

  @Override
  public String ref(Term.Ref term) {
    return (term.qualified() ? term.variable().table().name() + "." : "")
        + term.variable().symbol();
  }

  @Override
  public String given(Term.Given term) {
    return "given(" + ref(term.ref()) + ")";
  }

  @Override
  public String negate(Term.Negate term) {
    return "-" + operand(term.operand(), NEGATE);
  }

  @Override
  public String not(Term.Not term) {
    return "not " + operand(term.operand(), NEGATE);
  }

  @Override
  public String arithmetic(Term.Arithmetic term) {
    return binary(term.operator(), term.left(), term.right());
  }

  @Override
  public String compare(Term.Compare term) {
    return binary(term.operator(), term.left(), term.right());
  }

  @Override
  public String logic(Term.Logic term) {
    return binary(term.operator(), term.left(), term.right());
  }

  @Override
  public String conditional(Term.If term) {
    return "if "
        + operand(term.condition(), 1)
        + " then "
        + operand(term.then(), 1)
        + " else "
        + of(term.otherwise());
  }

  @Override
  public String call(Term.Call term) {
    return term.function().word() + "(" + list(term.arguments()) + ")";
  }

  @Override
  public String aggregate(Term.Aggregate term) {
    var conditions = new StringJoiner(" and ", " where ", "").setEmptyValue("");
    term.bounds()
        .forEach(
            bound ->
                conditions.add(
                    binary(bound.operator(), new Term.Ref(bound.key(), false), bound.limit())));
    Term filter = term.filter();
    if (filter != null) {
      conditions.add(operand(filter, term.bounds().isEmpty() ? 0 : Operator.AND.precedence()));
    }
    String rows =
        term.reduction() == Term.Reduction.COUNT
            ? term.table().name()
            : operand(term.term(), 1)
                + " over "
                + term.table().name()
                + (term.ifAny() ? " if any" : "");
    return term.reduction().word() + "(" + rows + conditions + ")";
  }

  @Override
  public String lookup(Term.Lookup term) {
    return term.variable().table().name() + "[" + of(term.key()) + "]." + term.variable().symbol();
  }

  @Override
  public String dataLookup(Term.DataLookup term) {
    return term.table().name() + "[" + of(term.key()) + "]." + term.column().name();
  }

  @Override
  public String previous(Term.Previous term) {
    return "previous(" + term.variable().symbol() + ", " + of(term.initial()) + ")";
  }

  @Override
  public String rank(Term.Rank term) {
    return "rank(" + ordering(term.ordering()) + ")";
  }

  @Override
  public String sumBefore(Term.SumBefore term) {
    return "sum_before(" + operand(term.term(), 1) + " by " + ordering(term.ordering()) + ")";
  }

  @Override
  public String monthly(Term.Monthly term) {
    return term.fact().word() + "()";
  }

  @Override
  public String missing(Term.Missing term) {
    return "missing(" + list(term.message()) + ")";
  }
}
