package org.cdmcalc.analysis.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An estimate of 1,000 t a year, against a period of 73 days, which are a fifth of 2013. */
class SameDaysTest {
  private static final String FORMULAS =
      """
      methodology PUMP version 1 "Better pumps"
      uses credits
      results ER, credits
      key site : text "A site"
      table sites[year, site] within years "Each site's savings"
      input saved[sites] : MWh "Electricity saved"
      input EF[year] : tCO2/MWh "Factor"
      input once : tCO2e "A leakage in 2013"
      replace formula ER[year] : tCO2e "Emission reductions"
        = sum(saved over sites) * EF - (if year = 2013 then once else 0)
      """;

  @TempDir Path folder;

  private final Draft estimate =
      Draft.of("PUMP")
          .set("once", 0)
          .rows("years", "year,EF\n2012,0.5\n2013,0.5\n2014,0.5")
          .rows("sites", "year,site,saved\n2012,A,2000\n2013,A,2000\n2014,A,2000");
  private final Draft period =
      Draft.of("PUMP")
          .set("once", 0)
          .set("monitoring_period", 2)
          .rows("years", "year,start,EF\n2013,2013-10-20,0.55")
          .rows("sites", "year,site,saved\n2013,A,440");

  @Test
  void aPartYearIsAboveItsEstimate() throws IOException {
    JsonNode diff = diff(estimate, period, "--json").json();
    assertThat(diff.get("ER_before").asDouble()).isCloseTo(200, within(1e-9));
    assertThat(diff.get("ER_after").asDouble()).isCloseTo(242, within(1e-9));
    assertThat(diff.get("years").fieldNames()).toIterable().containsExactly("2013");
    assertThat(diff.at("/results/0/before").asDouble()).isCloseTo(200, within(1e-9));
    assertThat(diff.at("/same_days/shares/2013").asDouble()).isEqualTo(0.2);
    // 400 MWh at 0.05 more, and then 40 MWh more at 0.55.
    assertThat(effects(diff)).isEqualTo(Map.of("EF", 20L, "saved in sites", 22L));
    assertThat(effects(diff(period, estimate, "--json").json()))
        .isEqualTo(Map.of("EF", -22L, "saved in sites", -20L));
  }

  @Test
  void everyFormSaysSo() throws IOException {
    String said =
        "The estimate is cut down to monitoring period 2: 2013-10-20 to 2013-12-31, 73 days.";
    Path page = folder.resolve("diff.html");
    assertThat(diff(estimate, period, "-o", page).out()).containsSubsequence("(+21%)", said);
    assertThat(page).content().contains(said);
    diff(estimate, period, "-o", folder.resolve("diff.xlsx"));
    try (XSSFWorkbook book = Sheets.open(folder.resolve("diff.xlsx"))) {
      assertThat(Sheets.find(book.getSheet("Summary"), said).getRowIndex()).isLessThan(8);
    }
  }

  @Test
  void whatIsNotSharedByDaysIsAnEffectOfItsOwn() throws IOException {
    // The estimate is (1,000 - 100) / 5 = 180, and the period 242 - 100 = 142.
    JsonNode diff = diff(estimate.set("once", 100), period.set("once", 100), "--json").json();
    assertThat(diff.get("ER_before").asDouble()).isCloseTo(180, within(1e-9));
    assertThat(effects(diff)).isEqualTo(Map.of("(other)", -80L, "EF", 20L, "saved in sites", 22L));
    assertThat(effects(diff(period, estimate, "--json").json())).containsEntry("(other)", 80L);
  }

  @Test
  void daysThatTheEstimateLacksAreNamed() throws IOException {
    // It ends on 30 November, after 334 days, of which 42 are in the period.
    Cli diff = diff(estimate.set("years", 1, "end", "2013-11-30"), period, "--json");
    assertThat(diff.json().get("ER_before").asDouble()).isCloseTo(1000.0 * 42 / 334, within(1e-9));
    assertThat(diff(estimate, period).out()).contains("does not cover 31 of the period's days");
  }

  @Test
  void withoutANumberTheProjectsAreComparedAsTheyAre() throws IOException {
    JsonNode diff = diff(estimate, period.set("monitoring_period", null), "--json").json();
    assertThat(diff.get("ER_before").asDouble()).isEqualTo(3000);
    assertThat(diff.get("notes").toString()).contains("same days in 2013", "monitoring_period");
  }

  private static Map<String, Long> effects(JsonNode diff) {
    Map<String, Long> effects = new LinkedHashMap<>();
    diff.at("/answer/0/effects")
        .forEach(
            one ->
                effects.put(one.get("change").asText(), Math.round(one.get("total").asDouble())));
    return effects;
  }

  private Cli diff(Draft first, Draft second, Object... options) throws IOException {
    Path formulas = Files.createDirectories(folder.resolve("formulas"));
    Files.writeString(formulas.resolve("PUMP-1.cdm"), FORMULAS);
    List<Object> words = new ArrayList<>(List.of("diff", "--formulas", formulas));
    words.add(Files.writeString(folder.resolve("first.json"), first.json()));
    words.add(Files.writeString(folder.resolve("second.json"), second.json()));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }
}
