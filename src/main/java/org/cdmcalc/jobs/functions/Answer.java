package org.cdmcalc.jobs.functions;

import java.util.List;
import java.util.stream.Collectors;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.fault.Fault;

/**
 * What a cell gets: values, or the faults that stand in their way.
 *
 * @param values rows of Double, Boolean and String, with a date as the workbook's day number
 */
public record Answer(List<List<Object>> values, List<Fault> faults) {
  private static final int FAULTS_SHOWN = 3;

  static Answer refusal(BadInputException cause) {
    return new Answer(List.of(), cause.faults());
  }

  /** The faults, short enough for the tip of a cell's error. */
  public String message() {
    return faults.stream().limit(FAULTS_SHOWN).map(Fault::toString).collect(Collectors.joining(" "))
        + (faults.size() > FAULTS_SHOWN ? " There are " + faults.size() + " faults in all." : "");
  }
}
