package relc.internal.measure;

import relc.internal.backend.AccuracyTarget;
import relc.internal.job.Job;

/**
 * Shares a job's time among tasks that run one after another, so that a hard one starves none after
 * it. A task that is stopped gets a little overtime in which to find a lesser answer.
 */
public final class Turns {
  /** The share of the time that is kept for the later tasks. The rest goes to whoever needs it. */
  private static final double RESERVED = 1.0 / 3;

  /** In less time, the first samples of a large network are not done. */
  private static final double LEAST_OVERTIME_SECONDS = 0.3;

  private Turns() {}

  /** Returns the job of the next task, of so many that are left with it. */
  public static Job next(Job job, double left) {
    return left <= 1 || Double.isInfinite(job.secondsLeft())
        ? job
        : job.within(job.secondsLeft() * (1 - RESERVED * (left - 1) / left));
  }

  /** Returns the job and the budget with which a stopped task may look for a lesser answer. */
  public static Measures overtime(Measures measures, double left) {
    double seconds = Math.max(LEAST_OVERTIME_SECONDS, Job.OVERTIME_SECONDS / left);
    return Double.isInfinite(measures.job().secondsLeft())
        ? measures.withBudget(seconds * AccuracyTarget.WORK_A_SECOND)
        : measures.with(measures.job().overtime(seconds)).best();
  }
}
