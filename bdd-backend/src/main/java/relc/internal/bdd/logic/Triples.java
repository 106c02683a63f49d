package relc.internal.bdd.logic;

import java.util.Arrays;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/** The unique table of a decision diagram: it numbers triples in the order in which they come. */
public final class Triples {
  private static final int MOST = 1 << 28;

  private final Job job;
  private int[] triples = new int[3 * 32];
  private int size;

  /** Each slot has a triple's number plus 1, or else 0. */
  private int[] table = new int[64];

  public Triples(Job job) {
    this.job = job;
  }

  public int size() {
    return size;
  }

  /** Returns the part 0, 1 or 2 of a triple. */
  public int get(int number, int part) {
    return triples[3 * number + part];
  }

  /** Returns the number of a triple, adding it if it is new. */
  public int number(int a, int b, int c) {
    if (3 * size == triples.length) {
      grow();
    }
    int slot = slot(a, b, c);
    if (table[slot] == 0) {
      triples[3 * size] = a;
      triples[3 * size + 1] = b;
      triples[3 * size + 2] = c;
      table[slot] = ++size;
    }
    return table[slot] - 1;
  }

  public static int hash(int a, int b, int c) {
    return Long.hashCode(
        ((a * 0x9E3779B97F4A7C15L + b) * 0xBF58476D1CE4E5B9L + c) * 0x94D049BB133111EBL);
  }

  private int slot(int a, int b, int c) {
    int mask = table.length - 1;
    for (int slot = hash(a, b, c) & mask; ; slot = (slot + 1) & mask) {
      int known = table[slot] - 1;
      if (known < 0 || (get(known, 0) == a && get(known, 1) == b && get(known, 2) == c)) {
        return slot;
      }
    }
  }

  private void grow() {
    if (size >= MOST) {
      throw new TooLargeException("the diagram has more than " + size + " nodes", null);
    }
    job.reserve(40L * size);
    triples = Arrays.copyOf(triples, 6 * size);
    table = new int[4 * size];
    for (int known = 0; known < size; known++) {
      table[slot(get(known, 0), get(known, 1), get(known, 2))] = known + 1;
    }
  }
}
