package org.cdmcalc.analysis.diff;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;

/** A result that changes are priced in, as each side has it. */
record PricedResult(Variable before, Variable after) {
  static final String EMISSION_REDUCTIONS = "ER";

  /** ER alone. Without it, each number among the results, or else the first that is reported. */
  static List<PricedResult> of(Pairing pairing) {
    List<PricedResult> results = shared(pairing, pairing.results());
    List<PricedResult> reports = shared(pairing, pairing.after().reports());
    return Stream.concat(results.stream(), reports.stream())
        .filter(result -> result.after.symbol().equals(EMISSION_REDUCTIONS))
        .findFirst()
        .map(List::of)
        .orElse(results.isEmpty() ? reports.stream().limit(1).toList() : results);
  }

  private static List<PricedResult> shared(Pairing pairing, List<Variable> figures) {
    return figures.stream()
        .filter(result -> result.type().isNumber())
        .flatMap(
            result ->
                pairing
                    .counterpart(result)
                    .filter(old -> Conversion.isPossible(old, result))
                    .map(old -> new PricedResult(old, result))
                    .stream())
        .toList();
  }

  /** Its values by row, in the later side's unit. Empty if the project does not give them all. */
  Optional<Map<String, Double>> in(Evaluation evaluation, Variable variable) {
    Project project = evaluation.project();
    if (!project.faults().isEmpty()) {
      return Optional.empty();
    }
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
    return in(
        new Evaluation(project),
        project.methodology().variables().contains(after) ? after : before);
  }

  boolean hasTotal() {
    return after.table().isYears() && after.addsUp();
  }
}
