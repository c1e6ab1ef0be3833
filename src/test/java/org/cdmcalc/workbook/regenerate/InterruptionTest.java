package org.cdmcalc.workbook.regenerate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.poi.ss.usermodel.Workbook;
import org.cdmcalc.cli.Main;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionTest {
  @TempDir Path folder;

  @Test
  void killingTheProcessWhileItWritesLeavesTheOldFileWhole()
      throws IOException, InterruptedException {
    byte[] noise = new byte[20_000_000];
    new Random(1).nextBytes(noise);
    Path made = Files.copy(Path.of("examples/AM0107-made-up.xlsx"), folder.resolve("made.xlsx"));
    Path old =
        Sheets.edit(
            made,
            folder.resolve("old.xlsx"),
            book -> book.addPicture(noise, Workbook.PICTURE_TYPE_PNG));
    Path into = Files.createDirectory(folder.resolve("out"));
    Path target = Files.copy(made, into.resolve("new.xlsx"));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "regenerate",
                old.toString(),
                "-o",
                target.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Supplier<Long> written =
        () -> Arrays.stream(into.toFile().listFiles()).mapToLong(java.io.File::length).sum();
    try {
      while (process.isAlive() && written.get() < 1_000_000) {
        Thread.sleep(2);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(written.get()).as("killed in mid-write").isBetween(1_000_000L, 20_000_000L);
    assertThat(target).hasSameBinaryContentAs(made);
  }
}
