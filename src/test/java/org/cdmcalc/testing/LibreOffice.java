package org.cdmcalc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Recalculates workbooks from nothing. LibreOffice trusts cached values, so they are stripped
 * first.
 */
public final class LibreOffice {
  private LibreOffice() {}

  /** Returns the recalculated copies, in the same order. */
  public static List<Path> recalculate(List<Path> workbooks, Path scratch)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "recalculation");
    List<Path> stripped = new ArrayList<>();
    List<Path> copies = new ArrayList<>();
    for (Path workbook : workbooks) {
      String name = copies.size() + "-" + workbook.getFileName();
      strip(workbook, folder.resolve(name));
      stripped.add(folder.resolve(name));
      copies.add(folder.resolve("out").resolve(name));
    }
    Process office =
        new ProcessBuilder(command(folder, stripped))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    if (!office.waitFor(20, TimeUnit.MINUTES)) {
      office.descendants().forEach(ProcessHandle::destroyForcibly);
      office.destroyForcibly();
    }
    assertThat(copies).as(Files.readString(folder.resolve("log"))).allMatch(Files::exists);
    return copies;
  }

  /** Loads these workbooks, and saves them in the folder's {@code out}. */
  public static List<String> command(Path folder, List<Path> workbooks) {
    return Stream.concat(
            Stream.of(
                Needs.program("soffice", "libreoffice").toString(),
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                folder.resolve("out").toString()),
            workbooks.stream().map(Path::toString))
        .toList();
  }

  /** Copies a workbook without its cached values. */
  public static void strip(Path from, Path to) throws IOException {
    try (var in = new ZipFile(from.toFile());
        var out = new ZipOutputStream(Files.newOutputStream(to))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        byte[] bytes = in.getInputStream(entry).readAllBytes();
        if (entry.getName().startsWith("xl/worksheets/sheet")) {
          String xml =
              new String(bytes, StandardCharsets.UTF_8)
                  .replaceAll("</f>(<v>[^<]*</v>|<v/>)", "</f>")
                  .replaceAll(" t=\"\\w+\"([^<>]*><f)", "$1");
          assertThat(Pattern.compile("</f>(?!</c>)").matcher(xml).find())
              .as("a cached value is left")
              .isFalse();
          bytes = xml.getBytes(StandardCharsets.UTF_8);
        }
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(bytes);
      }
    }
  }
}
