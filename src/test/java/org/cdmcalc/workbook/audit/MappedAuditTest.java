package org.cdmcalc.workbook.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.testing.Mapped.map;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Mapped;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappedAuditTest {
  /** COEF is 40 x 0.0741 = 2.964, and PE_FC is 1,234 times that: 3,657.576. */
  private static final String FUEL =
      map(
          "TOOL03",
          "table years; year = 2020; result PE_FC = B1; table fuels; year = 2020; fuel = \"oil\";"
              + " fuel_unit = \"t\"; FC = 1234; NCV = 40; EF_CO2 = 0.0741; result COEF = A1");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          3.1234|=ROUND(A1*1234,0) @ follow from those
          3.1234|=ROUNDDOWN(A1*1234,-2) @ follow from those
          3.1234|3854 @ follow from those
          3.12|3854.2756 @ follow from those
          3.1234|3860 @ start here
          3.12|3900 @ start here
          2.964|3854 @ start here
          2.96|=A1*1234 @ of rounding
          2.96|=ROUND(A1*1234,0) @ of rounding
          2.964|=ROUND(A1*1234,-1) @ of rounding
          2.964|=ROUND(A1*1234,-3) @ start here
          """)
  void blamesAFigureOnlyIfTheStepsBeforeItDoNotExplainIt(String row, String list)
      throws IOException {
    Cli audit = Mapped.of(folder, row).audit(FUEL);
    assertThat(audit.status()).as(audit.err()).isEqualTo(1);
    assertThat(
            Stream.of(audit.out().split("\n\n")).filter(section -> section.contains("B1: PE_FC")))
        .singleElement(InstanceOfAssertFactories.STRING)
        .contains(list);
  }

  /** 100 spent, and 110 earned a year later, return 10%. */
  @ParameterizedTest
  @CsvSource({"0.10000009, '', 0", "10.000009, ' in %', 0", "0.1000002, '', 1"})
  void allowsForTheAccuracyOfExcelsRateOfReturn(String rate, String unit, int status)
      throws IOException {
    String map =
        map(
            "ADDITIONALITY",
            "table alternatives; alternative = \"a\"; result IRR = A1"
                + unit
                + "; table cash_flows; alternative = \"a\"; year = 2020, 2021; net_flow = -100,"
                + " 110");
    Cli audit = Mapped.of(folder, rate).audit(map);
    assertThat(audit.status()).as(audit.out() + audit.err()).isEqualTo(status);
  }

  @Test
  void allowsNoOtherFigureAsMuch() throws IOException {
    assertThat(Mapped.of(folder, "2.96400009|3657.576").audit(FUEL).status()).isEqualTo(1);
  }
}
