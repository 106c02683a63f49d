package relc.internal.bdd.tree;

import relc.internal.bdd.kernel.Amounts;

/** Where a table's probability is, in {@link Amounts}: in its states, decided, or left out. */
record Ends(double open, double accepted, double rejected, double leftOut) {
  /**
   * Returns the ends of a join, given these as what its own pairs came to. A table that can accept
   * holds every terminal, so its partner decides nothing.
   */
  Ends after(Ends a, Ends b, Amounts in) {
    double undecidedA = in.plus(a.open, a.leftOut);
    double undecidedB = in.plus(b.open, b.leftOut);
    return new Ends(
        open,
        in.plus(in.plus(accepted, a.accepted), b.accepted),
        in.plus(in.plus(rejected, in.times(undecidedA, b.rejected)), a.rejected),
        in.plus(in.plus(leftOut, in.times(a.leftOut, undecidedB)), in.times(a.open, b.leftOut)));
  }

  /**
   * Returns the mass of a table's states. Under conditions the tables are not independent, so it
   * takes 1 and their gaps add up.
   */
  static double open(double[] masses, boolean conditional, Amounts in) {
    double open = conditional ? in.one() : in.zero();
    for (int state = 0; !conditional && state < masses.length; state++) {
      open = in.plus(masses[state], open);
    }
    return open;
  }
}
