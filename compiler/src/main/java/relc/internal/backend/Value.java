package relc.internal.backend;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Measure;

/**
 * The value of a measure.
 *
 * @param value NaN where it is undefined; then, and where it is infinite, there is a reason
 * @param complement of a probability: 1 - value to full precision
 * @param distribution of a hop count: the probability that the shortest working path has each
 *     length
 * @param bounds what holds the true value, if this one is not exact
 * @param details further results by their JSON key, such as the mean down time
 * @param rows of a family, in the order of its members, where they were asked for
 */
public record Value(
    double value,
    OptionalDouble complement,
    @Nullable String reason,
    SortedMap<Integer, Double> distribution,
    @Nullable Bounds bounds,
    Map<String, Double> details,
    Effort effort,
    List<Value> rows) {

  /** A share of a result that covers the rounding of its sums of positive terms. */
  public static final double ROUNDING = 4e-12;

  /** What is left out counts as rounding below this share of a value and of its complement. */
  public static final double NEGLIGIBLE = 1e-14;

  private static final String UNKNOWN = "the work was stopped before it had a number";

  /**
   * An interval around a value, and for a probability that around its complement. Its arithmetic
   * (Moore, 1966) gives plain intervals, proved only if all operands are, and does not round
   * outward: bounds allow for {@link #ROUNDING} where they are made.
   *
   * @param proved false for the 95% interval of an estimate
   */
  public record Bounds(
      double low, double high, double complementLow, double complementHigh, boolean proved) {
    public Bounds(double low, double high) {
      this(low, high, Double.NaN, Double.NaN, true);
    }

    public static Bounds of(double exact) {
      return new Bounds(exact, exact);
    }

    /** Returns the interval of 1 minus a probability, with all its digits. */
    public Bounds complement() {
      return new Bounds(complementLow, complementHigh, low, high, proved);
    }

    /** Returns high - low, from the complement where that has more digits. */
    public double width() {
      return complementLow < low ? complementHigh - complementLow : high - low;
    }

    public Bounds plus(Bounds other) {
      return joint(other, low + other.low, high + other.high);
    }

    public Bounds minus(Bounds other) {
      return joint(other, low - other.high, high - other.low);
    }

    public Bounds times(Bounds other) {
      double[] corners = {low * other.low, low * other.high, high * other.low, high * other.high};
      return joint(
          other,
          Math.min(Math.min(corners[0], corners[1]), Math.min(corners[2], corners[3])),
          Math.max(Math.max(corners[0], corners[1]), Math.max(corners[2], corners[3])));
    }

    public Bounds times(double factor) {
      return times(of(factor));
    }

    /** Returns the quotient of two intervals that hold no negative number. */
    public Bounds over(Bounds other) {
      return joint(other, low / other.high, high / other.low);
    }

    /** Returns the reciprocal of an interval that does not straddle 0. */
    public Bounds inverse() {
      return of(1).over(this);
    }

    /** Returns this, narrowed by a lower bound that is known beforehand. */
    public Bounds atLeast(double least) {
      return joint(this, Math.max(least, low), high);
    }

    public Bounds atMost(double most) {
      return joint(this, low, Math.min(most, high));
    }

    /** Returns the number within the interval that is nearest to another. */
    public double clamp(double number) {
      return Math.max(low, Math.min(high, number));
    }

    private Bounds joint(Bounds other, double least, double most) {
      return new Bounds(least, most, Double.NaN, Double.NaN, proved && other.proved);
    }
  }

  /** Returns an exact number that is no probability. */
  public static Value of(double value, Effort effort) {
    return of(value, OptionalDouble.empty(), effort);
  }

  /** Returns a number and any complement as they are, without bounds. */
  public static Value of(double value, OptionalDouble complement, Effort effort) {
    return new Value(
        value, complement, null, Collections.emptySortedMap(), null, Map.of(), effort, List.of());
  }

  public static Value probability(double value, double complement, Effort effort) {
    // The smaller number is the accurate one, and the larger can drift past 1 in a long sum.
    // Below the normal doubles a product stops falling, and its digits mean nothing.
    double smaller =
        Math.min(value, complement) < Double.MIN_NORMAL ? 0 : Math.min(value, complement);
    double p = value <= complement ? smaller : 1 - smaller;
    double q = value <= complement ? 1 - smaller : smaller;
    return of(p, OptionalDouble.of(q), effort);
  }

  /**
   * Takes the probabilities of the states that work, that fail and that were left out. The value
   * supposes that those are like the rest. A lower bound on "works" may come as a negative number.
   */
  public static Value probability(double works, double fails, double leftOut, Effort effort) {
    if (works < 0) {
      return probability(0, fails, Math.max(0, 1 - fails), effort);
    }
    double smaller = Math.min(works, fails);
    if (leftOut <= NEGLIGIBLE * smaller || leftOut < Double.MIN_NORMAL) {
      return probability(works, fails, effort);
    }
    double known = works + fails;
    double least = smaller * (1 - ROUNDING);
    double most = Math.min(1, (smaller + leftOut) * (1 + ROUNDING));
    double otherLeast = Math.max(Math.max(works, fails) * (1 - ROUNDING), Math.nextDown(1 - most));
    double otherMost = Math.min(1, Math.nextUp(1 - least));
    return probability(known > 0 ? works / known : 0.5, known > 0 ? fails / known : 0.5, effort)
        .within(
            works <= fails
                ? new Bounds(least, most, otherLeast, otherMost, true)
                : new Bounds(otherLeast, otherMost, least, most, true));
  }

  public static Value hopCount(
      double mean, SortedMap<Integer, Double> distribution, Effort effort) {
    return of(mean, effort).withDistribution(distribution);
  }

  public static Value undefined(String reason, Effort effort) {
    return of(Double.NaN, effort).because(reason);
  }

  /** Returns the value of a measure for which no work was done in time. */
  public static Value unknown(Measure measure) {
    Value none = undefined(UNKNOWN, new Effort("none", Map.of()));
    double most = Double.POSITIVE_INFINITY;
    return none.within(
        measure.isProbability()
            ? new Bounds(0, 1, 0, 1, true)
            : new Bounds(measure.isDerived() ? -most : 0, most));
  }

  public boolean isUnknown() {
    return UNKNOWN.equals(reason);
  }

  /**
   * Returns this estimate, and each of its rows, cut to proved bounds. Those stand in its place if
   * it adds nothing to them, or has missed them.
   */
  public Value cutTo(Value proof) {
    Bounds own = range();
    Bounds sure = proof.range();
    Bounds both =
        new Bounds(
            Math.max(own.low, sure.low),
            Math.min(own.high, sure.high),
            Math.max(own.complementLow, sure.complementLow),
            Math.min(own.complementHigh, sure.complementHigh),
            own.proved);
    boolean narrower = both.width() < sure.width() || Double.isInfinite(sure.width());
    if (!(narrower && both.width() > 0 && Double.isFinite(value))) {
      return proof;
    }
    return new Value(
        both.clamp(value),
        complement.stream().map(both.complement()::clamp).findAny(),
        reason,
        distribution,
        both,
        details,
        effort,
        proof.rows.isEmpty()
            ? rows
            : IntStream.range(0, rows.size())
                .mapToObj(row -> rows.get(row).cutTo(proof.rows.get(row)))
                .toList());
  }

  public static Value neverConnected(Effort effort) {
    return undefined("the terminals never connect", effort);
  }

  public Value within(@Nullable Bounds interval) {
    return new Value(value, complement, reason, distribution, interval, details, effort, rows);
  }

  /** Returns this with the reason why it is undefined or infinite. */
  public Value because(String why) {
    return new Value(value, complement, why, distribution, bounds, details, effort, rows);
  }

  public Value withDistribution(SortedMap<Integer, Double> masses) {
    SortedMap<Integer, Double> kept = Collections.unmodifiableSortedMap(masses);
    return new Value(value, complement, reason, kept, bounds, details, effort, rows);
  }

  public Value withDetails(Map<String, Double> others) {
    return new Value(value, complement, reason, distribution, bounds, others, effort, rows);
  }

  public Value withRows(List<Value> others) {
    return new Value(value, complement, reason, distribution, bounds, details, effort, others);
  }

  public boolean isExact() {
    return bounds == null;
  }

  public Grade grade() {
    return bounds == null ? Grade.EXACT : bounds.proved ? Grade.PROVED : Grade.ESTIMATE;
  }

  public boolean isSampled() {
    return grade() == Grade.ESTIMATE;
  }

  /** Returns the bounds, which have no width if the value is exact. */
  public Bounds range() {
    double q = complement.orElse(Double.NaN);
    return bounds != null ? bounds : new Bounds(value, value, q, q, true);
  }
}
