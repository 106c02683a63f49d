package relc.internal.sampling;

import java.util.Arrays;

/** A binary heap of numbers by a key, in which one number may stand several times. */
public final class Heap {
  private int[] nodes;
  private double[] keys;
  private int size;

  public Heap(int capacity) {
    nodes = new int[capacity + 1];
    keys = new double[capacity + 1];
  }

  public void clear() {
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public double least() {
    return keys[1];
  }

  public void push(int node, double key) {
    if (size + 1 == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
      keys = Arrays.copyOf(keys, nodes.length);
    }
    int at = ++size;
    for (; at > 1 && keys[at >> 1] > key; at >>= 1) {
      keys[at] = keys[at >> 1];
      nodes[at] = nodes[at >> 1];
    }
    keys[at] = key;
    nodes[at] = node;
  }

  public int pop() {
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
