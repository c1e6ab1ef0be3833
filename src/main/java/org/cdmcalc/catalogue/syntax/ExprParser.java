package org.cdmcalc.catalogue.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.cdmcalc.text.Limit;
import org.jspecify.annotations.Nullable;

/** Parses expressions, by recursive descent from the loosest operator to the tightest. */
final class ExprParser {
  static final Set<String> RESERVED =
      Set.of(
          "if",
          "then",
          "else",
          "and",
          "or",
          "not",
          "over",
          "where",
          "by",
          "per",
          "descending",
          "yes",
          "no");

  /** Far above any real formula, and far below what the stack or an Excel cell can hold. */
  private static final int MOST_PARTS = 400;

  /** A filter is checked for two tables, so each one within another doubles the work. */
  private static final int MOST_FILTERS = 6;

  private static final String DECIMAL = "\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?";
  // A ratio is one number only when a unit follows it, as in 44/12 tCO2/tC.
  private static final Pattern RATIO =
      Pattern.compile(
          DECIMAL + "/" + DECIMAL + "(?= +(?!(?:" + String.join("|", RESERVED) + ")\\b)[A-Za-z])");
  private static final Pattern NUMBER = Pattern.compile(DECIMAL + "%?");
  private static final Pattern UNIT =
      Pattern.compile("[A-Za-z]\\w*(?:/\\([\\w*]+\\)|[*/][A-Za-z]\\w*){0,8}");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final List<String> OR = List.of("or");
  private static final List<String> AND = List.of("and");
  private static final List<String> COMPARISON = List.of("<=", ">=", "!=", "<", ">", "=");
  private static final List<String> SUM = List.of("-", "+");
  private static final List<String> PRODUCT = List.of("*", "/");
  private static final List<String> POWER = List.of("^");

  private final Cursor in;
  private final boolean endOfRange;
  private int depth;
  private int parts;
  private int openFilters;

  private ExprParser(Cursor in, boolean endOfRange) {
    this.in = in;
    this.endOfRange = endOfRange;
  }

  static Expr parse(Cursor in) {
    return new ExprParser(in, false).expression();
  }

  /** An end of a range, which the word "to" may follow. */
  static Expr parseEnd(Cursor in) {
    return new ExprParser(in, true).expression();
  }

  private Expr expression() {
    int start = in.position();
    if (!in.take("if")) {
      return chain(OR, () -> chain(AND, this::negation));
    }
    Expr condition = nested(this::expression);
    in.expect("then");
    Expr then = nested(this::expression);
    in.expect("else");
    Expr otherwise = nested(this::expression);
    return new Expr.If(in.since(start), condition, then, otherwise);
  }

  private Expr negation() {
    int start = in.position();
    if (in.take("not")) {
      Expr operand = nested(this::negation);
      return new Expr.Unary(in.since(start), "not", operand);
    }
    Expr left = sum();
    // An equals sign that opens a line starts the definition's formula.
    Span operator = in.atLineStart() && in.sees("=") ? null : in.takeAny(COMPARISON);
    if (operator == null) {
      return left;
    }
    Expr right = sum();
    return new Expr.Binary(in.since(start), operator, left, right);
  }

  private Expr sum() {
    return chain(SUM, () -> chain(PRODUCT, this::signed));
  }

  private Expr chain(List<String> operators, Supplier<Expr> operand) {
    int start = in.position();
    Expr left = operand.get();
    for (Span operator = in.takeAny(operators);
        operator != null;
        operator = in.takeAny(operators)) {
      Expr right = operand.get();
      left = new Expr.Binary(in.since(start), operator, left, right);
    }
    return left;
  }

  private Expr signed() {
    int start = in.position();
    if (in.take("-")) {
      Expr operand = nested(this::signed);
      return new Expr.Unary(in.since(start), "-", operand);
    }
    Expr base = primary();
    Span operator = in.takeAny(POWER);
    if (operator == null) {
      return base;
    }
    Expr exponent = nested(this::signed);
    return new Expr.Binary(in.since(start), operator, base, exponent);
  }

  private Expr primary() {
    int start = in.position();
    if (++parts > MOST_PARTS) {
      throw in.since(start)
          .error(
              "This is past the limit on a formula's parts, which is "
                  + MOST_PARTS
                  + ". Split it into steps.");
    }
    if (in.take("(")) {
      Expr inner = nested(this::expression);
      in.expect(")");
      return inner;
    }
    if (in.sees("\"")) {
      String value = SPACES.matcher(in.quoted("text").text()).replaceAll(" ");
      return new Expr.Text(in.since(start), value);
    }
    if (in.take("yes") || in.take("no")) {
      return new Expr.Truth(in.since(start), in.since(start).text().equals("yes"));
    }
    if (in.peekWord() == null && in.peek(NUMBER) != null) {
      return quantity();
    }
    if (!seesName()) {
      throw in.expected(
          in.sees("if")
              ? "brackets round an \"if\" that is part of a longer formula"
              : "a number, a name or a bracket");
    }
    Span name = in.word("a name");
    if (in.take("(")) {
      return nested(() -> call(name));
    }
    if (in.take("[")) {
      Expr key = nested(this::expression);
      in.expect("]");
      if (!in.take(".")) {
        throw in.since(start)
            .error(
                "Wrong index. A symbol takes its row from the formula that it stands in, so write"
                    + " it bare. To read another row, write table[key].symbol.");
      }
      Span column = in.word("a column's name");
      return new Expr.Lookup(in.since(start), name, key, column);
    }
    if (in.take(".")) {
      Span symbol = in.word("a symbol");
      return new Expr.Name(in.since(start), name, symbol);
    }
    return new Expr.Name(name, null, name);
  }

  private Expr quantity() {
    Span ratio = in.take(RATIO);
    Span digits = ratio != null ? ratio : in.expect(NUMBER, "a number");
    Span unit = !in.atLineStart() && seesName() ? in.take(UNIT) : null;
    return new Expr.Quantity(in.since(digits.start()), digits.text(), unit);
  }

  private Expr call(Span function) {
    if (function.text().equals("count")) {
      return over(function, null);
    }
    if (in.take(")")) {
      return new Expr.Call(in.since(function.start()), function, List.of());
    }
    Expr first = expression();
    if (function.text().equals("rank")) {
      return ordered(function, null, first);
    }
    if (function.text().equals("sum_before")) {
      in.expect("by");
      return ordered(function, first, expression());
    }
    if (in.take("over")) {
      return over(function, first);
    }
    List<Expr> arguments = new ArrayList<>(List.of(first));
    while (in.take(",")) {
      arguments.add(expression());
    }
    in.expect(")");
    return new Expr.Call(in.since(function.start()), function, arguments);
  }

  private Expr over(Span function, @Nullable Expr term) {
    Span table = in.word("a table's name");
    boolean ifAny = in.take("if");
    if (ifAny) {
      in.expect("any");
    }
    Expr filter = in.take("where") ? filter() : null;
    in.expect(")");
    return new Expr.Over(in.since(function.start()), function, term, table, ifAny, filter);
  }

  private Expr filter() {
    if (++openFilters > MOST_FILTERS) {
      throw in.since(in.position())
          .error(
              "This is past the limit on nesting of \"where\", which is "
                  + MOST_FILTERS
                  + ". Split the formula into steps.");
    }
    Expr filter = expression();
    openFilters--;
    return filter;
  }

  private Expr ordered(Span function, @Nullable Expr term, Expr order) {
    boolean descending = in.take("descending");
    Span per = in.take("per") ? in.word("a table's name") : null;
    in.expect(")");
    return new Expr.Ordered(in.since(function.start()), term, order, descending, per);
  }

  private boolean seesName() {
    Span word = in.peekWord();
    return word != null && !RESERVED.contains(word.text()) && !(endOfRange && in.sees("to"));
  }

  private Expr nested(Supplier<Expr> inner) {
    if (++depth > Limit.NESTING.most()) {
      throw in.since(in.position())
          .error(Limit.NESTING.passed() + " Split the formula into steps.");
    }
    Expr parsed = inner.get();
    depth--;
    return parsed;
  }
}
