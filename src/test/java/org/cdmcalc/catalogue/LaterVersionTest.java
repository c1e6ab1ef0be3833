package org.cdmcalc.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A version that exists, but whose text is not at hand, is named wherever its forerunner is. */
class LaterVersionTest {
  @ParameterizedTest
  @CsvSource({"AM0107, 01.0, 04.0", "AM0107, 02.0, 04.0", "AM0058, 03, 05.0", "AMS-II.H, 02, 03.0"})
  void theListTheOverviewAndAResultNameIt(String id, String version, String later) {
    String said = id + " has a later version, " + later + ", whose text is not at hand";
    assertThat(Cli.run("list").out()).containsOnlyOnce(said);
    assertThat(Cli.run("show", id + "@" + version).out()).contains(said);
    assertThat(Draft.from(Path.of("examples", id + "-made-up")).set("version", version).notes())
        .contains(said, "July 2024");
  }

  @Test
  void aUsersOwnFileOfThatVersionEndsTheNote(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("own.cdm"), "methodology AM0058 version 05.0 \"Own\"\nextends 03\n");
    assertThat(Cli.run("list", "--formulas", folder).out())
        .contains("AM0107 has a later version")
        .doesNotContain("AM0058 has a later version");
  }
}
