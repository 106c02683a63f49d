package relc.internal.routing;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.graph.IntList;

/**
 * An order in which to traverse a DAG from its source. A step is a link, or a node all of whose
 * incoming links have been taken. From its first step to its last, each node and each shared risk
 * holds a bit of the state.
 */
final class FloodOrder {
  private final RoutingDag dag;
  private final IntList steps = new IntList();
  private final int[] lastStep;
  private int width;
  private double cost;

  private FloodOrder(RoutingDag dag, int[] order, BitSet reached) {
    this.dag = dag;
    this.lastStep = new int[dag.network().size()];
    BitSet taken = new BitSet();
    BitSet open = new BitSet();
    for (int node : order) {
      if (reached.get(node)) {
        visit(node, reached, taken, open);
      }
    }
    measure();
  }

  /** Returns the cheapest of a few topological orders. */
  static FloodOrder best(RoutingDag dag, int source) {
    BitSet reached = dag.reached(List.of(source), -1);
    int[] heights = dag.heights();
    return Stream.of(
            dag.order(),
            dag.sorted(Collections.asLifoQueue(new ArrayDeque<>())),
            dag.sorted(new PriorityQueue<>()),
            dag.sorted(
                new PriorityQueue<>(
                    Comparator.comparingInt((Integer node) -> -heights[node])
                        .thenComparingInt(node -> node))))
        .map(order -> new FloodOrder(dag, order, reached))
        .min(Comparator.comparingDouble(tried -> tried.cost))
        .orElseThrow();
  }

  /** Takes a node's links early where that cannot widen the state, as in a fan of many relays. */
  private void visit(int node, BitSet reached, BitSet taken, BitSet open) {
    for (int link : dag.in(node)) {
      if (!taken.get(link) && reached.get(dag.tail(link))) {
        steps.add(link);
      }
    }
    steps.add(node);
    long unopened =
        Arrays.stream(dag.out(node))
            .map(dag::head)
            .filter(head -> !open.get(head))
            .distinct()
            .count();
    for (int link : dag.out(node)) {
      if (unopened <= 1 || open.get(dag.head(link))) {
        steps.add(link);
        taken.set(link);
        open.set(dag.head(link));
      }
    }
  }

  private void measure() {
    for (int i = 0; i < steps.size(); i++) {
      for (int holder : holders(steps.get(i))) {
        lastStep[holder] = i;
      }
    }
    Set<Integer> live = new HashSet<>();
    for (int i = 0; i < steps.size(); i++) {
      int[] holders = holders(steps.get(i));
      Arrays.stream(holders).forEach(live::add);
      width = Math.max(width, live.size());
      cost += Math.scalb(1.0, live.size());
      for (int holder : holders) {
        if (lastStep[holder] == i) {
          live.remove(holder);
        }
      }
    }
  }

  /** Returns the nodes and risks whose bits a step uses. */
  int[] holders(int step) {
    return RoutingDag.union(
        step < dag.nodes() ? new int[] {step} : new int[] {dag.tail(step), dag.head(step)},
        risks(step));
  }

  int[] risks(int step) {
    return Arrays.stream(dag.causes(step)).filter(cause -> cause != step).toArray();
  }

  /** Returns the component ids of the steps. */
  int[] steps() {
    return steps.toArray();
  }

  /** Returns the index of the last step that uses a node's or a risk's bit. */
  int lastStep(int holder) {
    return lastStep[holder];
  }

  /** Returns the most bits in use at once. */
  int width() {
    return width;
  }
}
