package org.cdmcalc.cli;

import org.cdmcalc.catalogue.print.CatalogueText;
import picocli.CommandLine.Command;

@Command(name = "list", description = "Lists the methodologies and tools.")
final class ListCommand extends Subcommand {
  @Override
  public Integer call() {
    out().print(CatalogueText.list(catalogue()));
    return Main.DONE;
  }
}
