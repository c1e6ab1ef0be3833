package org.cdmcalc.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.fault.Faults;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.project.months.LogEntry;
import org.cdmcalc.project.months.MonthlyValue;

/** Refuses a meter error that is applied in the direction which earns more credits. */
final class MeterErrors {
  private static final String REDUCTIONS = "ER";

  private MeterErrors() {}

  static void requireConservative(Project project) {
    Optional<Variable> reductions =
        project.methodology().years().flatMap(years -> years.variable(REDUCTIONS));
    if (reductions.isEmpty() || !project.faults().isEmpty()) {
      return;
    }
    List<Fault> faults =
        project.months().logs().stream()
            .filter(log -> log.late().isStated())
            .filter(log -> gains(project, withoutError(project, log), reductions.get()))
            .map(
                log ->
                    new Fault(
                        log.place().apply("conservative"),
                        "For "
                            + log.described()
                            + ", this direction raises the emission reductions, so it is not"
                            + " conservative. Write "
                            + (log.late().lowers() ? "higher." : "lower.")))
            .toList();
    Faults.throwIfAny(faults);
  }

  private static Project withoutError(Project project, LogEntry log) {
    Map<Integer, Object> uncorrected = new HashMap<>();
    Variable variable = null;
    for (MonthlyValue value : project.months().used()) {
      if (value.parts().stream().anyMatch(part -> part.meter() == log)) {
        variable = value.variable();
        uncorrected.put(
            value.cell().row(),
            value.parts().stream()
                .mapToDouble(part -> part.meter() == log ? part.measured() : part.counted())
                .sum());
      }
    }
    if (variable == null) {
      return project;
    }
    Variable metered = variable;
    Rows rows = project.rows(metered.table());
    return project.with(
        metered,
        row -> uncorrected.containsKey(row) ? uncorrected.get(row) : rows.given(metered, row));
  }

  private static boolean gains(Project corrected, Project measured, Variable reductions) {
    double before = total(measured, reductions);
    return total(corrected, reductions) - before > 1e-10 * Math.abs(before);
  }

  private static double total(Project project, Variable yearly) {
    var evaluation = new Evaluation(project);
    return IntStream.range(0, project.rows(yearly.table()).size())
        .mapToDouble(row -> evaluation.number(yearly, row))
        .sum();
  }
}
