package relc.internal.sdp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Chain;
import relc.internal.backend.Circuit;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * Compiles by listing minimal paths and making them disjoint (Soh and others, 2007). Its cost is at
 * least quadratic in the paths, whatever a network's width, and its formulas are the ones a paper
 * would print.
 */
public final class SdpBackend implements Backend {
  /** Making this many paths disjoint takes minutes, and more are out of reach. */
  private static final int MOST_PATHS = 300_000;

  private static final Effort NO_EFFORT = Products.effort(0, 0);

  private final int mostPaths;

  public SdpBackend() {
    this(MOST_PATHS);
  }

  /** Makes a back end that gives up as too large beyond so many paths. */
  public SdpBackend(int mostPaths) {
    this.mostPaths = mostPaths;
  }

  @Override
  public Formula.Probability reliability(Problem problem, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    if (problem.isImpossible()) {
      return new Formula.Probability(builder.build(Expression.ZERO, Expression.ONE), NO_EFFORT);
    }
    return job.withDeepStack(
        () -> {
          Chain chain = Chain.of(problem);
          Products products = Products.of(paths(problem, chain, job), false, job);
          return products.probability(chain.requiredUp(builder), builder, job);
        });
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    if (problem.isImpossible()) {
      return Formula.HopCount.never(builder, NO_EFFORT);
    }
    return job.withDeepStack(
        () -> {
          Chain chain = Chain.of(problem);
          Products products = Products.of(paths(problem, chain, job), true, job);
          SortedMap<Integer, Integer> masses = products.sums(true, builder, job);
          return new Formula.HopCount(
              Formula.HopCount.build(builder, chain.requiredUp(builder), masses),
              chain.requiredIds(),
              List.copyOf(masses.keySet()),
              products.effort());
        });
  }

  @Override
  public Formula compile(
      Circuit circuit, boolean length, int inputs, @Nullable AccuracyTarget accuracy, Job job) {
    return job.withDeepStack(() -> compile(circuit, length, inputs, job));
  }

  private Formula compile(Circuit circuit, boolean length, int inputs, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(inputs, job);
    Variables variables = new Variables(circuit);
    Allowance allowance = new Allowance(mostPaths, job);
    Map<BitSet, Double> sets = WorkingSets.list(circuit, inputs, variables, allowance);
    // A set's place among the lengths stands for its hops.
    List<Double> lengths = sets.values().stream().distinct().sorted().toList();
    PathSet paths = new PathSet(variables, allowance);
    for (Map.Entry<BitSet, Double> set : sets.entrySet()) {
      long[] bits = Arrays.copyOf(set.getKey().toLongArray(), variables.words());
      paths.add(bits, Collections.binarySearch(lengths, set.getValue()));
    }
    Products products = Products.of(paths, length, job);
    if (!length) {
      return products.probability(Expression.ONE, builder, job);
    }
    SortedMap<Double, Integer> masses = new TreeMap<>();
    products
        .sums(true, builder, job)
        .forEach((place, mass) -> masses.put(lengths.get(place), mass));
    return ((Circuit.Within) circuit)
        .expected(masses, Expression.ZERO, builder, expression -> products.effort());
  }

  /** Lists the paths, less what all of them need, with the generator that fits what fails. */
  private PathSet paths(Problem problem, Chain chain, Job job) {
    Variables variables = new Variables(problem.assumingUp(chain.required()));
    Allowance allowance = new Allowance(mostPaths, job);
    if (problem.targets().length != 1) {
      return SteinerTrees.list(variables, allowance);
    }
    Graph graph = problem.graph();
    int sink = problem.targets()[0];
    long failingLinks = IntStream.range(0, graph.edges()).filter(problem::edgeFails).count();
    boolean chordless =
        failingLinks == 0
            && IntStream.range(0, graph.vertices())
                .allMatch(v -> problem.vertexFails(v) || v == problem.root() || v == sink);
    if (problem.hasRisks() || (!chordless && failingLinks < graph.edges())) {
      return new MinimalPaths(variables, allowance).list(sink, new long[variables.words()]);
    }
    Optional<Intervals> intervals = chordless ? Intervals.of(graph) : Optional.empty();
    return intervals.isPresent()
        ? IntervalPaths.list(variables, intervals.get(), allowance)
        : SimplePaths.list(variables, chordless, allowance);
  }

  /** Returns the minimal sets of components that make an event hold, by their ids. */
  public Set<BitSet> minimalSets(Circuit circuit, int inputs, Job job) {
    return job.withDeepStack(
        () -> WorkingSets.minimal(circuit, inputs, new Allowance(mostPaths, job)));
  }
}
