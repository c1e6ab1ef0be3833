package org.cdmcalc.catalogue.syntax;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.text.Message;

/** Parses the lines that only a guard has, and the ranges that guards share. */
final class GuardParser {
  private final Cursor in;
  private final List<GuardEntry.Test> tests = new ArrayList<>();
  private final List<Expr.Name> unless = new ArrayList<>();
  private String cause = "";

  GuardParser(Cursor in) {
    this.in = in;
  }

  /** Reads one of a guard's own lines, if one comes next. */
  boolean clause() {
    if (in.take("test")) {
      tests.add(test());
    } else if (in.take("unless")) {
      do {
        Span first = in.word("a guard's name");
        Span second = in.take(".") ? in.word("a guard's name") : null;
        unless.add(
            second == null
                ? new Expr.Name(first, null, first)
                : new Expr.Name(first.to(second), first, second));
      } while (in.take(","));
    } else if (in.take("cause")) {
      cause = in.string("the likely cause");
    } else {
      return false;
    }
    return true;
  }

  GuardEntry guard(Span symbol, String source) {
    if (tests.isEmpty()) {
      throw symbol.error(symbol.text() + " needs a line that starts with \"test\".");
    }
    if (source.isEmpty() && tests.stream().anyMatch(test -> test.range() == null)) {
      throw symbol.error(
          "The limits of %s need a source. Add a line: source \"where they come from\"."
              .formatted(symbol.text()));
    }
    return new GuardEntry(false, List.copyOf(tests), List.copyOf(unless), cause);
  }

  Statement range() {
    Span name = in.word("the range's name");
    in.expect(":");
    Span unit = in.expect(DefinitionParser.TYPE, "a unit");
    String description = Message.marked(in.string("a description")).text();
    List<GuardEntry.Limits> kinds = new ArrayList<>();
    GuardEntry.Limits general = limits("");
    while (in.take("for")) {
      String kind = in.string("a kind");
      in.expect(":");
      kinds.add(limits(kind));
    }
    in.expect("source");
    return new Statement.RangeEntry(
        name, unit, description, general, List.copyOf(kinds), in.string("the source"));
  }

  private GuardEntry.Test test() {
    String label = in.sees("\"") ? in.string("what the value is called") : "";
    Expr value = ExprParser.parse(in);
    Expr when = in.take(",") && in.take("when") ? ExprParser.parse(in) : null;
    if (when != null) {
      in.expect(",");
    }
    if (!in.take("within")) {
      return new GuardEntry.Test(label, value, when, null, null, limits(""));
    }
    Span range = in.word("a range's name");
    Expr kind = in.take("for") ? ExprParser.parse(in) : null;
    return new GuardEntry.Test(
        label, value, when, range, kind, new GuardEntry.Limits("", null, null));
  }

  private GuardEntry.Limits limits(String kind) {
    GuardEntry.Ends possible = in.take("possible") ? ends() : null;
    if (possible != null && !in.take(",")) {
      return new GuardEntry.Limits(kind, possible, null);
    }
    if (!in.take("usual")) {
      throw in.expected("limits, such as: possible 0.03 to 0.3, usual 0.05 to 0.12");
    }
    return new GuardEntry.Limits(kind, possible, ends());
  }

  private GuardEntry.Ends ends() {
    if (in.take("up to")) {
      return new GuardEntry.Ends(null, ExprParser.parseEnd(in));
    }
    if (in.take("from")) {
      return new GuardEntry.Ends(ExprParser.parseEnd(in), null);
    }
    Expr low = ExprParser.parseEnd(in);
    return new GuardEntry.Ends(low, in.take("to") ? ExprParser.parseEnd(in) : low);
  }
}
