package org.cdmcalc.xlsx.parts;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A workbook that is held in memory, as a file for the time being. A zip is read only from a file.
 */
public record TemporaryCopy(Path file) implements Closeable {
  public static TemporaryCopy of(byte[] workbook) throws IOException {
    var copy = new TemporaryCopy(Files.createTempFile("cdmcalc-", ".xlsx"));
    try {
      Files.write(copy.file, workbook);
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
  }
}
