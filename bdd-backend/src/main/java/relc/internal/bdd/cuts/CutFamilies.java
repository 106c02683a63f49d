package relc.internal.bdd.cuts;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import relc.internal.job.Job;

/**
 * The minimal cuts of one event, or of each row of a family, which are never listed in full. A cut
 * is a list of elements: ids, and ~id for a component only while it is faulted.
 */
public final class CutFamilies {
  /** A cut, and the weight of the rows that it is a minimal cut of. */
  public record Found(List<Integer> elements, double weight) {}

  private final SetFamilies families;
  private final int[] elements;
  private final int[] rows;
  private final Job job;

  /** Takes the element of each level, and the family of each row. */
  CutFamilies(SetFamilies families, int[] elements, int[] rows, Job job) {
    this.families = families;
    this.elements = elements;
    this.rows = rows;
    this.job = job;
  }

  /** Returns the cuts with each zone replaced by any one of the elements that it stands for. */
  public CutFamilies replacing(IntFunction<List<Integer>> meaning) {
    return job.withDeepStack(
        () -> {
          Substitution real =
              new Substitution(families, Arrays.stream(elements).mapToObj(meaning).toList(), job);
          int[] cuts = Arrays.stream(rows).map(real::of).toArray();
          return new CutFamilies(real.families, real.elements, cuts, job);
        });
  }

  /** Counts a cut of several rows once. */
  public BigInteger count() {
    List<Integer> distinct = Arrays.stream(rows).distinct().sorted().boxed().toList();
    return job.withDeepStack(() -> families.count(families.union(distinct)));
  }

  /** Returns the cuts of one element, given the weight of each row. */
  public List<Found> singles(IntToDoubleFunction weight) {
    return found(search(weight, new double[elements.length]).singles());
  }

  /**
   * Returns so many cuts, those with the most probability times weight.
   *
   * @param cost -log of an element's probability, which is finite
   */
  public List<Found> first(int count, IntToDoubleFunction weight, IntToDoubleFunction cost) {
    double[] costs = Arrays.stream(elements).mapToDouble(cost).toArray();
    return found(
        rows.length > 1
            ? search(weight, costs).first(count)
            : new LightestSets(families, rows[0], costs, job)
                .first(count, weight.applyAsDouble(0)));
  }

  private HeaviestSets search(IntToDoubleFunction weight, double[] costs) {
    Map<Integer, Double> weights = new HashMap<>();
    for (int row = 0; row < rows.length; row++) {
      weights.merge(rows[row], weight.applyAsDouble(row), Double::sum);
    }
    return new HeaviestSets(families, weights, costs, job);
  }

  /** Puts elements in place of levels. */
  private List<Found> found(List<Found> sets) {
    Comparator<Integer> byId = Comparator.comparingInt(element -> Math.max(element, ~element));
    List<Found> cuts = new ArrayList<>();
    for (Found set : sets) {
      List<Integer> cut = set.elements.stream().map(level -> elements[level]).sorted(byId).toList();
      cuts.add(new Found(cut, set.weight));
    }
    return cuts;
  }
}
