package org.cdmcalc.engine;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;
import net.objecthunter.exp4j.operator.Operator;
import org.cdmcalc.catalogue.Builtin;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;

/** A stretch of pure arithmetic, as one exp4j expression whose operands are other nodes. */
final class ArithmeticNode implements Node {
  private static final List<Function> FUNCTIONS =
      List.of(
          function(Builtin.MIN, 2, x -> Math.min(x[0], x[1])),
          function(Builtin.MAX, 2, x -> Math.max(x[0], x[1])),
          function(Builtin.ABS, 1, x -> Math.abs(x[0])),
          function(Builtin.FLOOR, 1, x -> Numbers.floor(x[0])),
          function(Builtin.DATE, 3, ArithmeticNode::date),
          function(
              Builtin.YEAR_OF,
              1,
              x -> Dates.isValid(x[0]) ? Dates.of(x[0]).getYear() : Double.NaN));

  // A spreadsheet gives 0 where two numbers cancel but for binary rounding, and a test for 0 then
  // holds.
  private static final List<Operator> CANCELLING =
      List.of(cancelling("~+", 1), cancelling("~-", -1));

  private final Term term;
  private final Node[] operands;
  // An Expression holds its operands' values, so each thread needs its own.
  private final ThreadLocal<Compiled> compiled;

  /**
   * The operands are functions of nothing that read an array. As exp4j's own variables, they would
   * each go through hash maps, which is slow.
   */
  private record Compiled(Expression expression, double[] operands) {
    static Compiled of(String source, int count) {
      double[] operands = new double[count];
      var builder =
          new ExpressionBuilder(source)
              .implicitMultiplication(false)
              .functions(FUNCTIONS)
              .operator(CANCELLING);
      IntStream.range(0, count)
          .forEach(
              index ->
                  builder.function(
                      new Function("v" + index, 0) {
                        @Override
                        public double apply(double... none) {
                          return operands[index];
                        }
                      }));
      return new Compiled(builder.build(), operands);
    }
  }

  ArithmeticNode(Term term, NodeCompiler compiler) {
    this.term = term;
    List<Term> leaves = new ArrayList<>();
    String source = lower(term, leaves);
    operands = leaves.stream().map(leaf -> leaf.accept(compiler)).toArray(Node[]::new);
    int count = operands.length;
    compiled = ThreadLocal.withInitial(() -> Compiled.of(source, count));
  }

  @Override
  public double at(Evaluation evaluation, int row) {
    // All operands are evaluated, even after one has failed, so that every missing input is found.
    double[] values = new double[operands.length];
    boolean complete = true;
    for (int index = 0; index < values.length; index++) {
      values[index] = operands[index].at(evaluation, row);
      complete &= !Double.isNaN(values[index]);
    }
    if (!complete) {
      return Double.NaN;
    }
    Compiled own = compiled.get();
    System.arraycopy(values, 0, own.operands, 0, values.length);
    try {
      double value = own.expression.evaluate();
      return Double.isFinite(value)
          ? value
          : evaluation.fail(
              new Cause.Undefined(TermText.of(term) + " is too large or has no value"));
    } catch (ArithmeticException e) {
      return evaluation.fail(new Cause.Undefined(TermText.of(term) + " divides by zero"));
    }
  }

  /** Brackets everything, since exp4j's precedence is not ours. */
  private static String lower(Term term, List<Term> leaves) {
    if (term instanceof Term.Literal literal) {
      return Double.toString(literal.value());
    }
    if (term instanceof Term.Negate negate) {
      return "(-" + lower(negate.operand(), leaves) + ")";
    }
    if (term instanceof Term.Arithmetic binary) {
      boolean additive = List.of("+", "-").contains(binary.operator().sign());
      return "("
          + lower(binary.left(), leaves)
          + (additive ? "~" : "")
          + binary.operator().sign()
          + lower(binary.right(), leaves)
          + ")";
    }
    if (term instanceof Term.Call call) {
      List<String> arguments =
          call.arguments().stream().map(argument -> lower(argument, leaves)).toList();
      String name = name(call.function());
      boolean pairwise = call.function() == Builtin.MIN || call.function() == Builtin.MAX;
      return pairwise
          ? arguments.stream().reduce((a, b) -> name + "(" + a + "," + b + ")").orElseThrow()
          : name + "(" + String.join(",", arguments) + ")";
    }
    leaves.add(term);
    return "v" + (leaves.size() - 1) + "()";
  }

  /** Like Excel's DATE, this lets months and days run over into the next year or month. */
  private static double date(double[] parts) {
    if (!(parts[0] >= 1900
        && parts[0] <= 9999
        && Math.abs(parts[1]) < 30_000
        && Math.abs(parts[2]) < 30_000)) {
      return Double.NaN;
    }
    double serial =
        Dates.serial(
            LocalDate.of((int) parts[0], 1, 1)
                .plusMonths((long) parts[1] - 1)
                .plusDays((long) parts[2] - 1));
    return Dates.isValid(serial) ? serial : Double.NaN;
  }

  /** The prefix keeps our functions apart from exp4j's own of the same name. */
  private static String name(Builtin builtin) {
    return "cdm_" + builtin.word();
  }

  private static Operator cancelling(String symbol, int sign) {
    return new Operator(symbol, 2, true, Operator.PRECEDENCE_ADDITION) {
      @Override
      public double apply(double... x) {
        return Numbers.compare(x[0], -sign * x[1]) == 0 ? 0 : x[0] + sign * x[1];
      }
    };
  }

  private static Function function(Builtin builtin, int arity, ToDoubleFunction<double[]> body) {
    return new Function(name(builtin), arity) {
      @Override
      public double apply(double... arguments) {
        return body.applyAsDouble(arguments);
      }
    };
  }
}
