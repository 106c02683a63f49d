package relc.internal.bdd.tree;

/**
 * What some elements mean to the rest of the network, as a few longs about the slots of their
 * boundary. A path is never joined through a vertex that may yet go down, so the states of disjoint
 * elements are independent. It holds scratch space, so each thread needs its own.
 */
interface States {
  /** In place of a length: the root reaches every target, or it never will. */
  int ACCEPTED = -1;

  int REJECTED = -2;

  /** Returns by how much a join may be longer than its two states. */
  int mostGrowth();

  /** Returns the state of one element; the slots of an edge are its tail and its head. */
  long[] of(Elements.Kind kind, int[] slots, boolean happens);

  /** Returns the state of no element. */
  long[] empty();

  /** Writes the state that two make together , and returns its length or its end. */
  int join(Table a, int i, Table b, int j, Bag bag, long[] out);
}
