package org.cdmcalc.xlsx.parts;

import java.io.IOException;
import java.io.InputStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.apache.commons.io.function.IOSupplier;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Limit;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Takes the elements of a part that may be too large to hold, within the limits. It follows no
 * entity. By itself, it only checks the part.
 */
public class XmlStream extends DefaultHandler2 {
  private final String place;
  private final StringBuilder text = new StringBuilder();
  private boolean inText;
  private boolean phonetic;
  private int depth;

  protected XmlStream(String place) {
    this.place = place;
  }

  public final void read(IOSupplier<InputStream> part) {
    try (InputStream in = part.get()) {
      SAXParser parser = SAXParserFactory.newDefaultNSInstance().newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", this);
      // Newer Java counts even each &amp; against a limit. With no DTD, nothing can expand.
      parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
      parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
      parser.parse(in, this);
    } catch (IOException | SAXException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw Parts.damaged(place);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("Java's own parser has these settings", e);
    }
  }

  /** The root's depth is 1. */
  protected void start(String element, int level, Attributes attributes) {}

  protected void end(String element, int level) {}

  /** That of the value or formula that has just ended, or of a string less its phonetic guide. */
  protected final String text() {
    return text.toString();
  }

  @Override
  public final void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    throw new BadInputException(
        place,
        "This workbook declares a DOCTYPE or XML entities, which no spreadsheet writes and"
            + " cdmcalc does not follow.");
  }

  @Override
  public final void startElement(String uri, String element, String name, Attributes attributes) {
    Limit.NESTING.check(++depth, place);
    switch (element) {
      case "v", "f", "is", "si" -> {
        text.setLength(0);
        phonetic = false;
        inText = element.length() == 1;
      }
      case "t" -> inText = !phonetic;
      case "rPh" -> phonetic = true;
      default -> {}
    }
    start(element, depth, attributes);
  }

  @Override
  public final void endElement(String uri, String element, String name) {
    inText = false;
    end(element, depth--);
  }

  @Override
  public final void characters(char[] characters, int from, int count) {
    // An escape is seven characters for one.
    if (inText && text.append(characters, from, count).length() > 7 * Limit.TEXT_LENGTH.most()) {
      throw Limit.TEXT_LENGTH.refusal(place);
    }
  }
}
