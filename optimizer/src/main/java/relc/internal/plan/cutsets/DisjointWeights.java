package relc.internal.plan.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.graph.IntList;

/**
 * Weights for a sum of disjoint products over the cut sets of one event. The term of a cut set is
 * that it has failed and no earlier one has, and its weight is a lower bound on the second part
 * given the first. The events that cut sets have not failed are associated, so the product of their
 * probabilities is such a bound (Esary and Proschan, 1963). With each q at its largest, it holds in
 * every plan. The cost is the number of pairs of cut sets that share a component.
 */
final class DisjointWeights {
  /** The logarithm of each component's largest q. */
  private final double[] logQ;

  private final IntList[] containing;
  private final List<int[]> earlier = new ArrayList<>();

  /** The log probability that each earlier cut set has not failed, and their sum. */
  private double[] logNotFailed = new double[16];

  private double logNoneFailed;

  /**
   * These hold the stamp of the current cut set: for its members, for the components that are up in
   * its term, and for the earlier cut sets that overlap it.
   */
  private final int[] member;

  private final int[] forcedUp;
  private int[] seen = new int[16];
  private int stamp;
  private long work;

  DisjointWeights(double[] logQ) {
    this.logQ = logQ;
    containing = new IntList[logQ.length];
    member = new int[logQ.length];
    forcedUp = new int[logQ.length];
  }

  /** Starts on another event. */
  void clear() {
    for (int[] cutSet : earlier) {
      for (int id : cutSet) {
        containing[id].clear();
      }
    }
    earlier.clear();
    logNoneFailed = 0;
  }

  /** Adds a cut set, given its members that can be up, and returns its weight. */
  double add(int[] cutSet) {
    stamp++;
    IntList overlapping = new IntList();
    double logFailed = 0;
    for (int id : cutSet) {
      member[id] = stamp;
      logFailed += logQ[id];
      containing[id] = containing[id] == null ? new IntList() : containing[id];
      for (int k = 0; k < containing[id].size(); k++) {
        if (seen[containing[id].get(k)] != stamp) {
          seen[containing[id].get(k)] = stamp;
          overlapping.add(containing[id].get(k));
        }
      }
    }
    // If an earlier cut set has just one member outside this one, that member must be up, and then
    // no other cut set with that member can fail. So those go first.
    double logWeight = logNoneFailed + condition(overlapping, true) + condition(overlapping, false);
    work += 20 + 20L * overlapping.size();
    // A cut set of weight 0 has no term, so later terms need not be disjoint from it.
    if (logWeight > Double.NEGATIVE_INFINITY) {
      keep(cutSet, logComplement(logFailed));
    }
    return Math.exp(logWeight);
  }

  /**
   * Returns the change in the log weight from conditioning overlapping cut sets on the current one:
   * those with exactly one member outside it, or the others.
   */
  private double condition(IntList overlapping, boolean oneMore) {
    double sum = 0;
    for (int k = 0; k < overlapping.size(); k++) {
      int others = 0;
      int last = 0;
      double log = 0;
      boolean cannotFail = false;
      for (int id : earlier.get(overlapping.get(k))) {
        if (member[id] != stamp) {
          others++;
          last = id;
          log += logQ[id];
          cannotFail |= forcedUp[id] == stamp;
        }
      }
      if ((others == 1) == oneMore) {
        sum += (cannotFail ? 0 : logComplement(log)) - logNotFailed[overlapping.get(k)];
        forcedUp[last] = oneMore ? stamp : forcedUp[last];
      }
    }
    return sum;
  }

  private static double logComplement(double log) {
    return Math.log1p(-Math.exp(log));
  }

  private void keep(int[] cutSet, double logComplement) {
    int index = earlier.size();
    if (index == seen.length) {
      seen = Arrays.copyOf(seen, 2 * index);
      logNotFailed = Arrays.copyOf(logNotFailed, 2 * index);
    }
    earlier.add(cutSet);
    logNotFailed[index] = logComplement;
    logNoneFailed += logComplement;
    for (int id : cutSet) {
      containing[id].add(index);
    }
  }

  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }
}
