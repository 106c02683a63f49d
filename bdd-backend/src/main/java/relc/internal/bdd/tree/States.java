package relc.internal.bdd.tree;

import org.jspecify.annotations.Nullable;

/**
 * One encoding of states. A state is all that the rest of the network needs to know of some edges,
 * as a few longs about the slots of their boundary. It holds scratch space, so each thread needs
 * its own.
 */
interface States {
  /** In place of a state's end in an array: the root reaches every target, or it never will. */
  int ACCEPTED = -1;

  int REJECTED = -2;

  /** In place of a mark: the root reaches the vertex. */
  long REACHED = -1;

  /** Returns the state of one edge that is there. */
  long[] edge(int edge, int tail, int head, boolean oneWay);

  /** Returns the slots that such a state is about. */
  default long slots(int edge, int tail, int head) {
    return 1L << tail | 1L << head;
  }

  /** Returns the state of no edge. */
  long[] empty();

  /** Returns the state of a vertex that is down, if this encoding has that. */
  default long[] vertexDown(int slot) {
    throw new UnsupportedOperationException();
  }

  /** Lets the joins from now on merge early, if this encoding can. */
  default void relaxBy(@Nullable Relaxation relaxation) {}

  /** Returns by how much a join may be longer than its two states. */
  int mostGrowth();

  /**
   * Writes the state that two make together into {@code out}, after the tables' prefix, and returns
   * its end.
   */
  int join(Table a, int i, Table b, int j, Bag bag, long[] out);

  /** An encoding that knows which slots reach which. */
  interface OfReach extends States {
    /** Lays two states over each other, for {@link #extendMark}. */
    void overlay(Table a, int i, Table b, int j, Bag bag);

    /**
     * Takes a mark, the slots from which a vertex is reached in one state, and returns the mark in
     * the last overlay, or REACHED.
     */
    long extendMark(long slots, Bag bag);
  }
}
