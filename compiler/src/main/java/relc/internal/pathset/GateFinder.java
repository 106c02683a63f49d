package relc.internal.pathset;

import java.util.Arrays;
import java.util.stream.Stream;
import relc.internal.backend.Circuit;
import relc.internal.graph.IntList;

/** A variable, or a gate, which takes those of its parts that need the fewest free variables. */
final class GateFinder implements PathSetFinder {
  private final int[] variable;
  private final int count;
  private final PathSetFinder[] parts;
  private final IntList found = new IntList();
  private final int[] starts;
  private final long[] ranked;
  private long visits;

  GateFinder(Circuit circuit) {
    variable = circuit instanceof Circuit.Variable one ? new int[] {one.id()} : new int[0];
    count = circuit instanceof Circuit.Gate gate ? gate.count() : 0;
    parts =
        circuit instanceof Circuit.Gate gate
            ? gate.parts().stream().map(PathSetFinder::of).toArray(PathSetFinder[]::new)
            : new PathSetFinder[0];
    starts = new int[parts.length + 1];
    ranked = new long[parts.length];
  }

  @Override
  public double find(int[] state, IntList free, double least) {
    visits++;
    int holding = 0;
    found.clear();
    for (int i = 0; i < parts.length && holding + parts.length - i >= count; i++) {
      if (parts[i].find(state, found, 0) != NONE) {
        ranked[holding++] = (long) (found.size() - starts[i]) << 32 | i;
      }
      starts[i + 1] = found.size();
    }
    if (holding < count || PathSetFinder.freeCount(variable, state) < 0) {
      return NONE;
    }
    Arrays.sort(ranked, 0, holding);
    int first = free.size();
    PathSetFinder.list(variable, state, free);
    for (int k = 0; k < count; k++) {
      for (int at = starts[(int) ranked[k]]; at < starts[(int) ranked[k] + 1]; at++) {
        if (state[found.get(at)] == FREE) {
          state[found.get(at)] = UP;
          free.add(found.get(at));
        }
      }
    }
    PathSetFinder.release(state, free, first);
    return 0;
  }

  @Override
  public long visits() {
    return visits + Stream.of(parts).mapToLong(PathSetFinder::visits).sum();
  }
}
