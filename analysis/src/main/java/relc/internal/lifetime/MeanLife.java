package relc.internal.lifetime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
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
    Integral integral = new Integral(start, rates);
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
    double[] sums =
        integral.of(
            1,
            time ->
                gradient == null
                    ? new double[] {integral.reliability(time)}
                    : integral.withSlopes(time),
            KINK_ERROR * gap);
    if (!Double.isFinite(sums[0])) {
      return MeanTimes.outOfRange(formula.effort());
    }
    if (gradient != null) {
      System.arraycopy(sums, 1, gradient, 0, rates.length);
    }
    Value value = Value.of(sums[0], formula.effort());
    if (formula.isExact()) {
      return value;
    }
    double low = value.value();
    double error = AGREEMENT * low + (integral.hasKink ? KINK_ERROR * gap : 0);
    return Value.of(Double.isFinite(gap) ? low + gap / 2 : low, formula.effort())
        .within(new Value.Bounds(Math.max(0, low - error), (low + gap) * (1 + AGREEMENT) + error));
  }

  /** Returns the mean life of each row of a family, if the formula is its exact one. */
  public List<Value> ofRows(Total.Part family, Probabilities start, double[] rates) {
    Integral integral = new Integral(start, rates);
    DoubleFunction<double[]> rows =
        time -> {
          integral.run(time);
          return IntStream.range(0, family.rows())
              .mapToDouble(row -> evaluator.output(family.first() + Total.STRIDE * row))
              .toArray();
        };
    double[] lasting = rows.apply(Double.POSITIVE_INFINITY);
    double[] lives = integral.of(lasting.length, time -> ending(rows.apply(time), lasting), 0);
    Effort effort = formula.effort();
    return IntStream.range(0, lives.length)
        .mapToObj(
            row ->
                lasting[row] > 0
                    ? MeanTimes.neverFails(Map.of(), effort)
                    : Double.isFinite(lives[row])
                        ? Value.of(lives[row], effort)
                        : MeanTimes.outOfRange(effort))
        .toList();
  }

  /**
   * Returns by how much a finite mean life grows if each component never fails, which may be
   * without end: the integral of q dR/dp, for an exact formula.
   */
  public double[] gains(Probabilities start, double[] rates) {
    Integral integral = new Integral(start, rates);
    int n = rates.length;
    integral.run(Double.POSITIVE_INFINITY);
    double[] lasting = evaluator.gradient(1);
    // Each R + q dR/dp is a reliability, which tells when its own integral is done.
    double[] sums =
        integral.of(
            n,
            time -> {
              double reliability = integral.reliability(time);
              double[] byP = ending(formula.gradient(evaluator), lasting);
              double[] curves = new double[2 * n];
              for (int id = 0; id < n; id++) {
                curves[n + id] = integral.point.q(id) * Math.max(0, byP[id]);
                curves[id] = reliability + curves[n + id];
              }
              return curves;
            },
            0);
    return IntStream.range(0, n)
        .mapToDouble(id -> lasting[id] > 0 ? Double.POSITIVE_INFINITY : sums[n + id])
        .toArray();
  }

  /** Puts 0 in place of the curves that never end. */
  private static double[] ending(double[] curves, double[] lasting) {
    Arrays.setAll(curves, k -> lasting[k] > 0 ? 0 : curves[k]);
    return curves;
  }

  /**
   * Returns what the states that were left out can add to the integral, for each point of a grid in
   * time. The failure rate rises on average, so a bound on R at one time bounds its decay from
   * there on.
   */
  public SortedMap<Double, Double> gaps(Probabilities start, double[] rates) {
    Integral integral = new Integral(start, rates);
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

  /** The trapezoid rule, for many curves at once. */
  private final class Integral {
    private final Probabilities start;
    private final Probabilities point;
    private final double[] rates;
    private final double logTotalRate;

    /** The running sums, not yet multiplied by the step. */
    private double[] sums = new double[0];

    private boolean hasKink;

    Integral(Probabilities start, double[] rates) {
      this.start = start;
      this.point = start.copy();
      this.rates = rates;
      this.logTotalRate =
          Math.log(Math.min(Arrays.stream(rates).sum(), Double.MAX_VALUE))
              + (1 / leastShape - 1) * Math.log(3.0 * rates.length);
    }

    /**
     * Returns the integral of each curve. The first so many are reliabilities, and the step is
     * halved until two sums of each of those agree.
     */
    double[] of(int leading, DoubleFunction<double[]> curves, double kinkError) {
      hasKink = false;
      double step = FIRST_STEP;
      long intervals = 0;
      while (add(START + intervals * step, leading, curves)) {
        intervals++;
      }
      for (boolean differ = true; differ; intervals *= 2) {
        double[] coarse = sums.clone();
        for (long i = 0; i < intervals; i++) {
          add(START + (i + 0.5) * step, leading, curves);
        }
        step /= 2;
        double slack = hasKink ? kinkError / step : 0;
        differ =
            IntStream.range(0, leading)
                .anyMatch(k -> Math.abs(sums[k] - 2 * coarse[k]) > AGREEMENT * sums[k] + slack);
      }
      double last = step;
      return Arrays.stream(sums).map(sum -> last * sum).toArray();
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
    private boolean add(double u, int leading, DoubleFunction<double[]> curves) {
      double time = time(u);
      double weight = time * (1 + Math.exp(-u));
      double[] heights = curves.apply(time);
      sums = sums.length == 0 ? new double[heights.length] : sums;
      boolean counts = false;
      for (int k = 0; k < heights.length; k++) {
        sums[k] += heights[k] == 0 ? 0 : weight * heights[k];
        // The failure rate of such a system rises on average (Birnbaum, Esary and Marshall, 1966).
        // So once R(t) < 1/e, the rest of the integral is below t R(t): no slow tail can hide.
        counts |=
            k < leading
                && Double.isFinite(sums[k])
                && (heights[k] > tailLevel() || time * heights[k] > NEGLIGIBLE * sums[k]);
      }
      return counts;
    }

    /** Returns the reliability, and then its derivative by each rate. */
    double[] withSlopes(double time) {
      double[] curves = new double[1 + rates.length];
      curves[0] = reliability(time);
      double[] byP = formula.isExact() ? formula.gradient(evaluator) : evaluator.gradient(1);
      for (int id = 0; id < rates.length; id++) {
        double exposure =
            laws[id].shape() == 1 ? time : laws[id].shape() * hazard(id, time) / laws[id].lambda();
        curves[1 + id] = point.p(id) == 0 ? 0 : -exposure * point.p(id) * byP[id];
      }
      return curves;
    }

    void run(double time) {
      if (formula.expression().size() > LONG_WORK) {
        job.progress("integrating over time", Double.NaN);
      }
      for (int id = 0; id < rates.length; id++) {
        if (rates[id] > 0 && start.p(id) > 0) {
          point.set(id, Math.exp(-hazard(id, time)), -Math.expm1(-hazard(id, time)));
        }
      }
      evaluator.run(point);
    }

    double reliability(double time) {
      run(time);
      if (formula.isExact()) {
        return formula.read(evaluator, point).value();
      }
      double low = evaluator.output(Formula.Probability.VALUE);
      hasKink |= low < 0;
      return Math.max(0, low);
    }
  }
}
