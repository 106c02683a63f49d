package relc.internal.plan.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.expr.Probabilities;
import relc.internal.graph.IntList;
import relc.internal.plan.cutsets.CutSetPool.CutSet;
import relc.internal.plan.problem.WorkLimit;

/**
 * A lower bound on a measure's {@link Unreliability} that holds in every plan: the largest of some
 * sums over cut sets. A mean has one sum, and a worst case one for each event. A term is a weight
 * from {@link DisjointWeights} times a product of items' q, each as a ratio to the item's largest
 * q. A sum is convex in the logarithms of the q, and linear in each q.
 *
 * <p>The frequency of an event is the sum over components of mu times the probability that the
 * component is down and that its repair restores the event. So a cut set has a term for each
 * member, with that member's mu q as a factor, and with the chance that a path set is up in its
 * weight. That and the disjointness are both increasing events, so their probabilities multiply to
 * a lower bound. It is immutable.
 *
 * @param products the items of each product, which the sums share
 */
public record CutSetBound(List<int[]> products, List<Sum> sums) {
  /** The relative margin that covers the rounding of a sum. */
  public static final double ROUNDING = 1e-13;

  /** Products by their index, each with its weight. Neither array is ever changed. */
  public static final class Sum {
    public final int[] products;
    public final double[] weights;

    /** Takes the weights that are above 0, and clears them. */
    private Sum(double[] byProduct) {
      products = IntStream.range(0, byProduct.length).filter(k -> byProduct[k] > 0).toArray();
      weights = Arrays.stream(products).mapToDouble(k -> byProduct[k] * (1 - ROUNDING)).toArray();
      Arrays.fill(byProduct, 0);
    }
  }

  /**
   * Makes the bound of a pool's cut sets.
   *
   * @param maxQ the largest q of each component
   * @param maxRate the largest mu q of each component
   * @param reference the point at which the bound should be tightest
   * @param items the item of each component, or -1, and then the same for its mu q
   * @param limit the unreliability above which a plan is pruned, so that the bound need not hold
   */
  public static CutSetBound of(
      CutSetPool pool,
      double[] maxQ,
      double[] maxRate,
      Probabilities reference,
      int[] items,
      double limit,
      WorkLimit workLimit) {
    record Ranked(CutSet cutSet, double atReference, double max) {}
    List<Ranked> cutSets =
        pool.cutSets.stream()
            .map(
                cutSet ->
                    new Ranked(
                        cutSet,
                        cutSet.probability(reference::q),
                        cutSet.probability(id -> maxQ[id])))
            .filter(cutSet -> cutSet.max > 0)
            .sorted(
                Comparator.comparingDouble(Ranked::atReference)
                    .thenComparingDouble(Ranked::max)
                    .reversed())
            .toList();
    Unreliability unreliability = pool.unreliability;
    double[] cappedQ = cappedQ(pool, maxQ, limit);
    Map<List<Integer>, Integer> products = new LinkedHashMap<>();
    // For each cut set, the product and the factor of its probability, and then of each member's
    // repair.
    int[][] productOf = new int[cutSets.size()][];
    double[][] factors = new double[cutSets.size()][];
    int[][] uncertain = new int[cutSets.size()][];
    IntList[] byEvent =
        Stream.generate(IntList::new).limit(unreliability.events()).toArray(IntList[]::new);
    for (int k = 0; k < cutSets.size(); k++) {
      int index = k;
      int[] members = cutSets.get(k).cutSet.members;
      uncertain[k] = Arrays.stream(members).filter(id -> cappedQ[id] < 1).toArray();
      double[] restored = pool.restorations(cutSets.get(k).cutSet, maxQ, workLimit);
      productOf[k] = new int[1 + restored.length];
      factors[k] = new double[1 + restored.length];
      for (int term = 0; term <= restored.length; term++) {
        int repaired = term == 0 ? -1 : members[term - 1];
        IntStream product =
            Arrays.stream(members)
                .map(id -> items[id == repaired ? maxQ.length + id : id])
                .filter(item -> item >= 0);
        factors[k][term] =
            cutSets.get(k).max
                * (term == 0 ? 1 : restored[term - 1] * maxRate[repaired] / maxQ[repaired]);
        productOf[k][term] =
            factors[k][term] == 0
                ? 0
                : products.computeIfAbsent(
                    product.sorted().boxed().toList(), any -> products.size());
      }
      cutSets.get(k).cutSet.events.stream().forEach(event -> byEvent[event].add(index));
    }
    DisjointWeights disjoint = new DisjointWeights(Arrays.stream(cappedQ).map(Math::log).toArray());
    List<Sum> sums = new ArrayList<>();
    double[] terms = new double[products.size()];
    for (int event = 0; event < byEvent.length; event++) {
      disjoint.clear();
      for (int k : workLimit.isLate() ? new int[0] : byEvent[event].toArray()) {
        double weight = unreliability.weight(event) * disjoint.add(uncertain[k]);
        boolean frequency = unreliability.isFrequency(event);
        for (int term = frequency ? 1 : 0; term < (frequency ? factors[k].length : 1); term++) {
          terms[productOf[k][term]] += weight * factors[k][term];
        }
      }
      workLimit.charge(disjoint.takeWork() + 50L * byEvent[event].size());
      if (unreliability.isWorst() || event == byEvent.length - 1) {
        sums.add(new Sum(terms));
      }
    }
    return new CutSetBound(
        products.keySet().stream()
            .map(product -> product.stream().mapToInt(Integer::intValue).toArray())
            .toList(),
        List.copyOf(sums));
  }

  /**
   * Returns the largest q of each component in a plan within the limit. That caps the q of a single
   * point of failure, and so raises the weights of the later cut sets.
   */
  private static double[] cappedQ(CutSetPool pool, double[] maxQ, double limit) {
    double[] cappedQ = maxQ.clone();
    for (CutSet cutSet : pool.cutSets) {
      if (cutSet.members.length == 1 && !pool.unreliability.hasFrequency()) {
        double weight = pool.unreliability.isWorst() ? 1 : cutSet.weight;
        cappedQ[cutSet.members[0]] = Math.min(maxQ[cutSet.members[0]], limit / weight);
      }
    }
    return cappedQ;
  }

  /** Returns the bound, given each item's q as a ratio to its largest. */
  public double at(double[] ratios) {
    double[] values = new double[products.size()];
    Arrays.fill(values, 1);
    for (int k = 0; k < values.length; k++) {
      for (int item : products.get(k)) {
        values[k] *= ratios[item];
      }
    }
    double largest = 0;
    for (Sum sum : sums) {
      IntStream terms = IntStream.range(0, sum.products.length);
      largest =
          Math.max(largest, terms.mapToDouble(k -> sum.weights[k] * values[sum.products[k]]).sum());
    }
    return largest;
  }
}
