package org.cdmcalc.analysis.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.Quantity;
import org.cdmcalc.analysis.report.equations.TakenBranch;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.print.Typesetter;
import org.cdmcalc.render.document.LinearMath;
import org.cdmcalc.render.document.Prose;

/** Puts into words why a formula's conditions came out as they did in one row. */
record Conditions(ShownValues values, Table table, int row) {
  /** Such as "EG (5 MWh)" and "above 0". */
  private record Fact(Prose subject, Prose state) {}

  private static final Prose GIVEN = Prose.of("given");
  private static final Prose NOT_GIVEN = Prose.of("not given");

  boolean holds(Term condition) {
    return Boolean.TRUE.equals(values.evaluation().value(condition, Type.YES_NO, table, row));
  }

  /** The parts of a condition that are enough to settle it. */
  Stream<Term> deciding(Term condition) {
    if (condition instanceof Term.Not not) {
      return deciding(not.operand());
    }
    if (condition instanceof Term.Logic logic) {
      boolean decisive = logic.operator() == Operator.OR;
      return holds(logic) != decisive
          ? logic.parts().stream().flatMap(this::deciding)
          : deciding(holds(logic.left()) == decisive ? logic.left() : logic.right());
    }
    return condition instanceof Term.Compare test && test.type().isText()
        ? test.parts().stream().filter(side -> !(side instanceof Term.Text))
        : Stream.of(condition);
  }

  /** The whole reason, to follow "because". What is said of the same value shares a clause. */
  Prose reason(Collection<Term> conditions) {
    Map<Prose, List<Prose>> states = new LinkedHashMap<>();
    conditions.stream()
        .flatMap(this::deciding)
        .map(this::fact)
        .distinct()
        .forEach(
            fact ->
                states.computeIfAbsent(fact.subject, unused -> new ArrayList<>()).add(fact.state));
    List<Prose> clauses = new ArrayList<>();
    List<Prose> blank = new ArrayList<>();
    states.forEach(
        (subject, all) -> {
          if (all.equals(List.of(NOT_GIVEN))) {
            blank.add(subject);
          } else {
            clauses.add(subject.plus(" is ").plus(listed(all, " and ")));
          }
        });
    if (!blank.isEmpty()) {
      clauses.add(
          listed(blank, " and ").plus(blank.size() == 1 ? " is " : " are ").plus(NOT_GIVEN));
    }
    return listed(clauses, ", and ");
  }

  private static Prose listed(List<Prose> parts, String beforeLast) {
    int last = Math.max(0, parts.size() - 1);
    return Prose.join(
        beforeLast,
        List.of(
            Prose.join(", ", parts.subList(0, last)),
            Prose.join("", parts.subList(last, parts.size()))));
  }

  String answer(Term part) {
    return Quantity.of(values.evaluation(), part, table, row).digits();
  }

  private Fact fact(Term part) {
    if (part instanceof Term.Given given) {
      return new Fact(name(given.variable()), holds(given) ? GIVEN : NOT_GIVEN);
    }
    if (part instanceof Term.Compare test) {
      if (test.left() instanceof Term.Aggregate count
          && count.reduction() == Term.Reduction.COUNT
          && count.filter() == null
          && count.bounds().isEmpty()
          && TakenBranch.isZero(test.right())) {
        return new Fact(
            Prose.of("the number of rows in “" + count.table().name().replace('_', ' ') + "”"),
            Prose.of(answer(count)));
      }
      Prose state = Prose.of(relation(test) + " ").plus(side(test.right()));
      return new Fact(side(test.left()), state);
    }
    Prose answer = Prose.of("“" + answer(part) + "”");
    if (!(part instanceof Term.Ref ref)) {
      return new Fact(written(part), answer);
    }
    Variable asked = ref.variable();
    return new Fact(
        asked.type().isText()
            ? Prose.of(asked.role() == Variable.Role.INPUT ? "the choice of " : "the ")
                .plus(name(asked))
            : Prose.of("the answer to “").plus(values.words().description(asked)).plus("”"),
        asked.type().isText() ? answer : Prose.of(answer(part)));
  }

  private static Prose name(Variable variable) {
    return variable.type().isNumber()
        ? ReportWords.symbol(variable)
        : Prose.of(variable.symbol().replace('_', ' '));
  }

  private String relation(Term.Compare test) {
    boolean holds = holds(test);
    return switch (test.operator()) {
      case MORE -> holds ? "above" : "not above";
      case AT_MOST -> holds ? "not above" : "above";
      case LESS -> holds ? "below" : "not below";
      case AT_LEAST -> holds ? "not below" : "below";
      default -> holds == (test.operator() == Operator.EQUAL) ? "equal to" : "other than";
    };
  }

  private Prose written(Term term) {
    return Typesetter.of(term).accept(new LinearMath(values.words()::text));
  }

  private Prose side(Term term) {
    Quantity value =
        term instanceof Term.Ref ref
            ? values.quantity(ref.variable(), values.rows(table).rowIn(ref.variable().table(), row))
            : Quantity.of(values.evaluation(), term, table, row);
    return term instanceof Term.Literal
            || (term instanceof Term.Negate minus && minus.operand() instanceof Term.Literal)
        ? written(term)
        : written(term).plus(values.words().text(" (" + value + ")"));
  }
}
