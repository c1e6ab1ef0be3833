package org.cdmcalc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A double-click when other programs have the ports. Each port that it may try is this test's. */
class FallBackPortsTest {
  private static final int PORTS = 10;

  @TempDir Path scratch;
  private final List<HttpServer> others = new ArrayList<>();
  private final List<Process> windows = new ArrayList<>();
  private int usual;

  /** Below the ports that the system hands out, so that one which is set free stays free. */
  @BeforeEach
  void takeTenPortsInARow() throws IOException {
    for (usual = 21_000; ; usual += PORTS) {
      try {
        while (others.size() < PORTS) {
          others.add(
              HttpServer.create(new InetSocketAddress("127.0.0.1", usual + others.size()), 0));
          others.get(others.size() - 1).start();
        }
        return;
      } catch (BindException taken) {
        stopAll();
      }
    }
  }

  @AfterEach
  void stopAll() {
    windows.forEach(Process::destroyForcibly);
    others.forEach(other -> other.stop(0));
    others.clear();
  }

  @Test
  void itTakesTheFirstFreePortAndIsFoundThereAgain() throws Exception {
    others.subList(4, 6).forEach(other -> other.stop(0));
    String address = "http://127.0.0.1:" + (usual + 4) + "/";
    BufferedReader first = open().errorReader(UTF_8);
    assertThat(first.lines().takeWhile(line -> !line.contains("To stop cdmcalc")).toList())
        .anyMatch(line -> line.contains("another program has port " + usual))
        .anyMatch(line -> line.contains("is running. Its page is at " + address));

    Process second = open();
    assertThat(shownBy(second)).containsSubsequence("running already", address);
    assertThat(second.waitFor()).isZero();
  }

  @Test
  void itSaysSoIfAllAreTaken() throws Exception {
    Process window = open();
    assertThat(shownBy(window)).contains("Another program has port " + usual);
    assertThat(window.waitFor()).isEqualTo(2);
  }

  private static String shownBy(Process window) throws IOException {
    return new String(window.getErrorStream().readAllBytes(), UTF_8);
  }

  private Process open() throws IOException {
    var command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Dcdmcalc.test.port=" + usual,
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "open",
            "--certificate-folder=" + scratch);
    command.environment().put("BROWSER", "none");
    windows.add(command.start());
    return windows.get(windows.size() - 1);
  }
}
