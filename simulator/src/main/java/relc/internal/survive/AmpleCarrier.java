package relc.internal.survive;

import java.util.Arrays;
import relc.internal.graph.DisjointSets;
import relc.internal.sampling.Draws;

/**
 * Where no two-way link can fill up, routes do not matter: a demand is carried while its ends are
 * joined.
 */
final class AmpleCarrier implements Carrier {
  private final CapacityGraph graph;
  private final Traffic listed;
  private final double volumeOfEveryPair;
  private final Flows flows = new Flows();
  private final DisjointSets parts = new DisjointSets();
  private final Draws draws = new Draws();
  private final boolean[] down;
  private final int[] part;
  private final int[] sizes;
  private double base;

  AmpleCarrier(CapacityGraph graph, Traffic traffic) {
    this.graph = graph;
    listed = traffic.others();
    volumeOfEveryPair = traffic.volumeOfEveryPair();
    down = new boolean[graph.nodes];
    part = new int[graph.nodes];
    sizes = new int[graph.nodes];
  }

  @Override
  public double load(long seed, int set) {
    flows.count = 0;
    listed.draw(seed, set, draws, flows);
    base = carried();
    return base;
  }

  @Override
  public double lost(int[] failed, int count) {
    for (int i = 0; i < count; i++) {
      down[failed[i]] = true;
    }
    double lost = base - carried();
    Arrays.fill(down, false);
    return lost;
  }

  private double carried() {
    parts.reset(graph.nodes);
    for (int arc = 0; arc < graph.tail.length; arc++) {
      if (graph.tail[arc] < graph.head[arc] && !down[graph.tail[arc]] && !down[graph.head[arc]]) {
        parts.union(graph.tail[arc], graph.head[arc]);
      }
    }
    Arrays.fill(sizes, 0);
    long pairs = 0;
    for (int node : graph.built) {
      part[node] = parts.find(node);
      pairs += 2L * sizes[part[node]]++;
    }
    double carried = volumeOfEveryPair * (double) pairs;
    for (int i = 0; i < flows.count; i++) {
      carried += part[flows.from[i]] == part[flows.to[i]] ? flows.volume[i] : 0;
    }
    return carried;
  }
}
