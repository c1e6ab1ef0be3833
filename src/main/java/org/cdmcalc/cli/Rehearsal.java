package org.cdmcalc.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.service.Service;
import org.cdmcalc.service.addin.LocalCertificate;
import org.cdmcalc.service.addin.Ports;

/** Runs the usual commands on an example, so that Java can list the classes which they need. */
final class Rehearsal {
  private static final String RESULT = "a.xlsx";

  private Rehearsal() {}

  /** The argument is an empty folder. */
  public static void main(String[] args) throws IOException {
    Main.quietenLibraries();
    Path folder = Path.of(args[0]);
    boolean done = succeeds(folder);
    try {
      showsThePage(folder);
    } catch (BadInputException | IOException mayNotListen) {
      // The other commands still gain from the archive.
    }
    System.exit(done ? Main.DONE : Main.UNUSABLE);
  }

  /** Asks what the page first asks, on ports that the system picks. Returns the last answer. */
  static String showsThePage(Path folder) throws IOException {
    try (Service service = Service.start(Catalogue.builtIn(), new Ports(0, 0))) {
      LocalCertificate.in(folder, Instant.now());
      // A kept certificate is read by other classes than make a new one.
      service.addHttps(LocalCertificate.in(folder, Instant.now()));
      for (String path : List.of("", "addin/dom.js", "page/examples")) {
        request(service, path).getInputStream().close();
      }
      HttpURLConnection drop = request(service, "page/overview");
      drop.setDoOutput(true);
      Files.copy(folder.resolve(RESULT), drop.getOutputStream());
      try (InputStream in = drop.getInputStream()) {
        return new String(in.readAllBytes(), StandardCharsets.UTF_8);
      }
    }
  }

  private static HttpURLConnection request(Service service, String path) throws IOException {
    var request =
        (HttpURLConnection)
            URI.create(service.address() + path).toURL().openConnection(Proxy.NO_PROXY);
    request.setRequestProperty("Content-Type", "application/octet-stream");
    return request;
  }

  static boolean succeeds(Path folder) throws IOException {
    Path project = folder.resolve("project.json");
    try (InputStream in =
        Objects.requireNonNull(Rehearsal.class.getResourceAsStream("rehearsal.json"))) {
      Files.copy(in, project);
    }
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "time,meter,kWh\n2023-01-01 00:00,a,1.5\n2023-01-01 01:00,a,2.5\n");
    String json = project.toString();
    String workbook = folder.resolve(RESULT).toString();
    String rebuilt = folder.resolve("c.xlsx").toString();
    var nowhere = new PrintWriter(Writer.nullWriter());
    return Stream.of(
            List.of("run", json, "--json"),
            List.of("run", json, "-o", workbook),
            List.of("regenerate", workbook, "-o", rebuilt),
            List.of("run", rebuilt, "--output", folder.resolve("b.xlsx").toString()),
            List.of("explain", json, "ER"),
            List.of("audit", workbook),
            List.of("list"),
            List.of(
                "readings",
                log.toString(),
                "--time=time",
                "--value=kWh",
                "--meter=meter",
                "--unit=kWh",
                "--json"),
            List.of("--help"))
        .allMatch(
            command -> Main.execute(nowhere, nowhere, command.toArray(String[]::new)) == Main.DONE);
  }
}
