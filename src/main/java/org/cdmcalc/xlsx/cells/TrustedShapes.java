package org.cdmcalc.xlsx.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.Area3DPxg;
import org.apache.poi.ss.formula.ptg.AttrPtg;
import org.apache.poi.ss.formula.ptg.BoolPtg;
import org.apache.poi.ss.formula.ptg.IntPtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.NumberPtg;
import org.apache.poi.ss.formula.ptg.ParenthesisPtg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.Ref3DPxg;
import org.apache.poi.ss.formula.ptg.StringPtg;
import org.apache.poi.ss.formula.ptg.ValueOperatorPtg;
import org.cdmcalc.text.Cell;

/**
 * The shapes of formula on which POI's evaluator agrees with a spreadsheet. On others it may give a
 * wrong number, and no error. TrustedShapesTest holds each of these to LibreOffice.
 *
 * <p>Each operand is of a kind, which is a letter, and each function has a pattern of the kinds
 * that it may take:
 *
 * <ul>
 *   <li>{@code n} a number, {@code z} a 0 or FALSE that is written out
 *   <li>{@code e} an empty cell, {@code b} a truth value, {@code r} a range
 *   <li>{@code t} plain text, {@code y} empty text, {@code v} a value of any of these kinds
 *   <li>{@code o} a sign such as "&gt;=", {@code c} such a sign with a number
 * </ul>
 */
final class TrustedShapes {
  private static final String NUMBER = "[nzev]";
  private static final String KEY = "[nzt]";
  private static final String CRITERION = "r[nztc]";
  private static final String VALUE = "[nzetyv]";
  private static final Pattern NUMBER_LIKE =
      Pattern.compile("(?i)[\\s(<>=+$-]*(?:[.,]?\\d[\\d.,\\s/:%)e+-]*|true|false)");
  private static final Pattern WILD = Pattern.compile("(?s)[<>=#].*|.*[*?~].*");
  private static final Set<String> BY_CALENDAR = Set.of("YEAR", "MONTH", "DAY", "DATE");
  private static final Set<String> ROW_BY_ROW =
      Set.of("SUMPRODUCT", "SUMIF", "SUMIFS", "COUNTIFS", "AVERAGEIFS");

  private record Rule(Pattern takes, char gives) {}

  /** A size is that of a range. A name is that of a function that POI takes for an operand. */
  private record Operand(char kind, String sizeOrName) {}

  private static final Map<String, Rule> RULES = new HashMap<>();

  static {
    rule("+ - * / ^", NUMBER + NUMBER, 'n');
    rule("-a +a a%", NUMBER, 'n');
    rule("< <= > >=", "[nze]{2}", 'b');
    rule("= <>", "[nze]{2}|[tye]{2}|[nz][ty]|[ty][nz]", 'b');
    rule("&", "o[nz]", 'c');
    rule("SUM AVERAGE MIN MAX COUNT", "[nzer]+", 'n');
    rule("ABS SQRT EXP LN YEAR MONTH DAY", NUMBER, 'n');
    rule("ROUND ROUNDUP ROUNDDOWN POWER", NUMBER + NUMBER, 'n');
    rule("DATE", "[nz]{3}", 'n');
    rule("IF", "b" + VALUE + VALUE, 'v');
    rule("AND OR", "b+", 'b');
    rule("NOT", "b", 'b');
    rule("ISBLANK ISNUMBER", "[nzety]", 'b');
    rule("SUMPRODUCT", "r+", 'n');
    rule("SUMIF", CRITERION + "r?", 'n');
    rule("COUNTIF", CRITERION, 'n');
    rule("COUNTIFS", "(" + CRITERION + ")+", 'n');
    rule("SUMIFS AVERAGEIFS", "r(" + CRITERION + ")+", 'n');
    rule("VLOOKUP HLOOKUP", KEY + "rnz", 'v');
    rule("MATCH", KEY + "rz", 'n');
    rule("INDEX", "rnn?", 'v');
  }

  private final Function<Address, Cell> values;
  private final boolean from1904;

  TrustedShapes(Function<Address, Cell> values, boolean from1904) {
    this.values = values;
    this.from1904 = from1904;
  }

  static Set<String> functions() {
    return RULES.keySet().stream()
        .filter(name -> name.matches("[A-Z]+"))
        .collect(Collectors.toSet());
  }

  /** Programs and their settings differ on whether such a value counts as a number. */
  static boolean isDisputed(Cell value) {
    return value.kind() == Cell.Kind.TRUTH
        || (value.kind() == Cell.Kind.TEXT && NUMBER_LIKE.matcher(value.text()).matches());
  }

  /** The tokens are in POI's order, with each operator after its operands. */
  boolean include(Ptg[] tokens) {
    List<Operand> stack = new ArrayList<>();
    for (Ptg token : tokens) {
      if (token instanceof AttrPtg attribute) {
        if (attribute.isSum()) {
          apply("SUM", 1, stack);
        }
      } else if (token instanceof AbstractFunctionPtg function) {
        int count = function.getNumberOfOperands();
        if (function.isExternalFunction()) {
          apply(stack.remove(stack.size() - count).sizeOrName, count - 1, stack);
        } else {
          apply(function.getName(), count, stack);
        }
      } else if (token instanceof ValueOperatorPtg operator) {
        int count = operator.getNumberOfOperands();
        apply(
            operator.toFormulaString(count == 1 ? new String[] {"a"} : new String[] {"", ""}),
            count,
            stack);
      } else if (!(token instanceof ParenthesisPtg)) {
        stack.add(operand(token));
      }
    }
    return stack.size() == 1 && "nzebtyv".indexOf(stack.get(0).kind) >= 0;
  }

  /** What is not trusted is of the kind "?", which no rule takes. */
  private void apply(String name, int count, List<Operand> stack) {
    List<Operand> operands = stack.subList(stack.size() - count, stack.size());
    String kinds = operands.stream().map(one -> "" + one.kind).collect(Collectors.joining());
    long sizes =
        operands.stream()
            .filter(one -> one.kind == 'r')
            .map(one -> one.sizeOrName)
            .distinct()
            .count();
    Rule rule = RULES.get(name);
    operands.clear();
    if (rule == null
        || !rule.takes.matcher(kinds).matches()
        || (from1904 && BY_CALENDAR.contains(name))
        || (sizes > 1 && ROW_BY_ROW.contains(name))) {
      stack.add(of('?'));
    } else {
      stack.add(of(kinds.matches("b[nz]{2}") ? 'n' : rule.gives));
    }
  }

  private Operand operand(Ptg token) {
    if (token instanceof Area3DPxg area) {
      int height = area.getLastRow() - area.getFirstRow();
      return new Operand('r', height + " by " + (area.getLastColumn() - area.getFirstColumn()));
    } else if (token instanceof Ref3DPxg cell) {
      return of(
          kind(values.apply(new Address(cell.getSheetName(), cell.getRow(), cell.getColumn()))));
    } else if (token instanceof StringPtg literal) {
      String text = literal.getValue();
      return of(
          text.matches("[<>]=?") ? 'o' : text.matches("[<>]=?-?\\d+(\\.\\d+)?") ? 'c' : kind(text));
    } else if (token instanceof IntPtg whole) {
      return of(whole.getValue() == 0 ? 'z' : 'n');
    } else if (token instanceof BoolPtg truth) {
      return of(truth.getValue() ? 'b' : 'z');
    }
    return token instanceof NameXPxg function
        ? new Operand('?', function.getNameName())
        : of(token instanceof NumberPtg ? 'n' : '?');
  }

  private static char kind(Cell value) {
    return switch (value.kind()) {
      case BLANK -> 'e';
      case NUMBER, PERCENT, DATE -> 'n';
      case TEXT -> kind(value.text());
      case TRUTH -> 'b';
      case UNUSABLE -> '?';
    };
  }

  private static char kind(String text) {
    boolean plain = !NUMBER_LIKE.matcher(text).matches() && !WILD.matcher(text).matches();
    return text.isEmpty() ? 'y' : plain ? 't' : '?';
  }

  private static Operand of(char kind) {
    return new Operand(kind, "");
  }

  private static void rule(String names, String takes, char gives) {
    var rule = new Rule(Pattern.compile(takes), gives);
    Arrays.stream(names.split(" ")).forEach(name -> RULES.put(name, rule));
  }
}
