package org.cdmcalc.cli;

import java.nio.file.Path;
import org.cdmcalc.jobs.Jobs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "audit", description = "Recomputes a workbook, and lists each cell that disagrees.")
final class AuditCommand extends Subcommand {
  @Parameters(paramLabel = "THEIRS", description = "An .xlsx, .xlsm or .xls file.")
  private Path workbook = Path.of("");

  @Option(
      names = "--map",
      paramLabel = "MAP",
      description = "Says which cell is for which symbol. cdmcalc's own workbooks need none.")
  private @Nullable Path map;

  @Override
  public Integer call() {
    if (map == null) {
      Jobs.expectWorkbook();
    }
    return print(jobs().audit(workbook, map));
  }
}
