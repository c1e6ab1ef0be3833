package org.cdmcalc.xlsx.parts;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.IOSupplier;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.OutputFiles;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/** The files inside a workbook, with the relationships and content types that tie them together. */
public final class Parts {
  static final String TYPES = "[Content_Types].xml";

  /** The tree of a part up to this size is kept, since lists of links are read again and again. */
  private static final int SMALL = 1 << 16;

  /** From this size of its parts, a file is packed for speed rather than for size. */
  private static final int LARGE = 1 << 21;

  /**
   * A part's link to another.
   *
   * @param kind the last word of the relationship's type, such as {@code worksheet}
   * @param target a part's name, or empty if the link leaves the file
   */
  public record Link(String id, String kind, String target) {}

  /** A part's bytes: in memory, still in their file, or made as they are written. */
  private record Stored(long size, IOSupplier<InputStream> content, OutputFiles.Content writer) {
    static Stored of(byte[] bytes) {
      return new Stored(
          bytes.length, () -> new ByteArrayInputStream(bytes), out -> out.write(bytes));
    }

    static Stored read(long size, IOSupplier<InputStream> content) {
      return new Stored(
          size,
          content,
          out -> {
            try (InputStream in = content.get()) {
              in.transferTo(out);
            }
          });
    }

    static Stored written(long size, OutputFiles.Content writer) {
      return new Stored(
          size,
          () -> {
            var out = new ByteArrayOutputStream();
            writer.writeTo(out);
            return new ByteArrayInputStream(out.toByteArray());
          },
          writer);
    }
  }

  private final String place;
  private final Map<String, Stored> stored = new LinkedHashMap<>();
  private final Map<String, Element> edited = new HashMap<>();
  private final Map<String, Element> viewed = new HashMap<>();
  private final Map<String, Element> frames = new HashMap<>();

  private Parts(String place) {
    this.place = place;
  }

  /** Parts that are unpacked only when they are read, and only while the archive is open. */
  public static Parts streamed(Archive archive) {
    var parts = new Parts(archive.place());
    archive
        .names()
        .forEach(
            name ->
                parts.stored.put(name, Stored.read(archive.size(name), () -> archive.read(name))));
    return parts;
  }

  /** The parts of a workbook that cdmcalc writes. */
  public static Parts of(OutputFiles.Content workbook) {
    var parts = new Parts("");
    var out = new ByteArrayOutputStream();
    try {
      workbook.writeTo(out);
      try (var zip = new ZipInputStream(new ByteArrayInputStream(out.toByteArray()))) {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          parts.put(entry.getName(), zip.readAllBytes());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return parts;
  }

  public static BadInputException damaged(String place) {
    return new BadInputException(
        place,
        "This workbook is damaged or cut off, and cannot be read. If Excel opens it, save it again"
            + " as .xlsx.");
  }

  /** A copy that can be edited while this one is still read. Both share their {@link #frame}s. */
  public Parts copy() {
    var copy = new Parts(place);
    copy.stored.putAll(stored);
    copy.frames.putAll(frames);
    edited.keySet().forEach(name -> copy.put(name, bytes(name)));
    return copy;
  }

  /** A copy that no longer needs the archive. */
  public Parts inMemory() {
    var copy = new Parts(place);
    stored.keySet().forEach(name -> copy.put(name, bytes(name)));
    return copy;
  }

  public String place() {
    return place;
  }

  public boolean has(String name) {
    return stored.containsKey(name);
  }

  public List<String> names() {
    return List.copyOf(stored.keySet());
  }

  public byte[] bytes(String name) {
    try (InputStream in = stream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw damaged(place);
    }
  }

  public InputStream stream(String name) throws IOException {
    Element root = edited.get(name);
    return root != null ? new ByteArrayInputStream(Xml.bytes(root)) : stored(name).content.get();
  }

  /** In bytes, as it was read. */
  public long size(String name) {
    return stored(name).size;
  }

  private Stored stored(String name) {
    Stored part = stored.get(name);
    if (part == null) {
      throw damaged(place);
    }
    return part;
  }

  /** A part's XML, to be read. Changes to it are saved only if it is given to {@link #put}. */
  public Element view(String name) {
    Element root = edited.getOrDefault(name, viewed.get(name));
    if (root == null) {
      root = parse(name, () -> bytes(name));
      if (size(name) <= SMALL) {
        viewed.put(name, root);
      }
    }
    return root;
  }

  /** A sheet's XML as it was read, less its rows. Changes to it are never saved. */
  public Element frame(String name) {
    return frames.computeIfAbsent(
        name,
        unused ->
            parse(
                name,
                () -> {
                  try (InputStream in = stored(name).content.get()) {
                    return RowsLeftOut.of(in);
                  }
                }));
  }

  private Element parse(String name, IOSupplier<byte[]> xml) {
    try {
      return Xml.parse(xml.get(), place);
    } catch (IOException | SAXException e) {
      // The streaming parser says so if the cause is a limit or a DOCTYPE.
      new XmlStream(place).read(() -> stream(name));
      throw damaged(place);
    }
  }

  /** A part's XML, which is saved with whatever changes are made to it. */
  public Element edit(String name) {
    Element root = view(name);
    put(name, root);
    return root;
  }

  public void put(String name, Element root) {
    stored.putIfAbsent(name, Stored.of(new byte[0]));
    edited.put(name, root);
  }

  public void put(String name, byte[] bytes) {
    store(name, Stored.of(bytes));
  }

  /** A part of about this size, which is made only when it is written. */
  public void put(String name, long size, OutputFiles.Content content) {
    store(name, Stored.written(size, content));
  }

  private void store(String name, Stored part) {
    List.of(edited, viewed, frames).forEach(trees -> trees.remove(name));
    stored.put(name, part);
  }

  /** Copies a part of another workbook under a name that is free here, which it returns. */
  public String adopt(Parts from, String name) {
    String stem = name.replaceFirst("\\d*\\.xml$", "");
    int number = 1;
    while (has(stem + number + ".xml")) {
      number++;
    }
    String free = stem + number + ".xml";
    put(free, from.bytes(name));
    Element type = Xml.append(edit(TYPES), "Override");
    type.setAttribute("PartName", "/" + free);
    type.setAttribute("ContentType", from.typeOf(name).orElseThrow().getAttribute("ContentType"));
    return free;
  }

  /** The links from a part, or from the file itself if the name is empty. */
  public List<Link> links(String name) {
    return !has(linksPart(name))
        ? List.of()
        : Xml.children(view(linksPart(name))).stream().map(link -> read(name, link)).toList();
  }

  public Optional<String> linked(String name, String kind) {
    return links(name).stream()
        .filter(link -> link.kind.equals(kind))
        .map(Link::target)
        .findFirst();
  }

  /** The part that an element of another refers to. */
  public Optional<String> target(String name, Element element) {
    String id = element.getAttributeNS(Xml.RELATIONSHIPS, "id");
    return links(name).stream().filter(link -> link.id.equals(id)).map(Link::target).findFirst();
  }

  /** What an element's link leads to, as it is written. That may be an address outside the file. */
  public Optional<String> address(String name, Element element) {
    String id = element.getAttributeNS(Xml.RELATIONSHIPS, "id");
    return Stream.of(linksPart(name))
        .filter(this::has)
        .flatMap(links -> Xml.children(view(links)).stream())
        .filter(link -> link.getAttribute("Id").equals(id))
        .map(link -> link.getAttribute("Target"))
        .findFirst();
  }

  /** Adds a link, and returns its id. */
  public String link(String from, String kind, String target) {
    if (!has(linksPart(from))) {
      put(
          linksPart(from),
          "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"/>"
              .getBytes(StandardCharsets.UTF_8));
    }
    Set<String> taken = links(from).stream().map(Link::id).collect(Collectors.toSet());
    int number = 1;
    while (taken.contains("rId" + number)) {
      number++;
    }
    Element link = Xml.append(edit(linksPart(from)), "Relationship");
    link.setAttribute("Id", "rId" + number);
    link.setAttribute("Type", Xml.RELATIONSHIPS + "/" + kind);
    link.setAttribute("Target", "/" + target);
    return "rId" + number;
  }

  /** Removes links, and the parts that nothing else links to. */
  public void unlink(String from, Predicate<Link> which) {
    for (Link link : links(from).stream().filter(which).toList()) {
      Xml.children(edit(linksPart(from))).stream()
          .filter(element -> element.getAttribute("Id").equals(link.id))
          .forEach(Xml::remove);
      if (has(link.target)
          && names().stream()
              .flatMap(name -> links(name).stream())
              .noneMatch(other -> other.target.equals(link.target))) {
        remove(link.target);
      }
    }
  }

  /** Removes a part that nothing links to. */
  void remove(String part) {
    unlink(part, any -> true);
    edit(TYPES);
    typeOf(part).ifPresent(Xml::remove);
    for (String name : List.of(part, linksPart(part))) {
      List.of(stored, edited, viewed, frames).forEach(held -> held.remove(name));
    }
  }

  public void write(OutputStream out) throws IOException {
    var zip = new ZipOutputStream(out);
    if (stored.values().stream().mapToLong(Stored::size).sum() > LARGE) {
      zip.setLevel(Deflater.BEST_SPEED);
    }
    var buffered = new BufferedOutputStream(zip, SMALL);
    List<ZipEntry> written = new ArrayList<>();
    for (String name : stored.keySet()) {
      if (!name.equals(Checksum.PART)) {
        var entry = new ZipEntry(name);
        zip.putNextEntry(entry);
        (edited.containsKey(name) ? Stored.of(bytes(name)) : stored(name)).writer.writeTo(buffered);
        buffered.flush();
        zip.closeEntry();
        written.add(entry);
      }
    }
    if (has(Checksum.PART)) {
      zip.putNextEntry(new ZipEntry(Checksum.PART));
      zip.write(Checksum.filledIn(bytes(Checksum.PART), written));
    }
    zip.finish();
  }

  Optional<Element> typeOf(String name) {
    return Xml.children(view(TYPES)).stream()
        .filter(type -> type.getAttribute("PartName").equalsIgnoreCase("/" + name))
        .findFirst();
  }

  private Link read(String from, Element link) {
    String type = link.getAttribute("Type");
    try {
      String target =
          link.getAttribute("TargetMode").equals("External")
              ? ""
              : Objects.toString(
                      new URI(null, null, "/" + from, null)
                          .resolve(new URI(null, null, link.getAttribute("Target"), null))
                          .getPath(),
                      "")
                  .substring(1);
      return new Link(
          link.getAttribute("Id"), type.substring(type.lastIndexOf('/') + 1), spelling(target));
    } catch (URISyntaxException | IndexOutOfBoundsException e) {
      throw damaged(place);
    }
  }

  /** The case of a part's name does not count. */
  private String spelling(String name) {
    return has(name)
        ? name
        : stored.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }

  private static String linksPart(String name) {
    int file = name.lastIndexOf('/') + 1;
    return name.substring(0, file) + "_rels/" + name.substring(file) + ".rels";
  }
}
