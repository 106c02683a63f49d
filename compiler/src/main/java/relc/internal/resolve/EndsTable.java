package relc.internal.resolve;

/**
 * A number for each pair of nodes, in either order. It holds no objects, so a million links cost
 * the garbage collector nothing.
 */
public final class EndsTable {
  public static final int NONE = -1;

  private long[] keys = new long[16];
  private int[] values = new int[16];
  private int size;

  public int get(int a, int b) {
    int slot = slot(key(a, b));
    return keys[slot] == 0 ? NONE : values[slot];
  }

  public void put(int a, int b, int value) {
    if (2 * size >= keys.length) {
      long[] oldKeys = keys;
      int[] oldValues = values;
      keys = new long[2 * oldKeys.length];
      values = new int[keys.length];
      size = 0;
      for (int i = 0; i < oldKeys.length; i++) {
        if (oldKeys[i] != 0) {
          put(oldKeys[i], oldValues[i]);
        }
      }
    }
    put(key(a, b), value);
  }

  private void put(long key, int value) {
    int slot = slot(key);
    size += keys[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    values[slot] = value;
  }

  private int slot(long key) {
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
    while (keys[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private static long key(int a, int b) {
    return ((long) Math.min(a, b) << 32) | (Math.max(a, b) + 1L);
  }
}
