package relc.internal.importer.domain;

import java.util.Map;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Xml;

/** Reads SNDlib's XML, with the attributes that {@link SndlibReader} gives. */
final class SndlibXmlReader {
  /** The attribute for each path inside a link or a demand. Of several modules the first counts. */
  private static final Map<String, String> KEYS =
      Map.ofEntries(
          Map.entry("source", "source"),
          Map.entry("target", "target"),
          Map.entry("demandValue", "demandvalue"),
          Map.entry("maxPathLength", "max_path_length"),
          Map.entry("preInstalledModule/capacity", "pre_installed_capacity"),
          Map.entry("preInstalledModule/cost", "pre_installed_capacity_cost"),
          Map.entry("routingCost", "routing_cost"),
          Map.entry("setupCost", "setup_cost"),
          Map.entry("additionalModules/addModule/capacity", "module_capacity"),
          Map.entry("additionalModules/addModule/cost", "module_cost"));

  private final GraphBuilder graph;
  private final Xml xml;
  private boolean pixels;

  private SndlibXmlReader(GraphBuilder graph) {
    this.graph = graph;
    this.xml = new Xml(graph.source());
  }

  static void read(GraphBuilder graph) {
    new SndlibXmlReader(graph).section();
    graph.requireDeclared();
  }

  private void section() {
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "nodes" -> {
          pixels = xml.attribute("coordinatesType").equals("pixel");
          section();
        }
        case "networkStructure", "links", "demands" -> section();
        case "node" -> node();
        case "link" -> link();
        case "demand" -> {
          Fields fields = leaves(KEYS, "", new Fields(xml.span()));
          graph.demand(
              fields.require("demand", "source"),
              fields.require("demand", "target"),
              fields.require("demand", "demandvalue"),
              fields.get("max_path_length"),
              fields.origin());
        }
        default -> xml.skip();
      }
    }
  }

  private void node() {
    String id = xml.required("id");
    Map<String, String> keys =
        Map.of("coordinates/x", pixels ? "x" : "lon", "coordinates/y", pixels ? "y" : "lat");
    graph.node(id, leaves(keys, "", new Fields(xml.span())));
  }

  private void link() {
    Fields fields = new Fields(xml.span());
    fields.add("id", xml.attribute("id"));
    leaves(KEYS, "", fields);
    SndlibReader.link(
        graph, fields.require("link", "source"), fields.require("link", "target"), fields);
  }

  private Fields leaves(Map<String, String> keys, String prefix, Fields fields) {
    while (xml.nextChild()) {
      String path = prefix + xml.name();
      String key = keys.get(path);
      if (key == null) {
        leaves(keys, path + "/", fields);
      } else if (fields.has(key)) {
        xml.skip();
      } else {
        fields.add(key, xml.text());
      }
    }
    return fields;
  }
}
