package org.cdmcalc.cli;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.cdmcalc.service.addin.Computer;
import org.cdmcalc.service.addin.LocalCertificate;
import org.cdmcalc.service.addin.Ports;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code open}, {@code serve} and {@code addin} must agree on. */
final class ServiceOptions {
  private static final int PAIRS_TO_TRY = 5;

  @Option(
      names = "--port",
      paramLabel = "N",
      description =
          "The service's port for HTTP; HTTPS has the next. Default: " + Ports.USUAL + ".")
  private @Nullable Integer port;

  @Option(
      names = "--certificate-folder",
      paramLabel = "DIR",
      description = "Where the certificate and its key are kept. Default: .cdmcalc in your home.")
  private @Nullable Path folder;

  Ports ports() {
    return Ports.from(port == null ? Ports.USUAL : port);
  }

  /** Whoever double-clicks cannot name a port, so the usual one has some to fall back on. */
  List<Ports> portsToTry() {
    // A test must not reach whatever has the usual port on its computer.
    int first = Integer.getInteger("cdmcalc.test.port", Ports.USUAL);
    return port == null
        ? IntStream.range(0, PAIRS_TO_TRY).mapToObj(at -> Ports.from(first + 2 * at)).toList()
        : List.of(ports());
  }

  Path keyFolder() {
    return folder == null ? Computer.actual().home().resolve(".cdmcalc") : folder;
  }

  LocalCertificate certificate() {
    return LocalCertificate.in(keyFolder(), Instant.now());
  }
}
