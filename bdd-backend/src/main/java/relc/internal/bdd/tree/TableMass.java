package relc.internal.bdd.tree;

import relc.internal.bdd.kernel.Semiring;

/**
 * A table's probability in a {@link Semiring}: in its open states, decided, or left out.
 *
 * @param excess bounds the probability that a {@link Relaxation} has changed the outcome
 */
record TableMass(double open, double accepted, double rejected, double leftOut, double excess) {
  static TableMass ofLeaf(Semiring semiring) {
    double zero = semiring.zero();
    return new TableMass(semiring.one(), zero, zero, zero, zero);
  }

  TableMass withExcess(double own) {
    return new TableMass(open, accepted, rejected, leftOut, own);
  }

  /**
   * Returns the mass of a joined table, given this as the mass of its pairs alone. A table that can
   * accept holds every terminal, so its partner decides nothing.
   *
   * @param conditional whether the tables may share conditions
   * @param dependent whether a's excess may depend on a vertex that b has, or b's on one of a
   */
  TableMass after(
      TableMass a, TableMass b, boolean conditional, boolean dependent, Semiring semiring) {
    double undecidedA = conditional ? a.open : semiring.plus(a.open, a.leftOut);
    double undecidedB = conditional ? b.open : semiring.plus(b.open, b.leftOut);
    return new TableMass(
        open,
        semiring.plus(semiring.plus(accepted, a.accepted), b.accepted),
        semiring.plus(semiring.plus(rejected, semiring.times(undecidedA, b.rejected)), a.rejected),
        semiring.plus(
            semiring.plus(leftOut, semiring.times(a.leftOut, undecidedB)),
            semiring.times(a.open, b.leftOut)),
        semiring.plus(
            semiring.plus(excess, dependent ? a.excess : semiring.times(a.excess, undecidedB)),
            dependent ? b.excess : semiring.times(b.excess, undecidedA)));
  }

  /**
   * Returns the mass of a table's states. Under conditions the tables are not independent, so it
   * takes 1 and their gaps add up.
   */
  static double open(double[] masses, boolean conditional, Semiring semiring) {
    double open = conditional ? semiring.one() : semiring.zero();
    for (int state = 0; !conditional && state < masses.length; state++) {
      open = semiring.plus(masses[state], open);
    }
    return open;
  }
}
