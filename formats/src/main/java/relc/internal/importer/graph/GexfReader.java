package relc.internal.importer.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Xml;

/** Reads Gephi's GEXF. A graph that changes over time is read as all that it ever has. */
public final class GexfReader {
  private static final List<String> TIMES =
      List.of("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals");

  /** The names and the defaults of the attributes of nodes, or of edges. */
  private record Columns(Map<String, String> titles, Fields defaults) {}

  private final GraphBuilder graph;
  private final Xml xml;
  private final Columns ofNodes;
  private final Columns ofEdges;
  private String usualType = "";

  private GexfReader(GraphBuilder graph) {
    this.graph = graph;
    xml = new Xml(graph.source());
    ofNodes = new Columns(new HashMap<>(), new Fields(xml.span()));
    ofEdges = new Columns(new HashMap<>(), new Fields(xml.span()));
  }

  public static void read(GraphBuilder graph) {
    new GexfReader(graph).children();
    graph.requireDeclared();
  }

  private void children() {
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "graph" -> {
          if (graph.nodeCount() > 0) {
            throw GraphBuilder.secondGraph(xml.span());
          }
          usualType = xml.attribute("defaultedgetype");
          children();
        }
        case "attributes" -> columns(xml.attribute("class").equals("edge") ? ofEdges : ofNodes);
        case "nodes", "edges" -> children();
        case "node" -> node();
        case "edge" -> edge();
        default -> xml.skip();
      }
    }
  }

  private void columns(Columns columns) {
    while (xml.nextChild()) {
      String title = xml.attribute("title", xml.attribute("id"));
      columns.titles.put(xml.attribute("id"), title);
      while (xml.nextChild()) {
        boolean isDefault = xml.name().equals("default");
        String text = xml.text();
        if (isDefault) {
          columns.defaults.set(title, text);
        }
      }
    }
  }

  private void node() {
    String id = xml.required("id");
    Fields fields = own();
    fields.take("id");
    Optional.ofNullable(fields.take("pid")).ifPresent(graph::frame);
    content(id, fields, ofNodes);
    graph.node(id, fields);
  }

  private void edge() {
    Fields fields = own();
    String from = fields.require("edge", "source");
    String to = fields.require("edge", "target");
    boolean oneWay = fields.takeOr(usualType, "type").equals("directed");
    content("", fields, ofEdges);
    graph.link(from, to, oneWay, fields);
  }

  private Fields own() {
    Fields fields = xml.attributes();
    noteTimes();
    return fields;
  }

  private void noteTimes() {
    if (TIMES.stream().anyMatch(key -> !xml.attribute(key).isEmpty())) {
      graph.warnOfTimes(xml.span());
    }
  }

  private void content(String id, Fields fields, Columns columns) {
    Fields values = new Fields(fields.origin());
    details(id, values, columns);
    values.values().forEach(fields::set);
    fields.addDefaults(columns.defaults.values());
  }

  private void details(String id, Fields values, Columns columns) {
    while (xml.nextChild()) {
      noteTimes();
      switch (xml.name()) {
        case "attvalue" -> {
          String key = xml.attribute("for", xml.attribute("id"));
          values.add(columns.titles.getOrDefault(key, key), xml.attribute("value"));
        }
        case "position" ->
            List.of("x", "y").forEach(axis -> values.set("graphics." + axis, xml.attribute(axis)));

        case "parent" -> graph.frame(xml.attribute("for"));
        case "color" ->
            values.set(
                "visible", xml.attribute("a").matches("0(\\.0*)?") && id.isEmpty() ? "false" : "");
        case "nodes" -> graph.frame(id);
        default -> {}
      }
      if (xml.name().equals("nodes") || xml.name().equals("edges")) {
        children();
      } else {
        details(id, values, columns);
      }
    }
  }
}
