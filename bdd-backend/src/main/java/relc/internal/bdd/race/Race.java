package relc.internal.bdd.race;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.tuning.Limits;
import relc.internal.job.TooLargeException;

/**
 * Solves the parts of one problem by an algorithm portfolio (Gomes and Selman, 2001): the strategy
 * of least estimated cost advances, until one has solved the part. Work is counted, not timed, so
 * the choice is the same on every machine.
 *
 * <p>A part that no strategy solves does not end the race, since the other parts still narrow the
 * bounds that {@link #requireSolved} reports. Under a work limit, it is no failure at all.
 */
public final class Race {
  private final @Nullable Class<?> favoured;
  private final double workLimit;
  private @Nullable TooLargeException failure;
  private @Nullable Consumer<ReliabilityBounds> watcher;
  private double work;
  private long size;

  /** The strategy that solved a part, or else came closest. */
  public record Leader<R>(Strategy<R> strategy, boolean solved) {
    /** Returns its result, if it has any. */
    public Optional<R> result() {
      return solved || strategy.bounds().leftOut() < 1
          ? Optional.of(strategy.result())
          : Optional.empty();
    }
  }

  /** Strategies of the {@code favoured} class, if any, go before all others whatever they cost. */
  public Race(@Nullable Class<?> favoured, double workLimit) {
    this.favoured = favoured;
    this.workLimit = workLimit;
  }

  /** Returns whether an exact solution of so much work should be taken without a race. */
  public boolean isCheap(double cost) {
    return cost == 0 || (favoured == null && cost <= Limits.CHEAP);
  }

  /** Returns whether tables with so many pairs for each vertex gain nothing from truncation. */
  public boolean isNarrow(double pairs) {
    return favoured == null && pairs <= Limits.NARROW_PAIRS_A_VERTEX;
  }

  /** Says who hears the closest bounds on the part in hand, as they narrow. */
  public void watch(Consumer<ReliabilityBounds> listener) {
    watcher = listener;
  }

  /** Counts the work of a strategy that took no part in a race. */
  public void charge(Strategy<?> strategy) {
    work += strategy.work();
    size += strategy.size();
  }

  /** Runs the strategies of one part, which shares the work that is left with so many in all. */
  public <R> Leader<R> run(List<? extends Strategy<R>> strategies, int parts) {
    double end = work + (workLimit - work) / parts;
    List<Strategy<R>> running = new ArrayList<>(strategies);
    TooLargeException cause = null;
    while (true) {
      double left = Math.max(Limits.CHEAP, end - work);
      running.removeIf(strategy -> strategy.leastWork() > left);
      if (running.isEmpty()) {
        break;
      }
      running.sort((a, b) -> Double.compare(cost(a), cost(b)));
      Strategy<R> next = running.get(0);
      double rival = running.size() > 1 ? cost(running.get(1)) : Double.POSITIVE_INFINITY;
      double before = next.work();
      double asked = next.estimatedCost();
      try {
        if (next.advance(Math.min(rival, left), left)) {
          size += next.size();
          return new Leader<>(next, true);
        }
        // One that only waits for more work than is left would wait for ever.
        if (asked > left && next.estimatedCost() == asked && next.work() == before) {
          running.remove(0);
        }
        if (watcher != null) {
          watcher.accept(closest(strategies).bounds());
        }
      } catch (TooLargeException e) {
        cause = cause == null || e.isTimeout() ? e : cause;
        running.subList(0, e.isTimeout() ? running.size() : 1).clear();
      } finally {
        work += next.work() - before;
      }
    }
    if (cause != null) {
      fail(cause);
    }
    size += closest(strategies).size();
    return new Leader<>(closest(strategies), false);
  }

  private static <R> Strategy<R> closest(List<? extends Strategy<R>> strategies) {
    return Collections.min(strategies, Comparator.comparingDouble(each -> each.bounds().leftOut()));
  }

  private double cost(Strategy<?> strategy) {
    return favoured == null || favoured.isInstance(strategy)
        ? strategy.estimatedCost()
        : Double.POSITIVE_INFINITY;
  }

  /** Records that a part is unsolved. A timeout is the cause that counts, and else the first. */
  public void fail(TooLargeException cause) {
    if (cause.isTimeout() || (failure == null && Double.isInfinite(workLimit))) {
      failure = cause;
    }
  }

  public boolean hasFailed() {
    return failure != null;
  }

  public double work() {
    return work;
  }

  /** Returns the total {@link Strategy#size} of the leaders. */
  public long size() {
    return size;
  }

  /** Solves a problem of one part; {@code reached} makes a value of the closest strategy. */
  public <R> Optional<R> solve(
      List<? extends Strategy<R>> strategies, Function<Strategy<R>, Value> reached) {
    Leader<R> leader = run(strategies, 1);
    requireSolved(() -> reached.apply(leader.strategy));
    return leader.result();
  }

  /** Throws if a part has failed, with the value that all parts reached. */
  public void requireSolved(Supplier<Value> reached) {
    if (failure != null) {
      throw new ToleranceMissed(failure, reached.get());
    }
  }

  public void requireSolved() {
    if (failure != null) {
      throw failure;
    }
  }
}
