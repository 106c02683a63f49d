package relc.internal.plan.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.expr.Probabilities;
import relc.internal.graph.IntList;
import relc.internal.plan.problem.WorkLimit;

/**
 * Sums that a measure's {@link Downtime} is never below, in any plan: one for a mean, and one for
 * each row of a worst row. A term is a weight times the product of some items' q, each as a share
 * of the item's largest. That is convex in the logarithms of the q, and linear in each q. It is
 * immutable.
 *
 * @param products the items of each product, which the sums share
 */
public record Minorant(List<int[]> products, List<Terms> sums) {
  /** A share of a sum that covers its rounding. */
  public static final double ROUNDING = 1e-13;

  /** Products by their index, each with its weight. Neither array is ever changed. */
  public static final class Terms {
    public final int[] products;
    public final double[] weights;

    private Terms(SortedMap<Integer, Double> terms) {
      products = terms.keySet().stream().mapToInt(Integer::intValue).toArray();
      weights = terms.values().stream().mapToDouble(weight -> weight * (1 - ROUNDING)).toArray();
    }
  }

  /**
   * Sums up some cuts.
   *
   * @param worst the largest q of each component
   * @param near the point at which the sums should be closest
   * @param items the item of each component, or -1
   * @param limit the downtime beyond which a plan is of no interest, and the sums need not hold
   */
  public static Minorant of(
      LikelyCuts found,
      double[] worst,
      Probabilities near,
      int[] items,
      double limit,
      WorkLimit allowance) {
    record Ranked(LikelyCuts.Cut cut, double there, double most) {}
    List<Ranked> cuts =
        found.cuts().stream()
            .map(cut -> new Ranked(cut, chance(cut, near::q), chance(cut, id -> worst[id])))
            .filter(cut -> cut.most > 0)
            .sorted(
                Comparator.comparingDouble(Ranked::there)
                    .thenComparingDouble(Ranked::most)
                    .reversed())
            .toList();
    Downtime downtime = found.downtime();
    double[] likeliest = likeliest(found, worst, limit);
    Map<List<Integer>, Integer> products = new LinkedHashMap<>();
    int[] productOf = new int[cuts.size()];
    int[][] present = new int[cuts.size()][];
    IntList[] byRow = Stream.generate(IntList::new).limit(downtime.rows()).toArray(IntList[]::new);
    for (int k = 0; k < cuts.size(); k++) {
      int index = k;
      int[] members = cuts.get(k).cut.members;
      present[k] = Arrays.stream(members).filter(id -> likeliest[id] < 1).toArray();
      productOf[k] =
          products.computeIfAbsent(
              Arrays.stream(members)
                  .map(id -> items[id])
                  .filter(item -> item >= 0)
                  .sorted()
                  .boxed()
                  .toList(),
              any -> products.size());
      cuts.get(k).cut.rows.stream().forEach(row -> byRow[row].add(index));
    }
    Overlaps overlaps = new Overlaps(Arrays.stream(likeliest).map(Math::log).toArray());
    List<Terms> sums = new ArrayList<>();
    SortedMap<Integer, Double> terms = new TreeMap<>();
    for (int row = 0; row < byRow.length; row++) {
      long before = overlaps.work();
      overlaps.clear();
      for (int k : allowance.isLate() ? new int[0] : byRow[row].toArray()) {
        double weight = downtime.weight(row) * cuts.get(k).most * overlaps.add(present[k]);
        if (weight > 0) {
          terms.merge(productOf[k], weight, Double::sum);
        }
      }
      allowance.charge(overlaps.work() - before + 50L * byRow[row].size());
      if (downtime.isWorst() || row == byRow.length - 1) {
        sums.add(new Terms(terms));
        terms.clear();
      }
    }
    return new Minorant(
        products.keySet().stream()
            .map(product -> product.stream().mapToInt(Integer::intValue).toArray())
            .toList(),
        List.copyOf(sums));
  }

  /**
   * Returns the largest q of each component within the limit, which for a single point of failure
   * is less than it has now.
   */
  private static double[] likeliest(LikelyCuts found, double[] worst, double limit) {
    double[] likeliest = worst.clone();
    for (LikelyCuts.Cut cut : found.cuts()) {
      if (cut.members.length == 1) {
        double weight =
            found.downtime().isWorst()
                ? 1
                : cut.rows.stream().mapToDouble(found.downtime()::weight).sum();
        likeliest[cut.members[0]] = Math.min(worst[cut.members[0]], limit / weight);
      }
    }
    return likeliest;
  }

  private static double chance(LikelyCuts.Cut cut, IntToDoubleFunction q) {
    double chance = 1;
    for (int member : cut.members) {
      chance *= q.applyAsDouble(member);
    }
    return chance;
  }

  /** Returns the largest sum, given each item's q as a share of its largest. */
  public double at(double[] shares) {
    double[] values = new double[products.size()];
    Arrays.fill(values, 1);
    for (int k = 0; k < values.length; k++) {
      for (int item : products.get(k)) {
        values[k] *= shares[item];
      }
    }
    return sums.stream()
        .mapToDouble(
            sum ->
                IntStream.range(0, sum.products.length)
                    .mapToDouble(k -> sum.weights[k] * values[sum.products[k]])
                    .sum())
        .max()
        .orElse(0);
  }
}
