package relc.internal.bdd.tree;

/** The marks of a table's states. Those of one state are together, the likeliest first. */
final class Marks {
  /** The marks of state s have the numbers from {@code first[s]} up to {@code first[s + 1]}. */
  final int[] first;

  long[] slots = new long[0];

  /** How much each mark matters beside its state, by the vertices that are likely to have it. */
  float[] shares = new float[0];

  /** Starts with no mark for any of so many states. */
  Marks(int states) {
    first = new int[states + 1];
  }

  int count(int state) {
    return first[state + 1] - first[state];
  }

  /** Makes room, given the count of each state after its place in {@link #first}. */
  void allocate() {
    for (int state = 1; state < first.length; state++) {
      first[state] += first[state - 1];
    }
    slots = new long[first[first.length - 1]];
    shares = new float[slots.length];
  }

  /** Frees what only the way up needs. */
  void release() {
    slots = new long[0];
    shares = new float[0];
  }
}
