package relc.internal.lifetime;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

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

  private static final double FIRST_STEP = 0.4;
  private static final double AGREEMENT = 1e-10;
  private static final double NEGLIGIBLE = 1e-16;

  /** Smaller formulas are integrated within a blink, and need not heed the job. */
  private static final int LONG_WORK = 100_000;

  private final Formula.Probability formula;
  private final Evaluator evaluator;
  private final Job job;

  /** Takes an evaluator of the formula as scratch space. */
  public MeanLife(Formula.Probability formula, Evaluator evaluator, Job job) {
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
    if (integral.reliability(0) == 0) {
      return MeanTimes.finite(0, Map.of(), formula.effort());
    }
    if (integral.reliability(Double.POSITIVE_INFINITY) > 0) {
      return MeanTimes.neverFails(Map.of(), formula.effort());
    }
    double step = integral.converge();
    if (!Double.isFinite(integral.sum)) {
      return MeanTimes.outOfRange(formula.effort());
    }
    for (int id = 0; gradient != null && id < rates.length; id++) {
      gradient[id] = step * integral.slopes[id];
    }
    return MeanTimes.finite(step * integral.sum, Map.of(), formula.effort());
  }

  /** The running sums of the trapezoid rule, not yet multiplied by the step. */
  private final class Integral {
    private final Probabilities start;
    private final Probabilities point;
    private final double[] rates;
    private final double[] slopes;
    private final double logTotalRate;
    private double sum;

    Integral(Probabilities start, double[] rates, boolean differentiate) {
      this.start = start;
      this.point = start.copy();
      this.rates = rates;
      this.slopes = new double[differentiate ? rates.length : 0];
      this.logTotalRate = Math.log(Math.min(Arrays.stream(rates).sum(), Double.MAX_VALUE));
    }

    /** Halves the step until two sums agree, and returns the last step. */
    double converge() {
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
      } while (Math.abs(sum - 2 * coarse) > AGREEMENT * sum);
      return step;
    }

    /** Adds one point, and returns whether later times still count. */
    private boolean add(double u) {
      double time = Math.exp(u - Math.exp(-u) - logTotalRate);
      double weight = time * (1 + Math.exp(-u));
      double reliability = reliability(time);
      sum += weight * reliability;
      if (slopes.length > 0) {
        double[] byP = formula.gradient(evaluator);
        for (int id = 0; id < slopes.length; id++) {
          slopes[id] -= weight * (time * point.p(id) * byP[id]);
        }
      }
      // The failure rate of such a system rises on average (Birnbaum, Esary and Marshall, 1966), so
      // once R(t) < 1/e, the rest of the integral is below t R(t): no slow tail can hide behind it.
      return Double.isFinite(sum) && (reliability > 0.3 || time * reliability > NEGLIGIBLE * sum);
    }

    double reliability(double time) {
      if (formula.expression().size() > LONG_WORK) {
        job.progress("integrating over time", Double.NaN);
      }
      for (int id = 0; id < rates.length; id++) {
        if (rates[id] > 0 && start.p(id) > 0) {
          point.set(id, Math.exp(-rates[id] * time), -Math.expm1(-rates[id] * time));
        }
      }
      evaluator.run(point);
      return formula.read(evaluator, point).value();
    }
  }
}
