package org.cdmcalc.text;

import org.cdmcalc.fault.BadInputException;

/** A piece of text cannot be understood. The caller knows its place and turns this into a fault. */
public final class BadValueException extends Exception {
  private static final long serialVersionUID = 1L;
  private final String problem;

  public BadValueException(String problem) {
    super(problem, null, false, false);
    this.problem = problem;
  }

  /** Something that reads a value. */
  public interface Reading<T> {
    T read() throws BadValueException;
  }

  /** Reads a value, and gives its fault a place if it has one. */
  public static <T> T at(String place, Reading<T> reading) {
    try {
      return reading.read();
    } catch (BadValueException e) {
      throw new BadInputException(place, e.problem);
    }
  }

  public String problem() {
    return problem;
  }
}
