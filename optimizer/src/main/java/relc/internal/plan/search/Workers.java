package relc.internal.plan.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.plan.problem.EvaluatedPlan;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;

/**
 * The workers of a search, each with its own copy of the problem and its own count of work. They
 * exchange plans only between rounds, and without a timeout their number is fixed, so the result is
 * the same on any number of threads. With one, each thread has a worker. The first also does the
 * work between rounds.
 */
record Workers(List<PlanProblem> problems) {
  static Workers of(PlanProblem problem) {
    long size = problem.objectives().stream().mapToLong(each -> each.function().size()).sum();
    long fitting = Job.capacity() / 4 / Math.max(1, Tuning.WORKER_BYTES_A_VISIT * size);
    int threads =
        problem.workLimit().isTimed()
            ? (int) Math.min(fitting, problem.workLimit().job().threads())
            : 0;
    return new Workers(
        IntStream.range(0, Math.max(Tuning.WORKERS, threads))
            .mapToObj(k -> k == 0 ? problem : problem.fork())
            .toList());
  }

  /** Returns workers for a problem that has the first one's measures and another catalogue. */
  Workers over(PlanProblem other) {
    Stream<PlanProblem> rest =
        problems.stream()
            .skip(1)
            .map(own -> own.with(other.catalogue(), other.workLimit().fork(1)));
    return new Workers(Stream.concat(Stream.of(other), rest).toList());
  }

  PlanProblem first() {
    return problems.get(0);
  }

  /** Makes something for each worker, in their order. */
  <T> List<T> each(Function<PlanProblem, T> maker) {
    return problems.stream().map(maker).toList();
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
    problems.forEach(problem -> problem.workLimit().startStage(work, timeShare));
  }

  /** Runs a round on each worker, shares the best plan, and returns the work of the busiest. */
  long run(ObjIntConsumer<PlanProblem> round) {
    long[] work = new long[problems.size()];
    Job job = first().workLimit().job();
    job.parallel(
        work.length,
        (worker, thread) -> {
          PlanProblem problem = problems.get(worker);
          long before = problem.workLimit().work();
          inTime(() -> round.accept(problem, worker));
          work[worker] = problem.workLimit().work() - before;
        });
    share();
    return Arrays.stream(work).max().orElseThrow();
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
