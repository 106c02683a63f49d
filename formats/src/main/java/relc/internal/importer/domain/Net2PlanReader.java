package relc.internal.importer.domain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.importer.rows.Xml;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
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

  private record Layer(
      String id,
      String name,
      boolean isDefault,
      List<Fields> links,
      List<Fields> demands,
      Map<String, Span> unread) {
    Layer(String id, String name, boolean isDefault) {
      this(id, name, isDefault, new ArrayList<>(), new ArrayList<>(), new LinkedHashMap<>());
    }
  }

  /** A shared-risk group. Versions 2 and 3 number the links of each layer, and write layer/link. */
  private record Risk(Fields fields, List<String> nodes, List<String> links) {}

  private final GraphBuilder graph;
  private final Xml xml;

  /** The first version has no layers, and its links and demands go here. */
  private final Layer loose = new Layer("", "", true);

  private final List<Layer> layers = new ArrayList<>();
  private final List<Map.Entry<String, Fields>> nodes = new ArrayList<>();
  private final List<Risk> risks = new ArrayList<>();

  private Net2PlanReader(GraphBuilder graph) {
    this.graph = graph;
    xml = new Xml(graph.source());
  }

  public static void read(GraphBuilder graph) {
    Net2PlanReader reader = new Net2PlanReader(graph);
    reader.children(reader.loose);
    Layer layer = reader.chosen();
    reader.addRisks(layer);
    reader.nodes.forEach(node -> graph.node(node.getKey(), node.getValue()));
    reader.add(layer);
    graph.requireDeclared();
    graph.unit("length", "km");
    graph.reversedLinksAre(GraphBuilder.Reversal.ONE_LINK);
    layer.unread.forEach(
        (what, place) ->
            graph.warning(
                place,
                "the " + what + " of this design are not read",
                what.equals("routes")
                    ? "a measure lets a demand take any path, unless it asks for shortest(a, b) or protected(a, b)"
                    : "ask for one as reliability(a, b, c)"));
  }

  private void children(Layer layer) {
    while (xml.nextChild()) {
      graph.expect(layer.links.size() + layer.demands.size() + 1L, xml.span());
      switch (xml.name()) {
        case "physicalTopology",
            "demandSet",
            "srgInfo",
            "routingInfo",
            "protectionInfo",
            "sourceRouting",
            "hopByHopRouting" ->
            children(layer);
        case "layer" -> {
          boolean isDefault = Fields.isTrue(xml.attribute("isDefaultLayer"));
          layers.add(new Layer(xml.attribute("id"), xml.attribute("name"), isDefault));
          children(layers.get(layers.size() - 1));
        }
        case "node" -> {
          Fields node = element();
          String id = node.takeOr(Integer.toString(nodes.size()), "id");
          nodes.add(Map.entry(id, node));
        }
        case "link" -> layer.links.add(element());
        case "demand", "demandEntry" -> layer.demands.add(element());
        case "srg" -> risks.add(risk());
        case "route", "protectionSegment", "forwardingRule" -> skip("routes", layer);
        case "multicastDemand" -> skip("multicast demands", layer);
        default -> xml.skip();
      }
    }
  }

  private void skip(String what, Layer layer) {
    layer.unread.putIfAbsent(what, xml.span());
    xml.skip();
  }

  private Fields element() {
    Fields fields = new Fields(xml.span());
    Map<String, String> written = xml.attributes().values();
    written.keySet().removeIf(LEFT_OUT.asMatchPredicate());
    written.forEach((key, value) -> fields.add(KEYS.getOrDefault(key, key), value));
    while (xml.nextChild()) {
      if (xml.name().equals("attribute") && !fields.has(Fields.key(xml.attribute("key")))) {
        fields.add(xml.attribute("key"), xml.attribute("value"));
      }
      xml.skip();
    }
    return fields;
  }

  private Risk risk() {
    Risk risk =
        new Risk(
            xml.attributes(),
            new ArrayList<>(Words.of(xml.attribute("nodes"), '\n')),
            new ArrayList<>(Words.of(xml.attribute("links"), '\n')));
    while (xml.nextChild()) {
      String layer = xml.attribute("layerId");
      if (xml.name().matches("node(Entry)?")) {
        risk.nodes.add(xml.attribute("id"));
      } else if (xml.name().matches("link(Entry)?")) {
        risk.links.add(
            (layer.isEmpty() ? "" : layer + "/") + xml.attribute("linkId", xml.attribute("id")));
      }
      xml.skip();
    }
    return risk;
  }

  private void addRisks(Layer layer) {
    Map<String, Fields> links = new HashMap<>();
    for (int k = 0; k < layer.links.size(); k++) {
      String id = layer.links.get(k).values().getOrDefault("id", Integer.toString(k));
      links.put(id, layer.links.get(k));
      links.put(layer.id + "/" + id, layer.links.get(k));
    }
    Map<String, Fields> byId = new HashMap<>();
    nodes.forEach(node -> byId.put(node.getKey(), node.getValue()));
    Set<String> names = new HashSet<>();
    List<Span> partial = new ArrayList<>();
    for (int index = 0; index < risks.size(); index++) {
      Risk risk = risks.get(index);
      Fields own = risk.fields;
      String name = own.takeOr("", "name");
      if (!name.matches("\\p{L}[^,;'\"\\[\\]]*") || !names.add(Fields.key(name))) {
        name = "srg" + own.takeOr(Integer.toString(index), "id");
      }
      double mttf = Decimals.number(own.takeOr("", "meantimetofailinhours", "mttf"), 0);
      double mttr = Decimals.number(own.takeOr("", "meantimetorepairinhours", "mttr"), 0);
      boolean timed = Math.min(mttf, mttr) >= Double.MIN_NORMAL;
      List<Fields> members =
          Stream.concat(risk.nodes.stream().map(byId::get), risk.links.stream().map(links::get))
              .filter(Objects::nonNull)
              .toList();
      if (!timed
          || Fields.isTrue(own.take("isdynamic"))
          || members.size() < risk.nodes.size() + risk.links.size()) {
        partial.add(own.origin());
      }
      if (timed) {
        Fields rates = new Fields(own.origin());
        rates.add(GraphFile.LAMBDA, Numbers.exact(1 / mttf));
        rates.add(GraphFile.MU, Numbers.exact(1 / mttr));
        graph.risk(name, rates);
        for (Fields member : members) {
          addRisk(member, name);
        }
      }
    }
    if (!partial.isEmpty()) {
      graph.warning(
          partial.get(0),
          "left out all or part of "
              + Numbers.count(partial.size(), "shared risk")
              + ", for links of another layer, members that a program chooses, or no mean times",
          "a failure is not carried from one layer to the next; "
              + graph.options().spell("layer", "NAME")
              + " reads another");
    }
  }

  private static void addRisk(Fields member, String names) {
    String before = member.get(GraphFile.RISKS);
    member.set(GraphFile.RISKS, before.isEmpty() ? names : before + ", " + names);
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
            .orElse(layers.isEmpty() ? loose : layers.get(0));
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
    boolean merged =
        graph.options().merge().orElse(true) && !graph.options().directed().orElse(false);
    Map<List<String>, Deque<Integer>> waiting = new HashMap<>();
    BitSet paired = new BitSet();
    for (int k = 0; k < ends.size(); k++) {
      List<String> reverse = List.of(ends.get(k).get(1), ends.get(k).get(0));
      Integer first = waiting.computeIfAbsent(reverse, any -> new ArrayDeque<>()).poll();
      if (first == null) {
        waiting.computeIfAbsent(ends.get(k), any -> new ArrayDeque<>()).add(k);
        continue;
      }
      paired.set(first);
      paired.set(k);
      // The first direction stands for both, and is down if either is.
      Map<String, String> second = layer.links.get(k).values();
      if (merged && "false".equalsIgnoreCase(second.get("is_up"))) {
        layer.links.get(first).set("is_up", "false");
      }
      if (merged && second.containsKey(GraphFile.RISKS)) {
        addRisk(layer.links.get(first), second.get(GraphFile.RISKS));
      }
    }
    for (int k = 0; k < ends.size(); k++) {
      graph.link(ends.get(k).get(0), ends.get(k).get(1), !paired.get(k), layer.links.get(k));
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
