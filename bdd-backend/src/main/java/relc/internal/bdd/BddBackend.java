package relc.internal.bdd;

import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relc.internal.backend.Backend;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/** Compiles by decision diagrams. It never lists paths. */
public final class BddBackend implements Backend {
  @Override
  public Formula.Probability reliability(Problem problem, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    int event = HopLayers.within(problem, order(problem), Long.MAX_VALUE, builder, job);
    Expression expression = builder.build(event, ExpressionBuilder.not(event));
    return new Formula.Probability(expression, Effort.nodes("bdd", expression.size()));
  }

  @Override
  public Formula.HopCount hopCount(Problem problem, Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(problem.inputs(), job);
    int[] events =
        problem.targets().length == 0
            ? new int[] {HopLayers.within(problem, order(problem), Long.MAX_VALUE, builder, job)}
            : HopLayers.byLength(problem, order(problem), Long.MAX_VALUE, builder, job);
    SortedMap<Integer, Integer> masses = new TreeMap<>();
    for (int hops = 0; hops < events.length; hops++) {
      if (events[hops] != Expression.ZERO) {
        masses.put(hops, events[hops]);
      }
    }
    Expression expression = Formula.HopCount.build(builder, Expression.ONE, masses);
    return new Formula.HopCount(
        expression,
        List.of(),
        List.copyOf(masses.keySet()),
        Effort.nodes("bdd", expression.size()));
  }

  private static int[] order(Problem problem) {
    Graph graph = problem.graph();
    int[] hops = graph.hopsAround(problem.root());
    return IntStream.range(0, graph.edges())
        .boxed()
        .sorted(Comparator.comparingInt(e -> hops[graph.from(e)] + hops[graph.to(e)]))
        .mapToInt(e -> e)
        .toArray();
  }
}
