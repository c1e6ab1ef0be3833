package org.cdmcalc.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.SentWorkbook;
import org.cdmcalc.testing.Served;

/**
 * Times function calls on the example, from request to reply over loopback, beside a request that
 * computes nothing. Each request carries the input sheets, and the service keeps nothing.
 */
final class FunctionsBenchmark {
  private FunctionsBenchmark() {}

  static void run(Path scratch) throws IOException {
    try (Served served = Served.start(scratch)) {
      URI service = served.request("/v1/").build().uri();
      Object workbook =
          SentWorkbook.of(
              SentWorkbook.EXAMPLE, new Functions(Draft.CATALOGUE).inputSheets()::contains);
      double one = median(service, batch(workbook, 1, at -> List.of()), 1500);
      double idle = median(service, null, 1500);
      report("a request that computes nothing", idle, idle);
      report("one call", one, idle);
      report(
          "1,000 cells, one set of inputs",
          median(service, batch(workbook, 1000, at -> List.of(2012 + at % 3)), 30),
          idle);
      report(
          "1,000 cells, each its own what-if",
          median(service, batch(workbook, 1000, at -> List.of(2013, "EG_PJ", 1_000_000 + at)), 16),
          idle);
    }
  }

  private static byte[] batch(Object workbook, int size, IntFunction<List<Object>> arguments)
      throws IOException {
    List<?> calls =
        IntStream.range(0, size)
            .mapToObj(at -> Map.of("function", "AM0107_BE", "arguments", arguments.apply(at)))
            .toList();
    return Served.JSON.writeValueAsBytes(Map.of("workbook", workbook, "calls", calls));
  }

  /** In milliseconds, over the second half of the rounds. The first half warms the JVM up. */
  private static double median(URI service, byte[] batch, int rounds) throws IOException {
    var times = new double[rounds];
    byte[] reply = {};
    for (int round = 0; round < rounds; round++) {
      long start = System.nanoTime();
      var connection =
          (HttpURLConnection)
              service
                  .resolve(batch == null ? "health" : "functions")
                  .toURL()
                  .openConnection(Proxy.NO_PROXY);
      if (batch != null) {
        connection.setDoOutput(true);
        connection.setRequestProperty("Content-Type", "application/json");
        connection.getOutputStream().write(batch);
      }
      try (InputStream in = connection.getInputStream()) {
        reply = in.readAllBytes();
      }
      times[round] = (System.nanoTime() - start) / 1e6;
    }
    JsonNode fault = Served.JSON.readTree(reply).findValue("detail");
    if (fault != null) {
      throw new IllegalStateException(fault.asText());
    }
    return Timing.median(rounds / 2, times);
  }

  private static void report(String what, double millis, double idle) {
    System.out.printf(Locale.ROOT, "%-36s %8.2f ms %8.1f x%n", what, millis, millis / idle);
  }
}
