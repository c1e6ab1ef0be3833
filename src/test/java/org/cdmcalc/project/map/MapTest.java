package org.cdmcalc.project.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.testing.Theirs.FUELS;
import static org.cdmcalc.testing.Theirs.FUELS_MAP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Needs;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapTest {
  @TempDir Path folder;

  private Cli run(Path book, String map) throws IOException {
    return Cli.run("run", book, "--json", "--map", Files.writeString(folder.resolve("a.map"), map));
  }

  private Path fuels() throws IOException {
    return Theirs.write(folder.resolve("a.xlsx"), FUELS);
  }

  private static double emissions(Cli run, int year) {
    return run.json().at("/years/" + year + "/PE_FC").asDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.xlsx", "a.xls"})
  void readsInputsInTheirUnitsAndSkipsEmptyRows(String name) throws IOException {
    Cli run = run(Theirs.write(folder.resolve(name), FUELS), FUELS_MAP);
    assertThat(emissions(run, 2020)).isCloseTo(7200, within(1e-9));
    assertThat(run.json().at("/tables/fuels")).hasSize(2);
  }

  @Test
  void readsNamesRectanglesAndBlocksThatShareRows() throws IOException {
    Path book =
        Theirs.write(
            folder.resolve("a.xlsx"),
            "|2020|2021\noil|10|20|40\ncoal||4|25",
            made -> {
              var name = made.createName();
              name.setNameName("Burnt");
              name.setRefersToFormula("'Fuel log'!$B$2:$C$3");
            });
    Cli run =
        run(
            book,
            """
            cdmcalc map 1
            methodology TOOL03
            table years
            year = B1:C1
            table fuels
            year = B1:C1
            fuel = 'fuel log'!A2:A3
            FC = burnt
            NCV = D2:D3
            fuel_unit = "t"
            table fuels
            year = 2020, 2021, 2021
            fuel = "oil", "OIL", "coal"
            EF_CO2 = 0.07, 0.07, 0.1
            """);
    assertThat(emissions(run, 2020)).isCloseTo(10 * 40 * 0.07, within(1e-9));
    assertThat(emissions(run, 2021)).isCloseTo(20 * 40 * 0.07 + 4 * 25 * 0.1, within(1e-9));
  }

  static Stream<UnaryOperator<String>> spellings() {
    return Stream.of(
        map -> "\uFEFF" + map.replace("\n", "\r\n") + "\u001A",
        map -> map.replace(" ", "\u00A0\t").replace("\n", "  # it's a note\n\n  "),
        map -> map.replace("\"t\"", "“t”").replace("Fuel log", "‘Fuel log’"),
        map -> map.replace(" = ", "=").replace("B2:B4", "$b$2;B3:B4").replace("table", "TABLE"));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void takesAMapAsPeopleTypeIt(UnaryOperator<String> spelling) throws IOException {
    assertThat(emissions(run(fuels(), spelling.apply(FUELS_MAP)), 2020))
        .isCloseTo(7200, within(1e-9));
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of("cdmcalc map 1", "cdmcalc map 2", "line 1: This cdmcalc reads map format 1"),
        Arguments.of("cdmcalc map 1", "", "A map starts with"),
        Arguments.of("Fuel log", "Fuel lag", "Did you mean Fuel log?"),
        Arguments.of(
            "NCV =", "NVC =", "line 12: fuels of TOOL03 02 has no \"NVC\". Did you mean NCV?"),
        Arguments.of("C2:C4", "C2:C3", "NCV has 2 values, but fuel has 3"),
        Arguments.of("C2:C4", "40,5", "could be one number or several"),
        Arguments.of("C2:C4", "C:C", "Give the first and the last cell"),
        Arguments.of("C2:C4", "?", "The draft did not find NCV"),
        Arguments.of(
            "C2:C4", "A2:A4", "'Fuel log'!A3: NCV for 2020, coal: \"coal\" is not a number"),
        Arguments.of("in kt\n", "kt\n", "\"in\" before a unit"),
        Arguments.of("in kt\n", "in MWh\n", "The map has FC in MWh, but 'Fuel log'!B1 says kt"),
        Arguments.of("in kt\n", "in MW\n", "cannot be converted"),
        Arguments.of("\"t\"", "t", "put it in double quotes"),
        Arguments.of("fuel = A2:A4", "", "Each row of fuels needs its fuel"),
        Arguments.of("A2:A4", "A2, A2, A4", "twice"),
        Arguments.of("A2:A4", "A2, A4, A4", "'Fuel log'!A4: This row of fuels has no fuel"),
        Arguments.of("B2:B4", "B2, B4, B4", "'Fuel log'!B4"),
        Arguments.of("result COEF", "result FC", "FC is not computed"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void namesTheMistake(String right, String wrong, String message) throws IOException {
    Cli run = run(fuels(), FUELS_MAP.replace(right, wrong));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void refusesWhatIsNoWorkbook() throws IOException {
    byte[] whole = Files.readAllBytes(fuels());
    Path cut = Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2));
    assertThat(run(cut, FUELS_MAP).err()).contains("damaged or cut off");
    assertThat(run(Files.writeString(folder.resolve("b.xls"), "a,b"), FUELS_MAP).err())
        .contains("not an .xlsx");
  }

  @Test
  void auditListsTheFirstCauseFirst() throws IOException {
    Path map = Files.writeString(folder.resolve("a.map"), FUELS_MAP);
    assertThat(Cli.run("audit", fuels(), "--map", map).status()).isZero();
    Cli audit =
        Cli.run(
            "audit",
            Theirs.write(folder.resolve("b.xlsx"), FUELS.replace("C3*D3", "C2*D3")),
            "--map",
            map);
    assertThat(audit.status()).isEqualTo(1);
    assertThat(audit.out())
        .containsSubsequence(
            "start here",
            "E3: COEF for 2020, coal says 3.84 tCO2/u, but the inputs give 2.4 tCO2/u",
            "=C2*D3/1000",
            "follow from those",
            "B5: PE_FC for 2020 says 7.92 ktCO2, but the inputs give 7.2 ktCO2",
            "agree",
            "E2");
  }

  @Test
  void auditTellsRoundingFromErrorAndABlankFromZero() throws IOException {
    Path map = Files.writeString(folder.resolve("a.map"), FUELS_MAP);
    String rows = FUELS.replace("|96|=C3*D3/1000", "|96.1|2.40").replace("=C2*D2/1000", "");
    assertThat(Cli.run("audit", Theirs.write(folder.resolve("b.xlsx"), rows), "--map", map).out())
        .containsSubsequence("start here", "E2: COEF for 2020, oil says nothing", "rounding", "E3");
  }

  @Test
  void aDraftFromColumnsRunsAsItIs() throws IOException {
    Path book =
        Theirs.write(
            folder.resolve("a.xlsx"),
            """
            Our fuel report

            Year|Fuel|Fuel unit|FC i,j,y|NCV (MJ/kg)|EF CO2,i,y
            |||kt||kgCO2/TJ
            2020|oil|t|2|40|75000
            2021|coal|t|0.5|25|96000
            Total|||2.5

            |2020|2021
            PE FC,y (tCO2)|6000|1200
            """);
    Cli draft = Cli.run("map", book, "TOOL03");
    assertThat(draft.out())
        .contains("FC = D5:D6 in kt", "year = B9:C9", "result PE_FC = B10:C10 in tCO2");
    assertThat(emissions(run(book, draft.out()), 2021)).isCloseTo(1200, within(1e-9));
    assertThat(Cli.run("map", book, "TOOL03", "-o", folder.resolve("a.map")).err())
        .contains("already there");
  }

  @Test
  void aDraftOfAListPassesOverItsSectionTitles() throws IOException {
    Path book =
        Theirs.write(
            folder.resolve("a.xlsx"),
            "Parameter|Unit|Value\nHeat network\nheat_network||existing\nη BL,COGEN|%|85");
    assertThat(Cli.run("map", book, "AM0107").out())
        .contains("heat_network = C3", "eta_BL_COGEN = C4 in %");
  }

  @Test
  void auditsThePublishedSamples() {
    Path real = Needs.shared().resolve("real");
    Cli fuel =
        Cli.run(
            "audit",
            real.resolve("ACM0007_sample.xlsx"),
            "--map",
            "examples/maps/guardian-ACM0007-fuel.map");
    assertThat(fuel.status()).isZero();
    assertThat(fuel.out()).contains("G3: PE_FC for 2022 is 800820.2767");
    Cli margin =
        Cli.run(
            "audit",
            real.resolve("ACM0002_sample.xlsx"),
            "--map",
            "examples/maps/guardian-ACM0002-build-margin.map");
    assertThat(margin.status()).isEqualTo(1);
    // 161 x 0.7028 / (1444 + 161)
    assertThat(margin.out())
        .contains("G3: EF_grid_BM for 2022 says 0.7028 tCO2/MWh, but the inputs give 0.070498");
  }
}
