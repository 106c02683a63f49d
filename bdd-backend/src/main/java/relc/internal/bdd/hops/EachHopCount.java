package relc.internal.bdd.hops;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.race.CutoffExceeded;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Restarts;
import relc.internal.bdd.race.Strategy;
import relc.internal.bdd.race.Truncation;
import relc.internal.bdd.tuning.Hops;
import relc.internal.bdd.tuning.Limits;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;
import relc.internal.model.Unit;

/**
 * The hop count of every target, from one {@link PathDecomposition} of each block. On the first
 * problem it races one row that is solved alone, and it declines all problems if that wins.
 */
public final class EachHopCount implements EachTarget {
  private final int problems;
  private final Function<AccuracyTarget, Race> races;
  private @Nullable Boolean suits;

  public EachHopCount(int problems, Function<AccuracyTarget, Race> races) {
    this.problems = problems;
    this.races = races;
  }

  @Override
  public Optional<List<Value>> at(
      Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
    Pass pass = new Pass(problem, weights, accuracy, job);
    return pass.solve(new Events.Numeric(accuracy.point())).map(pass::values);
  }

  @Override
  public Optional<Formula.HopCount> compile(
      Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
    Pass pass = new Pass(problem, weights, accuracy, job);
    Events.Symbolic events = Events.symbolic(problem.inputs(), accuracy, job);
    return pass.solve(events).map(sums -> pass.formula(sums, events));
  }

  /** One problem. Its sums are those of the exits of its blocks. */
  private final class Pass {
    private final Problem problem;
    private final int[] targets;
    private final AccuracyTarget accuracy;
    private final Job job;
    private final Race race;
    private final BlockTree tree;
    private final Events.Numeric numbers;

    /** The share of each target in the mean. */
    private final double[] shares;

    /** How far the gap of each target moves the mean, in hops, and the sum of that. */
    private final double[] spreads;

    private final double spread;
    private List<LengthSums> latest;

    Pass(Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
      this.problem = problem;
      this.accuracy = accuracy;
      this.job = job;
      targets = problem.targets();
      race = races.apply(accuracy);
      tree = new BlockTree(problem);
      numbers = new Events.Numeric(accuracy.point());
      latest = Collections.nCopies(tree.exits(), LengthSums.unknown(numbers.semiring()));
      double total = Arrays.stream(weights).sum();
      shares =
          Arrays.stream(weights).map(w -> total > 0 ? w / total : 1.0 / weights.length).toArray();
      spreads = new double[targets.length];
      // A formula of many rows bounds them all by the same range.
      int most = Arrays.stream(tree.longest).max().orElseThrow();
      Arrays.setAll(spreads, i -> Math.max(shares[i], Hops.LEAST_WEIGHT / shares.length) * most);
      spread = Arrays.stream(spreads).sum();
    }

    Optional<List<LengthSums>> solve(Events events) {
      if (Boolean.FALSE.equals(suits)) {
        return Optional.empty();
      }
      double[] weights = Arrays.stream(spreads).map(own -> own / spread * spreads.length).toArray();
      Strategy<List<LengthSums>> paths =
          new TruncatedPaths<>(
              tree.decompositions(weights, events),
              events,
              this::meanGap,
              sums -> sums,
              HopCounts.target(accuracy, spread, 1),
              HopStrategies.truncationPays(problem, accuracy)
                  ? Hops.WORTH_EXACT_ROWS / problems
                  : Limits.MOST_WORK / 30,
              job);
      Race.Leader<List<LengthSums>> leader =
          race.run(suits == null ? List.of(paths, rowByRow()) : List.of(paths), 1);
      race.requireSolved(() -> mean(values(latest)));
      suits = leader.strategy() == paths;
      return leader.strategy() == paths ? leader.result() : Optional.empty();
    }

    /** Solves the farthest row, and counts its work for all. */
    private Strategy<List<LengthSums>> rowByRow() {
      double rows = targets.length / Hops.FARTHEST_ROW;
      int farthest =
          Arrays.stream(targets)
              .boxed()
              .max(Comparator.comparingInt(v -> tree.shortest[v]))
              .orElseThrow();
      return new Restarts<>(
          cutoff -> {
            double limit = Math.min((double) cutoff, Limits.MOST_WORK / rows);
            Race own = new Race(null, limit);
            Value row =
                new HopCounts(problem.withTargets(new int[] {farthest}).pruned(), own, job)
                    .evaluate(accuracy);
            if (own.work() <= limit && Tolerance.of(accuracy.tolerance()).isMet(row, Unit.HOPS)) {
              return List.of();
            }
            throw limit < (double) cutoff ? Truncation.outOfReach() : new CutoffExceeded();
          },
          Hops.FIRST_ROW_CUTOFF,
          rows);
    }

    private ReliabilityBounds meanGap(List<LengthSums> sums) {
      latest = sums;
      List<Double> gaps =
          tree.accumulate(
              0.0,
              sums,
              (gap, own) -> gap + (1 - gap) * own.bounds(numbers.semiring()).conditionalGap());
      double gap =
          IntStream.range(0, spreads.length).mapToDouble(i -> spreads[i] * gaps.get(i)).sum()
              / spread;
      return new ReliabilityBounds(1 - gap, 0, gap);
    }

    List<Value> values(List<LengthSums> sums) {
      Effort effort = Effort.nodes(Diagram.BACKEND, race.size());
      PartialHops atRoot = PartialHops.exactly(0, tree.required.stream(), accuracy.point());
      List<PartialHops> rows =
          tree.accumulate(atRoot, sums, (before, own) -> before.then(PartialHops.of(own, numbers)));
      return IntStream.range(0, targets.length)
          .mapToObj(
              i -> rows.get(i).value(tree.shortest[targets[i]], tree.longest[targets[i]], effort))
          .toList();
    }

    private Value mean(List<Value> rows) {
      double mean = 0;
      Value.Bounds bounds = Value.Bounds.of(0);
      for (int i = 0; i < shares.length; i++) {
        mean += shares[i] * rows.get(i).value();
        bounds = bounds.plus(rows.get(i).range().times(shares[i]));
      }
      return Value.of(mean, rows.get(0).effort()).within(bounds).withRows(rows);
    }

    Formula.HopCount formula(List<LengthSums> sums, Events.Symbolic events) {
      ExpressionBuilder builder = events.builder();
      int common = events.allUp(tree.required);
      HopMoments atRoot = new HopMoments(Expression.ONE, Expression.ZERO, Expression.ZERO, null);
      Expression expression =
          builder.build(
              tree
                  .accumulate(
                      atRoot,
                      sums,
                      (before, own) -> before.then(HopMoments.of(own, builder), builder))
                  .stream()
                  .flatMapToInt(
                      row -> IntStream.of(row.total(), row.weighted(), row.leftOut(), common))
                  .toArray());
      return new Formula.HopCount(
          expression,
          List.of(),
          List.of(),
          0,
          Arrays.stream(tree.longest).max().orElseThrow(),
          Effort.nodes(Diagram.BACKEND, expression.size()));
    }
  }
}
