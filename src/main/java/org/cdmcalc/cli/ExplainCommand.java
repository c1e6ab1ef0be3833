package org.cdmcalc.cli;

import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.analysis.explain.TreeLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Shows how a figure arose, down to its inputs.")
final class ExplainCommand extends ProjectCommand {
  @Parameters(index = "1", paramLabel = "SYMBOL", description = "A symbol, or table.symbol.")
  private String symbol = "";

  @Option(names = "--year", paramLabel = "Y", description = "The year. By default, the first.")
  private @Nullable Integer year;

  @Option(
      names = "--row",
      paramLabel = "KEY",
      description = "Another key of the row, such as a plant's name. May be repeated.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "How many levels to show under the figure (default: ${DEFAULT-VALUE}).")
  private int depth = TreeLimits.USUAL.depth();

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "How many rows of a table to list (default: ${DEFAULT-VALUE}).")
  private int rows = TreeLimits.USUAL.rows();

  @Option(names = "--all", description = "Shows every year, level and row.")
  private boolean all;

  @Option(names = "--json", description = "Prints the tree as JSON.")
  private boolean json;

  @Override
  public Integer call() {
    TreeLimits limits = all ? TreeLimits.NONE : new TreeLimits(depth, rows);
    if (year != null) {
      keys.add(0, year.toString());
    }
    return print(jobs().compute(project).explain(symbol, keys, limits), json);
  }
}
