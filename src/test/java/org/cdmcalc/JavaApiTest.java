package org.cdmcalc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaApiTest {
  private static final Path EXAMPLE = Path.of("examples", "AM0107-made-up.xlsx");

  @TempDir Path folder;

  @Test
  void theManualsExampleCompilesAndRuns() throws Exception {
    String code = Files.readString(Path.of("docs", "java.md")).split("```java\n|```\n")[1];
    assertThat(code.lines().count()).isLessThanOrEqualTo(10);
    Path source = Files.writeString(folder.resolve("Credits.java"), code);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-Xlint:all,-path",
                    "-Werror",
                    "-proc:none",
                    source.toString()))
        .isZero();

    Path result = folder.resolve("result.xlsx");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                folder + File.pathSeparator + System.getProperty("java.class.path"),
                "Credits",
                EXAMPLE.toString(),
                result.toString())
            .redirectErrorStream(true)
            .start();
    String printed = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(printed).isZero();
    JsonNode expected = Cli.run("run", EXAMPLE, "--json").json();
    assertThat(Double.parseDouble(printed.strip()))
        .isEqualTo(expected.at("/totals/credits").asDouble());
    assertThat(Cli.run("run", result, "--json").json().get("totals"))
        .isEqualTo(expected.get("totals"));
  }

  @Test
  void aFolderOfFormulasIsAddedToACopy() throws IOException {
    Files.writeString(
        folder.resolve("MINE-1.cdm"),
        """
        methodology MINE version 1 "Twice the output"
        uses years
        results twice
        input EG[year] : MWh
          "Output"
        formula twice[year] : MWh
          "Twice the output"
          = 2 * EG
        """);
    Path project =
        Files.writeString(
            folder.resolve("p.json"),
            """
            {"methodology": "MINE", "tables": {"years": [{"year": 2020, "EG": "3 GWh"}]}}\
            """);
    Cdmcalc builtIn = Cdmcalc.create();
    Calculation calculation = builtIn.withFormulas(folder).run(project);
    assertThat(calculation.years()).containsExactly(2020);
    assertThat(calculation.value("twice", 2020)).isEqualTo(6000);
    assertThatThrownBy(() -> builtIn.run(project))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("MINE");
  }
}
