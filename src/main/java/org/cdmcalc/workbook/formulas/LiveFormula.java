package org.cdmcalc.workbook.formulas;

import static org.cdmcalc.workbook.formulas.LivePart.binary;
import static org.cdmcalc.workbook.formulas.LivePart.constant;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cdmcalc.catalogue.Operator;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.text.BadValueException;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.jspecify.annotations.Nullable;

/**
 * Prints a result as one formula over the cells of someone else's template. Steps that have no cell
 * there are written out, and what no cell there can change becomes its value.
 */
public final class LiveFormula {
  private static final int DEEPEST = 64;

  /**
   * A cell that holds a value.
   *
   * @param scale what its number is multiplied by to be in the declared unit
   * @param computed whether it holds a result and not an input, and so is never blank
   * @param blank whether it is blank now
   */
  public record Source(Address cell, double scale, boolean computed, boolean blank) {}

  /** Where the template has a variable's value, if anywhere. */
  @FunctionalInterface
  public interface Sources {
    @Nullable Source of(Variable variable, int row);
  }

  private final Evaluation evaluation;
  private final Project project;
  private final Sources sources;
  private final String sheet;
  private final Map<List<Object>, LivePart> printed = new HashMap<>();
  private boolean everyBranch = true;

  /** For formulas on this sheet. */
  public LiveFormula(Evaluation evaluation, Sources sources, String sheet) {
    this.evaluation = evaluation;
    this.project = evaluation.project();
    this.sources = sources;
    this.sheet = sheet;
  }

  /**
   * The formula, or nothing if no cell of the template bears on the result. If all its branches do
   * not fit in a cell, those that are not taken now give #N/A.
   */
  public Optional<String> of(Variable variable, int row, double scale) throws BadValueException {
    try {
      LivePart part = computed(variable, row);
      String text = (scale == 1 ? part : binary(Operator.DIVIDE, part, constant(scale))).text();
      int depth = 0;
      for (char mark : text.replaceAll("\"[^\"]*\"", "").toCharArray()) {
        depth += mark == '(' ? 1 : mark == ')' ? -1 : 0;
        if (depth > DEEPEST) {
          throw new LivePart.TooLong(false);
        }
      }
      return Optional.of(text).filter(unused -> part.live());
    } catch (LivePart.TooLong e) {
      if (everyBranch) {
        everyBranch = false;
        printed.clear();
        return of(variable, row, scale);
      }
      if (e.hasRate) {
        throw new BadValueException(
            variable.symbol()
                + " rests on a rate of return, which cannot be live in a template. Write it as a"
                + " value.");
      }
      List<String> steps =
          variable
              .formula()
              .orElseThrow()
              .variables()
              .filter(step -> step.formula().isPresent())
              .map(Variable::symbol)
              .distinct()
              .toList();
      throw new BadValueException(
          ("As one formula, " + variable.symbol() + " is more than Excel can hold in a cell.")
              + " Write it as a value, or give its steps cells of their own as live results"
              + (steps.isEmpty() ? "." : ": " + Words.list(steps, 8) + "."));
    }
  }

  boolean hasEveryBranch() {
    return everyBranch;
  }

  Evaluation evaluation() {
    return evaluation;
  }

  @Nullable Source source(Variable variable, int row) {
    return sources.of(variable, row);
  }

  LivePart variable(Variable variable, int row) {
    LivePart part = printed.get(List.of(variable, row));
    if (part == null) {
      Source source = sources.of(variable, row);
      part =
          source != null
              ? cell(variable, row, source)
              : project.rows(variable.table()).isGiven(variable, row)
                  ? constant(evaluation.value(variable, row))
                  : computed(variable, row);
      printed.put(List.of(variable, row), part);
    }
    return part;
  }

  /** By its formula or its default, whatever was given. */
  private LivePart computed(Variable variable, int row) {
    return variable
        .formula()
        .map(term -> new LivePrinter(this, variable.table(), row).settled(term, variable.type()))
        .orElse(constant(null));
  }

  /** A sheet reads a blank as 0, so here a blank becomes the default, or #N/A. */
  private LivePart cell(Variable variable, int row, Source source) {
    String cell = address(source);
    String scaled = source.scale == 1 ? cell : cell + "*" + Numbers.plain(source.scale);
    if (source.computed) {
      return LivePart.of(
          source.scale == 1 ? FormulaPart.ATOM : Operator.TIMES.precedence(), scaled, true);
    }
    String taken =
        switch (variable.type().kind()) {
          case NUMBER, DATE -> "IF(ISNUMBER(" + cell + ")," + scaled + ",NA())";
          case YES_NO ->
              "IF(#=\"yes\",TRUE,IF(#=\"no\",FALSE,IF(ISLOGICAL(#),#,NA())))".replace("#", cell);
          case TEXT, ANY -> "IF(ISBLANK(" + cell + "),NA(),TRIM(" + cell + "))";
        };
    String otherwise = everyBranch || source.blank ? computed(variable, row).text() : "NA()";
    return LivePart.of(
        FormulaPart.ATOM,
        otherwise.equals("NA()")
            ? taken
            : "IF(ISBLANK(" + cell + ")," + otherwise + "," + taken + ")",
        true);
  }

  String address(Source source) {
    return source.cell.sheet().equals(sheet) ? source.cell.cell() : source.cell.toString();
  }
}
