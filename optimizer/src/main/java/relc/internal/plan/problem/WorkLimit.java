package relc.internal.plan.problem;

import relc.internal.job.Job;

/**
 * How long a search may go on. Work is counted in visits to a node of an expression, not in
 * seconds, so that a search without a timeout gives the same plan on every machine.
 */
public final class WorkLimit {
  private static final long WORK_BETWEEN_CHECKS = 200_000;
  private static final double SECONDS_TO_TIDY = 0.05;

  private final Job job;
  private final String stage;
  private final double secondsToLeave;
  private long work;
  private long nextCheck;
  private long mostWork = Long.MAX_VALUE;
  private boolean late;

  /** Ends the search when the job has so many seconds left. */
  public WorkLimit(Job job, String stage, double secondsToLeave) {
    this.job = job;
    this.stage = stage;
    this.secondsToLeave = secondsToLeave;
  }

  public Job job() {
    return job;
  }

  public void charge(long visits) {
    work += visits;
    if (work >= nextCheck) {
      nextCheck = work + WORK_BETWEEN_CHECKS;
      late = job.secondsLeft() < secondsToLeave;
      if (!late) {
        job.progress(stage, Double.NaN);
      }
    }
  }

  public long work() {
    return work;
  }

  /** Lets the next stage do so much work. */
  public void grant(double visits) {
    mostWork = (long) (work + visits);
  }

  public boolean isSpent() {
    return late || work >= mostWork;
  }

  /** Returns whether even the moment for tidying a plan up has passed. */
  public boolean isOverdue() {
    return job.secondsLeft() < secondsToLeave - SECONDS_TO_TIDY;
  }

  public boolean isLate() {
    return late;
  }
}
