package relc.internal.route;

import java.util.Arrays;
import java.util.Comparator;
import java.util.TreeSet;
import relc.internal.job.Job;
import relc.internal.routing.Forwarding;

/**
 * URF-GG, the global greedy algorithm. As in Dijkstra's algorithm, the node that can reach the
 * highest delivery probability joins next.
 */
final class GlobalGreedy {
  private GlobalGreedy() {}

  static Topology build(Mesh mesh, Forwarding metric, Job job) {
    Topology topology = new Topology(mesh, metric);
    Topology.Choice[] offers = new Topology.Choice[mesh.nodes()];
    Arrays.fill(offers, Topology.Choice.NONE);
    TreeSet<Integer> waiting =
        new TreeSet<>(
            Comparator.comparing((Integer node) -> offers[node].value())
                .reversed()
                .thenComparing(node -> node));
    int newest = mesh.sink();
    while (true) {
      job.progress("building routes", (double) topology.order().size() / mesh.nodes());
      for (Mesh.Arc arc : mesh.in(newest)) {
        if (!topology.hasJoined(arc.from())) {
          waiting.remove(arc.from());
          offers[arc.from()] = topology.choose(arc.from(), parent -> true);
          waiting.add(arc.from());
        }
      }
      Integer best = waiting.pollFirst();
      if (best == null) {
        return topology;
      }
      newest = best;
      topology.join(newest, offers[newest]);
    }
  }
}
