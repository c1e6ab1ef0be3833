package org.cdmcalc.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.cli.system.ClassArchive;
import org.cdmcalc.service.Service;
import org.cdmcalc.service.addin.LocalCertificate;
import org.cdmcalc.service.addin.Ports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "serve",
    description = "Runs the service on this computer that the page and the Excel functions need.")
class ServeCommand extends Subcommand {
  @Mixin private ServiceOptions options = new ServiceOptions();

  @Override
  public Integer call() {
    return serve(jobs().catalogue(), options.ports(), address -> {});
  }

  ServiceOptions options() {
    return options;
  }

  /**
   * Runs until it is stopped. {@code whenReady} gets the page's address as soon as that answers.
   */
  int serve(Catalogue catalogue, Ports ports, Consumer<String> whenReady) {
    PrintWriter err = err();
    try (Service service = Service.start(catalogue, ports)) {
      String address = service.address();
      whenReady.accept(address);
      err.println("cdmcalc is running. Its page is at " + address);
      serveExcel(service);
      err.println(
          "Leave this window open while you work. To stop cdmcalc, close it or press Ctrl+C.");
      ClassArchive.makeLater(Rehearsal.class);
      service.awaitClose();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return Main.DONE;
  }

  /** Only the add-in needs HTTPS, so no failure here stops the service. */
  private void serveExcel(Service service) {
    String failure;
    try {
      LocalCertificate certificate = options.certificate();
      service.addHttps(certificate);
      if (service.servesHttps()) {
        err().println("Excel's add-in reaches it at " + service.ports().secureOrigin());
        if (certificate.isFresh()) {
          err().println("Its certificate is new, and not yet trusted. The page has the steps.");
        }
        return;
      }
      failure = "Port " + service.ports().https() + " is taken. Choose another with --port.";
    } catch (RuntimeException e) {
      failure = e.getMessage();
    }
    err().println("Warning: Excel cannot load the add-in. The page and VBA work. " + failure);
  }
}
