package relc.internal.bdd.tree;

import relc.internal.bdd.kernel.Semiring;

/** A table's probability in a {@link Semiring}: in its open states, decided, or left out. */
record TableMass(double open, double accepted, double rejected, double leftOut) {
  /**
   * Returns the mass of a joined table, given this as the mass of its pairs alone. A table that can
   * accept holds every terminal, so its partner decides nothing.
   */
  TableMass after(TableMass a, TableMass b, Semiring semiring) {
    double undecidedA = semiring.plus(a.open, a.leftOut);
    double undecidedB = semiring.plus(b.open, b.leftOut);
    return new TableMass(
        open,
        semiring.plus(semiring.plus(accepted, a.accepted), b.accepted),
        semiring.plus(semiring.plus(rejected, semiring.times(undecidedA, b.rejected)), a.rejected),
        semiring.plus(
            semiring.plus(leftOut, semiring.times(a.leftOut, undecidedB)),
            semiring.times(a.open, b.leftOut)));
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
