package org.cdmcalc.analysis.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Needs;
import org.cdmcalc.testing.Pump;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToolMoveTest {
  @TempDir Path folder;

  private Cli run(Object... arguments) throws IOException {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("--formulas", Pump.formulas(folder)))
            .toArray());
  }

  private Path file(String name, Draft project) throws IOException {
    return Files.writeString(folder.resolve(name + ".json"), project.json());
  }

  /** The losses add 8 t to 80 t, and the lower factor then takes 22 t off. */
  private static void assertPriced(JsonNode diff) {
    assertThat(diff.get("ER_before").asDouble()).isCloseTo(80, within(1e-9));
    assertThat(diff.get("ER_after").asDouble()).isCloseTo(66, within(1e-9));
    JsonNode effects = diff.at("/answer/0/effects");
    assertThat(effects.findValuesAsText("change")).containsExactly("EF", "EF_used");
    assertThat(effects.at("/0/total").asDouble()).isCloseTo(-22, within(1e-9));
    assertThat(effects.at("/1/total").asDouble()).isCloseTo(8, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({",", "1", "2"})
  void pricesAToolInTheProjectsMethodologyWhicheverVersionItNames(String named) throws IOException {
    Path project = file("p", Pump.project().set("POWER_version", named));
    assertPriced(run("diff", "POWER@1", "POWER@2", "--project", project, "--json").json());
  }

  @Test
  void pricesTwoProjectsThatDifferInAToolsVersion() throws IOException {
    Path first = file("a", Pump.project().set("losses", null));
    Path second = file("b", Pump.project().set("POWER_version", "2"));
    assertPriced(run("diff", first, second, "--json").json());
  }

  @Test
  void pricesAnEditedCopyOfATool() throws IOException {
    String tool = Files.readString(Pump.formulas(folder).resolve("POWER-1.cdm"));
    Path copy = Files.writeString(folder.resolve("mine.cdm"), tool.replace("0.8", "0.5"));
    assertThat(run("diff", "POWER@1", copy, "--project", file("p", Pump.project())).out())
        .contains("ER goes from 80 to 50 tCO2e", "mine.cdm is used as POWER 1")
        .containsPattern("(?s)\\+ PUMP 1.*with\\s+POWER\\s+1\\s+\\(\\S*mine.cdm\\)\\n\\nER");
  }

  @Test
  void theAnswerComesFirstAndEachEntryFollowsTheChangeThatItServes() throws IOException {
    assertThat(run("diff", "POWER@1", "POWER@2", "--project", file("p", Pump.project())).out())
        .matches(
            "(?s)- PUMP 1.*with\\s+POWER\\s+1\\n"
                + "\\+ PUMP 1.*with\\s+POWER\\s+2\\n"
                + "\\n"
                + "ER goes from 80 to 66 .*")
        .contains("tCO2e: -14 (-17.5%).")
        .containsSubsequence(
            "What moves ER",
            "changed input EF",
            "moves EF_used for 2020: 0.88 to 0.66 tCO2/MWh",
            "changed formula EF_used",
            "* added formula markup",
            "* added input losses",
            "changed tool POWER",
            "added check has_meter",
            "* added input metered");
  }

  @Test
  void aYearThatStopsEarningIsSaidWithTheAnswer() throws IOException {
    Path project = file("p", Pump.project().set("metered", false));
    assertThat(run("diff", "POWER@1", "POWER@2", "--project", project).out())
        .containsSubsequence("NOT CREDITABLE after, because a check fails: 2020.", "What moves ER");
  }

  @Test
  void tracesIndiasBuildMarginToTheCdmPlantsLeavingTheTotal() {
    Path grid = Needs.shared().resolve("real/india-grid-2018.json");
    assertThat(Cli.run("diff", "TOOL07@01.1", "TOOL07@07.0", "--project", grid).out())
        .containsPattern(
            "What moves EF_grid_BM.*\\nchange.*\\nEG_fifth .*without CDM projects\\n\\n")
        .containsSubsequence(
            "EF_grid_BM for 2018 goes from 0.881054 to 0.880444",
            "changed formula EG_fifth",
            "moves in_BM",
            "moves EF_grid_BM for 2018: 0.881054 to 0.880444",
            "* added formula AEG_total",
            "no effect of their own");
  }

  @Test
  void theJsonKeepsTheToolsOwnFigureBesideEr() throws IOException {
    JsonNode diff =
        run("diff", "POWER@1", "POWER@2", "--project", file("p", Pump.project()), "--json").json();
    JsonNode year = diff.at("/years/2020");
    assertThat(year.get("ER_after").asDouble()).isCloseTo(66, within(1e-9));
    assertThat(year.get("EF_used_before").asDouble()).isEqualTo(0.8);
    assertThat(year.get("EF_used_after").asDouble()).isCloseTo(0.66, within(1e-9));
    // A factor does not add up over the years, so no change has a total effect on it.
    assertThat(diff.at("/changes/0/effect_EF_used").isNull()).isTrue();
  }

  @Test
  void theJsonHasAChangesEffectOnAToolsTotal() throws IOException {
    String tool = Files.readString(Path.of("formulas/TOOL03-02.cdm"));
    Path copy =
        Files.writeString(
            folder.resolve("mine.cdm"), tool.replace("sum(FC * COEF", "2 * sum(FC * COEF"));
    JsonNode diff =
        Cli.run("diff", "TOOL03@02", copy, "--project", "examples/AM0107-made-up", "--json").json();
    double before = diff.get("PE_FC_before").asDouble();
    assertThat(before).isPositive();
    assertThat(diff.at("/changes/0/effect_PE_FC").asDouble()).isCloseTo(before, within(1e-6));
    assertThat(diff.at("/changes/0/effect_ER").asDouble()).isCloseTo(-before, within(1e-6));
    // As in release 0.1.0, the figure and the effects by row are the tool's.
    assertThat(diff.get("figure").asText()).isEqualTo("PE_FC");
    assertThat(diff.at("/changes/0/effect_by_row/2012").asDouble())
        .isCloseTo(diff.at("/years/2012/PE_FC_before").asDouble(), within(1e-6));
  }

  @Test
  void runsAToolAloneIfTheMethodologyLacksInputs() throws IOException {
    Path project = file("p", Pump.project().set("years", 0, "saved", null));
    assertThat(run("diff", "POWER@1", "POWER@2", "--project", project).out())
        .contains("EF_used for 2020 goes from 0.8 to 0.66", "The tool is run by itself");
  }

  @Test
  void runsAToolAloneIfTheMethodologyDoesNotUseIt() throws IOException {
    assertThat(run("diff", "POWER@1", "POWER@2", "--project", "examples/AM0107-made-up").out())
        .contains("EF_used for 2012 is 0.8")
        .containsPattern("does\\s+not\\s+use\\s+POWER");
  }

  @Test
  void aToolMayReadANameOfItsMethodology() throws IOException {
    String tool = Files.readString(Pump.formulas(folder).resolve("POWER-1.cdm"));
    Path copy =
        Files.writeString(
            folder.resolve("mine.cdm"), tool.replace("= EF", "= EF * saved / 200 MWh"));
    Cli run = run("diff", "POWER@1", copy, "--project", file("p", Pump.project()));
    assertThat(run.out()).as(run.err()).contains("ER goes from 80 to 40 tCO2e");
  }

  @Test
  void refusesAToolThatTheProjectNeitherUsesNorHasInputsFor() throws IOException {
    Cli run = run("diff", "TOOL05@01", "TOOL05@03.0", "--project", file("p", Pump.project()));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("does not use TOOL05");
  }
}
