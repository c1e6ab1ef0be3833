package org.cdmcalc.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.IOConsumer;

/** Edits the parts of a workbook as text, as no spreadsheet program would. */
public final class Zips {
  public static final Path EXAMPLE = Path.of("examples", "AM0107-made-up.xlsx");

  private Zips() {}

  /** Each part's text, by name. */
  public static Map<String, String> parts(Path workbook) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (var zip = new ZipFile(workbook.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        parts.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    return parts;
  }

  public static Path write(Map<String, String> parts, Path file) throws IOException {
    return write(parts, file, zip -> {});
  }

  /** {@code more} may add entries after the parts. */
  public static Path write(Map<String, String> parts, Path file, IOConsumer<ZipOutputStream> more)
      throws IOException {
    try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
      more.accept(zip);
    }
    return file;
  }

  /** The example, with the first match of some text replaced in one part. */
  public static Path edited(String part, String from, String to, Path file) throws IOException {
    Map<String, String> parts = parts(EXAMPLE);
    replace(parts, part, from, to);
    return write(parts, file);
  }

  public static void replace(Map<String, String> parts, String part, String from, String to) {
    String text = parts.get(part);
    int at = text.indexOf(from);
    assertThat(at).as(from + " in " + part).isNotNegative();
    parts.put(part, text.substring(0, at) + to + text.substring(at + from.length()));
  }

  /** The part that holds the example's table of years. */
  public static String years() throws IOException {
    return parts(EXAMPLE).entrySet().stream()
        .filter(part -> part.getValue().contains("<v>1480000"))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElseThrow();
  }
}
