package relc.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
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
    Arrays.fill(bestInward, Delivery.NEVER);
    List<Integer> senders = new ArrayList<>();
    for (int node = 0; node < hops.length; node++) {
      for (Mesh.Arc arc : mesh.out(node)) {
        if (hops[arc.to()] < hops[node] && arc.chance().compareTo(bestInward[node]) > 0) {
          bestInward[node] = arc.chance();
        }
      }
      if (hops[node] > 0 && hops[node] != Graph.UNREACHED) {
        senders.add(node);
      }
    }
    Comparator<Integer> nearer =
        Comparator.<Integer>comparingInt(node -> hops[node])
            .thenComparing(node -> bestInward[node], Comparator.reverseOrder());
    Topology topology = new Topology(mesh, metric);
    for (int node : senders.stream().sorted(nearer).toList()) {
      job.check();
      Stream<Mesh.Arc> inward =
          mesh.out(node).stream().filter(arc -> nearer.compare(arc.to(), node) < 0);
      topology.join(node, topology.using(inward.toList()));
    }
    return topology;
  }
}
