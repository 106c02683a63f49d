package relc.internal.bdd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.dense.SubsetRecursion;
import relc.internal.bdd.kernel.Efforts;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.kernel.Semiring;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tree.BucketElimination;
import relc.internal.bdd.tree.ConditionalGraph;
import relc.internal.bdd.tree.EliminationPass;
import relc.internal.bdd.tree.Query;
import relc.internal.bdd.tuning.Costs;
import relc.internal.bdd.tuning.Limits;
import relc.internal.bdd.tuning.Orders;
import relc.internal.bdd.tuning.Thresholds;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * Every target from one pass up a tree and one down. The first problem finds a tree and a
 * threshold, and the others start from those.
 */
final class AllTargets implements EachTarget {
  private final int problems;
  private final Function<AccuracyTarget, Race> races;
  private @Nullable WarmStart warmStart;

  /** The place of each component in an elimination order, and the threshold of the last round. */
  private record WarmStart(Map<Integer, Integer> places, double threshold) {}

  /** The bounds of each target, and the pairs that the pass took. */
  private record Solution(List<ReliabilityBounds> rows, long pairs) {
    List<Value> values() {
      // The rows share one effort, so that their total counts it once.
      Effort effort = Efforts.of(pairs);
      return rows.stream()
          .map(row -> Value.probability(row.works(), row.fails(), row.leftOut(), effort))
          .toList();
    }

    Formula.Probability formula(ExpressionBuilder builder) {
      IntStream.Builder outputs = IntStream.builder();
      for (ReliabilityBounds row : rows) {
        Arrays.stream(row.literals()).forEach(outputs);
        outputs.add(Expression.ONE);
      }
      Expression expression = builder.build(outputs.build().toArray());
      return new Formula.Probability(expression, Efforts.of(expression.size()));
    }
  }

  AllTargets(int problems, Function<AccuracyTarget, Race> races) {
    this.problems = problems;
    this.races = races;
  }

  @Override
  public Optional<List<Value>> at(
      Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
    return solve(problem, weights, accuracy, new Events.Numeric(accuracy.point()), job)
        .map(Solution::values);
  }

  @Override
  public Optional<Formula.Probability> compile(
      Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
    Events.Symbolic events = Events.symbolic(problem.inputs(), accuracy, job);
    return solve(problem, weights, accuracy, events, job)
        .map(solution -> solution.formula(events.builder()));
  }

  private Optional<Solution> solve(
      Problem problem, double[] weights, AccuracyTarget accuracy, Events events, Job job) {
    WarmStart start = warmStart;
    ConditionalGraph graph =
        new ConditionalGraph(
            Kernel.tagged(problem.withTargets(new int[0]), events), problem, events);
    if (!graph.fitsTables()) {
      return Optional.empty();
    }
    EliminationTree tree =
        Optional.ofNullable(start)
            .flatMap(earlier -> tree(problem, earlier.places))
            .or(() -> BucketElimination.firstTree(graph, job))
            .orElseThrow(Truncation::outOfReach);
    Query<Solution> query =
        new Query<>(
            events,
            Query.Kind.MARGINALS,
            pass -> mean(rows(problem, pass, events.numbers()), weights),
            pass -> new Solution(rows(problem, pass, events.semiring()), pass.pairs()));
    BucketElimination<Solution> tables =
        new BucketElimination<>(graph, tree, query, GapTarget.of(accuracy), 0, job);
    if (start == null && problems > 1) {
      tables.anneal(Orders.TREE_MOVES_A_PROBLEM * problems);
    }
    if (start != null && start.threshold > 0) {
      tables.startAt(Thresholds.WARM_START * start.threshold);
    }
    Race race = races.apply(accuracy);
    race.watch(mean -> mean.report(job));
    double exactCost = Costs.EXACT_MARGINAL_PAIR * tables.mostPairs();
    // Truncation gains nothing in a small dense network, whose cuts are all unlikely.
    double steps = SubsetRecursion.steps(problem);
    double subsets = steps * SubsetRecursion.stepCost(events);
    if (steps <= Limits.MOST_SUBSET_STEPS_FOR_ROWS
        && subsets < exactCost
        && !race.isCheap(exactCost)) {
      return Optional.of(new Solution(SubsetRecursion.ofEach(problem, events, job), (long) steps));
    }
    Optional<Solution> solution =
        race.isCheap(exactCost / (accuracy.prefersExact() ? Limits.EXACT_TARGETS_FACTOR : 1))
                || race.isNarrow(tables.mostPairs() / problem.graph().vertices())
                || (accuracy.tolerance() == 0 && accuracy.prefersExact())
            ? Optional.of(tables.exactly())
            : race.solve(List.of(tables), closest -> reached(closest, events));
    if (start == null) {
      Map<Integer, Integer> places = new HashMap<>();
      Arrays.stream(tables.order())
          .forEach(vertex -> places.put(problem.vertexComponent(vertex), places.size()));
      warmStart = new WarmStart(places, tables.lastThreshold());
    }
    return solution;
  }

  /** Returns the mean, with the value of each target where those are at hand as numbers. */
  private static Value reached(Strategy<Solution> closest, Events events) {
    Value mean = closest.bounds().value(closest.size());
    return events.isSymbolic() || closest.bounds().leftOut() == 1
        ? mean
        : mean.withRows(closest.result().values());
  }

  private static Optional<EliminationTree> tree(Problem problem, Map<Integer, Integer> places) {
    int[] place = new int[problem.graph().vertices()];
    Arrays.setAll(place, vertex -> places.getOrDefault(problem.vertexComponent(vertex), -1));
    return Arrays.stream(place).allMatch(own -> own >= 0)
        ? Optional.of(EliminationTree.ofRanks(problem.graph().neighbours(), place))
        : Optional.empty();
  }

  /** A target that perfect parts join to the root is reached in the states left out too. */
  private static List<ReliabilityBounds> rows(
      Problem problem, EliminationPass pass, Semiring semiring) {
    ReliabilityBounds[] marginals = pass.marginals(semiring);
    int[] perfectHops = problem.perfectHops();
    ReliabilityBounds certain =
        new ReliabilityBounds(semiring.one(), semiring.zero(), semiring.zero());
    return Arrays.stream(problem.targets())
        .mapToObj(target -> perfectHops[target] < Graph.UNREACHED ? certain : marginals[target])
        .toList();
  }

  private static ReliabilityBounds mean(List<ReliabilityBounds> rows, double[] weights) {
    double total = Arrays.stream(weights).sum();
    double[] sums = new double[3];
    for (int i = 0; i < weights.length; i++) {
      double share = total > 0 ? weights[i] / total : 1.0 / weights.length;
      sums[0] += share * rows.get(i).works();
      sums[1] += share * rows.get(i).fails();
      sums[2] += share * rows.get(i).leftOut();
    }
    return new ReliabilityBounds(sums[0], sums[1], sums[2]);
  }
}
