package relc.internal.route;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import relc.internal.job.Job;

/**
 * URF-DT: in round k, a node joins at the least mesh hop count h at which its value, over
 * neighbours of lower count, reaches threshold k - h + 1. The thresholds fall from 1 in even steps.
 * All nodes act at once, on what they heard in earlier rounds. Links between nodes of one count are
 * added at the end.
 */
final class DelayedThresholds {
  /** A value that is a threshold but for rounding reaches it. */
  private static final double ROUNDING = 1e-12;

  /** What a node would get by joining at a mesh hop count. */
  private record Offer(int node, int level, Topology.Choice choice) {}

  private final Mesh mesh;
  private final RouteOptions options;
  private final Job job;
  private final Topology topology;
  private final int[] levels;

  /** The offers of the nodes that have heard a neighbour and not joined, lowest count first. */
  private final Map<Integer, List<Offer>> waiting = new TreeMap<>();

  DelayedThresholds(Mesh mesh, RouteOptions options, Job job) {
    this.mesh = mesh;
    this.options = options;
    this.job = job;
    this.topology = new Topology(mesh, options.metric());
    this.levels = new int[mesh.nodes()];
  }

  Topology build() {
    announce(List.of(mesh.sink()));
    for (long round = 1; round <= options.rounds() && !waiting.isEmpty(); round++) {
      job.progress("building routes", (double) topology.order().size() / mesh.nodes());
      List<Integer> newcomers = new ArrayList<>();
      for (Offer offer : accepted(round)) {
        topology.join(offer.node, offer.choice);
        levels[offer.node] = offer.level;
        waiting.remove(offer.node);
        newcomers.add(offer.node);
      }
      announce(newcomers);
    }
    return withCrossLinks();
  }

  private List<Offer> accepted(long round) {
    return waiting.values().stream()
        .flatMap(
            offers ->
                offers.stream()
                    .filter(
                        offer ->
                            offer.level <= round
                                && offer.choice.value().value() + ROUNDING
                                    >= 1 - (round - offer.level) * options.step())
                    .limit(1))
        .toList();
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
   * A count that admits no further neighbour has a higher threshold and no higher value, so it is
   * skipped.
   */
  private List<Offer> offers(int node) {
    job.check();
    return mesh.out(node).stream()
        .map(Mesh.Arc::to)
        .filter(topology::hasJoined)
        .map(parent -> levels[parent] + 1)
        .distinct()
        .sorted()
        .map(
            level ->
                new Offer(
                    node,
                    level,
                    topology.extend(Topology.Choice.NONE, node, parent -> levels[parent] < level)))
        .toList();
  }

  /**
   * A node may also send to one of its own count that joined with a higher value, if that helps it.
   */
  private Topology withCrossLinks() {
    Comparator<Integer> nearer =
        Comparator.<Integer>comparingInt(node -> levels[node])
            .thenComparing(topology::value, Comparator.reverseOrder());
    Topology crossed = new Topology(mesh, options.metric());
    for (int node : topology.order().stream().sorted(nearer).toList()) {
      job.check();
      crossed.join(
          node,
          crossed.extend(
              crossed.using(topology.arcs(node)),
              node,
              peer -> levels[peer] == levels[node] && nearer.compare(peer, node) < 0));
    }
    return crossed;
  }
}
