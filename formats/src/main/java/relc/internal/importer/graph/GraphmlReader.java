package relc.internal.importer.graph;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Xml;
import relc.internal.resolve.GraphFile;

/**
 * Reads GraphML. Nested graphs are flattened, and yEd's labels, positions and arrowheads are
 * understood.
 */
public final class GraphmlReader {
  private final GraphBuilder graph;
  private final Xml xml;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Fields nodeDefaults;
  private final Fields linkDefaults;

  /** The way of the edge at hand, if yEd has drawn its arrowheads. */
  private GraphBuilder.@Nullable Way drawn;

  private GraphmlReader(GraphBuilder graph) {
    this.graph = graph;
    this.xml = new Xml(graph.source());
    this.nodeDefaults = new Fields(xml.span());
    this.linkDefaults = new Fields(xml.span());
  }

  public static void read(GraphBuilder graph) {
    new GraphmlReader(graph).file();
    graph.requireDeclared();
  }

  private void file() {
    if (!xml.name().equals("graphml")) {
      throw xml.error(
          "this XML is <" + xml.name() + ">, and not GraphML", "export the network as GraphML");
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
  }

  private void key() {
    String id = xml.required("id");
    String name = xml.attribute("attr.name", id);
    String owner = xml.attribute("for", "all");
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
            throw xml.error(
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
    boolean folder = !xml.attribute("yfiles.foldertype").isEmpty();
    boolean group = content(fields);
    fields.addDefaults(nodeDefaults.values());
    if (group || folder) {
      graph.frame(id);
    }
    graph.node(id, fields);
  }

  private void edge(boolean byDefault) {
    String from = xml.required("source");
    String to = xml.required("target");
    String id = xml.attribute("id");
    boolean oneWay = Fields.isTrue(xml.attribute("directed", String.valueOf(byDefault)));
    Fields fields = new Fields(xml.span());
    drawn = null;
    content(fields);
    fields.addDefaults(linkDefaults.values());
    fields.addDefault("id", id);
    boolean back = oneWay && drawn == GraphBuilder.Way.BACKWARD;
    graph.link(
        back ? to : from, back ? from : to, oneWay && drawn != GraphBuilder.Way.BOTH, fields);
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
      fields.addDefault("label", xml.text().replace('\n', ' '));
      return;
    }
    if (xml.name().equals("Geometry")) {
      fields.set("graphics.x", xml.attribute("x"));
      fields.set("graphics.y", xml.attribute("y"));
    } else if (xml.name().equals("Arrows")) {
      drawn = Drawings.way(xml.attribute("source"), xml.attribute("target"));
    } else if (xml.name().equals("LineStyle")
        && (xml.attribute("hasColor").equals("false")
            || Drawings.isTransparent(xml.attribute("color")))) {
      fields.set("visible", "false");
    }
    while (xml.nextChild()) {
      drawing(fields);
    }
  }
}
