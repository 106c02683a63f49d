package relc.internal.bdd.race;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.bdd.tuning.Limits;
import relc.internal.job.TooLargeException;

/**
 * Solves the parts of one problem by an algorithm portfolio (Gomes and Selman, 2001): the strategy
 * of least estimated cost advances, until one has solved the part. Work is counted, not timed, so
 * the choice is the same on every machine.
 *
 * <p>A part that no strategy solves does not end the race, since the other parts still narrow the
 * bounds that {@link #requireSolved} reports.
 */
public final class Race {
  private final @Nullable Class<?> favoured;
  private @Nullable TooLargeException failure;
  private boolean solvedLast;
  private long size;

  /** Strategies of the {@code favoured} class, if any, go before all others whatever they cost. */
  public Race(@Nullable Class<?> favoured) {
    this.favoured = favoured;
  }

  /** Returns whether an exact solution of so much work should be taken without a race. */
  public boolean isCheap(double work) {
    return work == 0 || (favoured == null && work <= Limits.CHEAP);
  }

  /** Returns the strategy that solved a part, or else the one that came closest. */
  public <R> Strategy<R> run(List<? extends Strategy<R>> strategies) {
    List<Strategy<R>> running = new ArrayList<>(strategies);
    TooLargeException first = null;
    while (!running.isEmpty()) {
      running.sort((a, b) -> Double.compare(cost(a), cost(b)));
      Strategy<R> next = running.get(0);
      try {
        if (next.advance(running.size() > 1 ? cost(running.get(1)) : Double.POSITIVE_INFINITY)) {
          size += next.size();
          solvedLast = true;
          return next;
        }
      } catch (TooLargeException e) {
        first = first == null || e.isTimeout() ? e : first;
        running.subList(0, e.isTimeout() ? running.size() : 1).clear();
      }
    }
    fail(Objects.requireNonNull(first));
    solvedLast = false;
    return Collections.min(
        strategies, Comparator.comparingDouble(strategy -> strategy.bounds().leftOut()));
  }

  private double cost(Strategy<?> strategy) {
    return favoured == null || favoured.isInstance(strategy)
        ? strategy.estimatedCost()
        : Double.POSITIVE_INFINITY;
  }

  /** Records that a part is unsolved. A timeout is the cause that counts, and else the first. */
  public void fail(TooLargeException cause) {
    failure = failure == null || cause.isTimeout() ? cause : failure;
  }

  /** Returns whether the last {@link #run} solved its part. */
  public boolean solvedLast() {
    return solvedLast;
  }

  public boolean hasFailed() {
    return failure != null;
  }

  /** Returns the total {@link Strategy#size} of the winners. */
  public long size() {
    return size;
  }

  /** Solves a problem of one part; {@code reached} makes a value of the closest strategy. */
  public <R> R solve(List<? extends Strategy<R>> strategies, Function<Strategy<R>, Value> reached) {
    Strategy<R> leader = run(strategies);
    requireSolved(() -> reached.apply(leader));
    return leader.result();
  }

  /** Throws if a part is unsolved. */
  public void requireSolved() {
    if (failure != null) {
      throw failure;
    }
  }

  /** Throws if a part is unsolved, with the value that all parts reached. */
  public void requireSolved(Supplier<Value> reached) {
    if (failure != null) {
      throw new ToleranceMissed(failure, reached.get());
    }
  }
}
