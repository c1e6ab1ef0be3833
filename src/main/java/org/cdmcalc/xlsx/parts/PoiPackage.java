package org.cdmcalc.xlsx.parts;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.poi.openxml4j.exceptions.InvalidFormatException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipEntrySource;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.cdmcalc.text.Limit;
import org.jspecify.annotations.Nullable;

/**
 * Hands parts to POI, so that what it reads is held to our limits and checksums. A package is
 * read-only, and need not be closed.
 */
public final class PoiPackage implements ZipEntrySource {
  private static final Pattern XML = Pattern.compile("(?i)(?!docProps/).*\\.(xml|rels)");

  static {
    ZipSecureFile.setMaxFileCount(Math.max(ZipSecureFile.getMaxFileCount(), Limit.PARTS.most()));
  }

  private final Parts parts;
  private final Map<String, ZipArchiveEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private PoiPackage(Parts parts, Predicate<String> wanted) {
    this.parts = parts;
    for (String name : parts.names()) {
      // Programs differ on which of two parts they read, if the names differ only in case.
      if (wanted.test(name) && entries.put(name, new ZipArchiveEntry(name)) != null) {
        throw Parts.damaged(parts.place());
      }
    }
  }

  public static OPCPackage of(Parts parts) throws InvalidFormatException {
    return OPCPackage.open(new PoiPackage(parts, any -> true));
  }

  /** Without pictures, properties and the like: POI would refuse the file for a fault in those. */
  public static OPCPackage forCells(Parts parts) throws InvalidFormatException {
    return OPCPackage.open(new PoiPackage(parts, XML.asMatchPredicate()));
  }

  @Override
  public Enumeration<ZipArchiveEntry> getEntries() {
    return Collections.enumeration(entries.values());
  }

  @Override
  public @Nullable ZipArchiveEntry getEntry(String name) {
    return entries.get(name);
  }

  @Override
  public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
    return parts.stream(entry.getName());
  }

  @Override
  public boolean isClosed() {
    return false;
  }

  @Override
  public void close() {}
}
