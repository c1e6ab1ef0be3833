package org.cdmcalc.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.engine.Result;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.workbook.sheets.Workbooks;

/** The way from a result, or a methodology, to a workbook. */
public final class WorkbookFiles {
  private WorkbookFiles() {}

  public static void writeResult(Result result, Path input, Path output) {
    OutputFiles.requireNotInput(output, input);
    OutputFiles.requireEnding(output, ".xlsx");
    OutputFiles.write(output, out -> Workbooks.writeResult(result, out));
  }

  /** A file that is already there may be a filled template, so it is replaced only on request. */
  public static void writeTemplate(Methodology methodology, Path output, boolean replace) {
    OutputFiles.requireEnding(output, ".xlsx");
    if (!replace && Files.isRegularFile(output) && output.toFile().length() > 0) {
      throw new BadInputException(
          output.toString(),
          "This file is already there, and may be filled in. Choose another name, or add --force to"
              + " replace it.");
    }
    OutputFiles.write(output, out -> Workbooks.writeInputs(Project.blank(methodology), out));
  }
}
