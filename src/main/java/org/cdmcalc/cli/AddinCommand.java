package org.cdmcalc.cli;

import java.nio.file.Path;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.service.addin.Installation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "addin",
    description = "Writes the Excel add-in and the VBA module, and says how to load them.")
final class AddinCommand extends Subcommand {
  @Mixin private ServiceOptions options = new ServiceOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "The folder to write. Default: cdmcalc-addin.")
  private Path folder = Path.of("cdmcalc-addin");

  @Option(
      names = "--install",
      description = "Also trusts the certificate and shows Excel the add-in, for you alone.")
  private boolean install;

  @Override
  public Integer call() {
    if (install) {
      Installation.requireInstallable();
    }
    Installation written =
        Installation.write(
            folder, new Functions(jobs().catalogue()), options.ports(), options.certificate());
    if (install) {
      written.install();
      err().println("The certificate is trusted and the add-in is registered. Go on from step 3.");
    }
    out().print(written.steps());
    return Main.DONE;
  }
}
