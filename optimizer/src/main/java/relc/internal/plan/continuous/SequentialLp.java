package relc.internal.plan.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.plan.linear.LinearProgram;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.Tuning;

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
  private final BudgetPolytope polytope;
  private final List<Objective> requirements;
  private final double[] moveLimits;
  private final double[] lastMoves;
  private double[] y;

  private SequentialLp(Allocation allocation, double[] start, double limit) {
    this.allocation = allocation;
    polytope = allocation.polytope;
    requirements = allocation.problem.requirements;
    moveLimits = allocation.each(i -> limit);
    lastMoves = new double[start.length];
    y = start;
  }

  /**
   * Returns a point within the budget near a local optimum. It may violate a requirement slightly.
   */
  static double[] descend(Allocation allocation, double[] start, Precision precision) {
    SequentialLp search = new SequentialLp(allocation, start, precision.firstMove());
    double moved = precision.firstMove();
    for (int step = 0;
        step < precision.steps()
            && moved > precision.distance()
            && !allocation.problem.workLimit.isSpent();
        step++) {
      moved = search.step();
    }
    return search.y;
  }

  /** Takes a step, and returns its length. */
  private double step() {
    // The program's columns run from 0 to 1 across the box.
    double[] low = allocation.each(i -> Math.max(0, y[i] - moveLimits[i]));
    double[] high = allocation.each(i -> Math.min(polytope.upper(i), y[i] + moveLimits[i]));
    LinearProgram program = solve(low, allocation.each(i -> high[i] - low[i]));
    double[] next = new double[y.length];
    double longest = 0;
    for (int i = 0; i < y.length; i++) {
      double share = program.value(i);
      next[i] = share > 1 - 1e-12 ? high[i] : low[i] + share * (high[i] - low[i]);
      double move = next[i] - y[i];
      boolean heldBack = move * lastMoves[i] > 0 && Math.abs(move) > 0.9 * moveLimits[i];
      moveLimits[i] *= move * lastMoves[i] < 0 ? 0.5 : heldBack ? Tuning.MOVE_LIMIT_GROWTH : 1;
      lastMoves[i] = move;
      longest = Math.max(longest, Math.abs(move));
    }
    y = polytope.shrink(next);
    return longest;
  }

  /** Solves the linearised problem or, if that is infeasible, minimises its violation. */
  private LinearProgram solve(double[] low, double[] width) {
    double[] gradient = new double[y.length];
    List<double[]> rows = new ArrayList<>();
    for (Objective requirement : requirements) {
      double slack = requirement.threshold() - allocation.loss(requirement, y, gradient);
      rows.add(row(gradient, slack, low, width));
    }
    rows.add(
        row(allocation.each(polytope::price), polytope.funds() - polytope.cost(y), low, width));
    allocation.goalLoss(y, gradient);
    LinearProgram program = solve(row(gradient, 0, low, width), rows, false);
    return Double.isFinite(program.dualBound()) ? program : solve(new double[y.length], rows, true);
  }

  private LinearProgram solve(double[] gains, List<double[]> rows, boolean elastic) {
    int count = y.length;
    LinearProgram program = new LinearProgram(count + requirements.size());
    for (int i = 0; i < count + requirements.size(); i++) {
      program.addColumn(i < count ? -gains[i] : 1);
    }
    for (int j = 0; j < rows.size(); j++) {
      double[] entries = Arrays.copyOf(Arrays.copyOf(rows.get(j), count), program.columns());
      if (elastic && j < requirements.size()) {
        entries[count + j] = 2.0 * count + 1;
      }
      program.addRow(entries, rows.get(j)[count]);
    }
    program.solve(Double.MAX_VALUE);
    allocation.problem.workLimit.charge(program.takeWork() + 200L * count + 2000);
    return program;
  }

  /**
   * Returns the entries, and then the right-hand side, of the row that lets a function rise by its
   * slack. The largest entry is 1.
   */
  private double[] row(double[] gradient, double slack, double[] low, double[] width) {
    double[] across = allocation.each(i -> gradient[i] * width[i]);
    double size = Math.max(Double.MIN_NORMAL, ProjectedGradient.largest(across));
    double[] row = Arrays.copyOf(allocation.each(i -> -across[i] / size), y.length + 1);
    double rhs = -slack / size;
    for (int i = 0; i < y.length; i++) {
      rhs -= gradient[i] * (y[i] - low[i]) / size;
    }
    // A right-hand side that is out of reach asks for the same step however far out it is.
    row[y.length] = Math.max(-y.length - 1, Math.min(y.length + 1, rhs));
    return row;
  }
}
