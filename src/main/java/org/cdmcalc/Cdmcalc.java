package org.cdmcalc;

import java.nio.file.Path;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;

/**
 * Computes projects. An instance is immutable, and threads may share it. Unusable input throws
 * {@link org.cdmcalc.fault.BadInputException}, which lists every fault.
 */
public final class Cdmcalc {
  private final Catalogue catalogue;

  private Cdmcalc(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** With the built-in catalogue. */
  public static Cdmcalc create() {
    return new Cdmcalc(Catalogue.builtIn());
  }

  /** With the catalogue files of a folder added. */
  public Cdmcalc withFormulas(Path folder) {
    return new Cdmcalc(catalogue.withFolder(folder));
  }

  /** Computes a workbook, a folder of CSV files or a JSON file. */
  public Calculation run(Path project) {
    return new Calculation(Engine.run(Intake.open(catalogue, project)), project);
  }
}
