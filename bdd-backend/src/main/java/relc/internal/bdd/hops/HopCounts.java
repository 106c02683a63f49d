package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.LongFunction;
import relc.internal.backend.Chain;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Events;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * Questions about the shortest working path. Its length is the sum of those across the blocks on
 * the way.
 */
public final class HopCounts {
  private static final double FIRST_LEAST_CHANCE = 1e-5;

  /** Covers the rounding of sums of positive terms, so that bounds stay bounds. */
  private static final double ROUNDING = 1e-12;

  private final Chain chain;
  private final List<Problem> parts = new ArrayList<>();
  private final Job job;
  private int bridges;

  /** Takes a problem that is not impossible, with one target at most. */
  public HopCounts(Problem problem, Job job) {
    this.job = job;
    chain = Chain.of(problem).independent(problem);
    for (Problem part : chain.parts()) {

      if (part.graph().edges() == 1) {
        bridges++;
      } else {
        parts.add(part);
      }
    }
  }

  /** Returns the event that the root reaches every target within the problem's limit. */
  public static int within(Problem problem, ExpressionBuilder builder, Job job) {
    Chain chain = Chain.of(problem);
    Problem rest = problem.assumingUp(chain.required());
    LongFunction<Integer> layers = allowance -> HopLayers.within(rest, allowance, builder, job);
    int event =
        problem.targets().length > 1
            ? layers.apply(Long.MAX_VALUE)
            : new HopPart(rest, new Events.Symbolic(builder), job)
                .solve(diagram -> diagram.accepted(builder, job), layers);
    return builder.and(chain.requiredUp(builder), event);
  }

  public Formula.HopCount compile(ExpressionBuilder builder) {
    HopSums sums = HopSums.exactly(bridges, builder);
    for (Problem part : parts) {
      sums =
          sums.then(
              new HopPart(part, new Events.Symbolic(builder), job)
                  .solve(
                      diagram -> HopSums.of(diagram, builder, job),
                      allowance ->
                          HopSums.of(HopLayers.byLength(part, allowance, builder, job), builder)),
              builder);
    }
    int common = chain.requiredUp(builder);
    SortedMap<Integer, Integer> masses = sums.masses();
    Expression expression =
        masses != null
            ? Formula.HopCount.build(builder, common, masses)
            : builder.build(sums.total(), sums.weighted(), common);
    return new Formula.HopCount(
        expression,
        chain.requiredIds(),
        masses == null ? List.of() : List.copyOf(masses.keySet()),
        Effort.nodes(Diagram.BACKEND, expression.size()));
  }

  /** What is known of one part at a point: its masses, and bounds on its mean. */
  private record Known(HopMasses masses, double low, double high, long nodes) {
    static Known exactly(HopMasses masses, long nodes) {
      return new Known(masses, masses.mean(), masses.mean(), nodes);
    }
  }

  public Value evaluate(Probabilities point, double tolerance) {
    Events.Numeric events = new Events.Numeric(point);
    HopMasses masses = HopMasses.single(bridges, 1);
    for (int id = chain.required().nextSetBit(0);
        id >= 0;
        id = chain.required().nextSetBit(id + 1)) {
      masses = masses.then(HopMasses.single(0, point.p(id)));
    }
    double low = bridges;
    double high = bridges;
    long nodes = chain.required().cardinality();
    for (int i = 0; i < parts.size(); i++) {
      HopPart part = new HopPart(parts.get(i), events, job);
      Known known =
          tolerance > 0 && part.fitsAFrontier()
              ? bounded(parts.get(i), part, events, (tolerance - (high - low)) / (parts.size() - i))
              : exact(parts.get(i), part, events, point);
      masses = masses.then(known.masses());
      low += known.low();
      high += known.high();
      nodes += known.nodes();
    }
    Effort effort = Effort.nodes(Diagram.BACKEND, nodes);
    return masses.isEmpty()
        ? Value.neverConnected(effort)
        : Value.hopCount(
            masses.mean(), masses.toMap(), low < high ? new Value.Bounds(low, high) : null, effort);
  }

  private Known exact(Problem problem, HopPart part, Events.Numeric events, Probabilities point) {
    return part.solve(
        diagram -> Known.exactly(new HopFlow(diagram, events, job).accepted(), diagram.size()),
        allowance -> {
          ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
          SortedMap<Integer, Integer> byLength =
              HopLayers.byLength(problem, allowance, builder, job);
          Evaluator evaluator =
              new Evaluator(
                  builder.build(byLength.values().stream().mapToInt(event -> event).toArray()));
          evaluator.run(point);
          double[] masses = new double[problem.graph().vertices()];
          int output = 0;
          for (int hops : byLength.keySet()) {
            masses[hops] = evaluator.output(output++);
          }
          return Known.exactly(new HopMasses(0, masses, 0), builder.size());
        });
  }

  /**
   * Follows ever less likely states until the rest cannot move the mean by more than the tolerance:
   * at worst they all connect, by the shortest path there is or through every vertex.
   */
  private Known bounded(Problem problem, HopPart part, Events.Numeric events, double tolerance) {
    int shortest = problem.graph().hopsFrom(problem.root())[problem.targets()[0]];
    int longest = problem.graph().vertices() - 1;
    for (double leastChance = FIRST_LEAST_CHANCE; ; ) {
      Diagram diagram = part.likely(events, leastChance);
      HopFlow flow = new HopFlow(diagram, events, job);
      if (flow.dropped().isEmpty()) {
        return Known.exactly(flow.accepted(), diagram.size());
      }
      double unknown = flow.dropped().over(flow.dropped().plus(flow.accepted()));
      double mean = flow.accepted().mean();
      double low = (mean - unknown * (mean - shortest)) * (1 - ROUNDING);
      double high = (mean + unknown * (longest - mean)) * (1 + ROUNDING);

      if (high - low <= tolerance) {
        return new Known(flow.accepted(), low, high, diagram.size());
      }
      // The gap falls a little more slowly than the chance, so aim somewhat beyond it.
      double step = Double.isNaN(high) ? 0 : Math.pow(0.8 * tolerance / (high - low), 1.4);
      leastChance *= Math.max(0.01, Math.min(0.5, step));
    }
  }
}
