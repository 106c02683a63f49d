package relc.internal.plan.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.plan.linear.LinearProgram;
import relc.internal.plan.problem.Objective;

/**
 * Sequential linear programming with move limits (Griffith and Stewart, 1961). Each step solves the
 * linearised problem within a box, whose side halves where a variable turns back. Prices that lie
 * far apart do not slow it, as they do a penalty. A step costs a gradient for each measure, and a
 * program with a row for each.
 *
 * <p>Hipparchus's SQP solvers are not used: they leave the bounds, report no status, and fail on
 * such problems even with a handful of variables.
 */
final class SequentialLp {
  private final Allocation allocation;
  private final BudgetPolytope region;
  private final List<Objective> requirements;
  private final double[] limits;
  private final double[] lastMoves;
  private double[] y;

  private SequentialLp(Allocation allocation, double[] start, double limit) {
    this.allocation = allocation;
    region = allocation.region();
    requirements = allocation.task().requirements();
    limits = allocation.each(i -> limit);
    lastMoves = new double[start.length];
    y = start;
  }

  /**
   * Returns a point of the region near a local optimum, which may miss a requirement by a little.
   */
  static double[] descend(Allocation allocation, double[] start, Precision precision) {
    SequentialLp search = new SequentialLp(allocation, start, precision.firstMove());
    double moved = precision.firstMove();
    for (int step = 0;
        step < precision.steps()
            && moved > precision.distance()
            && !allocation.task().allowance().isSpent();
        step++) {
      moved = search.step();
    }
    return search.y;
  }

  /** Takes a step, and returns its length. */
  private double step() {
    // The program's columns run from 0 to 1 across the box.
    double[] low = allocation.each(i -> Math.max(0, y[i] - limits[i]));
    double[] high = allocation.each(i -> Math.min(region.upper(i), y[i] + limits[i]));
    LinearProgram program = solve(low, allocation.each(i -> high[i] - low[i]));
    double[] next =
        allocation.each(
            i ->
                program.value(i) > 1 - 1e-12
                    ? high[i]
                    : low[i] + program.value(i) * (high[i] - low[i]));
    double longest = 0;
    for (int i = 0; i < y.length; i++) {
      double move = next[i] - y[i];
      limits[i] *=
          move * lastMoves[i] < 0
              ? 0.5
              : move * lastMoves[i] > 0 && Math.abs(move) > 0.9 * limits[i] ? 1.3 : 1;
      lastMoves[i] = move;
      longest = Math.max(longest, Math.abs(move));
    }
    y = region.shrink(next);
    return longest;
  }

  /**
   * Lowers the goal within the requirements, or where the box has no such point, comes as near to
   * them as it can.
   */
  private LinearProgram solve(double[] low, double[] width) {
    double[] gradient = new double[y.length];
    List<double[]> rows = new ArrayList<>();
    for (Objective requirement : requirements) {
      double room = requirement.threshold() - allocation.loss(requirement, y, gradient);
      rows.add(row(gradient, room, low, width));
    }
    rows.add(row(allocation.each(region::price), region.funds() - region.cost(y), low, width));
    allocation.objective(y, gradient);
    LinearProgram program = solve(row(gradient, 0, low, width), rows, false);
    return Double.isFinite(program.floor()) ? program : solve(new double[y.length], rows, true);
  }

  private LinearProgram solve(double[] gains, List<double[]> rows, boolean mayMiss) {
    int count = y.length;
    LinearProgram program = new LinearProgram(count + requirements.size());
    for (int i = 0; i < count + requirements.size(); i++) {
      program.addColumn(i < count ? -gains[i] : 1);
    }
    for (int j = 0; j < rows.size(); j++) {
      double[] entries = Arrays.copyOf(Arrays.copyOf(rows.get(j), count), program.columns());
      if (mayMiss && j < requirements.size()) {
        entries[count + j] = 2.0 * count + 1;
      }
      program.addRow(entries, rows.get(j)[count]);
    }
    program.solve(Double.MAX_VALUE);
    allocation.task().allowance().charge(program.takeWork() + 200L * count + 2000);
    return program;
  }

  /**
   * Returns the entries, and after them the bound, of the row that lets a function rise by so much.
   * Its largest entry is 1.
   */
  private double[] row(double[] gradient, double room, double[] low, double[] width) {
    double size =
        Math.max(
            Double.MIN_NORMAL,
            ProjectedGradient.largest(allocation.each(i -> gradient[i] * width[i])));
    double[] row =
        Arrays.copyOf(allocation.each(i -> -gradient[i] * width[i] / size), y.length + 1);
    double least = -room / size;
    for (int i = 0; i < y.length; i++) {
      least -= gradient[i] * (y[i] - low[i]) / size;
    }
    // A bound that is out of reach asks for the same step however far out it is.
    row[y.length] = Math.max(-y.length - 1, Math.min(y.length + 1, least));
    return row;
  }
}
