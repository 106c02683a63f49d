package relc.internal.importance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import relc.internal.backend.Derivation;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.PreciseGradient;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.CompiledMeasure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * Rates components for arithmetic, a worst row or a mean of hop counts. Arithmetic on what is
 * linear in each p takes three gradients for each operand, and all else two evaluations for each
 * component.
 */
final class TotalRating implements Rating {
  private final Network network;
  private final Measure measure;
  private final Total total;
  private final Job job;
  private final Probabilities point;
  private final Evaluator evaluator;
  private final List<Value> parts;
  private final Value value;
  private final boolean linear;
  private final double[] gradient;

  /** For the three outputs of each linear part: the number, and its derivative by each p. */
  private final Map<Integer, Double> outputs = new HashMap<>();

  private final Map<Integer, double[]> slopes = new HashMap<>();

  TotalRating(Network network, CompiledMeasure compiled, Total total, Job job) {
    this.network = network;
    this.measure = compiled.measure();
    this.total = total;
    this.job = job;
    point = compiled.point(network);
    evaluator = new Evaluator(total.expression());
    evaluator.run(point);
    parts = total.values(evaluator);
    value = total.derivation().value(parts);
    gradient = total.gradient(evaluator);
    linear = total.parts().stream().allMatch(part -> part.head().isPresent());
    if (linear) {
      PreciseGradient precise = new PreciseGradient(total.expression(), point, job);
      total
          .parts()
          .forEach(
              part ->
                  IntStream.range(0, 3)
                      .map(k -> part.head().orElseThrow() + k)
                      .forEach(
                          output -> {
                            outputs.put(output, precise.output(output));
                            slopes.put(output, precise.of(output));
                          }));
    }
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
    job.progress("rating components", (double) id / size());
    List<Value> down = with(id, 0);
    List<Value> up = point.q(id) == 0 ? parts : with(id, 1);
    Value lost = total.derivation().value(down);
    Value kept = total.derivation().value(up);
    double slope = linear ? 0 : gradient[id];
    Value.Bounds slopeRange = linear ? new Value.Bounds(0, 0) : NONE;
    boolean straight = linear;
    for (int i = 0; linear && i < parts.size(); i++) {
      Derivation derivation = total.derivation();
      Value factor = derivation.slope(i, parts);
      int head = total.parts().get(i).head().orElseThrow();
      slope +=
          factor.value() * (parts.get(i).value() < 0.5 ? slope(head, id) : 0 - slope(head + 1, id));
      slopeRange =
          slopeRange.plus(
              factor
                  .range()
                  .times(down.get(i).range().complement().minus(up.get(i).range().complement())));
      straight &= factor.value() == derivation.slope(i, up).value();
    }
    // What it adds to the measure, or to the complement of a probability. A difference would lose
    // the digits of a small one.
    double added =
        straight
            ? -slope * point.q(id)
            : measure.isProbability()
                ? value.complement().orElseThrow() - kept.complement().orElseThrow()
                : value.value() - kept.value();
    Value.Bounds whole = Importance.whole(value);
    boolean exact = value.isExact() && lost.isExact() && kept.isExact();
    return new Importance.Entry(
        id,
        network.component(id),
        slope,
        added / value.complement().orElse(value.value()) + 0,
        Double.NaN,
        Double.NaN,
        lost.value(),
        lost.complement().orElse(Double.NaN),
        exact
            ? null
            : new Importance.Margins(
                slopeRange,
                point.q(id) == 0
                    ? new Value.Bounds(0, 0)
                    : whole.minus(Importance.whole(kept)).times(whole.inverse()),
                NONE,
                NONE,
                lost.range()));
  }

  @Override
  public Importance.Entry ofPerfect(int id, Value without) {
    return new Importance.Entry(
        id,
        network.component(id),
        Double.NaN,
        0,
        Double.NaN,
        Double.NaN,
        without.value(),
        without.complement().orElse(Double.NaN),
        without.isExact()
            ? null
            : new Importance.Margins(NONE, new Value.Bounds(0, 0), NONE, NONE, without.range()));
  }

  private double slope(int output, int id) {
    return Objects.requireNonNull(slopes.get(output))[id];
  }

  /** Returns the value of each part with a component's p at 0 or at 1. */
  private List<Value> with(int id, double p) {
    if (!linear) {
      Probabilities changed = point.copy();
      changed.set(id, p, 1 - p);
      evaluator.run(changed);
      return total.values(evaluator);
    }
    double step = p == 0 ? -point.p(id) : point.q(id);
    return total.parts().stream()
        .map(part -> part.head().orElseThrow())
        .map(
            head ->
                Value.probability(
                    moved(head, id, step),
                    moved(head + 1, id, step),
                    moved(head + Formula.LEFT_OUT, id, step),
                    total.effort()))
        .toList();
  }

  private double moved(int output, int id, double step) {
    double now = Objects.requireNonNull(outputs.get(output));
    double moved = now + step * slope(output, id);
    return moved > Value.NEGLIGIBLE * now ? moved : 0;
  }
}
