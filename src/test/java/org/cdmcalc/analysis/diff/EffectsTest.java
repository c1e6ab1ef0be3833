package org.cdmcalc.analysis.diff;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cdmcalc.analysis.diff.show.DiffJson;
import org.cdmcalc.analysis.diff.show.DiffText;
import org.cdmcalc.testing.Draft;
import org.junit.jupiter.api.Test;

/** Over both years the project has 300 GJ of heat, a BE of 60 t and a PE of 18 t. */
class EffectsTest {
  private static Diff versions(String before, String after) {
    return Diff.of(Boiler.edition(before), Boiler.edition(after), Boiler.files(Boiler.project()));
  }

  private static Diff after(String... replacements) {
    return versions(Boiler.FORMULAS, Boiler.edited(replacements));
  }

  private static Diff against(Draft second) {
    return Diff.of(
        Draft.catalogueWith(Boiler.FORMULAS), Boiler.files(Boiler.project()), Boiler.files(second));
  }

  @Test
  void changesArePricedFromTheResultsDown() {
    Diff diff = after("heat_input * EF", "heat_input * EF * 90%", "0.1 tCO2/GJ", "0.2 tCO2/GJ");
    assertThat(Boiler.effects(diff)).containsOnly(entry("BE", -6.0), entry("EF", 54.0));
    assertThat(diff.pricing().after().values().get("2020")).isCloseTo(28, within(1e-9));
  }

  @Test
  void aFloorIsPricedApartInBothDirections() {
    // 2020 becomes 20 - 3 * 8 = -4, and 2021 becomes 40 - 3 * 10 = 10.
    String floored = Boiler.edited("BE - PE", "max(0, BE - 3 * PE)");
    assertThat(Boiler.effects(versions(Boiler.FORMULAS, floored)))
        .containsOnly(entry("ER", -36.0), entry("ER, floor", 4.0));
    assertThat(Boiler.effects(versions(floored, Boiler.FORMULAS)))
        .containsOnly(entry("ER", 36.0), entry("ER, floor", -4.0));
  }

  @Test
  void aHeldDefaultDoesNotCountAsGiven() {
    String before =
        Boiler.edited("heat_input * EF", "heat_input * EF * (if given(EF) then 7 else 1)");
    assertThat(Boiler.effects(versions(before, before.replace("0.1 tCO2/GJ", "0.2 tCO2/GJ"))))
        .containsOnly(entry("EF", 60.0));
  }

  @Test
  void aChoiceThatIsOnlyRenamedCostsNothing() {
    String before =
        Boiler.edited(
            "heat_input * EF",
            "if kind = \"old\" then heat_input * EF else 0\n"
                + "formula kind[year] : one of \"old\", \"none\" \"Its kind\"\n"
                + "  = if HG > 0 then \"old\" else \"none\"");
    assertThat(Boiler.effects(versions(before, before.replace("\"old\"", "\"used\"")))).isEmpty();
  }

  @Test
  void renamesAndNewUnitsCostNothing() {
    Diff diff =
        after(
            "HG[year] : GJ",
            "HG[year] : TJ",
            "heat_input[year] : GJ",
            "heat_input[year] : TJ",
            "heat_input * EF",
            "heat_input * 1000 GJ/TJ * EF",
            "500 GJ",
            "0.5 TJ",
            "COEF",
            "K",
            "HG",
            "H");
    assertThat(Boiler.effects(diff)).isEmpty();
    assertThat(diff.pricing().after().total()).isCloseTo(42, within(1e-9));
  }

  @Test
  void listsWhatTheNewVersionLacksAndStillCompares() {
    Diff diff = after("BE - PE", "BE - PE - LE\ninput LE[year] : tCO2e \"Leakage\"");
    assertThat(diff.pricing().after().lacks()).hasSize(2);
    assertThat(DiffText.of(diff, false))
        .contains("LE for 2021 is missing", "the part: adds - LE")
        .doesNotContain("effect");
    assertThat(DiffJson.of(diff))
        .contains("\"ER_before\" : 42", "\"ER_after\" : null", "\"effect_ER\" : null");
  }

  @Test
  void saysWhichYearsStopBeingCreditable() {
    Pricing pricing = after("500 GJ", "150 GJ").pricing();
    assertThat(pricing.rows())
        .extracting(pricing::standing)
        .containsExactly("", "NOT CREDITABLE after");
    assertThat(pricing.checks())
        .containsExactly(new Pricing.Line("small", "2021", "pass", "fail", ""));
  }

  @Test
  void pricesEachInputThatDiffers() {
    // Parameters come first: eta takes BE from 60 to 75, and then 100 GJ more adds 25.
    Diff diff =
        against(
            Boiler.project().set("eta", 0.4).set("years", 1, "HG", 300).set("burnt", 0, "FC", 6));
    assertThat(Boiler.effects(diff))
        .containsOnly(entry("eta", 15.0), entry("HG", 25.0), entry("FC in burnt", -4.0));
    assertThat(diff.changes().get(0).details())
        .containsExactly(new Change.Detail("2021", "200 GJ", "300 GJ"));
  }

  @Test
  void theSameValuesInOtherUnitsAreNoDifference() {
    Draft same =
        Boiler.project()
            .set("eta", "50%")
            .set("years", 0, "HG", "0.1 TJ")
            .set("burnt", 0, "fuel_unit", "kg")
            .set("burnt", 0, "FC", 4000)
            .set("burnt", 0, "COEF", 0.002);
    assertThat(against(same).changes()).isEmpty();
  }

  @Test
  void massAndVolumeAreNeverMixed() {
    Draft second =
        Boiler.project()
            .set("burnt", 0, "fuel_unit", "l")
            .set("burnt", 0, "FC", 5000)
            .set("burnt", 0, "COEF", 0.002);
    assertThat(Boiler.effects(against(second))).containsOnly(entry("fuel_unit in burnt", -2.0));
  }

  @Test
  void pricesYearsAndRowsThatOnlyOneProjectHas() {
    Draft second =
        Boiler.project()
            .without("years")
            .without("burnt")
            .set("eta", 0.25)
            .rows("years", "year, HG\n2021, 200\n2022, 50")
            .rows(
                "burnt",
                "year, fuel, fuel_unit, FC, COEF\n2021, gas, m3, 7, 1\n2022, gas, m3, 1, 1");
    assertThat(Boiler.effects(against(second)))
        .containsOnly(
            entry("years, rows removed", -12.0),
            entry("eta", 40.0),
            entry("burnt, rows changed", 3.0),
            entry("years, rows added", 19.0));
  }

  @Test
  void aBlankWaitsForTheValueThatMakesItNeedless() {
    Draft second =
        Boiler.project().set("eta", null).set("years", 0, "BE", 21).set("years", 1, "BE", 42);
    assertThat(Boiler.effects(against(second))).containsOnly(entry("BE", 3.0));
  }
}
