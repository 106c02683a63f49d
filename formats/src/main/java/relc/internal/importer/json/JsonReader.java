package relc.internal.importer.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import relc.internal.importer.json.JsonEnds.End;
import relc.internal.importer.rows.Coordinates;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.source.Span;
import relc.internal.syntax.Name;

/**
 * Reads the JSON of NetworkX, D3, Cytoscape, TopoHub, NetJSON and meshviewer: lists of nodes and
 * links, one list of elements, adjacency lists, or a tree. The links wait until all nodes are
 * known, since they may come first.
 */
public final class JsonReader {
  /** Objects that hold the graph. */
  private static final Set<String> GRAPHS = Set.of("graph", "elements", "batadv");

  private static final Map<String, List<String>> ENDS =
      Map.of("from", List.of("source", "from", "src"), "to", List.of("target", "to", "dst"));

  private static final List<List<String>> ALIKE =
      List.of(
          List.of("nodes"),
          List.of("links", "edges", "adjacency"),
          List.of("directed"),
          List.of("multigraph"));

  private enum Kind {
    NODE,
    LINK,
    EITHER
  }

  private record Link(End from, End to, Map<String, String> attributes, Span place) {}

  /** An entry of the adjacency list of the node at some position. */
  private record Neighbour(int owner, String id, Map<String, String> attributes, Span place) {}

  /** The positions of a parent and its child in a tree. */
  private record Branch(int parent, int child) {}

  private final GraphBuilder graph;
  private final JsonText json;
  private final List<Fields> nodes = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Neighbour> neighbours = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();

  private final Set<String> topKeys = new HashSet<>();
  private Optional<Boolean> multigraph = Optional.empty();
  private boolean directed;
  private boolean hasLinks;
  private boolean topoHub;

  private JsonReader(GraphBuilder graph, JsonText json) {
    this.graph = graph;
    this.json = json;
  }

  public static void read(GraphBuilder graph) {
    JsonText.walk(
        graph.source(),
        json -> {
          JsonReader reader = new JsonReader(graph, json);
          if (json.isObject()) {
            reader.members(true);
          } else {
            reader.list(graph.options().nodeTable() ? Kind.NODE : Kind.EITHER);
          }
          reader.finish();
        });
  }

  private void members(boolean top) throws IOException {
    Fields own = new Fields(json.here());
    while (json.next()) {
      String key = Fields.key(json.parser.currentName());
      if (!top && isShadowed(key)) {
        json.parser.skipChildren();
      } else if (key.matches("nodes|links|edges") || (key.equals("elements") && json.isArray())) {
        list(key.equals("nodes") ? Kind.NODE : key.equals("elements") ? Kind.EITHER : Kind.LINK);
      } else if (GRAPHS.contains(key) && json.isObject()) {
        members(false);
      } else if (key.equals("adjacency") && json.isArray()) {
        adjacency();
      } else if (key.equals("children") && top && json.isArray() && nodes.isEmpty()) {
        nodes.add(own);
        children(0);
      } else {
        boolean yes = Fields.isTrue(json.parser.getText());
        directed |= key.equals("directed") && yes;
        multigraph = key.equals("multigraph") ? Optional.of(yes) : multigraph;
        topoHub |= key.equals("stats") || key.equals("demands");
        if (json.isObject() || json.isArray()) {
          json.parser.skipChildren();
        } else if (own.values().size() < Limits.ATTRIBUTES) {
          json.value(key, own);
        }
      }
    }
  }

  /**
   * NetworkX keeps a graph's own attributes under "graph", and they may be called anything. Others
   * keep the lists there, so a key counts unless the top level has its like.
   */
  private boolean isShadowed(String key) {
    List<String> alike =
        ALIKE.stream().filter(keys -> keys.contains(key)).findFirst().orElse(List.of());
    if (!alike.isEmpty() && topKeys.isEmpty()) {
      JsonText.walk(
          graph.source(),
          all -> {
            while (all.next()) {
              String name = Fields.key(all.parser.currentName());
              if (all.isArray() || all.isObject() || all.parser.currentToken().isBoolean()) {
                topKeys.add(name);
              }
              all.parser.skipChildren();
            }
          });
    }
    return alike.stream().anyMatch(topKeys::contains);
  }

  /** Reads an array of nodes or links, or an object of them by id. */
  private void list(Kind kind) throws IOException {
    boolean byId = json.isObject();
    if (!byId && !json.isArray()) {
      return;
    }
    hasLinks |= kind == Kind.LINK;
    while (json.next()) {
      Fields fields = new Fields(json.here());
      String id = byId ? Fields.trim(json.parser.currentName()) : "";
      boolean pair = json.isArray() && kind != Kind.NODE;
      json.numbers.clear();
      item(pair, fields);
      fields.addDefault("id", id);
      graph.expect(nodes.size() + links.size() + 1L, fields.origin());
      if (kind == Kind.LINK || (kind == Kind.EITHER && isLink(fields))) {
        hasLinks = true;
        End from = end(fields, "from");
        End to = end(fields, "to");
        links.add(new Link(from, to, graph.compact(fields), fields.origin()));
      } else {
        nodes.add(fields);
      }
    }
  }

  private void item(boolean pair, Fields fields) throws IOException {
    if (json.isObject()) {
      json.object(fields, key -> false);
    } else if (pair) {
      for (int i = 0; json.next(); i++) {
        if (json.isObject()) {
          json.object(fields, key -> false);
        } else {
          json.value(i == 0 ? "source" : i == 1 ? "target" : "weight", fields);
        }
      }
    } else {
      json.value("id", fields);
    }
  }

  /** Cytoscape may say an element's group, and else goes by whether it has both ends. */
  private boolean isLink(Fields fields) {
    String group = fields.get("group");
    return group.equals("edges")
        || (!group.equals("nodes")
            && Stream.of("from", "to")
                .allMatch(end -> keys(end).stream().anyMatch(fields.values()::containsKey)));
  }

  private List<String> keys(String end) {
    Optional<Name> given = graph.options().word(end);
    return given.isPresent() ? List.of(given.get().key()) : ENDS.getOrDefault(end, List.of());
  }

  /**
   * Takes an end from a link's attributes. After a simulation, D3 has put the whole node in its
   * place.
   */
  private End end(Fields fields, String which) {
    List<String> keys = keys(which);
    for (String key : keys) {
      String text = fields.take(key);
      if (text != null) {
        return new End(text, json.numbers.contains(key));
      }
    }
    for (String key : keys) {
      String own = key + "." + graph.options().id().map(Name::key).orElse("id");
      boolean numbered =
          Stream.of(own, key + ".id").noneMatch(fields.values()::containsKey)
              && fields.has(key + ".index");
      String text = fields.take(own, key + ".id", key + ".index", key + ".name", key + ".label");
      if (text != null) {
        fields.values().keySet().removeIf(other -> other.startsWith(key + "."));
        return new End(text, numbered);
      }
    }
    throw fields.error(
        "this link has no '" + keys.get(0) + "'",
        "if its ends have other keys, name them: "
            + graph.options().spell("from", "KEY", "to", "KEY"));
  }

  private void adjacency() throws IOException {
    hasLinks = true;
    for (int owner = 0; json.next(); owner++) {
      for (boolean list = json.isArray(); list && json.next(); ) {
        Fields fields = new Fields(json.here());
        item(false, fields);
        graph.expect(neighbours.size() / 2 + 1L, fields.origin());
        String id = fields.require("neighbour", "id");
        neighbours.add(new Neighbour(owner, id, graph.compact(fields), fields.origin()));
      }
      json.parser.skipChildren();
    }
  }

  /** A tree's links lead from each node to its children. */
  private void children(int parent) throws IOException {
    hasLinks = true;
    directed = true;
    while (json.next()) {
      int index = nodes.size();
      Fields fields = new Fields(json.here());
      graph.expect(2L * index, fields.origin());
      nodes.add(fields);
      branches.add(new Branch(parent, index));
      if (json.isObject()) {
        json.object(
            fields,
            key -> {
              boolean below = key.equals("children") && json.isArray();
              if (below) {
                children(index);
              }
              return below;
            });
      } else {
        json.value("id", fields);
      }
    }
  }

  private void finish() {
    if (!hasLinks && !graph.options().nodeTable()) {
      throw graph.error(
          "this JSON has no list called 'links' or 'edges'",
          "node-link JSON is {\"nodes\": [{\"id\": ...}], \"links\": [{\"source\": ..., \"target\": ...}]}; 'import nodes' reads nodes alone");
    }
    boolean hasIds = nodes.stream().anyMatch(node -> node.has("id") || node.has("node_id"));
    List<String> ids = new ArrayList<>();
    for (Fields node : nodes) {
      ids.add(node.takeOr(Integer.toString(ids.size()), "id", "node_id"));
      if (topoHub) {
        Coordinates.addPair(node.values(), "lon", "lat");
      }
      graph.node(ids.get(ids.size() - 1), node);
    }
    JsonLinks joined = new JsonLinks(graph, directed, multigraph);
    Function<End, String> idOf =
        nodes.isEmpty()
            ? End::text
            : new JsonEnds(ids, nodes, hasIds, graph.options().id())
                .choose(
                    () -> links.stream().flatMap(link -> Stream.of(link.from, link.to)),
                    note -> graph.note(links.get(0).place, note));
    for (Link link : links) {
      String from = known(idOf, link.from, link.place);
      joined.add(from, known(idOf, link.to, link.place), link.attributes, link.place);
    }
    for (Branch branch : branches) {
      Span place = nodes.get(branch.child).origin();
      joined.add(ids.get(branch.parent), ids.get(branch.child), Map.of(), place);
    }
    for (Neighbour next : neighbours) {
      if (next.owner >= ids.size()) {
        throw next.place.error(
            "there are more adjacency lists than nodes",
            "give one list for each node, in their order");
      }
      // Adjacency lists have each two-way link at both its ends.
      joined.addOnce(ids.get(next.owner), next.id, next.attributes, next.place);
    }
    joined.finish(nodes.isEmpty());
    // To Cytoscape, a parent is a frame around its nodes.
    if (json.wrapsData) {
      nodes.stream()
          .filter(node -> node.has("parent"))
          .forEach(node -> graph.frame(node.get("parent")));
    }
  }

  private static String known(Function<End, String> idOf, End end, Span place) {
    String id = idOf.apply(end);
    if (id.isEmpty()) {
      throw place.error(
          "several nodes are called '" + end.text() + "'",
          "give each node an 'id', and use that in links");
    }
    return id;
  }
}
