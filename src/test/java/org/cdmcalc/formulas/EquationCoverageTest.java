package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.text.TextFiles;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every numbered equation of a text has an entry, and a row in the index of the manual's page. */
class EquationCoverageTest {
  /** The equations that each text numbers, read from the text and not from the catalogue. */
  private static final Map<String, List<String>> EQUATIONS =
      new TreeMap<>(
          Map.of(
              "AM0107 01.0", upTo(27),
              "AM0107 02.0", upTo(27),
              "TOOL03 02", upTo(4),
              "TOOL05 01", upTo(8),
              "TOOL07 01.1", upTo(13),
              // The draft of 03.0 deletes the leakage equations 11 to 16, and numbers ER's as 11.
              "ACM0011 02.2", upTo(16),
              "ACM0011 03.0", upTo(11),
              "AM0058 03", with(upTo(10), List.of("equation 4.a")),
              "AMS-II.H 02", with(upTo(7), in("annex 1", 5))));

  static {
    EQUATIONS.put("TOOL07 07.0", with(upTo(16), with(in("appendix 3", 3), in("appendix 4", 6))));
    EQUATIONS.put("TOOL03 03.0", upTo(4));
    EQUATIONS.put("TOOL05 03.0", upTo(8));
  }

  @TestFactory
  Stream<DynamicTest> everyEquationHasAnEntryAndARowInThePagesIndex() {
    return methodologies()
        .filter(methodology -> EQUATIONS.containsKey(methodology.label()))
        .map(
            methodology ->
                DynamicTest.dynamicTest(
                    methodology.label(),
                    () -> {
                      List<String> equations = EQUATIONS.get(methodology.label());
                      assertThat(cited(methodology)).as("entries").containsAll(equations);
                      assertThat(indexed(methodology)).as("index").containsAll(equations);
                    }));
  }

  @Test
  void everyTextIsInTheCatalogueAndEveryDocumentWithEquationsIsListedHere() {
    assertThat(methodologies().map(Methodology::label)).containsAll(EQUATIONS.keySet());
    assertThat(methodologies().filter(methodology -> !EQUATIONS.containsKey(methodology.label())))
        .allSatisfy(
            unlisted ->
                assertThat(cited(unlisted))
                    .as(unlisted.label())
                    .noneMatch(place -> place.startsWith("equation")));
  }

  @Test
  void aToolsEquationOrAnUnusedFormulaDoesNotCount() {
    var catalogue =
        Draft.catalogueWith(
            """
            uses TOOL03 02
            results PE
            formula PE[year] : tCO2, equation 5
              "Used"
              = PE_FC
            formula spare[year] : tCO2, equation 6
              "Unused"
              = PE_FC
            """);
    var test =
        catalogue.documents().stream()
            .filter(file -> file.header().id().equals("TEST"))
            .findFirst();
    assertThat(cited(catalogue.load(test.orElseThrow()))).containsOnly("equation 5");
  }

  private static Stream<Methodology> methodologies() {
    return Draft.CATALOGUE.documents().stream().map(Draft.CATALOGUE::load);
  }

  /** The places that its own formulas cite, if a result or a check depends on them. */
  private static List<String> cited(Methodology methodology) {
    return methodology.variables().stream()
        .filter(variable -> variable.origin().equals(methodology.provenance().header()))
        .filter(variable -> methodology.uses(variable) && variable.formula().isPresent())
        .flatMap(EquationCoverageTest::places)
        .toList();
  }

  private static Stream<String> places(Variable variable) {
    return Stream.concat(
        variable.equations().stream().map("equation "::concat), variable.references().stream());
  }

  /** The places that have a row with an entry in the page's last table. */
  private static List<String> indexed(Methodology methodology) {
    String page =
        TextFiles.read(
            Path.of("docs", "methodologies", methodology.label().replace(' ', '-') + ".md"));
    return page.substring(page.indexOf("## From the text to the catalogue"))
        .lines()
        .map(line -> Arrays.stream(line.split("\\|")).map(String::strip).toList())
        .filter(cells -> cells.size() == 3 && cells.get(2).startsWith("`"))
        .map(cells -> cells.get(1))
        .toList();
  }

  private static List<String> upTo(int last) {
    return IntStream.rangeClosed(1, last).mapToObj(number -> "equation " + number).toList();
  }

  private static List<String> in(String part, int last) {
    return upTo(last).stream().map((part + " ")::concat).toList();
  }

  private static List<String> with(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
