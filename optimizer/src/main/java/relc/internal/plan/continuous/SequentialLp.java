package relc.internal.plan.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.WorkLimit;

/**
 * Sequential linear programming with move limits (Griffith and Stewart), on Hipparchus's simplex
 * method. Each step solves the linearised problem within a box, whose side halves where a variable
 * turns back. It finds the corner where several requirements bind in some dozen gradients, where a
 * penalty needs thousands. The tableau is dense, so a step is cubic in the variables.
 *
 * <p>Hipparchus's SQP solvers are not used: they leave the bounds, report no status, and fail on
 * such problems even with a handful of variables.
 */
final class SequentialLp {
  static final int MOST_VARIABLES = 40;

  private static final int MOST_STEPS = 80;
  private static final int MOST_PIVOTS = 1000;

  /** The price of missing a requirement, with every gradient scaled to a largest entry of 1. */
  private static final double PRICE_OF_MISS = 1e4;

  private final Allocation allocation;
  private final BudgetPolytope region;
  private final List<Objective> requirements;
  private final int[] variables;
  private final double[] limits;
  private final double[] lastMoves;
  private double[] y;

  private SequentialLp(Allocation allocation, double[] start, int[] variables, double limit) {
    this.allocation = allocation;
    this.variables = variables;
    region = allocation.region();
    requirements = allocation.task().requirements();
    limits = new double[variables.length];
    Arrays.fill(limits, limit);
    lastMoves = new double[variables.length];
    y = start;
  }

  /**
   * Moves some variables, at first by at most {@code limit} a step, until their moves are below
   * {@code enough}. The end is in the region, but may miss a requirement by a little.
   */
  static double[] descend(
      Allocation allocation, double[] start, int[] variables, double limit, double enough) {
    SequentialLp search = new SequentialLp(allocation, start, variables, limit);
    WorkLimit allowance = allocation.task().allowance();
    long side = (long) variables.length + search.requirements.size();
    double moved = variables.length == 0 ? 0 : limit;
    for (int step = 0; step < MOST_STEPS && moved > enough && !allowance.isSpent(); step++) {
      try {
        moved = search.step();
      } catch (MathRuntimeException e) {
        // The simplex method ran out of pivots or of precision; the last point stands.
        break;
      }
      allowance.charge(20 * side * side * side + 5000);
    }
    return search.y;
  }

  /** Takes a step, and returns its length. */
  private double step() {
    // The program's variables run from 0 to 1 across the box.
    double[] low = each(k -> Math.max(0, y[variables[k]] - limits[k]));
    double[] high = each(k -> Math.min(region.upper(variables[k]), y[variables[k]] + limits[k]));
    double[] shares = solve(low, each(k -> high[k] - low[k]));
    double[] next = y.clone();
    double longest = 0;
    for (int k = 0; k < variables.length; k++) {
      next[variables[k]] =
          shares[k] > 1 - 1e-12 ? high[k] : low[k] + shares[k] * (high[k] - low[k]);
      double move = next[variables[k]] - y[variables[k]];
      limits[k] *=
          move * lastMoves[k] < 0
              ? 0.5
              : move * lastMoves[k] > 0 && Math.abs(move) > 0.9 * limits[k] ? 1.3 : 1;
      lastMoves[k] = move;
      longest = Math.max(longest, Math.abs(move));
    }
    y = region.shrink(next);
    return longest;
  }

  private double[] solve(double[] low, double[] width) {
    int count = variables.length;
    List<LinearConstraint> rows = new ArrayList<>();
    double[] gradient = new double[y.length];
    for (int j = 0; j < requirements.size(); j++) {
      double room =
          requirements.get(j).threshold() - allocation.loss(requirements.get(j), y, gradient);
      limit(gradient, room, low, width, count + j).ifPresent(rows::add);
    }
    limit(allocation.each(region::price), region.funds() - region.cost(y), low, width, -1)
        .ifPresent(rows::add);
    for (int k = 0; k < count; k++) {
      double[] row = new double[count + requirements.size()];
      row[k] = 1;
      rows.add(new LinearConstraint(row, Relationship.LEQ, 1));
    }
    allocation.objective(y, gradient);
    double[] goal = row(gradient, width, size(gradient, width));
    Arrays.fill(goal, count, goal.length, PRICE_OF_MISS);
    return new SimplexSolver(1e-8)
        .optimize(
            new MaxIter(MOST_PIVOTS),
            new LinearObjectiveFunction(goal, 0),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(true))
        .getPoint();
  }

  /**
   * Returns the row that lets a function rise by so much, unless no step in the box can reach that.
   *
   * @param miss the column that pays for exceeding it, or -1
   */
  private Optional<LinearConstraint> limit(
      double[] gradient, double room, double[] low, double[] width, int miss) {
    double size = size(gradient, width);
    double bound = room / size;
    for (int k = 0; k < low.length; k++) {
      bound += gradient[variables[k]] * (y[variables[k]] - low[k]) / size;
    }
    double[] row = row(gradient, width, size);
    if (miss >= 0) {
      row[miss] = -1;
    }
    // A bound that is out of reach asks for the same step however far out it is.
    return bound < low.length
        ? Optional.of(
            new LinearConstraint(
                row, Relationship.LEQ, Math.max(bound, miss >= 0 ? -low.length : 0)))
        : Optional.empty();
  }

  private double size(double[] gradient, double[] width) {
    return Math.max(
        Double.MIN_NORMAL, ProjectedGradient.largest(each(k -> gradient[variables[k]] * width[k])));
  }

  private double[] row(double[] gradient, double[] width, double size) {
    return Arrays.copyOf(
        each(k -> gradient[variables[k]] * width[k] / size),
        variables.length + requirements.size());
  }

  private double[] each(IntToDoubleFunction entry) {
    return IntStream.range(0, variables.length).mapToDouble(entry).toArray();
  }
}
