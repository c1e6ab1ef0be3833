package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.fault.Fault;
import org.cdmcalc.text.Warning;

/** What binding found to say: faults stop the run, warnings and remarks go with the result. */
record BindingMessages(List<Fault> faults, List<Warning> warnings, List<String> remarks) {
  BindingMessages() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  void warn(String id, String message) {
    warn(new Warning(id, message));
  }

  void warn(Warning warning) {
    warnings.add(warning);
  }

  void remark(String remark) {
    remarks.add(remark);
  }

  void fault(String place, String message) {
    faults.add(new Fault(place, message));
  }
}
