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
      return new Formula.Probability(builder.build(Expression.ZERO, Expression.ONE), effort(0, 0));
    }
    return job.withDeepStack(
        () -> {
          Chain chain = Chain.of(problem);
          Variables variables = new Variables(problem.assumingUp(chain.required()));
          Products products = products(problem, variables, false, job);
          int common = chain.requiredUp(builder);
          int value =
              builder.times(
                  common,
                  products.sums(false, variables, builder, job).getOrDefault(0, Expression.ZERO));
          int complement =
              builder.or(
                  ExpressionBuilder.not(common),
                  AllPathsFail.of(products.minimalPaths(), variables, builder, job));
          return new Formula.Probability(
              builder.build(value, complement), effort(products.paths(), products.terms()));
        });
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    if (problem.isImpossible()) {
      return Formula.HopCount.never(builder, effort(0, 0));
    }
    return job.withDeepStack(
        () -> {
          Chain chain = Chain.of(problem);
          Variables variables = new Variables(problem.assumingUp(chain.required()));
          Products products = products(problem, variables, true, job);
          SortedMap<Integer, Integer> masses = products.sums(true, variables, builder, job);
          return new Formula.HopCount(
              Formula.HopCount.build(builder, chain.requiredUp(builder), masses),
              chain.requiredIds(),
              List.copyOf(masses.keySet()),
              effort(products.paths(), products.terms()));
        });
  }

  @Override
  public Formula compile(
      Circuit circuit, boolean length, int inputs, @Nullable AccuracyTarget accuracy, Job job) {
    return job.withDeepStack(
        () -> {
          ExpressionBuilder builder = new ExpressionBuilder(inputs, job);
          Variables variables = new Variables(circuit);
          Allowance allowance = new Allowance(mostPaths, job);
          Map<BitSet, Double> sets = WorkingSets.list(circuit, inputs, variables, allowance);
          // A set's place among the lengths stands for its hops.
          List<Double> lengths = sets.values().stream().distinct().sorted().toList();
          PathSet paths = new PathSet(variables, allowance);
          sets.forEach(
              (set, own) ->
                  paths.add(
                      Arrays.copyOf(set.toLongArray(), variables.words()),
                      Collections.binarySearch(lengths, own)));
          Products products = Products.of(paths, length, false, job);
          SortedMap<Integer, Integer> sums = products.sums(length, variables, builder, job);
          Effort effort = effort(products.paths(), products.terms());
          if (!length) {
            return new Formula.Probability(
                builder.build(
                    sums.getOrDefault(0, Expression.ZERO),
                    AllPathsFail.of(products.minimalPaths(), variables, builder, job)),
                effort);
          }
          SortedMap<Double, Integer> masses = new TreeMap<>();
          sums.forEach((place, mass) -> masses.put(lengths.get(place), mass));
          return ((Circuit.Within) circuit)
              .expected(masses, Expression.ZERO, builder, expression -> effort);
        });
  }

  /** Picks the generator that fits what fails. */
  private Products products(Problem problem, Variables variables, boolean byHops, Job job) {
    Allowance allowance = new Allowance(mostPaths, job);
    if (problem.targets().length != 1) {
      return Products.of(SteinerTrees.list(variables, allowance), byHops, false, job);
    }
    Graph graph = problem.graph();
    int sink = problem.targets()[0];
    long failingLinks = IntStream.range(0, graph.edges()).filter(problem::edgeFails).count();
    boolean chordless =
        failingLinks == 0
            && IntStream.range(0, graph.vertices())
                .allMatch(v -> problem.vertexFails(v) || v == problem.root() || v == sink);
    if (problem.hasRisks() || (!chordless && failingLinks < graph.edges())) {
      return Products.of(
          new MinimalPaths(variables, allowance).list(sink, new long[variables.words()]),
          byHops,
          false,
          job);
    }
    Optional<Intervals> intervals = chordless ? Intervals.of(graph) : Optional.empty();
    PathSet paths =
        intervals.isPresent()
            ? IntervalPaths.list(variables, intervals.get(), allowance)
            : SimplePaths.list(variables, chordless, allowance);
    return Products.of(paths, byHops, intervals.isPresent(), job);
  }

  private static Effort effort(long paths, long terms) {
    return new Effort("sdp", Map.of("paths", paths, "terms", terms));
  }

  /** Returns the minimal sets of components that make an event hold, by their ids. */
  public Set<BitSet> minimalSets(Circuit circuit, int inputs, Job job) {
    return job.withDeepStack(
        () -> WorkingSets.minimal(circuit, inputs, new Allowance(mostPaths, job)));
  }
}
