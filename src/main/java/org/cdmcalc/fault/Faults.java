package org.cdmcalc.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Goes on after a fault, so that the user hears of them all at once. */
public final class Faults {
  private Faults() {}

  public static void collect(List<Fault> faults, Runnable step) {
    try {
      step.run();
    } catch (BadInputException e) {
      faults.addAll(e.faults());
    }
  }

  public static void throwIfAny(List<Fault> faults) {
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
  }

  /** Takes the step for every item, and only then throws the faults of them all. */
  public static <T> void tryEach(Iterable<T> items, Consumer<T> step) {
    List<Fault> faults = new ArrayList<>();
    items.forEach(item -> collect(faults, () -> step.accept(item)));
    throwIfAny(faults);
  }
}
