package org.cdmcalc.catalogue.load;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;

/**
 * A checked term with its type, and the rules by which types agree.
 *
 * @param span where it is written
 */
record Typed(Term term, Type type, Span span) {
  /** A bare zero is the same in every unit. */
  boolean isZero() {
    return term instanceof Term.Literal literal && literal.value() == 0 && literal.unit().isEmpty();
  }

  boolean is(Type.Kind kind) {
    return type.kind() == kind || type.kind() == Type.Kind.ANY;
  }

  Typed expect(Type wanted) {
    if (!is(wanted.kind())) {
      throw span.error(
          "Expected "
              + (wanted.isNumber() ? "a number" : wanted.described())
              + " here, but this is "
              + type.described()
              + ".");
    }
    return this;
  }

  Typed expectPlainNumber() {
    if (!expect(Type.NUMBER).type.unit().sameAs(Unit.NONE)) {
      throw span.error(
          "Unit mismatch: a plain number is needed here, but this is " + type.described() + ".");
    }
    return this;
  }

  Typed expectOrdered() {
    return is(Type.Kind.DATE) ? this : expect(Type.NUMBER);
  }

  /** The type that this and another value share, as those of a sum or of two branches must. */
  Type commonType(Typed other, Span at, String action) {
    if (type.kind() == Type.Kind.ANY || (isZero() && other.type.isNumber())) {
      return other.type;
    }
    if (other.type.kind() == Type.Kind.ANY || (other.isZero() && type.isNumber())) {
      return type;
    }
    if (type.kind() != other.type.kind()) {
      throw at.error(
          "Cannot "
              + action
              + " these: one is "
              + type.described()
              + " and the other is "
              + other.type.described()
              + ".");
    }
    if (type.isText()) {
      return type.options().isEmpty() || other.type.options().isEmpty()
          ? Type.TEXT
          : Type.choice(
              Stream.concat(type.options().stream(), other.type.options().stream())
                  .distinct()
                  .toList());
    }
    if (!type.unit().sameAs(other.type.unit())) {
      throw at.error(
          "Unit mismatch: cannot "
              + action
              + " these, since one is "
              + type.described()
              + " and the other is "
              + other.type.described()
              + "."
              + remedy(other.type.unit(), type.unit(), "the second"));
    }
    return other.type.unit().isEquivalent() || type.whole() ? other.type : type;
  }

  /** Checks that this can be a variable's value. */
  void assignTo(Variable variable) {
    Type declared = variable.type();
    if (declared.kind() == Type.Kind.ANY
        || type.kind() == Type.Kind.ANY
        || (isZero() && declared.isNumber())) {
      return;
    }
    String difference =
        variable.symbol()
            + " is "
            + declared.described()
            + ", but this is "
            + type.described()
            + ".";
    if (declared.kind() != type.kind()) {
      throw span.error(difference);
    }
    if (!declared.unit().sameAs(type.unit())) {
      throw span.error(
          "Unit mismatch: "
              + difference
              + remedy(type.unit(), declared.unit(), "it")
              + bareFactorRemedy());
    }
    if (type.unit().isEquivalent() && !declared.unit().isEquivalent()) {
      throw span.error(
          "Unit mismatch: "
              + difference
              + " CO2 equivalent may hold other gases, so it is not CO2.");
    }
    if (!declared.options().isEmpty()
        && (type.options().isEmpty() || !declared.options().containsAll(type.options()))) {
      throw span.error(
          "This can be text that is not one of the choices of "
              + variable.symbol()
              + ": "
              + Words.list(declared.options(), 12)
              + ".");
    }
    if (term instanceof Term.Literal literal && !variable.range().contains(literal.value())) {
      throw span.error(variable.symbol() + " must be " + variable.range() + ".");
    }
  }

  private String bareFactorRemedy() {
    boolean bare =
        term.walk()
            .anyMatch(
                part ->
                    part instanceof Term.Literal literal
                        && literal.unit().isEmpty()
                        && literal.value() != 0
                        && literal.value() != 1);
    return bare
        ? " A number without a unit converts nothing: if one here is meant as a factor, put the"
            + " true factor, with its unit, in its place."
        : "";
  }

  private static String remedy(Unit from, Unit to, String what) {
    Unit ratio = to.per(from);
    if (from.toString().equals(to.toString())) {
      return " Each table counts fuel in its own u, so turn both into energy or mass first.";
    }
    OptionalDouble factor = ratio.trueFactor();
    return factor.isEmpty()
        ? ""
        : " To convert, multiply " + what + " by " + factorText(factor.getAsDouble(), ratio) + ".";
  }

  /** A true factor as it can be typed, and also in the form that the texts print. */
  static String factorText(double factor, Unit unit) {
    if (Numbers.compare(factor, Numbers.round(factor, 12)) != 0) {
      double inverse = Numbers.round(1 / factor, 12);
      return (Numbers.compare(factor, 44.0 / 12) == 0
              ? "44/12"
              : Numbers.compare(factor, 12.0 / 44) == 0 ? "12/44" : "1/" + Numbers.plain(inverse))
          + " "
          + unit;
    }
    String plain = Numbers.plain(Numbers.round(factor, 12)) + " " + unit;
    return factor > 0.001 && factor < 1
        ? plain + ", that is " + Numbers.plain(Numbers.round(factor * 1000, 12)) + "/1000 " + unit
        : plain;
  }
}
