package org.cdmcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.jobs.functions.Signature;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was saved with a release, or written against it, still works. Its files never change. */
class ReleasedTest {
  private static final Path RELEASE = Path.of("src/test/resources/released/0.1.0");

  @TempDir Path folder;

  @Test
  void itsProjectsGiveTheSameFigures() {
    Path rebuilt = folder.resolve("rebuilt.xlsx");
    Cli regenerated = Cli.run("regenerate", RELEASE.resolve("result.xlsx"), "-o", rebuilt);
    assertThat(regenerated.status()).as(regenerated.toString()).isZero();
    for (Path project :
        List.of(RELEASE.resolve("project.json"), RELEASE.resolve("result.xlsx"), rebuilt)) {
      // The project is an acceptance case, whose result another program computed.
      assertThat(Cli.run("run", project, "--json").json().at("/years/2012/ER").asDouble())
          .isCloseTo(520_512.698_337_6, within(1e-6));
    }
  }

  @Test
  void itsCatalogueAndCsvFolderAreRead() {
    JsonNode result =
        Cli.run("run", RELEASE.resolve("solar"), "--formulas", RELEASE, "--json").json();
    assertThat(result.at("/years/2024/BE").asDouble())
        .isCloseTo(500 * 3.6 / 0.8 * 0.0774, within(1e-9));
  }

  @Test
  void itsMapIsRead() throws IOException {
    Path theirs = Theirs.write(folder.resolve("theirs.xlsx"), Theirs.FUELS);
    JsonNode result = Cli.run("run", theirs, "--map", RELEASE.resolve("fuel.map"), "--json").json();
    assertThat(result.at("/years/2020/PE_FC").asDouble()).isCloseTo(7200, within(1e-9));
  }

  @Test
  void itsExcelFunctionsAreAllThere() throws IOException {
    assertThat(new Functions(Draft.CATALOGUE).signatures().stream().map(Signature::name))
        .containsAll(Files.readAllLines(RELEASE.resolve("functions.txt")));
  }

  @Test
  void itsCommandsHaveAllTheirOptions() throws IOException {
    for (String line : Files.readAllLines(RELEASE.resolve("options.txt"))) {
      String[] words = line.split(" ");
      assertThat(Cli.run(words[0], "--help").out().split("[\\s=,\\[\\]]+")).contains(words);
    }
  }
}
