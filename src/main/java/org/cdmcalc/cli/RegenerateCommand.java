package org.cdmcalc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cdmcalc.workbook.regenerate.Portfolio;
import org.cdmcalc.workbook.regenerate.Regenerated;
import org.cdmcalc.workbook.regenerate.Regeneration;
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
      description = "The version to move to. By default, each keeps its own.")
  private String version = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The new workbook or, for several, the folder for them and their summary.")
  private Path output = Path.of("");

  @Override
  public Integer call() {
    if (projects.size() == 1 && !Files.isDirectory(projects.get(0)) && !Files.isDirectory(output)) {
      Regenerated done = Regeneration.run(catalogue(), projects.get(0), version, output);
      err().println("Wrote " + output);
      out().print(done.text());
      return done.needsAttention() ? Main.FOUND_FAULT : Main.DONE;
    }
    Portfolio portfolio = Portfolio.regenerate(catalogue(), projects, version, output, err());
    portfolio.faults().forEach(err()::println);
    err()
        .println(
            "Workbooks written: "
                + portfolio.written()
                + ". The details are in "
                + portfolio.summary());
    out().print(portfolio.text());
    return portfolio.needsAttention() ? Main.FOUND_FAULT : Main.DONE;
  }
}
