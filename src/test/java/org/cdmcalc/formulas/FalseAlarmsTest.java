package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.read.JsonReader;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.Test;

/** The guards must leave sound projects alone, or users learn to ignore them. */
class FalseAlarmsTest {
  /** This is a rule of the text, which most of the AM0107 cases do break. */
  private static final String BEST_TECHNOLOGY = "best_efficiency";

  private static final Set<String> KEYS = Set.of("start", "end", "fuel", "substation");

  @Test
  void noExampleTripsAGuard() throws IOException {
    assertThat(Cases.examples()).isNotEmpty();
    for (Path example : Cases.examples()) {
      assertThat(Expect.tripped(Intake.open(Draft.CATALOGUE, example))).as("%s", example).isEmpty();
    }
  }

  @Test
  void noCaseFailsAGuardsCheckAndFewGetItsWarning() throws IOException {
    Map<Path, Project> projects = new LinkedHashMap<>();
    for (Path file : Cases.accepted()) {
      projects.put(file, Intake.open(Draft.CATALOGUE, file));
    }
    try (Stream<Path> files = Files.walk(Needs.shared().resolve("more-cases/"))) {
      for (Path file :
          files.filter(path -> path.toString().matches(".*(?<!expected)\\.json")).toList()) {
        projects.put(file, byYear(file));
      }
    }
    assertThat(projects.keySet()).anyMatch(file -> file.endsWith("india-grid-2018.json"));
    List<String> warned = new ArrayList<>();
    projects.forEach(
        (file, project) -> {
          assertThat(Engine.run(project).figures()).as("%s", file).isNotEmpty();
          List<Variable> tripped = Expect.tripped(project);
          assertThat(tripped)
              .as("%s", file)
              .noneMatch(guard -> guard.role() == Variable.Role.CHECK);
          if (tripped.stream().anyMatch(guard -> !guard.symbol().equals(BEST_TECHNOLOGY))) {
            warned.add(file.getFileName() + " " + tripped);
          }
        });
    assertThat(warned).hasSizeLessThanOrEqualTo(projects.size() / 10);
  }

  /** A case's values in the form that every version reads: by year, and with the first tools. */
  private static Project byYear(Path file) throws IOException {
    JsonNode root = new ObjectMapper().readTree(file.toFile());
    ObjectNode tables = root.withObject("/tables");
    if (root.path("methodology").asText().equals("TOOL07")) {
      ((ObjectNode) root).put("version", "01.1");
      root.withObject("/parameters")
          .put("OM_method", "average")
          .retain("OM_method", "grid_vintage");
    }
    root.withObject("/parameters").remove(List.of("TOOL03_version", "TOOL07_version"));
    tables.path("grid_plants").forEach(plant -> ((ObjectNode) plant).remove("technology"));
    for (String table : List.of("years", "fuels", "heat")) {
      JsonNode periods = tables.remove(table.equals("years") ? "monthly" : "monthly_" + table);
      if (periods != null) {
        periods.forEach(period -> tables.get(table).forEach(row -> add(period, (ObjectNode) row)));
      }
    }
    return Intake.bind(Draft.CATALOGUE, JsonReader.read(root.toString(), file.toString()));
  }

  /** Adds the days of a period that lie in the row's year. The last calorific value stands. */
  private static void add(JsonNode period, ObjectNode row) {
    LocalDate start = LocalDate.parse(period.get("start").asText());
    LocalDate after = LocalDate.parse(period.get("end").asText()).plusDays(1);
    double share =
        start.datesUntil(after).filter(day -> day.getYear() == row.get("year").asInt()).count()
            / (double) ChronoUnit.DAYS.between(start, after);
    if (share == 0
        || !period.path("fuel").equals(row.path("fuel"))
        || !period.path("substation").equals(row.path("substation"))) {
      return;
    }
    period
        .fieldNames()
        .forEachRemaining(
            symbol -> {
              double value = period.get(symbol).asDouble();
              if (!KEYS.contains(symbol)) {
                row.put(
                    symbol,
                    symbol.equals("NCV") ? value : row.path(symbol).asDouble() + share * value);
              }
            });
  }
}
