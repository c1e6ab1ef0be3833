package org.cdmcalc.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that release 0.1.0 read, with names that cdmcalc has since used for something else. */
class AddedNamesTest {
  private static final String HEADER = "methodology OWN version 1 \"Mine\"\n";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"zone", "sheet", "no_data"})
  void aKeyComesBeforeALogsSettingOfItsName(String key) throws IOException {
    writeMetered(key, "");
    Path book = folder.resolve("result.xlsx");
    assertThat(run("project", book).json().at("/years/2013/total").asDouble()).isEqualTo(12);
    assertThat(run("result.xlsx").json().at("/years/2013/total").asDouble()).isEqualTo(12);
  }

  @Test
  void aGapIsAWarningWhereOurCheckIsRemoved() throws IOException {
    writeMetered("site", "remove monitoring_complete[year]");
    assertThat(run("project").json().get("warnings").toString()).contains("log_incomplete");
  }

  @Test
  void aUsersCheckOfTheSameNameDoesNotHideAGap() throws IOException {
    writeMetered("site", "check monitoring_complete[year] \"Mine\"\n  = total > 0");
    Cli run = run("project");
    assertThat(run.json().at("/years/2013/creditable").asBoolean(true)).isFalse();
    assertThat(run.json().get("checks").toString()).contains("no value for 2013-03");
  }

  /** Its log has only January and February. */
  private void writeMetered(String key, String more) throws IOException {
    write(
        "formulas/own.cdm",
        HEADER
            + """
            uses years
            results total
            key @ : text "A part of the town"
            table use[year, @] within years "What each part used"
            input amount[use] : t "What it used"
            formula total[year] : t "All of it"
              = sum(amount over use)
            """
                .replace("@", key)
            + more);
    write("project/parameters.csv", "symbol,value\nmethodology,OWN\n");
    write("project/years.csv", "year\n2013\n");
    write("project/use.csv", "year," + key + "\n2013,north\n");
    write(
        "project/meter_logs.csv",
        "symbol," + key + ",file,time,value,unit\namount,north,logs/a.csv,t,v,t\n");
    write("project/logs/a.csv", "t,v\n2013-01-01,5\n2013-02-01,7\n");
  }

  private Cli run(String project) {
    return Cli.run(
        "run", folder.resolve(project), "--json", "--formulas", folder.resolve("formulas"));
  }

  private Cli run(String project, Path book) {
    return Cli.run(
        "run",
        folder.resolve(project),
        "--json",
        "--formulas",
        folder.resolve("formulas"),
        "-o",
        book);
  }

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
