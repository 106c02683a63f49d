package relc.internal.plan.relaxed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.plan.cuts.Minorant;
import relc.internal.plan.linear.LinearProgram;
import relc.internal.plan.problem.WorkLimit;

/**
 * A {@link Relaxation} as a linear program that gains a row wherever its solution breaks one
 * (Kelley, 1960). The weighty products get a column each, and the others are bounded together.
 * Every row holds for all plans, so it serves a whole search. The ladders' columns come first, and
 * then one for the mean of each group that is equally priced. For one thread.
 */
public final class CutProgram {
  private static final int MOST_PRODUCT_COLUMNS = 400;

  /** A product gets a column once it reaches this share of its cap. */
  private static final double WEIGHTY = 1e-3;

  private static final int MOST_NEW_ROWS = 60;
  private static final long MOST_WORK = 150_000_000;
  private static final int IDLE_SOLUTIONS = 25;

  /** A row that the solution breaks by some amount. */
  private record Broken(double amount, Runnable add) {}

  private final Relaxation relaxation;
  private final Ladders ladders;
  private final WorkLimit allowance;
  private final LinearProgram program;
  private final int capacity;
  private final int goalColumn;

  /** For each part, the column of each product, or 0. */
  private final int[][] productColumns;

  private final CutProduct.Support support = new CutProduct.Support();

  public CutProgram(Relaxation relaxation, WorkLimit allowance) {
    this.relaxation = relaxation;
    this.allowance = allowance;
    ladders = relaxation.ladders;
    productColumns =
        relaxation.parts.stream().map(part -> new int[part.products.length]).toArray(int[][]::new);
    capacity =
        ladders.columns()
            + ladders.equallyPriced().size()
            + 1
            + Math.min(
                MOST_PRODUCT_COLUMNS, Stream.of(productColumns).mapToInt(own -> own.length).sum());
    program = new LinearProgram(capacity);
    double[] costs = new double[capacity];
    ladders.toColumns(byRung(Ladders.Rung::cost), costs);
    for (int column = 0; column < ladders.columns(); column++) {
      program.addColumn(relaxation.boundsMeasure() ? 0 : costs[column] / relaxation.scale);
    }
    ladders.equallyPriced().forEach(group -> program.addColumn(0));
    goalColumn = program.addColumn(relaxation.boundsMeasure() ? 1 : 0);
    // The rows that touch the best plan are most of what a convex problem needs.
    addBrokenSums(relaxation.near, Double.NEGATIVE_INFINITY, MOST_PRODUCT_COLUMNS);
  }

  private double[] byRung(ToDoubleFunction<Ladders.Rung> entry) {
    return IntStream.range(0, ladders.rungs()).mapToObj(ladders::rung).mapToDouble(entry).toArray();
  }

  public LinearProgram program() {
    return program;
  }

  /**
   * Solves it within the bounds on its columns, until no row is broken by more than a share of its
   * limit, or the floor is above a cutoff.
   */
  public double solve(double cutoff, double tolerance, int mostRounds) {
    program.dropIdleRows(IDLE_SOLUTIONS);
    long end = allowance.work() + MOST_WORK;
    double floor = Double.NEGATIVE_INFINITY;
    for (int round = 0; ; round++) {
      program.solve(cutoff);
      allowance.charge(program.takeWork());
      floor = Math.max(floor, program.floor());
      if (floor > cutoff || allowance.isLate()) {
        return floor;
      }
      List<Broken> limits = new ArrayList<>();
      findBrokenLimits(limits);
      boolean broken =
          round < mostRounds
              && allowance.work() < end
              && addBrokenSums(ladders.toRungs(program::value), tolerance, MOST_NEW_ROWS);
      if (!broken && (limits.isEmpty() || round > mostRounds + MOST_NEW_ROWS)) {
        return floor;
      }
      addWorst(limits, 4 * MOST_NEW_ROWS);
      if (round % IDLE_SOLUTIONS == IDLE_SOLUTIONS - 1) {
        program.dropIdleRows(IDLE_SOLUTIONS / 2);
      }
    }
  }

  private boolean addBrokenSums(double[] mix, double tolerance, int most) {
    List<Broken> products = new ArrayList<>();
    List<Broken> sums = new ArrayList<>();
    for (int part = 0; part < productColumns.length; part++) {
      findBrokenSums(part, mix, tolerance, products, sums);
    }
    addWorst(products, most);
    // After the products, some of which have just got their columns.
    addWorst(sums, most / 3);
    return !products.isEmpty() || !sums.isEmpty();
  }

  private static void addWorst(List<Broken> broken, int most) {
    broken.sort(Comparator.comparingDouble(row -> -row.amount));
    broken.stream().limit(most).forEach(row -> row.add.run());
  }

  /** Looks at the budget, the limit, the counts, and the order of each ladder's columns. */
  private void findBrokenLimits(List<Broken> broken) {
    limit(Ladders.Rung::cost, relaxation.budget, broken);
    if (relaxation.limit >= 0) {
      limit(rung -> rung.pick() > 0 ? 1 : 0, relaxation.limit, broken);
    }
    for (int column = 1; column < ladders.columns(); column++) {
      int upper = column;
      if (program.value(column) > program.value(column - 1) + 1e-9
          && ladders.ofColumn(column).item() == ladders.ofColumn(column - 1).item()) {
        broken.add(
            new Broken(
                1,
                () -> {
                  double[] row = new double[capacity];
                  row[upper - 1] = 1;
                  row[upper] = -1;
                  program.addRow(row, 0);
                }));
      }
    }
    for (int k = 0; k < ladders.equallyPriced().size(); k++) {
      count(ladders.equallyPriced().get(k), ladders.columns() + k, broken);
    }
    allowance.charge(15L * ladders.rungs());
  }

  /** Holds the mean of some columns within the bounds of a column of its own. */
  private void count(int[] group, int own, List<Broken> broken) {
    double mean = sum(group) / group.length;
    if (mean > program.upper(own) + 1e-9 || mean < program.lower(own) - 1e-9) {
      double sign = mean > program.upper(own) ? -1 : 1;
      broken.add(
          new Broken(
              Double.MAX_VALUE,
              () -> {
                double[] row = new double[capacity];
                Arrays.stream(group).forEach(column -> row[column] = sign);
                row[own] = -sign * group.length;
                program.addRow(row, -1e-12);
              }));
    }
  }

  /** Returns the sum of some columns in the last solution. */
  public double sum(int[] group) {
    double sum = 0;
    for (int column : group) {
      sum += program.value(column);
    }
    return sum;
  }

  private void limit(ToDoubleFunction<Ladders.Rung> use, double most, List<Broken> broken) {
    double used = 0;
    double before = 0;
    for (int column = 0; column < ladders.columns(); column++) {
      Ladders.Rung rung = ladders.ofColumn(column);
      before = column > 0 && ladders.ofColumn(column - 1).item() == rung.item() ? before : 0;
      used += program.value(column) * (use.applyAsDouble(rung) - before);
      before = use.applyAsDouble(rung);
    }
    if (used > most * (1 + 1e-9) + Double.MIN_NORMAL) {
      broken.add(
          new Broken(
              Double.MAX_VALUE,
              () -> addRow(byRung(rung -> -use.applyAsDouble(rung)), new double[capacity], -most)));
    }
  }

  private void findBrokenSums(
      int index, double[] mix, double tolerance, List<Broken> broken, List<Broken> sums) {
    Relaxation.Part part = relaxation.parts.get(index);
    int[] columns = productColumns[index];
    CutProduct.Line[] lines = new CutProduct.Line[columns.length];
    double[] values = new double[columns.length];
    support.weights = mix;
    for (int k = 0; k < columns.length; k++) {
      CutProduct product = part.products[k];
      if (product == null) {
        continue;
      }
      gather(product, mix);
      CutProduct.Line line = product.highest(support);
      lines[k] = line;
      values[k] = Math.max(0, support.value);
      double share = values[k] / product.cap;
      boolean room = program.columns() < capacity && !product.isLinear();
      double miss =
          share - (columns[k] > 0 ? program.value(columns[k]) : room && share > WEIGHTY ? 0 : 1);
      if (miss > Math.max(0, tolerance / 10) && product.items.length > 0) {
        int own = k;
        broken.add(new Broken(miss, () -> addProductRow(product, line, columns, own)));
      }
    }
    boolean isGoal = index == 0 && relaxation.boundsMeasure();
    for (Minorant.Terms sum : part.minorant.sums()) {
      double total = 0;
      for (int k = 0; k < sum.products.length; k++) {
        int product = sum.products[k];
        total +=
            sum.weights[k]
                * (columns[product] > 0
                    ? program.value(columns[product]) * cap(part, product)
                    : values[product]);
      }
      allowance.charge(2L * sum.products.length);
      double miss = total / part.limit - (isGoal ? program.value(goalColumn) : 1);
      if (miss > tolerance) {
        sums.add(new Broken(miss, () -> addSumRow(part, sum, columns, lines, values, isGoal)));
      }
    }
  }

  private static double cap(Relaxation.Part part, int product) {
    return Objects.requireNonNull(part.products[product]).cap;
  }

  private void gather(CutProduct product, double[] mix) {
    support.rungs.clear();
    for (int item : product.items) {
      for (int rung = ladders.first(item); rung < ladders.first(item + 1); rung++) {
        if (mix[rung] > 0) {
          support.rungs.add(rung);
        }
      }
    }
    allowance.charge(20 + 4L * product.items.length + 12L * support.rungs.size());
  }

  /** Holds a line below its product's column, or without one below the cap. */
  private void addProductRow(CutProduct product, CutProduct.Line line, int[] columns, int index) {
    if (columns[index] == 0 && program.columns() < capacity && !product.isLinear()) {
      columns[index] = program.addColumn(0);
    }
    double[] byRung = new double[ladders.rungs()];
    product.addReliefs(line, 1 / product.cap, byRung);
    double[] row = new double[capacity];
    row[columns[index]] = columns[index] > 0 ? 1 : 0;
    addRow(
        byRung,
        row,
        line.height() / product.cap * (1 - Minorant.ROUNDING) - (columns[index] > 0 ? 0 : 1));
  }

  private void addSumRow(
      Relaxation.Part part,
      Minorant.Terms sum,
      int[] columns,
      CutProduct.Line[] lines,
      double[] values,
      boolean isGoal) {
    double[] byRung = new double[ladders.rungs()];
    double[] row = new double[capacity];
    double height = 0;
    for (int k = 0; k < sum.products.length; k++) {
      int index = sum.products[k];
      CutProduct product = Objects.requireNonNull(part.products[index]);
      double weight = sum.weights[k] / part.limit;
      if (columns[index] > 0) {
        row[columns[index]] = -weight * product.cap;
      } else if (values[index] > 0 || product.isLinear()) {
        product.addReliefs(lines[index], weight, byRung);
        height += weight * lines[index].height();
        allowance.charge(10L * product.items.length);
      }
    }
    row[goalColumn] = isGoal ? 1 : 0;
    addRow(byRung, row, height * (1 - Minorant.ROUNDING) - (isGoal ? 0 : 1));
  }

  /** Adds a row that has a sum over the rungs besides its other entries. */
  private void addRow(double[] byRung, double[] row, double least) {
    double constant = ladders.toColumns(byRung, row);
    program.addRow(row, least - constant);
    allowance.charge(4L * capacity);
  }
}
