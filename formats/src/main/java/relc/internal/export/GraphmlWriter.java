package relc.internal.export;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.resolve.GraphFile;
import relc.internal.syntax.Decimals;

/** Writes GraphML. */
final class GraphmlWriter {
  private final AttributedGraph graph;
  private final XMLStreamWriter out;
  private int keyCount;

  private GraphmlWriter(AttributedGraph graph, XMLStreamWriter out) {
    this.graph = graph;
    this.out = out;
  }

  static String write(Model model) {
    AttributedGraph graph = new AttributedGraph(model, name -> name);
    StringWriter text = new StringWriter();
    try {
      new GraphmlWriter(graph, XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .document();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void document() throws XMLStreamException {
    List<Component.Link> links = graph.network().links();
    int nodes = graph.network().nodes().size();
    out.writeStartDocument("UTF-8", "1.0");
    open(0, true, "graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
    Map<String, String> statements = Map.of(GraphFile.STATEMENTS, graph.statements());
    Map<String, String> graphKeys = keys("graph", 1, index -> statements);
    Map<String, String> nodeKeys = keys("node", nodes, graph::node);
    Map<String, String> linkKeys = keys("edge", links.size(), graph::link);
    boolean directed = !links.isEmpty() && links.stream().allMatch(Component.Link::oneWay);
    open(1, true, "graph", "edgedefault", directed ? "directed" : "undirected");
    data(2, statements, graphKeys);
    for (int i = 0; i < nodes; i++) {
      Map<String, String> attributes = graph.node(i);
      open(2, !attributes.isEmpty(), "node", "id", graph.id(i));
      content(attributes, nodeKeys);
    }
    for (int i = 0; i < links.size(); i++) {
      Map<String, String> attributes = graph.link(i);
      String from = graph.id(links.get(i).from());
      open(2, !attributes.isEmpty(), "edge", "source", from, "target", graph.id(links.get(i).to()));
      if (links.get(i).oneWay() && !directed) {
        out.writeAttribute("directed", "true");
      }
      content(attributes, linkKeys);
    }
    close(1);
    close(0);
    out.close();
  }

  /** Declares the attributes of one kind of element, and returns the id of each. */
  private Map<String, String> keys(
      String owner, int count, IntFunction<Map<String, String>> attributes)
      throws XMLStreamException {
    Map<String, Boolean> numeric = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      attributes
          .apply(i)
          .forEach(
              (name, value) -> numeric.merge(name, isNumber(name, value), Boolean::logicalAnd));
    }
    Map<String, String> ids = new HashMap<>();
    for (Map.Entry<String, Boolean> key : numeric.entrySet()) {
      String id = "d" + keyCount++;
      ids.put(key.getKey(), id);
      String type = key.getValue() ? "double" : "string";
      open(1, false, "key", "id", id, "for", owner, "attr.name", key.getKey(), "attr.type", type);
    }
    return ids;
  }

  private static boolean isNumber(String name, String value) {
    return !name.equals(GraphFile.NAME) && !value.endsWith("%") && Decimals.isNumber(value);
  }

  private void content(Map<String, String> attributes, Map<String, String> keys)
      throws XMLStreamException {
    if (!attributes.isEmpty()) {
      data(3, attributes, keys);
      close(2);
    }
  }

  private void data(int depth, Map<String, String> attributes, Map<String, String> keys)
      throws XMLStreamException {
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      open(depth, true, "data", "key", Objects.requireNonNull(keys.get(attribute.getKey())));
      out.writeCharacters(attribute.getValue());
      out.writeEndElement();
    }
  }

  private void open(int depth, boolean hasContent, String name, String... keysAndValues)
      throws XMLStreamException {
    out.writeCharacters("\n" + "  ".repeat(depth));
    if (hasContent) {
      out.writeStartElement(name);
    } else {
      out.writeEmptyElement(name);
    }
    for (int i = 0; i < keysAndValues.length; i += 2) {
      out.writeAttribute(keysAndValues[i], keysAndValues[i + 1]);
    }
  }

  private void close(int depth) throws XMLStreamException {
    out.writeCharacters("\n" + "  ".repeat(depth));
    out.writeEndElement();
  }
}
