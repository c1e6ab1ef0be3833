package org.cdmcalc.project.meters;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cdmcalc.testing.Cli;

/** Writes logs into a folder, and runs {@code readings} on them. */
record Logs(Path folder) {
  /** A log with the columns t and v, with a line an hour from the start of 2023. */
  static String hourly(String values) {
    return hourly("t,v", "2023-01-01T00:00", values);
  }

  /** {@code lines} are split at spaces, and an underscore is an hour that has no line. */
  static String hourly(String header, String start, String lines) {
    var text = new StringBuilder(header + "\n");
    LocalDateTime time = LocalDateTime.parse(start);
    for (String line : lines.split(" ")) {
      text.append(line.equals("_") ? "" : time + "," + line + "\n");
      time = time.plusHours(1);
    }
    return text.toString();
  }

  /** The findings that are not zero, such as "gaps=1 zeros=2". */
  static String findings(JsonNode result) {
    List<String> found = new ArrayList<>();
    result.get("findings").properties().stream()
        .filter(entry -> entry.getValue().asLong() > 0)
        .forEach(entry -> found.add(entry.getKey() + "=" + entry.getValue()));
    return String.join(" ", found);
  }

  static double total(JsonNode result) {
    assertThat(result.at("/years/2023/total").isNumber()).as(result.toString()).isTrue();
    return result.at("/years/2023/total").asDouble();
  }

  /** The time and value columns are t and v, unless the options name others. */
  Cli run(byte[] log, String options) {
    try {
      Path file = Files.write(Files.createTempFile(folder, "log", ".csv"), log);
      String all =
          (options.contains("--time") ? "" : "--time t ")
              + (options.contains("--value") ? "" : "--value v ")
              + options;
      return Cli.run(
          Stream.concat(Stream.of("readings", file), Stream.of(all.split(" "))).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Cli run(String log, String options) {
    return run(log.getBytes(StandardCharsets.UTF_8), options);
  }

  JsonNode json(String log, String options) {
    return run(log, options + " --json").json();
  }

  String refusal(String log, String options) {
    Cli run = run(log, options);
    assertThat(run.status()).as(run.out()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).doesNotContain("no fault of yours");
    return run.err();
  }
}
