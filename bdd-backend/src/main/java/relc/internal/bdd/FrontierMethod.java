package relc.internal.bdd;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Problem;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.diagram.DiagramBuilder;
import relc.internal.bdd.diagram.Streamer;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.frontier.Partitions;
import relc.internal.bdd.frontier.Reachability;
import relc.internal.bdd.frontier.UnderRisks;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.order.EdgeOrder;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.order.StateEstimate;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/**
 * Solves one reduced block exactly, by a frontier along an edge order. While it waits for its turn
 * in a race it looks for a better order, with a share of what its rival would cost.
 */
final class FrontierMethod implements Strategy<Product> {
  final Problem problem;

  /** What the reductions left of the block, and an independent event that must happen as well. */
  final Kernel kernel;

  final int factor;
  private final Events events;
  private final Job job;
  private final @Nullable OrderSearch search;

  /** The cost along the best order so far, and the least that a better order might give. */
  private double cost;

  private double optimisticCost;
  private int event = Expression.ONE;
  private long states;
  private double work;

  FrontierMethod(Problem problem, Events events, Job job) {
    this.problem = problem;
    Reduction.Result reduced = Reduction.forConnection(Kernel.tagged(problem, events), events);
    kernel = reduced.kernel();
    factor = reduced.factor();
    this.events = events;
    this.job = job;
    boolean trivial = kernel.terminals() == 1 || (kernel.graph.edges() == 1 && !problem.hasRisks());
    search = trivial ? null : OrderSearch.forConnection(kernel, stateCost(), job);
    updateCost();
  }

  private double stateCost() {
    return kernel.graph.hasOneWayEdges()
        ? Costs.DIRECTED_STATE
        : events.isSymbolic() ? Costs.KEPT_STATE : 1;
  }

  private void updateCost() {
    if (search != null) {
      double all = search.best().states;
      double levels = kernel.graph.edges();
      boolean cyclic = kernel.graph.hasOneWayEdges() && !search.isTopological();
      cost =
          stateCost()
              * (all > Costs.ONE_WORD_STATES * levels ? Costs.WIDE_STATE : 1)
              * (cyclic ? levels * Math.pow(all / levels, Costs.DIRECTED_POWER) : all)
              * Math.pow(2, problem.hasRisks() ? UnderRisks.mostOpen(schedule(), problem) : 0);
    }
  }

  /** Returns the cost along the best order so far. */
  double cost() {
    return cost;
  }

  Schedule schedule() {
    return Objects.requireNonNull(search).best().schedule();
  }

  /** Takes the order of a tree if it is better. No order is much narrower than a good tree. */
  void consider(EliminationTree tree) {
    Objects.requireNonNull(search)
        .offer(EdgeOrder.eliminating(kernel, tree.postorder(new BitSet())));
    updateCost();
    optimisticCost = stateCost() * Math.exp(StateEstimate.log(tree.width() * 4 / 5, 0, 0));
  }

  @Override
  public double estimatedCost() {
    return Math.min(optimisticCost, cost);
  }

  @Override
  public double work() {
    return work;
  }

  @Override
  public boolean advance(double rivalCost, double workLeft) {
    improve(rivalCost);
    optimisticCost = 4 * rivalCost;
    if (cost > rivalCost) {
      return false;
    }
    if (cost > Limits.ORDER_FORECAST_MARGIN * Limits.MOST_WORK) {
      throw GrowthMonitor.tooWide(schedule().slots());
    }
    event = solve();
    return true;
  }

  /** Solves the block in place of a race. */
  Product exactly() {
    improve(Double.POSITIVE_INFINITY);
    event = solve();
    return result();
  }

  private void improve(double rivalCost) {
    if (search != null) {
      search.improve(rivalCost);
      updateCost();
    }
  }

  @Override
  public Product result() {
    return Product.of(events.and(factor, event));
  }

  @Override
  public long size() {
    return states;
  }

  private int solve() {
    work = cost;
    if (search == null) {
      return kernel.terminals() == 1 ? Expression.ONE : kernel.edgeEvent[0];
    }
    if (problem.hasRisks() && events instanceof Events.Symbolic symbolic) {
      return ConnectionDiagram.of(problem, symbolic.builder(), job);
    }
    Schedule schedule = schedule();
    boolean directed = kernel.graph.hasOneWayEdges();
    if (directed && schedule.slots() > Reachability.MOST_SLOTS) {
      throw GrowthMonitor.tooWide(schedule.slots());
    }
    for (int room = Math.min(kernel.terminals() - 1, schedule.slots()); ; room *= 2) {
      try {
        Frontier plain = directed ? new Reachability(schedule, room) : new Partitions(schedule);
        Frontier frontier = UnderRisks.around(plain, schedule, problem, events);
        return solve(frontier, search.best().monitor(frontier.levels(), schedule));
      } catch (Reachability.OutOfRoom e) {
        job.check();
      }
    }
  }

  private int solve(Frontier frontier, GrowthMonitor monitor) {
    if (events instanceof Events.Symbolic symbolic) {
      return DiagramBuilder.exact(frontier, monitor, Long.MAX_VALUE, job)
          .reaching(Diagram.ACCEPTED, symbolic.builder(), job);
    }
    Streamer streamer = new Streamer((Events.Numeric) events, job);
    int accepted = streamer.run(frontier, monitor);
    states = streamer.states();
    return accepted;
  }
}
