package org.cdmcalc.cli;

import java.nio.file.Path;
import org.cdmcalc.workbook.fill.Filling;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "fill",
    description = "Writes a project's inputs and results into a copy of anyone's template.")
final class FillCommand extends ProjectCommand {
  @Option(
      names = "--into",
      required = true,
      paramLabel = "THEIRS",
      description = "The template: an .xlsx, .xlsm or .xls file. It is not changed.")
  private Path template = Path.of("");

  @Option(
      names = "--map",
      required = true,
      paramLabel = "MAP",
      description = "Says which cell is for which symbol.")
  private Path map = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The filled copy, with the template's ending.")
  private Path output = Path.of("");

  @Option(
      names = "--live",
      description = "Writes every result as a formula over the template's cells.")
  private boolean live;

  @Option(
      names = "--overwrite-formulas",
      description = "Also writes the mapped cells that hold a formula of the template's.")
  private boolean overwriteFormulas;

  @Override
  public Integer call() {
    return print(
        jobs().fill(project, template, map, new Filling.Choices(live, overwriteFormulas), output));
  }
}
