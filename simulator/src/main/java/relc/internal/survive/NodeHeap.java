package relc.internal.survive;

/** A binary heap of nodes by distance, in which a node stands again whenever it gets nearer. */
final class NodeHeap {
  private final int[] nodes;
  private final double[] keys;
  private int size;

  NodeHeap(int capacity) {
    nodes = new int[capacity + 1];
    keys = new double[capacity + 1];
  }

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void push(int node, double key) {
    int at = ++size;
    for (; at > 1 && keys[at >> 1] > key; at >>= 1) {
      keys[at] = keys[at >> 1];
      nodes[at] = nodes[at >> 1];
    }
    keys[at] = key;
    nodes[at] = node;
  }

  int pop() {
    int top = nodes[1];
    int node = nodes[size];
    double key = keys[size--];
    int at = 1;
    for (int child = 2; child <= size; at = child, child *= 2) {
      child += child < size && keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) {
        break;
      }
      keys[at] = keys[child];
      nodes[at] = nodes[child];
    }
    keys[at] = key;
    nodes[at] = node;
    return top;
  }
}
