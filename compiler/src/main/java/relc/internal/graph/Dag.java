package relc.internal.graph;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * All that a root is made of, each object once and after its parts, so that a loop can do the work
 * of a recursion at any depth. The root comes last. Making one takes linear time.
 */
public final class Dag<T> implements Serializable {
  private static final long serialVersionUID = 1;

  public final List<T> nodes = new ArrayList<>();

  /** The places of each node's parts. Do not change them. */
  public final int[][] parts;

  private record Visit<T>(T node, List<T> parts, Iterator<T> left) {}

  /** A part that closes a cycle gets the place -1. */
  @SuppressWarnings("IdentityHashMapUsage") // Parts are shared as objects.
  public Dag(T root, Function<T, List<T>> partsOf) {
    List<int[]> found = new ArrayList<>();
    Map<T, Integer> places = new IdentityHashMap<>();
    Deque<Visit<T>> path = new ArrayDeque<>();
    path.push(new Visit<>(root, List.of(), List.of(root).iterator()));
    while (path.size() > 1 || nodes.isEmpty()) {
      Visit<T> visit = path.element();
      if (visit.left.hasNext()) {
        T next = visit.left.next();
        if (places.putIfAbsent(next, -1) == null) {
          List<T> own = partsOf.apply(next);
          path.push(new Visit<>(next, own, own.iterator()));
        }
      } else {
        int[] own = new int[visit.parts.size()];
        Arrays.setAll(own, i -> places.getOrDefault(visit.parts.get(i), -1));
        found.add(own);
        places.put(path.pop().node, nodes.size());
        nodes.add(visit.node);
      }
    }
    parts = found.toArray(new int[0][]);
  }

  public int size() {
    return nodes.size();
  }

  /** Returns the root's value, where a node's follows from those of its parts. */
  public <R> R fold(BiFunction<T, List<R>, R> value) {
    List<R> values = new ArrayList<>(size());
    for (int place = 0; place < size(); place++) {
      values.add(
          value.apply(
              nodes.get(place), Arrays.stream(parts[place]).mapToObj(values::get).toList()));
    }
    return values.get(size() - 1);
  }

  /**
   * Returns whether the root holds, where a node holds if so many of its parts do. One whose count
   * is negative is asked, by its place.
   */
  public static boolean holds(int[][] parts, int[] counts, IntPredicate asked) {
    boolean[] holds = new boolean[counts.length];
    for (int place = 0; place < holds.length; place++) {
      int holding = 0;
      for (int part : parts[place]) {
        holding += holds[part] ? 1 : 0;
      }
      holds[place] = counts[place] < 0 ? asked.test(place) : holding >= counts[place];
    }
    return holds[holds.length - 1];
  }

  /** Returns whether another has the same shape, and equal labels in the same places. */
  public boolean matches(Dag<T> other, Function<T, Object> label) {
    return Arrays.deepEquals(parts, other.parts)
        && nodes.stream().map(label).toList().equals(other.nodes.stream().map(label).toList());
  }
}
