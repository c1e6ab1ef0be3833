package org.cdmcalc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.analysis.report.Report;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.jobs.DocumentFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Writes the equations and tables for a design document or a monitoring report.")
final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "PROJECT",
      description = "A workbook, a folder of CSV files, or a JSON file.")
  private Path project = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "An .html or .docx file for the report, or an .xlsx file for the same run's workbook. May"
              + " be repeated. By default, PROJECT-report.html.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--year",
      paramLabel = "Y",
      description = "The year whose values are put into the equations. By default, the first.")
  private @Nullable Integer year;

  @Override
  public Integer call() {
    Result result = Engine.run(Intake.open(catalogue(), project));
    List<Path> files = outputs.isEmpty() ? List.of(DocumentFiles.reportName(project)) : outputs;
    DocumentFiles.writeReport(Report.of(result, year), result, project, files);
    files.forEach(file -> err().println("Wrote " + file));
    if (result.anyCheckFailed()) {
      err().println("A check failed. The report says which, and what is not creditable.");
    }
    return result.anyCheckFailed() ? Main.FOUND_FAULT : Main.DONE;
  }
}
