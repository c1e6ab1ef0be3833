package org.cdmcalc.workbook.regenerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Pump;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
  @TempDir Path folder;

  private Cli run(Object... arguments) throws IOException {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("--formulas", Pump.formulas(folder)))
            .toArray());
  }

  private Path file(String name, Draft project) throws IOException {
    return Files.writeString(folder.resolve(name + ".json"), project.json());
  }

  private Path workbook(String name, Draft project) throws IOException {
    Path book = Files.createDirectories(folder.resolve("in")).resolve(name + ".xlsx");
    Cli run = run("run", file(name, project), "-o", book);
    assertThat(run.status()).as(run.err()).isZero();
    return book;
  }

  @Test
  void movesToAToolsVersionAndBack() throws IOException {
    Path later = folder.resolve("later.xlsx");
    Path book = workbook("a", Pump.project().set("POWER_version", "2"));
    Path earlier = folder.resolve("earlier.xlsx");
    assertThat(run("regenerate", book, "--to", "POWER@1", "-o", earlier).out())
        .contains("PUMP 1 with POWER 2 to PUMP 1 with POWER 1", "losses in parameters")
        .containsPattern("total +66 +80");
    assertThat(run("regenerate", earlier, "--to", "POWER@2", "-o", later).out())
        .containsPattern("total +80 +66")
        .containsSubsequence("Checks that now need more inputs", "metered is missing");
    // The workbook names the version, so it needs no telling.
    assertThat(run("run", later, "--json").json().at("/years/2020/ER").asDouble())
        .isCloseTo(66, within(1e-9));
  }

  @Test
  void aFolderMovesToTheLatestAndSaysWhatEachNeeds() throws IOException {
    workbook("a", Pump.project());
    workbook("b", Pump.project().set("losses", null));
    Cli run =
        run("regenerate", folder.resolve("in"), "--to", "latest", "-o", folder.resolve("out"));
    assertThat(run.status()).isOne();
    assertThat(run.out())
        .containsPattern("a.xlsx +PUMP 1 with POWER 2 +ER total +80 +66 +done, 1 check to decide")
        .containsPattern("b.xlsx +PUMP 1 with POWER 2 +ER total +80 +none +needs inputs");
  }

  @Test
  void aNamedVersionHoldsAgainstLatestAndAnUnusedToolIsSaid() throws IOException {
    Path book = workbook("a", Pump.project());
    Path out = folder.resolve("out.xlsx");
    assertThat(
            run("regenerate", book, "--to=POWER@1", "--to=latest", "--to=TOOL03", "-o", out).out())
        .containsPattern("total +80 +80")
        .contains("does not use TOOL03")
        .doesNotContain("cannot be used");
  }

  @ParameterizedTest
  @CsvSource({
    "POWER@3, POWER@3, There is no version",
    "POWR@2, latest, POWER",
    "POWER@1, POWER@2, Two versions of POWER",
    "2, 2, as in POWER@2",
  })
  void refuses(String first, String second, String message) throws IOException {
    Path out = folder.resolve("out.xlsx");
    Cli run =
        run("regenerate", workbook("a", Pump.project()), "--to", first, "--to", second, "-o", out);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(out).doesNotExist();
  }
}
