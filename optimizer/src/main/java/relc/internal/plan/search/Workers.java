package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * The workers of a search, each with its own copy of the problem and its own count of work. They
 * are tasks for the job's threads, and exchange plans only between rounds. Without a timeout their
 * number follows from counted work, so the result is the same on any number of threads. The first
 * also does the work between rounds.
 */
final class Workers {
  private final List<PlanProblem> problems = new ArrayList<>();
  private final IntFunction<PlanProblem> fork;
  private final long max;

  private Workers(PlanProblem first, IntFunction<PlanProblem> fork) {
    this.fork = fork;
    problems.add(first);
    problems.add(fork.apply(1));
    long fitting = Job.capacity() / 4 / Math.max(1, Tuning.WORKER_BYTES_A_VISIT * first.size());
    WorkLimit workLimit = first.workLimit;
    max = Math.min(fitting, workLimit.isTimed() ? workLimit.job().threads() : Tuning.WORKERS);
  }

  static Workers of(PlanProblem problem) {
    return new Workers(problem, worker -> problem.fork());
  }

  /** Returns workers for a problem that has the first one's measures and another catalogue. */
  Workers over(PlanProblem other) {
    return new Workers(
        other,
        worker ->
            worker < problems.size()
                ? problems.get(worker).with(other.catalogue, other.workLimit.fork(1))
                : other.fork());
  }

  PlanProblem first() {
    return problems.get(0);
  }

  Stream<PlanProblem> all() {
    return problems.stream();
  }

  /**
   * Returns the number of workers for a tree that has done so much work, and makes any new ones.
   */
  int countAfter(long work) {
    int count = (int) Math.max(2, Math.min(max, 2 * (work / (2 * Tuning.WORK_A_WORKER))));
    while (problems.size() < count) {
      problems.add(fork.apply(problems.size()));
      offer(first().incumbent());
    }
    return count;
  }

  void offer(EvaluatedPlan plan) {
    problems.forEach(problem -> problem.offer(plan));
  }

  /** Gives every worker the best plan that any has. */
  void share() {
    offer(
        problems.stream()
            .map(PlanProblem::incumbent)
            .reduce(EvaluatedPlan::orBetter)
            .orElseThrow());
  }

  void startStage(double work, double timeShare) {
    problems.forEach(problem -> problem.workLimit.startStage(work, timeShare));
  }

  /** Runs a round on so many workers, shares the best plan, and returns its work on two cores. */
  long run(int count, ObjIntConsumer<PlanProblem> round) {
    long[] work = new long[count];
    Job job = first().workLimit.job();
    // At the very end of the time no task starts, and each keeps what it was given.
    inTime(
        () ->
            job.parallel(
                count,
                (worker, thread) -> {
                  PlanProblem problem = problems.get(worker);
                  long before = problem.workLimit.work();
                  inTime(() -> round.accept(problem, worker));
                  work[worker] = problem.workLimit.work() - before;
                }));
    share();
    return Math.max(Arrays.stream(work).max().orElseThrow(), Arrays.stream(work).sum() / 2);
  }

  /** Runs a step, and returns false if the back end timed out in it. The incumbent stands. */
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
