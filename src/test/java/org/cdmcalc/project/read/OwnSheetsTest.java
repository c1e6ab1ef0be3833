package org.cdmcalc.project.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.TypedBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sheet or a file that is no table is a note, unless it looks like one. */
class OwnSheetsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Bills;       year|month|kWh~2021|1|5;
          Cover;       Monitoring report;
          PDD figures; year|PE_EC~2021|840;
          Sheet1;      Meters~year|site|EC_PJ (kWh)~2021|Mill|5; It has columns of
          years (2);   year|TDL~2022|0.05;                       It has columns of years.
          More;        symbol|value~TDL|0.05;                    It has columns of parameters.
          explanation; warning|explanation;                      Did you mean explanations?
          meter log;   symbol|file;                              Did you mean meter_logs?
          """)
  void onlyALookAlikeIsWarnedOf(String name, String cells, String hint) throws IOException {
    Path file =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EC_PJ|EF_grid|TDL~2021|1000|0.8|0.05")
            .sheet(name, cells)
            .save(folder);
    JsonNode result = Cli.run("run", file, "--json").json();
    assertThat(result.get("notes").toString()).contains(name, "was not read");
    if (hint == null) {
      assertThat(result.get("warnings")).isEmpty();
    } else {
      assertThat(result.get("warnings").toString()).contains("unknown_table", hint);
    }
  }

  @Test
  void aFileOfAnySizeIsJudgedAsASheetIs() throws IOException {
    Files.writeString(folder.resolve("parameters.csv"), "symbol,value\nmethodology,TOOL05");
    Files.writeString(folder.resolve("years.csv"), "year,EC_PJ,EF_grid,TDL\n2021,1000,0.8,0.05");
    Files.writeString(folder.resolve("bills.csv"), "year,kWh\n2021,5");
    Files.writeString(folder.resolve("export.csv"), "day,kWh\n" + "2021-01-01,5\n".repeat(90_000));
    Files.writeString(folder.resolve("later.csv"), "year,TDL\n2022,0.05");
    JsonNode warnings = Cli.run("run", folder, "--json").json().get("warnings");
    assertThat(warnings).hasSize(1);
    assertThat(warnings.toString()).contains("later");
  }
}
