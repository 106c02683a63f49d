package relc.internal.bdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Chain;
import relc.internal.backend.Effort;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.dense.SubsetRecursion;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Restarts;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.tree.BucketElimination;
import relc.internal.bdd.tree.ConditionalGraph;
import relc.internal.bdd.tree.Query;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/**
 * The probability that the root reaches every target, by any number of hops. It is a product over
 * the biconnected blocks. A cheap block goes along a frontier, and the strategies race on any
 * other.
 */
final class Connection {
  private final Events events;
  private final AccuracyTarget accuracy;
  private final Race race;
  private final Job job;
  private long states;

  /** A block, what its reductions left of it, and the frontier over that. */
  private record Block(Problem problem, Reduction.Result reduced, FrontierMethod frontier) {}

  Connection(Events events, AccuracyTarget accuracy, Race race, Job job) {
    this.events = events;
    this.accuracy = accuracy;
    this.race = race;
    this.job = job;
  }

  /** Returns the states and pairs that the blocks took. */
  long size() {
    return states + race.size();
  }

  Product solve(Problem problem) {
    Chain chain = Chain.of(problem).independent(problem);
    Product product = Product.of(Expression.ONE);
    List<Block> hard = new ArrayList<>();
    for (Problem part : chain.parts()) {
      // A bridge is among the required components.
      if (part.graph().edges() > 1) {
        Reduction.Result reduced = Reduction.forConnection(Kernel.tagged(part, events), events);
        FrontierMethod frontier = new FrontierMethod(part, reduced.kernel(), events, job);
        product = product.and(Product.of(reduced.factor()), events);
        if (race.isCheap(frontier.cost())) {
          product = product.and(frontier.exactly(), events);
          states += frontier.size();
        } else {
          hard.add(new Block(part, reduced, frontier));
        }
      }
      job.check();
    }
    product = product.and(Product.of(events.allUp(chain.required())), events);
    return hard.isEmpty() ? product : solve(hard, product);
  }

  private Product solve(List<Block> hard, Product cheap) {
    AccuracyTarget each = accuracy.narrowed(hard.size());
    Product product = cheap;
    ReliabilityBounds known = events.evaluate(cheap);
    for (int i = 0; i < hard.size(); i++) {
      Strategy<Product> leader = race.run(strategies(hard.get(i), each, known));
      ReliabilityBounds bounds = leader.bounds();
      if (race.solvedLast()) {
        Product result = leader.result();
        product = product.and(result, events);
        boolean needed = bounds.leftOut() == 1 && (i + 1 < hard.size() || race.hasFailed());
        bounds = needed ? events.evaluate(result) : bounds;
      }
      known = known.and(bounds, events.numbers());
    }
    ReliabilityBounds reached = known;
    race.requireSolved(() -> reached.value(Effort.nodes(Diagram.BACKEND, size())));
    return product;
  }

  private List<Strategy<Product>> strategies(
      Block block, AccuracyTarget each, ReliabilityBounds others) {
    Kernel kernel = block.reduced.kernel();
    List<Strategy<Product>> strategies = new ArrayList<>();
    Schedule schedule = block.frontier.schedule();
    ConditionalGraph graph = new ConditionalGraph(kernel, block.problem, events);
    Optional<EliminationTree> tree = BucketElimination.firstTree(graph, job);
    if (tree.isPresent()) {
      block.frontier.consider(tree.get());
      BucketElimination<Product> tables =
          new BucketElimination<>(
              graph,
              tree.get(),
              Query.connection(events),
              GapTarget.ofFactor(each, others),
              eliminationCost(block, tree.get(), schedule.slots(), each),
              job);
      tables.consider(schedule);
      strategies.add(tables);
    }
    strategies.add(block.frontier);
    double subsets = block.problem.hasRisks() ? Double.POSITIVE_INFINITY : subsetCost(kernel);
    if (subsets <= Limits.ORDER_FORECAST_MARGIN * Limits.MOST_WORK) {
      strategies.add(
          Restarts.once(
              subsets, () -> Product.of(SubsetRecursion.of(kernel, events.semiring(), job))));
    }
    return strategies;
  }

  private double subsetCost(Kernel kernel) {
    return SubsetRecursion.steps(kernel)
        * (events.isSymbolic() ? Costs.KEPT_SUBSET_STEP : Costs.SUBSET_STEP);
  }

  /** Returns a first estimate, which is 0 where truncation is likely to pay. */
  private static double eliminationCost(
      Block block, EliminationTree tree, int width, AccuracyTarget accuracy) {
    boolean plain = !block.problem.hasRisks() && !block.reduced.kernel().graph.hasOneWayEdges();
    double simultaneousFailures =
        Math.log(1e-4 * Math.max(accuracy.tolerance(), Value.NEGLIGIBLE))
            / Math.log(block.problem.meanFailureProbability(accuracy.point()));
    int depth = Math.min(width, Limits.DEEPEST_WIDTH);
    boolean pays =
        plain
            ? width > Limits.NARROW_PARTITIONS
                && simultaneousFailures < Limits.TRUNCATION_DEPTH_SHARE * depth
            : simultaneousFailures < 2 * depth;
    double cost = accuracy.prefersExact() ? Limits.WORTH_EXACTNESS : pays ? 0 : Limits.MOST_WORK;
    return plain ? Math.min(cost, Costs.PAIR * tree.allPairs()) : cost;
  }
}
