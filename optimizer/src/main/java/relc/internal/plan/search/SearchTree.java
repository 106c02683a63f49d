package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/** The open nodes of a best-first search. In each round the best are dealt out to the workers. */
final class SearchTree {

  /** One worker's open nodes during a round. */
  static final class NodeQueue {
    private final PriorityQueue<SearchNode> open = byBound();
    private final List<SearchNode> postponed = new ArrayList<>();
    private double unresolvedBound = Double.POSITIVE_INFINITY;
    private BooleanSupplier over = () -> false;

    private void run(PlanProblem problem, Explorer explorer, double work) {
      WorkLimit workLimit = problem.workLimit;
      double end = workLimit.work() + work;
      over = () -> workLimit.work() >= end || workLimit.isLate();
      while (!open.isEmpty() && !isRoundOver()) {
        SearchNode node = open.remove();
        workLimit.charge(100);
        if (node.lowerBound() <= problem.cutoff()
            && !Workers.inTime(() -> explorer.explore(problem, node, this))) {
          open.add(node);
        }
      }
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
      return over.getAsBoolean();
    }
  }

  /** Explores a node on a worker, and adds what it leaves open to that worker's queue. */
  interface Explorer {
    void explore(PlanProblem worker, SearchNode node, NodeQueue queue);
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
    int count = workers.countAfter(work);
    List<NodeQueue> queues = Stream.generate(NodeQueue::new).limit(count).toList();
    for (int k = 0; k < Tuning.NODES_A_WORKER * count && !open.isEmpty(); k++) {
      queues.get(k % count).add(open.remove());
    }
    work +=
        workers.run(
            count,
            (problem, worker) -> queues.get(worker).run(problem, explorer, 2 * roundWork / count));
    for (NodeQueue queue : queues) {
      open.addAll(queue.open);
      open.addAll(queue.postponed);
      unresolvedBound = Math.min(unresolvedBound, queue.unresolvedBound);
    }
    roundWork = Math.min(Tuning.MAX_ROUND_WORK, 2 * roundWork);
  }
}
