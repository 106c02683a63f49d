package relc.internal.job;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Setting;

/** The limits of one piece of work, and the way to follow and to stop it. Safe for all threads. */
public final class Job {
  /** Large arrays live in the old generation, which the collectors give two thirds of the heap. */
  private static final double USABLE_HEAP = 0.62;

  private static final long STACK_BYTES = 1L << 28;

  /** How long after its time a job may look for lesser answers. */
  public static final double OVERTIME_SECONDS = 1.5;

  /** How long after its time work that has noticed may take to give what it has reached. */
  public static final long WIND_UP_MILLIS = 12_000;

  /** How long after its time work may take to notice. */
  private static final long GRACE_MILLIS = 3000;

  private static final long WATCH_MILLIS = 100;

  /** Hears how far the work has come. */
  public interface Listener {
    /** Takes a few words on the stage, and the share of it that is done, or NaN if unknown. */
    void progress(String stage, double share);

    /** Takes the digits so far of the measure in hand, or nothing once it is done. */
    default void reached(String digits) {}
  }

  /** Puts the bounds that a strategy has reached into words. */
  public interface Wording {
    String of(double low, double high);
  }

  private final int threads;
  private final @Nullable Duration timeout;
  private final long started;
  private final @Nullable Listener listener;
  private final @Nullable Wording wording;
  private final AtomicBoolean cancelled;
  private final AtomicBoolean stopped;
  private final AtomicBoolean noticed;

  /** The nanoseconds from the start at which the whole job times out or was stopped. */
  private final AtomicLong end;

  /** The seconds from the start at which the time of this stage is up. */
  private final double deadline;

  private Job(
      Job whole,
      int threads,
      double deadline,
      @Nullable Listener listener,
      @Nullable Wording wording,
      AtomicBoolean stopped) {
    this.threads = threads;
    this.deadline = deadline;
    this.listener = listener;
    this.wording = wording;
    this.stopped = stopped;
    timeout = whole.timeout;
    started = whole.started;
    cancelled = whole.cancelled;
    end = whole.end;
    noticed = whole.noticed;
  }

  public Job(int threads, @Nullable Duration timeout, @Nullable Listener listener) {
    started = System.nanoTime();
    cancelled = new AtomicBoolean();
    stopped = new AtomicBoolean();
    noticed = new AtomicBoolean();
    deadline = timeout == null ? Double.POSITIVE_INFINITY : timeout.toNanos() / 1e9;
    end = new AtomicLong(timeout == null ? Long.MAX_VALUE : timeout.toNanos());
    wording = null;
    this.threads = threads;
    this.timeout = timeout;
    this.listener = listener;
  }

  /** Returns a job with every core and no limit of time. */
  public static Job unlimited() {
    return new Job(Runtime.getRuntime().availableProcessors(), null, null);
  }

  /**
   * Returns the job of one of this job's parallel tasks: one thread, the same limits, and no
   * progress of its own.
   */
  public Job alone() {
    return leaving(0);
  }

  /** As {@link #alone}, but out of time while this job still has so many seconds. */
  public Job leaving(double seconds) {
    return new Job(this, 1, deadline - seconds, null, null, stopped);
  }

  /** Returns this job for one of its stages, which is out of time after so many seconds at most. */
  public Job within(double seconds) {
    return new Job(
        this, threads, Math.min(deadline, elapsed() + seconds), listener, wording, stopped);
  }

  /**
   * Returns a job of so many seconds from now, even if this one is out of time or stopped. All
   * overtime ends {@link #OVERTIME_SECONDS} after the whole job does.
   */
  public Job overtime(double seconds) {
    double until = Math.min(elapsed() + seconds, (double) end.get() / 1e9 + OVERTIME_SECONDS);
    return new Job(this, threads, until, listener, wording, new AtomicBoolean());
  }

  /** Returns this job, with words for what is {@link #reached}; with null, that is not shown. */
  public Job showing(@Nullable Wording words) {
    return new Job(this, threads, deadline, listener, words, stopped);
  }

  public int threads() {
    return threads;
  }

  /** Returns the seconds that are left, which are infinite without a timeout. */
  public double secondsLeft() {
    return stopped.get() ? -Double.MIN_NORMAL : deadline - elapsed();
  }

  private double elapsed() {
    return (System.nanoTime() - started) / 1e9;
  }

  /** Ends the time now, so that the work gives what it has reached, as at a timeout. */
  public void stop() {
    end.accumulateAndGet(System.nanoTime() - started, Math::min);
    stopped.set(true);
  }

  public boolean isStopped() {
    return stopped.get();
  }

  public void cancel() {
    cancelled.set(true);
  }

  /**
   * Ends the work if it is cancelled or out of time. Long loops call this every few milliseconds.
   *
   * @throws CancellationException after {@link #cancel} or an interrupt
   * @throws TooLargeException after the timeout
   */
  public void check() {
    if (cancelled.get() || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the work was cancelled");
    }
    if (stopped.get() || (deadline < Double.POSITIVE_INFINITY && secondsLeft() < 0)) {
      throw timedOut();
    }
  }

  /** Returns what {@link #check} throws once the time is up. */
  public TooLargeException timedOut() {
    noticed.set(true);
    if (stopped.get() || timeout == null) {
      return new TooLargeException(
          stopped.get() ? "interrupted" : "not done in time", "let it run for longer", true);
    }
    String seconds = BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString();
    return new TooLargeException(
        "not done within the timeout of " + seconds + " s",
        "allow more time with " + Setting.TIMEOUT,
        true);
  }

  /** Reports progress, and then does as {@link #check}. */
  public void progress(String stage, double share) {
    if (listener != null) {
      listener.progress(stage, share);
    }
    check();
  }

  /**
   * Reports the bounds so far on all that a back end was asked: on the probability that the event
   * fails, or on the hop count. Those of a block or of a row must not be reported.
   */
  public void reached(double low, double high) {
    if (wording != null) {
      reached(wording.of(low, high));
    }
  }

  /** Reports the digits so far of the measure in hand. */
  public void reached(String digits) {
    if (listener != null) {
      listener.reached(digits);
    }
  }

  /** Returns the most memory that a job can hold. */
  public static long capacity() {
    return (long) (Runtime.getRuntime().maxMemory() * USABLE_HEAP);
  }

  /** Ends the work unless so many more bytes fit, so that it never runs the heap dry. */
  public void reserve(long bytes) {
    if (used() + bytes <= capacity()) {
      return;
    }
    if (bytes <= capacity()) {
      // Much of what is in use may be garbage. The margin keeps this from being called in a loop.
      System.gc();
      if (used() + bytes <= capacity() * 0.92) {
        return;
      }
    }
    throw outOfMemory();
  }

  public static TooLargeException outOfMemory() {
    return new TooLargeException(
        "needs more than the " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory at hand",
        "give Java more memory with " + Setting.MEMORY);
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** One of many tasks; {@code worker} is below {@link #threads} and picks scratch space. */
  public interface Task {
    void run(int index, int worker);
  }

  /** Runs tasks 0 to count - 1 on the job's threads, and rethrows the first failure. */
  public void parallel(int count, Task task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    IntConsumer work =
        worker -> {
          try {
            for (int i = next.getAndIncrement();
                i < count && failure.get() == null;
                i = next.getAndIncrement()) {
              check();
              task.run(i, worker);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      int worker = i;
      others.add(start(() -> work.accept(worker), 0));
    }
    work.accept(0);
    for (Thread other : others) {
      join(other, 0);
    }
    rethrow(failure.get());
  }

  /** Runs work that recurses once for each variable, on a stack that can take it. */
  public <T> T withDeepStack(Supplier<T> work) {
    return onThread(work, false);
  }

  /**
   * As {@link #withDeepStack}, but gives the work up soon after the timeout even if it is in a step
   * that never checks.
   */
  public <T> T supervise(Supplier<T> work) {
    return onThread(work, true);
  }

  private <T> T onThread(Supplier<T> work, boolean watched) {
    AtomicReference<T> result = new AtomicReference<>();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Thread thread =
        start(
            () -> {
              try {
                result.set(work.get());
              } catch (RuntimeException | Error e) {
                failure.set(e);
              }
            },
            STACK_BYTES);
    while (watched && thread.isAlive() && secondsLeft() >= 0) {
      join(thread, WATCH_MILLIS);
    }
    join(thread, watched ? GRACE_MILLIS : 0);
    if (noticed.get()) {
      join(thread, WIND_UP_MILLIS - GRACE_MILLIS);
    }
    if (thread.isAlive()) {
      cancel();
      throw timedOut();
    }
    rethrow(failure.get());
    return Objects.requireNonNull(result.get());
  }

  private static Thread start(Runnable work, long stackBytes) {
    Thread thread = new Thread(null, work, "relc-worker", stackBytes);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * Waits for a thread, without limit if that is 0. An interrupt cancels the job, which soon ends
   * the thread too.
   */
  private void join(Thread thread, long mostMillis) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join(mostMillis);
        break;
      } catch (InterruptedException e) {
        interrupted = true;
        cancel();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
  }
}
