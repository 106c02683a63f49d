package relc.internal.bdd.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relc.internal.bdd.cuts.CutFamilies.Found;
import relc.internal.job.Job;

/**
 * Lists the sets of several weighted families by falling probability times the weight of the
 * families that hold them. It is a best-first search over the first elements of a set, in which
 * families with the same rest are merged, and each is bounded by its likeliest set.
 */
final class HeaviestSets {
  private static final int BYTES_A_REST = 100;

  /** Sets that start with some levels, and end in one of some weighted families. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared as a whole.
  private record Branch(double best, int[] levels, double spent, Map<Integer, Double> rests) {
    boolean isWhole() {
      return rests.size() == 1 && rests.containsKey(SetFamilies.UNIT);
    }

    Found found() {
      return new Found(
          IntStream.of(levels).boxed().toList(), rests.getOrDefault(SetFamilies.UNIT, 0.0));
    }
  }

  private final SetFamilies families;
  private final double[] costs;
  private final double[] least;
  private final Branch all;
  private final Job job;

  /** Takes the weight of each family, and -log of the probability of each level. */
  HeaviestSets(SetFamilies families, Map<Integer, Double> weights, double[] costs, Job job) {
    this.families = families;
    this.costs = costs;
    this.job = job;
    least = families.least(Collections.max(weights.keySet()), costs);
    all = new Branch(0, new int[0], 0, weights);
  }

  /** Returns all the sets of one element. */
  List<Found> singles() {
    return split(all).stream()
        .filter(branch -> branch.levels.length == 1 && branch.rests.containsKey(SetFamilies.UNIT))
        .map(Branch::found)
        .toList();
  }

  List<Found> first(int count) {
    // Among equals the longest start goes on, so that a host of ties is not opened all at once.
    PriorityQueue<Branch> waiting =
        new PriorityQueue<>(
            Comparator.comparingDouble(Branch::best)
                .thenComparing(
                    Branch::levels,
                    (a, b) -> a.length != b.length ? b.length - a.length : Arrays.compare(a, b)));
    waiting.addAll(split(all));
    List<Found> sets = new ArrayList<>();
    while (sets.size() < count && !waiting.isEmpty()) {
      Branch next = waiting.remove();
      if (next.isWhole()) {
        sets.add(next.found());
      } else {
        waiting.addAll(split(next));
      }
    }
    return sets;
  }

  /** Returns a branch for each next element, and one for the set that ends here. */
  private List<Branch> split(Branch from) {
    TreeMap<Integer, Double> open = new TreeMap<>(from.rests);
    SortedMap<Integer, Map<Integer, Double>> byLevel = new TreeMap<>();
    for (int seen = 0; open.lastKey() > SetFamilies.UNIT; seen++) {
      if (seen % 4096 == 0) {
        job.check();
        job.reserve(4096L * BYTES_A_REST);
      }
      Map.Entry<Integer, Double> top = open.pollLastEntry();
      byLevel
          .computeIfAbsent(families.level(top.getKey()), any -> new TreeMap<>())
          .merge(families.with(top.getKey()), top.getValue(), Double::sum);
      open.merge(families.without(top.getKey()), top.getValue(), Double::sum);
    }
    List<Branch> branches = new ArrayList<>();
    open.remove(SetFamilies.NONE);
    if (!open.isEmpty()) {
      branches.add(branch(from.levels, from.spent, open));
    }
    byLevel.forEach(
        (level, rests) -> {
          int[] levels = Arrays.copyOf(from.levels, from.levels.length + 1);
          levels[from.levels.length] = level;
          branches.add(branch(levels, from.spent + costs[level], rests));
        });
    return branches;
  }

  private Branch branch(int[] levels, double spent, Map<Integer, Double> rests) {
    double lightest = rests.keySet().stream().mapToDouble(rest -> least[rest]).min().orElseThrow();
    double weight = Double.MIN_NORMAL;
    for (Map.Entry<Integer, Double> rest : rests.entrySet()) {
      weight += rest.getValue() * Math.exp(lightest - least[rest.getKey()]);
    }
    // Sums in another order differ by rounding, which must not part the ties.
    return new Branch(Math.rint(1e9 * (spent + lightest - Math.log(weight))), levels, spent, rests);
  }
}
