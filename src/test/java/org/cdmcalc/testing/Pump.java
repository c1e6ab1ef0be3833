package org.cdmcalc.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A methodology whose tool has two versions. With 100 MWh saved, ER is 100 * 0.8 = 80 t under the
 * first, and 100 * 0.6 * 1.1 = 66 t under the second, if the losses are 10%.
 */
public final class Pump {
  private static final String METHODOLOGY =
      """
      methodology PUMP version 1 "Better pumps"
      uses POWER 1
      results ER
      input saved[year] : MWh
        "Electricity saved"
      formula ER[year] : tCO2e
        "Emission reductions"
        = saved * EF_used
      """;
  private static final String FIRST =
      """
      tool POWER version 1 "Factor of electricity"
      uses years
      results EF_used
      input EF : tCO2/MWh
        "Factor at the plant"
        default 0.8 tCO2/MWh
        source "A table"
      formula EF_used[year] : tCO2/MWh
        "Factor at the consumer"
        = EF
      """;
  private static final String SECOND =
      """
      tool POWER version 2 "Factor of electricity"
        only when named
      extends 1
      replace input EF : tCO2/MWh
        "Factor at the plant"
        default 0.6 tCO2/MWh
        source "A table"
      input losses : fraction
        "Losses in the lines"
      formula markup : number
        "Electricity made for each unit that is used"
        = 1 + losses
      replace formula EF_used[year] : tCO2/MWh
        "Factor at the consumer"
        = EF * markup
      input metered : yes/no
        "Whether there is a meter"
      check has_meter
        "There is a meter"
        = metered
      """;

  private Pump() {}

  /** Writes the catalogue into a new folder. */
  public static Path formulas(Path parent) throws IOException {
    Path folder = Files.createDirectories(parent.resolve("formulas"));
    Files.writeString(folder.resolve("PUMP-1.cdm"), METHODOLOGY);
    Files.writeString(folder.resolve("POWER-1.cdm"), FIRST);
    Files.writeString(folder.resolve("POWER-2.cdm"), SECOND);
    return folder;
  }

  public static Draft project() {
    return Draft.of("PUMP").set("losses", 0.1).rows("years", "year, saved\n2020, 100");
  }
}
