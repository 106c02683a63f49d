package relc.internal.bdd.cuts;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import relc.internal.bdd.logic.Triples;
import relc.internal.job.Job;

/**
 * Families of sets as a zero-suppressed diagram (Minato, 1993). A family is an int, and a node
 * comes after its children. Elements are levels, of which the least is tested first.
 */
final class SetFamilies {
  /** The family of no set. */
  static final int NONE = 0;

  /** The family of the empty set alone. */
  static final int UNIT = 1;

  private static final int MOST_NODES = 1 << 27;
  private static final int MINUS = 1;
  private static final int UNION = 2;
  private static final int ADDING = 3;
  private static final int NOT_ABOVE = 4;
  private static final int PRODUCT = 5;

  private final Job job;

  /** For each node its level, the sets with that element (less it), and those without. */
  private final Triples nodes;

  /** The kind, the two operands and the result of recent operations. */
  private int[] cache = new int[4 * 1024];

  private int steps;

  SetFamilies(Job job) {
    this.job = job;
    nodes = new Triples(job);
    nodes.number(Integer.MAX_VALUE, NONE, NONE);
    nodes.number(Integer.MAX_VALUE, UNIT, NONE);
  }

  int level(int family) {
    return nodes.get(family, 0);
  }

  int with(int family) {
    return nodes.get(family, 1);
  }

  int without(int family) {
    return nodes.get(family, 2);
  }

  /**
   * Returns the sets of {@code with}, each with the element added, and those of {@code without}.
   */
  private int node(int level, int with, int without) {
    if (++steps % 16_384 == 0) {
      job.progress("finding minimal cuts", Double.NaN);
    }
    if (with == NONE) {
      return without;
    }
    if (4 * nodes.size() == cache.length) {
      if (nodes.size() >= MOST_NODES) {
        throw Job.outOfMemory();
      }
      job.reserve(8L * cache.length);
      cache = new int[2 * cache.length];
    }
    return nodes.number(level, with, without);
  }

  /** Returns the sets of a that are not in b. Each operation recurses once for each level. */
  int minus(int a, int b) {
    while (a != NONE && level(b) < level(a)) {
      b = without(b);
    }
    if (a == NONE || a == b) {
      return NONE;
    }
    int known = b == NONE ? a : recall(MINUS, a, b);
    if (known >= 0) {
      return known;
    }
    int result =
        level(a) < level(b)
            ? node(level(a), with(a), minus(without(a), b))
            : node(level(a), minus(with(a), with(b)), minus(without(a), without(b)));
    return remember(MINUS, a, b, result);
  }

  int union(int a, int b) {
    if (level(b) < level(a)) {
      return union(b, a);
    }
    int known = a == NONE || a == b ? b : b == NONE ? a : recall(UNION, a, b);
    if (known >= 0) {
      return known;
    }
    int result =
        level(a) < level(b)
            ? node(level(a), with(a), union(without(a), b))
            : node(level(a), union(with(a), with(b)), union(without(a), without(b)));
    return remember(UNION, a, b, result);
  }

  /** Returns the sets of a family, each with an element that none of them has. */
  int adding(int level, int family) {
    int known = level < level(family) ? node(level, family, NONE) : recall(ADDING, level, family);
    if (known >= 0) {
      return known;
    }
    int result = node(level(family), adding(level, with(family)), adding(level, without(family)));
    return remember(ADDING, level, family, result);
  }

  /** Returns the sets of any of some families. Halving keeps the operands small. */
  int union(List<Integer> all) {
    int half = all.size() / 2;
    return half == 0
        ? all.get(0)
        : union(union(all.subList(0, half)), union(all.subList(half, all.size())));
  }

  /** Returns the weight of the lightest set of each family up to one, given that of each level. */
  double[] least(int last, double[] weights) {
    job.reserve(8L * last);
    double[] least = new double[last + 2];
    least[NONE] = Double.POSITIVE_INFINITY;
    for (int node = UNIT + 1; node <= last; node++) {
      least[node] = Math.min(weights[level(node)] + least[with(node)], least[without(node)]);
    }
    return least;
  }

  /** Counts the sets of a family in one pass over its nodes. */
  BigInteger count(int family) {
    BitSet needed = new BitSet();
    needed.set(family);
    for (int node = family; node > UNIT; node = needed.previousSetBit(node - 1)) {
      needed.set(with(node));
      needed.set(without(node));
    }
    job.reserve(8L * family);
    BigInteger[] counts = new BigInteger[family + 2];
    counts[NONE] = BigInteger.ZERO;
    counts[UNIT] = BigInteger.ONE;
    for (int node = needed.nextSetBit(UNIT + 1), done = 0;
        node >= 0;
        node = needed.nextSetBit(node + 1)) {
      counts[node] = counts[with(node)].add(counts[without(node)]);
      if (done++ % 4096 == 0) {
        job.check();
        job.reserve(4096L * (64 + counts[node].bitLength() / 8));
      }
    }
    return counts[family];
  }

  /** Returns the result of a recent operation, or -1. */
  private int recall(int operation, int a, int b) {
    int at = 4 * (Triples.hash(operation, a, b) & (cache.length / 4 - 1));
    return cache[at] == operation && cache[at + 1] == a && cache[at + 2] == b ? cache[at + 3] : -1;
  }

  private int remember(int operation, int a, int b, int result) {
    int at = 4 * (Triples.hash(operation, a, b) & (cache.length / 4 - 1));
    cache[at] = operation;
    cache[at + 1] = a;
    cache[at + 2] = b;
    cache[at + 3] = result;
    return result;
  }

  /** Returns the sets of a that hold no set of b. */
  int notAbove(int a, int b) {
    if (a == NONE || b == UNIT || a == b) {
      return NONE;
    }
    int known = b == NONE ? a : recall(NOT_ABOVE, a, b);
    if (known >= 0) {
      return known;
    }
    int result;
    if (level(b) < level(a)) {
      result = notAbove(a, without(b));
    } else if (level(a) < level(b)) {
      result = node(level(a), notAbove(with(a), b), notAbove(without(a), b));
    } else {
      int with = notAbove(notAbove(with(a), with(b)), without(b));
      result = node(level(a), with, notAbove(without(a), without(b)));
    }
    return remember(NOT_ABOVE, a, b, result);
  }

  /**
   * Returns the unions, of at most so many elements, of a set of a and a set of b. The two share no
   * element.
   */
  int product(int a, int b, int most) {
    if (a == NONE || b == NONE || most < 0) {
      return NONE;
    }
    if (level(b) < level(a)) {
      return product(b, a, most);
    }
    boolean any = most == MinimalCuts.ANY_ORDER;
    int operation = any ? -PRODUCT : PRODUCT + most;
    int known = a == UNIT ? UNIT : any && b == UNIT ? a : recall(operation, a, b);
    if (known >= 0) {
      return known;
    }
    int with = product(with(a), b, any ? most : most - 1);
    return remember(operation, a, b, node(level(a), with, product(without(a), b, most)));
  }
}
