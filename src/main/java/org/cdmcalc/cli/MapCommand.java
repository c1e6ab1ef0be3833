package org.cdmcalc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "map", description = "Drafts a map from the labels in anyone's workbook.")
final class MapCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "THEIRS", description = "An .xlsx, .xlsm or .xls file.")
  private Path workbook = Path.of("");

  @Parameters(index = "1", paramLabel = "ID[@VERSION]", description = "A methodology or a tool.")
  private String reference = "";

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Looks only at this sheet. It may be repeated.")
  private List<String> sheets = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MAP",
      description = "Writes the draft here instead of printing it.")
  private @Nullable Path output;

  @Override
  public Integer call() {
    return print(jobs().draftMap(workbook, reference, sheets, output));
  }
}
