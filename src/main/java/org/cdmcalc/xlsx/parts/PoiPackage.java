package org.cdmcalc.xlsx.parts;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.text.StringEscapeUtils;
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
  private static final String TYPES =
      """
      <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="xml" ContentType="application/xml"/>
      </Types>
      """;

  static {
    ZipSecureFile.setMaxFileCount(Math.max(ZipSecureFile.getMaxFileCount(), Limit.PARTS.most()));
  }

  private final Map<String, IOSupplier<InputStream>> contents =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private PoiPackage() {}

  /**
   * Only the workbook and the parts that it links to, under plain names. POI would refuse the file,
   * or log a stack trace, for a fault in a part's name, in a hyperlink or in the list of types.
   */
  public static OPCPackage forCells(Parts parts) throws InvalidFormatException {
    String book = parts.linked("", "officeDocument").orElseThrow();
    var plain = new PoiPackage();
    plain.put("[Content_Types].xml", TYPES);
    plain.link(
        "_rels/.rels", parts, List.of(new Parts.Link("book", "officeDocument", book)), "book");
    plain.link("_rels/book0.xml.rels", parts, parts.links(book), "part");
    return OPCPackage.open(plain);
  }

  /** Adds a list of links, and their targets as {@code stem0.xml}, {@code stem1.xml} and so on. */
  private void link(String list, Parts parts, List<Parts.Link> links, String stem) {
    var xml =
        new StringBuilder(
            "<Relationships"
                + " xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">");
    for (int index = 0; index < links.size(); index++) {
      Parts.Link link = links.get(index);
      String name = stem + index + ".xml";
      contents.put(name, () -> parts.stream(link.target()));
      xml.append("<Relationship Id=\"" + StringEscapeUtils.escapeXml10(link.id()))
          .append(
              "\" Type=\"" + Xml.RELATIONSHIPS + "/" + StringEscapeUtils.escapeXml10(link.kind()))
          .append("\" Target=\"/" + name + "\"/>");
    }
    put(list, xml + "</Relationships>");
  }

  private void put(String name, String xml) {
    contents.put(name, () -> new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)));
  }

  @Override
  public Enumeration<ZipArchiveEntry> getEntries() {
    return Collections.enumeration(contents.keySet().stream().map(ZipArchiveEntry::new).toList());
  }

  @Override
  public @Nullable ZipArchiveEntry getEntry(String name) {
    return contents.containsKey(name) ? new ZipArchiveEntry(name) : null;
  }

  @Override
  public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
    return Objects.requireNonNull(contents.get(entry.getName())).get();
  }

  @Override
  public boolean isClosed() {
    return false;
  }

  @Override
  public void close() {}
}
