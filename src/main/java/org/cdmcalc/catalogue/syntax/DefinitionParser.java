package org.cdmcalc.catalogue.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cdmcalc.text.Message;
import org.jspecify.annotations.Nullable;

/** Parses a key, input, formula, check, warning, requirement or guard. */
final class DefinitionParser {
  static final List<String> KEYWORDS =
      List.of("key", "input", "formula", "check", "warning", "require", "guard");

  static final Pattern TYPE = Pattern.compile("[^,\\n#\"=]*[^,\\s#\"=]");
  private static final Pattern RELATION = Pattern.compile("at least|at most|above|below");
  private static final Pattern BOUND = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?%?");
  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?:equations?|applicability|steps?|paragraphs?|table|section|annex|appendix|options?|footnote|parameter)\\b(?:[^,\\n"
              + "#\"=]*[^,\\s#\"=])?");

  private final Cursor in;
  private final List<Message> notes = new ArrayList<>();
  private final Set<String> clausesSeen = new HashSet<>();
  private String found = "";
  private String monitored = "";
  private String source = "";
  private @Nullable Expr expression;
  private @Nullable Expr when;
  private @Nullable Expr fixedWhen;
  private @Nullable Expr carried;

  private DefinitionParser(Cursor in) {
    this.in = in;
  }

  static Statement.Definition parse(Cursor in, Span keyword, boolean replaces) {
    return new DefinitionParser(in).definition(keyword, replaces);
  }

  static @Nullable Span index(Cursor in) {
    if (!in.take("[")) {
      return null;
    }
    Span index = in.word("a table's name");
    if (in.sees(",")) {
      throw in.expected("one index, which is \"year\" or the name of a table, and then \"]\"");
    }
    in.expect("]");
    return index;
  }

  private Statement.Definition definition(Span keyword, boolean replaces) {
    Span symbol = in.word("a symbol");
    if (ExprParser.RESERVED.contains(symbol.text())) {
      throw symbol.error(
          "\"" + symbol.text() + "\" is a word of the language. Choose another symbol.");
    }
    Span index = index(in);
    String kind = keyword.text();
    boolean condition = KEYWORDS.indexOf(kind) >= KEYWORDS.indexOf("check");
    Statement.Heading heading = heading(!condition);
    Message description = Message.marked(in.string("a description"));
    GuardParser guard = kind.equals("guard") ? new GuardParser(in) : null;
    while (!in.atEnd()) {
      if (guard == null || !guard.clause()) {
        clause(kind, condition);
      }
    }
    if (expression == null && guard == null && (condition || kind.equals("formula"))) {
      throw symbol.error(symbol.text() + " needs a formula, on a line that starts with \"=\".");
    }
    if (expression != null && kind.equals("input") && source.isEmpty()) {
      throw symbol.error(
          "The default of "
              + symbol.text()
              + " needs a source. Add a line: source \"where the value comes from\".");
    }
    return new Statement.Definition(
        keyword,
        replaces,
        symbol,
        index,
        heading,
        new Statement.Prose(description, found, monitored, source, List.copyOf(notes)),
        expression,
        when,
        guard == null ? null : guard.guard(symbol, source),
        new Statement.Periods(fixedWhen, carried));
  }

  private Statement.Heading heading(boolean typed) {
    Span type = null;
    List<String> options = new ArrayList<>();
    if (typed) {
      in.expect(":");
      type = in.expect(TYPE, "a unit or a type");
      if (type.text().equals("one of")) {
        options.add(in.string("a choice"));
      }
    }
    List<Statement.Limit> limits = new ArrayList<>();
    List<String> references = new ArrayList<>();
    boolean noTotal = false;
    boolean mayBeGiven = false;
    boolean earnsCredits = false;
    List<Span> weightedBy = new ArrayList<>();
    while (in.take(",")) {
      Span relation = in.take(RELATION);
      if (relation != null) {
        Span bound = in.expect(BOUND, "a number");
        double value =
            Double.parseDouble(bound.text().replace("%", ""))
                / (bound.text().endsWith("%") ? 100 : 1);
        limits.add(new Statement.Limit(relation.to(bound), relation.text(), value));
      } else if (!options.isEmpty() && in.sees("\"")) {
        options.add(in.string("a choice"));
      } else if (in.take("no total")) {
        noTotal = true;
      } else if (in.take("may be given")) {
        mayBeGiven = true;
      } else if (in.take("earns credits")) {
        earnsCredits = true;
      } else if (weightedBy.isEmpty() && in.take("weighted by")) {
        weightedBy.add(in.word("the symbol of an amount"));
        if (in.take("*")) {
          weightedBy.add(in.word("a symbol"));
        }
      } else {
        references.add(
            in.expect(
                    REFERENCE,
                    "a limit such as \"at least 0\", or a reference such as \"equation 3\"")
                .text());
      }
    }
    return new Statement.Heading(
        type, options, limits, references, noTotal, mayBeGiven, earnsCredits, weightedBy);
  }

  private void clause(String kind, boolean condition) {
    int start = in.position();
    boolean input = kind.equals("input");
    boolean guard = kind.equals("guard");
    boolean computed = (condition && !guard) || kind.equals("formula");
    if (in.take("note")) {
      notes.add(Message.marked(in.string("the note")));
    } else if (once("source", start)) {
      source = in.string("the source");
    } else if (!condition && once("found", start)) {
      found = in.string("where such a value is found");
    } else if (once("monitored", start)) {
      monitored = in.string("how it is monitored");
    } else if ((input && once("default", start)) || (computed && once("=", start))) {
      expression = ExprParser.parse(in);
    } else if (!condition && once("fixed", start)) {
      fixedWhen = in.take("when") ? ExprParser.parse(in) : new Expr.Truth(in.since(start), true);
    } else if (!condition && once("carried", start)) {
      carried = ExprParser.parse(in);
    } else if (condition && once("when", start)) {
      when = ExprParser.parse(in);
    } else {
      throw in.expected(
          "an operator, or a line that starts with "
              + (input
                  ? "default, source, found, monitored, fixed, carried"
                  : guard
                      ? "test, when, unless, cause, source"
                      : condition ? "=, when" : "=, source")
              + " or note");
    }
  }

  private boolean once(String clause, int start) {
    boolean taken = in.take(clause);
    if (taken && !clausesSeen.add(clause)) {
      throw in.since(start)
          .error("This entry already has a line that starts with \"" + clause + "\".");
    }
    return taken;
  }
}
