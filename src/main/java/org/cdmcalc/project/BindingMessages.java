package org.cdmcalc.project;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.fault.Fault;

/** What binding found to say: faults stop the run, warnings and remarks go with the result. */
record BindingMessages(List<Fault> faults, List<String> warnings, List<String> remarks) {
  BindingMessages() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  void fault(String place, String message) {
    faults.add(new Fault(place, message));
  }
}
