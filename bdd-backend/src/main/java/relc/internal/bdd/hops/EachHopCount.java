package relc.internal.bdd.hops;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.bdd.hops.PathDecomposition.Exit;
import relc.internal.bdd.kernel.Efforts;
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
    return pass.solve(events).map(exits -> pass.formula(exits, events));
  }

  /** One problem. Its results are those of the exits of its blocks. */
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

    /** A formula bounds all its rows by this many hops. */
    private final int longest;

    private List<Exit> latest;

    Pass(Problem problem, double[] weights, AccuracyTarget accuracy, Job job) {
      this.problem = problem;
      this.accuracy = accuracy;
      this.job = job;
      targets = problem.targets();
      race = races.apply(accuracy);
      tree = new BlockTree(problem);
      numbers = new Events.Numeric(accuracy.point());
      LengthSums unknown = LengthSums.unknown(numbers.semiring());
      latest =
          Collections.nCopies(
              tree.exits(), new Exit(unknown, PartialHops.of(unknown, 0, 1, numbers)));
      double total = Arrays.stream(weights).sum();
      shares =
          Arrays.stream(weights).map(w -> total > 0 ? w / total : 1.0 / weights.length).toArray();
      longest = Arrays.stream(tree.longest).max().orElseThrow();
    }

    Optional<List<Exit>> solve(Events events) {
      if (Boolean.FALSE.equals(suits) || (accuracy.tolerance() == 0 && accuracy.prefersExact())) {
        return Optional.empty();
      }
      double[] weights =
          Arrays.stream(shares)
              .map(own -> Math.max(own * shares.length, Hops.LEAST_WEIGHT))
              .toArray();
      Strategy<List<Exit>> paths =
          new TruncatedPaths<>(
              tree.decompositions(weights, events),
              events,
              exits -> meanGap(exits, weights, events.isSymbolic()),
              exits -> exits,
              HopCounts.target(accuracy, longest, 1),
              HopStrategies.truncationPays(problem, accuracy)
                  ? Hops.WORTH_EXACT_ROWS / problems
                  : Limits.LAST_RESORT,
              job);
      Race.Leader<List<Exit>> leader =
          race.run(suits == null ? List.of(paths, rowByRow()) : List.of(paths), 1);
      race.requireSolved(() -> mean(values(latest)));
      suits = leader.strategy() == paths;
      return leader.strategy() == paths ? leader.result() : Optional.empty();
    }

    /** Solves the farthest row, and counts its work for all. */
    private Strategy<List<Exit>> rowByRow() {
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
            Problem alone = problem.withTargets(new int[] {farthest}).pruned();
            Value row = new HopCounts(alone, own, job.showing(null)).evaluate(accuracy);
            if (own.work() <= limit && Tolerance.of(accuracy.tolerance()).isMet(row, Unit.HOPS)) {
              return List.of();
            }
            throw limit < (double) cutoff ? Truncation.outOfReach() : new CutoffExceeded();
          },
          Hops.FIRST_ROW_CUTOFF,
          rows);
    }

    /** Returns the mean width of the rows' bounds, as a share of the longest path. */
    private ReliabilityBounds meanGap(List<Exit> exits, double[] weights, boolean ofFormula) {
      latest = exits;
      ToDoubleFunction<Exit> gapOf =
          ofFormula
              ? exit -> exit.sums().bounds(numbers.semiring()).conditionalGap()
              : exit -> exit.hops().width() / longest;
      List<Double> gaps = tree.accumulate(0.0, exits, (gap, own) -> gap + gapOf.applyAsDouble(own));
      double gap =
          IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * gaps.get(i)).sum();
      // A gap of 1 would mean that there is no result.
      return new ReliabilityBounds(1, 0, Math.min(gap / weights.length, Math.nextDown(1.0)));
    }

    List<Value> values(List<Exit> exits) {
      Effort effort = Efforts.of(race.size());
      PartialHops atRoot = PartialHops.exactly(0, tree.required.stream(), accuracy.point());
      List<PartialHops> rows =
          tree.accumulate(atRoot, exits, (before, own) -> before.then(own.hops()));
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

    Formula.HopCount formula(List<Exit> exits, Events.Symbolic events) {
      ExpressionBuilder builder = events.builder();
      int common = events.allUp(tree.required);
      HopMoments atRoot = new HopMoments(Expression.ONE, Expression.ZERO, Expression.ZERO, null);
      List<HopMoments> rows =
          tree.accumulate(
              atRoot,
              exits,
              (before, own) -> before.then(HopMoments.of(own.sums(), builder), builder));
      IntStream outputs =
          rows.stream()
              .flatMapToInt(
                  row -> IntStream.of(row.total(), row.weighted(), row.leftOut(), common));
      Expression expression = builder.build(outputs.toArray());
      return new Formula.HopCount(
          expression, List.of(), List.of(), 0, longest, Efforts.of(expression.size()));
    }
  }
}
