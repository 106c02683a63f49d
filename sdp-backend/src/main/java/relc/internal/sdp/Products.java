package relc.internal.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/** The disjoint products of a set of paths, shortest path first. */
final class Products {
  /**
   * The order among equally long paths changes the number of terms; this few are cheap to try in
   * several.
   */
  private static final int MOST_REORDERED = 400;

  private final PathSet paths;
  private final List<Integer> order;
  private final VariableSets sorted;
  private final List<List<long[]>> terms;

  private Products(PathSet paths, Comparator<Integer> comparator, Job job) {
    this.paths = paths;
    order = new ArrayList<>(IntStream.range(0, paths.size()).boxed().sorted(comparator).toList());
    sorted = new VariableSets(paths.sets.words, paths.size());
    for (int path : order) {
      sorted.add(paths.sets, path);
    }
    terms = new ArrayList<>(Collections.nCopies(paths.size(), List.of()));
    job.parallel(
        paths.size(),
        (index, worker) -> {
          job.progress(
              "making " + paths.size() + " paths disjoint",
              Math.pow((double) index / paths.size(), 2));
          terms.set(index, Inversion.terms(sorted, index, job));
        });
  }

  /**
   * Makes the paths disjoint.
   *
   * @param byHops whether each term must count toward its own path's length; if not, paths with
   *     fewer variables come first
   */
  static Products of(PathSet paths, boolean byHops, Job job) {
    VariableSets sets = paths.sets;
    Comparator<Integer> length =
        Comparator.<Integer>comparingInt(path -> byHops ? paths.hops(path) : 0)
            .thenComparingInt(sets::cardinality);
    Comparator<Integer> nearFirst = (a, b) -> compare(sets, a, b, true);
    Comparator<Integer> farFirst = (a, b) -> compare(sets, a, b, false);
    List<Comparator<Integer>> ties =
        new ArrayList<>(List.of(nearFirst, farFirst, nearFirst.reversed(), farFirst.reversed()));
    ties.add(paths.ordered ? 0 : ties.size(), Comparator.naturalOrder());
    Products best = new Products(paths, length.thenComparing(ties.get(0)), job);
    if (paths.size() > MOST_REORDERED || best.terms() == best.paths()) {
      return best;
    }
    best.swapNeighbours(length, job);
    ties.add(leastOverlapFirst(sets).thenComparing(nearFirst));
    for (int i = 1; i < ties.size() && best.terms() > best.paths(); i++) {
      Products other = new Products(paths, length.thenComparing(ties.get(i)), job);
      other.swapNeighbours(length, job);
      best = other.terms() < best.terms() ? other : best;
    }
    return best;
  }

  /** Ranks a path by the most variables that it shares with a smaller one. */
  private static Comparator<Integer> leastOverlapFirst(VariableSets sets) {
    int[] overlap = new int[sets.size()];
    for (int a = 0; a < overlap.length; a++) {
      for (int b = 0; b < overlap.length; b++) {
        if (sets.cardinality(b) < sets.cardinality(a)) {
          overlap[a] = Math.max(overlap[a], sets.common(a, b));
        }
      }
    }
    return Comparator.comparingInt(path -> overlap[path]);
  }

  /**
   * Swaps equally long neighbours where that saves terms. It changes the terms of those two alone.
   */
  private void swapNeighbours(Comparator<Integer> length, Job job) {
    for (int i = 0; i + 1 < order.size(); i++) {
      int before = terms.get(i).size() + terms.get(i + 1).size();
      if (before <= 2 || length.compare(order.get(i), order.get(i + 1)) != 0) {
        continue;
      }
      sorted.swap(i, i + 1);
      List<long[]> first = Inversion.terms(sorted, i, job);
      List<long[]> second = Inversion.terms(sorted, i + 1, job);
      if (first.size() + second.size() < before) {
        Collections.swap(order, i, i + 1);
        terms.set(i, first);
        terms.set(i + 1, second);
        i = Math.max(i - 2, -1);
      } else {
        sorted.swap(i, i + 1);
      }
    }
  }

  /** Puts first the set with the lowest, or else the highest, variable that the other lacks. */
  private static int compare(VariableSets sets, int a, int b, boolean lowest) {
    for (int i = 0; i < sets.words; i++) {
      int word = lowest ? i : sets.words - 1 - i;
      long difference = sets.bits[a * sets.words + word] ^ sets.bits[b * sets.words + word];
      if (difference != 0) {
        long bit = lowest ? Long.lowestOneBit(difference) : Long.highestOneBit(difference);
        return (sets.bits[a * sets.words + word] & bit) != 0 ? -1 : 1;
      }
    }
    return 0;
  }

  Effort effort() {
    return effort(paths(), terms());
  }

  static Effort effort(long paths, long terms) {
    return new Effort("sdp", Map.of("paths", paths, "terms", terms));
  }

  private long terms() {
    return terms.stream().mapToLong(List::size).sum();
  }

  /** Returns the number of paths that are not redundant. */
  private long paths() {
    return terms.stream().filter(some -> !some.isEmpty()).count();
  }

  /** Returns the formula of the event that all that is required is up, and some path works. */
  Formula.Probability probability(int required, ExpressionBuilder builder, Job job) {
    int works = builder.times(required, sums(false, builder, job).getOrDefault(0, Expression.ZERO));
    int noPath = AllPathsFail.of(minimalPaths(), paths.variables, builder, job);
    int fails = builder.or(ExpressionBuilder.not(required), noPath);
    return new Formula.Probability(builder.build(works, fails), effort());
  }

  /** Returns the paths that are not redundant. */
  private VariableSets minimalPaths() {
    VariableSets minimal = new VariableSets(sorted.words, paths.size());
    for (int i = 0; i < order.size(); i++) {
      if (!terms.get(i).isEmpty()) {
        minimal.add(sorted, i);
      }
    }
    return minimal;
  }

  /** Returns the sums of the terms: one for each number of hops, or else a single one, at 0. */
  SortedMap<Integer, Integer> sums(boolean byHops, ExpressionBuilder builder, Job job) {
    SortedMap<Integer, Integer> sums = new TreeMap<>();
    for (int i = 0; i < order.size(); i++) {
      job.check();
      if (!terms.get(i).isEmpty()) {
        int sum = sum(sorted.get(i), terms.get(i), paths.variables, builder);
        sums.merge(byHops ? paths.hops(order.get(i)) : 0, sum, builder::plus);
      }
    }
    return sums;
  }

  /** Adds up the terms of one path. Each starts with most of the groups of the one before it. */
  private static int sum(
      long[] path, List<long[]> terms, Variables variables, ExpressionBuilder builder) {
    int words = path.length;
    int pathUp = variables.allUp(path, 0, builder);
    // products[k] is the product of the first k groups of the last term.
    int[] products = new int[variables.count() + 1];
    products[0] = Expression.ONE;
    long[] last = path;
    long[] extra = new long[words];
    int sum = Expression.ZERO;
    for (long[] term : terms) {
      int groups = term.length / words - 1;
      int mismatch = Arrays.mismatch(term, words, term.length, last, words, last.length);
      for (int k = mismatch < 0 ? groups : mismatch / words; k < groups; k++) {
        int notAll = ExpressionBuilder.not(variables.allUp(term, (k + 1) * words, builder));
        products[k + 1] = builder.chooseOnce(notAll, products[k], Expression.ZERO);
      }
      for (int word = 0; word < words; word++) {
        extra[word] = term[word] & ~path[word];
      }
      int rest =
          builder.chooseOnce(variables.allUp(extra, 0, builder), products[groups], Expression.ZERO);
      sum = builder.plus(sum, builder.chooseOnce(pathUp, rest, Expression.ZERO));
      last = term;
    }
    return sum;
  }
}
