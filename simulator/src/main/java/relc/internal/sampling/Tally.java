package relc.internal.sampling;

import java.io.Serializable;

/** The moments of one number a sample, and cells in which a sampler sums whatever else it needs. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] cells;
  private long samples;
  private long count;
  private long positive;
  private long work;
  private double sum;
  private double squares;
  private double largest;

  public Tally(int cells) {
    this.cells = new double[cells];
  }

  /** Takes an observation of at least 0. A sample may have none. */
  public void observe(double value) {
    count++;
    positive += value > 0 ? 1 : 0;
    sum += value;
    squares += value * value;
    largest = Math.max(largest, value);
  }

  public void add(int cell, double amount) {
    cells[cell] += amount;
  }

  /** Adds a number to a cell, and its square to the next. */
  public void addMoments(int cell, double value) {
    cells[cell] += value;
    cells[cell + 1] += value * value;
  }

  /**
   * Returns the tally of so many observations from those two cells. It has the size of their sum
   * but not its sign, and does not know the largest.
   */
  public Tally moments(int cell, long observations) {
    Tally tally = new Tally(0);
    tally.samples = observations;
    tally.count = observations;
    tally.sum = Math.abs(cells[cell]);
    tally.squares = cells[cell + 1];
    return tally;
  }

  /** Counts elementary steps, which must depend on the sample alone. */
  public void addWork(long steps) {
    work += steps;
  }

  public long work() {
    return work;
  }

  void addSamples(long more) {
    samples += more;
  }

  void merge(Tally other) {
    samples += other.samples;
    count += other.count;
    work += other.work;
    positive += other.positive;
    sum += other.sum;
    squares += other.squares;
    largest = Math.max(largest, other.largest);
    for (int i = 0; i < cells.length; i++) {
      cells[i] += other.cells[i];
    }
  }

  public long samples() {
    return samples;
  }

  /** Returns the number of observations. */
  public long count() {
    return count;
  }

  /** Returns the number of observations above 0. */
  public long positive() {
    return positive;
  }

  public double mean() {
    return sum / (double) count;
  }

  /** Returns the sum of the squared deviations from the mean. */
  public double spread() {
    return Math.max(0, squares - sum * mean());
  }

  public double largest() {
    return largest;
  }

  /** Returns about the largest observation, were their tail exponential. */
  public double typicalLargest() {
    return mean() + Math.sqrt(spread() / (double) count) * Math.log((double) count);
  }

  public double cell(int cell) {
    return cells[cell];
  }
}
