package relc.internal.bdd.hops;

import java.util.Arrays;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.job.Job;

/**
 * Carries probability down a diagram whose edges count hops. Each node has a mass for every count
 * in a window that its level shares, so the cost is the nodes times that window.
 */
final class HopPropagation {
  private HopDistribution accepted = HopDistribution.single(0, 0);
  private HopDistribution dropped = HopDistribution.single(0, 0);
  private HopDistribution rejected = HopDistribution.single(0, 0);
  private double[] masses = {1};
  private double[] spare = new double[0];

  /** A node's masses are {@code stride} apart; those from {@code from} to {@code to} are in use. */
  private int stride = 1;

  private int from;
  private int to = 1;

  /** The hops of the mass at {@code from}, and the power of two that all masses are short of. */
  private int first;

  private long exponent;
  private double rescale = 1;

  HopPropagation(Diagram diagram, Events events, Job job) {
    for (int depth = 0; depth < diagram.levels.size() && from < to; depth++) {
      job.progress("summing hop counts", (double) depth / diagram.levels.size());
      int nextNodes = depth + 1 < diagram.levels.size() ? diagram.levels.get(depth + 1).nodes() : 0;
      descend(diagram.levels.get(depth), nextNodes, events, job);
    }
  }

  /** Returns the probability that the shortest path has each length. */
  HopDistribution accepted() {
    return accepted;
  }

  /**
   * Returns the probabilities of the three ends; if {@code conditional}, over that of the states
   * that may connect.
   */
  ReliabilityBounds bounds(boolean conditional) {
    HopDistribution unit =
        conditional && !accepted.plus(dropped).isEmpty()
            ? accepted.plus(dropped)
            : HopDistribution.single(0, 1);
    return new ReliabilityBounds(accepted.over(unit), rejected.over(unit), dropped.over(unit));
  }

  private void descend(Diagram.Level level, int nextNodes, Events events, Job job) {
    int mostOnward = 0;
    int most = 0;
    for (int branch = 0; branch < level.children.length; branch++) {
      most = Math.max(most, level.hops(branch));
      mostOnward =
          level.children[branch] >= 0 ? Math.max(mostOnward, level.hops(branch)) : mostOnward;
    }
    int window = to - from;
    int nextStride = window + mostOnward;
    double[] next = cleared((long) nextNodes * nextStride, job);
    double[] ended = new double[window + most];
    double[] lost = new double[window + most];
    double[] failed = new double[window + most];
    for (int branch = 0; branch < level.children.length; branch++) {
      int child = level.children[branch];

      double chance = rescale * (branch % 2 == 1 ? events.p(level.event) : events.q(level.event));
      double[] target =
          child >= 0
              ? next
              : child == Diagram.ACCEPTED ? ended : child == Diagram.DROPPED ? lost : failed;
      int at = Math.max(0, child) * nextStride + level.hops(branch);
      int source = branch / 2 * stride + from;
      for (int i = 0; i < window; i++) {
        target[at + i] += chance * masses[source + i];
      }
    }
    accepted = accepted.plus(new HopDistribution(first, ended, exponent));
    dropped = dropped.plus(new HopDistribution(first, lost, exponent));
    rejected = rejected.plus(new HopDistribution(first, failed, exponent));
    spare = masses;
    masses = next;
    stride = nextStride;
    trim(nextNodes);
  }

  private double[] cleared(long length, Job job) {
    if (spare.length >= length) {
      Arrays.fill(spare, 0, (int) length, 0);
      return spare;
    }
    job.reserve(10 * length);
    return new double[Math.toIntExact(length + length / 4)];
  }

  private void trim(int nodes) {
    double[] totals = new double[stride];
    for (int node = 0; node < nodes; node++) {
      for (int i = 0; i < stride; i++) {
        totals[i] += masses[node * stride + i];
      }
    }
    HopDistribution kept = new HopDistribution(0, totals, 0);
    from = kept.first;
    to = from + kept.masses.length;
    first += from;
    exponent += kept.exponent;
    rescale = Math.scalb(1.0, (int) -kept.exponent);
  }
}
