package relc.internal.plan.continuous;

/**
 * How far a local method goes. Rough answers are enough to tell one local optimum from another, and
 * take a fraction of the steps.
 *
 * @param gain the share of the descent so far below which a step is idle
 * @param patience the idle steps in a row that end a descent
 * @param distance how near to the edge of a requirement is near enough
 */
public record Precision(double gain, int patience, double distance) {
  public static final Precision ROUGH = new Precision(1e-5, 6, 1e-4);
  static final Precision FINE = new Precision(1e-12, 25, 1e-9);
}
