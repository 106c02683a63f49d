package relc.internal.sdp;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import relc.internal.graph.Graph;

/**
 * Lists minimal paths where links, nodes and risks fail in any mix, by label setting (Martins,
 * 1984): walks grow a hop at a time, and one is dropped if another, of no more hops, has reached
 * its vertex with a subset of its variables. The cost is quadratic in the walks that survive at a
 * vertex.
 */
final class MinimalPaths {
  private final Variables variables;
  private final Graph graph;
  private final Allowance allowance;

  MinimalPaths(Variables variables, Allowance allowance) {
    this.variables = variables;
    this.graph = variables.problem().graph();
    this.allowance = allowance;
  }

  /**
   * Returns the paths from the root to a sink, shortest first, each with {@code given} added to it.
   */
  PathSet list(int sink, long[] given) {
    int words = variables.words();
    int[] toSink = graph.hopsTo(sink);
    int limit = Math.min(variables.problem().hopLimit(), graph.vertices());
    PathSet paths = new PathSet(variables, allowance);
    Map<Integer, VariableSets> arrived = new HashMap<>();
    VariableSets start = new VariableSets(words, 1);
    start.add(given, 0);
    arrived.put(variables.problem().root(), start);
    Map<Integer, VariableSets> layer = new TreeMap<>(arrived);
    for (int hops = 1; !layer.isEmpty(); hops++) {
      Map<Integer, VariableSets> next = extend(layer, toSink, limit - hops);
      layer = new TreeMap<>();
      for (Map.Entry<Integer, VariableSets> entry : next.entrySet()) {
        VariableSets known =
            arrived.computeIfAbsent(entry.getKey(), v -> new VariableSets(words, 1));
        VariableSets fresh = admit(entry.getValue(), known, paths.sets);
        for (int i = 0; entry.getKey() == sink && i < fresh.size(); i++) {
          paths.add(fresh.get(i), hops);
        }
        if (entry.getKey() != sink && fresh.size() > 0) {
          layer.put(entry.getKey(), fresh);
        }
      }
    }
    return paths;
  }

  private Map<Integer, VariableSets> extend(
      Map<Integer, VariableSets> layer, int[] toSink, int hopsLeft) {
    Map<Integer, VariableSets> next = new TreeMap<>();
    for (Map.Entry<Integer, VariableSets> entry : layer.entrySet()) {
      int u = entry.getKey();
      VariableSets walks = entry.getValue();
      allowance.reserve(32L * walks.size() * walks.words * graph.degree(u));
      for (int i = 0; i < graph.degree(u); i++) {
        int v = graph.neighbour(u, i);
        boolean open = graph.leaves(graph.edge(u, i), u) && toSink[v] <= hopsLeft;
        for (int walk = 0; open && walk < walks.size(); walk++) {
          long[] set = walks.get(walk);
          variables.addStep(set, graph.edge(u, i), v);
          next.computeIfAbsent(v, vertex -> new VariableSets(set.length, 1)).add(set, 0);
        }
      }
    }
    return next;
  }

  /**
   * Returns the walks that neither an earlier one nor a finished path absorbs, and makes them
   * known.
   */
  private VariableSets admit(VariableSets walks, VariableSets known, VariableSets finished) {
    allowance.spend((long) walks.size() * (walks.size() + known.size() + finished.size() + 20));
    VariableSets minimal = walks.minimal();
    VariableSets fresh = new VariableSets(walks.words, minimal.size());
    for (int i = 0; i < minimal.size(); i++) {
      if (!known.absorbs(known.size(), minimal.bits, i * walks.words)
          && !finished.absorbs(finished.size(), minimal.bits, i * walks.words)) {
        fresh.add(minimal, i);
      }
    }
    for (int i = 0; i < fresh.size(); i++) {
      known.add(fresh, i);
    }
    return fresh;
  }
}
