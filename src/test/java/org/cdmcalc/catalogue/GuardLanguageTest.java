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

/** How guards and ranges are written, and how ours stay out of the way of a user's catalogue. */
class GuardLanguageTest {
  private static final String BOILER =
      """
      results heat
      input kind : one of "gas", "coal" "Its fuel"
      input eta : fraction "Its efficiency"
      input fuel : GJ "What it burnt"
      formula heat : GJ "What it gave"
        = fuel * eta
      range boilers : fraction "Efficiency"
        possible up to 100%, usual 50% to 90%
        for "gas": possible up to 111%
        source "Made up"
      guard efficient "It should be a boiler's"
        test heat / fuel, within boilers for kind
      """;

  @TempDir Path folder;

  private Cli lint(String text) throws IOException {
    return Cli.run("lint", Files.writeString(folder.resolve("own.cdm"), text));
  }

  @Test
  void aKindTakesTheGeneralLimitsWhereItHasNoneOrIsNotKnown() {
    Draft draft = Draft.ofFormulas(BOILER).set("fuel", 100).set("eta", 0.9).set("heat", 105);
    assertThat(draft.outcomes("efficient_limit")).containsExactly("fail");
    assertThat(draft.notes()).doesNotContain("efficient is not met");
    assertThat(draft.set("kind", "gas").outcomes("efficient_limit")).isEmpty();
    assertThat(draft.notes())
        .contains("heat / fuel is 105%, but for \"gas\" it is usually 50% to 90%");
    assertThat(draft.set("fuel", 0).notes()).doesNotContain("efficient is not met");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          guard g "G" test fuel, usual 1 to 2              | The limits of g need a source
          guard g "G" test fuel, within boilers            | Unit mismatch
          guard g "G" test fuel, usual 1 MWh source "S"    | Unit mismatch
          guard g "G" test eta, within boiler              | There is no range of this name
          guard g "G" test eta, within boilers unless none | There is no such guard here
          guard g "G" source "S"                           | needs a line that starts with "test"
          guard g "G" test eta, likely 1                   | Expected limits
          guard eta "G" test eta, within boilers           | eta is already declared
          formula f : GJ "F" = either(fuel, 0)             | Unknown function either
          """)
  void aFaultyGuardIsNamed(String entry, String message) throws IOException {
    Cli linted = lint("methodology OWN version 1 \"Own\"\n" + BOILER + entry);
    assertThat(linted.status()).isEqualTo(2);
    assertThat(linted.toString()).contains(message);
  }

  @Test
  void aCatalogueThatKnowsNothingOfOurGuardsStillLoads() throws IOException {
    Cli linted =
        lint(
            """
            methodology OWN version 1 "Takes our names, and lacks what our guards read"
            uses TOOL03 02
            results steady_fuel, heat
            input steady_fuel[year] : GJ "A name that a guard has in the same table"
            input plausible_density : number "A name that a guard has in a table below"
            formula weighed[fuels] : GJ "Reads that name"
              = energy * plausible_density
            table kilns[fuel] "Has no EF_CO2"
            input FC[kilns] : u "Fuel"
            input NCV[kilns] : GJ/u "Its calorific value"
            include named_fuel in kilns
            include fuel_basis in kilns
            include fuel_energy in kilns
            formula heat : GJ "Heat"
              = sum(energy over kilns) + sum(weighed over fuels)
            check monitoring_complete[year] "A name that a library's check has"
              = steady_fuel > 0
            remove plausible_NCV[fuels]
            replace warning NCV_within_IPCC_range[fuels] "Our own test"
              = NCV > 0
            """);
    assertThat(linted.status()).as(linted.toString()).isZero();
  }
}
