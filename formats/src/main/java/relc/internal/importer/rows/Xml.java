package relc.internal.importer.rows;

import java.io.StringReader;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import relc.internal.source.InputException;
import relc.internal.source.Located;
import relc.internal.source.Places;
import relc.internal.source.Source;
import relc.internal.source.Span;

/**
 * A cursor on the elements of an XML text, which starts at the root. The parser never sees a DTD.
 */
public final class Xml implements Located {
  private final Source source;
  private final XMLStreamReader reader;
  private int depth;

  public Xml(Source source) {
    this.source = source;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Without a DTD these would only count the likes of &amp; in a large file.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
    // Newer JDKs have limits of their own, below ours, and their errors would not name one.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", "0");
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/elementAttributeLimit", "10000");
    try {
      reader = factory.createXMLStreamReader(new StringReader(withoutProlog(source)));
    } catch (XMLStreamException e) {
      throw malformed(source, e);
    }
    nextChild();
  }

  /** Blanks all before the root element, keeping its lines, and refuses a DTD with declarations. */
  private static String withoutProlog(Source source) {
    String text = source.text();
    int at = 0;
    while (at < text.length()) {
      String close =
          text.startsWith("<!--", at)
              ? "-->"
              : text.startsWith("<?", at) ? "?>" : text.startsWith("<!", at) ? ">" : "";
      int end = text.indexOf(close, at + 1);
      if (end < 0 || (close.isEmpty() && !Fields.isBlank(text.charAt(at)))) {
        break;
      }
      if (close.equals(">") && text.substring(at, end).contains("[")) {
        throw doctype(new Places(source).at(at, 9));
      }
      at = end + close.length();
    }
    int late = text.indexOf("<!DOCTYPE", at);
    if (late >= 0
        && text.lastIndexOf("<![CDATA[", late) < 0
        && text.lastIndexOf("<!--", late) < at) {
      throw doctype(new Places(source).at(late, 9));
    }
    return text.substring(0, at).replaceAll("[^\n]", " ") + text.substring(at);
  }

  private static InputException doctype(Span place) {
    return place.error(
        "this file has a DTD, and no DTD or entity is ever expanded",
        "remove the DOCTYPE, and write the text of each entity in its place");
  }

  /** Returns the name of the element just entered, without its prefix. */
  public String name() {
    String name = reader.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /** Returns an attribute of the element just entered, trimmed, or "" if it has none. */
  public String attribute(String name) {
    return Fields.trim(Objects.requireNonNullElse(reader.getAttributeValue(null, name), ""));
  }

  /** As {@link #attribute(String)}, with a value for where it is absent or empty. */
  public String attribute(String name, String fallback) {
    String value = attribute(name);
    return value.isEmpty() ? fallback : value;
  }

  /** Returns all attributes of the element just entered. */
  public Fields attributes() {
    Fields fields = new Fields(span());
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      fields.add(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return fields;
  }

  public String required(String name) {
    String value = attribute(name);
    if (value.isEmpty()) {
      throw error("this " + name() + " has no '" + name + "'", "every " + name() + " needs one");
    }
    return value;
  }

  /** Returns the place of the end of the last tag. */
  @Override
  public Span span() {
    return span(source, reader.getLocation());
  }

  private static Span span(Source source, @Nullable Location at) {
    return at == null
        ? new Span(source, 1, 1, 1)
        : new Span(
            source, Math.max(1, at.getLineNumber()), Math.max(1, at.getColumnNumber() - 1), 1);
  }

  /** Enters the next child of the open element, or else leaves that element and returns false. */
  public boolean nextChild() {
    return advance(null);
  }

  /** As {@link #nextChild}, and keeps the text on the way. */
  public boolean advance(@Nullable StringBuilder text) {
    try {
      while (reader.hasNext()) {
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          if (++depth > Limits.DEPTH) {
            Limits.depth(depth, span());
          }
          return true;
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          if (--depth > 0) {
            return false;
          }
        } else if (text != null && event != XMLStreamConstants.COMMENT && reader.hasText()) {
          text.append(reader.getText());
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw malformed(source, e);
    }
  }

  /** Leaves the open element, and returns its own text, trimmed. */
  public String text() {
    StringBuilder text = new StringBuilder();
    while (advance(text)) {
      skip();
    }
    return Fields.trim(text.toString());
  }

  /** Leaves the open element. */
  public void skip() {
    while (nextChild()) {
      skip();
    }
  }

  private static InputException malformed(Source source, XMLStreamException e) {
    String cause =
        String.valueOf(e.getMessage())
            .replaceFirst("(?s)^ParseError.*?Message: ", "")
            .replaceFirst("\\.\\s*$", "");
    return new InputException(
        span(source, e.getLocation()),
        "this is not well-formed XML: " + cause,
        "the file may be cut short; in text, write & as &amp; and < as &lt;");
  }
}
