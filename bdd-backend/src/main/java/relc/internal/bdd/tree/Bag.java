package relc.internal.bdd.tree;

/**
 * What a join must know of its vertices. Each has a slot, and a set of slots is a bit mask.
 *
 * @param immortal the slots that no outage can take down, through which paths may be joined at once
 * @param terminals the slots of the root and the targets
 * @param leaving the slots whose last element this join takes in
 * @param root the root's slot, if that is among them
 * @param complete whether every terminal has then left
 */
record Bag(long immortal, long terminals, long leaving, long root, boolean complete) {
  static final int MOST_SLOTS = 62;
}
