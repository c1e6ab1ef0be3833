package org.cdmcalc.cli;

import picocli.CommandLine.Command;

@Command(name = "list", description = "Lists the methodologies and tools.")
final class ListCommand extends Subcommand {
  @Override
  public Integer call() {
    return print(jobs().list());
  }
}
