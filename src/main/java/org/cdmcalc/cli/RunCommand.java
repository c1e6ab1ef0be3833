package org.cdmcalc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.jobs.ProjectSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Computes a project, and can write it as a workbook of live formulas.")
final class RunCommand extends ProjectCommand {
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
    return run(this::jobs, out(), err());
  }

  int run(Supplier<Jobs> jobs, PrintWriter out, PrintWriter err) {
    if (output != null && map == null) {
      Jobs.expectWorkbook();
    }
    ProjectSource source =
        map == null ? new ProjectSource.Saved(project) : new ProjectSource.Mapped(project, map);
    // A program that reads the output does not wait for picocli to be loaded.
    boolean coloured = System.console() != null && Ansi.AUTO.enabled();
    return print(jobs.get().run(source, output, coloured), json, out, err);
  }
}
