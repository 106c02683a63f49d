package relc.internal.importer.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.importer.rows.Xml;
import relc.internal.source.Span;
import relc.internal.syntax.Name;

/**
 * Reads one layer of a Net2Plan design (Pavon-Marino and Izquierdo-Zaragoza, 2015). Its links are
 * one-way, and a pair of opposite ones is one link.
 */
public final class Net2PlanReader {
  /** The attributes that are kept, by what the file calls them. */
  private static final Map<String, String> KEYS =
      Map.ofEntries(
          Map.entry("xcoord", "lon"),
          Map.entry("ycoord", "lat"),
          Map.entry("lengthinkm", "length"),
          Map.entry("linklengthinkm", "length"),
          Map.entry("linkcapacityinerlangs", "capacity"),
          Map.entry("offeredtrafficinerlangs", "offeredtraffic"),
          Map.entry("isup", "is_up"));

  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "layerswith.*|bidirectional.*|monitored.*|trafficpredictor|nominalcolor|propagation.*");

  private record Layer(String name, boolean isDefault, List<Fields> links, List<Fields> demands) {
    Layer(String name, boolean isDefault) {
      this(name, isDefault, new ArrayList<>(), new ArrayList<>());
    }
  }

  private final GraphBuilder graph;
  private final Xml xml;

  /** The first version has no layers, and its links and demands go here. */
  private final Layer loose = new Layer("", true);

  private final List<Layer> layers = new ArrayList<>();
  private @Nullable Span risk;

  private Net2PlanReader(GraphBuilder graph) {
    this.graph = graph;
    xml = new Xml(graph.source());
  }

  public static void read(GraphBuilder graph) {
    Net2PlanReader reader = new Net2PlanReader(graph);
    reader.children(reader.loose);
    reader.add(reader.chosen());
    graph.requireDeclared();
    graph.unit("length", "km");
    graph.reversedLinksAre(GraphBuilder.Reversal.ONE_LINK);
    if (reader.risk != null) {
      graph.warning(
          reader.risk,
          "shared-risk groups are not read",
          "write a line for each in a model, as in: risk duct [mttf = 8748, mttr = 12] = a -- b, b -- c");
    }
  }

  private void children(Layer layer) {
    while (xml.nextChild()) {
      graph.expect(layer.links.size() + layer.demands.size() + 1L, xml.span());
      switch (xml.name()) {
        case "physicalTopology", "demandSet" -> children(layer);
        case "layer" -> {
          layers.add(
              new Layer(xml.attribute("name"), Fields.isTrue(xml.attribute("isDefaultLayer"))));
          children(layers.get(layers.size() - 1));
        }
        case "node" -> {
          Fields node = element();
          graph.node(
              Objects.requireNonNullElse(node.take("id"), Integer.toString(graph.nodeCount())),
              node);
        }
        case "link" -> layer.links.add(element());
        case "demand", "demandEntry" -> layer.demands.add(element());
        default -> {
          risk = risk == null && xml.name().equals("srg") ? xml.span() : risk;
          xml.skip();
        }
      }
    }
  }

  private Fields element() {
    Fields fields = new Fields(xml.span());
    Map<String, String> written = xml.attributes().values();
    written.keySet().removeIf(LEFT_OUT.asMatchPredicate());
    written.forEach((key, value) -> fields.add(KEYS.getOrDefault(key, key), value));
    while (xml.nextChild()) {
      if (xml.name().equals("attribute")
          && !fields.values().containsKey(Fields.key(xml.attribute("key")))) {
        fields.add(xml.attribute("key"), xml.attribute("value"));
      }
      xml.skip();
    }
    return fields;
  }

  private Layer chosen() {
    List<String> names = layers.stream().map(Layer::name).toList();
    Optional<Name> option = graph.options().word("layer");
    if (option.isPresent()) {
      return layers.get(Words.choose(option.get(), names, "layer"));
    }
    Layer usual =
        layers.stream()
            .filter(Layer::isDefault)
            .findFirst()
            .or(() -> layers.stream().findFirst())
            .orElse(loose);
    if (layers.size() > 1) {
      graph.noteChoice("layer", usual.name, names);
    }
    return usual;
  }

  private void add(Layer layer) {
    List<List<String>> ends = new ArrayList<>();
    for (Fields link : layer.links) {
      ends.add(
          List.of(link.require("link", "originnodeid"), link.require("link", "destinationnodeid")));
    }
    Map<List<String>, Integer> opposites = new HashMap<>();
    ends.forEach(pair -> opposites.merge(List.of(pair.get(1), pair.get(0)), 1, Integer::sum));
    for (int k = 0; k < ends.size(); k++) {
      boolean unpaired = opposites.merge(ends.get(k), -1, Integer::sum) < 0;
      graph.link(ends.get(k).get(0), ends.get(k).get(1), unpaired, layer.links.get(k));
    }
    for (Fields demand : layer.demands) {
      graph.demand(
          demand.require("demand", "ingressnodeid"),
          demand.require("demand", "egressnodeid"),
          demand.require("demand", "offeredtraffic"),
          "",
          demand.origin());
    }
  }
}
