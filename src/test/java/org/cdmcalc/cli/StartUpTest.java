package org.cdmcalc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cdmcalc.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StartUpTest {
  private static final String EXAMPLE = "examples/AM0107-made-up.json";

  @TempDir Path folder;

  @Test
  void theRehearsalsCommandsAllSucceed() throws IOException {
    assertThat(Rehearsal.succeeds(folder)).isTrue();
    assertThat(Rehearsal.showsThePage(folder)).contains("\"figures\"");
  }

  @Test
  void aPlainRunDoesWhatPicocliWould() {
    Path quick = folder.resolve("quick.xlsx");
    Path parsed = folder.resolve("parsed.xlsx");
    String[] plain = {"run", "--json", "-o", quick.toString(), EXAMPLE};
    assertThat(PlainRun.parse(plain)).isPresent();
    assertThat(Cli.run((Object[]) plain).json())
        .isEqualTo(Cli.run("run", "--json", "--output", parsed, EXAMPLE).json());
    assertThat(List.of(quick, parsed)).allMatch(Files::exists);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "run a b",
        "run a -o",
        "run -o a",
        "run a -o --json",
        "run a -o b -o c",
        "run a --json --json",
        "run --help",
        "run a --formulas f",
        "new a"
      })
  void everyOtherFormIsLeftToPicocli(String line) {
    assertThat(PlainRun.parse(line.split(" "))).isEmpty();
  }

  @Test
  void optionsOfAllCommandsReachTheOneThatIsCalled() {
    assertThat(Cli.run("list", "--formulas", folder).err()).contains("no catalogue file here");
    assertThat(Cli.run("--formulas", folder, "list").err()).contains("no catalogue file here");
    assertThat(Cli.run("rnu").err()).contains("run");
  }
}
