package org.cdmcalc.project.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.CsvFolderReader;
import org.cdmcalc.project.read.JsonReader;
import org.cdmcalc.project.read.RawProject;
import org.cdmcalc.project.read.WorkbookReader;
import org.cdmcalc.xlsx.parts.OtherFormats;

/** The way from a path to a project's tables. */
public final class ProjectFiles {
  private ProjectFiles() {}

  /**
   * Reads a workbook, a folder of CSV files or a JSON file. Its meter logs are read as it is bound.
   */
  public static RawProject read(Catalogue catalogue, Path path) {
    return LogFiles.addTo(catalogue, readAlone(path), path);
  }

  public static boolean isWorkbook(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return (name.endsWith(".xlsx") || name.endsWith(".xlsm")) && !Files.isDirectory(path);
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
    if (isWorkbook(path)) {
      return WorkbookReader.read(path);
    }
    OtherFormats.refuse(path, path.toString());
    throw new BadInputException(
        path.toString(),
        name.endsWith(".xls")
            ? "A project cannot be in the old .xls format. Save it as .xlsx."
            : name.endsWith(".csv")
                ? "A project in CSV is a folder of files. Name the folder."
                : "A project is an .xlsx workbook, a .json file or a folder of CSV files. If this"
                    + " is another kind of workbook, save it as .xlsx.");
  }
}
