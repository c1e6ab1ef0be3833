package org.cdmcalc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/**
 * The one LibreOffice that all tests in a JVM share, since it takes seconds to start. A second
 * {@code soffice} with the same profile hands its arguments to the first, and waits for the work.
 */
final class OfficeProcess {
  private static final Duration PATIENCE = Duration.ofMinutes(20);
  private static final String EMPTY_SPREADSHEET =
      """
      <?xml version="1.0"?>
      <office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
          office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
        <office:body><office:spreadsheet/></office:body>
      </office:document>
      """;

  private static OfficeProcess shared;

  private final Path program = Needs.program("soffice", "libreoffice");
  private final Path folder = Files.createTempDirectory("cdmcalc-office");
  private final Path log = folder.resolve("log");
  private final Process office;

  private OfficeProcess() throws IOException, InterruptedException {
    // LibreOffice ends after a request unless a document is open.
    Path document = Files.writeString(folder.resolve("open.fods"), EMPTY_SPREADSHEET);
    office = start(List.of("--norestore", document.toString()));
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    // A request that came sooner would start a LibreOffice of its own.
    Path lock = folder.resolve(".~lock.open.fods#");
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!Files.exists(lock)) {
      boolean ended = office.waitFor(50, TimeUnit.MILLISECONDS);
      if (ended || Instant.now().isAfter(deadline)) {
        throw new AssertionError("LibreOffice did not start. " + printed());
      }
    }
  }

  /** Runs {@code soffice} with these arguments, which must make these files. */
  static synchronized void make(List<Path> files, List<String> arguments)
      throws IOException, InterruptedException {
    if (shared == null || !shared.office.isAlive()) {
      shared = new OfficeProcess();
    }
    Process request = shared.start(arguments);
    if (!request.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      end(request);
      end(shared.office);
      throw new AssertionError("LibreOffice did not finish. " + shared.printed());
    }
    assertThat(files).as(shared.printed()).allMatch(Files::exists);
  }

  private Process start(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(program.toString());
    command.add("-env:UserInstallation=" + folder.resolve("profile").toUri());
    command.add("--headless");
    command.addAll(arguments);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(Redirect.appendTo(log.toFile()))
        .start();
  }

  private String printed() throws IOException {
    String all = FileUtils.readFileToString(log.toFile(), "UTF-8");
    return "It last printed: " + all.substring(Math.max(0, all.length() - 2000));
  }

  private void close() {
    end(office);
    FileUtils.deleteQuietly(folder.toFile());
  }

  /** The work is done by a child of the launcher, which ends when that child does. */
  private static void end(Process launcher) {
    launcher.descendants().forEach(ProcessHandle::destroyForcibly);
    launcher.onExit().completeOnTimeout(launcher, 2, TimeUnit.SECONDS).join().destroyForcibly();
  }
}
