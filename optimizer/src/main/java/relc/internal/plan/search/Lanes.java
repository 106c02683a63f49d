package relc.internal.plan.search;

import java.util.List;
import java.util.function.ObjIntConsumer;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;

/**
 * The strands of a search, each with its own scratch space and count of work. They meet only
 * between rounds, and there are always two, so the result is the same on any number of threads.
 */
final class Lanes {
  static final int COUNT = 2;
  private final List<PlanProblem> tasks;

  Lanes(PlanProblem task) {
    this(List.of(task, task.fork()));
  }

  private Lanes(List<PlanProblem> tasks) {
    this.tasks = tasks;
  }

  /**
   * Returns lanes for a problem with the same measures as the first lane's, but other things to
   * buy.
   */
  Lanes over(PlanProblem other) {
    return new Lanes(
        List.of(other, tasks.get(1).with(other.catalogue(), other.allowance().fork(1))));
  }

  PlanProblem get(int lane) {
    return tasks.get(lane);
  }

  /** Returns the first lane, which also does what lies between the rounds. */
  PlanProblem first() {
    return tasks.get(0);
  }

  void offer(Trial trial) {
    tasks.forEach(task -> task.offer(trial));
  }

  void grant(double work, double timeShare) {
    tasks.forEach(task -> task.allowance().grant(work, timeShare));
  }

  boolean isLate() {
    return first().allowance().isLateNow();
  }

  /** Runs a round, shares its best plan, and returns the work of the busiest lane. */
  long run(ObjIntConsumer<PlanProblem> round) {
    long[] work = new long[COUNT];
    Job job = first().allowance().job();
    job.parallel(
        COUNT,
        (lane, worker) -> {
          PlanProblem task = tasks.get(lane);
          long before = task.allowance().work();
          inTime(() -> round.accept(task, lane));
          work[lane] = task.allowance().work() - before;
        });
    offer(first().best().orBetter(tasks.get(1).best()));
    return Math.max(work[0], work[1]);
  }

  /**
   * Runs a step, and returns false if time ran out in the middle of a value. What was found before
   * stands.
   */
  static boolean inTime(Runnable step) {
    try {
      step.run();
      return true;
    } catch (TooLargeException e) {
      if (!e.isTimeout()) {
        throw e;
      }
      return false;
    }
  }
}
