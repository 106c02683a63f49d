package relc.internal.importer.graph;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.source.Span;

/**
 * A graph or a subgraph of DOT. A name stands for one subgraph of its parent, which keeps its nodes
 * and its defaults when it is opened again.
 */
final class DotScope {
  final int depth;
  final Map<String, String> nodeDefaults = new LinkedHashMap<>();
  final Map<String, String> edgeDefaults = new LinkedHashMap<>();
  private final @Nullable DotScope parent;
  private final Map<String, DotScope> named = new HashMap<>();

  /** By their numbers, which is the order in which Graphviz joins them. */
  private final SortedMap<Integer, String> members = new TreeMap<>();

  DotScope(@Nullable DotScope parent) {
    this.parent = parent;
    depth = parent == null ? 1 : parent.depth + 1;
  }

  DotScope subgraph(@Nullable String name) {
    return name == null
        ? new DotScope(this)
        : named.computeIfAbsent(name, any -> new DotScope(this));
  }

  void add(int number, String id) {
    if (parent != null && members.put(number, id) == null) {
      parent.add(number, id);
    }
  }

  /** Returns a view of the nodes, which grows with them. */
  Collection<String> members() {
    return members.values();
  }

  /** Returns the defaults for nodes or for edges: its own, over those that its parents have now. */
  Fields defaults(boolean ofNodes, Span place) {
    Fields fields = parent == null ? new Fields(place) : parent.defaults(ofNodes, place);
    (ofNodes ? nodeDefaults : edgeDefaults).forEach(fields::set);
    return fields;
  }
}
