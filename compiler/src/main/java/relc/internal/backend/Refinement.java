package relc.internal.backend;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * Iterative refinement: while a result's bounds miss the tolerance, it is worked out again with a
 * tighter target. Its <em>excess</em> says how many times too wide they are.
 *
 * @param retries how often the work may be repeated
 * @param margin how much further than the excess to tighten, since a gap does not fall in step
 * @param largestStep the most to tighten at once, since very wide bounds overstate the excess
 */
public record Refinement(int retries, double margin, double largestStep) {
  /** A formula at a new point. One for a whole lifetime moves out in time by many small steps. */
  public static final Refinement FORMULA = new Refinement(40, 2, 1e4);

  /** Arithmetic on measures. If two retries do not close its bounds, the operands cancel. */
  public static final Refinement ARITHMETIC = new Refinement(3, 2, 1e4);

  /** Importance is a difference of two values, each of which must be closer than the measure. */
  public static final Refinement IMPORTANCE = new Refinement(8, 4, 1e6);

  /** The formula that the rows of a frequency share. After that, each row gets its own. */
  public static final Refinement ROW_CYCLES = new Refinement(2, 2, 1e4);

  /** One more attempt. */
  public interface Retry<T> {
    /** Returns a closer result, or nothing to settle for the one that missed. */
    Optional<T> after(T missed, double excess, boolean isLast);
  }

  /** Returns the first result whose excess is not above 1, or else the last. */
  public static <T> T repeat(int retries, T first, ToDoubleFunction<T> excess, Retry<T> retry) {
    T result = first;
    for (int left = retries; left > 0; left--) {
      double over = excess.applyAsDouble(result);
      Optional<T> next = over > 1 ? retry.after(result, over, left == 1) : Optional.empty();
      if (next.isEmpty()) {
        break;
      }
      result = next.get();
    }
    return result;
  }

  /**
   * Repeats work that is told how many times to tighten its target: 1 at first, and infinity, which
   * asks for an exact result, on the last retry.
   */
  public <T> T tighten(DoubleFunction<T> work, ToDoubleFunction<T> excess) {
    double[] times = {1};
    return repeat(
        retries,
        work.apply(1),
        excess,
        (missed, over, isLast) -> {
          times[0] *= isLast ? Double.POSITIVE_INFINITY : step(over);
          return Optional.of(work.apply(times[0]));
        });
  }

  /** Returns how many times to tighten a target that was missed by some excess. */
  public double step(double excess) {
    return Math.min(largestStep, margin * excess);
  }
}
