package relc.internal.plan.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import relc.internal.plan.cutsets.CutSetBound;
import relc.internal.plan.linear.LinearProgram;
import relc.internal.plan.problem.Ties;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;
import relc.internal.plan.relaxation.IncrementalEncoding.Breakpoint;

/**
 * Solves a {@link Relaxation} by the cutting-plane method (Kelley, 1960): a linear program gains a
 * row wherever its solution violates the relaxation. Every row is globally valid, so one program
 * serves a whole tree. The columns are those of the encoding, the mean of each equally priced
 * group, the goal, and the largest products, each as a share of its cap. The other products are
 * bounded together in the rows of their sums. A round of separation is linear in the size of the
 * cut sets. For one thread.
 */
public final class CuttingPlaneLp {

  /** A cutting plane that can be added, with the amount by which the solution violates it. */
  private record Violated(double violation, Runnable add) {}

  private final Relaxation relaxation;
  private final IncrementalEncoding encoding;
  private final WorkLimit workLimit;
  public final LinearProgram program;
  private final int capacity;
  private final int goalColumn;

  /** For each measure, the column of each product, or 0 if it has none. */
  private final int[][] productColumns;

  private final ProductTerm.Support support = new ProductTerm.Support();

  public CuttingPlaneLp(Relaxation relaxation, WorkLimit workLimit) {
    this.relaxation = relaxation;
    this.workLimit = workLimit;
    encoding = relaxation.encoding;
    productColumns =
        relaxation.bounds.stream()
            .map(measure -> new int[measure.products.length])
            .toArray(int[][]::new);
    int products = Stream.of(productColumns).mapToInt(own -> own.length).sum();
    int others = encoding.columns() + encoding.equallyPriced().size() + 1;
    capacity = others + Math.min(Tuning.MAX_PRODUCT_COLUMNS, products);
    program = new LinearProgram(capacity);
    double[] costs = new double[capacity];
    encoding.toColumns(encoding.map(Breakpoint::cost), costs);
    for (int column = 0; column < encoding.columns(); column++) {
      program.addColumn(relaxation.costWeight * costs[column] / relaxation.scale);
    }
    encoding.equallyPriced().forEach(group -> program.addColumn(0));
    goalColumn = program.addColumn(relaxation.goal != null ? 1 : 0);
    // The tangents at the incumbent are most of what a convex problem needs.
    separateSums(relaxation.reference, Double.NEGATIVE_INFINITY, Tuning.MAX_PRODUCT_COLUMNS);
  }

  /**
   * Solves and separates in turn, and returns a lower bound on the objective. It ends when no sum
   * is violated by more than the tolerance, as a share of its limit, or the bound exceeds the
   * cutoff. The linear constraints are separated even after the rounds run out.
   */
  public double solve(double cutoff, double tolerance, int maxRounds) {
    program.dropSlackRows(Tuning.ROW_AGE);
    long end = workLimit.work() + Tuning.SEPARATION_WORK;
    double lowerBound = Double.NEGATIVE_INFINITY;
    for (int round = 0; ; round++) {
      program.solve(cutoff);
      workLimit.charge(program.takeWork());
      lowerBound = Math.max(lowerBound, program.dualBound());
      if (lowerBound > cutoff || workLimit.isLate()) {
        return lowerBound;
      }
      List<Violated> constraints = new ArrayList<>();
      separateConstraints(constraints);
      boolean violated =
          round < maxRounds
              && workLimit.work() < end
              && separateSums(encoding.toWeights(program::value), tolerance, Tuning.CUTTING_PLANES);
      if (!violated && (constraints.isEmpty() || round > maxRounds + Tuning.CUTTING_PLANES)) {
        return lowerBound;
      }
      addMostViolated(constraints, 4 * Tuning.CUTTING_PLANES);
      if (round % Tuning.ROW_AGE == Tuning.ROW_AGE - 1) {
        program.dropSlackRows(Tuning.ROW_AGE / 2);
      }
    }
  }

  private boolean separateSums(double[] weights, double tolerance, int max) {
    List<Violated> products = new ArrayList<>();
    List<Violated> sums = new ArrayList<>();
    for (int measure = 0; measure < productColumns.length; measure++) {
      findViolatedSums(measure, weights, tolerance, products, sums);
    }
    addMostViolated(products, max);
    // The sums go second, so that they use the columns that products have just got.
    addMostViolated(sums, max / 3);
    return !products.isEmpty() || !sums.isEmpty();
  }

  private static void addMostViolated(List<Violated> violated, int max) {
    violated.sort(Comparator.comparingDouble(row -> -row.violation));
    violated.stream().limit(max).forEach(row -> row.add.run());
  }

  /**
   * Separates the budget, the limit on changes, the ties, each item's column order, and the means.
   */
  private void separateConstraints(List<Violated> violated) {
    separateKnapsack(Breakpoint::cost, relaxation.budget, violated);
    if (relaxation.maxChanges >= 0) {
      separateKnapsack(end -> end.pick() > 0 ? 1 : 0, relaxation.maxChanges, violated);
    }
    for (Ties.Row tie : relaxation.ties.rows()) {
      double count = tie.counted().stream().mapToDouble(this::change).sum() - change(tie.enabler());
      if (count > tie.max() + 1e-9) {
        violated.add(new Violated(1, () -> addTie(tie)));
      }
    }
    for (int column = 1; column < encoding.columns(); column++) {
      if (program.value(column) > program.value(column - 1) + 1e-9
          && encoding.ofColumn(column).item() == encoding.ofColumn(column - 1).item()) {
        int later = column;
        violated.add(new Violated(1, () -> addComparison(new int[] {later - 1}, later, 1, 0)));
      }
    }
    for (int k = 0; k < encoding.equallyPriced().size(); k++) {
      separateMean(encoding.equallyPriced().get(k), encoding.columns() + k, violated);
    }
    workLimit.charge(15L * encoding.breakpoints());
  }

  /** Returns how far an item changes in the last solution, which is its first column. */
  private double change(int item) {
    return item < 0 || encoding.first(item + 1) - encoding.first(item) == 1
        ? 0
        : program.value(encoding.first(item) - item);
  }

  private void addTie(Ties.Row tie) {
    Set<Integer> counted = Set.copyOf(tie.counted());
    double[] negated =
        encoding.map(
            end ->
                end.pick() == 0
                    ? 0
                    : (end.item() == tie.enabler() ? 1 : 0)
                        - (counted.contains(end.item()) ? 1 : 0));
    addRow(negated, new double[capacity], -tie.max());
  }

  /** Holds the mean of some columns within the bounds of a column of its own. */
  private void separateMean(int[] group, int own, List<Violated> violated) {
    double mean = sum(group) / group.length;
    if (mean > program.upper(own) + 1e-9 || mean < program.lower(own) - 1e-9) {
      double sign = mean > program.upper(own) ? -1 : 1;
      violated.add(new Violated(Double.MAX_VALUE, () -> addComparison(group, own, sign, -1e-12)));
    }
  }

  /** Adds the row that a group's mean is at least a column, or at most if the sign is negative. */
  private void addComparison(int[] group, int column, double sign, double rhs) {
    double[] row = new double[capacity];
    Arrays.stream(group).forEach(member -> row[member] = sign);
    row[column] = -sign * group.length;
    program.addRow(row, rhs);
  }

  /** Returns the sum of some columns in the last solution. */
  public double sum(int[] group) {
    double sum = 0;
    for (int column : group) {
      sum += program.value(column);
    }
    return sum;
  }

  private void separateKnapsack(
      ToDoubleFunction<Breakpoint> use, double max, List<Violated> violated) {
    double used = 0;
    double before = 0;
    for (int column = 0; column < encoding.columns(); column++) {
      Breakpoint end = encoding.ofColumn(column);
      before = column > 0 && encoding.ofColumn(column - 1).item() == end.item() ? before : 0;
      used += program.value(column) * (use.applyAsDouble(end) - before);
      before = use.applyAsDouble(end);
    }
    if (used > max * (1 + 1e-9) + Double.MIN_NORMAL) {
      double[] negated = encoding.map(end -> -use.applyAsDouble(end));
      violated.add(
          new Violated(Double.MAX_VALUE, () -> addRow(negated, new double[capacity], -max)));
    }
  }

  private void findViolatedSums(
      int index, double[] weights, double tolerance, List<Violated> violated, List<Violated> sums) {
    Relaxation.MeasureBound measure = relaxation.bounds.get(index);
    int[] columns = productColumns[index];
    ProductTerm.Line[] lines = new ProductTerm.Line[columns.length];
    double[] values = new double[columns.length];
    support.weights = DoubleStream.concat(Arrays.stream(weights), Arrays.stream(weights)).toArray();
    for (int k = 0; k < columns.length; k++) {
      ProductTerm product = measure.products[k];
      if (product == null) {
        continue;
      }
      findSupport(product, measure.reductions);
      ProductTerm.Line line = product.bestLine(support);
      lines[k] = line;
      values[k] = Math.max(0, support.value);
      double share = values[k] / product.cap;
      boolean room = program.columns() < capacity && !product.isLinear();
      // Without a column, a product is held to its cap, unless it is large enough to get one.
      boolean getsColumn = room && share > Tuning.PRODUCT_COLUMN_SHARE;
      double violation = share - (columns[k] > 0 ? program.value(columns[k]) : getsColumn ? 0 : 1);
      if (violation > Math.max(0, tolerance / 10) && product.items.length > 0) {
        int own = k;
        violated.add(new Violated(violation, () -> addProductRow(product, line, columns, own)));
      }
    }
    boolean isGoal = index == 0 && relaxation.goal != null;
    for (CutSetBound.Sum sum : measure.cutSetBound.sums()) {
      double total = 0;
      for (int k = 0; k < sum.products.length; k++) {
        int product = sum.products[k];
        int column = columns[product];
        total +=
            sum.weights[k]
                * (column > 0 ? program.value(column) * cap(measure, product) : values[product]);
      }
      workLimit.charge(2L * sum.products.length);
      double violation = total / measure.limit - (isGoal ? program.value(goalColumn) : 1);
      if (violation > tolerance) {
        sums.add(
            new Violated(violation, () -> addSumRow(measure, sum, columns, lines, values, isGoal)));
      }
    }
  }

  private static double cap(Relaxation.MeasureBound measure, int product) {
    return Objects.requireNonNull(measure.products[product]).cap;
  }

  private void findSupport(ProductTerm product, LogReductions reductions) {
    support.breakpoints.clear();
    for (int item : product.items) {
      for (int b = reductions.first(item); b < reductions.first(item + 1); b++) {
        if (support.weights[b] > 0) {
          support.breakpoints.add(b);
        }
      }
    }
    workLimit.charge(20 + 4L * product.items.length + 12L * support.breakpoints.size());
  }

  /** Adds the row that a line is at most the product's column or, without one, its cap. */
  private void addProductRow(ProductTerm product, ProductTerm.Line line, int[] columns, int index) {
    if (columns[index] == 0 && program.columns() < capacity && !product.isLinear()) {
      columns[index] = program.addColumn(0);
    }
    double[] byBreakpoint = new double[encoding.breakpoints()];
    product.addCoefficients(line, 1 / product.cap, byBreakpoint);
    double[] row = new double[capacity];
    row[columns[index]] = columns[index] > 0 ? 1 : 0;
    double intercept = line.intercept() / product.cap * (1 - CutSetBound.ROUNDING);
    addRow(byBreakpoint, row, intercept - (columns[index] > 0 ? 0 : 1));
  }

  /** Adds the row that a sum is at most the goal's column or, for a requirement, its limit. */
  private void addSumRow(
      Relaxation.MeasureBound measure,
      CutSetBound.Sum sum,
      int[] columns,
      ProductTerm.Line[] lines,
      double[] values,
      boolean isGoal) {
    double[] byBreakpoint = new double[encoding.breakpoints()];
    double[] row = new double[capacity];
    double intercept = 0;
    for (int k = 0; k < sum.products.length; k++) {
      int index = sum.products[k];
      ProductTerm product = Objects.requireNonNull(measure.products[index]);
      double weight = sum.weights[k] / measure.limit;
      if (columns[index] > 0) {
        row[columns[index]] = -weight * product.cap;
      } else if (values[index] > 0 || product.isLinear()) {
        product.addCoefficients(lines[index], weight, byBreakpoint);
        intercept += weight * lines[index].intercept();
        workLimit.charge(10L * product.items.length);
      }
    }
    row[goalColumn] = isGoal ? 1 : 0;
    addRow(byBreakpoint, row, intercept * (1 - CutSetBound.ROUNDING) - (isGoal ? 0 : 1));
  }

  /** Adds a row that has a linear function of the weights besides its other entries. */
  private void addRow(double[] byBreakpoint, double[] row, double rhs) {
    double constant = encoding.toColumns(byBreakpoint, row);
    program.addRow(row, rhs - constant);
    workLimit.charge(4L * capacity);
  }
}
