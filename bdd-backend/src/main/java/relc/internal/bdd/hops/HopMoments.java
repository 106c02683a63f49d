package relc.internal.bdd.hops;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.LengthSums;
import relc.internal.bdd.tuning.Limits;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/**
 * A hop count in an expression: the literals of the sum of P(l), of the sum of l P(l), of the
 * probability that is left out, and, where they are few enough to be worth keeping, of each P(l).
 */
record HopMoments(
    int total, int weighted, int leftOut, @Nullable SortedMap<Integer, Integer> masses) {

  static HopMoments exactly(int hops, ExpressionBuilder builder) {
    return of(new TreeMap<>(Map.of(hops, Expression.ONE)), builder);
  }

  static HopMoments of(SortedMap<Integer, Integer> masses, ExpressionBuilder builder) {
    return new HopMoments(
        Formula.HopCount.total(builder, masses),
        Formula.HopCount.weighted(builder, masses),
        Expression.ZERO,
        masses);
  }

  static HopMoments of(LengthSums sums, ExpressionBuilder builder) {
    SortedMap<Integer, Integer> masses = new TreeMap<>();
    sums.literals().forEach((hops, literal) -> masses.put(hops.intValue(), literal));
    return of(masses, builder).withLeftOut((int) sums.leftOut());
  }

  /** Folds a diagram whose edges count hops, bottom up. */
  static HopMoments of(Diagram diagram, ExpressionBuilder builder, Job job) {
    return diagram.size() <= Limits.MOST_NODES_BY_LENGTH
        ? of(byLength(diagram, builder), builder)
        : moments(diagram, builder, job);
  }

  HopMoments withLeftOut(int out) {
    return out == Expression.ZERO ? this : new HopMoments(total, weighted, out, null);
  }

  /** Returns the hop count of this part and an independent one, end to end. */
  HopMoments then(HopMoments next, ExpressionBuilder builder) {
    SortedMap<Integer, Integer> nextMasses = next.masses;
    if (masses == null
        || nextMasses == null
        || masses.size() * nextMasses.size() > Limits.MOST_LENGTH_PAIRS) {
      return new HopMoments(
          builder.times(total, next.total),
          builder.plus(builder.times(weighted, next.total), builder.times(total, next.weighted)),
          builder.plus(
              builder.times(leftOut, builder.plus(next.total, next.leftOut)),
              builder.times(total, next.leftOut)),
          null);
    }
    SortedMap<Integer, Integer> sums = new TreeMap<>();
    masses.forEach(
        (hops, mass) ->
            nextMasses.forEach(
                (more, other) ->
                    sums.merge(hops + more, builder.times(mass, other), builder::plus)));
    return of(sums, builder);
  }

  private static HopMoments moments(Diagram diagram, ExpressionBuilder builder, Job job) {
    int[] totals = new int[0];
    int[] weighteds = new int[0];
    while (!diagram.levels.isEmpty()) {
      job.progress("reducing the diagram", Double.NaN);
      Diagram.Level level = diagram.levels.remove(diagram.levels.size() - 1);
      int[] total = new int[level.nodes()];
      int[] weighted = new int[level.nodes()];
      int[] sums = new int[4];
      for (int node = 0; node < total.length; node++) {
        for (int side = 0; side < 2; side++) {
          int child = level.children[2 * node + side];
          sums[side] = Diagram.literal(child, totals, Diagram.ACCEPTED);
          sums[2 + side] =
              builder.plus(
                  child >= 0 ? weighteds[child] : Expression.ZERO,
                  builder.times(builder.number(level.hops(2 * node + side)), sums[side]));
        }
        total[node] = builder.choose(level.event, sums[1], sums[0]);
        weighted[node] = builder.choose(level.event, sums[3], sums[2]);
      }
      totals = total;
      weighteds = weighted;
    }
    return new HopMoments(totals[0], weighteds[0], Expression.ZERO, null);
  }

  private static SortedMap<Integer, Integer> byLength(Diagram diagram, ExpressionBuilder builder) {
    List<SortedMap<Integer, Integer>> below = List.of();
    for (int depth = diagram.levels.size() - 1; depth >= 0; depth--) {
      Diagram.Level level = diagram.levels.get(depth);
      List<SortedMap<Integer, Integer>> nodes = new ArrayList<>();
      for (int node = 0; node < level.nodes(); node++) {
        SortedMap<Integer, Integer> low = branch(level, 2 * node, below);
        SortedMap<Integer, Integer> high = branch(level, 2 * node + 1, below);
        SortedMap<Integer, Integer> both = new TreeMap<>(low);
        both.putAll(high);
        both.replaceAll(
            (hops, mass) ->
                builder.choose(
                    level.event,
                    high.getOrDefault(hops, Expression.ZERO),
                    low.getOrDefault(hops, Expression.ZERO)));
        both.values().removeIf(mass -> mass == Expression.ZERO);
        nodes.add(both);
      }
      below = nodes;
    }
    return below.get(0);
  }

  private static SortedMap<Integer, Integer> branch(
      Diagram.Level level, int branch, List<SortedMap<Integer, Integer>> below) {
    int child = level.children[branch];
    Map<Integer, Integer> beyond =
        child >= 0
            ? below.get(child)
            : child == Diagram.ACCEPTED ? Map.of(0, Expression.ONE) : Map.of();
    SortedMap<Integer, Integer> shifted = new TreeMap<>();
    beyond.forEach((hops, mass) -> shifted.put(hops + level.hops(branch), mass));
    return shifted;
  }
}
