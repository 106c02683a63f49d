package relc.internal.bdd;

import relc.internal.backend.Backend;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.hops.HopCounts;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * Compiles by decision diagrams. It never lists paths, and its cost grows with a network's width,
 * not its size.
 */
public final class BddBackend implements Backend {

  @Override
  public Formula.Probability reliability(Problem problem, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    int event =
        problem.isImpossible()
            ? Expression.ZERO
            : isLimited(problem)
                ? HopCounts.within(problem, builder, job)
                : Connection.compile(problem, builder, job);
    Expression expression = builder.build(event, ExpressionBuilder.not(event));
    return new Formula.Probability(expression, Effort.nodes(Diagram.BACKEND, expression.size()));
  }

  @Override
  public Value reliabilityAt(Problem problem, Probabilities point, Job job) {
    boolean streams = !problem.isImpossible() && !isLimited(problem);
    return streams
        ? Connection.evaluate(problem, point, job)
        : reliability(problem, job).evaluate(point);
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    if (problem.isImpossible()) {
      return Formula.HopCount.never(builder, Effort.nodes(Diagram.BACKEND, 0));
    }
    return new HopCounts(problem, job).compile(builder);
  }

  @Override
  public Value hopCountAt(Problem problem, Probabilities point, double tolerance, Job job) {
    return problem.isImpossible()
        ? Value.neverConnected(Effort.nodes(Diagram.BACKEND, 0))
        : new HopCounts(problem, job).evaluate(point, tolerance);
  }

  /** Returns the order in which a problem's edges would be decided if nothing were reduced. */
  public static int[] edgeOrder(Problem problem, Job job) {
    return OrderSearch.forConnection(Kernel.of(problem, Expression::input), 1, job).edges;
  }

  /** No path has more hops than the graph has other vertices. */
  private static boolean isLimited(Problem problem) {
    return problem.hopLimit() < problem.graph().vertices() - 1;
  }
}
