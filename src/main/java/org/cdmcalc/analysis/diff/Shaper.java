package org.cdmcalc.analysis.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.TermType;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/**
 * Finds a term's shape. The order in a sum, a product, a minimum, a maximum and a comparison is
 * dropped. That in "and" and "or" is kept, since it decides which inputs are needed.
 *
 * @param names what a variable is called on both sides of the comparison
 * @param tableNames the same for a table
 */
record Shaper(Function<Variable, String> names, Function<Table, String> tableNames)
    implements Term.Visitor<Shape> {
  private record Signed(Term term, boolean inverse) {}

  Shape of(Term term) {
    return term.accept(this);
  }

  private Shape node(String label, Term term) {
    return node(label, term.parts(), "", term);
  }

  private Shape node(String label, List<Term> parts, String joiner, Term term) {
    return Shape.of(label, parts.stream().map(this::of).toList(), joiner, TermText.of(term));
  }

  private static void flatten(
      Term term, boolean inverse, Operator direct, Operator opposite, List<Signed> found) {
    if (term instanceof Term.Arithmetic binary
        && (binary.operator() == direct || binary.operator() == opposite)) {
      flatten(binary.left(), inverse, direct, opposite, found);
      flatten(binary.right(), inverse != (binary.operator() == opposite), direct, opposite, found);
    } else if (term instanceof Term.Negate negate && direct == Operator.PLUS) {
      flatten(negate.operand(), !inverse, direct, opposite, found);
    } else if (term instanceof Term.Negate negate) {
      found.add(new Signed(new Term.Literal(-1, "-1", ""), false));
      flatten(negate.operand(), inverse, direct, opposite, found);
    } else {
      found.add(new Signed(term, inverse));
    }
  }

  private Shape sum(Term term) {
    List<Signed> terms = new ArrayList<>();
    flatten(term, false, Operator.PLUS, Operator.MINUS, terms);
    List<Shape> parts = new ArrayList<>();
    for (Signed signed : terms) {
      Shape part = product(signed.term, signed.inverse);
      parts.add(signed.inverse ? part.withText("- " + part.text()) : part);
    }
    return (parts.size() == 1 ? parts.get(0) : Shape.of("+", parts, " + ", ""))
        .withText(TermText.of(term));
  }

  /** Its numbers are multiplied out, so that 44/12 is the same however it is spaced. */
  private Shape product(Term term, boolean negated) {
    List<Signed> factors = new ArrayList<>();
    flatten(term, false, Operator.TIMES, Operator.DIVIDE, factors);
    if (factors.size() == 1 && !negated) {
      return of(term);
    }
    double coefficient = negated ? -1 : 1;
    List<String> keys = new ArrayList<>();
    List<Shape> parts = new ArrayList<>();
    for (Signed factor : factors) {
      Shape shape = of(factor.term);
      String sign = factor.inverse ? "/" : "";
      String text = isLoose(factor.term) ? "(" + shape.text() + ")" : shape.text();
      parts.add(
          factor.inverse ? Shape.of("/", List.of(shape), "", "/ " + text) : shape.withText(text));
      if (factor.term instanceof Term.Literal literal) {
        coefficient *= factor.inverse ? 1 / literal.value() : literal.value();
        if (!literal.unit().isEmpty()) {
          keys.add(sign + unit(literal));
        }
      } else {
        keys.add(sign + shape.key());
      }
    }
    return new Shape(
        productKey(coefficient, keys), negated ? "-*" : "*", parts, " * ", TermText.of(term));
  }

  private static String productKey(double coefficient, List<String> factors) {
    return factors.stream()
        .sorted()
        .collect(
            Collectors.joining(",", Numbers.plain(Numbers.round(coefficient, 14)) + "*(", ")"));
  }

  private static String unit(Term.Literal literal) {
    return "unit " + TermType.of(literal).unit();
  }

  private static boolean isLoose(Term term) {
    return term instanceof Term.If
        || term instanceof Term.Arithmetic binary && binary.operator() != Operator.POWER;
  }

  private static Stream<Term> chain(Term term, Operator operator) {
    return term instanceof Term.Logic logic && logic.operator() == operator
        ? logic.parts().stream().flatMap(part -> chain(part, operator))
        : Stream.of(term);
  }

  private String order(Term.Ordering ordering) {
    return " " + ordering.descending() + " per " + tableNames.apply(ordering.per());
  }

  @Override
  public Shape literal(Term.Literal term) {
    String key = productKey(term.value(), term.unit().isEmpty() ? List.of() : List.of(unit(term)));
    return new Shape(key, key, List.of(), "", TermText.of(term));
  }

  @Override
  public Shape text(Term.Text term) {
    return node('"' + Words.fold(term.value()) + '"', term);
  }

  @Override
  public Shape truth(Term.Truth term) {
    return node(Boolean.toString(term.value()), term);
  }

  @Override
  public Shape ref(Term.Ref term) {
    return node(names.apply(term.variable()), term);
  }

  @Override
  public Shape given(Term.Given term) {
    return node("given " + names.apply(term.variable()), term);
  }

  @Override
  public Shape negate(Term.Negate term) {
    return sum(term);
  }

  @Override
  public Shape not(Term.Not term) {
    return node("not", term);
  }

  @Override
  public Shape arithmetic(Term.Arithmetic term) {
    return switch (term.operator()) {
      case PLUS, MINUS -> sum(term);
      case TIMES, DIVIDE -> product(term, false);
      default -> node(term.operator().sign(), term);
    };
  }

  @Override
  public Shape compare(Term.Compare term) {
    List<Term> swapped = List.of(term.right(), term.left());
    return switch (term.operator()) {
      case EQUAL, UNEQUAL -> node(term.operator().sign(), term.parts(), ", ", term);
      case MORE -> node(Operator.LESS.sign(), swapped, "", term);
      case AT_LEAST -> node(Operator.AT_MOST.sign(), swapped, "", term);
      default -> node(term.operator().sign(), term);
    };
  }

  @Override
  public Shape logic(Term.Logic term) {
    return node(term.operator().sign(), chain(term, term.operator()).toList(), "", term);
  }

  @Override
  public Shape conditional(Term.If term) {
    return node("if", term);
  }

  @Override
  public Shape call(Term.Call term) {
    boolean unordered = term.function() == Builtin.MIN || term.function() == Builtin.MAX;
    return node(term.function().word(), term.arguments(), unordered ? ", " : "", term);
  }

  @Override
  public Shape aggregate(Term.Aggregate term) {
    List<Shape> parts = new ArrayList<>(List.of(of(term.term())));
    Stream.ofNullable(term.filter()).map(this::of).forEach(parts::add);
    term.bounds().stream()
        .map(
            bound ->
                new Term.Compare(
                    bound.operator(), new Term.Ref(bound.key(), false), bound.limit(), Type.NUMBER))
        .map(this::of)
        .sorted(Comparator.comparing(Shape::key))
        .forEach(parts::add);
    return Shape.of(
        term.reduction().word() + " over " + tableNames.apply(term.table()) + " " + term.ifAny(),
        parts,
        "",
        TermText.of(term));
  }

  @Override
  public Shape lookup(Term.Lookup term) {
    return node("look up " + names.apply(term.variable()), term);
  }

  @Override
  public Shape dataLookup(Term.DataLookup term) {
    return node("default " + term.table().name() + "." + term.column().name(), term);
  }

  @Override
  public Shape previous(Term.Previous term) {
    return node("previous " + names.apply(term.variable()), term);
  }

  @Override
  public Shape rank(Term.Rank term) {
    return node("rank" + order(term.ordering()), term);
  }

  @Override
  public Shape sumBefore(Term.SumBefore term) {
    return node("sum before" + order(term.ordering()), term);
  }

  /** Its message is wording. */
  @Override
  public Shape missing(Term.Missing term) {
    return node("missing", List.of(), "", term);
  }
}
