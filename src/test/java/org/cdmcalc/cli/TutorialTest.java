package org.cdmcalc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.text.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/tutorial.md as a reader would, taking every file and command from the page. */
class TutorialTest {
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?s)(?:(?:Save this as|sheet `years` of)\\s`([^`]+)`:\\s+)?```(\\w*)\\n(.*?)```");
  private static final Pattern EDIT =
      Pattern.compile("(?s)change `(\\w+)` to `([\\d.]+)`.*?credits of 2024 become `(\\d+)`");
  private static final String PROMPT = "$ ./cdmcalc ";

  private final String page = TextFiles.read(Path.of("docs", "tutorial.md"));

  @TempDir Path folder;

  @Test
  void everyCommandPrintsWhatThePageShows() throws Exception {
    assertThat(follow()).as("exit statuses").containsExactly(2, 0, 0, 0);
  }

  @Test
  void itEndsInALiveWorkbook() throws Exception {
    follow();
    MatchResult edit = EDIT.matcher(page).results().findFirst().orElseThrow();
    Path made = folder.resolve("solar/project.xlsx");
    Path edited =
        Sheets.edit(
            made,
            folder.resolve("edited.xlsx"),
            book ->
                Sheets.parameter(book, edit.group(1))
                    .setCellValue(Double.parseDouble(edit.group(2))));
    List<Path> recalculated = LibreOffice.recalculate(List.of(made, edited), folder);
    assertThat(firstYear(recalculated.get(0), "ER"))
        .isCloseTo(1800 / 0.8 * 0.0774 - 8, within(1e-9));
    assertThat(firstYear(recalculated.get(1), "ER"))
        .isCloseTo(1800 / 0.9 * 0.0774 - 8, within(1e-9));
    assertThat(firstYear(recalculated.get(1), "credits"))
        .isEqualTo(Double.parseDouble(edit.group(3)));
    Cli again = Cli.run("--formulas", folder.resolve("solar/formulas"), "run", edited, "--json");
    assertThat(again.json().at("/years/2024/credits").asInt()).hasToString(edit.group(3));
  }

  /** Returns the exit status of each command. A diff changes the file that was saved last. */
  private List<Integer> follow() throws Exception {
    List<Integer> statuses = new ArrayList<>();
    Path saved = folder;
    for (MatchResult block : BLOCK.matcher(page).results().toList()) {
      List<String> lines = block.group(3).lines().toList();
      if (block.group(2).equals("console")) {
        statuses.add(run(lines.get(0), lines.subList(1, lines.size())));
      } else if (block.group(2).equals("diff")) {
        Files.writeString(
            saved,
            Files.readString(saved).replace(lines.get(0).substring(1), lines.get(1).substring(1)));
      } else if (block.group(1).endsWith(".xlsx")) {
        typeYears(folder.resolve(block.group(1)), lines);
      } else {
        saved = folder.resolve(block.group(1));
        Files.createDirectories(saved.getParent());
        Files.writeString(saved, block.group(3));
      }
    }
    return statuses;
  }

  /** The years are there already, so only the other columns are typed. */
  private void typeYears(Path workbook, List<String> lines) throws Exception {
    String[] symbols = lines.get(0).split(" +");
    Sheets.edit(
        workbook,
        workbook,
        book -> {
          for (int row = 0; row < lines.size() - 1; row++) {
            String[] values = lines.get(row + 1).split(" +");
            for (int column = 1; column < symbols.length; column++) {
              Sheets.input(book, "years", row, symbols[column])
                  .setCellValue(Double.parseDouble(values[column]));
            }
          }
        });
    Files.write(workbook, Files.readAllBytes(LibreOffice.recalculate(workbook, folder)));
  }

  private int run(String command, List<String> shown) {
    assertThat(command).startsWith(PROMPT);
    Cli cli =
        Cli.run(
            Arrays.stream(command.substring(PROMPT.length()).split(" "))
                .map(word -> word.startsWith("solar/") ? folder.resolve(word) : word)
                .toArray());
    String printed =
        (cli.err() + cli.out())
            .replace(folder + File.separator, "")
            .replace(File.separatorChar, '/');
    assertThat(printed.lines()).as(command).containsExactlyElementsOf(shown);
    return cli.status();
  }

  private static double firstYear(Path workbook, String symbol) throws IOException {
    try (XSSFWorkbook book = Sheets.open(workbook)) {
      Cell header = Sheets.find(book.getSheet("Summary"), symbol);
      return (Double)
          Sheets.value(
              header.getSheet().getRow(header.getRowIndex() + 1).getCell(header.getColumnIndex()));
    }
  }
}
