package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import relc.internal.job.Job;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/** The open nodes of a best-first search. In each round the best are dealt out to the workers. */
final class SearchTree {

  /** One worker's open nodes during a round. */
  static final class NodeQueue {
    private final PriorityQueue<SearchNode> open = byBound();
    private final List<SearchNode> postponed = new ArrayList<>();
    private final WorkLimit workLimit;
    private final long end;
    private double unresolvedBound = Double.POSITIVE_INFINITY;

    private NodeQueue(WorkLimit workLimit, double work) {
      this.workLimit = workLimit;
      end = (long) (workLimit.work() + work);
    }

    void add(SearchNode node) {
      open.add(node);
    }

    /** Keeps a node for the next round. */
    void postpone(SearchNode node) {
      postponed.add(node);
    }

    /** Records the bound of a node that cannot be branched on, yet may hold a better plan. */
    void leaveUnresolved(double lowerBound) {
      unresolvedBound = Math.min(unresolvedBound, lowerBound);
    }

    /** Returns whether the worker should stop, and add what it has not explored. */
    boolean isRoundOver() {
      return workLimit.work() >= end || workLimit.isLateNow();
    }
  }

  /** Explores a node on a worker, and adds what it leaves open to that worker's queue. */
  interface Explorer {
    void explore(int worker, SearchNode node, NodeQueue queue);
  }

  private final Workers workers;
  private final Explorer explorer;
  private final PriorityQueue<SearchNode> open = byBound();
  private double unresolvedBound = Double.POSITIVE_INFINITY;
  private double roundWork = Tuning.FIRST_ROUND_WORK;
  private long work;

  SearchTree(Workers workers, SearchNode root, Explorer explorer) {
    this.workers = workers;
    this.explorer = explorer;
    open.add(root);
  }

  private static PriorityQueue<SearchNode> byBound() {
    return new PriorityQueue<>(Comparator.comparingDouble(SearchNode::lowerBound));
  }

  /** Returns a lower bound on the loss of any plan that improves on the incumbent. */
  double lowerBound() {
    return Math.min(
        unresolvedBound, open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().lowerBound());
  }

  /** Returns whether a node is left to explore, and there is memory for its children. */
  boolean isOpen() {
    return !open.isEmpty() && open.element().lowerBound() <= workers.first().cutoff() && !isFull();
  }

  boolean isFull() {
    return open.size() * Tuning.NODE_BYTES >= Job.capacity() / 2;
  }

  long work() {
    return work;
  }

  void runRound() {
    List<NodeQueue> queues = workers.each(problem -> new NodeQueue(problem.workLimit(), roundWork));
    for (int k = 0; k < Tuning.NODES_PER_ROUND && !open.isEmpty(); k++) {
      queues.get(k % queues.size()).add(open.remove());
    }
    work +=
        workers.run(
            (problem, worker) -> {
              NodeQueue queue = queues.get(worker);
              while (!queue.open.isEmpty() && !queue.isRoundOver()) {
                SearchNode node = queue.open.remove();
                problem.workLimit().charge(100);
                if (node.lowerBound() <= problem.cutoff()
                    && !Workers.inTime(() -> explorer.explore(worker, node, queue))) {
                  queue.add(node);
                }
              }
            });
    for (NodeQueue queue : queues) {
      open.addAll(queue.open);
      open.addAll(queue.postponed);
      unresolvedBound = Math.min(unresolvedBound, queue.unresolvedBound);
    }
    roundWork = Math.min(Tuning.MAX_ROUND_WORK, 2 * roundWork);
  }
}
