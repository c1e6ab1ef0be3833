package org.cdmcalc;

import java.nio.file.Path;
import org.cdmcalc.jobs.Jobs;

/**
 * Computes projects. An instance is immutable, and threads may share it. Unusable input throws
 * {@link org.cdmcalc.fault.BadInputException}, which lists every fault.
 */
public final class Cdmcalc {
  private final Jobs jobs;

  private Cdmcalc(Jobs jobs) {
    this.jobs = jobs;
  }

  /** With the built-in catalogue. */
  public static Cdmcalc create() {
    return new Cdmcalc(Jobs.create());
  }

  /** With the catalogue files of a folder added. */
  public Cdmcalc withFormulas(Path folder) {
    return new Cdmcalc(jobs.withFormulas(folder));
  }

  /** Computes a workbook, a folder of CSV files or a JSON file. */
  public Calculation run(Path project) {
    return new Calculation(jobs.compute(project).detached());
  }
}
