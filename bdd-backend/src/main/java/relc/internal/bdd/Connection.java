package relc.internal.bdd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Chain;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.dense.SubsetRecursion;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.minors.TwoMinors;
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
record Connection(Events events, AccuracyTarget accuracy, Race race, boolean withMinors, Job job) {
  Connection(Events events, AccuracyTarget accuracy, Race race, Job job) {
    this(events, accuracy, race, true, job);
  }

  Product solve(Problem problem) {
    Chain chain = Chain.of(problem).independent(problem);
    Product product = Product.of(Expression.ONE);
    List<FrontierMethod> hard = new ArrayList<>();
    for (Problem part : chain.parts()) {
      // A bridge is among the required components.
      if (part.graph().edges() > 1) {
        FrontierMethod frontier = new FrontierMethod(part, events, job);
        if (race.isCheap(frontier.cost())) {
          product = product.and(frontier.exactly(), events);
          race.charge(frontier);
        } else {
          hard.add(frontier);
        }
      }
      job.check();
    }
    product = product.and(events.allUp(chain.required()), events);
    // The largest block goes last, and gets the work that the others leave.
    hard.sort(Comparator.comparingInt(block -> block.kernel.graph.edges()));
    return hard.isEmpty() ? product : solve(hard, product);
  }

  private Product solve(List<FrontierMethod> hard, Product cheap) {
    AccuracyTarget each = accuracy.narrowed(hard.size());
    Product product = cheap;
    ReliabilityBounds known = events.evaluate(cheap);
    for (int i = 0; i < hard.size(); i++) {
      if (withMinors && i + 1 == hard.size()) {
        ReliabilityBounds others = known;
        race.watch(own -> others.and(own, events.numbers()).report(job));
      }
      Race.Leader<Product> leader = race.run(strategies(hard.get(i), each, known), hard.size() - i);
      ReliabilityBounds bounds = leader.strategy().bounds();
      if (leader.solved() || !race.hasFailed()) {
        Product result = leader.result().orElse(Product.unknown(events));
        product = product.and(result, events);
        // An exact expression has to be evaluated, which is only worth it if the numbers are used.
        boolean used = i + 1 < hard.size() || race.hasFailed();
        bounds = used && bounds.leftOut() == 1 ? events.evaluate(result) : bounds;
      }
      known = known.and(bounds, events.numbers());
    }
    ReliabilityBounds reached = known;
    race.requireSolved(() -> reached.value(race.size()));
    return product;
  }

  private List<Strategy<Product>> strategies(
      FrontierMethod block, AccuracyTarget each, ReliabilityBounds others) {
    Kernel kernel = block.kernel;
    GapTarget target = GapTarget.ofFactor(each, others);
    List<Strategy<Product>> strategies = new ArrayList<>();
    Schedule schedule = block.schedule();
    ConditionalGraph graph = new ConditionalGraph(kernel, block.problem, events);
    Optional<EliminationTree> tree = BucketElimination.firstTree(graph, job);
    if (tree.isPresent()) {
      block.consider(tree.get());
      double cost = eliminationCost(block, tree.get(), schedule.slots(), each);
      Query<Product> query = Query.connection(block.factor, events);
      BucketElimination<Product> tables =
          new BucketElimination<>(graph, tree.get(), query, target, cost, job);
      tables.consider(schedule);
      strategies.add(tables);
    }
    if (withMinors && block.problem.targets().length <= Limits.MOST_MINOR_TARGETS) {
      double cost = tree.isEmpty() ? 0 : TwoMinors.costBesideTables(block.problem, each.point());
      TwoMinors.Solver solver =
          (minor, own, within, inner) ->
              new Connection(own, within, inner, false, job).solve(minor.pruned());
      strategies.add(new TwoMinors(block.problem, events, each.point(), target, cost, solver, job));
    }
    strategies.add(block);
    double cost = SubsetRecursion.steps(kernel) * SubsetRecursion.stepCost(events);
    if (!block.problem.hasRisks() && cost <= Limits.ORDER_FORECAST_MARGIN * Limits.MOST_WORK) {
      Supplier<Product> subsets =
          () ->
              Product.of(SubsetRecursion.of(kernel, events.semiring(), job))
                  .and(block.factor, events);
      strategies.add(Restarts.once(cost, subsets));
    }
    return strategies;
  }

  /** Returns a first estimate, which is 0 where truncation is likely to pay. */
  private static double eliminationCost(
      FrontierMethod block, EliminationTree tree, int width, AccuracyTarget accuracy) {
    boolean plain = !block.problem.hasRisks() && !block.kernel.graph.hasOneWayEdges();
    double gap = Math.max(Math.max(accuracy.tolerance(), accuracy.absoluteGap()), Value.NEGLIGIBLE);
    double simultaneousFailures =
        Math.log(1e-4 * gap) / Math.log(block.problem.meanFailureProbability(accuracy.point()));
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
