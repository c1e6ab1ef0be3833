package org.cdmcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.jobs.functions.Signature;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What was saved with a release, or written against it, still works. Each release has a folder,
 * whose files never change. docs/development.md says what it holds.
 */
class ReleasedTest {
  private static final Path RELEASES = Path.of("src/test/resources/released");

  /** What a user typed into a kept workbook has this, and none of our own texts do. */
  private static final String USERS_MARK = "My ";

  @TempDir Path folder;

  /** The files and folders of all releases whose names match. */
  private static List<Path> kept(String pattern) throws IOException {
    try (Stream<Path> paths = Files.walk(RELEASES, 2)) {
      return paths
          .filter(path -> path.getNameCount() == RELEASES.getNameCount() + 2)
          .filter(path -> path.getFileName().toString().matches(pattern))
          .sorted()
          .toList();
    }
  }

  static List<Path> workbooks() throws IOException {
    return kept(".*\\.xlsx");
  }

  static List<Path> otherProjects() throws IOException {
    return kept(".*").stream()
        .filter(
            path ->
                path.toString().endsWith(".json") || Files.exists(path.resolve("parameters.csv")))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("otherProjects")
  void aProjectGivesTheSameFigures(Path project) throws IOException {
    assertFigures(project, run(project, project.getParent()));
  }

  @ParameterizedTest
  @MethodSource("workbooks")
  void aWorkbookRunsAuditsCleanAndRegeneratesWhole(Path workbook) throws IOException {
    Path release = workbook.getParent();
    JsonNode before = run(workbook, release);
    assertFigures(workbook, before);
    Cli audit = Cli.run("audit", workbook);
    assertThat(audit.status()).as(audit.toString()).isZero();

    Path rebuilt = folder.resolve("rebuilt.xlsx");
    Cli regenerated = Cli.run("regenerate", workbook, "-o", rebuilt);
    assertThat(regenerated.status()).as(regenerated.toString()).isZero();
    JsonNode after = run(rebuilt, release);
    for (String member : List.of("project", "tools", "parameters", "years", "tables", "checks")) {
      assertThat(after.get(member)).as(member).isEqualTo(before.get(member));
    }
    try (XSSFWorkbook old = Sheets.open(workbook);
        XSSFWorkbook fresh = Sheets.open(rebuilt)) {
      assertThat(fresh.getSheet("Kept aside")).as(regenerated.toString()).isNull();
      assertThat(usersWork(fresh)).isEqualTo(usersWork(old));
    }
  }

  @Test
  void aKeptWorkbookHasEachKindOfAUsersWork() throws IOException {
    try (XSSFWorkbook book = Sheets.open(RELEASES.resolve("0.2.0/period.xlsx"))) {
      assertThat(usersWork(book))
          .contains(
              "My first meter",
              "SUM('My working'!B1:B2)",
              "My note on the two meters",
              "My note beside April",
              "My reading of April");
    }
  }

  @Test
  void theMapsAreRead() throws IOException {
    Path theirs = Theirs.write(folder.resolve("theirs.xlsx"), Theirs.FUELS);
    JsonNode first =
        Cli.run("run", theirs, "--map", RELEASES.resolve("0.1.0/fuel.map"), "--json").json();
    assertThat(first.at("/years/2020/PE_FC").asDouble()).isCloseTo(7200, within(1e-9));
    for (Path maps : kept("maps")) {
      Path workbook = maps.resolve("client.xlsx");
      Path map = maps.resolve("client.map");
      assertFigures(workbook, Cli.run("run", workbook, "--map", map, "--json").json());
      Cli audit = Cli.run("audit", workbook, "--map", map);
      assertThat(audit.status()).as(audit.toString()).isZero();
    }
  }

  @Test
  void theExcelFunctionsAreAllThere() throws IOException {
    assertThat(new Functions(Draft.CATALOGUE).signatures().stream().map(Signature::name))
        .containsAll(lines("functions.txt"));
  }

  @Test
  void theCommandsHaveAllTheirOptions() throws IOException {
    for (String line : lines("options.txt")) {
      String[] words = line.split(" ");
      assertThat(Cli.run(words[0], "--help").out().split("[\\s=,\\[\\]]+")).contains(words);
    }
  }

  @Test
  void theJavaApiHasAllItsSignatures() throws IOException {
    List<String> released = lines("java.txt");
    Stream<String> classes =
        released.stream()
            .filter(line -> line.startsWith("public"))
            .map(line -> line.replaceFirst(".*?(org\\.cdmcalc\\S+).*", "$1"));
    var printed = new StringWriter();
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(
            new PrintWriter(printed),
            new PrintWriter(printed),
            Stream.concat(Stream.of("-public", "-cp", "target/classes"), classes)
                .toArray(String[]::new));
    assertThat(printed.toString().lines()).containsAll(released);
  }

  @Test
  void theRoutesAndTheMembersOfJsonAreAllThere() throws Exception {
    try (Served served = Served.start(folder)) {
      JsonNode api = served.get("/v1/openapi.json").json();
      for (String line : lines("routes.txt")) {
        List<String> words = List.of(line.split(" "));
        JsonNode route = api.path("paths").path(words.get(1)).path(words.get(0));
        assertThat(route.isObject()).as(line).isTrue();
        List<String> names = new ArrayList<>();
        for (JsonNode parameter : route.path("parameters")) {
          String shared = parameter.path("$ref").asText();
          names.add(
              (shared.isEmpty() ? parameter : api.at(shared.substring(1))).path("name").asText());
        }
        assertThat(names).as(line).containsAll(words.subList(2, words.size()));
      }
      for (Path list : kept("members.txt")) {
        // A call is followed by the members of its answer, which are indented.
        for (String block : Files.readString(list).split("\n(?! )")) {
          List<String> lines = block.lines().map(String::strip).toList();
          JsonNode answer = answer(lines.get(0), list.getParent(), served);
          assertThat(lines.subList(1, lines.size()))
              .as(lines.get(0))
              .isNotEmpty()
              .allMatch(member -> has(answer, List.of(member.substring(1).split("/"))));
        }
      }
    }
  }

  private static JsonNode run(Path project, Path release) {
    JsonNode result = Cli.run("run", project, "--formulas", release, "--json").json();
    assertThat(result.get("warnings").findValuesAsText("id"))
        .as("warnings that something in %s was not read as it was saved", project)
        .noneMatch(id -> id.matches("unknown_.*|unused_input|log_.*"));
    return result;
  }

  private static void assertFigures(Path project, JsonNode result) throws IOException {
    List<String[]> figures =
        Files.readAllLines(RELEASES.resolve("figures.txt")).stream()
            .map(line -> line.split(" +"))
            .filter(words -> words.length == 3 && RELEASES.resolve(words[0]).equals(project))
            .toList();
    assertThat(figures).as("the lines of %s in figures.txt", project).isNotEmpty();
    for (String[] figure : figures) {
      assertThat(result.at(figure[1]).asDouble(Double.NaN))
          .as(figure[1])
          .isCloseTo(Double.parseDouble(figure[2]), within(1e-6));
    }
  }

  /** The texts, formulas and comments that have the mark. Other sheets may quote them. */
  private static Set<String> usersWork(XSSFWorkbook book) {
    Set<String> texts = new TreeSet<>();
    for (Sheet sheet : book) {
      sheet.getCellComments().values().forEach(note -> texts.add(note.getString().getString()));
      for (Row row : sheet) {
        for (Cell cell : row) {
          texts.add(cell.toString());
        }
      }
    }
    texts.removeIf(text -> !text.startsWith(USERS_MARK) && !text.contains("'" + USERS_MARK));
    return texts;
  }

  /** The lines of one list, from all the releases that have it. */
  private static List<String> lines(String list) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path file : kept(list)) {
      lines.addAll(Files.readAllLines(file));
    }
    assertThat(lines).as(list).isNotEmpty();
    return lines.stream().distinct().toList();
  }

  /** A call is a command, or a route with any file for its body. "@" is the release's folder. */
  private static JsonNode answer(String call, Path release, Served served) throws Exception {
    List<Object> words = new ArrayList<>();
    for (String word : call.split(" ")) {
      words.add(word.startsWith("@/") ? release.resolve(word.substring(2)) : word);
    }
    if (!call.startsWith("/")) {
      words.addAll(List.of("--formulas", release, "--json"));
      return Cli.run(words.toArray()).json();
    }
    return words.get(words.size() - 1) instanceof Path body
        ? served
            .post(words.get(0).toString(), Files.readAllBytes(body), "application/octet-stream")
            .json()
        : served.get(call).json();
  }

  /** A star stands for any item of a list, or any year or month. */
  private static boolean has(JsonNode node, List<String> path) {
    if (path.isEmpty() || node.isMissingNode()) {
      return !node.isMissingNode();
    }
    List<String> rest = path.subList(1, path.size());
    return path.get(0).equals("*")
        ? StreamSupport.stream(node.spliterator(), false).anyMatch(item -> has(item, rest))
        : has(node.path(path.get(0)), rest);
  }
}
