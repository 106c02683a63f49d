package relc.internal.importance;

import java.util.Arrays;
import java.util.BitSet;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.PreciseGradient;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.CompiledMeasure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * Rates components from one gradient. The outputs of a formula are linear in each p, so an output y
 * is y - p y' with the component down and y + q y' with it up. Where that sum cancels, and the
 * component is not plainly a factor of it, the formula is worked out again instead.
 */
final class ExactRating implements Rating {
  /** A sum that is this much smaller than its parts has lost too many digits. */
  private static final double CANCELLED = 1e-4;

  private final Network network;
  private final CompiledMeasure compiled;
  private final Job job;
  private final Probabilities point;
  private final Value value;
  private final BitSet required;

  /** A probability and its complement, or the total and the weighted sum of a hop count. */
  private final double[] outputs;

  private final double[][] slopes;

  ExactRating(Network network, CompiledMeasure compiled, Job job) {
    this.network = network;
    this.compiled = compiled;
    this.job = job;
    point = compiled.point(network);
    value = compiled.evaluate(point);
    required = Importance.terminals(compiled.measure());
    PreciseGradient gradient = new PreciseGradient(compiled.formula().expression(), point, job);
    outputs = new double[] {gradient.output(0), gradient.output(1)};
    if (compiled.formula() instanceof Formula.HopCount hops) {
      hops.required().forEach(required::set);
      slopes =
          new double[][] {
            gradient.of(Formula.HopCount.TOTAL), gradient.of(Formula.HopCount.WEIGHTED)
          };
    } else {
      required.or(compiled.formula().expression().factors(Formula.Probability.VALUE));
      // Differences of the smaller output lose the fewest digits.
      int smaller = outputs[0] < outputs[1] ? 0 : 1;
      slopes = new double[2][];
      slopes[smaller] = gradient.of(smaller);
      slopes[1 - smaller] = Arrays.stream(slopes[smaller]).map(slope -> 0 - slope).toArray();
    }
  }

  @Override
  public int size() {
    return network.size();
  }

  @Override
  public Measure measure() {
    return compiled.measure();
  }

  @Override
  public Value value() {
    return value;
  }

  @Override
  public Importance.Entry of(int id) {
    job.progress("rating components", (double) id / size());
    return compiled.formula() instanceof Formula.HopCount ? ofHopCount(id) : ofProbability(id);
  }

  @Override
  public Importance.Entry ofPerfect(int id, Value without) {
    if (!without.isExact()) {
      return BoundedRating.entry(network, id, 0, value, without, value);
    }
    if (without.complement().isPresent()) {
      double down = without.complement().getAsDouble();
      double birnbaum = outputs[0] < outputs[1] ? outputs[0] - without.value() : down - outputs[1];
      return entry(id, birnbaum, outputs[1], without.value(), down);
    }
    // The derivative of a quotient at p = 1 needs the chance of connecting, with and without it.
    double share = mass(without) / mass(value);
    return hopEntry(
        id, share == 0 ? 0 : share * (value.value() - without.value()), without.value());
  }

  private static double mass(Value hops) {
    return hops.distribution().values().stream().mapToDouble(mass -> mass).sum();
  }

  private Importance.Entry ofProbability(int id) {
    // A perfect terminal is no variable, so the gradient does not know it.
    double birnbaum = required.get(id) && point.q(id) == 0 ? outputs[0] : slopes[0][id];
    double up = moved(1, id, point.q(id));
    if (Double.isNaN(up)) {
      up = at(id, 1).complement().orElseThrow();
    }
    if (required.get(id)) {
      return entry(id, birnbaum, up, 0, 1);
    }
    double without = moved(0, id, -point.p(id));
    double down = moved(1, id, -point.p(id));
    if (Double.isNaN(without + down)) {
      Value lost = at(id, 0);
      return entry(id, birnbaum, up, lost.value(), lost.complement().orElseThrow());
    }
    return entry(
        id,
        birnbaum,
        up,
        without <= down ? without : 1 - down,
        without <= down ? 1 - without : down);
  }

  private Importance.Entry entry(int id, double birnbaum, double up, double without, double down) {
    double now = outputs[1];
    return new Importance.Entry(
        id,
        network.component(id),
        birnbaum,
        birnbaum * point.q(id) / now + 0,
        down / now,
        now / up,
        without,
        down,
        null);
  }

  private Importance.Entry ofHopCount(int id) {
    double total = outputs[Formula.HopCount.TOTAL];
    double slope =
        (slopes[Formula.HopCount.WEIGHTED][id] - value.value() * slopes[Formula.HopCount.TOTAL][id])
            / total;
    if (required.get(id)) {
      return hopEntry(id, 0 * value.value(), Double.NaN);
    }
    double without =
        moved(Formula.HopCount.WEIGHTED, id, -point.p(id))
            / moved(Formula.HopCount.TOTAL, id, -point.p(id));
    return hopEntry(
        id,
        slope,
        Double.isNaN(value.value())
            ? value.value()
            : Double.isNaN(without) ? at(id, 0).value() : without);
  }

  private Importance.Entry hopEntry(int id, double slope, double without) {
    return new Importance.Entry(
        id,
        network.component(id),
        slope,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        without,
        Double.NaN,
        null);
  }

  /** Returns an output after a step in one p, or NaN if its digits cancel. */
  private double moved(int output, int id, double step) {
    double moved = outputs[output] + step * slopes[output][id];
    return moved >= CANCELLED * outputs[output] ? moved : Double.NaN;
  }

  private Value at(int id, double p) {
    Probabilities changed = point.copy();
    changed.set(id, p, 1 - p);
    return compiled.evaluate(changed);
  }
}
