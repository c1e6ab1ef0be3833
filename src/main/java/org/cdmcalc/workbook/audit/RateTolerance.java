package org.cdmcalc.workbook.audit;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Term;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.units.Unit;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.cells.Content;

/** Excel finds a rate of return by trial, and stops within 1e-7 of it. This allows for that. */
final class RateTolerance {
  private static final double ACCURACY = 1e-7;

  private final Evaluation evaluation;
  private final Map<Variable, Boolean> rates = new HashMap<>();

  RateTolerance(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  /** The difference is in the declared unit. */
  boolean allows(Variable variable, double difference) {
    return Math.abs(difference) <= ACCURACY && isRate(variable);
  }

  /** For a cell of cdmcalc's own, which may work out a rate, or show one from another cell. */
  boolean allows(Content ours, Content found) {
    return ours.isNumber()
        && found.isNumber()
        && Math.abs(ours.value().number() - found.value().number()) <= ACCURACY
        && (ours.formula().contains("IRR(")
            || evaluation.project().methodology().variables().stream()
                .filter(this::isRate)
                .anyMatch(rate -> hasValue(rate, ours)));
  }

  private boolean hasValue(Variable rate, Content cell) {
    return IntStream.range(0, evaluation.project().rows(rate.table()).size())
        .mapToObj(row -> Cell.of(evaluation.number(rate, row)))
        .anyMatch(value -> cell.agrees(cell.withValue(value)));
  }

  /** A plain number that is a rate of return, or is worked out from one. */
  private boolean isRate(Variable variable) {
    Boolean known = rates.putIfAbsent(variable, false);
    if (known != null) {
      return known;
    }
    boolean rate =
        variable.type().isNumber()
            && !variable.type().whole()
            && variable.type().unit().hasDimensionOf(Unit.NONE)
            && variable.formula().stream().flatMap(Term::walk).anyMatch(this::isRate);
    rates.put(variable, rate);
    return rate;
  }

  private boolean isRate(Term term) {
    return (term instanceof Term.Aggregate over && over.reduction() == Term.Reduction.IRR)
        || (term instanceof Term.Reading step && isRate(step.variable()));
  }
}
