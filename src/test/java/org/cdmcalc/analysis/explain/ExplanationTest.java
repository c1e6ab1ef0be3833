package org.cdmcalc.analysis.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.catalogue.TermText;
import org.cdmcalc.catalogue.Type;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplanationTest {
  private static final String FORMULAS =
      """
      uses years, fuel
      results total
      key plant : text
        "A plant"
      table plants[year, plant] within years
        "The plants"
      include fuel_basis in plants
      input FC[plants] : u
        "Fuel burnt"
      input NCV[plants] : GJ/u
        "Calorific value"
      input retired[plants] : yes/no
        "Whether it is retired"
        default no
        source "Unless the row says so"
      formula large[plants] : yes/no
        "Whether it burns over 15 GJ"
        = FC * NCV > 15 GJ
      formula chosen[plants] : yes/no, step (a)
        "Whether it is in the group"
        = large and not retired
      input capped : yes/no
        "Whether the cap applies"
      input cap[year] : GJ
        "The cap"
      input spare : GJ
        "Needed only without a cap"
      formula burnt[year] : GJ, equation 1
        "Energy of the group"
        = sum(FC * NCV over plants where chosen)
      formula most[year] : GJ
        "The largest plant's energy"
        = max(FC * NCV over plants)
      formula total[year] : GJ, equation 2
        "The result"
        = if capped then min(burnt, cap) - 0.5 * burnt else spare
        note "Our reading."
      check small[year]
        "The group stays under 80 GJ"
        = burnt < 80 GJ
      """;

  private static Draft draft() {
    return Draft.ofFormulas(FORMULAS)
        .set("capped", "yes")
        .rows("years", "year, cap\n2020, 0.06 TJ\n2021, 500")
        .rows(
            "plants",
            """
            year, plant, fuel_unit, FC, NCV, retired, source
            2020, A, t, 1, 10, ,
            2020, B, t, 2, 10, , Invoice 7
            2020, C, m3, 3, 10, yes,
            2020, D, m3, 5, 10, ,
            2021, A, t, 9, 10, ,\
            """);
  }

  private static Explanation explain(
      Draft draft, String symbol, TreeLimits limits, String... keys) {
    return Explanation.of(draft.run(), symbol, List.of(keys), limits);
  }

  private static Step step(String symbol, TreeLimits limits, String... keys) {
    return explain(draft(), symbol, limits, keys).steps().get(0);
  }

  @Test
  void putsValuesIntoTheBranchTakenAndNamesTheMinimum() {
    Step total = step("total", TreeLimits.USUAL, "2020");
    assertThat(total.quantity()).hasToString("25 GJ");
    assertThat(TermText.of(total.working().withValues()))
        .isEqualTo("min(70 GJ, 60 GJ) - 0.5 * 70 GJ");
    assertThat(total.working().decisions())
        .containsExactly("capped holds.", "The lowest is cap: 60 GJ.");
    assertThat(total.steps())
        .extracting(Step::name)
        .containsExactly("capped", "burnt[2020]", "cap[2020]");
  }

  @Test
  void saysWhyEachRowIsInOrOut() {
    RowTable rows = step("burnt", TreeLimits.USUAL, "2020").working().tables().get(0);
    assertThat(rows.lines())
        .extracting(line -> line.keys() + ": " + line.taken() + ": " + line.why())
        .containsExactly(
            "2020, B: true: large, not retired",
            "2020, D: true: large, not retired",
            "2020, A: false: not large",
            "2020, C: false: retired");
  }

  @Test
  void givesEachInputsCellSourceAndOwnUnit() {
    Step fuel = step("FC", TreeLimits.USUAL, "2020", "b");
    assertThat(fuel.quantity()).hasToString("2 t");
    assertThat(fuel.origin().place()).endsWith("$.tables.plants[1].FC");
    assertThat(fuel.origin().source()).isEqualTo("Invoice 7");
    assertThat(step("NCV", TreeLimits.USUAL, "D").quantity()).hasToString("10 GJ/m3");
    assertThat(step("cap", TreeLimits.USUAL, "2020").origin().givenAs()).isEqualTo("0.06 TJ");
    assertThat(step("retired", TreeLimits.USUAL, "B").origin())
        .isEqualTo(new Origin(Origin.Kind.DEFAULT, "", "Unless the row says so", ""));
  }

  @Test
  void aYearlyValueAmongTheParametersIsNotPlacedInABlankCell() {
    Draft draft = draft().set("cap", 55).set("years", 1, "cap", null);
    assertThat(explain(draft, "cap", TreeLimits.NONE).steps())
        .extracting(step -> step.origin().place())
        .satisfiesExactly(
            own -> assertThat(own).endsWith("$.tables.years[0].cap"),
            shared -> assertThat(shared).contains("parameters").endsWith("for every year"));
  }

  @Test
  void aMeteredValueNamesItsLog(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("plant.csv"),
        LocalDate.of(2012, 1, 1)
            .datesUntil(LocalDate.of(2015, 1, 1))
            .map(day -> day + ",4000\n")
            .collect(Collectors.joining("", "day,export\n", "")));
    Draft draft =
        Draft.from(Path.of("examples/AM0107-made-up"))
            .rows("meter_logs", "symbol,file,time,value,unit\nEG_PJ,plant.csv,day,export,MWh");
    IntStream.range(0, 3).forEach(row -> draft.set("years", row, "EG_PJ", null));
    Path project = Files.writeString(folder.resolve("p.json"), draft.json());
    JsonNode step =
        Cli.run("explain", project, "EG_PJ", "--year", 2013, "--json").json().at("/steps/0");
    assertThat(step.get("value").asInt()).isEqualTo(365 * 4000);
    assertThat(step.get("place").asText()).endsWith("meter_logs[0].file");
    assertThat(step.get("source").asText()).contains("the meter log");
    assertThat(
            Cli.run("diff", "examples/AM0107-made-up", project, "--json")
                .json()
                .findValuesAsText("after"))
        .contains("1,460,000 MWh");
  }

  @Test
  void foldsRowsWithoutLosingTheirSumOrTheWinner() {
    RowTable sum = step("burnt", new TreeLimits(1, 1), "2020").working().tables().get(0);
    assertThat(sum.foldedNote())
        .isEqualTo("3 more rows are not listed, 1 of them taken, which add 50 GJ.");
    Working most = step("most", new TreeLimits(1, 1), "2020").working();
    assertThat(most.decisions())
        .containsExactly("The highest FC * NCV in plants is that of 2020, D.");
  }

  @Test
  void stopsAtTheDepthLimit() {
    Step burnt = step("total", new TreeLimits(1, 20), "2020").steps().get(1);
    assertThat(burnt.fold()).isEqualTo(Step.Fold.DEPTH);
    assertThat(burnt.steps()).isEmpty();
  }

  @Test
  void aGivenFigureIsNotWorked() {
    Step burnt =
        explain(draft().set("years", 0, "burnt", 7), "burnt", TreeLimits.USUAL, "2020")
            .steps()
            .get(0);
    assertThat(burnt.origin().kind()).isEqualTo(Origin.Kind.OVERRULED);
    assertThat(burnt.working()).isNull();
  }

  @Test
  void withoutAYearItListsAllAndMarksTheOneThatIsNotCreditable() {
    assertThat(ExplanationText.of(explain(draft(), "total", TreeLimits.USUAL)))
        .contains("NOT CREDITABLE 2021: small failed", "total  70 GJ", "Reading: Our reading.")
        .contains("2020: B; D\n", "2021: A\n");
    assertThat(explain(draft(), "total", TreeLimits.USUAL, "2020").failedChecks()).isEmpty();
  }

  @Test
  void saysThatASymbolOffTheBranchIsNotUsed() {
    assertThat(ExplanationText.of(explain(draft(), "spare", TreeLimits.USUAL, "2020")))
        .contains("spare = no value", "do not use spare");
  }

  @Test
  void refusesWhatIsNotThere() {
    assertThatThrownBy(() -> step("totl", TreeLimits.USUAL))
        .hasMessageContaining("Did you mean total?");
    assertThatThrownBy(() -> step("total", TreeLimits.USUAL, "1999"))
        .hasMessageContaining("no row for \"1999\". It has \"2020\", \"2021\"");
    assertThatThrownBy(() -> new TreeLimits(0, 1)).isInstanceOf(BadInputException.class);
  }

  @Test
  void showsAllDigitsOfAGivenNumber() {
    assertThat(Quantity.of(-1234567.123456, Type.NUMBER, "", true).digits())
        .isEqualTo("-1,234,567.123456");
  }

  @Test
  void everySymbolOfEveryExampleCanBeExplained() throws IOException {
    for (Path example : Cases.examples()) {
      Result result = Engine.run(Intake.open(Draft.CATALOGUE, example));
      for (Variable variable : result.methodology().variables()) {
        if (result.project().rows(variable.table()).size() > 0) {
          String name = variable.table() + "." + variable.symbol();
          Explanation explanation = Explanation.of(result, name, List.of(), new TreeLimits(2, 5));
          assertThat(ExplanationText.of(explanation)).contains("\n" + variable.symbol());
          assertThat(ExplanationJson.of(explanation)).contains('"' + variable.symbol() + '"');
        }
      }
    }
  }

  /** The boilers taken must give the factor that another program found for the case. */
  @Test
  void leadsFromTheBaselineToTheBoilersOfTheSample() throws IOException {
    Path project = Needs.shared().resolve("cases/AM0107-sample-takes-CDM-boilers.json");
    JsonNode inputs = new ObjectMapper().readTree(project.toFile());
    JsonNode sample =
        Cli.run("explain", project, "BE", "--year", 2014, "--json")
            .json()
            .findParents("rows_taken")
            .stream()
            .filter(
                table -> table.get("formula").asText().contains("emissions over heat_sample where"))
            .findFirst()
            .orElseThrow();
    double heat = 0;
    double emissions = 0;
    List<String> boilers = new ArrayList<>();
    for (JsonNode row : sample.get("rows")) {
      if (row.get("taken").asBoolean()) {
        heat += row.at("/values/HG").asDouble();
        emissions += row.get("share").asDouble();
        boilers.add(row.at("/keys/facility").asText());
      }
    }
    // Those that began after 2003. They supply over 20%, so no other is added.
    assertThat(boilers).containsExactly("Boiler house 2", "Boiler house 5", "Boiler house 7");
    assertThat(emissions / heat * (1 - inputs.at("/parameters/delta_BL_network").asDouble()))
        .isCloseTo(
            new ObjectMapper()
                .readTree(Cases.expected(project).toFile())
                .at("/years/2014/EF_BL_HG_reference_CO2")
                .asDouble(),
            within(1e-12));
  }
}
