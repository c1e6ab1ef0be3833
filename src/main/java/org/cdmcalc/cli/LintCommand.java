package org.cdmcalc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "lint", description = "Checks the names, types and units in catalogue files.")
final class LintCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "Files or folders to check. By default, the whole catalogue.")
  private List<Path> files = new ArrayList<>();

  @Override
  public Integer call() {
    return print(jobs().lint(files));
  }
}
