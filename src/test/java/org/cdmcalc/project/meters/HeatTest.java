package org.cdmcalc.project.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.project.meters.Logs.findings;
import static org.cdmcalc.project.meters.Logs.hourly;
import static org.cdmcalc.project.meters.Logs.total;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HeatTest {
  /** IAPWS R7-97(2012), tables 5, 15, 33 and 42: K, MPa and kJ/kg. */
  private static final String PUBLISHED =
      """
      water,300,3,115.331273
      water,300,80,184.142828
      water,500,3,975.542239
      steam,300,0.0035,2549.91145
      steam,700,0.0035,3335.68375
      steam,700,30,2631.49474
      steam,650,25.5837018,1863.43019
      steam,650,22.2930643,2375.12401
      steam,750,78.3095639,2258.68845
      steam,1500,0.5,5219.76855
      steam,1500,30,5167.23514
      steam,2000,30,6571.22604
      """;

  private static final String IN_KELVIN =
      " --temperature T --temperature-unit K --pressure p --pressure-unit MPa";

  private Logs logs;

  @BeforeEach
  void folder(@TempDir Path folder) {
    logs = new Logs(folder);
  }

  static Stream<String> published() {
    return PUBLISHED.lines();
  }

  @ParameterizedTest
  @MethodSource("published")
  void enthalpyIsThePublishedOne(String line) {
    String[] cells = line.split(",");
    double expected = Double.parseDouble(cells[3]);
    String log = "t,v,T,p\n2023-01-01,1," + cells[1] + "," + cells[2] + "\n";
    double found =
        total(
            logs.json(
                log, "--unit t --to MJ --return-temperature none --heat " + cells[0] + IN_KELVIN));
    // In region 3 the library finds the density by IAPWS's backward equations, which are less
    // exact.
    boolean region3 = cells[1].equals("650") || cells[1].equals("750");
    assertThat(found).isCloseTo(expected, within(expected * (region3 ? 2e-6 : 5e-9)));
  }

  @Test
  void theTableHereIsTheReferenceFiles() throws IOException {
    List<String> reference =
        Files.readAllLines(Needs.shared().resolve("reference/if97-verification.csv"));
    assertThat(
            reference.stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(cells -> cells[1] + "," + cells[2] + "," + cells[4]))
        .containsExactlyElementsOf(published().map(line -> line.substring(6)).toList());
  }

  @Test
  void hotWaterByVolumeIsNetOfItsReturn() {
    // Two hours at 10 m3/h, of 1.20241800 m3/t, from 975.542239 down to 115.331273 MJ/t.
    String log = hourly("t,v,T,back,p", "2023-01-01T00:00", "10,500,300,3 10,500,300,3");
    assertThat(
            total(logs.json(log, "--unit m3/h --heat water --return-temperature back" + IN_KELVIN)))
        .isCloseTo(20 / 1.202418 * (975.542239 - 115.331273) / 1000, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "--pressure 10 --pressure-unit bar",
    "--pressure 8.98675 --pressure-unit barg",
    "--pressure 10.19716 --pressure-unit kg/cm2",
    "--pressure 1000 --pressure-unit kPa --temperature 178",
    "--temperature 179.886",
    "--temperature 355.795 --temperature-unit F"
  })
  void saturatedSteamNeedsOnlyOneOfTheTwo(String state) {
    // Steam tables give 2777.1 kJ/kg for dry steam at 1 MPa, which boils at 179.886 degrees.
    assertThat(
            total(
                logs.json(hourly("1"), "--unit t --heat steam --return-temperature none " + state)))
        .isCloseTo(2.7771, within(1e-4));
  }

  @Test
  void aSensorThatDropsOutInventsNoHeat() {
    // Saturated water has 376.97 kJ/kg at 90 degrees and 209.34 at 50.
    String log = hourly("t,v,out,back", "2023-01-01T00:00", "1,90,50 1,90,0 1,,50 1,900,50 0,0,0");
    JsonNode result =
        logs.json(log, "--unit t --heat water --temperature out --return-temperature back");
    assertThat(total(result)).isCloseTo(0.37697 - 0.20934, within(2e-5));
    assertThat(findings(result)).isEqualTo("zeros=1 bad_states=3");
  }

  @Test
  void waterIsNeverTakenForSteam() {
    String state = "--unit t --temperature 150 --return-temperature none --pressure-unit bar ";
    assertThat(logs.refusal(hourly("1"), state + "--heat water --pressure 2")).contains("gauge");
    assertThat(logs.refusal(hourly("1"), state + "--heat steam --pressure 10")).contains("gauge");
  }

  @Test
  void coolingIsMassTimesTheStatedSpecificHeatTimesTheDifference() {
    String log = hourly("t,v,in,out,d", "2023-01-01T00:00", "100,7,12,5 200,7,11,4");
    double expected = (100 * 5 + 200 * 4) * 4.2 / 1000;
    assertThat(total(logs.json(log, "--unit t/h --cooling --delta-t d"))).isEqualTo(expected);
    assertThat(
            total(logs.json(log, "--unit t --cooling --temperature in --return-temperature out")))
        .isCloseTo(expected, within(1e-9));
    // Water at 7 degrees has 999.86 kg/m3.
    assertThat(total(logs.json(log, "--unit m3 --cooling --delta-t d --temperature 7")))
        .isCloseTo(expected * 0.99986, within(2e-4));
  }

  @Test
  void aFlowCounterCountsNoHeatAcrossAGap() {
    String log = hourly("t,v,d", "2023-01-01T00:00", "100,4 200,6 300,6 _ _ 600,6 700,6");
    assertThat(total(logs.json(log, "--unit t --counter --cooling --delta-t d")))
        .isCloseTo(100 * (5 + 6 + 6) * 4.2 / 1000, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --unit t --temperature 90                                          | no use without --heat
          --unit t --heat water --temperature 90                             | Give --return-temperature
          --unit t --heat steam --pressure 9 --return-temperature 80         | Give --pressure-unit
          --unit MWh --heat water --temperature 90 --return-temperature 50   | derived from a flow
          --unit m3 --cooling --delta-t 5                                    | for its density
          """)
  void nothingIsAssumed(String options, String message) {
    assertThat(logs.refusal(hourly("1"), options)).contains(message);
  }

  @Test
  void withoutTheLibraryOnlyHeatIsRefused() throws Exception {
    Path log = Files.writeString(logs.folder().resolve("flow.csv"), hourly("1"));
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!entry.contains("if97")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      var run = loader.loadClass(Cli.class.getName()).getMethod("run", Object[].class);
      String call = "readings|" + log + "|--time|t|--value|v|--unit|t|";
      assertThat(
              run.invoke(
                      null,
                      (Object)
                          (call + "--heat|water|--temperature|90|--return-temperature|50")
                              .split("\\|"))
                  .toString())
          .contains("status=2", "lib/if97.jar");
      assertThat(
              run.invoke(null, (Object) (call + "--cooling|--delta-t|5").split("\\|")).toString())
          .contains("status=0", "0.021");
    }
  }
}
