package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Chain;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.race.Boxes;
import relc.internal.bdd.race.Rounds;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * The length of the shortest working path, which is the sum of those across the blocks on the way.
 */
public final class HopCounts {
  private final Chain chain;
  private final List<Problem> parts = new ArrayList<>();
  private final double cheap;
  private final Job job;
  private int bridges;

  /** The fewest and the most hops that the path can have. */
  private int shortest;

  private int longest;

  /**
   * Takes a problem that is not impossible, with one target at most. Up to a {@code cheap} amount
   * of work, a part is exact.
   */
  public HopCounts(Problem problem, double cheap, Job job) {
    this.cheap = cheap;
    this.job = job;
    chain = Chain.of(problem).independent(problem);
    for (Problem part : chain.parts()) {
      if (part.graph().edges() == 1) {
        bridges++;
      } else {
        parts.add(part);
      }
      shortest += shortest(part);
      longest += part.graph().vertices() - 1;
    }
  }

  private static int shortest(Problem part) {
    return part.graph().edges() == 1 ? 1 : part.graph().hopsFrom(part.root())[part.targets()[0]];
  }

  /**
   * What is known of the parts so far: the masses of their states, and the share of those that may
   * connect which is left out.
   */
  private record Known(HopMasses masses, double unknown, long nodes) {
    Known then(Known next) {
      return new Known(
          masses.then(next.masses), unknown + (1 - unknown) * next.unknown, nodes + next.nodes);
    }
  }

  public Value evaluate(AccuracyTarget accuracy) {
    Events.Numeric events = new Events.Numeric(accuracy.point());
    Known known = new Known(HopMasses.single(bridges, 1), 0, chain.required().cardinality());
    for (int id = chain.required().nextSetBit(0);
        id >= 0;
        id = chain.required().nextSetBit(id + 1)) {
      known = known.then(new Known(HopMasses.single(0, accuracy.point().p(id)), 0, 0));
    }
    TooLargeException failure = null;
    // The small parts go first, so that they are known if a large one runs out of time.
    for (Problem problem :
        parts.stream().sorted(Comparator.comparingInt(part -> part.graph().edges())).toList()) {
      HopPart part = null;
      try {
        part = new HopPart(problem, events, accuracy, this::goal, cheap, job);
        known = known.then(part.solve(new AtPoint(problem, events, accuracy.point(), job)));
      } catch (TooLargeException e) {
        failure = failure == null || e.isTimeout() ? e : failure;
        Optional<Known> closest =
            part == null
                ? Optional.empty()
                : part.closest(new AtPoint(problem, events, accuracy.point(), job));
        known = known.then(closest.orElse(new Known(HopMasses.single(shortest(problem), 1), 1, 0)));
      }
    }
    Effort effort = Effort.nodes(Diagram.BACKEND, known.nodes);
    double mean = known.masses.isEmpty() ? shortest : known.masses.mean();
    Value value =
        known.masses.isEmpty() && known.unknown == 0
            ? Value.neverConnected(effort)
            : Value.hopCount(mean, known.masses.toMap(), effort)
                .within(Formula.HopCount.bounds(mean, known.unknown, shortest, longest));
    if (failure != null) {
      throw new ToleranceMissed(failure, value);
    }
    return value;
  }

  private Rounds.Goal goal(AccuracyTarget accuracy) {
    double spread = Math.max(1, longest - shortest);
    double hops =
        Math.max(
            Value.NEGLIGIBLE,
            accuracy.tolerance() - Math.min(accuracy.tolerance() / 2, 4 * Value.ROUNDING * spread));
    return known -> 0.98 * hops / spread / parts.size() * known.works();
  }

  private record AtPoint(Problem problem, Events events, Probabilities point, Job job)
      implements HopPart.Reading<Known> {
    @Override
    public Known ofDiagram(Diagram diagram) {
      return new Known(new HopFlow(diagram, events, job).accepted(), 0, diagram.size());
    }

    @Override
    public Known ofLayers(long allowance) {
      ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
      SortedMap<Integer, Integer> byLength = HopLayers.byLength(problem, allowance, builder, job);
      Evaluator evaluator =
          new Evaluator(
              builder.build(byLength.values().stream().mapToInt(event -> event).toArray()));
      evaluator.run(point);
      double[] masses = new double[problem.graph().vertices()];
      int output = 0;
      for (int hops : byLength.keySet()) {
        masses[hops] = evaluator.output(output++);
      }
      return new Known(new HopMasses(0, masses, 0), 0, builder.size());
    }

    @Override
    public Known ofLikely(LikelyDistances likely) {
      return new Known(likely.accepted(), unknown(likely.last()), likely.diagram().size());
    }

    @Override
    public Known ofBoxes(Boxes boxes) {
      double[] masses = new double[problem.graph().vertices()];
      boxes.byLength().forEach((hops, mass) -> masses[hops.intValue()] = mass);
      return new Known(new HopMasses(0, masses, 0), unknown(boxes.last()), boxes.count());
    }

    private static double unknown(Chances chances) {
      return chances.leftOut() == 0 ? 0 : chances.leftOut() / (chances.works() + chances.leftOut());
    }
  }

  /** Returns the formula, which without an accuracy target is exact. */
  public Formula.HopCount compile(@Nullable AccuracyTarget accuracy, ExpressionBuilder builder) {
    Events events = new Events.Symbolic(builder, accuracy == null ? null : accuracy.point());
    HopSums sums = HopSums.exactly(bridges, builder);
    for (Problem problem : parts) {
      HopPart part = new HopPart(problem, events, accuracy, this::goal, cheap, job);
      sums = sums.then(part.solve(new InExpression(problem, builder, job)), builder);
    }
    int common = chain.requiredUp(builder);
    SortedMap<Integer, Integer> masses = sums.masses();
    Expression expression =
        masses != null
            ? Formula.HopCount.build(builder, common, masses)
            : builder.build(sums.total(), sums.weighted(), sums.leftOut(), common);
    return new Formula.HopCount(
        expression,
        chain.requiredIds(),
        masses == null ? List.of() : List.copyOf(masses.keySet()),
        shortest,
        longest,
        Effort.nodes(Diagram.BACKEND, expression.size()));
  }

  private record InExpression(Problem problem, ExpressionBuilder builder, Job job)
      implements HopPart.Reading<HopSums> {
    @Override
    public HopSums ofDiagram(Diagram diagram) {
      return HopSums.of(diagram, builder, job);
    }

    @Override
    public HopSums ofLayers(long allowance) {
      return HopSums.of(HopLayers.byLength(problem, allowance, builder, job), builder);
    }

    @Override
    public HopSums ofLikely(LikelyDistances likely) {
      int leftOut = likely.diagram().reaching(Diagram.DROPPED, builder, job);
      return ofDiagram(likely.diagram()).leaving(leftOut);
    }

    @Override
    public HopSums ofBoxes(Boxes boxes) {
      Boxes.Split split = boxes.split(new Amounts.Symbolic(builder));
      SortedMap<Integer, Integer> masses = new TreeMap<>();
      split.byLength().forEach((hops, mass) -> masses.put(hops.intValue(), mass.intValue()));
      masses.values().removeIf(mass -> mass == Expression.ZERO);
      return HopSums.of(masses, builder).leaving((int) split.chances().leftOut());
    }
  }
}
