package org.cdmcalc.cli;

import java.nio.file.Path;
import java.time.Instant;
import org.cdmcalc.service.addin.LocalCertificate;
import org.cdmcalc.service.addin.Ports;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code serve} and {@code addin} must agree on. */
final class ServiceOptions {
  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "The service's port for HTTP; HTTPS has the next. Default: " + Ports.USUAL + ".")
  private int port = Ports.USUAL;

  @Option(
      names = "--certificate-folder",
      paramLabel = "DIR",
      description = "Where the certificate and its key are kept. Default: .cdmcalc in your home.")
  private @Nullable Path folder;

  Ports ports() {
    return Ports.from(port);
  }

  LocalCertificate certificate() {
    return LocalCertificate.in(
        folder == null ? LocalCertificate.usualFolder() : folder, Instant.now());
  }
}
