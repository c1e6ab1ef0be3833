package org.cdmcalc.analysis.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Collectors;
import org.cdmcalc.analysis.diff.show.Phrases;
import org.cdmcalc.project.read.JsonReader;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.testing.Draft;

/**
 * A small methodology and its project. ER is 100 * 0.1 / 0.5 - 8 = 12 t in 2020, and 30 t in 2021.
 */
final class Boiler {
  static final String FORMULAS =
      """
      uses years, fuel
      results BE, PE, ER
      input HG[year] : GJ, at least 0
        "Heat supplied"
      input EF : tCO2/GJ
        "Factor of the old fuel"
        default 0.1 tCO2/GJ
        source "A table"
      input eta : fraction
        "Efficiency of the old boiler"
      table burnt[year, fuel] within years
        "Fuel burnt"
      include fuel_basis in burnt
      input FC[burnt] : u
        "Amount"
      input COEF[burnt] : tCO2/u
        "CO2 for each unit"
      formula heat_input[year] : GJ
        "Fuel that the old boiler would need"
        = HG / eta
      formula BE[year] : tCO2e, equation 1
        "Baseline emissions"
        = heat_input * EF
      formula PE[year] : tCO2e
        "Project emissions"
        = sum(FC * COEF over burnt)
      formula ER[year] : tCO2e
        "Emission reductions"
        = BE - PE
      check small[year]
        "The boiler is small"
        = HG <= 500 GJ
      """;

  private Boiler() {}

  static Draft project() {
    return Draft.ofFormulas(FORMULAS)
        .set("eta", 0.5)
        .rows("years", "year, HG\n2020, 100\n2021, 200")
        .rows("burnt", "year, fuel, fuel_unit, FC, COEF\n2020, oil, t, 4, 2\n2021, oil, t, 5, 2");
  }

  static RawProject files(Draft draft) {
    return JsonReader.read(draft.json(), "draft.json");
  }

  /** The formulas with each text put in the place of the one before it. */
  static String edited(String... replacements) {
    String formulas = FORMULAS;
    for (int at = 0; at < replacements.length; at += 2) {
      assertThat(formulas).contains(replacements[at]);
      formulas = formulas.replace(replacements[at], replacements[at + 1]);
    }
    return formulas;
  }

  static Edition edition(String formulas) {
    return Edition.named(Draft.catalogueWith(formulas), "TEST");
  }

  /** Each change that has an effect, with its total to a millionth of a tonne. */
  static Map<String, Double> effects(Diff diff) {
    assertThat(diff.pricing().allEffects().total())
        .isCloseTo(diff.pricing().totalDifference(), within(1e-6));
    return diff.pricing().largestFirst().stream()
        .collect(
            Collectors.toMap(
                Phrases::shortName, change -> Math.rint(diff.effect(change).total() * 1e6) / 1e6));
  }
}
