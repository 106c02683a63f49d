package relc.internal.importance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Chain;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Tuning;
import relc.internal.expr.Evaluator;
import relc.internal.expr.PreciseGradient;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * The sensitivities of a probability or of a hop count, from its {@link Cofactors}. Where one of
 * them cancels, an exact formula is evaluated again, and any other counts the rounding as left out.
 */
final class PlainSensitivities implements Sensitivities {
  private final CompiledMeasure compiled;
  private final Formula formula;
  private final Probabilities point;
  private final Cofactors cofactors;
  private final Value value;

  /** The value as the cofactors round it, so that a component without effect has ratios of 1. */
  private final Value now;

  /** The components without which the event never holds. */
  private final BitSet required;

  PlainSensitivities(Network network, CompiledMeasure compiled, Job job) {
    this.compiled = compiled;
    formula = compiled.formula();
    point = compiled.point(network);
    Measure measure = compiled.measure();
    required = Importance.terminals(measure);
    if (formula.isExact()) {
      value = compiled.evaluate(point);
      cofactors = precise(new PreciseGradient(formula.expression(), point, job));
      if (formula instanceof Formula.HopCount hops) {
        hops.required().forEach(required::set);
      } else {
        required.or(formula.expression().factors(Formula.Probability.VALUE));
      }
    } else {
      Evaluator evaluator = new Evaluator(formula.expression());
      evaluator.run(point);
      value = formula.read(evaluator, point);
      cofactors =
          new Cofactors(
              point,
              IntStream.rangeClosed(0, Formula.LEFT_OUT).mapToDouble(evaluator::output).toArray(),
              new double[][] {
                evaluator.gradient(1), evaluator.gradient(0, 1), evaluator.gradient(0, 0, 1)
              });
      if (!measure.isTotal() && measure.event().isConnection()) {
        IntFunction<Role> roles =
            id -> network.component(id).isCandidate() ? Role.DOWN : Role.VARIABLE;
        required.or(Chain.of(Problem.of(network, measure.event(), roles)).required());
      }
    }
    now =
        formula.isExact() && measure.isProbability()
            ? Value.probability(output(0), output(1), formula.effort())
            : value;
  }

  /** A probability needs only the gradient of its smaller output, which loses the fewest digits. */
  private Cofactors precise(PreciseGradient gradient) {
    if (formula instanceof Formula.HopCount) {
      return Cofactors.of(gradient, point, 0, 2);
    }
    double[] outputs = {gradient.output(0), gradient.output(1)};
    int smaller = outputs[0] < outputs[1] ? 0 : 1;
    double[][] slopes = new double[2][];
    slopes[smaller] = gradient.of(smaller);
    slopes[1 - smaller] = Arrays.stream(slopes[smaller]).map(slope -> 0 - slope).toArray();
    return new Cofactors(point, outputs, slopes);
  }

  @Override
  public Value value() {
    return value;
  }

  @Override
  public Sensitivity of(int id) {
    double q = point.q(id);
    boolean hops = formula instanceof Formula.HopCount;
    Value down =
        !required.get(id)
            ? given(id, false)
            : hops
                ? Value.neverConnected(formula.effort())
                : Value.probability(0, 1, formula.effort());
    // An exact hop count has its slope from the gradient, and no other use for this.
    Value up = q == 0 || (hops && formula.isExact()) ? now : given(id, true);
    if (!hops && !formula.isExact()) {
      return Sensitivity.ofProbability(q, now, down, up);
    }
    Value slope =
        formula.isExact()
            ? Value.of(exactSlope(id), formula.effort())
            : boundedHopSlope(id, down, up);
    return new Sensitivity(q, now, down, up, slope, !hops);
  }

  @Override
  public Sensitivity ofPerfect(Value down) {
    if (down.complement().isPresent()) {
      return Sensitivity.ofProbability(0, now, down, now);
    }
    // The factor is the chance of connecting without the node over that with it.
    double factor = connecting(down) / connecting(now);
    Value slope =
        formula.isExact() && down.isExact()
            ? Value.of(factor == 0 ? 0 : factor * (now.value() - down.value()), now.effort())
            : hopSlope(down, now, 1, new Value.Bounds(0, 1));
    return new Sensitivity(0, now, down, now, slope, false);
  }

  private static double connecting(Value hops) {
    return hops.distribution().values().stream().mapToDouble(mass -> mass).sum();
  }

  private double output(int output) {
    return cofactors.outputs()[output];
  }

  private double exactSlope(int id) {
    double[][] slopes = cofactors.slopes();
    if (formula instanceof Formula.HopCount) {
      return required.get(id)
          ? 0 * now.value()
          : (slopes[1][id] - now.value() * slopes[0][id]) / output(0);
    }
    // A perfect terminal is no variable, so the gradient does not know it.
    return required.get(id) && point.q(id) == 0 ? output(0) : slopes[0][id];
  }

  /**
   * With T the chance of connecting, the slope is T0 T1 / T^2 times the difference of the means.
   */
  private Value boundedHopSlope(int id, Value down, Value up) {
    double ifDown = Math.max(0, cofactors.given(0, id, false));
    double ifUp = cofactors.given(0, id, true);
    double most =
        (ifDown + cofactors.given(Formula.LEFT_OUT, id, false))
            * (ifUp + cofactors.given(Formula.LEFT_OUT, id, true));
    double all = (output(0) + output(Formula.LEFT_OUT)) * (output(0) + output(Formula.LEFT_OUT));
    return hopSlope(
        down, up, most / all, new Value.Bounds(ifDown * ifUp / all, most / output(0) / output(0)));
  }

  private static Value hopSlope(Value down, Value up, double factor, Value.Bounds factors) {
    return Double.isNaN(down.value())
        ? Value.of(0, up.effort()).within(Value.Bounds.of(0))
        : Value.of(factor * (up.value() - down.value()), up.effort())
            .within(up.range().minus(down.range()).times(factors));
  }

  /** Returns the measure given a component's state. */
  private Value given(int id, boolean up) {
    if (!formula.isExact()) {
      return boundedGiven(id, up);
    }
    if (Double.isNaN(now.value())) {
      return now;
    }
    double first = cofactors.given(0, id, up, Tuning.CANCELLED, Double.NaN);
    double second = cofactors.given(1, id, up, Tuning.CANCELLED, Double.NaN);
    boolean hops = formula instanceof Formula.HopCount;
    return Double.isNaN(hops ? second / first : first + second)
        ? compiled.evaluate(Cofactors.fixing(point, id, up))
        : hops
            ? Value.of(second / first, formula.effort())
            : Value.probability(first, second, formula.effort());
  }

  private Value boundedGiven(int id, boolean up) {
    double noise =
        Value.ROUNDING
            * (formula instanceof Formula.HopCount
                ? 1e-3 * output(0)
                : Math.min(output(0), output(1)));
    double first = Math.max(0, cofactors.given(0, id, up));
    double second = cofactors.given(1, id, up);
    double leftOut = Math.max(0, cofactors.given(Formula.LEFT_OUT, id, up)) + 2 * noise;
    if (!(formula instanceof Formula.HopCount hops)) {
      return Value.probability(
          Math.max(0, first - noise), Math.max(0, second - noise), leftOut, formula.effort());
    }
    double mean =
        first > noise
            ? new Value.Bounds(hops.shortest(), hops.longest()).clamp(second / first)
            : hops.shortest();
    return Value.of(mean, formula.effort())
        .within(
            Formula.HopCount.bounds(
                mean, leftOut / (first + leftOut), hops.shortest(), hops.longest()));
  }
}
