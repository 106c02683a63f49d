package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Chain;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Efforts;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.race.GapTarget;
import relc.internal.bdd.race.Race;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * The length of the shortest working path, which is the sum of those across the blocks on the way.
 */
public final class HopCounts {
  private final Chain chain;
  private final List<Problem> parts = new ArrayList<>();
  private final Race race;
  private final Job job;
  private int bridges;
  private int edges;

  /** The fewest and the most hops that the path can have. */
  private int shortest;

  private int longest;

  /** Takes a problem that is not impossible, with one target at most. */
  public HopCounts(Problem problem, Race race, Job job) {
    this.race = race;
    this.job = job;
    chain = Chain.of(problem).independent(problem);
    for (Problem part : chain.parts()) {
      if (part.graph().edges() == 1) {
        bridges++;
      } else {
        parts.add(part);
        edges += part.graph().edges();
      }
      shortest += shortest(part);
      longest += longest(part);
    }
  }

  private static int shortest(Problem part) {
    return part.graph().edges() == 1 ? 1 : part.graph().hopsFrom(part.root())[part.targets()[0]];
  }

  private static int longest(Problem part) {
    return part.graph().vertices() - 1;
  }

  public Value evaluate(AccuracyTarget accuracy) {
    Events.Numeric events = new Events.Numeric(accuracy.point());
    PartialHops all = PartialHops.exactly(bridges, chain.required().stream(), accuracy.point());
    // The small parts go first, so that they are known if a large one runs out of time.
    parts.sort(Comparator.comparingInt(part -> part.graph().edges()));
    for (int i = 0; i < parts.size(); i++) {
      all = all.then(evaluate(i, all, events, accuracy));
    }
    Effort effort = Efforts.of(all.nodes() + events.size());
    Value value = all.value(shortest, longest, effort);
    race.requireSolved(() -> value);
    return value;
  }

  private PartialHops evaluate(
      int place, PartialHops before, Events.Numeric events, AccuracyTarget accuracy) {
    Problem part = parts.get(place);
    Consumer<PartialHops> progress =
        hops -> {
          if (place == parts.size() - 1) {
            Value.Bounds all = before.then(hops).value(shortest, longest, Efforts.of(0)).range();
            job.reached(all.low(), all.high());
          }
        };
    try {
      AsNumbers reader = new AsNumbers(part, events, progress, job);
      Race.Leader<PartialHops> leader =
          race.run(
              HopStrategies.of(part, events, accuracy, target(part), reader, job),
              parts.size() - place);
      PartialHops found = leader.result().orElse(null);
      if (found != null) {
        return found.withNodes(leader.strategy().size());
      }
    } catch (TooLargeException e) {
      race.fail(e);
    }
    return PartialHops.of(
        HopDistribution.single(shortest(part), 1), 1, shortest(part), longest(part));
  }

  /** The parts share the tolerance by their size, since a small one needs little work to close. */
  private Function<AccuracyTarget, GapTarget> target(Problem part) {
    return accuracy -> target(accuracy, longest - shortest, (double) part.graph().edges() / edges);
  }

  /** Returns the target for a share of the tolerance, if what is left out may cost so many hops. */
  static GapTarget target(AccuracyTarget accuracy, double range, double share) {
    double spread = Math.max(1, range);
    double hops =
        Math.max(
            Value.NEGLIGIBLE,
            accuracy.tolerance() - Math.min(accuracy.tolerance() / 2, 4 * Value.ROUNDING * spread));
    return bounds -> 0.98 * hops / spread * share * bounds.works();
  }

  private record AsNumbers(
      Problem part, Events.Numeric events, Consumer<PartialHops> progress, Job job)
      implements HopStrategies.Reader<PartialHops> {
    @Override
    public PartialHops ofDiagram(Diagram diagram, boolean truncated) {
      // What a truncation has reached is still wanted after a timeout.
      HopPropagation sums = new HopPropagation(diagram, events, truncated ? Job.unlimited() : job);
      double gap = sums.bounds(true).conditionalGap();
      return PartialHops.of(sums.accepted(), gap, shortest(part), longest(part))
          .withNodes(diagram.size());
    }

    @Override
    public PartialHops ofLayers(long cutoff) {
      List<Integer> lengths = new ArrayList<>();
      int[] exactly =
          events.ofLiterals(
              builder -> {
                SortedMap<Integer, Integer> found = HopLayers.byLength(part, cutoff, builder, job);
                lengths.addAll(found.keySet());
                return found.values().stream().mapToInt(event -> event).toArray();
              },
              job);
      SortedMap<Double, Double> byLength = new TreeMap<>();
      for (int i = 0; i < exactly.length; i++) {
        byLength.put((double) lengths.get(i), events.p(exactly[i]));
      }
      return ofSums(new LengthSums(byLength, 0, 0));
    }

    @Override
    public PartialHops ofSums(LengthSums sums) {
      return PartialHops.of(sums, shortest(part), longest(part), events);
    }

    @Override
    public PartialHops ofPaths(PathDecomposition.Exit exit) {
      return exit.hops();
    }

    @Override
    public void reached(PartialHops hops) {
      progress.accept(hops);
    }
  }

  /** Returns the formula, which without an accuracy target is exact. */
  public Formula.HopCount compile(@Nullable AccuracyTarget accuracy, Events.Symbolic events) {
    ExpressionBuilder builder = events.builder();
    HopMoments sums = HopMoments.exactly(bridges, builder);
    for (int i = 0; i < parts.size(); i++) {
      AsLiterals reader = new AsLiterals(parts.get(i), builder, job);
      Race.Leader<HopMoments> leader =
          race.run(
              HopStrategies.of(parts.get(i), events, accuracy, target(parts.get(i)), reader, job),
              parts.size() - i);
      race.requireSolved();
      sums =
          sums.then(
              leader.result().orElseGet(() -> reader.ofSums(LengthSums.unknown(events.semiring()))),
              builder);
    }
    int common = chain.requiredUp(builder);
    SortedMap<Integer, Integer> masses = sums.masses();
    Expression expression =
        masses != null
            ? Formula.HopCount.build(builder, common, masses)
            : builder.build(sums.total(), sums.weighted(), sums.leftOut(), common);
    List<Integer> lengths = masses == null ? List.of() : List.copyOf(masses.keySet());
    return new Formula.HopCount(
        expression, chain.requiredIds(), lengths, shortest, longest, Efforts.of(expression.size()));
  }

  private record AsLiterals(Problem part, ExpressionBuilder builder, Job job)
      implements HopStrategies.Reader<HopMoments> {
    @Override
    public HopMoments ofDiagram(Diagram diagram, boolean truncated) {
      int leftOut = truncated ? diagram.reaching(Diagram.DROPPED, builder, job) : Expression.ZERO;
      return HopMoments.of(diagram, builder, job).withLeftOut(leftOut);
    }

    @Override
    public HopMoments ofLayers(long cutoff) {
      return HopMoments.of(HopLayers.byLength(part, cutoff, builder, job), builder);
    }

    @Override
    public HopMoments ofSums(LengthSums sums) {
      return HopMoments.of(sums, builder);
    }
  }
}
