package relc.internal.spark;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import relc.internal.job.Job;

/** Waits for Spark without losing sight of the job's timeout. */
final class Waiting {
  private static final long POLL_MILLIS = 50;

  private Waiting() {}

  /** Returns what a future gives within so many seconds. */
  static <T> T until(Future<T> future, Job job, double seconds, String stage)
      throws ExecutionException, TimeoutException {
    long start = System.nanoTime();
    while (!isDone(future)) {
      job.progress(stage, Double.NaN);
      if ((double) (System.nanoTime() - start) / 1e9 > seconds) {
        throw new TimeoutException();
      }
    }
    return result(future);
  }

  /** Waits a moment, and returns whether the future has its result. */
  static boolean isDone(Future<?> future) throws ExecutionException {
    try {
      future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  static <T> T result(Future<T> done) throws ExecutionException {
    try {
      return done.get();
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("the work was cancelled");
  }

  /** Returns the first line of Spark's message, which goes on with a stack trace. */
  static String cause(ExecutionException failure) {
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    return Objects.requireNonNullElse(cause.getMessage(), cause.toString())
        .lines()
        .findFirst()
        .orElse("");
  }
}
