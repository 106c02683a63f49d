package relc.internal.plan.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** Holds the dual simplex method against ojAlgo on seeded random programs. */
class SimplexAgainstOjAlgoTest {
  private static final int PROGRAMS = 60;
  private static final double NO_CUTOFF = Double.MAX_VALUE;

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  enum Shape {
    /** Real entries, and rows that an inner point satisfies. */
    FEASIBLE,
    /** The same, and a last row that contradicts a sum of others. */
    INFEASIBLE,
    /** Entries and costs of -1, 0 and 1, and rows that repeat and all meet at one vertex. */
    DEGENERATE,
    /**
     * Entries over 6 powers of ten. Rows are then scaled over 24 and columns over 4, but not for
     * ojAlgo.
     */
    BADLY_SCALED
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void aProgramHasTheSameOptimum(Shape shape) {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Pair pair = new Pair(shape, seed);
      pair.rows.forEach(pair::add);
      pair.program.solve(NO_CUTOFF);
      assertThat(Double.isInfinite(pair.compare())).isEqualTo(shape == Shape.INFEASIBLE);
    }
  }

  /** Rows are separated and dropped, bounds are fixed and freed, and some solves are cut off. */
  @ParameterizedTest
  @EnumSource(names = "INFEASIBLE", mode = EnumSource.Mode.EXCLUDE)
  void soDoesEachNodeOfABranchAndCut(Shape shape) {
    int infeasible = 0;
    for (int seed = 0; seed < PROGRAMS / 4; seed++) {
      Pair pair = new Pair(shape, seed);
      for (int node = 0; node < 10; node++) {
        pair.separate();
        double optimum = pair.compare();
        int column = pair.random.nextInt(pair.costs.length);
        if (Double.isInfinite(optimum)) {
          infeasible++;
          IntStream.range(0, pair.costs.length).forEach(j -> pair.bound(j, 0, 1));
        } else {
          pair.fixAgainstReducedCost(column, optimum);
        }
        pair.program.dropSlackRows(2);
        pair.rows.add(pair.row());
      }
    }
    assertThat(infeasible).isPositive();
  }

  /** One program for both solvers. The last entry of a row is its right-hand side. */
  private static final class Pair {
    final String name;
    final Shape shape;
    final SplittableRandom random;
    final double[] costs;
    final double[] inside;
    final double[] scales;
    final double[] lower;
    final double[] upper;
    final List<double[]> rows = new ArrayList<>();
    final LinearProgram program;

    Pair(Shape shape, int seed) {
      this.shape = shape;
      name = shape + " " + seed;
      random = new SplittableRandom(seed);
      int width = random.nextInt(2, 25);
      costs = vector(width, j -> entry());
      inside =
          vector(width, j -> shape == Shape.DEGENERATE ? random.nextInt(2) : random.nextDouble());
      scales = vector(width, j -> powerOfTen(-4, 0));
      lower = new double[width];
      upper = new double[width];
      program = new LinearProgram(width);
      for (int j = 0; j < width; j++) {
        program.addColumn(costs[j] / scales[j]);
        bound(j, 0, 1);
      }
      for (int left = random.nextInt(2, 40); left > 0; left--) {
        boolean repeat = shape == Shape.DEGENERATE && !rows.isEmpty() && random.nextInt(5) == 0;
        rows.add(repeat ? rows.get(random.nextInt(rows.size())) : row());
      }
      if (shape == Shape.INFEASIBLE) {
        double[] row = vector(width + 1, j -> -rows.get(0)[j] - 2 * rows.get(1)[j]);
        row[width] += 1e-3;
        rows.add(row);
      }
    }

    static double[] vector(int size, IntToDoubleFunction entry) {
      return IntStream.range(0, size).mapToDouble(entry).toArray();
    }

    double entry() {
      return shape == Shape.DEGENERATE
          ? random.nextInt(-1, 2)
          : random.nextInt(3) == 0 ? 0 : random.nextDouble(-1, 1) * powerOfTen(-6, 0);
    }

    double powerOfTen(int from, int to) {
      return shape == Shape.BADLY_SCALED ? Math.pow(10, random.nextDouble(from, to)) : 1;
    }

    double[] row() {
      double[] row = vector(costs.length + 1, j -> entry());
      row[random.nextInt(costs.length)] = random.nextBoolean() ? 1 : -1;
      row[costs.length] =
          dot(row, j -> inside[j]) - (shape == Shape.DEGENERATE ? 0 : random.nextDouble() / 4);
      return row;
    }

    double dot(double[] entries, IntToDoubleFunction point) {
      return Arrays.stream(vector(costs.length, j -> entries[j] * point.applyAsDouble(j))).sum();
    }

    double value(int column) {
      return program.value(column) / scales[column];
    }

    void add(double[] row) {
      double factor = powerOfTen(-12, 12);
      program.addRow(
          vector(costs.length, j -> factor * row[j] / scales[j]), factor * row[costs.length]);
    }

    void bound(int column, double from, double to) {
      lower[column] = from;
      upper[column] = to;
      program.setBounds(column, from * scales[column], to * scales[column]);
    }

    List<double[]> violated() {
      return rows.stream().filter(row -> dot(row, this::value) < row[costs.length] - 1e-5).toList();
    }

    void separate() {
      program.solve(NO_CUTOFF);
      for (int round = 0;
          round < 200 && program.dualBound() < NO_CUTOFF && !violated().isEmpty();
          round++) {
        violated().stream().limit(3).forEach(this::add);
        program.solve(NO_CUTOFF);
      }
    }

    /** Fixes a column at its costlier bound, and stops the next solve at the parent's optimum. */
    void fixAgainstReducedCost(int column, double optimum) {
      double reducedCost = program.reducedCost(column) * scales[column];
      double promised =
          program.dualBound() + Math.abs(reducedCost) * (upper[column] - lower[column]);
      double value = reducedCost > 0 ? upper[column] : lower[column];
      bound(column, value, value);
      program.solve(optimum);
      assertThat(Math.max(promised, program.dualBound()))
          .as(name)
          .isLessThanOrEqualTo(ojAlgo() + 1e-9);
    }

    /** Checks the last solution, and returns the optimum. */
    double compare() {
      double optimum = ojAlgo();
      assertThat(program.dualBound()).as(name).isBetween(optimum - 1e-6, optimum + 1e-9);
      if (Double.isFinite(optimum)) {
        assertThat(violated()).as(name).isEmpty();
        assertThat(dot(costs, this::value)).as(name).isCloseTo(optimum, within(1e-6));
      }
      return optimum;
    }

    double ojAlgo() {
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      for (int j = 0; j < costs.length; j++) {
        model.addVariable().lower(lower[j]).upper(upper[j]).weight(costs[j]);
      }
      for (double[] row : rows) {
        Expression constraint = model.addExpression().lower(row[costs.length]);
        IntStream.range(0, costs.length)
            .filter(j -> row[j] != 0)
            .forEach(j -> constraint.set(j, row[j]));
      }
      Optimisation.Result result = model.minimise();
      if (result.getState() == Optimisation.State.INFEASIBLE) {
        return Double.POSITIVE_INFINITY;
      }
      assertThat(result.getState().isOptimal()).as("%s: %s", name, result).isTrue();
      return result.getValue();
    }
  }
}
