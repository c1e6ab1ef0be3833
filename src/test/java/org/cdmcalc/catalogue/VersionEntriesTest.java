package org.cdmcalc.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.TwoVersions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The entries {@code renumber} and {@code with}, and what a later version extends. */
class VersionEntriesTest {
  private Path formulas;

  @BeforeEach
  void writeCatalogue(@TempDir Path folder) throws IOException {
    formulas = TwoVersions.write(folder);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(formulas.resolve(name + ".cdm"), text);
  }

  private Catalogue catalogue() {
    return Draft.CATALOGUE.withFolder(formulas);
  }

  private String lint(String name) {
    return Cli.run("lint", formulas.resolve(name + ".cdm"), "--formulas", formulas).err();
  }

  @Test
  void inheritedEntriesAreRenumberedAllAtOnceAndNewOnesAreNot() throws IOException {
    write(
        "SUM-1",
        """
        methodology SUM version 1 "Sums"
        results a
        formula a : number, equation 1, step 2 "First" = b
        formula b : number, equation 2 "Second" = 1
        """);
    String later =
        """
        methodology SUM version 2 "Sums"
        extends 1
        renumber "equation 1" as "equation 2", "%s" as "equation 3"
        formula c : number, equation 1 "New" = 2
        """;
    write("SUM-2", later.formatted("equation 2"));
    assertThat(catalogue().load("SUM@2").variables())
        .map(Variable::citation)
        .containsExactly("SUM equation 2, step 2", "SUM equation 3", "SUM equation 1");
    write("SUM-2", later.formatted("equation 9"));
    assertThat(lint("SUM-2")).contains("No entry of the version that this file extends cites");
  }

  @Test
  void anEntryCanWaitForAVersionOfATool() throws IOException {
    String text =
        """
        methodology USER version 1 "A user of the rate"
        uses RATE 01.1
        results ER
        formula ER[year] : tCO2/MWh "Early" = rate
        with %s replace formula ER[year] : tCO2/MWh "Late" = %s
        """;
    write("USER-1", text.formatted("RATE 07.0", "base"));
    Catalogue catalogue = catalogue();
    assertThat(catalogue.load("USER").results().get(0).description()).isEqualTo("Early");
    assertThat(catalogue.loadWithNewestTools("USER").results().get(0).description())
        .isEqualTo("Late");
    write("USER-1", text.formatted("RATE 07.0", "bass"));
    assertThat(lint("USER-1")).contains("Unknown name bass");
    write("USER-1", text.formatted("RATE 08.0", "base"));
    assertThat(lint("USER-1")).contains("no such version");
    write("USER-1", text.formatted("LINK 1", "base"));
    assertThat(lint("USER-1")).contains("does not use such a tool");
  }

  @Test
  void aUsersCopyOfAnEarlierVersionDoesNotBreakALaterBuiltInOne() throws IOException {
    write(
        "TOOL07-01.1",
        """
        tool TOOL07 version 01.1 "A copy that has been cut down"
        results EF
        formula EF : number "A factor" = 1
        """);
    assertThat(catalogue().load("TOOL07@07.0").provenance().ownFiles()).isEmpty();
  }
}
