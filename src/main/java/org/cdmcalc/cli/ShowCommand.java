package org.cdmcalc.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Shows a methodology's symbols, or all about one of them.")
final class ShowCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "ID[@VERSION]", description = "A methodology or a tool.")
  private String reference = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SYMBOL",
      description = "A symbol, or table.symbol.")
  private @Nullable String symbol;

  @Override
  public Integer call() {
    return print(jobs().show(reference, symbol));
  }
}
