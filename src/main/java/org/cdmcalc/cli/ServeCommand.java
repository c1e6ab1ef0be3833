package org.cdmcalc.cli;

import java.io.PrintWriter;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.service.Service;
import org.cdmcalc.service.addin.LocalCertificate;
import org.cdmcalc.service.addin.Ports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "serve",
    description = "Runs the service on this computer that the Excel functions need.")
final class ServeCommand extends Subcommand {
  @Mixin private ServiceOptions options = new ServiceOptions();

  @Override
  public Integer call() {
    PrintWriter err = err();
    Ports ports = options.ports();
    Catalogue catalogue = jobs().catalogue();
    LocalCertificate certificate = options.certificate();
    try (Service service = Service.start(catalogue, ports, certificate)) {
      if (!service.servesHttps()) {
        err.println(
            "Warning: port "
                + ports.https()
                + " is taken, so Excel cannot load the add-in. Choose another with --port.");
      } else {
        err.println("For Excel: " + ports.secureOrigin() + "/addin/");
      }
      if (certificate.isFresh()) {
        err.println(
            "Its certificate is new, and not yet trusted. For the steps, run: cdmcalc addin");
      }
      err.println("In a browser: http://localhost:" + ports.http() + "/addin/");
      err.println("cdmcalc is running. Leave this window open, or press Ctrl+C to stop it.");
      service.awaitClose();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Main.DONE;
  }
}
