package relc.internal.bdd;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Circuit;
import relc.internal.backend.EachTarget;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.events.CircuitStrategies;
import relc.internal.bdd.events.ExpectedLength;
import relc.internal.bdd.hops.EachHopCount;
import relc.internal.bdd.hops.HopCounts;
import relc.internal.bdd.hops.HopLimits;
import relc.internal.bdd.kernel.Efforts;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Product;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.race.Race;
import relc.internal.bdd.race.Strategy;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/**
 * Compiles by decision diagrams and tables of states. It never lists paths, and its cost grows with
 * a network's width, not its size. Given an accuracy target, it leaves out unlikely states wherever
 * that gives the digits sooner.
 */
public final class BddBackend implements Backend {
  private static final Effort NONE = Efforts.of(0);

  private final @Nullable Class<?> favoured;

  public BddBackend() {
    this(null);
  }

  private BddBackend(@Nullable Class<?> favoured) {
    this.favoured = favoured;
  }

  private Race race(@Nullable AccuracyTarget accuracy) {
    return new Race(favoured, accuracy == null ? Double.POSITIVE_INFINITY : accuracy.workLimit());
  }

  /** Returns a back end that tries one kind of {@link Strategy} first, on networks of any size. */
  public static BddBackend favouring(Class<?> strategy) {
    return new BddBackend(strategy);
  }

  @Override
  public Formula.Probability reliability(Problem problem, Job job) {
    return reliability(problem, null, job);
  }

  @Override
  public Formula.Probability reliability(
      Problem problem, @Nullable AccuracyTarget accuracy, Job job) {
    Events.Symbolic events = Events.symbolic(problem.inputs(), accuracy, job);
    Product product;
    if (isTrivial(problem)) {
      product = Product.of(problem.isImpossible() ? Expression.ZERO : Expression.ONE);
    } else if (isLimited(problem)) {
      product = HopLimits.solve(problem, events, accuracy, race(accuracy), job);
    } else if (accuracy == null) {
      product = Product.of(ConnectionDiagram.of(problem, events.builder(), job));
    } else {
      product = new Connection(events, accuracy, race(accuracy), job).solve(problem);
    }
    return product.formula(events);
  }

  @Override
  public Value reliabilityAt(Problem problem, AccuracyTarget accuracy, Job job) {
    if (isTrivial(problem) || isLimited(problem)) {
      return reliability(problem, accuracy, job).evaluate(accuracy.point());
    }
    Events.Numeric events = new Events.Numeric(accuracy.point());
    Race race = race(accuracy);
    Product product = new Connection(events, accuracy, race, job).solve(problem);
    return events.evaluate(product).value(race.size() + events.size());
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, Job job) {
    return hopCount(problem, null, job);
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, @Nullable AccuracyTarget accuracy, Job job) {
    Events.Symbolic events = Events.symbolic(problem.inputs(), accuracy, job);
    return problem.isImpossible()
        ? Formula.HopCount.never(events.builder(), NONE)
        : new HopCounts(problem, race(accuracy), job).compile(accuracy, events);
  }

  @Override
  public Value hopCountAt(Problem problem, AccuracyTarget accuracy, Job job) {
    return problem.isImpossible()
        ? Value.neverConnected(NONE)
        : new HopCounts(problem, race(accuracy), job).evaluate(accuracy);
  }

  @Override
  public Formula compile(
      Circuit circuit, boolean length, int inputs, @Nullable AccuracyTarget accuracy, Job job) {
    Events.Symbolic events = Events.symbolic(inputs, accuracy, job);
    return length
        ? new ExpectedLength((Circuit.Within) circuit, race(accuracy), job)
            .compile(events, accuracy)
        : CircuitStrategies.solve(circuit, events, accuracy, race(accuracy), job).formula(events);
  }

  @Override
  public Value evaluate(Circuit circuit, boolean length, AccuracyTarget accuracy, Job job) {
    Race race = race(accuracy);
    if (length) {
      return new ExpectedLength((Circuit.Within) circuit, race, job).evaluate(accuracy);
    }
    Events.Numeric events = new Events.Numeric(accuracy.point());
    Product product = CircuitStrategies.solve(circuit, events, accuracy, race, job);
    return events.evaluate(product).value(race.size() + events.size());
  }

  @Override
  public Optional<EachTarget> eachTarget(int problems) {
    return Optional.of(new AllTargets(problems, this::race));
  }

  @Override
  public Optional<EachTarget> eachHopCount(int problems) {
    return Optional.of(new EachHopCount(problems, this::race));
  }

  /** Returns the order in which a problem's edges would be decided if nothing were reduced. */
  public static int[] edgeOrder(Problem problem, Job job) {
    return OrderSearch.unreduced(problem, job).improve(Double.POSITIVE_INFINITY).best().edges;
  }

  private static boolean isTrivial(Problem problem) {
    return problem.isImpossible() || problem.isCertain();
  }

  /** No path has more hops than the graph has other vertices. */
  private static boolean isLimited(Problem problem) {
    return problem.hopLimit() < problem.graph().vertices() - 1;
  }
}
