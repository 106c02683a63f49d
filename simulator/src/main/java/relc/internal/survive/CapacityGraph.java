package relc.internal.survive;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Network;

/**
 * The links that are built, as arcs grouped by their tail. A two-way link has its capacity in each
 * direction.
 */
final class CapacityGraph implements Serializable {
  private static final long serialVersionUID = 1;

  private record Arc(int tail, int head, Component.Link link) {}

  final int nodes;
  final int[] built;
  final int[] firstArc;
  final int[] tail;
  final int[] head;
  final double[] length;
  final double[] capacity;
  final boolean twoWay;

  /** The arcs again, grouped by their head. */
  final int[] entries;

  final int[] firstEntry;

  /** Takes a network whose built nodes all have positions, so that every link has a length. */
  CapacityGraph(Network network, int[] built) {
    this.built = built;
    nodes = network.nodes().size();
    List<Arc> arcs = new ArrayList<>();
    for (Component.Link link : network.links()) {
      if (!link.isCandidate()
          && !network.component(link.from()).isCandidate()
          && !network.component(link.to()).isCandidate()) {
        arcs.add(new Arc(link.from(), link.to(), link));
        if (!link.oneWay()) {
          arcs.add(new Arc(link.to(), link.from(), link));
        }
      }
    }
    arcs.sort(Comparator.comparingInt(Arc::tail));
    tail = arcs.stream().mapToInt(Arc::tail).toArray();
    head = arcs.stream().mapToInt(Arc::head).toArray();
    length =
        arcs.stream()
            .mapToDouble(arc -> arc.link().length().orElseGet(() -> span(network, arc)))
            .toArray();
    capacity =
        arcs.stream()
            .mapToDouble(arc -> arc.link().capacity().orElse(Double.POSITIVE_INFINITY))
            .toArray();
    twoWay = arcs.stream().noneMatch(arc -> arc.link().oneWay());
    firstArc = groups(tail);
    entries =
        IntStream.range(0, head.length)
            .boxed()
            .sorted(Comparator.comparingInt(arc -> head[arc]))
            .mapToInt(arc -> arc)
            .toArray();
    firstEntry = groups(head);
  }

  private int[] groups(int[] ends) {
    int[] first = new int[nodes + 1];
    Arrays.stream(ends).forEach(node -> first[node + 1]++);
    for (int node = 0; node < nodes; node++) {
      first[node + 1] += first[node];
    }
    return first;
  }

  private static double span(Network network, Arc arc) {
    return Objects.requireNonNull(network.nodes().get(arc.tail()).position())
        .distanceTo(Objects.requireNonNull(network.nodes().get(arc.head()).position()))
        .orElseThrow();
  }

  /** Returns whether so much traffic gets through wherever its ends are joined. */
  boolean isAmple(double volume) {
    return twoWay && Arrays.stream(capacity).allMatch(room -> room >= volume);
  }
}
