package org.cdmcalc.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.cdmcalc.testing.Zips;

/** Times {@code regenerate} and {@code audit} beside {@code run}, on the city and on a folder. */
final class RegenerateBenchmark {
  private static final int HEAP = 256;
  private static final int WORKBOOKS = 100;
  private static final Path EXAMPLE = Path.of("examples/AM0107-made-up.xlsx");
  private static final String NOTE = "Checked against the invoices";

  private RegenerateBenchmark() {}

  static void run(Path scratch) throws Exception {
    city(scratch);
    folder(scratch);
  }

  private static void city(Path scratch) throws Exception {
    Path template = City.write(City.SUBSTATIONS, scratch.resolve("city.xlsx"));
    Path result = scratch.resolve("result.xlsx");
    Program run = Program.cdmcalc(HEAP, "run", template, "-o", result);
    run.run();
    Path used = withUsersWork(result, scratch.resolve("used.xlsx"));
    Path out = scratch.resolve("out.xlsx");
    Path kept = scratch.resolve("kept.xlsx");
    double[] seconds =
        Timing.inTurn(
            1,
            5,
            run::run,
            Program.cdmcalc(HEAP, "regenerate", used, "-o", out)::run,
            Program.cdmcalc(HEAP, "audit", used)::run,
            Program.cdmcalc(HEAP, "run", used, "-o", kept)::run);
    requireKept(out, used);
    requireKept(kept, used);
    Timing.print("run, on the city's template", seconds[0], seconds[0]);
    Timing.print("regenerate, on its result with a user's work", seconds[1], seconds[0]);
    Timing.print("audit, on the same", seconds[2], seconds[0]);
    Timing.print("run, on the same", seconds[3], seconds[0]);
  }

  private static void folder(Path scratch) throws Exception {
    Path result = scratch.resolve("small.xlsx");
    Program run = Program.cdmcalc(HEAP, "run", EXAMPLE, "-o", result);
    run.run();
    Path used = withUsersWork(result, scratch.resolve("small-used.xlsx"));
    Path in = Files.createDirectory(scratch.resolve("in"));
    for (int number = 0; number < WORKBOOKS; number++) {
      Files.copy(used, in.resolve(number + ".xlsx"));
    }
    Path out = scratch.resolve("regenerated");
    double[] seconds =
        Timing.inTurn(1, 3, run::run, Program.cdmcalc(HEAP, "regenerate", in, "-o", out)::run);
    requireKept(out.resolve(WORKBOOKS - 1 + ".xlsx"), used);
    Timing.print("run, on the small example", seconds[0], seconds[0]);
    Timing.print(
        "regenerate, on " + WORKBOOKS + " of its results with a user's work",
        seconds[1],
        seconds[0]);
  }

  /** A sheet that reads the Summary, a formula in an input cell, and a note under a calculation. */
  private static Path withUsersWork(Path result, Path file) throws IOException {
    return Sheets.edit(
        result,
        file,
        book -> {
          book.createSheet("Mine");
          Theirs.set(
              book,
              "Mine!A1",
              "=Summary!"
                  + Sheets.find(book.getSheet("Summary"), "total")
                      .getRow()
                      .getCell(1)
                      .getAddress());
          var burnt = Sheets.input(book, "fuels", 0, "FC");
          burnt.setCellFormula(burnt.getNumericCellValue() + "+0");
          Theirs.set(
              book, "'calc fuels'!B" + (book.getSheet("calc fuels").getLastRowNum() + 3), NOTE);
        });
  }

  private static void requireKept(Path written, Path used) throws Exception {
    if (Zips.parts(written).values().stream().noneMatch(part -> part.contains(NOTE))) {
      throw new IllegalStateException(written + " lacks the user's note");
    }
    Timing.requireSame(written.toString(), reductions(written), reductions(used));
  }

  private static double reductions(Path workbook) throws Exception {
    return new ObjectMapper()
        .readTree(Program.cdmcalc(HEAP, "run", workbook, "--json").run())
        .at("/totals/ER")
        .asDouble();
  }
}
