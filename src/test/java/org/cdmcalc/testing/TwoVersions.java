package org.cdmcalc.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A made-up catalogue. The methodology PLANT uses the tool RATE through the tool LINK. For 10 MWh,
 * ER is 20 t under RATE 01.1, and 30 t times {@code boost} under RATE 07.0.
 */
public final class TwoVersions {
  private TwoVersions() {}

  public static Path write(Path parent) throws IOException {
    Path folder = Files.createDirectory(parent.resolve("formulas"));
    Files.writeString(
        folder.resolve("RATE-01.1.cdm"),
        """
        tool RATE version 01.1 "A rate"
        uses years
        results rate
        formula rate[year] : tCO2/MWh "The rate" = 2 tCO2/MWh
        """);
    Files.writeString(
        folder.resolve("RATE-07.0.cdm"),
        """
        tool RATE version 07.0 "A rate"
          only when named
        extends 01.1
        input boost : number "A factor" default 1
          source "Made up"
        formula base : tCO2/MWh "The rate before the factor" = 3 tCO2/MWh
        replace formula rate[year] : tCO2/MWh "The rate" = base * boost
        """);
    Files.writeString(
        folder.resolve("LINK-1.cdm"),
        """
        tool LINK version 1 "A link"
        uses RATE 01.1
        results saved
        input EG[year] : MWh "Output"
        formula saved[year] : tCO2 "Savings" = EG * rate
        """);
    for (String version : new String[] {"1", "2"}) {
      Files.writeString(
          folder.resolve("PLANT-" + version + ".cdm"),
          """
          methodology PLANT version %s "A plant"
          uses LINK 1
          results ER
          formula ER[year] : tCO2 "Reductions" = saved
          """
              .formatted(version));
    }
    return folder;
  }
}
