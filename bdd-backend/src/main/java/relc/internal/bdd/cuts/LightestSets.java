package relc.internal.bdd.cuts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.cuts.CutFamilies.Found;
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

  /** Takes the weight of the family's row. */
  List<Found> first(int count, double rowWeight) {
    List<Found> sets = new ArrayList<>();
    while (sets.size() < count && !waiting.isEmpty()) {
      job.check();
      Branch next = Objects.requireNonNull(waiting.pollFirst());
      sets.add(new Found(walk(next, count - sets.size() - 1), rowWeight));
    }
    return sets;
  }

  private List<Integer> walk(Branch branch, int stillWanted) {
    double spent = branch.spent();
    Chosen chosen = branch.chosen();
    for (int node = branch.family(); node != SetFamilies.UNIT; ) {
      int level = families.level(node);
      if (weights[level] + least[families.with(node)] <= least[families.without(node)]) {
        offer(spent, families.without(node), chosen, stillWanted);
        spent += weights[level];
        chosen = new Chosen(level, chosen);
        node = families.with(node);
      } else {
        offer(spent + weights[level], families.with(node), new Chosen(level, chosen), stillWanted);
        node = families.without(node);
      }
    }
    return Stream.iterate(chosen, Objects::nonNull, Chosen::before).map(Chosen::level).toList();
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
