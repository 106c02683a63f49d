package relc.internal.importer.domain;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/**
 * Reads EPANET's input file (Rossman, 2000). Junctions, reservoirs and tanks are nodes, and pipes,
 * pumps and valves are links.
 */
public final class EpanetReader {
  /** The attribute in each column after the id, and after a link's ends. */
  private static final Map<String, List<String>> COLUMNS =
      Map.ofEntries(
          Map.entry("junction", List.of("elevation", "demand")),
          Map.entry("reservoir", List.of("head")),
          Map.entry("tank", List.of("elevation")),
          Map.entry("pipe", List.of("length", "diameter", "roughness", "minor_loss", "status")),
          Map.entry("valve", List.of("diameter", "valve_type")));

  private static final Set<String> US_FLOWS = Set.of("CFS", "GPM", "MGD", "IMGD", "AFD");

  private record Link(String from, String to, Fields fields) {
    boolean passesOneWay() {
      return "pump".equals(fields.values().get("kind"))
          || "cv".equalsIgnoreCase(fields.values().get("status"));
    }
  }

  private final GraphBuilder graph;
  private final Map<String, Fields> nodes = new LinkedHashMap<>();
  private final Map<String, Link> links = new LinkedHashMap<>();

  /** What other sections say of nodes and of links, which they may do before those are listed. */
  private final Map<String, List<String>> positions = new HashMap<>();

  private final Map<String, BigDecimal> demands = new HashMap<>();
  private final Map<String, String> states = new HashMap<>();
  private String section = "";
  private String flow = "GPM";

  private EpanetReader(GraphBuilder graph) {
    this.graph = graph;
  }

  public static void read(GraphBuilder graph) {
    EpanetReader reader = new EpanetReader(graph);
    graph.eachLine((line, place) -> reader.line(Words.of(line, ';'), place));
    reader.nodes.forEach(reader::addNode);
    reader.links.forEach(reader::addLink);
    graph.requireDeclared();
    graph.reversedLinksAre(GraphBuilder.Reversal.PARALLEL);
    boolean us = US_FLOWS.contains(reader.flow);
    graph.unit("length", us ? "ft" : "m");
    graph.unit("elevation", us ? "ft" : "m");
    graph.unit("diameter", us ? "in" : "mm");
    graph.unit("demand", reader.flow);
    for (Link link : reader.links.values()) {
      if (link.passesOneWay() && graph.options().directed().isEmpty()) {
        graph.note(
            link.fields.origin(), "pumps and check valves are read as two-way links, as pipes are");
        break;
      }
    }
  }

  private void line(List<String> words, Span place) {
    if (words.isEmpty() || section.equals("end")) {
      return;
    }
    if (words.get(0).startsWith("[")) {
      section = Fields.key(words.get(0)).replaceAll("^\\[|((?<!statu)s)?].*", "");
      return;
    }
    String second = words.size() > 1 ? words.get(1) : "";
    switch (section) {
      case "junction", "reservoir", "tank" ->
          requireNew(nodes.put(words.get(0), fields(words, 1, place)), words.get(0), place);
      case "pipe", "pump", "valve" -> {
        if (words.size() < 3) {
          throw new InputException(
              place,
              "this " + section + " lacks an end",
              "EPANET writes it as: ID NODE1 NODE2 ...");
        }
        requireNew(
            links.put(words.get(0), new Link(second, words.get(2), fields(words, 3, place))),
            words.get(0),
            place);
      }
      case "coordinate" -> positions.put(words.get(0), words.subList(1, words.size()));
      case "demand" ->
          Decimals.parse(second)
              .ifPresent(demand -> demands.merge(words.get(0), demand, BigDecimal::add));
      case "status" -> states.put(words.get(0), second);
      case "option" ->
          flow = words.get(0).equalsIgnoreCase("units") ? second.toUpperCase(Locale.ROOT) : flow;
      default -> {}
    }
  }

  private Fields fields(List<String> words, int first, Span place) {
    Fields fields = new Fields(place);
    fields.add("kind", section);
    List<String> keys = COLUMNS.getOrDefault(section, List.of());
    for (int k = 0; k < keys.size() && first + k < words.size(); k++) {
      // A pipe may give its status in place of the minor loss.
      String word = words.get(first + k);
      boolean status = keys.get(k).equals("minor_loss") && Decimals.parse(word).isEmpty();
      fields.add(status ? "status" : keys.get(k), word);
    }
    return fields;
  }

  private static void requireNew(@Nullable Object earlier, String id, Span place) {
    if (earlier != null) {
      throw new InputException(
          place,
          "the id '" + id + "' is used twice",
          "give each node, and each link, an id of its own");
    }
  }

  private void addNode(String id, Fields fields) {
    List<String> position = positions.getOrDefault(id, List.of());
    if (position.size() >= 2) {
      fields.add("x", position.get(0));
      fields.add("y", position.get(1));
    }
    Optional.ofNullable(demands.get(id))
        .ifPresent(demand -> fields.set("demand", demand.toString()));
    fields.addDefaults(Map.of("demand", "0"));
    graph.node(id, fields);
  }

  /**
   * A pump or a valve that starts closed is switched as it is needed, so only a pipe has a status.
   */
  private void addLink(String id, Link link) {
    link.fields.add("id", id);
    if ("pipe".equals(link.fields.values().get("kind")) && states.containsKey(id)) {
      link.fields.set("status", states.get(id));
    }
    link.fields.addDefaults(Map.of("length", "0"));
    graph.link(link.from, link.to, false, link.fields);
  }
}
