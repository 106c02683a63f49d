package relc.internal.plan.continuous;

/**
 * How far a local method goes. Rough answers are enough to tell one local optimum from another, and
 * take a fraction of the steps.
 *
 * @param gain the share of the descent so far below which a step is idle
 * @param patience the idle steps in a row that end a descent
 * @param firstMove how far a linear program may move a variable at first
 * @param distance a move that is small enough to end with
 * @param steps the most linear programs
 */
public record Precision(double gain, int patience, double firstMove, double distance, int steps) {
  public static final Precision ROUGH = new Precision(1e-5, 6, 0.2, 1e-4, 80);
  static final Precision FINE = new Precision(1e-12, 25, 1e-3, 1e-9, 300);
}
