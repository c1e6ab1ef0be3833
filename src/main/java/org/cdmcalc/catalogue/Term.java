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

  /**
   * One constant for each record. Java 17 cannot switch over records, but a switch expression over
   * these, with no default, stops compiling when the language gains a construct.
   */
  enum Construct {
    LITERAL,
    TEXT,
    TRUTH,
    REF,
    GIVEN,
    NEGATE,
    NOT,
    ARITHMETIC,
    COMPARE,
    LOGIC,
    IF,
    CALL,
    AGGREGATE,
    LOOKUP,
    DATA_LOOKUP,
    PREVIOUS,
    RANK,
    SUM_BEFORE,
    MONTHLY,
    MISSING
  }

  Construct construct();

  /** The terms directly inside this one. */
  default List<Term> parts() {
    return switch (construct()) {
      case LITERAL, TEXT, TRUTH, REF, GIVEN, MONTHLY -> List.of();
      case NEGATE -> List.of(((Negate) this).operand);
      case NOT -> List.of(((Not) this).operand);
      case ARITHMETIC, COMPARE, LOGIC -> List.of(((Binary) this).left(), ((Binary) this).right());
      case IF -> List.of(((If) this).condition, ((If) this).then, ((If) this).otherwise);
      case CALL -> ((Call) this).arguments;
      case AGGREGATE -> ((Aggregate) this).allParts();
      case LOOKUP -> List.of(((Lookup) this).key);
      case DATA_LOOKUP -> List.of(((DataLookup) this).key);
      case PREVIOUS -> List.of(((Previous) this).initial);
      case RANK -> List.of(((Rank) this).ordering.by);
      case SUM_BEFORE -> List.of(((SumBefore) this).term, ((SumBefore) this).ordering.by);
      case MISSING -> ((Missing) this).message;
    };
  }

  default <R> R accept(Visitor<R> visitor) {
    return switch (construct()) {
      case LITERAL -> visitor.literal((Literal) this);
      case TEXT -> visitor.text((Text) this);
      case TRUTH -> visitor.truth((Truth) this);
      case REF -> visitor.ref((Ref) this);
      case GIVEN -> visitor.given((Given) this);
      case NEGATE -> visitor.negate((Negate) this);
      case NOT -> visitor.not((Not) this);
      case ARITHMETIC -> visitor.arithmetic((Arithmetic) this);
      case COMPARE -> visitor.compare((Compare) this);
      case LOGIC -> visitor.logic((Logic) this);
      case IF -> visitor.conditional((If) this);
      case CALL -> visitor.call((Call) this);
      case AGGREGATE -> visitor.aggregate((Aggregate) this);
      case LOOKUP -> visitor.lookup((Lookup) this);
      case DATA_LOOKUP -> visitor.dataLookup((DataLookup) this);
      case PREVIOUS -> visitor.previous((Previous) this);
      case RANK -> visitor.rank((Rank) this);
      case SUM_BEFORE -> visitor.sumBefore((SumBefore) this);
      case MONTHLY -> visitor.monthly((Monthly) this);
      case MISSING -> visitor.missing((Missing) this);
    };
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
    return reads(Variable.class);
  }

  /** The variables, the tables of rows or the default tables that this term reads, with repeats. */
  default <T> Stream<T> reads(Class<T> kind) {
    return walk().map(Term::source).filter(kind::isInstance).map(kind::cast);
  }

  /** What this term reads besides its parts and the rows of its own table. */
  private @Nullable Object source() {
    return switch (construct()) {
      case REF, GIVEN, LOOKUP, PREVIOUS -> ((Reading) this).variable();
      case AGGREGATE -> ((Aggregate) this).table();
      case DATA_LOOKUP -> ((DataLookup) this).table();
      case LITERAL, TEXT, TRUTH, NEGATE, NOT, ARITHMETIC, COMPARE, LOGIC, IF, CALL -> null;
      case RANK, SUM_BEFORE, MONTHLY, MISSING -> null;
    };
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

    R monthly(Monthly term);

    R missing(Missing term);
  }

  /** A term that names a variable. */
  interface Reading {
    Variable variable();
  }

  /** An operator between two terms. */
  sealed interface Binary extends Term {
    Operator operator();

    Term left();

    Term right();
  }

  /** A number, with its digits and its unit as written. */
  record Literal(double value, String digits, String unit) implements Term {
    @Override
    public Construct construct() {
      return Construct.LITERAL;
    }
  }

  record Text(String value) implements Term {
    @Override
    public Construct construct() {
      return Construct.TEXT;
    }
  }

  record Truth(boolean value) implements Term {
    @Override
    public Construct construct() {
      return Construct.TRUTH;
    }
  }

  /** A variable's value in the row that the current row fixes. */
  record Ref(Variable variable, boolean qualified) implements Term, Reading {
    @Override
    public Construct construct() {
      return Construct.REF;
    }
  }

  /** Whether the user gave a value. */
  record Given(Ref ref) implements Term, Reading {
    @Override
    public Construct construct() {
      return Construct.GIVEN;
    }

    @Override
    public Variable variable() {
      return ref.variable();
    }
  }

  record Negate(Term operand) implements Term {
    @Override
    public Construct construct() {
      return Construct.NEGATE;
    }
  }

  record Not(Term operand) implements Term {
    @Override
    public Construct construct() {
      return Construct.NOT;
    }
  }

  record Arithmetic(Operator operator, Term left, Term right) implements Binary {
    @Override
    public Construct construct() {
      return Construct.ARITHMETIC;
    }
  }

  /** A comparison of two values of the given type. */
  record Compare(Operator operator, Term left, Term right, Type type) implements Binary {
    @Override
    public Construct construct() {
      return Construct.COMPARE;
    }
  }

  /** "and" or "or". The right side is evaluated only if the left does not settle it. */
  record Logic(Operator operator, Term left, Term right) implements Binary {
    @Override
    public Construct construct() {
      return Construct.LOGIC;
    }

    /** All that its operator joins: a, b and c of {@code a and b and c}. */
    public Stream<Term> chain() {
      return parts().stream()
          .flatMap(
              part ->
                  part instanceof Logic logic && logic.operator == operator
                      ? logic.chain()
                      : Stream.of(part));
    }
  }

  record If(Term condition, Term then, Term otherwise) implements Term {
    @Override
    public Construct construct() {
      return Construct.IF;
    }
  }

  record Call(Builtin function, List<Term> arguments) implements Term {
    @Override
    public Construct construct() {
      return Construct.CALL;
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
    public Construct construct() {
      return Construct.AGGREGATE;
    }

    private List<Term> allParts() {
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
    public Construct construct() {
      return Construct.LOOKUP;
    }
  }

  record DataLookup(DataTable table, DataTable.Column column, Term key) implements Term {
    @Override
    public Construct construct() {
      return Construct.DATA_LOOKUP;
    }
  }

  /** A yearly variable's value in the year listed before, or {@code initial} in the first. */
  record Previous(Variable variable, Term initial) implements Term, Reading {
    @Override
    public Construct construct() {
      return Construct.PREVIOUS;
    }
  }

  /** An order of the current table's rows, begun afresh for each row of {@code per}. */
  record Ordering(Term by, Type type, boolean descending, Table per) {}

  /** The row's place in the order, from 1. Equal rows keep the order of the table. */
  record Rank(Ordering ordering) implements Term {
    @Override
    public Construct construct() {
      return Construct.RANK;
    }
  }

  /** The sum of a term over the rows that come strictly before this one in the order. */
  record SumBefore(Term term, Type type, Ordering ordering) implements Term {
    @Override
    public Construct construct() {
      return Construct.SUM_BEFORE;
    }
  }

  /** A fact about the months behind a year's amounts. */
  record Monthly(MonthlyFact fact) implements Term {
    @Override
    public Construct construct() {
      return Construct.MONTHLY;
    }
  }

  /** No value, with a message made of texts and numbers. */
  record Missing(List<Term> message, List<Type> types) implements Term {
    @Override
    public Construct construct() {
      return Construct.MISSING;
    }
  }
}
