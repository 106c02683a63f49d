package relc.internal.lifetime;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.Tuning;
import relc.internal.expr.Evaluator;
import relc.internal.expr.PreciseGradient;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Unit;

/**
 * The mean time between failures in the long run: 1 / w, where w = sum of lambda p dR/dp is the
 * failure frequency (Buzacott, 1970). The value takes one gradient of the formula, and its own
 * gradient two more passes.
 *
 * @param evaluator of the formula, as scratch space
 */
public record MeanCycle(Formula.Probability formula, Evaluator evaluator, Job job) {

  /** Below this a frequency is near underflow, and is taken as none. */
  static final double LEAST_FREQUENCY = 1e-300;

  /**
   * Returns the mean time between failures, with the details that {@link MeanTimes} names.
   *
   * @param point the long-run probabilities
   * @param rates the failure rate of each component
   * @param slopes the derivative of each q by its rate
   * @param gradient if not null, filled with the derivative by each rate, at a fixed repair rate
   */
  public Value of(
      Probabilities point, double[] rates, double[] slopes, double @Nullable [] gradient) {
    evaluator.run(point);
    Value availability = formula.read(evaluator, point);
    double up = availability.value();
    double down = availability.complement().orElseThrow();
    double[] importance = formula.gradient(evaluator);
    double[] intensity = point.intensities(rates);
    double frequency = 0;
    for (int id = 0; id < intensity.length; id++) {
      frequency += intensity[id] * importance[id];
    }
    // The derivatives of the smaller output lose the fewest digits.
    int output = up < down ? Formula.Probability.VALUE : Formula.Probability.COMPLEMENT;
    double sign = up < down ? 1 : -1;
    if (formula.isExact()
        && Tuning.CANCELLED * Arrays.stream(intensity).sum() * Math.min(up, down) > frequency) {
      // A component that fails often and hardly matters adds a large rate times a tiny difference.
      double[] precise = new PreciseGradient(formula.expression(), point, job).of(output);
      frequency =
          sign
              * IntStream.range(0, intensity.length)
                  .mapToDouble(id -> intensity[id] * precise[id])
                  .sum();
    }
    if (gradient != null) {
      Arrays.fill(gradient, 0);
    }
    Value.Bounds bounds =
        formula.isExact()
            ? null
            : bounds(point, intensity, output, Tolerance.reached(availability, Unit.PROBABILITY));
    if (bounds != null) {
      frequency = Math.max(LEAST_FREQUENCY * 2, bounds.inverse().clamp(frequency));
    }
    if (!(frequency > LEAST_FREQUENCY && Double.isFinite(frequency))) {
      return withoutFailures(point);
    }
    if (gradient != null) {
      job.reserve(48L * formula.expression().slots());
      double[] curvature = evaluator.curvature(output, intensity);
      Arrays.setAll(curvature, id -> sign * curvature[id]);
      double[] byRate = point.byRates(rates, slopes, importance, curvature);
      for (int id = 0; id < byRate.length; id++) {
        gradient[id] = -byRate[id] / frequency / frequency;
      }
    }
    return MeanTimes.between(up, down, frequency, formula.effort()).within(bounds);
  }

  /**
   * Returns bounds on the mean time. A Birnbaum importance is a difference of two values, so its
   * error is at most the gap with the component down on one side, and with it up on the other. The
   * availability's relative error widens them, so that they hold for the details too.
   */
  private Value.@Nullable Bounds bounds(
      Probabilities point, double[] intensity, int output, double relativeError) {
    double leftOut = formula.leftOut(evaluator);
    if (leftOut == 0) {
      return null;
    }
    boolean fails = output == Formula.Probability.COMPLEMENT;
    double[] known = fails ? evaluator.gradient(0, -1) : evaluator.gradient(1);
    double[] unknown = evaluator.gradient(0, 0, 1);
    double noise = Value.ROUNDING * evaluator.output(output);
    double least = 0;
    double most = 0;
    for (int id = 0; id < intensity.length; id++) {
      double ifUp = leftOut + point.q(id) * unknown[id];
      double ifDown = leftOut - point.p(id) * unknown[id];
      least += intensity[id] * Math.max(0, known[id] - (fails ? ifUp : ifDown) - noise);
      most += intensity[id] * (known[id] + (fails ? ifDown : ifUp) + noise);
    }
    return new Value.Bounds(1 / most / (1 + relativeError), (1 + relativeError) / least);
  }

  /** Returns how often some failure leads into, or out of, a state that a formula leaves out. */
  public static double leftOutFrequency(Formula formula, Probabilities point, double[] rates) {
    Evaluator evaluator = new Evaluator(formula.expression());
    evaluator.run(point);
    double[] slopes = evaluator.gradient(0, 0, 1);
    double[] intensity = point.intensities(rates);
    double sum = 0;
    for (int id = 0; id < intensity.length; id++) {
      sum +=
          intensity[id]
              * (2 * formula.leftOut(evaluator) + (point.q(id) - point.p(id)) * slopes[id]);
    }
    return sum;
  }

  /** Tells a network that is always up or always down from a frequency that underflows. */
  private Value withoutFailures(Probabilities point) {
    if (connects(point, false)) {
      return MeanTimes.neverFails(
          MeanTimes.cycle(Double.POSITIVE_INFINITY, Double.NaN, 0), formula.effort());
    }
    return connects(point, true)
        ? MeanTimes.outOfRange(formula.effort())
        : Value.neverConnected(formula.effort());
  }

  private boolean connects(Probabilities point, boolean othersUp) {
    Probabilities state = point.copy();
    for (int id = 0; id < state.size(); id++) {
      if (point.p(id) > 0 && point.q(id) > 0) {
        state.set(id, othersUp ? 1 : 0, othersUp ? 0 : 1);
      }
    }
    evaluator.run(state);
    return evaluator.output(Formula.Probability.VALUE) > 0;
  }
}
