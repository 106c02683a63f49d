package relc.internal.bdd.events;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.JointProblem;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.minors.TwoMinors;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.race.Deferred;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Restarts;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tree.BucketElimination;
import relc.internal.bdd.tree.ConditionalGraph;
import relc.internal.bdd.tree.Query;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.pathset.PathSetFinder;

/** The probability of any event. */
public final class CircuitStrategies {
  private final Events events;
  private final AccuracyTarget accuracy;
  private final Job job;

  private CircuitStrategies(Events events, AccuracyTarget accuracy, Job job) {
    this.events = events;
    this.accuracy = accuracy;
    this.job = job;
  }

  /** Without an accuracy target, the result is exact. */
  public static Product solve(
      Circuit circuit, Events events, @Nullable AccuracyTarget accuracy, Race race, Job job) {
    List<Strategy<Product>> strategies = new ArrayList<>();
    for (GateOrder order : GateOrder.worthTrying(circuit)) {
      LongFunction<Product> attempt =
          cutoff -> {
            Function<ExpressionBuilder, int[]> work =
                builder -> new int[] {Composition.of(circuit, order, cutoff, builder, job)};
            return Product.of(events.ofLiterals(work, job)[0]);
          };
      strategies.add(new Restarts<>(attempt, Limits.FIRST_CIRCUIT_CUTOFF, Costs.BDD_NODE));
    }
    if (accuracy != null) {
      strategies.addAll(new CircuitStrategies(events, accuracy, job).truncating(circuit));
    }
    race.watch(bounds -> bounds.report(job));
    return solve(strategies, events, race);
  }

  private static Product solve(List<Strategy<Product>> strategies, Events events, Race race) {
    return race.solve(strategies, closest -> closest.bounds().value(race.size()))
        .orElse(Product.unknown(events));
  }

  private List<Strategy<Product>> truncating(Circuit circuit) {
    double cost = accuracy.prefersExact() ? Limits.WORTH_EXACTNESS : Limits.CHEAP;
    List<Strategy<Product>> strategies = new ArrayList<>();
    strategies.add(new Deferred<>(cost, () -> decomposition(circuit, cost)));
    if (circuit instanceof Circuit.Flow flow && flow.problem().graph().edges() > 0) {
      addTables(flow.problem(), (own, problem) -> own.flowTables(flow, problem), cost, strategies);
    }
    JointProblem joint = JointProblem.of(circuit).orElse(null);
    if (joint != null && joint.terminals() <= Limits.MOST_PINNED) {
      addTables(
          joint.problem(), (own, problem) -> own.jointTables(joint, problem), cost, strategies);
    }
    return strategies;
  }

  private Strategy<Product> flowTables(Circuit.Flow flow, Problem problem) {
    Circuit.Flow own = new Circuit.Flow(problem, flow.capacities(), flow.amount());
    return tables(new ConditionalGraph(own, events), Query.flow(events));
  }

  private Strategy<Product> jointTables(JointProblem joint, Problem problem) {
    Kernel kernel = Kernel.tagged(problem, events);
    return tables(new ConditionalGraph(kernel, problem, events), Query.joint(joint, events));
  }

  private Strategy<Product> decomposition(Circuit circuit, double leastCost) {
    PathSetFinder finder = PathSetFinder.of(circuit);
    IntList pathSet = new IntList();
    finder.find(new int[accuracy.point().size()], pathSet, 0);
    // Each two failures in a path set make an interval, which takes a search.
    double intervals = pathSet.size() / 2.0 * pathSet.size();
    return new StateSpaceDecomposition<>(
        finder,
        circuit.variables(),
        events,
        sums -> Product.of(sums.bounds(events.semiring())),
        GapTarget.of(accuracy),
        Math.max(leastCost, intervals * Costs.SEARCH_VISIT * (double) finder.visits()),
        job);
  }

  /** Adds the tables of a problem, and those of its two minors. */
  private void addTables(
      Problem problem,
      BiFunction<CircuitStrategies, Problem, Strategy<Product>> tables,
      double cost,
      List<Strategy<Product>> strategies) {
    strategies.add(0, new Deferred<>(cost, () -> tables.apply(this, problem)));
    TwoMinors.Solver solver =
        (minor, own, within, race) ->
            solve(List.of(tables.apply(new CircuitStrategies(own, within, job), minor)), own, race);
    double wait = Math.max(cost, TwoMinors.costBesideTables(problem, accuracy.point()));
    GapTarget target = GapTarget.of(accuracy);
    strategies.add(new TwoMinors(problem, events, accuracy.point(), target, wait, solver, job));
  }

  private Strategy<Product> tables(ConditionalGraph graph, Query<Product> query) {
    EliminationTree tree =
        BucketElimination.firstTree(graph, job).orElseThrow(Truncation::outOfReach);
    return new BucketElimination<>(graph, tree, query, GapTarget.of(accuracy), 0, job);
  }
}
