package relc.internal.graph;

/** Union-find with path halving, in an array that is kept from one use to the next. */
public final class DisjointSets {
  private int[] parent = new int[0];

  /** Puts each of so many items in a set of its own. */
  public void reset(int items) {
    if (parent.length < items) {
      parent = new int[items];
    }
    for (int i = 0; i < items; i++) {
      parent[i] = i;
    }
  }

  public int find(int item) {
    int at = item;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Joins two sets, and returns whether they were apart. */
  public boolean union(int a, int b) {
    int one = find(a);
    int other = find(b);
    parent[Math.max(one, other)] = Math.min(one, other);
    return one != other;
  }
}
