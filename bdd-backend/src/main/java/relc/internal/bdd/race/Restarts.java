package relc.internal.bdd.race;

import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.tuning.Limits;

/** An exact strategy that cannot tell its cost beforehand, and so restarts with growing cutoffs. */
public final class Restarts<R> implements Strategy<R> {
  private final LongFunction<R> attempt;
  private final double unitCost;
  private long cutoff;
  private double work;
  private @Nullable R result;

  /** Takes work that throws {@link CutoffExceeded} beyond so many units, and the first cutoff. */
  public Restarts(LongFunction<R> attempt, long cutoff, double unitCost) {
    this.attempt = attempt;
    this.cutoff = cutoff;
    this.unitCost = unitCost;
  }

  /** Returns a strategy that knows its cost, and so takes one attempt. */
  public static <R> Strategy<R> once(double cost, Supplier<R> work) {
    return new Restarts<>(cutoff -> work.get(), 1, cost);
  }

  @Override
  public double estimatedCost() {
    return unitCost * (double) cutoff;
  }

  @Override
  public double work() {
    return work;
  }

  @Override
  public boolean advance(double rivalCost, double workLeft) {
    work += estimatedCost();
    try {
      result = attempt.apply(Double.isFinite(rivalCost) ? cutoff : Long.MAX_VALUE);
      return true;
    } catch (CutoffExceeded e) {
      cutoff *= Limits.CUTOFF_GROWTH;
      return false;
    }
  }

  @Override
  public R result() {
    return Objects.requireNonNull(result);
  }
}
