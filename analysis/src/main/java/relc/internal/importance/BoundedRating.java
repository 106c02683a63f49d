package relc.internal.importance;

import java.util.BitSet;
import relc.internal.backend.Chain;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.measure.CompiledMeasure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * Rates components from a formula that leaves out states. Its three outputs are linear in each p,
 * so three gradients give the measure, with its bounds, for each component down and up.
 */
final class BoundedRating implements Rating {
  private final Network network;
  private final Formula formula;
  private final Measure measure;
  private final Probabilities point;
  private final Value value;
  private final BitSet required;
  private final double[] outputs;
  private final double[][] slopes;

  BoundedRating(Network network, CompiledMeasure compiled) {
    this.network = network;
    formula = compiled.formula();
    measure = compiled.measure();
    point = compiled.point(network);
    Evaluator evaluator = new Evaluator(formula.expression());
    evaluator.run(point);
    value = formula.read(evaluator, point);
    outputs =
        new double[] {evaluator.output(0), evaluator.output(1), evaluator.output(Formula.LEFT_OUT)};
    slopes =
        new double[][] {
          evaluator.gradient(1), evaluator.gradient(0, 1), evaluator.gradient(0, 0, 1)
        };
    required = Importance.terminals(measure);
    if (measure.isTotal() || !measure.event().isConnection()) {
      return;
    }
    // Only a component that every path needs leaves nothing at all, which one search finds out.
    Chain.of(
            Problem.of(
                network,
                measure.event(),
                id -> network.component(id).isCandidate() ? Role.DOWN : Role.VARIABLE))
        .required()
        .stream()
        .forEach(required::set);
  }

  @Override
  public int size() {
    return network.size();
  }

  @Override
  public Measure measure() {
    return measure;
  }

  @Override
  public Value value() {
    return value;
  }

  @Override
  public Importance.Entry of(int id) {
    Value lost =
        !required.get(id)
            ? moved(id, -point.p(id))
            : measure.isProbability()
                ? Value.probability(0, 1, formula.effort())
                : Value.neverConnected(formula.effort());
    Value kept = point.q(id) == 0 ? value : moved(id, point.q(id));
    if (measure.isProbability()) {
      return entry(network, id, point.q(id), value, lost, kept);
    }
    // The derivative of W / T is T0 T1 / T^2 times the difference of the two means.
    double gap = outputs[Formula.LEFT_OUT];
    double down = Math.max(0, at(0, id, -point.p(id)));
    double up = at(0, id, point.q(id));
    double most =
        (down + at(Formula.LEFT_OUT, id, -point.p(id)))
            * (up + at(Formula.LEFT_OUT, id, point.q(id)));
    double all = (outputs[0] + gap) * (outputs[0] + gap);
    return hopEntry(
        network, id, lost, kept, down * up / all, most / all, most / outputs[0] / outputs[0]);
  }

  @Override
  public Importance.Entry ofPerfect(int id, Value without) {
    return entry(network, id, 0, value, without, value);
  }

  private double at(int output, int id, double step) {
    return outputs[output] + step * slopes[output][id];
  }

  /**
   * Returns the measure after a step in one p. The sum may cancel, so its rounding counts as left
   * out.
   */
  private Value moved(int id, double step) {
    double noise =
        Value.ROUNDING
            * (measure.isProbability() ? Math.min(outputs[0], outputs[1]) : 1e-3 * outputs[0]);
    double leftOut = Math.max(0, at(Formula.LEFT_OUT, id, step)) + 2 * noise;
    if (!(formula instanceof Formula.HopCount hops)) {
      return Value.probability(
          Math.max(0, at(0, id, step) - noise),
          Math.max(0, at(1, id, step) - noise),
          leftOut,
          formula.effort());
    }
    double total = Math.max(0, at(0, id, step));
    double mean =
        total > noise
            ? Math.max(hops.shortest(), Math.min(hops.longest(), at(1, id, step) / total))
            : hops.shortest();
    return Value.of(mean, formula.effort())
        .within(
            Formula.HopCount.bounds(
                mean, leftOut / (total + leftOut), hops.shortest(), hops.longest()));
  }

  /**
   * Returns the rating of a component that is down with chance q, given the measure as it is,
   * without it and with it.
   */
  static Importance.Entry entry(
      Network network, int id, double q, Value now, Value lost, Value kept) {
    if (now.complement().isEmpty()) {
      // Without the chances of connecting, only the loss itself is known well.
      return hopEntry(network, id, lost, kept, 0, 1, 1);
    }
    Value.Bounds all = now.range();
    Value.Bounds down = lost.range();
    Value.Bounds up = kept.range();
    double fails = now.complement().getAsDouble();
    double failsDown = lost.complement().orElseThrow();
    double failsUp = kept.complement().orElseThrow();
    Value.Bounds birnbaum =
        (now.value() < fails ? up.minus(down) : down.complement().minus(up.complement()))
            .atLeast(0);
    double estimate =
        birnbaum.clamp(now.value() < fails ? kept.value() - lost.value() : failsDown - failsUp);
    Importance.Margins margins =
        new Importance.Margins(
            birnbaum,
            new Value.Bounds(
                birnbaum.low() * q / all.complementHigh(),
                q == 0 ? 0 : Math.min(1, birnbaum.high() * q / all.complementLow())),
            new Value.Bounds(
                Math.max(1, down.complementLow() / all.complementHigh()),
                down.complementHigh() / all.complementLow()),
            q == 0
                ? new Value.Bounds(1, 1)
                : new Value.Bounds(
                    Math.max(1, all.complementLow() / up.complementHigh()),
                    all.complementHigh() / up.complementLow()),
            down);
    return new Importance.Entry(
        id,
        network.component(id),
        estimate,
        estimate * q / fails,
        Math.max(1, failsDown / fails),
        Math.max(1, fails / failsUp),
        lost.value(),
        failsDown,
        margins);
  }

  /** Takes bounds on the factor by which the difference of the two means gives the derivative. */
  private static Importance.Entry hopEntry(
      Network network, int id, Value lost, Value kept, double least, double likely, double most) {
    boolean parts = Double.isNaN(lost.value());
    double low = parts ? 0 : kept.range().low() - lost.range().high();
    double high = parts ? 0 : kept.range().high() - lost.range().low();
    Value.Bounds slope =
        new Value.Bounds(Math.min(low * least, low * most), Math.max(high * least, high * most));
    return new Importance.Entry(
        id,
        network.component(id),
        parts ? 0 : likely * (kept.value() - lost.value()),
        Double.NaN,
        Double.NaN,
        Double.NaN,
        lost.value(),
        Double.NaN,
        new Importance.Margins(slope, NONE, NONE, NONE, lost.range()));
  }
}
