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

  private static Spreadsheet withMonths(String sheet, String parameters) {
    return new Spreadsheet(functions)
        .sheet("parameters", "symbol,value\nmethodology,TOOL05\n" + parameters)
        .sheet("years", "year,EF_grid,TDL\n2021,1,0")
        .sheet("sites", "site,scenario\nA,A")
        .sheet("consumption", "year,site,EC_PJ\n2021,A,7")
        .sheet(sheet, "month,EC_PJ\n2021-12,5");
  }

  @Test
  void anotherVersionReadsAMonthlySheetOnlyIfTheProjectsOwnDoes() {
    Spreadsheet older = withMonths("monthly", "");
    assertThat(older.number("TOOL05_PE_EC", 2021)).isEqualTo(7);
    assertThat(older.number("TOOL05_PE_EC", 2021, "TOOL07_version", "07.0")).isEqualTo(7);

    Spreadsheet newer = withMonths("monthly", "TOOL07_version,07.0");
    assertThat(newer.number("TOOL05_PE_EC", 2021)).isEqualTo(12);
    assertThat(newer.number("TOOL05_PE_EC", 2021, "TOOL07_version", "01.1")).isEqualTo(12);

    Spreadsheet named = withMonths("cdm_monthly", "");
    assertThat(named.number("TOOL05_PE_EC", 2021)).isEqualTo(12);
    assertThat(named.number("TOOL05_PE_EC", 2021, "TOOL07_version", "07.0")).isEqualTo(12);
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
