package org.cdmcalc.xlsx.parts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.HexFormat;
import java.util.zip.ZipEntry;

/**
 * A checksum of a workbook's parts, which cdmcalc puts among the file's properties. While it still
 * fits, nobody has added anything to the file, and so its sheets need not be searched.
 */
public final class Checksum {
  /** Stands among the properties until the other parts are written. */
  public static final String PENDING = "cdmcalc-checksum";

  static final String PART = "docProps/core.xml";

  private Checksum() {}

  /** Whether the file is exactly as cdmcalc wrote it. */
  public static boolean fits(Archive archive) throws IOException {
    if (!archive.names().contains(PART)) {
      return false;
    }
    try (InputStream in = archive.read(PART)) {
      return new String(in.readNBytes(1 << 12), ISO_8859_1).contains(of(archive.entries()));
    }
  }

  /** The properties, with the checksum of the parts that have been written. */
  static byte[] filledIn(byte[] properties, Collection<ZipEntry> written) {
    return new String(properties, ISO_8859_1).replace(PENDING, of(written)).getBytes(ISO_8859_1);
  }

  private static String of(Collection<ZipEntry> entries) {
    long sum = 0;
    for (ZipEntry entry : entries) {
      if (!entry.getName().equals(PART)) {
        sum = (sum * 1_000_003 + entry.getName().hashCode()) * 1_000_003 + entry.getCrc();
      }
    }
    return "cdmcalc-" + HexFormat.of().toHexDigits(sum);
  }
}
