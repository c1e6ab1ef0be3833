package org.cdmcalc.xlsx.parts;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Limit;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Walks and edits XML by local names, whatever prefixes a file uses. */
public final class Xml {
  public static final String RELATIONSHIPS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  // Making either takes longer than using it on most parts.
  private static final ThreadLocal<DocumentBuilder> PARSER = ThreadLocal.withInitial(Xml::parser);
  private static final ThreadLocal<Transformer> PRINTER = ThreadLocal.withInitial(Xml::printer);

  private Xml() {}

  static Element parse(byte[] bytes, String place) throws IOException, SAXException {
    var document = PARSER.get().parse(new ByteArrayInputStream(bytes));
    document.setDocumentURI(place);
    return document.getDocumentElement();
  }

  static byte[] bytes(Element root) {
    try {
      var out = new ByteArrayOutputStream();
      Transformer transformer = PRINTER.get();
      transformer.setOutputProperty(
          OutputKeys.OMIT_XML_DECLARATION, root.getTagName().equals("xml") ? "yes" : "no");
      root.getOwnerDocument().setXmlStandalone(true);
      transformer.transform(new DOMSource(root), new StreamResult(out));
      return out.toByteArray();
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  private static DocumentBuilder parser() {
    try {
      var factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
      factory.setFeature("jdk.xml.resetSymbolTable", true);
      factory.setAttribute("jdk.xml.maxElementDepth", Long.toString(Limit.NESTING.most()));
      var builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("Java's own parser has these settings", e);
    }
  }

  private static Transformer printer() {
    try {
      Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
      transformer.setOutputProperty(OutputKeys.METHOD, "xml");
      transformer.setOutputProperty(OutputKeys.ENCODING, "UTF-8");
      transformer.setOutputProperty(OutputKeys.INDENT, "no");
      return transformer;
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  /** An attribute that must hold a count or an index. */
  public static int whole(Element element, String attribute) {
    return whole(element.getAttribute(attribute), element);
  }

  /** A count or an index that was found in the same part as this element. */
  static int whole(String digits, Element near) {
    try {
      return Integer.parseUnsignedInt(digits.strip());
    } catch (NumberFormatException e) {
      throw damaged(near);
    }
  }

  static BadInputException damaged(Element near) {
    return Parts.damaged(near.getOwnerDocument().getDocumentURI());
  }

  public static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }

  public static Optional<Element> child(Element parent, String name) {
    return children(parent).stream().filter(child -> name.equals(child.getLocalName())).findFirst();
  }

  /** The elements of this name at any depth, in the file's order. */
  public static List<Element> below(Element parent, String name) {
    NodeList found = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength())
        .mapToObj(index -> (Element) found.item(index))
        .toList();
  }

  /** A new element in the parent's namespace, not yet placed. */
  public static Element create(Element parent, String name) {
    return parent
        .getOwnerDocument()
        .createElementNS(
            parent.getNamespaceURI(),
            parent.getPrefix() == null ? name : parent.getPrefix() + ":" + name);
  }

  public static Element append(Element parent, String name) {
    return (Element) parent.appendChild(create(parent, name));
  }

  /** Puts a child before the first of those that the schema wants after it. */
  public static Element insert(Element parent, Element child, Collection<String> later) {
    Element next =
        children(parent).stream()
            .filter(other -> later.contains(other.getLocalName()))
            .findFirst()
            .orElse(null);
    return (Element) parent.insertBefore(child, next);
  }

  /** The child of this name, made if need be. {@code order} is the schema's, from it onwards. */
  public static Element require(Element parent, String name, List<String> order) {
    return child(parent, name)
        .orElseGet(
            () ->
                insert(
                    parent,
                    create(parent, name),
                    order.subList(order.indexOf(name) + 1, order.size())));
  }

  /** A copy that can be placed in the document of {@code host}. */
  public static Element copyFor(Element host, Element element) {
    return (Element) host.getOwnerDocument().importNode(element, true);
  }

  public static void remove(Element element) {
    element.getParentNode().removeChild(element);
  }
}
