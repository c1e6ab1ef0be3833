package org.cdmcalc.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression, with every name resolved. A term is evaluated in one row of one table; the
 * parts of an {@link Aggregate} that are said to be inner are evaluated in rows of its table.
 */
public sealed interface Term {
  Term ZERO = new Literal(0, "0", "");
  Term ONE = new Literal(1, "1", "");

  <R> R accept(Visitor<R> visitor);

  /** The terms directly inside this one. */
  default List<Term> parts() {
    return List.of();
  }

  /** This term and all inside it, outermost first. */
  default Stream<Term> walk() {
    List<Term> all = new ArrayList<>();
    addTo(all);
    return all.stream();
  }

  private void addTo(List<Term> all) {
    all.add(this);
    for (Term part : parts()) {
      part.addTo(all);
    }
  }

  /** The variables that this term reads, with repeats. */
  default Stream<Variable> variables() {
    return walk()
        .flatMap(
            term ->
                term instanceof Reading reading ? Stream.of(reading.variable()) : Stream.empty());
  }

  /** One method for each construct, so that a new construct cannot be overlooked. */
  interface Visitor<R> {
    R literal(Literal term);

    R text(Text term);

    R truth(Truth term);

    R ref(Ref term);

    R given(Given term);

    R negate(Negate term);

    R not(Not term);

    R arithmetic(Arithmetic term);

    R compare(Compare term);

    R logic(Logic term);

    R conditional(If term);

    R call(Call term);

    R aggregate(Aggregate term);

    R lookup(Lookup term);

    R dataLookup(DataLookup term);

    R previous(Previous term);

    R rank(Rank term);

    R sumBefore(SumBefore term);

    R missing(Missing term);
  }

  /** A term that names a variable. */
  interface Reading {
    Variable variable();
  }

  /** A number, with its digits and its unit as written. */
  record Literal(double value, String digits, String unit) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.literal(this);
    }
  }

  record Text(String value) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.text(this);
    }
  }

  record Truth(boolean value) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.truth(this);
    }
  }

  /** A variable's value in the row that the current row fixes. */
  record Ref(Variable variable, boolean qualified) implements Term, Reading {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.ref(this);
    }
  }

  /** Whether the user gave a value. */
  record Given(Ref ref) implements Term, Reading {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.given(this);
    }

    @Override
    public Variable variable() {
      return ref.variable();
    }
  }

  record Negate(Term operand) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.negate(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(operand);
    }
  }

  record Not(Term operand) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.not(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(operand);
    }
  }

  record Arithmetic(Operator operator, Term left, Term right) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arithmetic(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(left, right);
    }
  }

  /** A comparison of two values of the given type. */
  record Compare(Operator operator, Term left, Term right, Type type) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.compare(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(left, right);
    }
  }

  /** "and" or "or". The right side is evaluated only if the left does not settle it. */
  record Logic(Operator operator, Term left, Term right) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.logic(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(left, right);
    }
  }

  record If(Term condition, Term then, Term otherwise) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(condition, then, otherwise);
    }
  }

  record Call(Builtin function, List<Term> arguments) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }

    @Override
    public List<Term> parts() {
      return arguments;
    }
  }

  /** The ways to make one value of many rows. */
  enum Reduction {
    SUM,
    MIN,
    MAX,
    COUNT,
    ANY,
    ALL,
    /** The term in the first row that the filter keeps. */
    FIRST,
    /** The one rate of return of flows that the key {@code year} dates. See {@link Rates}. */
    IRR,
    /** How many such rates there are. */
    IRR_COUNT;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean isExtreme() {
      return this == MIN || this == MAX;
    }

    public boolean isRate() {
      return this == IRR || this == IRR_COUNT;
    }
  }

  /** Keeps the inner rows whose whole-number key compares so with a value of the outer row. */
  record Bound(Variable key, Operator operator, Term limit) {}

  /**
   * One value from the rows of another table that match the current row.
   *
   * @param term inner; 1 for a count
   * @param type the type of the term
   * @param filter inner
   * @param ifAny whether it is in order that no row matches the current row's keys
   */
  record Aggregate(
      Reduction reduction,
      Table table,
      Term term,
      Type type,
      @Nullable Term filter,
      List<Bound> bounds,
      boolean ifAny)
      implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.aggregate(this);
    }

    @Override
    public List<Term> parts() {
      return Stream.of(
              Stream.of(term), Stream.ofNullable(filter), bounds.stream().map(Bound::limit))
          .flatMap(part -> part)
          .toList();
    }

    /** The type of the one value. */
    public Type resultType() {
      return reduction == Reduction.IRR
          ? Type.NUMBER
          : reduction == Reduction.IRR_COUNT ? Type.WHOLE : type;
    }

    /**
     * What a selected row contributes: "any" counts the rows that hold, "all" those that do not.
     */
    public Term contribution() {
      return reduction == Reduction.ANY
          ? new If(term, ONE, ZERO)
          : reduction == Reduction.ALL ? new If(term, ZERO, ONE) : term;
    }
  }

  /** A variable's value in the row of its table that has this key. */
  record Lookup(Variable variable, Term key) implements Term, Reading {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.lookup(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(key);
    }
  }

  record DataLookup(DataTable table, DataTable.Column column, Term key) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.dataLookup(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(key);
    }
  }

  /** A yearly variable's value in the year listed before, or {@code initial} in the first. */
  record Previous(Variable variable, Term initial) implements Term, Reading {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.previous(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(initial);
    }
  }

  /** An order of the current table's rows, begun afresh for each row of {@code per}. */
  record Ordering(Term by, Type type, boolean descending, Table per) {}

  /** The row's place in the order, from 1. Equal rows keep the order of the table. */
  record Rank(Ordering ordering) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rank(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(ordering.by());
    }
  }

  /** The sum of a term over the rows that come strictly before this one in the order. */
  record SumBefore(Term term, Type type, Ordering ordering) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sumBefore(this);
    }

    @Override
    public List<Term> parts() {
      return List.of(term, ordering.by());
    }
  }

  /** No value, with a message made of texts and numbers. */
  record Missing(List<Term> message, List<Type> types) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.missing(this);
    }

    @Override
    public List<Term> parts() {
      return message;
    }
  }
}
