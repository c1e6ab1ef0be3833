package org.cdmcalc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.TypedBook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report goes to a client, and the analyst's folders may name other clients. */
class HandedOnTest {
  private static final String PRIVATE = "other clients";

  @TempDir Path temporary;
  private Path folder;

  @BeforeEach
  void makeTheFolder() throws IOException {
    folder = Files.createDirectory(temporary.resolve(PRIVATE));
  }

  private String report(Path project) throws IOException {
    Path page = temporary.resolve("report.html");
    Cli run = Cli.run("report", project, "-o", page);
    assertThat(page).as(run.err()).exists();
    return Files.readString(page).replaceAll("<[^>]*>", "");
  }

  @Test
  void aReadersWarningNamesTheCellWithoutTheFolder() throws IOException {
    Path book =
        TypedBook.of("TOOL05")
            .sheet(
                "years", "year|EC_PJ|EF_grid|TDL|source~2021|1000|0.8|0.05|Bills[[, filed.]] here")
            .format("years!B2", "0,")
            .save(folder);
    assertThat(report(book))
        .contains(book.getFileName() + ", years!B2", "Bills[[, filed.]] here")
        .doesNotContain(PRIVATE);
  }

  @Test
  void aLogThatCannotBeReadIsNamedWithoutItsFolder() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("meter.csv"), "time,MWh\n2021-01-01,1\n2021-01-02,2\n2021-01-03,3\n");
    Path book =
        TypedBook.of("TOOL05")
            .sheet("years", "year|end|EF_grid|TDL~2021|2021-01-03|0.8|0.05")
            .sheet("meter_logs", "symbol|file|time|value|unit~EC_PJ|meter.csv|time|MWh|MWh")
            .save(folder);
    Path result = folder.resolve("result.xlsx");
    Cli.run("run", book, "-o", result);
    Files.writeString(log, "something,else\n1,2\n");
    assertThat(report(result)).contains("can no longer be read").doesNotContain(PRIVATE);
  }
}
