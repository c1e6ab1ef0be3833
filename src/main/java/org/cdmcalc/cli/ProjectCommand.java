package org.cdmcalc.cli;

import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A command whose first argument is a project. */
abstract class ProjectCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "PROJECT",
      description = "A workbook, a folder of CSV files, or a JSON file.")
  Path project = Path.of("");
}
