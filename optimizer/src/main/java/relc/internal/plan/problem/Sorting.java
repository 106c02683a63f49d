package relc.internal.plan.problem;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sorts indexes by a key. */
public final class Sorting {
  private Sorting() {}

  /** Returns the indexes below a count, by falling key. Equal ones stay in order. */
  public static List<Integer> falling(int count, IntToDoubleFunction key) {
    double[] keys = IntStream.range(0, count).mapToDouble(key).toArray();
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -keys[i]))
        .toList();
  }
}
