package relc.internal.route;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import relc.internal.job.Job;

/**
 * URF-DT, the distributed algorithm with delayed thresholds. In round k, a node joins at the least
 * mesh hop count h at which its delivery probability, over neighbours of lower count, reaches
 * threshold number k - h + 1. The thresholds fall from 1 in even steps. All nodes act at once, on
 * what they heard in earlier rounds. Links between nodes of one count are added at the end.
 */
final class DelayedThresholds {
  /** A delivery probability this close below a threshold reaches it. */
  private static final double ROUNDING = 1e-12;

  /** What a node would get by joining at a mesh hop count. */
  private record Offer(int node, int hopCount, Topology.Choice choice) {}

  private final Mesh mesh;
  private final RouteOptions options;
  private final Job job;
  private final Topology topology;
  private final int[] hopCounts;

  /** The offers of the nodes that have heard a neighbour and not joined, lowest count first. */
  private final Map<Integer, List<Offer>> waiting = new TreeMap<>();

  DelayedThresholds(Mesh mesh, RouteOptions options, Job job) {
    this.mesh = mesh;
    this.options = options;
    this.job = job;
    this.topology = new Topology(mesh, options.metric());
    this.hopCounts = new int[mesh.nodes()];
  }

  Topology build() {
    announce(List.of(mesh.sink()));
    for (long round = 1; round <= options.rounds() && !waiting.isEmpty(); round++) {
      job.progress("building routes", (double) topology.order().size() / mesh.nodes());
      List<Integer> newcomers = new ArrayList<>();
      for (Offer offer : accepted(round)) {
        topology.join(offer.node, offer.choice);
        hopCounts[offer.node] = offer.hopCount;
        waiting.remove(offer.node);
        newcomers.add(offer.node);
      }
      announce(newcomers);
    }
    return withCrossLinks();
  }

  private List<Offer> accepted(long round) {
    Predicate<Offer> reaches =
        offer ->
            offer.hopCount <= round
                && offer.choice.value().value() + ROUNDING
                    >= 1 - (round - offer.hopCount) * options.step();
    return waiting.values().stream().flatMap(own -> own.stream().filter(reaches).limit(1)).toList();
  }

  private void announce(List<Integer> newcomers) {
    newcomers.stream()
        .flatMap(node -> mesh.in(node).stream())
        .map(Mesh.Arc::from)
        .distinct()
        .filter(node -> !topology.hasJoined(node))
        .forEach(node -> waiting.put(node, offers(node)));
  }

  /**
   * Returns an offer for each hop count that admits a further neighbour. Any other count has a
   * higher threshold and no higher delivery probability.
   */
  private List<Offer> offers(int node) {
    job.check();
    return mesh.out(node).stream()
        .map(Mesh.Arc::to)
        .filter(topology::hasJoined)
        .map(parent -> hopCounts[parent] + 1)
        .distinct()
        .sorted()
        .map(
            hopCount ->
                new Offer(node, hopCount, topology.choose(node, up -> hopCounts[up] < hopCount)))
        .toList();
  }

  /**
   * A node may also send to one of its own count that joined with a higher value, if that helps it.
   */
  private Topology withCrossLinks() {
    Comparator<Integer> nearer =
        Comparator.<Integer>comparingInt(node -> hopCounts[node])
            .thenComparing(topology::value, Comparator.reverseOrder());
    Topology crossed = new Topology(mesh, options.metric());
    for (int node : topology.order().stream().sorted(nearer).toList()) {
      job.check();
      IntPredicate isPeer =
          peer -> hopCounts[peer] == hopCounts[node] && nearer.compare(peer, node) < 0;
      crossed.join(node, crossed.extend(crossed.using(topology.arcs(node)), node, isPeer));
    }
    return crossed;
  }
}
