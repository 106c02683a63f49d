package relc.internal.bdd.tree;

/**
 * What a join must know of its vertices. Each has a slot, and a set of slots is a bit mask.
 *
 * @param terminals the slots of the root and the targets
 * @param leaving the slots whose last edge this join takes in
 * @param root the root's slot, if that is among them
 * @param shared the slots that both tables have
 * @param known the slots whose vertex cannot fail, or is up or down in every state of one table
 * @param complete whether every terminal has then left
 * @param decides whether a state is accepted or rejected as soon as that is certain
 */
record Bag(
    long terminals,
    long leaving,
    long root,
    long shared,
    long known,
    boolean complete,
    boolean decides) {
  static final int MOST_SLOTS = 62;
}
