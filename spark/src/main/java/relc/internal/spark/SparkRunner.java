package relc.internal.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Tally;
import relc.internal.source.InputException;

/** Broadcasts a round, has Spark run its blocks in slices, and collects their tallies in order. */
final class SparkRunner implements Runner {
  /** About a second's work: enough to hide the cost of a task, and little to lose with a worker. */
  private static final double SLICE_STEPS = 1e9;

  /** A standalone cluster that gives no executor for so long has none to give. */
  private static final double IDLE_SECONDS = 120;

  private final JavaSparkContext context;
  private final String master;

  SparkRunner(JavaSparkContext context, String master) {
    this.context = context;
    this.master = master;
  }

  @Override
  public List<Tally> run(Round round, String stage, Job job) {
    List<Tally> tallies = new ArrayList<>();
    for (Slice.Outcome outcome : outcomes(round, stage, job)) {
      if (outcome.fault() != null) {
        throw new InputException(null, outcome.fault(), outcome.hint());
      }
      tallies.addAll(outcome.tallies());
    }
    return tallies;
  }

  private List<Slice.Outcome> outcomes(Round round, String stage, Job job) {
    double steps = (double) (round.end() - round.first()) * (double) round.steps();
    int cores = context.defaultParallelism();
    int slices =
        (int) Math.min(round.blocks(), cores * Math.ceil(Math.max(1, steps / SLICE_STEPS / cores)));
    Broadcast<Round> broadcast = context.broadcast(round);
    LongAccumulator finished = context.sc().longAccumulator();
    Future<List<Slice.Outcome>> future =
        context
            .parallelize(IntStream.range(0, slices).boxed().toList(), slices)
            .map(new Slice(broadcast, slices, finished))
            .collectAsync();
    try {
      long lastManned = System.nanoTime();
      while (!Waiting.isDone(future)) {
        lastManned = hasExecutors() ? System.nanoTime() : lastManned;
        report(
            stage,
            (double) finished.sum() / slices,
            (double) (System.nanoTime() - lastManned) / 1e9,
            job);
      }
      broadcast.destroy();
      return Waiting.result(future);
    } catch (ExecutionException e) {
      throw new TooLargeException(
          "Spark gave up on " + master + ": " + Waiting.cause(e),
          "the executors' logs say more; each needs Java 17 and the driver's version of Spark");
    } finally {
      future.cancel(true);
    }
  }

  /** The driver is listed among the executors. */
  private boolean hasExecutors() {
    return context.isLocal() || context.sc().statusTracker().getExecutorInfos().length > 1;
  }

  private void report(String stage, double share, double idleSeconds, Job job) {
    if (idleSeconds > 1
        && (job.secondsLeft() < 0 || (idleSeconds > IDLE_SECONDS && master.startsWith("spark:")))) {
      throw new InputException(
          null,
          "the Spark master " + master + " gave no executor for " + Math.round(idleSeconds) + " s",
          "check that its workers are up, have cores and memory free, and can reach this machine");
    }
    job.progress(idleSeconds > 1 ? "waiting for Spark executors" : stage, share);
  }

  @Override
  public void close() {
    context.close();
  }
}
