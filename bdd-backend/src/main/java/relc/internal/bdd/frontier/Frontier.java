package relc.internal.bdd.frontier;

import java.util.Arrays;

/**
 * A problem as a root state and a child function, for the frontier method (Sekine, Imai and Tani,
 * 1995). It is walked once, level by level, and every state ends accepted or rejected.
 */
public interface Frontier {
  /** The outcome of a child that goes on. Above its two lowest bits an outcome counts hops. */
  int OPEN = 0;

  int REJECTED = 1;
  int ACCEPTED = 2;
  int HOP_SHIFT = 2;

  int levels();

  /** Returns the state before the first level. */
  long[] root();

  /** Returns the next level. */
  Transition next();

  /** One level: the event that it decides, the longs that a child takes, and its child function. */
  record Transition(int event, int words, Expander expander) {}

  /** Several threads may use one at once. */
  interface Expander {
    /**
     * Writes the children of {@code count} states, from state {@code first} on: child i if the
     * event fails and child count + i if it happens, each with its outcome.
     */
    void expand(long[] states, int first, int count, long[] children, int[] outcomes);
  }

  /** Makes both children of each state open copies of it. */
  static void copy(
      long[] states, int first, int count, int words, long[] children, int[] outcomes) {
    System.arraycopy(states, first * words, children, 0, count * words);
    System.arraycopy(states, first * words, children, count * words, count * words);
    Arrays.fill(outcomes, 0, 2 * count, OPEN);
  }
}
