package org.cdmcalc;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Result;
import org.cdmcalc.jobs.ComputedProject;

/**
 * A project that has been computed. Numbers are unrounded, in the units that the catalogue
 * declares.
 */
public final class Calculation {
  private final Result result;
  private final ComputedProject computed;

  Calculation(ComputedProject computed) {
    this.result = computed.result();
    this.computed = computed;
  }

  /** The project's years, in order. */
  public List<Integer> years() {
    return result.methodology().years().map(result.project()::rows).stream()
        .flatMap(rows -> IntStream.range(0, rows.size()).mapToObj(rows::label))
        .map(Integer::valueOf)
        .toList();
  }

  /**
   * A yearly figure.
   *
   * @throws IllegalArgumentException if the run has no such number
   */
  public double value(String symbol, int year) {
    int row = years().indexOf(year);
    if (row >= 0 && result.value(yearly(symbol), row) instanceof Double number) {
      return number;
    }
    throw new IllegalArgumentException(
        "This run has no number for " + symbol + " in " + year + ".");
  }

  /**
   * A yearly figure's sum over the years.
   *
   * @throws IllegalArgumentException if it has none, as a factor has none
   */
  public double total(String symbol) {
    return result
        .total(yearly(symbol))
        .orElseThrow(
            () -> new IllegalArgumentException("This run has no total for " + symbol + "."));
  }

  /** Whether a check failed, so that some year is not creditable. */
  public boolean anyCheckFailed() {
    return result.anyCheckFailed();
  }

  /** The whole result, as {@code run --json} prints it. */
  public String toJson() {
    return computed.figures().json().get();
  }

  /**
   * Writes the workbook of live formulas: whole or not at all, and never over the input. If the
   * project was a workbook, the user's own sheets, formulas and notes are kept.
   */
  public void writeWorkbook(Path output) {
    computed.writeWorkbook(output);
  }

  private Variable yearly(String symbol) {
    return result
        .methodology()
        .years()
        .flatMap(years -> years.variable(symbol))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    result.methodology().label() + " has no yearly symbol " + symbol + "."));
  }
}
