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
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.events.CircuitRace;
import relc.internal.bdd.hops.HopCounts;
import relc.internal.bdd.hops.HopLimits;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/**
 * Compiles by decision diagrams and tables of states. It never lists paths, and its cost grows with
 * a network's width, not its size. Given an accuracy target, it leaves out unlikely states wherever
 * that gives the digits sooner.
 */
public final class BddBackend implements Backend {
  private static final Effort NONE = Effort.nodes(Diagram.BACKEND, 0);

  /**
   * In the work of a {@link relc.internal.bdd.race.Way}: a part that takes no more is always exact.
   */
  private final double cheap;

  public BddBackend() {
    this(1e7);
  }

  private BddBackend(double cheap) {
    this.cheap = cheap;
  }

  /**
   * Returns a back end that leaves out states even of the smallest network, as far as an accuracy
   * target allows.
   */
  public static BddBackend eager() {
    return new BddBackend(0);
  }

  @Override
  public Formula.Probability reliability(Problem problem, Job job) {
    return compile(problem, null, job);
  }

  @Override
  public Formula.Probability reliability(Problem problem, AccuracyTarget accuracy, Job job) {
    return compile(problem, accuracy, job);
  }

  private Formula.Probability compile(Problem problem, @Nullable AccuracyTarget accuracy, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    int[] outputs;
    if (isSettled(problem)) {
      outputs = event(problem.isImpossible() ? Expression.ZERO : Expression.ONE);
    } else if (isLimited(problem)) {
      outputs = HopLimits.compile(problem, accuracy, cheap, builder, job);
    } else {
      outputs =
          accuracy == null
              ? event(Connection.diagram(problem, builder, job))
              : Connection.compile(problem, accuracy, cheap, builder, job);
    }
    Expression expression = builder.build(outputs);
    return new Formula.Probability(expression, Effort.nodes(Diagram.BACKEND, expression.size()));
  }

  private static int[] event(int literal) {
    return new int[] {literal, ExpressionBuilder.not(literal)};
  }

  @Override
  public Value reliabilityAt(Problem problem, AccuracyTarget accuracy, Job job) {
    return isSettled(problem) || isLimited(problem)
        ? compile(problem, accuracy, job).evaluate(accuracy.point())
        : Connection.evaluate(problem, accuracy, cheap, job);
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, Job job) {
    return compileHops(problem, null, job);
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, AccuracyTarget accuracy, Job job) {
    return compileHops(problem, accuracy, job);
  }

  private Formula.HopCount compileHops(
      Problem problem, @Nullable AccuracyTarget accuracy, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    return problem.isImpossible()
        ? Formula.HopCount.never(builder, NONE)
        : new HopCounts(problem, cheap, job).compile(accuracy, builder);
  }

  @Override
  public Value hopCountAt(Problem problem, AccuracyTarget accuracy, Job job) {
    return problem.isImpossible()
        ? Value.neverConnected(NONE)
        : new HopCounts(problem, cheap, job).evaluate(accuracy);
  }

  @Override
  public Formula compile(
      Circuit circuit, boolean length, int inputs, @Nullable AccuracyTarget accuracy, Job job) {
    return CircuitRace.compile(circuit, length, inputs, accuracy, cheap, job);
  }

  @Override
  public Value evaluate(Circuit circuit, boolean length, AccuracyTarget accuracy, Job job) {
    return CircuitRace.evaluate(circuit, length, accuracy, cheap, job);
  }

  @Override
  public Optional<EachTarget> eachTarget(int problems) {
    return Optional.of(new EveryTarget(problems, cheap));
  }

  /** Returns the order in which a problem's edges would be decided if nothing were reduced. */
  public static int[] edgeOrder(Problem problem, Job job) {
    return OrderSearch.forConnection(Kernel.of(problem, Expression::input), 1, job)
        .improve(Double.POSITIVE_INFINITY)
        .best()
        .edges;
  }

  private static boolean isSettled(Problem problem) {
    return problem.isImpossible() || problem.isCertain();
  }

  /** No path has more hops than the graph has other vertices. */
  private static boolean isLimited(Problem problem) {
    return problem.hopLimit() < problem.graph().vertices() - 1;
  }
}
