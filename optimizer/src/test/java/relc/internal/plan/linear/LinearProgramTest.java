package relc.internal.plan.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinearProgramTest {
  /**
   * Rows arrive and bounds change between solutions, as in a search. The truth is the best corner
   * of the polygon.
   */
  @Property(tries = 300, seed = "1")
  void inThePlaneItFindsTheBestCorner(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] costs = {random.nextInt(-3, 4), random.nextInt(-3, 4)};
    LinearProgram program = new LinearProgram(2);
    Arrays.stream(costs).forEach(program::addColumn);
    List<double[]> rows = new ArrayList<>();
    for (int step = 0; step < 8; step++) {
      double[] row = {
        random.nextInt(-4, 5),
        random.nextInt(1, 5) * (random.nextBoolean() ? 1 : -1),
        random.nextInt(-5, 2)
      };
      rows.add(row);
      program.addRow(row, row[2]);
      double lower = random.nextInt(3) / 4.0;
      program.setBounds(0, lower, 1);
      program.solve(Double.MAX_VALUE);
      List<double[]> all = new ArrayList<>(rows);
      all.addAll(
          List.of(
              new double[] {1, 0, lower},
              new double[] {-1, 0, -1},
              new double[] {0, 1, 0},
              new double[] {0, -1, -1}));
      double best = bestCorner(costs, all);
      assertThat(program.dualBound()).isBetween(best - 1e-9, best + 1e-14);
    }
  }

  private static double bestCorner(double[] costs, List<double[]> rows) {
    double best = Double.POSITIVE_INFINITY;
    for (double[] a : rows) {
      for (double[] b : rows) {
        double determinant = a[0] * b[1] - a[1] * b[0];
        double x = (a[2] * b[1] - a[1] * b[2]) / determinant;
        double y = (a[0] * b[2] - a[2] * b[0]) / determinant;
        if (determinant != 0
            && rows.stream().allMatch(row -> row[0] * x + row[1] * y >= row[2] - 1e-12)) {
          best = Math.min(best, costs[0] * x + costs[1] * y);
        }
      }
    }
    return best;
  }

  /** Covering every edge of an odd cycle takes half of each vertex. */
  @Test
  void aLongOddCycleIsCoveredByHalves() {
    LinearProgram program = new LinearProgram(101);
    IntStream.range(0, 101).forEach(column -> program.addColumn(1));
    for (int edge = 0; edge < 101; edge++) {
      double[] row = new double[101];
      row[edge] = 1;
      row[(edge + 1) % 101] = 1;
      program.addRow(row, 1);
    }
    program.solve(Double.MAX_VALUE);
    assertThat(program.dualBound()).isCloseTo(50.5, within(1e-9));
    assertThat(program.value(37)).isCloseTo(0.5, within(1e-9));
  }
}
