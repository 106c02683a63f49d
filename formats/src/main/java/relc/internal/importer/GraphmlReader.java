package relc.internal.importer;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import relc.internal.resolve.GraphFile;
import relc.internal.source.InputException;

/** Reads GraphML. Nested graphs are flattened, and yEd's labels and positions are understood. */
final class GraphmlReader {
  private final GraphBuilder graph;
  private final Xml xml;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Fields nodeDefaults;
  private final Fields linkDefaults;
  private final Map<String, Fields> groups = new LinkedHashMap<>();

  private GraphmlReader(GraphBuilder graph) {
    this.graph = graph;
    this.xml = new Xml(graph.source());
    this.nodeDefaults = new Fields(xml.span());
    this.linkDefaults = new Fields(xml.span());
  }

  static void read(GraphBuilder graph) {
    new GraphmlReader(graph).file();
    graph.requireDeclared();
  }

  private void file() {
    if (!xml.name().equals("graphml")) {
      throw new InputException(
          xml.span(),
          "this XML is <" + xml.name() + ">, neither GraphML nor an SNDlib network",
          "export the network as GraphML");
    }
    boolean seen = false;
    while (xml.nextChild()) {
      if (xml.name().equals("key")) {
        key();
      } else if (!xml.name().equals("graph")) {
        xml.skip();
      } else if (seen) {
        throw GraphBuilder.secondGraph(xml.span());
      } else {
        seen = true;
        graph();
      }
    }
    // A node that holds a graph is only a frame around it, unless a link ends there.
    groups.forEach(
        (id, fields) -> {
          if (graph.isMentioned(id)) {
            graph.node(id, fields);
          }
        });
  }

  private void key() {
    String id = xml.required("id");
    String name = xml.attribute("attr.name").isEmpty() ? id : xml.attribute("attr.name");
    String owner = xml.attribute("for").isEmpty() ? "all" : xml.attribute("for");
    keyNames.put(id, name);
    while (xml.nextChild()) {
      boolean isDefault = xml.name().equals("default");
      String value = xml.text();
      if (isDefault && (owner.equals("node") || owner.equals("all"))) {
        nodeDefaults.set(name, value);
      }
      if (isDefault && (owner.equals("edge") || owner.equals("all"))) {
        linkDefaults.set(name, value);
      }
    }
  }

  private void graph() {
    boolean directed = xml.attribute("edgedefault").equalsIgnoreCase("directed");
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "node" -> node();
        case "edge" -> edge(directed);
        case "hyperedge" ->
            throw new InputException(
                xml.span(),
                "a hyperedge cannot be a link",
                "replace it by a node with a link to each of its ends");
        default -> {
          if (GraphFile.STATEMENTS.equals(keyNames.get(xml.attribute("key")))) {
            graph.statements(xml.text());
          } else {
            xml.skip();
          }
        }
      }
    }
  }

  private void node() {
    String id = xml.required("id");
    Fields fields = new Fields(xml.span());
    boolean group = content(fields);
    fields.addDefaults(nodeDefaults.values());
    if (group) {
      groups.put(id, fields);
    } else {
      graph.node(id, fields);
    }
  }

  private void edge(boolean byDefault) {
    String from = xml.required("source");
    String to = xml.required("target");
    String id = xml.attribute("id");
    boolean oneWay =
        xml.attribute("directed").isEmpty() ? byDefault : Fields.isTrue(xml.attribute("directed"));
    Fields fields = new Fields(xml.span());
    content(fields);
    fields.addDefaults(linkDefaults.values());
    if (!id.isEmpty()) {
      fields.addDefaults(Map.of("id", id));
    }
    graph.link(from, to, oneWay, fields);
  }

  /** Reads the children of a node or an edge, and returns whether a graph is among them. */
  private boolean content(Fields fields) {
    boolean nested = false;
    while (xml.nextChild()) {
      if (xml.name().equals("data")) {
        String key = xml.required("key");
        StringBuilder text = new StringBuilder();
        while (xml.advance(text)) {
          drawing(fields);
        }
        fields.add(keyNames.getOrDefault(key, key), text.toString());
      } else if (xml.name().equals("graph")) {
        nested = true;
        graph();
      } else {
        xml.skip();
      }
    }
    return nested;
  }

  private void drawing(Fields fields) {
    if (xml.name().equals("NodeLabel") || xml.name().equals("EdgeLabel")) {
      String label = xml.text().replace('\n', ' ');
      if (!label.isEmpty()) {
        fields.addDefaults(Map.of("label", label));
      }
      return;
    }
    if (xml.name().equals("Geometry")) {
      fields.set("graphics.x", xml.attribute("x"));
      fields.set("graphics.y", xml.attribute("y"));
    }
    while (xml.nextChild()) {
      drawing(fields);
    }
  }
}
