package relc.internal.plan.continuous;

/**
 * The stopping rules of a local method. Rough optima are enough to tell one from another, and take
 * a fraction of the steps.
 *
 * @param gain the share of the descent so far below which a step has stalled
 * @param patience the consecutive stalled steps that end a descent
 * @param firstMove the first move limit of sequential linear programming
 * @param distance the step length at which that has converged
 * @param steps the most linear programs that it solves
 */
record Precision(double gain, int patience, double firstMove, double distance, int steps) {
  static final Precision ROUGH = new Precision(1e-5, 6, 0.2, 1e-4, 80);
  static final Precision FINE = new Precision(1e-12, 25, 1e-3, 1e-9, 300);
}
