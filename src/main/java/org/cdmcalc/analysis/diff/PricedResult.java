package org.cdmcalc.analysis.diff;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;

/**
 * The result that changes are priced in, as each side has it: ER, or else the first number in
 * common.
 */
record PricedResult(Variable before, Variable after) {
  static final String EMISSION_REDUCTIONS = "ER";

  static Optional<PricedResult> of(Pairing pairing) {
    return Stream.concat(pairing.after().results().stream(), pairing.after().reports().stream())
        .filter(result -> result.type().isNumber())
        .sorted(Comparator.comparing(result -> !result.symbol().equals(EMISSION_REDUCTIONS)))
        .flatMap(
            result ->
                pairing
                    .counterpart(result)
                    .filter(old -> Conversion.isPossible(old, result))
                    .map(old -> new PricedResult(old, result))
                    .stream())
        .findFirst();
  }

  /** Its values by row, in the later side's unit. Empty if the project does not give them all. */
  Optional<Map<String, Double>> in(Project project, Variable variable) {
    if (!project.faults().isEmpty()) {
      return Optional.empty();
    }
    var evaluation = new Evaluation(project);
    Rows rows = project.rows(variable.table());
    Map<String, Double> values = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      if (!(Conversion.of(evaluation.value(variable, row), variable, after)
          instanceof Double value)) {
        return Optional.empty();
      }
      values.put(rows.label(row), value);
    }
    return Optional.of(values);
  }

  Optional<Map<String, Double>> in(Project project) {
    return in(project, project.methodology().variables().contains(after) ? after : before);
  }

  boolean hasTotal() {
    return after.table().isYears() && after.addsUp();
  }
}
