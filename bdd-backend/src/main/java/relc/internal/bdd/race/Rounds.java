package relc.internal.bdd.race;

import java.util.List;
import relc.internal.bdd.kernel.Chances;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * A way that leaves out states below some share of the probability, and lowers that share in rounds
 * until the gap is small enough. The work grows as a power of the share, and the gap is about the
 * share times the work. Two rounds give the power, and so the share and the work of the last.
 */
public abstract class Rounds implements Way {
  /**
   * What may be left out beside what is known, and what would be better still if it came cheaply.
   */
  public interface Goal {
    double allowed(Chances known);

    default double wished(Chances known) {
      return allowed(known);
    }
  }

  /** Some five minutes. A way that forecasts more is given up, unless a timeout allows it. */
  public static final double REACH = 6e10;

  private static final double WORK_A_SECOND = 2e8;

  /** Before it gives up, a way works this much for bounds to report. */
  private static final double TELLING = 1e8;

  private static final double MEMORY_MARGIN = 3;
  private static final double CHEAP = 3e6;
  private static final double FIRST_SHARE = 1e-7;
  private static final double TIMID_SHARE = 1e-4;
  private static final double LONGEST_STEP = 1e-5;
  private static final double MOST_GROWTH = 30;

  /** The power falls as the share does. */
  private static final double FLATTENING = 0.88;

  /** A round that just misses costs more than one that goes a little too far. */
  private static final double MARGIN = 0.55;

  private final Goal goal;
  private final Job job;
  private Chances best = Chances.UNKNOWN;
  private Chances last = Chances.UNKNOWN;
  private double claim;
  private double share;
  private double lastShare;
  private double lastWork;
  private double power;
  private double forecast;
  private int rounds;

  /**
   * The first claim says how promising this way is; a way of little promise starts with small
   * steps.
   */
  protected Rounds(Goal goal, double claim, Job job) {
    share = claim > TELLING ? TIMID_SHARE : FIRST_SHARE;
    power = claim > TELLING ? 0.8 : 0.4;
    this.goal = goal;
    this.claim = claim;
    this.job = job;
  }

  /** Runs a round, and returns its chances as numbers. */
  protected abstract Chances round(double least);

  /** Returns the work of the last round. */
  protected abstract double work();

  /** Returns the memory that the last round took. */
  protected abstract double bytes();

  /**
   * Hears how much work is left, and may spend a part of that to lessen it; returns whether it did.
   */
  protected boolean prepare(double work) {
    return false;
  }

  /** Returns the chances of the round, of any of these ways, with the least gap. */
  public static Chances best(List<? extends Rounds> ways) {
    Chances best = Chances.UNKNOWN;
    for (Rounds way : ways) {
      best = way.best.leftOut() < best.leftOut() ? way.best : best;
    }
    return best;
  }

  /** Makes the first round go as far as the last of a like problem did. */
  public final void startAt(double first) {
    share = first;
  }

  /** Returns the share of the last round, or 0 before any. */
  public final double lastShare() {
    return lastShare;
  }

  @Override
  public final double claim() {
    return claim;
  }

  @Override
  public final boolean turn(double rival) {
    boolean hopeless = isHopeless();
    if ((hopeless && lastWork > TELLING) || share < Double.MIN_NORMAL) {
      throw new TooLargeException(
          "the network is too wide, or its parts fail too often, for this tolerance", null);
    }
    // One round alone forecasts little.
    boolean changed = rounds > 1 && prepare(hopeless ? 3 * TELLING : forecast);
    last = round(share);
    best = last.leftOut() <= best.leftOut() ? last : best;
    if (rounds++ > 0 && !changed) {
      power =
          Math.max(0.08, Math.min(0.9, Math.log(work() / lastWork) / Math.log(lastShare / share)));
    }
    power *= FLATTENING;
    lastShare = share;
    lastWork = Math.max(1, work());
    double wished = goal.wished(last);
    boolean cheap = wished > 0 && workAfter(step(wished)) < CHEAP;
    double target = cheap ? wished : goal.allowed(last);

    if (last.leftOut() <= target || last.leftOut() < Double.MIN_NORMAL) {
      return true;
    }
    plan(step(target));
    return false;
  }

  /**
   * Returns the factor by which the share must fall, which is a guess while no state is known to
   * fail.
   */
  private double step(double target) {
    return Math.min(
        0.4, Math.pow(target > 0 ? MARGIN * target / last.leftOut() : 1e-9, 1 / (1 - power)));
  }

  private boolean isHopeless() {
    double seconds = job.secondsLeft();
    return bytes() * forecast / lastWork > MEMORY_MARGIN * Job.capacity()
        || forecast > Math.max(REACH, Double.isFinite(seconds) ? seconds * WORK_A_SECOND : 0);
  }

  private double workAfter(double step) {
    return lastWork * Math.pow(step, -power);
  }

  /** Goes all the way if that is near, and else to a round that costs a small part of the last. */
  private void plan(double step) {
    forecast = workAfter(step);
    double growth = forecast / lastWork;
    double next =
        (rounds > 1 && growth <= MOST_GROWTH) || forecast < CHEAP
            ? step
            : Math.pow(
                Math.min(
                    MOST_GROWTH,
                    Math.max(
                        2, isHopeless() && rounds > 1 ? 1.5 * TELLING / lastWork : growth / 12)),
                -1 / power);
    next = Math.max(next, LONGEST_STEP);
    share *= next;
    claim = Math.min(forecast, (rounds > 1 ? MOST_GROWTH : 1) * workAfter(next));
  }

  /** Returns the chances of the last round. */
  public final Chances last() {
    return last;
  }
}
