package org.cdmcalc.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.text.TextFiles;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class LintTest {
  private static final Path BAD = Path.of("src/test/resources/lint");

  /** Each bad file stands beside the exact output that it must give. */
  @Test
  void textWithAControlCharacterIsRefused() {
    assertThatThrownBy(() -> Draft.catalogueWith("note \"\u001B[2J\"").load("TEST"))
        .hasMessageContaining("test.cdm:2:7: Text cannot have a control character.");
  }

  @TestFactory
  Stream<DynamicTest> rejectsWithLineAndCaret() {
    return CatalogueFile.below(BAD).stream()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.toString(),
                    () -> {
                      Cli lint = Cli.run("lint", file);
                      assertThat(lint.status()).isEqualTo(2);
                      assertThat(lint.err().replace(BAD + java.io.File.separator, ""))
                          .isEqualToNormalizingNewlines(
                              TextFiles.read(Path.of(file.toString().replace(".cdm", ".txt"))));
                    }));
  }

  @Test
  void acceptsTheBuiltInCatalogue() {
    assertThat(Cli.run("lint")).extracting(Cli::status, Cli::err).containsExactly(0, "");
  }

  @Test
  void acceptsTheManualsExampleAndAddsItThroughFormulas(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("boiler.cdm"),
        TextFiles.read(Path.of("docs/language.md")).split("```\n")[1]);
    assertThat(Cli.run("lint", folder).err()).isEmpty();
    assertThat(Cli.run("list", "--formulas", folder).out()).contains("BOILER", "AM0107");
    assertThat(Cli.run("--formulas", folder, "show", "BOILER", "BE").out())
        .contains("= HG * EF_BL", "BOILER equation 1");
  }

  @Test
  void showSuggestsWhatWasMeant() {
    assertThat(Cli.run("show", "AM0107", "BE_COGN").err()).contains("Did you mean BE_COGEN?");
    assertThat(Cli.run("show", "AM107").err()).contains("Did you mean AM0107?");
    assertThat(Cli.run("show", "AM0107@03.0").err()).contains("01.0, 02.0");
  }

  /**
   * Whatever is done to a good file, the checker answers with faults and never with an exception.
   */
  @Test
  void survivesMutatedFiles() {
    String good =
        TextFiles.read(Path.of("formulas/AM0107-01.0.cdm"))
            .lines()
            .skip(1)
            .collect(Collectors.joining("\n"));
    var random = new Random(3);
    int refused = 0;
    for (int trial = 0; trial < 120; trial++) {
      int from = random.nextInt(good.length() - 40);
      int other = random.nextInt(good.length() - 40);
      String mutated =
          good.substring(0, from)
              + good.substring(other, other + random.nextInt(12))
              + good.substring(from + random.nextInt(12));
      try {
        Draft.catalogueWith(mutated).load("TEST");
      } catch (BadInputException e) {
        assertThat(e.faults()).isNotEmpty().allMatch(fault -> fault.excerpt().contains("^"));
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
