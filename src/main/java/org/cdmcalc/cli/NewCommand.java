package org.cdmcalc.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "new", description = "Writes a blank template.")
final class NewCommand extends Subcommand {
  @Parameters(
      paramLabel = "ID[@VERSION]",
      description = "A methodology or a tool; its newest version unless you name one.")
  private String reference = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.xlsx",
      description = "Where to write it. By default, ID-VERSION.xlsx.")
  private @Nullable Path output;

  @Option(names = "--force", description = "Replaces a file that is already there.")
  private boolean force;

  @Override
  public Integer call() {
    return print(jobs().template(reference, output, force));
  }
}
