package org.cdmcalc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.jobs.Jobs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "regenerate",
    description = "Rebuilds filled workbooks after rows were added, or under another version.")
final class RegenerateCommand extends Subcommand {
  @Parameters(
      paramLabel = "PROJECT",
      arity = "1..*",
      description = "Workbooks, or folders of them.")
  private List<Path> projects = new ArrayList<>();

  @Option(
      names = "--to",
      paramLabel = "VERSION",
      description =
          "The version to move to, ID@VERSION for a tool's, or latest for the newest of everything."
              + " It can be repeated. By default, each keeps its own.")
  private List<String> versions = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The new workbook or, for several, the folder for them and their summary.")
  private Path output = Path.of("");

  @Override
  public Integer call() {
    Jobs.expectWorkbook();
    return print(jobs().regenerate(projects, versions, output, err()));
  }
}
