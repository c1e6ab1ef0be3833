package org.cdmcalc.project;

import java.util.List;
import org.cdmcalc.catalogue.Variable;

/** A project's meter logs, their monthly sums, and the values that those add up to. */
public record Metering(List<LogEntry> logs, List<LogMonth> months, List<Sum> sums) {
  /** What a workbook shows in the cell of an input that logs give. It reads as a blank. */
  public static final String MARK = "from log";

  /**
   * One month's share in a value.
   *
   * @param month its position among the months
   * @param factor to the input's unit; negative if the log is subtracted
   */
  public record Part(LogEntry log, int month, LogMonth sum, double factor) {
    public double signedError() {
      return log.late().signedError(sum.meter(), sum.from());
    }

    public double counted() {
      return (sum.measured() + Math.abs(sum.measured()) * signedError()) * factor;
    }
  }

  /** A cell of the project's tables. */
  public record InputCell(Variable variable, int row) {}

  /**
   * A value that logs give.
   *
   * @param restsOn the other inputs that settled its days and its unit
   */
  public record Sum(InputCell inputCell, List<Part> parts, List<InputCell> restsOn) {
    public double total() {
      return parts.stream().mapToDouble(Part::counted).sum();
    }
  }

  /** For a what-if, in which the variable has other values. */
  Metering without(Variable variable) {
    return new Metering(
        logs, months, sums.stream().filter(sum -> sum.inputCell.variable != variable).toList());
  }
}
