package org.cdmcalc.xlsx.parts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOSupplier;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/**
 * A sheet that cdmcalc has written, whose rows are too many to hold as a tree. They are copied as
 * text, and only those that must be edited are parsed.
 *
 * @param frame the sheet's XML with no rows in it
 * @param rows the rows' XML, as POI writes it
 */
public record StreamedSheet(String frame, IOSupplier<InputStream> rows) {
  private static final String NO_ROWS = "<sheetData/>";
  private static final String START = "<sheetData>";
  private static final String END = "</sheetData>";
  private static final String END_OF_ROW = "</row>";
  private static final int CHUNK = 1 << 16;

  /** Text is held with one character for each byte, so that it is never decoded. */
  public static StreamedSheet of(byte[] frame, IOSupplier<InputStream> rows) {
    return new StreamedSheet(new String(frame, ISO_8859_1).replace(NO_ROWS, START + END), rows);
  }

  public void writeTo(OutputStream out) throws IOException {
    int middle = frame.indexOf(END);
    write(frame.substring(0, middle), out);
    try (InputStream in = rows.get()) {
      IOUtils.copy(in, out, CHUNK);
    }
    write(frame.substring(middle), out);
  }

  /** The sheet's XML with only these rows, which count from 0. */
  public Element open(Set<Integer> wanted) {
    var xml = new StringBuilder(frame.substring(0, frame.indexOf(END)));
    try {
      if (!wanted.isEmpty()) {
        forEachRow(rows, row -> xml.append(wanted.contains(number(row) - 1) ? row : ""));
      }
      return Xml.parse(
          xml.append(frame.substring(frame.indexOf(END))).toString().getBytes(ISO_8859_1), "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (SAXException e) {
      throw new IllegalStateException("POI wrote this", e);
    }
  }

  /**
   * Writes what {@link #open} gave, as it has been edited, with the other rows in their places.
   *
   * @param styles for each style of those other rows, the one to use
   */
  public void writeTo(OutputStream out, Element opened, List<String> styles) throws IOException {
    String xml = new String(Xml.bytes(opened), ISO_8859_1).replace(NO_ROWS, START + END);
    int from = xml.indexOf(START) + START.length();
    int to = xml.indexOf(END);
    Deque<String> edited = new ArrayDeque<>();
    takeRows(xml.substring(from, to), edited::add);
    write(xml.substring(0, from), out);
    forEachRow(
        rows,
        row -> {
          boolean replaced = false;
          while (!edited.isEmpty() && number(edited.getFirst()) <= number(row)) {
            replaced = number(edited.getFirst()) == number(row);
            write(edited.removeFirst(), out);
          }
          if (!replaced) {
            write(restyled(row, styles), out);
          }
        });
    write(String.join("", edited) + xml.substring(to), out);
  }

  /** A cell's text has no bare {@code <}, so each {@code <c } starts a cell. */
  private static String restyled(String row, List<String> styles) {
    var text = new StringBuilder(row.length() + 32);
    int copied = 0;
    for (int cell = row.indexOf("<c "); cell >= 0; cell = row.indexOf("<c ", cell + 3)) {
      int style = row.indexOf(" s=\"", cell) + 4;
      if (style > cell && style < row.indexOf('>', cell)) {
        int end = row.indexOf('"', style);
        text.append(row.substring(copied, style));
        text.append(styles.get(Integer.parseInt(row, style, end, 10)));
        copied = end;
      }
    }
    return text.append(row.substring(copied)).toString();
  }

  private static int number(String row) {
    int start = row.indexOf(" r=\"") + 4;
    return Integer.parseInt(row, start, row.indexOf('"', start), 10);
  }

  private static void forEachRow(IOSupplier<InputStream> rows, IOConsumer<String> action)
      throws IOException {
    try (InputStream in = rows.get()) {
      byte[] chunk = new byte[CHUNK];
      String rest = "";
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        rest = takeRows(rest.concat(new String(chunk, 0, count, ISO_8859_1)), action);
      }
    }
  }

  /** Returns what follows the last whole row. */
  private static String takeRows(String text, IOConsumer<String> action) throws IOException {
    int from = 0;
    for (int end = text.indexOf(END_OF_ROW); end >= 0; end = text.indexOf(END_OF_ROW, from)) {
      action.accept(text.substring(from, end + END_OF_ROW.length()));
      from = end + END_OF_ROW.length();
    }
    return text.substring(from);
  }

  private static void write(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }
}
