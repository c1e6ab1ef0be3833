package org.cdmcalc.catalogue.load;

import java.util.List;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;

/** Loading goes on after a fault, so that all of them are reported together. */
final class Faults {
  private Faults() {}

  static void collect(List<Fault> faults, Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      faults.addAll(e.faults());
    }
  }

  static void throwIfAny(List<Fault> faults) {
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }
}
