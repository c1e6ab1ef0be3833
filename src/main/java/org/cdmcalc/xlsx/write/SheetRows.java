package org.cdmcalc.xlsx.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HexFormat;
import org.apache.commons.io.output.DeferredFileOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A sheet's rows as XML, which go to a temporary file once they are many. POI's own streaming rows
 * take several times as long, and POI 6.0.0 writes invalid XML for a formula's cached error.
 */
final class SheetRows implements Closeable {
  private static final int MOST_BYTES_IN_MEMORY = 1 << 18;

  private final DeferredFileOutputStream store =
      DeferredFileOutputStream.builder()
          .setThreshold(MOST_BYTES_IN_MEMORY)
          .setPrefix("cdmcalc-")
          .setSuffix(".xml")
          .get();
  private final OutputStream out = new BufferedOutputStream(store, 1 << 15);
  private final StringBuilder cells = new StringBuilder();
  private String number = "";

  /** In points, or 0 for the usual height. */
  private float height;

  void start(int row) {
    endRow();
    number = Integer.toString(row + 1);
    height = 0;
  }

  float height() {
    return height;
  }

  void setHeight(float points) {
    height = points;
  }

  /** Adds a Double, a Boolean or a String, or null for an empty cell. */
  void value(int column, int style, @Nullable Object value) {
    open(column, style);
    if (value == null) {
      cells.append("/>");
    } else if (value instanceof String text) {
      cells.append(" t=\"inlineStr\"><is><t");
      cells.append(text.equals(text.strip()) ? ">" : " xml:space=\"preserve\">");
      escape(text);
      cells.append("</t></is></c>");
    } else {
      cells.append(value instanceof Boolean ? " t=\"b\">" : ">");
      close(value);
    }
  }

  /** Adds a formula. A cached value of null is #N/A. */
  void formula(int column, int style, String formula, @Nullable Object cached) {
    String type =
        cached == null
            ? "e"
            : cached instanceof Double ? "n" : cached instanceof Boolean ? "b" : "str";
    open(column, style);
    cells.append(" t=\"").append(type).append("\"><f>");
    escape(formula);
    cells.append("</f>");
    close(cached == null ? "#N/A" : cached);
  }

  void copyTo(OutputStream target) throws IOException {
    endRow();
    out.close();
    store.writeTo(target);
  }

  @Override
  public void close() throws IOException {
    try {
      store.close();
    } finally {
      if (!store.isInMemory() && store.getPath() != null) {
        Files.deleteIfExists(store.getPath());
      }
    }
  }

  private void open(int column, int style) {
    cells.append("<c r=\"").append(CellSeries.letters(column)).append(number);
    cells.append("\" s=\"").append(style).append('"');
  }

  private void close(Object value) {
    cells.append("<v>");
    if (value instanceof Double figure) {
      // Jackson's digits are the shortest that read back the same, and far quicker than Java 17's.
      cells.append(NumberOutput.toString(figure, true));
    } else if (value instanceof Boolean truth) {
      cells.append(truth ? '1' : '0');
    } else {
      escape(value.toString());
    }
    cells.append("</v></c>");
  }

  private void escape(String text) {
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next < ' ' || next == '<' || next == '>' || next == '&' || next >= '\uFFFE') {
        cells.append(text.substring(copied, at)).append(escaped(next));
        copied = at + 1;
      }
    }
    cells.append(text.substring(copied));
  }

  /** A sheet has its own way to write the characters that XML cannot hold. */
  private static String escaped(char special) {
    return switch (special) {
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '&' -> "&amp;";
      case '\t', '\n', '\r' -> "&#" + (int) special + ";";
      default -> "_x" + HexFormat.of().withUpperCase().toHexDigits(special) + "_";
    };
  }

  private void endRow() {
    if (number.isEmpty()) {
      return;
    }
    // A sheet keeps heights in twentieths of a point.
    String tall =
        height == 0 ? "" : " customHeight=\"1\" ht=\"" + (int) (height * 20) / 20.0 + "\"";
    try {
      out.write(("<row r=\"" + number + "\"" + tall + ">" + cells + "</row>\n").getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    cells.setLength(0);
    number = "";
  }
}
