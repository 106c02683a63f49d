package relc.internal.plan.linear;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import relc.internal.graph.IntList;

/**
 * Minimises c x over a box within the unit cube, subject to rows a x &gt;= b, by the dual simplex
 * method (Lemke, 1954) with steepest-edge pricing and a bound-flipping ratio test (Fourer, 1994).
 * Any basis is dual feasible once each column is at the right bound, so after new rows or bounds it
 * needs only a few pivots. Branch and cut needs that warm start, and work that can be counted,
 * which is why this is not a library's solver. The tableau is dense: a pivot costs rows times
 * columns.
 *
 * <p>No proof rests on the tableau, whose rounding errors add up: {@link #dualBound} is worked out
 * from the multipliers and the rows as given (Neumaier and Shcherbina, 2004).
 */
public final class LinearProgram {
  /** A row may be violated by this share of its largest entry. */
  private static final double FEASIBILITY = 1e-10;

  /** A smaller pivot would magnify the rounding errors of the tableau. */
  private static final double MIN_PIVOT = 1e-9;

  /** A smaller entry of the pivot row is rounding error. */
  private static final double NEGLIGIBLE = 1e-13;

  /** The tableau is then rebuilt from the slack basis, to shed its rounding errors. */
  private static final int PIVOTS_BETWEEN_RESTARTS = 4000;

  /** A column or the left side of a row. */
  private static final class Variable {
    final @Nullable Inequality row;
    final double cost;
    double lower;
    double upper;
    double value;

    /** While it is basic, its coefficients on the nonbasic variables. */
    double @Nullable [] tableauRow;

    /** For a row, the number of consecutive solutions in which it was slack. */
    int age;

    Variable(@Nullable Inequality row, double cost, double lower, double upper) {
      this.row = row;
      this.cost = cost;
      this.lower = lower;
      this.upper = upper;
      value = lower;
    }
  }

  private final int capacity;
  private final List<Variable> columns = new ArrayList<>();
  private final List<Variable> rows = new ArrayList<>();
  private final List<Variable> basic = new ArrayList<>();
  private final Variable[] nonbasic;
  private final double[] reduced;
  private final double[] provedReduced;
  private final RatioTest ratios;
  private double dualBound;
  private long work;
  private int pivots;

  /** Makes a program with room for so many columns. */
  public LinearProgram(int capacity) {
    this.capacity = capacity;
    nonbasic = new Variable[capacity];
    reduced = new double[capacity];
    provedReduced = new double[capacity];
    ratios = new RatioTest(capacity);
  }

  /** Adds a column that runs from 0 to 1, and returns its index. */
  public int addColumn(double cost) {
    int index = columns.size();
    Variable column = new Variable(null, cost, 0, 1);
    columns.add(column);
    nonbasic[index] = column;
    reduced[index] = perturbed(index);
    return index;
  }

  /** Columns without a cost would tie in every ratio test, and the method would stall. */
  private double perturbed(int column) {
    double cost = columns.get(column).cost;
    return cost != 0 ? cost : 1e-11 * (1 + (column * 0.6180339887498949) % 1);
  }

  public int columns() {
    return columns.size();
  }

  public void setBounds(int column, double lower, double upper) {
    columns.get(column).lower = lower;
    columns.get(column).upper = upper;
  }

  public double lower(int column) {
    return columns.get(column).lower;
  }

  public double upper(int column) {
    return columns.get(column).upper;
  }

  public double value(int column) {
    Variable variable = columns.get(column);
    return Math.max(variable.lower, Math.min(variable.upper, variable.value));
  }

  /** Adds the row {@code entries} x &gt;= {@code rhs}. */
  public void addRow(double[] entries, double rhs) {
    Inequality row = Inequality.of(entries, columns.size(), rhs);
    Variable variable = new Variable(row, 0, row.rhs(), Double.POSITIVE_INFINITY);
    rows.add(variable);
    makeBasic(variable, row);
  }

  private void makeBasic(Variable variable, Inequality row) {
    double[] tableauRow = new double[capacity];
    IdentityHashMap<Variable, Double> direct = new IdentityHashMap<>();
    for (int k = 0; k < row.size(); k++) {
      Variable column = columns.get(row.columns()[k]);
      if (column.tableauRow == null) {
        direct.put(column, row.entries()[k]);
      } else {
        addMultiple(tableauRow, column.tableauRow, row.entries()[k]);
      }
    }
    for (int j = 0; j < columns.size(); j++) {
      tableauRow[j] += direct.getOrDefault(nonbasic[j], 0.0);
    }
    work += 20L * columns.size();
    variable.tableauRow = tableauRow;
    basic.add(variable);
  }

  private void addMultiple(double[] to, double[] from, double factor) {
    int width = columns.size();
    for (int j = 0; j < width; j++) {
      to[j] += factor * from[j];
    }
    work += width / 4;
  }

  /** Removes the rows that were slack in this many consecutive solutions. */
  public void dropSlackRows(int maxAge) {
    Predicate<Variable> old = v -> v.row != null && v.tableauRow != null && v.age >= maxAge;
    rows.removeIf(old);
    basic.removeIf(old);
  }

  /**
   * Solves the program, or stops once its dual bound exceeds a cutoff. Numerical trouble can stop
   * it early, and the bound is still valid.
   */
  public void solve(double cutoff) {
    if (pivots > PIVOTS_BETWEEN_RESTARTS) {
      restart();
    }
    if (!iterate(cutoff)) {
      restart();
      iterate(cutoff);
    }
    for (Variable row : rows) {
      row.age = row.tableauRow == null ? 0 : row.age + 1;
    }
  }

  /** Pivots, and returns whether the rows as given confirm the result. */
  private boolean iterate(double cutoff) {
    computeValues();
    for (int left = 200 + 10 * rows.size(); left > 0; left--) {
      Variable leaving = mostViolated();
      if (leaving == null) {
        return objective() - computeDualBound() < 1e-6;
      }
      if (left % 8 == 0 && objective() > cutoff && computeDualBound() > cutoff) {
        return true;
      }
      if (!step(leaving)) {
        return provesInfeasible(leaving) || computeDualBound() > cutoff;
      }
    }
    return computeDualBound() > cutoff;
  }

  private void restart() {
    pivots = 0;
    basic.clear();
    for (int j = 0; j < columns.size(); j++) {
      nonbasic[j] = columns.get(j);
      nonbasic[j].tableauRow = null;
      reduced[j] = perturbed(j);
    }
    rows.forEach(row -> makeBasic(row, Objects.requireNonNull(row.row)));
  }

  /**
   * Puts each nonbasic variable at the bound that its reduced cost asks for, and works out the
   * rest.
   */
  private void computeValues() {
    double[] at = new double[columns.size()];
    IntList nonzero = new IntList();
    for (int j = 0; j < at.length; j++) {
      Variable variable = nonbasic[j];
      boolean high =
          variable.row == null
              && (reduced[j] < 0 || (reduced[j] == 0 && variable.value >= variable.upper));
      variable.value = high ? variable.upper : variable.lower;
      at[j] = variable.value;
      if (at[j] != 0) {
        nonzero.add(j);
      }
    }
    int[] used = nonzero.toArray();
    for (Variable variable : basic) {
      double[] tableauRow = tableauRow(variable);
      double sum = 0;
      for (int j : used) {
        sum += tableauRow[j] * at[j];
      }
      variable.value = sum;
    }
    work += (long) basic.size() * used.length + 4L * at.length;
  }

  private static double[] tableauRow(Variable variable) {
    return Objects.requireNonNull(variable.tableauRow);
  }

  private double objective() {
    double sum = 0;
    for (Variable column : columns) {
      sum += column.cost * column.value;
    }
    return sum;
  }

  private @Nullable Variable mostViolated() {
    Variable leaving = null;
    double steepest = 0;
    for (Variable variable : basic) {
      double violation = Math.max(variable.lower - variable.value, variable.value - variable.upper);
      if (violation > FEASIBILITY && violation * violation > steepest) {
        double[] tableauRow = tableauRow(variable);
        double norm = 1;
        for (int j = 0, width = columns.size(); j < width; j++) {
          norm += tableauRow[j] * tableauRow[j];
        }
        work += columns.size() / 2;
        if (violation * violation / norm > steepest) {
          steepest = violation * violation / norm;
          leaving = variable;
        }
      }
    }
    work += 2L * basic.size();
    return leaving;
  }

  /** Pivots a basic variable to its violated bound, or returns false if no column can enter. */
  private boolean step(Variable leaving) {
    double[] tableauRow = tableauRow(leaving);
    double target = leaving.value < leaving.lower ? leaving.lower : leaving.upper;
    double sign = Math.signum(target - leaving.value);
    ratios.clear();
    for (int j = 0; j < columns.size(); j++) {
      Variable variable = nonbasic[j];
      double direction = variable.value > variable.lower ? -1 : 1;
      double rate = sign * direction * tableauRow[j];
      if (rate > MIN_PIVOT && variable.lower < variable.upper) {
        ratios.offer(j, Math.max(0, direction * reduced[j]), rate, variable.upper - variable.lower);
      }
    }
    work += 5L * columns.size();
    int entering = ratios.choose(Math.abs(target - leaving.value) - FEASIBILITY, this::flip);
    if (entering < 0) {
      return false;
    }
    move(entering, nonbasic[entering].value + (target - leaving.value) / tableauRow[entering]);
    leaving.value = target;
    pivot(leaving, entering);
    return true;
  }

  private void flip(int j) {
    Variable variable = nonbasic[j];
    move(j, variable.value > variable.lower ? variable.lower : variable.upper);
  }

  private void move(int j, double value) {
    double change = value - nonbasic[j].value;
    nonbasic[j].value = value;
    for (Variable variable : basic) {
      variable.value += tableauRow(variable)[j] * change;
    }
    work += 30 + 2L * basic.size();
  }

  private void pivot(Variable leaving, int entering) {
    double[] tableauRow = tableauRow(leaving);
    double inverse = 1 / tableauRow[entering];
    for (int j = 0; j < columns.size(); j++) {
      tableauRow[j] = Math.abs(tableauRow[j]) < NEGLIGIBLE ? 0 : -tableauRow[j] * inverse;
    }
    tableauRow[entering] = inverse;
    for (int i = 0; i < basic.size(); i++) {
      if (basic.get(i).equals(leaving)) {
        basic.set(i, nonbasic[entering]);
      } else {
        substitute(tableauRow(basic.get(i)), tableauRow, entering);
      }
    }
    substitute(reduced, tableauRow, entering);
    nonbasic[entering].tableauRow = tableauRow;
    leaving.tableauRow = null;
    nonbasic[entering] = leaving;
    pivots++;
  }

  private void substitute(double[] into, double[] tableauRow, int entering) {
    double factor = into[entering];
    into[entering] = 0;
    if (Math.abs(factor) > 1e-18) {
      addMultiple(into, tableauRow, factor);
    }
  }

  private double computeDualBound() {
    for (int j = 0; j < columns.size(); j++) {
      provedReduced[j] = columns.get(j).cost;
    }
    dualBound = lagrangian(provedReduced, j -> reduced[j], null);
    return dualBound;
  }

  /** A row that cannot be brought to its bound holds the multipliers of Farkas's lemma. */
  private boolean provesInfeasible(Variable leaving) {
    double[] tableauRow = tableauRow(leaving);
    double sign = leaving.value < leaving.lower ? -1 : 1;
    boolean proved =
        lagrangian(new double[columns.size()], j -> sign * tableauRow[j], leaving.row) > 0;
    dualBound = proved ? Double.POSITIVE_INFINITY : dualBound;
    return proved;
  }

  /**
   * Returns the minimum over the box of the Lagrangian with these multipliers on the nonbasic rows
   * and 1 on an extra row, less a margin for rounding. It turns the costs into reduced costs.
   */
  private double lagrangian(
      double[] costs, IntToDoubleFunction multipliers, @Nullable Inequality extra) {
    double sum = extra == null ? 0 : extra.subtractFrom(costs, 1);
    double size = Math.abs(sum);
    for (int j = 0; j < columns.size(); j++) {
      Inequality row = nonbasic[j].row;
      double multiplier = row == null ? 0 : multipliers.applyAsDouble(j);
      if (row != null && multiplier > 0) {
        sum += row.subtractFrom(costs, multiplier);
        size += multiplier * (row.size() + Math.abs(row.rhs()));
        work += 2L * row.size();
      }
    }
    for (int j = 0; j < columns.size(); j++) {
      sum += costs[j] * (costs[j] > 0 ? lower(j) : upper(j));
    }
    work += 4L * columns.size();
    return sum - 1e-15 * (size + Math.abs(sum));
  }

  /**
   * Returns a proved lower bound on the objective, which is infinite if the program is infeasible.
   */
  public double dualBound() {
    return dualBound;
  }

  /** Returns a column's reduced cost under the multipliers of a finite {@link #dualBound}. */
  public double reducedCost(int column) {
    return provedReduced[column];
  }

  /**
   * Returns the work since the last call, in the planner's unit: about a visit to a node of an
   * expression.
   */
  public long takeWork() {
    long done = work;
    work = 0;
    return done;
  }
}
