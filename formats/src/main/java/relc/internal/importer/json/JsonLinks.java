package relc.internal.importer.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.output.Numbers;
import relc.internal.source.Span;

/**
 * Adds the links of a JSON file. Where it says whether it is a multigraph, a link that is listed
 * again is what NetworkX makes of it.
 */
final class JsonLinks {
  private final GraphBuilder graph;
  private final boolean directed;
  private final Optional<Boolean> multigraph;
  private final Map<List<String>, Integer> named = new HashMap<>();

  /** The links between each pair of nodes, from which NetworkX numbers the next. */
  private final Map<List<String>, Integer> counts = new HashMap<>();

  private @Nullable Span firstRepeat;
  private int repeats;

  JsonLinks(GraphBuilder graph, boolean directed, Optional<Boolean> multigraph) {
    this.graph = graph;
    this.directed = directed;
    this.multigraph = multigraph;
    if (multigraph.orElse(false)) {
      graph.reversedLinksAre(GraphBuilder.Reversal.LIKELY_PARALLEL);
    }
  }

  void add(String from, String to, Map<String, String> attributes, Span place) {
    // Whoever keeps both directions, or directs the links anew, wants them as they are listed.
    boolean asListed =
        multigraph.isEmpty()
            || !graph.options().merge().orElse(true)
            || graph.options().directed().orElse(directed) != directed;
    if (asListed) {
      graph.link(from, to, isOneWay(attributes), attributes, place);
    } else if (!addOnce(from, to, attributes, place) && repeats++ == 0) {
      firstRepeat = place;
    }
  }

  private boolean isOneWay(Map<String, String> attributes) {
    return attributes.containsKey("directed")
        ? Fields.isTrue(attributes.get("directed"))
        : directed;
  }

  /** Adds a link and returns true, or updates the earlier one that it repeats. */
  boolean addOnce(String from, String to, Map<String, String> attributes, Span place) {
    boolean swap = !isOneWay(attributes) && from.compareTo(to) > 0;
    List<String> ends = List.of(swap ? to : from, swap ? from : to);
    String key = multigraph.orElse(true) ? attributes.get("key") : "";
    if (key == null && multigraph.isPresent()) {
      int free = counts.getOrDefault(ends, 0);
      while (named.containsKey(List.of(ends.get(0), ends.get(1), Integer.toString(free)))) {
        free++;
      }
      key = Integer.toString(free);
    }
    List<String> name = List.of(ends.get(0), ends.get(1), key == null ? "" : key);
    Integer earlier = named.get(name);
    if (earlier == null) {
      named.put(name, graph.link(from, to, isOneWay(attributes), attributes, place));
      counts.merge(ends, 1, Integer::sum);
    } else {
      graph.update(earlier, attributes);
    }
    return earlier == null;
  }

  void finish(boolean withoutNodes) {
    if (firstRepeat != null) {
      graph.note(
          firstRepeat,
          "%s listed again %s only changed the earlier one, as in NetworkX; %s keeps each"
              .formatted(
                  Numbers.count(repeats, "link"),
                  multigraph.orElseThrow() ? "with the same key" : "in what is no multigraph",
                  graph.options().spell("merge", "false")));
    }
    if (!withoutNodes) {
      // NetworkX adds an undeclared node by itself, so in its files that is no error.
      graph.reportUndeclared(multigraph.isEmpty());
    }
  }
}
