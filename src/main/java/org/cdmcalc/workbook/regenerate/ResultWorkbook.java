package org.cdmcalc.workbook.regenerate;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.workbook.own.FreshWorkbook;
import org.cdmcalc.workbook.own.OwnWorkbook;
import org.cdmcalc.workbook.sheets.Workbooks;
import org.cdmcalc.xlsx.cells.BackgroundReading;
import org.cdmcalc.xlsx.parts.Archive;
import org.cdmcalc.xlsx.parts.Checksum;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.write.WorkbookWriter;

/** Writes the result of a project that came in a workbook, with the user's own work still in it. */
public final class ResultWorkbook {
  private static final String MACROS_LEFT_OUT =
      "The macros were left out, since an .xlsx file cannot hold them. To keep them, give the"
          + " output a name that ends in .xlsm.";

  private ResultWorkbook() {}

  /**
   * Returns what the user should know about the new file.
   *
   * @param place what messages call the input
   * @param macros whether the output is an .xlsm file, like the input
   */
  public static List<String> write(
      Result result, Path input, String place, boolean macros, OutputStream out)
      throws IOException {
    if (!macros && isUntouched(input, place)) {
      Workbooks.writeResult(result, out);
      return List.of();
    }
    var run = new UnfinishedRun.Run(result, List.of());
    try (var reading = BackgroundReading.forEditing(input, place).start();
        var fresh = FreshWorkbook.toWrite(run, reading)) {
      Rebuilding rebuilding = null;
      try {
        Parts parts;
        boolean leftOut;
        try {
          OwnWorkbook old = OwnWorkbook.found(reading.book(), result.methodology(), fresh.cells());
          rebuilding =
              new Rebuilding(
                  old,
                  old.mayHaveRepointedFormulas()
                      ? FreshWorkbook.cellsToCompare(run, old)
                      : fresh.cells(),
                  fresh);
          if (!macros && !rebuilding.hasUsersWork()) {
            fresh.writer().save(out);
            return List.of();
          }
          parts = rebuilding.graft();
          leftOut = !macros && WorkbookXml.of(parts).hasMacros();
          if (!macros) {
            WorkbookXml.of(parts).makePlainXlsx();
          }
        } catch (BadInputException obstacle) {
          if (macros) {
            throw obstacle;
          }
          return writeAlone(result, obstacle, out);
        }
        parts.write(out);
        return Stream.of(
                rebuilding.warnings(),
                rebuilding.remarks(),
                leftOut ? List.of(MACROS_LEFT_OUT) : List.<String>of())
            .flatMap(List::stream)
            .toList();
      } finally {
        IOUtils.close(rebuilding);
      }
    }
  }

  private static boolean isUntouched(Path input, String place) {
    try (Archive archive = Archive.open(input, place)) {
      return Checksum.fits(archive);
    } catch (IOException e) {
      throw Parts.damaged(place);
    }
  }

  /** The figures are sound, so the user still gets them, and the workbook says what it lacks. */
  private static List<String> writeAlone(
      Result result, BadInputException obstacle, OutputStream out) throws IOException {
    String message =
        "Your own sheets, formulas and comments are NOT in the new workbook, so keep the old one. "
            + obstacle.faults().get(0);
    var aside = new KeptAside();
    aside.text("The whole workbook", "", message);
    try (WorkbookWriter book = Workbooks.open(result.methodology(), sheet -> Optional.empty())) {
      Workbooks.addResult(result, book);
      aside.write(book, KeptAside.SHEET);
      book.save(out);
    }
    return List.of(message);
  }
}
