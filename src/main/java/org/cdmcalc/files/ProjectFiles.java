package org.cdmcalc.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.cdmcalc.catalogue.Catalogue;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.input.CsvFolderReader;
import org.cdmcalc.input.JsonReader;
import org.cdmcalc.input.RawProject;
import org.cdmcalc.project.Project;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.workbook.WorkbookReader;
import org.cdmcalc.workbook.Workbooks;

/** The way from a path to a project, and from a result to a file. */
public final class ProjectFiles {
  private ProjectFiles() {}

  public static Project open(Catalogue catalogue, Path path) {
    return Intake.bind(catalogue, read(path));
  }

  /** Reads a workbook, a folder of CSV files or a JSON file, and any meter logs that it names. */
  public static RawProject read(Path path) {
    return LogFiles.addSums(readAlone(path), path);
  }

  private static RawProject readAlone(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (Files.isDirectory(path)) {
      return CsvFolderReader.read(path);
    }
    if (!Files.exists(path)) {
      throw new BadInputException(path.toString(), "There is no such file or folder.");
    }
    if (name.endsWith(".json")) {
      return JsonReader.read(path);
    }
    if (name.endsWith(".xlsx") || name.endsWith(".xlsm")) {
      return WorkbookReader.read(path);
    }
    throw new BadInputException(
        path.toString(),
        name.endsWith(".csv")
            ? "A project in CSV is a folder of files. Name the folder."
            : "A project is an .xlsx workbook, a .json file or a folder of CSV files. If this is"
                + " another kind of workbook, save it as .xlsx.");
  }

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
