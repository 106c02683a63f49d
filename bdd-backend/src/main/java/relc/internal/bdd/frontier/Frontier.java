package relc.internal.bdd.frontier;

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

  /** The child function of one level. Several threads may use it at once. */
  interface Transition {
    /** Returns the event that the level decides. */
    int event();

    /** Returns the longs that a child takes. */
    int words();

    /**
     * Writes the children of {@code count} states, from state {@code first} on: child i if the
     * event fails and child count + i if it happens, each with its outcome.
     */
    void expand(long[] states, int first, int count, long[] children, int[] outcomes);
  }
}
