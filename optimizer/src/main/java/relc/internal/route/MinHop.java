package relc.internal.route;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.routing.Delivery;
import relc.internal.routing.Forwarding;

/**
 * MinHop: a node sends to every neighbour that is fewer hops from the sink, and to each neighbour
 * at its own distance whose best link inward is better than its own.
 */
final class MinHop {
  private MinHop() {}

  static Topology build(Mesh mesh, Forwarding metric, Job job) {
    int[] hops = mesh.hops(mesh::out);
    Delivery[] bestInward = new Delivery[mesh.nodes()];
    Arrays.setAll(
        bestInward,
        node ->
            mesh.out(node).stream()
                .filter(arc -> hops[arc.to()] < hops[node])
                .map(Mesh.Arc::chance)
                .max(Comparator.naturalOrder())
                .orElse(Delivery.NEVER));
    Comparator<Integer> nearer =
        Comparator.<Integer>comparingInt(node -> hops[node])
            .thenComparing(node -> bestInward[node], Comparator.reverseOrder());
    Topology topology = new Topology(mesh, metric);
    for (int node :
        IntStream.range(0, hops.length)
            .filter(node -> hops[node] > 0 && hops[node] != Graph.UNREACHED)
            .boxed()
            .sorted(nearer)
            .toList()) {
      job.check();
      topology.join(
          node,
          topology.using(
              mesh.out(node).stream().filter(arc -> nearer.compare(arc.to(), node) < 0).toList()));
    }
    return topology;
  }
}
