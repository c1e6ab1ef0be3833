package org.cdmcalc.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that is run as a whole process. */
record Program(List<String> command, String javaOptions) {
  /** What a run printed. */
  record Ended(int status, String out, String err) {}

  static Program of(Object... command) {
    return new Program(Arrays.stream(command).map(Object::toString).toList(), "");
  }

  /** cdmcalc, through the launcher as a user starts it, with a heap of at most this size. */
  static Program cdmcalc(int megabytes, Object... arguments) {
    List<String> command = new ArrayList<>(List.of("./cdmcalc"));
    command.addAll(of(arguments).command);
    return new Program(command, "-Xmx" + megabytes + "m");
  }

  ProcessBuilder builder() {
    var builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_OPTS", javaOptions);
    return builder;
  }

  Ended attempt() throws IOException, InterruptedException {
    Path errors = Files.createTempFile("cdmcalc-bench", ".txt");
    try {
      Process process = builder().redirectError(errors.toFile()).start();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Ended(process.waitFor(), out, Files.readString(errors));
    } finally {
      Files.delete(errors);
    }
  }

  /** Whether it succeeds in this time. It is stopped if it takes longer. */
  boolean succeedsWithin(double seconds) throws IOException, InterruptedException {
    Process process =
        builder().redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    process.waitFor((long) (seconds * 1000), TimeUnit.MILLISECONDS);
    return process.destroyForcibly().waitFor() == 0;
  }

  /** Returns its output. It must succeed. */
  String run() throws IOException, InterruptedException {
    Ended ended = attempt();
    if (ended.status != 0) {
      throw new IllegalStateException(command + " failed: " + ended);
    }
    return ended.out;
  }
}
