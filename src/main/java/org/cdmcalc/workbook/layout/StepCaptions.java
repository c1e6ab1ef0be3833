package org.cdmcalc.workbook.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Guard;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.TermType;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/** Says in plain words what a step is, for the heading of its row or column. */
final class StepCaptions {
  private static final int LONGEST_QUOTED = 60;
  private static final int LONGEST_TEST = 90;

  private StepCaptions() {}

  /** The parts of a variable's formula that have a name, as they are after simplifying. */
  static Map<Term, String> namedParts(Variable owner, UnaryOperator<Term> simplified) {
    Map<Term, String> names = new LinkedHashMap<>();
    for (Guard.Test test : owner.guard().map(Guard::tests).orElse(List.of())) {
      String label = test.written().test().label().replaceFirst(",$", "");
      String value = label.isEmpty() ? TermText.of(test.value()) : label;
      put(names, simplified, test.value(), "The value that is tested: " + value);
      put(names, simplified, test.kind(), "The kind that picks the limits for " + value);
      put(names, simplified, test.limits().low(), "Lower limit for " + value);
      put(names, simplified, test.limits().high(), "Upper limit for " + value);
      put(names, simplified, test.within(), "Within its limits: " + value);
      put(names, simplified, test.passes(), "Known, and within its limits: " + value);
      put(names, simplified, test.holds(), "Within its limits, or not known: " + value);
    }
    put(names, simplified, owner.when().orElse(null), "Whether the test applies");
    put(names, simplified, owner.condition().orElse(null), "Whether the test is passed");
    if (owner.isAskedFor()) {
      put(names, simplified, owner.formula().orElse(null), "Its value if it is left blank");
    }
    return names;
  }

  private static void put(
      Map<Term, String> names, UnaryOperator<Term> simplified, @Nullable Term term, String name) {
    if (term != null) {
      names.putIfAbsent(simplified.apply(term), name);
    }
  }

  /** For a part of a longer formula, which is {@code whole}. */
  static String ofPart(Term term, Term whole, Variable owner, Map<Term, String> namedParts) {
    String name = namedParts.get(term);
    if (name != null) {
      return name;
    }
    boolean test = TermType.of(term).kind() == Type.Kind.YES_NO;
    if (test && isAboutGuards(term)) {
      return "Whether no other test has found the fault already";
    }
    if (owner.isGuard() && test) {
      return owner.when().stream()
              .flatMap(Term::variables)
              .toList()
              .containsAll(term.variables().toList())
          ? "Whether the test applies, in part"
          : "Whether these values are within their limits: " + symbols(term);
    }
    if (term instanceof Term.DataLookup lookup) {
      return lookup.column().name() + " from the default table " + lookup.table().name();
    }
    if (test) {
      return "Whether " + test(term);
    }
    if (owner.role().isCondition() && TermType.of(term).isText() && term instanceof Term.If) {
      return "The outcome, where the test applies";
    }
    return whole
        .walk()
        .flatMap(
            outer ->
                outer instanceof Term.If branches
                    ? branch(term, branches).stream()
                    : Stream.empty())
        .findFirst()
        .orElseGet(() -> StringUtils.capitalize(described(term)));
  }

  private static Optional<String> branch(Term term, Term.If branches) {
    return branches.then().equals(term)
        ? Optional.of("The value if " + test(branches.condition()))
        : branches.otherwise().equals(term)
            ? Optional.of("The value if " + test(new Term.Not(branches.condition())))
            : Optional.empty();
  }

  /** For what each row contributes to a sum, a count, a minimum or an order. */
  static String ofColumn(CalculationItem.Step step) {
    Term filter = step.filter();
    if (step.rate().isPresent()) {
      return step.type().whole() ? "How many rates of return there are" : "The rate of return";
    }
    if (filter != null && isAboutGuards(filter)) {
      return "1 if this row fails " + symbols(filter);
    }
    if (filter == null
        && step.term() instanceof Term.If branches
        && branches.otherwise().equals(Term.ZERO)) {
      return where(branches.then(), branches.condition());
    }
    return filter == null
        ? StringUtils.capitalize(described(step.term()))
        : where(step.term(), filter);
  }

  private static String where(Term term, Term filter) {
    if (term instanceof Term.If branches
        && branches.then().equals(Term.ZERO)
        && branches.otherwise().equals(Term.ONE)) {
      return where(
          Term.ONE, new Term.Logic(Operator.AND, filter, new Term.Not(branches.condition())));
    }
    if (TermText.of(term).equals("1")) {
      return "Counts the row if " + test(filter);
    }
    return StringUtils.capitalize(
            term instanceof Term.Ref ref
                ? "this row's " + ref.variable().symbol()
                : described(term))
        + (", only if " + test(filter));
  }

  /** A value in words. They start with no symbol, so that they can take a capital. */
  private static String described(Term term) {
    if (term instanceof Term.If branches) {
      return "the value that depends on whether " + test(branches.condition());
    }
    if (term instanceof Term.Aggregate rows) {
      String over = " over the rows of " + rows.table();
      return switch (rows.reduction()) {
        case SUM -> "the sum of " + plain(rows.term()) + over;
        case MIN -> "the least " + plain(rows.term()) + over;
        case MAX -> "the greatest " + plain(rows.term()) + over;
        case COUNT -> "the count" + over;
        default -> "a result" + over;
      };
    }
    if (term instanceof Term.Call call
        && (call.function() == Builtin.MIN || call.function() == Builtin.MAX)) {
      return (call.function() == Builtin.MIN ? "the lower of " : "the higher of ")
          + call.arguments().stream().map(StepCaptions::plain).collect(Collectors.joining(" and "));
    }
    if (term instanceof Term.Arithmetic sum) {
      String kind =
          switch (sum.operator()) {
            case TIMES -> "the product ";
            case DIVIDE -> "the quotient ";
            case PLUS -> "the sum ";
            case MINUS -> "the difference ";
            default -> "the power ";
          };
      return quoted(term).map(text -> kind + text).orElse(kind + "made from " + symbols(term));
    }
    return quoted(term)
        .map(text -> "the value of " + text)
        .orElse("a value made from " + symbols(term));
  }

  /** What follows "if" or "whether". */
  private static String test(Term term) {
    String words = clause(term, true);
    return words.length() <= LONGEST_TEST
        ? words
        : (term instanceof Term.Not ? "it fails" : "it passes") + " a test of " + symbols(term);
  }

  private static String clause(Term term, boolean holds) {
    if (term instanceof Term.Not not) {
      return clause(not.operand(), !holds);
    }
    if (term instanceof Term.Logic logic) {
      return logic.parts().stream()
          .map(
              side ->
                  side instanceof Term.Logic inner && inner.operator() != logic.operator()
                          || side instanceof Term.Not not && not.operand() instanceof Term.Logic
                      ? "(" + clause(side, holds) + ")"
                      : clause(side, holds))
          .collect(
              Collectors.joining((logic.operator() == Operator.AND) == holds ? " and " : " or "));
    }
    if (term instanceof Term.Given given) {
      return given.variable().symbol() + (holds ? " is given" : " is blank");
    }
    if (term instanceof Term.Compare compare) {
      String relation =
          switch (compare.operator()) {
            case EQUAL -> holds ? " is " : " is not ";
            case UNEQUAL -> holds ? " is not " : " is ";
            case LESS -> holds ? " is below " : " is at least ";
            case AT_LEAST -> holds ? " is at least " : " is below ";
            case MORE -> holds ? " is above " : " is at most ";
            default -> holds ? " is at most " : " is above ";
          };
      return plain(compare.left()) + relation + plain(compare.right());
    }
    return plain(term) + (holds ? " is true" : " is false");
  }

  private static String plain(Term term) {
    return quoted(term).orElse("a value made from " + symbols(term));
  }

  private static boolean isAboutGuards(Term term) {
    return term.variables().findAny().isPresent() && term.variables().allMatch(Variable::isGuard);
  }

  private static Optional<String> quoted(Term term) {
    return Optional.of(term)
        .filter(whole -> whole.walk().noneMatch(Term.If.class::isInstance))
        .map(whole -> TermText.of(whole).replace(" * ", " × "))
        .filter(text -> text.length() <= LONGEST_QUOTED);
  }

  private static String symbols(Term term) {
    return Words.list(term.variables().map(Variable::symbol).distinct().toList(), 4);
  }
}
