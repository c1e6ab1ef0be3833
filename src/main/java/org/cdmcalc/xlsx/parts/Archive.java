package org.cdmcalc.xlsx.parts;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Limit;

/** The zip file that a workbook is, read within the limits on its size. */
public final class Archive implements Closeable {
  private final ZipFile zip;
  private final String place;
  private final Map<String, ZipEntry> entries = new LinkedHashMap<>();

  private Archive(ZipFile zip, String place) {
    this.zip = zip;
    this.place = place;
  }

  /** Messages call the file {@code place}. */
  public static Archive open(Path file, String place) throws IOException {
    Limit.FILE_SIZE.check(Files.size(file), place);
    var archive = new Archive(new ZipFile(file.toFile()), place);
    try {
      archive.list();
      return archive;
    } catch (RuntimeException e) {
      archive.close();
      throw e;
    }
  }

  private void list() {
    Limit.PARTS.check(zip.size(), place);
    long unpacked = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      Limit.UNPACKED_SIZE.check(entry.getSize(), place);
      unpacked += entry.getSize();
      // Programs differ on which of two parts with one name they read.
      if (entries.put(entry.getName().replace('\\', '/'), entry) != null || entry.getSize() < 0) {
        throw Parts.damaged(place);
      }
    }
    Limit.UNPACKED_SIZE.check(unpacked, place);
  }

  public String place() {
    return place;
  }

  Set<String> names() {
    return entries.keySet();
  }

  Collection<ZipEntry> entries() {
    return entries.values();
  }

  long size(String name) {
    return entry(name).getSize();
  }

  InputStream read(String name) throws IOException {
    ZipEntry entry = entry(name);
    return new Verified(zip.getInputStream(entry), entry);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private ZipEntry entry(String name) {
    return Objects.requireNonNull(entries.get(name), name);
  }

  /** Holds a part to its stated size and checksum. Damage can turn one digit into another. */
  private final class Verified extends CheckedInputStream {
    private final ZipEntry entry;
    private long unpacked;

    Verified(InputStream in, ZipEntry entry) {
      super(in, new CRC32());
      this.entry = entry;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      unpacked += Math.max(0, count);
      if (unpacked > entry.getSize()) {
        throw new BadInputException(
            place,
            "A part of this workbook is larger than it says, which would get round the limit on"
                + " unpacked size.");
      }
      if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
        throw Parts.damaged(place);
      }
      return count;
    }
  }
}
