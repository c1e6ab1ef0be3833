package org.cdmcalc.service.addin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Needs;
import org.cdmcalc.testing.SentWorkbook;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The VBA module as {@code cdmcalc addin} writes it, in real LibreOffice, with the real service.
 */
class VbaInLibreOfficeTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path scratch;
  private Writer keyboard;
  private BufferedReader screen;

  @Test
  @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void cellsShowTheEnginesValuesAndFollowEdits() throws Exception {
    Path office = Needs.program("soffice", "libreoffice");
    Needs.require(
        Files.isExecutable(Path.of(PYTHON))
            && new ProcessBuilder(PYTHON, "-c", "import uno").start().waitFor() == 0,
        "python3-uno");
    try (Served served = Served.start(scratch)) {
      int port = served.service().ports().http();
      assertThat(
              Cli.run("addin", "-o", scratch, "--certificate-folder", scratch, "--port", port)
                  .status())
          .isZero();
      Path book = scratch.resolve("example.xlsx");
      assertThat(Cli.run("run", SentWorkbook.EXAMPLE, "-o", book).status()).isZero();
      Process user =
          new ProcessBuilder(
                  PYTHON,
                  "excel-addin/test/libreoffice.py",
                  office.toString(),
                  scratch.toString(),
                  book.toString(),
                  scratch.resolve("cdmcalc.bas").toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      keyboard = user.outputWriter(StandardCharsets.UTF_8);
      screen = user.inputReader();
      try {
        callForms();
        onInputSheets();
        edits();
        untidyCells();
        served.close();
        assertThat(type("Z1", "=ISERROR(AM0107_BE())").asInt()).isOne();
        assertThat(type("Z2", "=CDM_EXPLAIN(\"AM0107\";\"BE\";2013)").asText())
            .contains("or run: cdmcalc serve --port " + port);
      } finally {
        keyboard.close();
        if (!user.waitFor(1, TimeUnit.MINUTES)) {
          user.descendants().forEach(ProcessHandle::destroyForcibly);
          user.destroyForcibly();
        }
      }
    }
  }

  /** Each form is cleared again, since every volatile cell is worked out anew at each entry. */
  private void callForms() throws IOException {
    double cogeneration = (2_810_000 + 1_655_000 * 3.6) / 0.88 * 0.0895;
    assertThat(type("B1", "=AM0107_BE_COGEN(2013)").asDouble())
        .isCloseTo(cogeneration, withinPercentage(1e-10));
    assertThat(type("B1", "=AM0107_BE_COGEN(2013;\"EG_PJ\";\"1 TWh\")").asDouble())
        .isCloseTo((2_810_000 + 3_600_000) / 0.88 * 0.0895, withinPercentage(1e-10));
    assertThat(type("B1", "=AM0107_BE_COGEN(;\"EG_PJ\";0;\"HG_PJ\";880)").asDouble())
        .isCloseTo(3 * 89.5, within(1e-9));
    assertThat(type("B1", "=AM0107_BE_COGEN(2013;{\"EG_PJ\";0|\"HG_PJ\";880})").asDouble())
        .isCloseTo(89.5, within(1e-9));
    assertThat(type("B1", "=CDM_CONVERT(-0.5;\"MWh\";\"GJ\")").asDouble()).isEqualTo(-1.8);
    assertThat(type("B1", "=CDM_DEFAULT(\"gas_regions\";\"Western Europe\")").asDouble())
        .isEqualTo(105);
    assertThat(type("B1", "=CDM_EVAL(\"AM0107@01.0\";\"auxiliary_fuel\";2013)").asText())
        .isEqualTo("pass");
    assertThat(type("B1", "=CDM_EXPLAIN(\"AM0107\";\"Zoë \"\"北\"\"\")").asText())
        .contains("no symbol \"Zoë \"北\"\"");
    // A blank is not 0, and a fault is a true error, which a sum does not pass over.
    assertThat(type("B1", "=ISERROR(AM0107_BE(2013;\"EG_PJ\";Y1))").asInt()).isOne();
    assertThat(type("B1", "=ISERROR(AM0107_BE(Y1))").asInt()).isOne();
    type("B1", "");
    assertThat(work("try", "C1:C3", "=TOOL07_EF_grid_CM($years.A6:A8)"))
        .extracting(row -> Math.round(row.get(0).asDouble() * 1000))
        .containsExactly(810L, 785L, 650L);
  }

  /** Column P lies beside the table of years, and column J beside the parameters. */
  private void onInputSheets() throws IOException {
    JsonNode engine = Cli.run("run", SentWorkbook.EXAMPLE, "--json").json();
    double in2013 = engine.at("/years/2013/BE").asDouble();
    double total = engine.at("/totals/BE").asDouble();
    assertThat(work("years", "P7", "=AM0107_BE(A7)").at("/0/0").asDouble())
        .isCloseTo(in2013, withinPercentage(1e-10));
    assertThat(work("years", "P9", "=2*SUM(P6:P8)").at("/0/0").asDouble())
        .isCloseTo(2 * in2013, withinPercentage(1e-10));
    work("years", "P4", "BE");
    assertThat(work("years", "B11", "=AM0107_BE()").at("/0/0").asDouble())
        .isCloseTo(total, withinPercentage(1e-10));
    work("years", "B11", "");
    assertThat(work("parameters", "J5", "=AM0107_BE()").at("/0/0").asDouble())
        .isCloseTo(total, withinPercentage(1e-10));
    work("parameters", "J5", "");
    for (String formula : new String[] {"=P7", "=$years.P7/1000"}) {
      work("years", "J7", formula);
      assertThat(type("A3", "=CDM_EXPLAIN(\"AM0107\";\"BE\";2013)").asText())
          .contains("years!J7", "cannot be an input too");
      type("A3", "");
    }
    work("years", "J7", "=$try.P7+25");
    assertThat(type("A3", "=CDM_EVAL(\"AM0107\";\"GWP_CH4\";2013)").asInt()).isEqualTo(25);
    type("A3", "");
    for (String cell : new String[] {"J7", "P9", "P7", "P4"}) {
      work("years", cell, "");
    }
  }

  private void edits() throws IOException {
    assertThat(type("A1", "=AM0107_BE()").asDouble())
        .isCloseTo(engineTotal(SentWorkbook.EXAMPLE), withinPercentage(1e-10));
    assertThat(work("years", "B7", null).at("/0/0").asDouble())
        .as("EG_PJ in 2013")
        .isEqualTo(1_655_000);
    work("years", "B7", 1_000_000);
    Path edited =
        Sheets.edit(
            SentWorkbook.EXAMPLE,
            scratch.resolve("edited.xlsx"),
            book -> Sheets.input(book, "years", 1, "EG_PJ").setCellValue(1_000_000));
    assertThat(type("A1", null).asDouble())
        .isCloseTo(engineTotal(edited), withinPercentage(1e-10))
        .isCloseTo(
            engineTotal(SentWorkbook.EXAMPLE) - 655_000 * 3.6 / 0.88 * 0.0895,
            withinPercentage(1e-10));
    work("years", "B7", "");
    assertThat(type("A2", "=ISERROR(A1)").asInt()).isOne();
    assertThat(type("A3", "=CDM_EXPLAIN(\"AM0107\";\"BE\";2013)").asText())
        .startsWith("years!B7: EG_PJ for 2013 is missing.");
  }

  /** EG_PJ is in column B, under MWh, and is blank for 2013 by now. */
  private void untidyCells() throws IOException {
    String explain = "=CDM_EXPLAIN(\"AM0107\";\"BE\";2013)";
    work("years", "B7", "=$try.Y9");
    assertThat(type("A3", explain).asText()).contains("EG_PJ for 2013 is missing.");
    work("years", "B7", "FORMAT 0 \"kWh\"");
    work("years", "B7", 5);
    assertThat(type("A3", explain).asText()).contains("its number format");
    work("years", "B6:B7", "MERGE");
    work("years", "B6", 7);
    assertThat(type("A3", explain).asText()).contains("B6:B7 are merged");
  }

  private static double engineTotal(Path workbook) {
    return Cli.run("run", workbook, "--json").json().at("/totals/BE").asDouble();
  }

  private JsonNode type(String cell, String formula) throws IOException {
    return work("try", cell, formula).at("/0/0");
  }

  private JsonNode work(String sheet, String cells, Object content) throws IOException {
    keyboard.write(Served.JSON.writeValueAsString(Arrays.asList(sheet, cells, content)) + "\n");
    keyboard.flush();
    return Served.JSON.readTree(screen.readLine());
  }
}
