package relc.internal.bdd.race;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.kernel.ReliabilityBounds;

/** A strategy that takes work to set up, and so is made only when its turn comes. */
public final class Deferred<R> implements Strategy<R> {
  private final double firstCost;
  private final Supplier<Strategy<R>> maker;
  private @Nullable Strategy<R> made;

  /** The maker may give up, as a strategy does. */
  public Deferred(double firstCost, Supplier<Strategy<R>> maker) {
    this.firstCost = firstCost;
    this.maker = maker;
  }

  @Override
  public double estimatedCost() {
    return made == null ? firstCost : made.estimatedCost();
  }

  @Override
  public double leastWork() {
    return made == null ? 0 : made.leastWork();
  }

  @Override
  public boolean advance(double rivalCost, double workLeft) {
    if (made == null) {
      made = maker.get();
    }
    return made.estimatedCost() <= rivalCost && made.advance(rivalCost, workLeft);
  }

  @Override
  public double work() {
    return made == null ? 0 : made.work();
  }

  @Override
  public R result() {
    return Objects.requireNonNull(made).result();
  }

  @Override
  public ReliabilityBounds bounds() {
    return made == null ? ReliabilityBounds.UNKNOWN : made.bounds();
  }

  @Override
  public long size() {
    return made == null ? 0 : made.size();
  }
}
