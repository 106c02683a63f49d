package relc.internal.bdd.race;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.tuning.Limits;
import relc.internal.bdd.tuning.Thresholds;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * Iterative truncation: a strategy that leaves out the states whose probability is below a
 * threshold, and lowers the threshold round by round until the gap meets its target. The work grows
 * as a power of 1 / threshold, and the gap is about the threshold times the work. Two rounds give
 * that power, and so the threshold and the work of the last.
 */
public abstract class Truncation<R> implements Strategy<R> {
  /**
   * What one round found and took.
   *
   * @param bounds as numbers
   * @param size its states or pairs
   * @param leastStep a factor by which the threshold must fall before much more is kept. Where all
   *     parts are alike, the probabilities of states lie far apart
   * @param result made only for the round that is used, since it may be an expression
   */
  public record Round<R>(
      ReliabilityBounds bounds,
      long size,
      double work,
      double bytes,
      double leastStep,
      Supplier<R> result) {
    public Round(
        ReliabilityBounds bounds, long size, double work, double bytes, Supplier<R> result) {
      this(bounds, size, work, bytes, 1, result);
    }
  }

  protected final GapTarget target;
  protected final Job job;
  private @Nullable Round<R> best;
  private double estimatedCost;
  private double threshold;
  private double lastThreshold;
  private double lastWork;
  private double lastBytes;
  private double exponent;

  /** The work of the round that would meet the target. */
  private double forecast;

  private int rounds;
  private double work;

  /** A strategy whose first estimate is high is not expected to suit, and starts cautiously. */
  protected Truncation(GapTarget target, double estimatedCost, Job job) {
    boolean cautious = estimatedCost > Thresholds.WORK_FOR_BOUNDS;
    threshold = cautious ? Thresholds.CAUTIOUS_FIRST : Thresholds.FIRST;
    exponent = cautious ? Thresholds.CAUTIOUS_EXPONENT : Thresholds.FIRST_EXPONENT;
    this.target = target;
    this.estimatedCost = estimatedCost;
    this.job = job;
  }

  /**
   * Runs a round. Its threshold is chosen to fit the work that is left, and it may throw {@link
   * CutoffExceeded} if it proves to take far more.
   */
  protected abstract Round<R> round(double threshold, double workLeft);

  /**
   * Hears how much work is left, and may spend a part of that to lessen it; returns whether it did.
   */
  protected boolean prepare(double work) {
    return false;
  }

  /** Sets the threshold of the first round, as a like problem suggests. */
  public final void startAt(double first) {
    threshold = first;
  }

  /** Returns the threshold of the last round, or 0 before any. */
  public final double lastThreshold() {
    return lastThreshold;
  }

  /** Solves the part with nothing left out, in place of a race. */
  public final R exactly() {
    return round(0, Double.POSITIVE_INFINITY).result().get();
  }

  @Override
  public final double estimatedCost() {
    return estimatedCost;
  }

  @Override
  public final ReliabilityBounds bounds() {
    return best == null ? ReliabilityBounds.UNKNOWN : best.bounds();
  }

  @Override
  public final long size() {
    return best == null ? 0 : best.size();
  }

  @Override
  public final R result() {
    return Objects.requireNonNull(best).result().get();
  }

  @Override
  public final double leastWork() {
    return Thresholds.LEAST_GROWTH * lastWork;
  }

  @Override
  public final double work() {
    return work;
  }

  public static TooLargeException outOfReach() {
    return new TooLargeException(
        "the network is too wide, or its parts fail too often, for this tolerance", null);
  }

  @Override
  public final boolean advance(double rivalCost, double workLeft) {
    boolean hopeless = isHopeless(workLeft);
    if ((hopeless && lastWork > Thresholds.WORK_FOR_BOUNDS) || threshold < Double.MIN_NORMAL) {
      throw outOfReach();
    }
    if (rounds > 0) {
      double growth = Math.min(Thresholds.LIMIT_SHARE * workLeft / lastWork, mostGrowth(workLeft));
      threshold = Math.max(threshold, lastThreshold * Math.pow(growth, -1 / exponent));
    }
    // One round alone forecasts too little to prepare for.
    boolean changed =
        rounds > 1
            && prepare(hopeless ? 3 * Thresholds.WORK_FOR_BOUNDS : Math.min(forecast, workLeft));
    Round<R> round;
    try {
      round = round(threshold, workLeft);
    } catch (CutoffExceeded e) {
      work += workLeft;
      throw outOfReach();
    }
    work += Math.max(round.work(), Thresholds.LEAST_GROWTH * lastWork / 2);
    double gap = round.bounds().leftOut();
    if (rounds++ > 0 && !changed) {
      double measured = Math.log(round.work() / lastWork) / Math.log(lastThreshold / threshold);
      exponent = Math.max(0.08, Math.min(0.9, measured));
    }
    exponent *= Thresholds.EXPONENT_DECAY;
    lastThreshold = threshold;
    lastWork = Math.max(1, round.work());
    lastBytes = round.bytes();
    double preferred = target.preferred(round.bounds());
    double wanted =
        preferred > 0 && workAfter(step(gap, preferred)) < Thresholds.NEGLIGIBLE_WORK
            ? preferred
            : target.allowed(round.bounds());
    boolean solved = gap <= wanted || gap < Double.MIN_NORMAL;
    best = solved || best == null || gap <= bounds().leftOut() ? round : best;
    if (!solved) {
      plan(Math.min(step(gap, wanted), round.leastStep()), workLeft - lastWork);
    }
    return solved;
  }

  /**
   * Returns the factor by which the threshold must fall. While no state is known to fail, no gap is
   * allowed, and the factor is a guess.
   */
  private double step(double gap, double wanted) {
    double narrower = wanted > 0 ? Thresholds.GAP_MARGIN * wanted / gap : 1e-9;
    return Math.min(0.4, Math.pow(narrower, 1 / (1 - exponent)));
  }

  private double workAfter(double step) {
    return lastWork * Math.pow(step, -exponent);
  }

  /** Under a work limit nothing is hopeless, since closer bounds are still wanted. */
  private boolean isHopeless(double workLeft) {
    double seconds = job.secondsLeft();
    double most = Double.isFinite(seconds) ? seconds * AccuracyTarget.WORK_A_SECOND : 0;
    return Double.isInfinite(workLeft)
        && (lastBytes * forecast / lastWork > Limits.TRUNCATION_MEMORY_MARGIN * Job.capacity()
            || forecast > Math.max(Limits.MOST_WORK, most));
  }

  /** Under a work limit a round must also fit the memory, or its work is lost. */
  private double mostGrowth(double workLeft) {
    if (Double.isInfinite(workLeft)) {
      return workLeft;
    }
    double growth = Job.capacity() / Limits.TRUNCATION_MEMORY_MARGIN / Math.max(1, lastBytes);
    if (growth < Thresholds.LEAST_GROWTH) {
      throw Job.outOfMemory();
    }
    return growth;
  }

  /** Takes the whole step if its round is near, and else one that costs a small part of that. */
  private void plan(double step, double workLeft) {
    forecast = workAfter(step);
    double affordable = Math.min(forecast, Thresholds.LIMIT_SHARE * workLeft);
    double growth = affordable / lastWork;
    double next = step;
    if ((rounds == 1 || growth > Thresholds.MOST_GROWTH)
        && affordable >= Thresholds.NEGLIGIBLE_WORK) {
      double partial =
          isHopeless(workLeft) && rounds > 1
              ? 1.5 * Thresholds.WORK_FOR_BOUNDS / lastWork
              : growth / 12;
      next = Math.pow(Math.min(Thresholds.MOST_GROWTH, Math.max(2, partial)), -1 / exponent);
    }
    next = Math.max(next, Thresholds.LONGEST_STEP);
    threshold *= next;
    estimatedCost = Math.min(forecast, (rounds > 1 ? Thresholds.MOST_GROWTH : 1) * workAfter(next));
  }
}
