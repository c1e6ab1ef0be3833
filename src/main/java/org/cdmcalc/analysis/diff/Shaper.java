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
record Shaper(Function<Variable, String> names, Function<Table, String> tableNames) {
  private record Signed(Term term, boolean inverse) {}

  Shape of(Term term) {
    return switch (term.construct()) {
      case LITERAL -> literal((Term.Literal) term);
      case TEXT -> node('"' + Words.fold(((Term.Text) term).value()) + '"', term);
      case TRUTH -> node(Boolean.toString(((Term.Truth) term).value()), term);
      case REF -> reading("", term);
      case MONTHLY -> node(TermText.of(term), term);
      case GIVEN -> reading("given ", term);
      case LOOKUP -> reading("look up ", term);
      case PREVIOUS -> reading("previous ", term);
      case NEGATE -> sum(term);
      case NOT -> node("not", term);
      case IF -> node("if", term);
      case ARITHMETIC -> arithmetic((Term.Arithmetic) term);
      case COMPARE -> compare((Term.Compare) term);
      case LOGIC -> logic((Term.Logic) term);
      case CALL -> call((Term.Call) term);
      case AGGREGATE -> aggregate((Term.Aggregate) term);
      case DATA_LOOKUP -> dataLookup((Term.DataLookup) term);
      case RANK -> node("rank" + order(((Term.Rank) term).ordering()), term);
      case SUM_BEFORE -> node("sum before" + order(((Term.SumBefore) term).ordering()), term);
      // Its message is wording.
      case MISSING -> node("missing", List.of(), "", term);
    };
  }

  private Shape reading(String how, Term term) {
    return node(how + names.apply(((Term.Reading) term).variable()), term);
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

  private String order(Term.Ordering ordering) {
    return " " + ordering.descending() + " per " + tableNames.apply(ordering.per());
  }

  private Shape literal(Term.Literal term) {
    String key = productKey(term.value(), term.unit().isEmpty() ? List.of() : List.of(unit(term)));
    return new Shape(key, key, List.of(), "", TermText.of(term));
  }

  private Shape arithmetic(Term.Arithmetic term) {
    return switch (term.operator()) {
      case PLUS, MINUS -> sum(term);
      case TIMES, DIVIDE -> product(term, false);
      default -> node(term.operator().sign(), term);
    };
  }

  private Shape compare(Term.Compare term) {
    List<Term> swapped = List.of(term.right(), term.left());
    return switch (term.operator()) {
      case EQUAL, UNEQUAL -> node(term.operator().sign(), term.parts(), ", ", term);
      case MORE -> node(Operator.LESS.sign(), swapped, "", term);
      case AT_LEAST -> node(Operator.AT_MOST.sign(), swapped, "", term);
      default -> node(term.operator().sign(), term);
    };
  }

  private Shape logic(Term.Logic term) {
    return node(term.operator().sign(), term.chain().toList(), "", term);
  }

  private Shape call(Term.Call term) {
    boolean unordered = term.function() == Builtin.MIN || term.function() == Builtin.MAX;
    return node(term.function().word(), term.arguments(), unordered ? ", " : "", term);
  }

  private Shape aggregate(Term.Aggregate term) {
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

  private Shape dataLookup(Term.DataLookup term) {
    return node("default " + term.table().name() + "." + term.column().name(), term);
  }
}
