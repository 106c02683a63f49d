package relc.internal.plan.problem;

import java.util.function.Supplier;
import relc.internal.job.Job;
import relc.internal.plan.PlanResult;

/**
 * How long a search may go on. Work is counted in visits to a node of an expression, not in
 * seconds, so that a search without a timeout gives the same plan on every machine.
 */
public final class WorkLimit {

  private final Job job;
  private final String stage;
  private final double secondsToLeave;
  private long work;
  private long nextCheck;
  private long maxWork = Long.MAX_VALUE;

  /** The seconds that the job has left when the current stage ends. */
  private double stageEnd;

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
      nextCheck = work + Tuning.CLOCK_INTERVAL;
      if (!isLate()) {
        job.progress(stage, Double.NaN);
      }
    }
  }

  public long work() {
    return work;
  }

  /** Allows the next stage this much work, and this share of the remaining time. */
  public void startStage(double visits, double timeShare) {
    maxWork = (long) (work + visits);
    stageEnd = secondsLeftAfter(timeShare);
  }

  /** Runs a step under a tighter limit of work than its stage has. */
  public EvaluatedPlan capped(double visits, Supplier<EvaluatedPlan> step) {
    long outer = maxWork;
    maxWork = Math.min(outer, (long) (work + visits));
    try {
      return step.get();
    } finally {
      maxWork = outer;
    }
  }

  /** Returns why a search that was cut short ended. */
  public PlanResult.Stop stop() {
    return isTimed() ? PlanResult.Stop.TIMEOUT : PlanResult.Stop.WORK_LIMIT;
  }

  public boolean isTimed() {
    return Double.isFinite(job.secondsLeft());
  }

  /** Returns a limit with a count of its own, which ends after a share of the time that is left. */
  public WorkLimit fork(double timeShare) {
    return new WorkLimit(job, stage, secondsLeftAfter(timeShare));
  }

  private double secondsLeftAfter(double timeShare) {
    return !isTimed()
        ? 0
        : secondsToLeave + (1 - timeShare) * Math.max(0, job.secondsLeft() - secondsToLeave);
  }

  /** Returns a job of one thread for the back end, whose time runs out with the search's. */
  Job backendJob() {
    return job.leaving(Math.max(0, secondsToLeave - Tuning.ROUNDING_SECONDS));
  }

  /** Returns whether the stage is out of work or of time. */
  public boolean isSpent() {
    return work >= maxWork || job.secondsLeft() < Math.max(secondsToLeave, stageEnd);
  }

  /** Returns whether the extra time for rounding the final plan has run out too. */
  public boolean isOverdue() {
    return job.secondsLeft() < secondsToLeave - Tuning.ROUNDING_SECONDS;
  }

  /** Returns whether the search is out of time. */
  public boolean isLate() {
    return job.secondsLeft() < secondsToLeave;
  }
}
