package relc.internal.lifetime;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Failure;

/**
 * The mean time to the first failure, which is the integral of R(t) with nothing repaired.
 *
 * <p>It takes the trapezoid rule in u, where t = exp(u - exp(-u)) / (the sum of the rates)
 * (Takahasi and Mori, 1974). That spaces the points evenly in log t, so every time scale gets its
 * share, and each halving of the step about doubles the digits. All terms are positive. It
 * evaluates the formula a few hundred times.
 */
public final class MeanLife {
  /** Here t is 1e-17 of the least that the answer can be. */
  private static final double START = -3.6;

  /** A coarse step in u, since each halving keeps the points so far. */
  private static final double FIRST_STEP = 0.4;

  /** Two sums this close are within the usual tolerance. */
  private static final double AGREEMENT = 1e-10;

  /** A tail below this share of the sum is lost in its rounding. */
  private static final double NEGLIGIBLE = 1e-16;

  /** The gap is smooth on this scale, and the margin covers the error of its rule many times. */
  private static final double GAP_STEP = 0.1;

  private static final double GAP_MARGIN = 1.1;

  /** A lower bound that is cut off at 0 has a kink, and is integrated to this share of the gap. */
  private static final double KINK_ERROR = 0.01;

  /** A bound on R that has not decayed by this u is taken never to. */
  private static final double LAST = 200;

  /** A smaller formula is integrated too quickly to need a check for cancellation. */
  private static final int LONG_WORK = 100_000;

  private final Formula.Probability formula;
  private final Evaluator evaluator;
  private final Job job;
  private final Failure[] laws;

  /** The least Weibull shape, or 1. Measured in t to this power, no failure rate decreases. */
  private final double leastShape;

  /** Takes an evaluator of the formula as scratch space. */
  public MeanLife(Formula.Probability formula, Evaluator evaluator, Failure[] laws, Job job) {
    this.laws = laws;
    leastShape = Stream.of(laws).mapToDouble(Failure::shape).reduce(1, Math::min);
    this.formula = formula;
    this.evaluator = evaluator;
    this.job = job;
  }

  /**
   * Returns the mean life.
   *
   * @param start every component surely up or surely down
   * @param rates the failure rate of each component
   * @param gradient if not null, filled with the derivative by each rate
   */
  public Value of(Probabilities start, double[] rates, double @Nullable [] gradient) {
    Integral integral = new Integral(start, rates, gradient != null);
    if (gradient != null) {
      Arrays.fill(gradient, 0);
    }
    if (integral.reliability(0) == 0 && formula.leftOut(evaluator) == 0) {
      return Value.of(0, formula.effort());
    }
    if (integral.reliability(Double.POSITIVE_INFINITY) > 0) {
      return MeanTimes.neverFails(Map.of(), formula.effort());
    }
    double gap =
        formula.isExact()
            ? 0
            : gaps(start, rates).values().stream().mapToDouble(part -> part).sum();
    double step = integral.converge(KINK_ERROR * gap);
    if (!Double.isFinite(integral.sum)) {
      return MeanTimes.outOfRange(formula.effort());
    }
    for (int id = 0; gradient != null && id < rates.length; id++) {
      gradient[id] = step * integral.slopes[id];
    }
    Value value = Value.of(step * integral.sum, formula.effort());
    if (formula.isExact()) {
      return value;
    }
    double low = value.value();
    double error = AGREEMENT * low + (integral.hasKink ? KINK_ERROR * gap : 0);
    return Value.of(Double.isFinite(gap) ? low + gap / 2 : low, formula.effort())
        .within(new Value.Bounds(Math.max(0, low - error), (low + gap) * (1 + AGREEMENT) + error));
  }

  /**
   * Returns what the states that were left out can add to the integral, for each point of a grid in
   * time. The failure rate rises on average, so a bound on R at one time bounds its decay from
   * there on.
   */
  public SortedMap<Double, Double> gaps(Probabilities start, double[] rates) {
    Integral integral = new Integral(start, rates, false);
    SortedMap<Double, Double> gaps = new TreeMap<>();
    double decay = 0;
    double sum = 0;
    for (int i = 0; ; i++) {
      double u = START + i * GAP_STEP;
      double time = integral.time(u);
      double low = integral.reliability(time);
      double high =
          Math.min(
              Math.exp(-decay * Math.pow(time, leastShape)),
              Math.min(1, low + formula.leftOut(evaluator)));
      decay = high < 0.999 ? Math.max(decay, -Math.log(high) / Math.pow(time, leastShape)) : decay;
      double weight = GAP_STEP * time * (1 + Math.exp(-u));
      gaps.put(
          time,
          u > LAST
              ? Double.POSITIVE_INFINITY
              : GAP_MARGIN
                  * weight
                  * Math.max(0, Math.min(formula.leftOut(evaluator), high - low)));
      sum += weight * high;
      if (u > LAST || (high < tailLevel() && time * high < NEGLIGIBLE * sum)) {
        return gaps;
      }
    }
  }

  /** Returns a reliability below which t R(t) bounds the rest of the integral. */
  private double tailLevel() {
    return leastShape == 1 ? 0.3 : Math.exp(-2 / leastShape);
  }

  /** The running sums of the trapezoid rule, not yet multiplied by the step. */
  private final class Integral {
    private final Probabilities start;
    private final Probabilities point;
    private final double[] rates;
    private final double[] slopes;
    private final double logTotalRate;
    private double sum;
    private boolean hasKink;

    Integral(Probabilities start, double[] rates, boolean differentiate) {
      this.start = start;
      this.point = start.copy();
      this.rates = rates;
      this.slopes = new double[differentiate ? rates.length : 0];
      this.logTotalRate =
          Math.log(Math.min(Arrays.stream(rates).sum(), Double.MAX_VALUE))
              + (1 / leastShape - 1) * Math.log(3.0 * rates.length);
    }

    /** Halves the step until two sums agree, and returns the last step. */
    double converge(double kinkError) {
      hasKink = false;
      double step = FIRST_STEP;
      long intervals = 0;
      while (add(START + intervals * step)) {
        intervals++;
      }
      double coarse;
      do {
        coarse = sum;
        for (long i = 0; i < intervals; i++) {
          add(START + (i + 0.5) * step);
        }
        step /= 2;
        intervals *= 2;
      } while (Math.abs(sum - 2 * coarse) > AGREEMENT * sum + (hasKink ? kinkError / step : 0));
      return step;
    }

    private double hazard(int id, double time) {
      return laws[id] instanceof Failure.Weibull
          ? Math.pow(time / laws[id].scale(), laws[id].shape())
          : rates[id] * time;
    }

    double time(double u) {
      return Math.exp(u - Math.exp(-u) - logTotalRate);
    }

    /** Adds one point, and returns whether later times still count. */
    private boolean add(double u) {
      double time = time(u);
      double weight = time * (1 + Math.exp(-u));
      double reliability = reliability(time);
      sum += weight * reliability;
      if (slopes.length > 0) {
        double[] byP = formula.isExact() ? formula.gradient(evaluator) : evaluator.gradient(1);
        for (int id = 0; id < slopes.length; id++) {
          slopes[id] -=
              point.p(id) == 0
                  ? 0
                  : weight
                      * ((laws[id].shape() == 1
                              ? time
                              : laws[id].shape() * hazard(id, time) / laws[id].lambda())
                          * point.p(id)
                          * byP[id]);
        }
      }
      // The failure rate of such a system rises on average (Birnbaum, Esary and Marshall, 1966), so
      // once R(t) < 1/e, the rest of the integral is below t R(t): no slow tail can hide behind it.
      return Double.isFinite(sum)
          && (reliability > tailLevel() || time * reliability > NEGLIGIBLE * sum);
    }

    double reliability(double time) {
      if (formula.expression().size() > LONG_WORK) {
        job.progress("integrating over time", Double.NaN);
      }
      for (int id = 0; id < rates.length; id++) {
        if (rates[id] > 0 && start.p(id) > 0) {
          point.set(id, Math.exp(-hazard(id, time)), -Math.expm1(-hazard(id, time)));
        }
      }
      evaluator.run(point);
      if (formula.isExact()) {
        return formula.read(evaluator, point).value();
      }
      double low = evaluator.output(Formula.Probability.VALUE);
      hasKink |= low < 0;
      return Math.max(0, low);
    }
  }
}
