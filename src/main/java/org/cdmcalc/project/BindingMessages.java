package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.Remark;
import org.cdmcalc.text.Warning;

/**
 * What binding found to say: faults stop the run, warnings and remarks go with the result.
 *
 * @param lacks the monthly values that are missing. They stop a run, but an unfinished workbook may
 *     have them
 * @param strays the first fault of each variable whose name an older project may use for something
 *     of its own
 */
record BindingMessages(
    List<Fault> faults,
    List<Fault> lacks,
    List<Warning> warnings,
    List<Remark> remarks,
    Map<Variable, Fault> strays) {
  BindingMessages() {
    this(
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new HashMap<>());
  }

  BindingMessages copy() {
    return new BindingMessages(
        new ArrayList<>(faults),
        new ArrayList<>(lacks),
        new ArrayList<>(warnings),
        new ArrayList<>(remarks),
        new HashMap<>(strays));
  }

  /** A fault in what the files have under a variable's name, or under nearly that name. */
  void fault(Methodology methodology, Variable variable, String place, String message) {
    fault(place, message);
    if (Names.mayBeStray(methodology, variable)) {
      strays.putIfAbsent(variable, new Fault(place, message));
    }
  }

  void warn(String id, String message) {
    warn(new Warning(id, message));
  }

  void warn(String id, String finding, String advice) {
    warn(new Warning(id, finding, advice));
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  void remark(String remark) {
    remarks.add(Remark.of(remark));
  }

  void fault(String place, String message) {
    faults.add(new Fault(place, message));
  }
}
