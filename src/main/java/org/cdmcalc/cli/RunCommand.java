package org.cdmcalc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.cdmcalc.analysis.result.ResultJson;
import org.cdmcalc.analysis.result.ResultText;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.jobs.WorkbookFiles;
import org.cdmcalc.workbook.mapped.MappedProject;
import org.cdmcalc.xlsx.write.WarmUp;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Computes a project, and can write it as a workbook of live formulas.")
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "PROJECT",
      description = "A workbook, a folder of CSV files, or a JSON file.")
  private Path project = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.xlsx",
      description = "Writes the result workbook here.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Prints the whole result as JSON.")
  private boolean json;

  @Option(
      names = "--map",
      paramLabel = "MAP",
      description = "Reads the inputs from anyone's workbook, at the cells that this map names.")
  private @Nullable Path map;

  static RunCommand of(Path project, @Nullable Path output, boolean json) {
    var command = new RunCommand();
    command.project = project;
    command.output = output;
    command.json = json;
    return command;
  }

  @Override
  public Integer call() {
    return run(this::catalogue, out(), err());
  }

  int run(Supplier<Catalogue> catalogue, PrintWriter out, PrintWriter err) {
    if (output != null && map == null) {
      WarmUp.start();
    }
    Result result =
        Engine.run(
            map == null
                ? Intake.open(catalogue.get(), project)
                : MappedProject.open(catalogue.get(), project, map));
    if (output != null) {
      WorkbookFiles.writeResult(result, project, output);
      err.println("Wrote " + output);
    }
    out.print(json ? ResultJson.of(result) : ResultText.of(result));
    return result.anyCheckFailed() ? Main.FOUND_FAULT : Main.DONE;
  }
}
