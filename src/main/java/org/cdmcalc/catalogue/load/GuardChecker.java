package org.cdmcalc.catalogue.load;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cdmcalc.catalogue.Guard;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.syntax.Expr;
import org.cdmcalc.catalogue.syntax.GuardEntry;
import org.cdmcalc.catalogue.syntax.Span;
import org.cdmcalc.catalogue.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Checks a guard's tests for the rows of one table, and turns each into a condition. */
final class GuardChecker {
  private static final Term YES = new Term.Truth(true);
  private static final Term NO = new Term.Truth(false);

  private final Schema schema;
  private final Checker checker;

  GuardChecker(Schema schema, Table table) {
    this.schema = schema;
    this.checker = Checker.ofGuards(schema, table);
  }

  /** A condition that is no where it cannot be decided. */
  Term decided(Expr condition) {
    Term term = checker.condition(condition);
    return term instanceof Term.Given ? term : Guard.either(term, NO);
  }

  /** The test by what is possible or by what is usual, or null if it has no such limits. */
  Guard.@Nullable Test test(GuardEntry.Test test, boolean possible) {
    Span name = test.range();
    Statement.RangeEntry range = name == null ? null : schema.definitions().range(name);
    var written = new Guard.Written(test, range, possible);
    List<GuardEntry.Limits> lines = written.lines();
    if (lines.stream().allMatch(line -> written.ends(line) == null)) {
      return null;
    }
    Typed value = checker.check(test.value()).expect(Type.NUMBER);
    if (range != null) {
      var wanted = new Typed(Term.ONE, Schema.parsed(range.unit()), range.unit());
      value.commonType(wanted, value.span(), "compare");
    }
    Expr picks = test.kind();
    Term kind = picks == null ? null : checker.check(picks).expect(Type.TEXT).term();
    var ranges = new Ranges(value, kind, lines);
    Guard.Ends usual = ranges.ends(GuardEntry.Limits::usual);
    Guard.Ends limits = possible ? ranges.ends(GuardEntry.Limits::possible) : usual;
    Expr condition = test.when();
    Term when = condition == null ? null : checker.condition(condition);
    Term within = within(value, limits);
    return new Guard.Test(
        written,
        value.term(),
        value.type(),
        within,
        Guard.either(when == null ? within : new Term.If(when, within, YES), YES),
        limits,
        usual.isOpen() ? limits : usual,
        kind,
        when);
  }

  private static Term within(Typed value, Guard.Ends limits) {
    List<Term> sides = new ArrayList<>();
    if (limits.low() != null) {
      sides.add(new Term.Compare(Operator.AT_LEAST, value.term(), limits.low(), value.type()));
    }
    if (limits.high() != null) {
      sides.add(new Term.Compare(Operator.AT_MOST, value.term(), limits.high(), value.type()));
    }
    return sides.size() == 1
        ? sides.get(0)
        : new Term.Logic(Operator.AND, sides.get(0), sides.get(1));
  }

  /** The lines of limits for one value: the general one, and then one for each kind. */
  private final class Ranges {
    private final Typed value;
    private final @Nullable Term kind;
    private final List<GuardEntry.Limits> lines;

    Ranges(Typed value, @Nullable Term kind, List<GuardEntry.Limits> lines) {
      this.value = value;
      this.kind = kind;
      this.lines = lines;
    }

    Guard.Ends ends(Function<GuardEntry.Limits, GuardEntry.@Nullable Ends> level) {
      List<@Nullable Expr> lows = new ArrayList<>();
      List<@Nullable Expr> highs = new ArrayList<>();
      for (GuardEntry.Limits line : lines) {
        GuardEntry.Ends ends = level.apply(line);
        lows.add(ends == null ? null : ends.low());
        highs.add(ends == null ? null : ends.high());
      }
      return new Guard.Ends(end(lows), end(highs));
    }

    /** A kind takes the general end where it has none of its own, and so does an unknown kind. */
    private @Nullable Term end(List<@Nullable Expr> byLine) {
      Expr first = byLine.get(0);
      Term general = first == null ? null : number(first);
      Term chosen = general;
      for (int line = lines.size() - 1; line > 0; line--) {
        Expr own = byLine.get(line);
        if (own == null || kind == null) {
          continue;
        }
        if (chosen == null) {
          throw own.span().error("The range's first line must have this end too, for other kinds.");
        }
        if (kind instanceof Term.Text) {
          return number(own);
        }
        var name = new Term.Text(lines.get(line).kind());
        chosen =
            new Term.If(
                new Term.Compare(Operator.EQUAL, kind, name, Type.TEXT), number(own), chosen);
      }
      return chosen == null || general == null || chosen == general
          ? general
          : Guard.either(chosen, general);
    }

    /** A bare number is in the unit of the value. */
    private Term number(Expr end) {
      Typed typed = checker.check(end);
      if (!(typed.term() instanceof Term.Literal literal && literal.unit().isEmpty())) {
        value.commonType(typed, end.span(), "compare");
      }
      return typed.term();
    }
  }
}
