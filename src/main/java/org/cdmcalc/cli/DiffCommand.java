package org.cdmcalc.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Shows what differs between two versions or two projects, and what it costs.")
final class DiffCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "ID@VERSION, a catalogue file or a project.")
  private String before = "";

  @Parameters(index = "1", paramLabel = "B", description = "The one to compare it with.")
  private String after = "";

  @Option(
      names = "--project",
      paramLabel = "PROJECT",
      description = "Runs this project under both versions, and gives each change's effect.")
  private @Nullable Path project;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Also writes the diff to an .html or .xlsx file.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Prints the diff as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    return print(jobs().diff(before, after, project, output, Ansi.AUTO.enabled()), json);
  }
}
