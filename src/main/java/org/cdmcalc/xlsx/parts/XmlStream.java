package org.cdmcalc.xlsx.parts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Limit;
import org.jspecify.annotations.Nullable;

/** Walks the elements of a part that may be too large to hold. It follows no entity. */
public final class XmlStream {
  private static final int DECLARATION_BYTES = 100;
  private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([\\w.-]+)");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XMLStreamReader xml;
  private final String place;
  private int depth;

  XmlStream(InputStream in, String place) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer Java counts even each &amp; against a limit. With no DTD, nothing can expand.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");

    this.xml = factory.createXMLStreamReader(decoded(in));
    this.place = place;
  }

  /** Left to decode bytes itself, Java's parser prints a line of its own for each bad one. */
  private static Reader decoded(InputStream in) throws XMLStreamException {
    try {
      var buffered = new BufferedInputStream(in);
      buffered.mark(DECLARATION_BYTES);
      String start =
          new String(buffered.readNBytes(DECLARATION_BYTES), StandardCharsets.ISO_8859_1);
      buffered.reset();
      Matcher declared = ENCODING.matcher(start);
      Charset charset = declared.lookingAt() ? Charset.forName(declared.group(1)) : UTF_8;
      if (start.startsWith("\u00EF\u00BB\u00BF")) {
        buffered.skipNBytes(3);
      } else if (start.startsWith("\u00FE\u00FF") || start.startsWith("\u00FF\u00FE")) {
        charset = StandardCharsets.UTF_16;
      }
      return new InputStreamReader(buffered, charset.newDecoder());
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
  }

  /** How many elements are open, the current one included. */
  public int depth() {
    return depth;
  }

  /** Moves to the next element within the one at this depth, if it has another. */
  public boolean nextWithin(int outer) throws XMLStreamException {
    while (depth >= outer && xml.hasNext()) {
      if (next() == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
    }
    return false;
  }

  public String name() {
    return xml.getLocalName();
  }

  public @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  /** The current element's text. It is then closed. */
  public String text() throws XMLStreamException {
    String text = "";
    for (int own = depth; depth >= own; ) {
      int event = next();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text = joined(text, xml.getText());
      }
    }
    return text;
  }

  /** The text in the current element's runs, less any phonetic guide. It is then closed. */
  public String richText() throws XMLStreamException {
    String text = "";
    boolean phonetic = false;
    for (int own = depth; nextWithin(own); ) {
      phonetic |= name().equals("rPh");
      if (name().equals("t") && !phonetic) {
        text = joined(text, text());
      }
    }
    return unescaped(text);
  }

  /** A sheet writes a character that XML cannot hold as _x0001_. */
  public static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16))));
  }

  void skipRest() throws XMLStreamException {
    while (xml.hasNext()) {
      next();
    }
  }

  private String joined(String text, String more) {
    // An escape is seven characters for one.
    if (text.length() + more.length() > 7 * Limit.TEXT_LENGTH.most()) {
      throw Limit.TEXT_LENGTH.refusal(place);
    }
    return text.isEmpty() ? more : text + more;
  }

  private int next() throws XMLStreamException {
    int event = xml.next();
    if (event == XMLStreamConstants.START_ELEMENT) {
      Limit.NESTING.check(++depth, place);
    } else if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.DTD) {
      throw new BadInputException(
          place,
          "This workbook declares a DOCTYPE or XML entities, which no spreadsheet writes and"
              + " cdmcalc does not follow.");
    }
    return event;
  }
}
