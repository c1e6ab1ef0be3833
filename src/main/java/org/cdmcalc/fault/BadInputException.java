package org.cdmcalc.fault;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The input is unusable. Carries every fault that was found, not just the first. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final transient List<Fault> faults;

  public BadInputException(Collection<Fault> faults) {
    super(faults.stream().distinct().map(Fault::toString).collect(Collectors.joining("\n")));
    this.faults = faults.stream().distinct().toList();
  }

  public BadInputException(Fault fault) {
    super(fault.toString());
    this.faults = List.of(fault);
  }

  public BadInputException(String place, String message) {
    this(new Fault(place, message));
  }

  public List<Fault> faults() {
    return faults;
  }
}
