package relc.internal.plan.problem;

import java.util.function.Supplier;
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

  /** The seconds that the job has left when the stage at hand ends. */
  private double stageEnd = Double.NEGATIVE_INFINITY;

  private boolean stageOver;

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
      stageOver = job.secondsLeft() < stageEnd;
      if (!late) {
        job.progress(stage, Double.NaN);
      }
    }
  }

  public long work() {
    return work;
  }

  /** Lets the next stage do so much work, in a share of the time that is left. */
  public void grant(double visits, double timeShare) {
    mostWork = (long) (work + visits);
    stageEnd =
        timeShare == 1 || !isTimed()
            ? Double.NEGATIVE_INFINITY
            : secondsToLeave + (1 - timeShare) * (job.secondsLeft() - secondsToLeave);
    stageOver = false;
  }

  /** Gives one step of a stage no more than so much of its work. */
  public Trial within(double visits, Supplier<Trial> step) {
    long most = mostWork;
    mostWork = Math.min(most, (long) (work + visits));
    try {
      return step.get();
    } finally {
      mostWork = most;
    }
  }

  public boolean isTimed() {
    return Double.isFinite(job.secondsLeft());
  }

  /** Returns a limit with a count of its own, which ends after a share of the time that is left. */
  public WorkLimit fork(double timeShare) {
    return new WorkLimit(
        job,
        stage,
        isTimed()
            ? secondsToLeave + (1 - timeShare) * Math.max(0, job.secondsLeft() - secondsToLeave)
            : 0);
  }

  /** Returns a job of one thread for the back end, whose time runs out with the search's. */
  Job backendJob() {
    return job.leaving(Math.max(0, secondsToLeave - SECONDS_TO_TIDY));
  }

  public boolean isSpent() {
    return late || stageOver || work >= mostWork;
  }

  /** Returns whether even the moment for tidying a plan up has passed. */
  public boolean isOverdue() {
    return job.secondsLeft() < secondsToLeave - SECONDS_TO_TIDY;
  }

  public boolean isLate() {
    return late;
  }

  /** As {@link #isLate}, but by the clock, and not as of the last work. */
  public boolean isLateNow() {
    return late || job.secondsLeft() < secondsToLeave;
  }
}
