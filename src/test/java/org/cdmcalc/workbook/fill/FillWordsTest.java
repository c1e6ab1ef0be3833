package org.cdmcalc.workbook.fill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.testing.Mapped.map;
import static org.cdmcalc.testing.Mapped.merged;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Mapped;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What fill does with filters, joined keys, words, fiscal years, sums and the sheet's units. */
class FillWordsTest {
  private static final String PLANTS =
      "table grid_plants; plant = A1:A3; low_cost = C1:C3; \"HYDRO\" or \"WIND\" means yes;"
          + " \"THERMAL\" means no";

  @TempDir Path folder;

  private static Draft bought() {
    return Draft.of("TOOL05")
        .rows("years", "year,EC_PJ,EF_grid,TDL\n2020,2,0.8,0.05\n2021,3,0.8,0.05");
  }

  private static Draft plants(String rows) {
    return Draft.of("TOOL07")
        .rows("years", "year,EF_grid_OM,EF_grid_BM\n2020,1,0.5")
        .rows("grid_plants", "plant,low_cost\n" + rows);
  }

  private static List<String> filled(Mapped template, String... cells) throws IOException {
    try (Workbook book = Theirs.open(template.filled().book())) {
      return Stream.of(cells).map(cell -> Theirs.cell(book, cell).toString()).toList();
    }
  }

  @Test
  void findsFiscalYearsAndWritesInTheSheetsUnit() throws IOException {
    Mapped template =
        Mapped.of(folder, "Year|Import (kWh)|Losses\n2021-22\n2020-21", merged("C2:C3"));
    String map = map("TOOL05", "table years; year = A2:A3; EC_PJ = B2:B3; TDL = C2:C3");
    assertThat(template.fill(bought(), map).err()).contains("taken to be in kWh");
    assertThat(filled(template, "A2", "B2", "B3", "C2"))
        .containsExactly("2021-22", "3000.0", "2000.0", "0.05");
    assertThat(template.fill(bought(), map.replace("B2:B3", "B2:B3 in MWh")).err())
        .contains("B1 says kWh");
    assertThat(template.fill(bought().set("years", 0, "TDL", 0.1), map).err())
        .contains("would have to hold both");
  }

  @Test
  void writesOnlyTheRowsThatAFilterKeeps() throws IOException {
    Mapped template = Mapped.of(folder, "2020|plan|9\n2020|actual|9\n2021|actual|9");
    String lines = "table years; year = A1:A3; EC_PJ = C1:C3; only rows where B1:B3 is \"actual\"";
    assertThat(template.fill(bought(), map("TOOL05", lines)).status()).isZero();
    assertThat(filled(template, "C1", "C2", "C3")).containsExactly("9.0", "2.0", "3.0");
    assertThat(
            template
                .fill(bought(), map("TOOL05", lines + "; only rows where C1:C3 is not 2"))
                .err())
        .contains("C2, which fill would change");
  }

  @Test
  void writesTheTemplatesOwnWords() throws IOException {
    Mapped template = Mapped.of(folder, "A||WIND\nB||HYDRO");
    assertThat(template.fill(plants("A,yes\nB,no\nC,no"), map("TOOL07", PLANTS)).status()).isZero();
    assertThat(filled(template, "C1", "C2", "A3", "C3"))
        .containsExactly("WIND", "THERMAL", "C", "THERMAL");
    assertThat(template.fill(plants("A,yes\nB,yes\nC,yes"), map("TOOL07", PLANTS)).err())
        .contains("several words for that: \"HYDRO\", \"WIND\"", "C3");
    assertThat(
            template
                .fill(plants("A,no"), map("TOOL07", PLANTS.replaceFirst("; \"THERMAL.*", "")))
                .err())
        .contains("no word for that");
  }

  @Test
  void findsAJoinedNameButCannotSplitOne() throws IOException {
    Mapped template = Mapped.of(folder, "A|1\nA|2");
    String map = map("TOOL07", PLANTS.replace("A1:A3", "A1:A3 & B1:B3"));
    assertThat(template.fill(plants("A 2,no"), map).status()).isZero();
    assertThat(filled(template, "C1", "C2")).containsExactly("", "THERMAL");
    assertThat(template.fill(plants("B 1,no"), map).err()).contains("cannot split a name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          year = A1:A3; EC_PJ = sum of B1:B3 @ cannot share it out
          year = A1:A3; EC_PJ = B1:B3 @ each would get the whole of EC_PJ
          year = year of C1:C2; EC_PJ = B1:B2 @ read from a date or a heading
          year = A2:A3; EC_PJ = B2:B3; 2 means 0 @ no word for that
          """)
  void refusesWhatCannotBeWrittenBack(String lines, String message) throws IOException {
    Mapped template = Mapped.of(folder, "2020\n2020\n2021");
    assertThat(template.fill(bought(), map("TOOL05", "table years; " + lines)).err())
        .contains(message);
    assertThat(template.filled().book()).doesNotExist();
  }

  @Test
  void aLiveFormulaSaysThatItDoesNotFollowAWord() throws IOException {
    Mapped template = Mapped.of(folder, "2020||usual\n2021||usual");
    String map =
        map(
            "TOOL05",
            "table years; year = A1:A2; EC_PJ = B1:B2; TDL = C1:C2; \"usual\" means 5%; live result"
                + " PE_EC = D1:D2");
    assertThat(template.fill(bought(), map).err()).contains("do not follow the cells of TDL");
    assertThat(filled(template, "C1", "D1"))
        .satisfiesExactly(
            word -> assertThat(word).isEqualTo("usual"),
            formula -> assertThat(formula).contains("B1", "0.05").doesNotContain("C1"));
  }
}
