package relc.internal.bdd.cuts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * Lists the sets of a family by rising weight, as k shortest paths through its diagram. The weight
 * of the lightest set under each node is exact, so each set costs one walk from a waiting branch.
 */
final class LightestSets {
  private static final int BYTES_A_BRANCH = 160;

  private record Chosen(int level, @Nullable Chosen before) {}

  /** The sets that start with what is chosen, which weighs {@code spent}, and end in a family. */
  private record Branch(
      double best, long serial, double spent, int family, @Nullable Chosen chosen) {}

  private final SetFamilies families;
  private final double[] weights;
  private final double[] least;
  private final Job job;
  private final TreeSet<Branch> waiting =
      new TreeSet<>(Comparator.comparingDouble(Branch::best).thenComparingLong(Branch::serial));
  private long serial;

  /** Takes a finite weight for each level. */
  LightestSets(SetFamilies families, int root, double[] weights, Job job) {
    this.families = families;
    this.weights = weights;
    this.job = job;
    least = families.least(root, weights);
    offer(0, root, null, 1);
  }

  List<int[]> first(int count) {
    List<int[]> sets = new ArrayList<>();
    while (sets.size() < count && !waiting.isEmpty()) {
      job.check();
      sets.add(walk(Objects.requireNonNull(waiting.pollFirst()), count - sets.size() - 1));
    }
    return sets;
  }

  private int[] walk(Branch branch, int stillWanted) {
    double spent = branch.spent();
    Chosen chosen = branch.chosen();
    for (int node = branch.family(); node != SetFamilies.UNIT; ) {
      int level = families.level(node);
      if (leastWith(node) <= least[families.without(node)]) {
        offer(spent, families.without(node), chosen, stillWanted);
        spent += weights[level];
        chosen = new Chosen(level, chosen);
        node = families.with(node);
      } else {
        offer(spent + weights[level], families.with(node), new Chosen(level, chosen), stillWanted);
        node = families.without(node);
      }
    }
    IntList set = new IntList();
    for (; chosen != null; chosen = chosen.before()) {
      set.add(chosen.level());
    }
    return set.toArray();
  }

  private double leastWith(int node) {
    return weights[families.level(node)] + least[families.with(node)];
  }

  private void offer(double spent, int family, @Nullable Chosen chosen, int stillWanted) {
    if (serial++ % 4096 == 0) {
      job.reserve(4096L * BYTES_A_BRANCH);
    }
    if (family != SetFamilies.NONE) {
      waiting.add(new Branch(spent + least[family], serial, spent, family, chosen));
    }
    if (waiting.size() > stillWanted) {
      waiting.pollLast();
    }
  }
}
