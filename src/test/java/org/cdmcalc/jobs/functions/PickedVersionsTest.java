package org.cdmcalc.jobs.functions;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.TwoVersions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which version of a tool a function works with. */
class PickedVersionsTest {
  private static Functions functions;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    functions = new Functions(Draft.CATALOGUE.withFolder(TwoVersions.write(folder)));
  }

  private static Spreadsheet project(String parameters) {
    return new Spreadsheet(functions)
        .sheet("parameters", "symbol,value\nmethodology,PLANT\n" + parameters)
        .sheet("years", "year,EG\n2020,10");
  }

  @Test
  void withoutAProjectANameKeepsItsVersionUnlessAnotherIsAskedFor() {
    var book = new Spreadsheet(functions);
    assertThat(book.number("RATE_rate")).isEqualTo(2);
    assertThat(book.number("CDM_EVAL", "RATE", "rate")).isEqualTo(2);
    assertThat(book.number("RATE_base")).isEqualTo(3);
    assertThat(book.number("CDM_EVAL", "RATE@7", "rate")).isEqualTo(3);
    assertThat(book.number("RATE_rate", "RATE_version", 7, "boost", 2)).isEqualTo(6);
    assertThat(book.number("PLANT_ER", 2020, Spreadsheet.range("EG,10\nRATE_version,7")))
        .isEqualTo(30);
    assertThat(book.error("RATE_rate", "TOOL03_version", 2)).contains("does not use TOOL03");
  }

  @Test
  void inAProjectTheFunctionsFollowItsTools() {
    Spreadsheet book = project("RATE_version,7");
    assertThat(book.number("PLANT_ER", 2020)).isEqualTo(30);
    assertThat(book.number("RATE_rate", 2020)).isEqualTo(3);
    assertThat(book.number("CDM_EVAL", "RATE", "base")).isEqualTo(3);
    assertThat(book.number("CDM_EVAL", "PLANT@1", "ER", 2020)).isEqualTo(30);
    assertThat(book.number("CDM_EVAL", "RATE@01.1", "rate", 2020)).isEqualTo(2);
  }

  @Test
  void aWhatIfPricesAnotherVersion() {
    Spreadsheet book = project("boost,2");
    assertThat(book.number("PLANT_ER", 2020)).isEqualTo(20);
    assertThat(book.number("PLANT_ER", 2020, "RATE_version", "07.0")).isEqualTo(60);
    assertThat(book.error("RATE_base")).contains("RATE 01.1, which has no such base");
    assertThat(book.error("PLANT_ER", "RATE_version", 5)).contains("has 01.1, 07.0");
  }
}
