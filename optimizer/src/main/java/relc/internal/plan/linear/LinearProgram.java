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
 * method (Lemke, 1954) with steepest edges and bound flipping (Fourer, 1994). Any basis is dual
 * feasible once each column is at the right bound, so after new rows or bounds it goes on from
 * where it was, in a few pivots. A search needs that: Hipparchus's solver always starts anew, and
 * ojAlgo's branch and bound found no plan for ta2 or zib54 in ten seconds. A pivot costs rows times
 * columns.
 *
 * <p>No proof rests on the tableau, whose rounding errors add up: {@link #floor} is worked out from
 * the multipliers and the rows as given (Neumaier and Shcherbina, 2004).
 */
public final class LinearProgram {
  /** A row may be missed by this share of its largest entry. */
  private static final double FEASIBLE = 1e-10;

  private static final double LEAST_PIVOT = 1e-9;
  private static final double NEGLIGIBLE = 1e-13;
  private static final int PIVOTS_BETWEEN_RESTARTS = 4000;

  /** A column or the left side of a row. */
  private static final class Variable {
    final @Nullable Inequality row;
    final double cost;
    double lower;
    double upper;
    double value;

    /** While it is basic, how it depends on the others. */
    double @Nullable [] line;

    /** The solutions in a row in which it had room to spare. */
    int idle;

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
  private final double[] trueReduced;
  private final RatioTest ratios;
  private double floor;
  private long work;
  private int pivots;

  /** Makes a program with room for so many columns. */
  public LinearProgram(int capacity) {
    this.capacity = capacity;
    nonbasic = new Variable[capacity];
    reduced = new double[capacity];
    trueReduced = new double[capacity];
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

  /** Adds the row {@code entries} x &gt;= {@code least}. */
  public void addRow(double[] entries, double least) {
    Inequality row = Inequality.of(entries, columns.size(), least);
    Variable variable = new Variable(row, 0, row.least(), Double.POSITIVE_INFINITY);
    rows.add(variable);
    enter(variable, row);
  }

  private void enter(Variable variable, Inequality row) {
    double[] line = new double[capacity];
    IdentityHashMap<Variable, Double> direct = new IdentityHashMap<>();
    for (int k = 0; k < row.size(); k++) {
      Variable column = columns.get(row.column(k));
      if (column.line == null) {
        direct.put(column, row.entry(k));
      } else {
        addMultiple(line, column.line, row.entry(k));
      }
    }
    for (int j = 0; j < columns.size(); j++) {
      line[j] += direct.getOrDefault(nonbasic[j], 0.0);
    }
    work += 20L * columns.size();
    variable.line = line;
    basic.add(variable);
  }

  private void addMultiple(double[] to, double[] from, double factor) {
    int width = columns.size();
    for (int j = 0; j < width; j++) {
      to[j] += factor * from[j];
    }
    work += width / 4;
  }

  /** Forgets the rows that had room to spare in so many solutions in a row. */
  public void dropIdleRows(int solutions) {
    Predicate<Variable> idle =
        variable -> variable.row != null && variable.line != null && variable.idle >= solutions;
    rows.removeIf(idle);
    basic.removeIf(idle);
  }

  /**
   * Solves the program, or stops once its floor is above a cutoff. Rounding can stop it early, and
   * the floor holds all the same.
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
      row.idle = row.line == null ? 0 : row.idle + 1;
    }
  }

  /** Returns whether the result is borne out by the rows as given. */
  private boolean iterate(double cutoff) {
    place();
    for (int left = 200 + 10 * rows.size(); left > 0; left--) {
      Variable leaving = mostViolated();
      if (leaving == null) {
        return objective() - proveFloor() < 1e-6;
      }
      if (left % 8 == 0 && objective() > cutoff && proveFloor() > cutoff) {
        return true;
      }
      if (!step(leaving)) {
        return provesInfeasible(leaving) || proveFloor() > cutoff;
      }
    }
    return proveFloor() > cutoff;
  }

  private void restart() {
    pivots = 0;
    basic.clear();
    for (int j = 0; j < columns.size(); j++) {
      nonbasic[j] = columns.get(j);
      nonbasic[j].line = null;
      reduced[j] = perturbed(j);
    }
    rows.forEach(row -> enter(row, Objects.requireNonNull(row.row)));
  }

  /**
   * Puts each nonbasic variable at the bound that its reduced cost asks for, and works out the
   * rest.
   */
  private void place() {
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
      double[] line = line(variable);
      double sum = 0;
      for (int j : used) {
        sum += line[j] * at[j];
      }
      variable.value = sum;
    }
    work += (long) basic.size() * used.length + 4L * at.length;
  }

  private static double[] line(Variable variable) {
    return Objects.requireNonNull(variable.line);
  }

  private double objective() {
    double sum = 0;
    for (Variable column : columns) {
      sum += column.cost * column.value;
    }
    return sum;
  }

  private @Nullable Variable mostViolated() {
    Variable most = null;
    double steepest = 0;
    for (Variable variable : basic) {
      double miss = Math.max(variable.lower - variable.value, variable.value - variable.upper);
      if (miss > FEASIBLE && miss * miss > steepest) {
        double[] line = line(variable);
        double norm = 1;
        for (int j = 0, width = columns.size(); j < width; j++) {
          norm += line[j] * line[j];
        }
        work += columns.size() / 2;
        if (miss * miss / norm > steepest) {
          steepest = miss * miss / norm;
          most = variable;
        }
      }
    }
    work += 2L * basic.size();
    return most;
  }

  /** Brings a variable to its bound, unless nothing can. */
  private boolean step(Variable leaving) {
    double[] line = line(leaving);
    double target = leaving.value < leaving.lower ? leaving.lower : leaving.upper;
    double sign = Math.signum(target - leaving.value);
    ratios.clear();
    for (int j = 0; j < columns.size(); j++) {
      Variable variable = nonbasic[j];
      double direction = variable.value > variable.lower ? -1 : 1;
      double rate = sign * direction * line[j];
      if (rate > LEAST_PIVOT && variable.lower < variable.upper) {
        ratios.offer(j, Math.max(0, direction * reduced[j]), rate, variable.upper - variable.lower);
      }
    }
    work += 5L * columns.size();
    int entering =
        ratios.choose(
            Math.abs(target - leaving.value) - FEASIBLE,
            j ->
                move(
                    j,
                    nonbasic[j].value > nonbasic[j].lower ? nonbasic[j].lower : nonbasic[j].upper));
    if (entering < 0) {
      return false;
    }
    move(entering, nonbasic[entering].value + (target - leaving.value) / line[entering]);
    leaving.value = target;
    pivot(leaving, entering);
    return true;
  }

  private void move(int j, double value) {
    double change = value - nonbasic[j].value;
    nonbasic[j].value = value;
    for (Variable variable : basic) {
      variable.value += line(variable)[j] * change;
    }
    work += 30 + 2L * basic.size();
  }

  private void pivot(Variable leaving, int entering) {
    double[] line = line(leaving);
    double inverse = 1 / line[entering];
    for (int j = 0; j < columns.size(); j++) {
      line[j] = Math.abs(line[j]) < NEGLIGIBLE ? 0 : -line[j] * inverse;
    }
    line[entering] = inverse;
    for (int i = 0; i < basic.size(); i++) {
      if (basic.get(i).equals(leaving)) {
        basic.set(i, nonbasic[entering]);
      } else {
        substitute(line(basic.get(i)), line, entering);
      }
    }
    substitute(reduced, line, entering);
    nonbasic[entering].line = line;
    leaving.line = null;
    nonbasic[entering] = leaving;
    pivots++;
  }

  private void substitute(double[] into, double[] line, int entering) {
    double factor = into[entering];
    into[entering] = 0;
    if (Math.abs(factor) > 1e-18) {
      addMultiple(into, line, factor);
    }
  }

  private double proveFloor() {
    for (int j = 0; j < columns.size(); j++) {
      trueReduced[j] = columns.get(j).cost;
    }
    floor = lagrangian(trueReduced, j -> reduced[j], null);
    return floor;
  }

  /** A row that cannot be brought to its bound holds the multipliers of Farkas's lemma. */
  private boolean provesInfeasible(Variable leaving) {
    double[] line = line(leaving);
    double sign = leaving.value < leaving.lower ? -1 : 1;
    boolean proved = lagrangian(new double[columns.size()], j -> sign * line[j], leaving.row) > 0;
    floor = proved ? Double.POSITIVE_INFINITY : floor;
    return proved;
  }

  /**
   * Takes multiples of the nonbasic rows, and one more row, from some costs, and returns the least
   * that is left over the box.
   */
  private double lagrangian(
      double[] costs, IntToDoubleFunction multipliers, @Nullable Inequality also) {
    double sum = also == null ? 0 : also.takeFrom(costs, 1);
    double size = Math.abs(sum);
    for (int j = 0; j < columns.size(); j++) {
      Inequality row = nonbasic[j].row;
      double multiplier = row == null ? 0 : multipliers.applyAsDouble(j);
      if (row != null && multiplier > 0) {
        sum += row.takeFrom(costs, multiplier);
        size += multiplier * (row.size() + Math.abs(row.least()));
        work += 2L * row.size();
      }
    }
    for (int j = 0; j < columns.size(); j++) {
      sum += costs[j] * (costs[j] > 0 ? lower(j) : upper(j));
    }
    work += 4L * columns.size();
    return sum - 1e-15 * (size + Math.abs(sum));
  }

  /** Returns a cost that no point goes below, which is infinite if there is no point. */
  public double floor() {
    return floor;
  }

  /**
   * Returns by how much a finite floor rises as a column goes from 0 to 1; if that is negative, as
   * it goes back.
   */
  public double price(int column) {
    return trueReduced[column];
  }

  /** Returns the work since the last call, in about that of visits to a node. */
  public long takeWork() {
    long done = work;
    work = 0;
    return done;
  }
}
