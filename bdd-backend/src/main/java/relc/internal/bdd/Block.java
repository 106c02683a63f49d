package relc.internal.bdd;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Problem;
import relc.internal.bdd.dense.Subsets;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.frontier.Partitions;
import relc.internal.bdd.frontier.Reachability;
import relc.internal.bdd.frontier.UnderRisks;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.order.EdgeOrder;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.order.Forecast;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.order.StateEstimate;
import relc.internal.bdd.race.Rounds;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/** One part of a connection problem, reduced, and the ways to solve it exactly. */
final class Block {
  /** A state that is kept is also reduced, and then evaluated many times. */
  private static final double KEPT_STATE_COST = 10;

  private static final double DIRECTED_STATE_COST = 25;
  private static final double WIDE_STATES = 1e6;
  private static final double WIDE_STATE_COST = 3;

  /** With one-way edges in cycles, the states are about the partitions to this power. */
  private static final double DIRECTED_POWER = 1.5;

  private static final double SUBSET_STEP_COST = 0.3;
  private static final double KEPT_SUBSET_STEP_COST = 10;

  /** The forecast is rough, so an order is tried even if it is this far out of reach. */
  private static final double BENEFIT_OF_DOUBT = 50;

  final Problem part;
  final Kernel kernel;
  final int factor;
  private final Events events;
  private final Job job;
  private final boolean kept;
  private final @Nullable OrderSearch search;
  private double pathCost;
  private double hope;

  Block(Problem part, Events events, Job job) {
    this.part = part;
    this.events = events;
    this.job = job;
    Reduction.Result reduced = Reduction.forConnection(Kernel.tagged(part, events), events);
    kernel = reduced.kernel();
    factor = reduced.factor();
    kept = events instanceof Events.Symbolic;
    boolean trivial = kernel.terminals() == 1 || (kernel.graph.edges() == 1 && !part.hasRisks());
    search = trivial ? null : OrderSearch.forConnection(kernel, stateCost(), job);
    weigh();
  }

  private double stateCost() {
    return kernel.graph.hasOneWayEdges() ? DIRECTED_STATE_COST : kept ? KEPT_STATE_COST : 1;
  }

  private void weigh() {
    if (search != null) {
      double states = search.best().states;
      double levels = kernel.graph.edges();
      boolean cyclic = kernel.graph.hasOneWayEdges() && !search.isTopological();
      // A state of more than one word takes several times as long.
      pathCost =
          stateCost()
              * (states > WIDE_STATES * levels ? WIDE_STATE_COST : 1)
              * (cyclic ? levels * Math.pow(states / levels, DIRECTED_POWER) : states)
              * Math.pow(
                  2, part.hasRisks() ? UnderRisks.mostOpen(search.best().schedule(), part) : 0);
    }
  }

  private double subsetCost() {
    return part.hasRisks()
        ? Double.POSITIVE_INFINITY
        : Subsets.steps(kernel) * (kept ? KEPT_SUBSET_STEP_COST : SUBSET_STEP_COST);
  }

  /** Returns the forecast of the cheapest exact way. */
  double cost() {
    return Math.min(pathCost, subsetCost());
  }

  double pathCost() {
    return pathCost;
  }

  EdgeOrder order() {
    return Objects.requireNonNull(search).best();
  }

  /**
   * Takes the order of a tree if it is better, and hopes for no order much below the tree's width.
   */
  void learn(EliminationTree tree) {
    Objects.requireNonNull(search)
        .offer(EdgeOrder.eliminating(kernel, tree.postorder(new BitSet())));
    weigh();
    hope = stateCost() * Math.exp(StateEstimate.log(tree.width() * 4 / 5, 0, 0));
  }

  /** Searches for an order, as far as that is worth it beside other work. */
  void improve(double otherWork) {
    if (search != null) {
      search.improve(Math.min(otherWork, subsetCost()));
      weigh();
    }
  }

  /** Returns the least work that an exact answer may take, with a better order. */
  double claim() {
    return Math.min(hope, cost());
  }

  /** Searches on, and returns whether an exact answer is now cheaper than a rival's work. */
  boolean beats(double rival) {
    improve(rival);
    hope = 4 * rival;
    if (cost() <= rival && cost() > BENEFIT_OF_DOUBT * Rounds.REACH) {
      throw Forecast.tooWide(order().schedule().slots());
    }
    return cost() <= rival;
  }

  boolean prefersSubsets() {
    return subsetCost() < pathCost;
  }

  /** Returns the event that the kernel's terminals connect, given a way to solve a frontier. */
  int along(BiFunction<Frontier, Forecast, Integer> solver) {
    if (search == null) {
      return kernel.terminals() == 1 ? Expression.ONE : kernel.edgeEvent[0];
    }
    Schedule schedule = order().schedule();
    boolean directed = kernel.graph.hasOneWayEdges();
    if (directed && schedule.slots() > Reachability.MOST_SLOTS) {
      throw Forecast.tooWide(schedule.slots());
    }
    for (int room = Math.min(kernel.terminals() - 1, schedule.slots()); ; room *= 2) {
      try {
        Frontier frontier =
            UnderRisks.around(
                directed ? new Reachability(schedule, room) : new Partitions(schedule),
                schedule,
                part,
                events);
        return solver.apply(frontier, order().forecast(frontier.levels(), schedule));
      } catch (Reachability.OutOfRoom e) {
        job.check();
      }
    }
  }
}
