package org.cdmcalc.bench;

import java.io.BufferedReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.cdmcalc.testing.Oversized;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Zips;

/** Times the refusal of input that is past each limit, beside a run of the small example. */
final class RefusalBenchmark {
  private static final int HEAP = 256;

  private RefusalBenchmark() {}

  static void run(Path scratch) throws Exception {
    double usual = Timing.median(2, 5, Program.cdmcalc(HEAP, "run", Zips.EXAMPLE)::run);
    Timing.print("the small example, which is not refused", usual, usual);
    for (Oversized input : Oversized.all()) {
      Path folder = Files.createTempDirectory(scratch, "input");
      Program program = Program.cdmcalc(HEAP, input.maker().make(folder).toArray());
      Timing.print(
          input.what(),
          Timing.median(0, 3, () -> requireNamed(program.attempt().err(), input.named())),
          usual);
      PathUtils.deleteDirectory(folder);
    }
    Timing.print("a large request", request(scratch), usual);
  }

  private static double request(Path scratch) throws Exception {
    int port = Served.freePort();
    Process service =
        Program.cdmcalc(HEAP, "serve", "--port", port, "--certificate-folder", scratch)
            .builder()
            .start();
    try (BufferedReader log = service.errorReader()) {
      log.lines().filter(line -> line.contains("is running")).findFirst().orElseThrow();
      HttpClient client =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .version(HttpClient.Version.HTTP_1_1)
              .build();
      HttpRequest request =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/v1/run"))
              .POST(HttpRequest.BodyPublishers.ofByteArray(new byte[33 << 20]))
              .build();
      return Timing.median(
          0,
          1,
          () ->
              requireNamed(
                  client.send(request, HttpResponse.BodyHandlers.ofString()).body(),
                  "limit on request size"));
    } finally {
      service.destroy();
      service.waitFor();
    }
  }

  private static void requireNamed(String refusal, String limit) {
    if (!refusal.contains(limit)) {
      throw new IllegalStateException("The refusal does not name the " + limit + ": " + refusal);
    }
  }
}
