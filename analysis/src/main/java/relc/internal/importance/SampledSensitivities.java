package relc.internal.importance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relc.internal.backend.Derivation;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Estimator;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/**
 * Sensitivities from samples. An operand that is linear in every p has its value with a component
 * up or down from the difference. Any other is estimated anew for the components with the largest
 * differences, and for the rest its intervals say that it is not known.
 */
final class SampledSensitivities {
  /** So many components get estimates of their own, with a third of the work. */
  static final int MOST_ESTIMATED = 40;

  private final Measure measure;
  private final Failure[] laws;
  private final Derivation derivation;
  private final List<Operand> operands = new ArrayList<>();
  private final List<Value> values;
  final Value value;

  SampledSensitivities(
      Model model, Measure measure, IntPredicate rated, Estimator estimator, double work, Job job) {
    this.measure = measure;
    laws = Laws.of(model.network());
    derivation = Derivation.of(measure);
    for (Measure operand : measure.operands()) {
      operands.add(
          new Operand(model, operand, rated, estimator, work / measure.operands().size(), job));
    }
    values = operands.stream().map(operand -> operand.now).toList();
    value = derivation.value(values);
  }

  Sensitivity of(int id) {
    double slope = 0;
    Value.Bounds range = Value.Bounds.of(0);
    for (int i = 0; i < operands.size(); i++) {
      Value factor = derivation.slope(i, values);
      slope += factor.value() * operands.get(i).differences[id];
      range = range.plus(factor.range().times(operands.get(i).difference(id)));
    }
    return new Sensitivity(
        operands.isEmpty() ? 0 : operands.get(0).point.q(id),
        value,
        derivation.value(operands.stream().map(operand -> operand.given(id, false)).toList()),
        derivation.value(operands.stream().map(operand -> operand.given(id, true)).toList()),
        Value.of(slope, value.effort()).within(range),
        Definition.of(measure).isExpectation());
  }

  private final class Operand {
    final Value now;
    final Probabilities point;
    final double[] differences = new double[laws.length];
    private final double[] errors = new double[laws.length];
    private final boolean linear;
    private final Map<Integer, Value> ifDown = new HashMap<>();

    Operand(
        Model model, Measure own, IntPredicate rated, Estimator estimator, double work, Job job) {
      linear = Definition.of(own).isExpectation();
      point = Laws.point(model.network(), own);
      now =
          estimator
              .onSamples(model, own, work * (linear ? 2 : 1.3) / 3, 0, job)
              .differences(laws, differences, errors)
              .withRows(List.of());
      if (linear) {
        return;
      }
      Estimator.OnSamples brief =
          estimator.onSamples(model, own, work / 3 / MOST_ESTIMATED, 0, job);
      IntStream.range(0, laws.length)
          .filter(rated)
          .boxed()
          .sorted(Comparator.comparingDouble(id -> -Math.abs(differences[id])))
          .limit(MOST_ESTIMATED)
          .forEach(
              id -> {
                Failure[] changed = laws.clone();
                changed[id] = Laws.ABSENT;
                ifDown.put(id, brief.evaluate(changed).withRows(List.of()));
              });
    }

    Value.Bounds difference(int id) {
      Value.Bounds range = estimate(differences[id] - errors[id], differences[id] + errors[id]);
      return now.complement().isPresent() ? range.atLeast(0).atMost(1) : range;
    }

    Value given(int id, boolean up) {
      if (!up && ifDown.containsKey(id)) {
        return ifDown.get(id);
      }
      double step = up ? point.q(id) : -point.p(id);
      if (step == 0) {
        return now;
      }
      double shift = step * differences[id];
      Value.Bounds shifts = difference(id).times(step);
      if (now.complement().isEmpty()) {
        return Value.of(Math.max(0, now.value() + shift), now.effort())
            .within(
                up ? now.range().plus(shifts).atLeast(0) : estimate(0, Double.POSITIVE_INFINITY));
      }
      // With a component down, another row may be the worst.
      Value.Bounds fails = now.range().complement().minus(shifts).atLeast(0).atMost(1);
      Value.Bounds works = now.range().plus(shifts).atLeast(0).atMost(1);
      boolean open = !linear && !up;
      return Value.probability(
              works.clamp(now.value() + shift),
              fails.clamp(now.complement().getAsDouble() - shift),
              now.effort())
          .within(
              new Value.Bounds(
                  open ? 0 : works.low(),
                  works.high(),
                  fails.low(),
                  open ? 1 : fails.high(),
                  false));
    }
  }

  private static Value.Bounds estimate(double low, double high) {
    return new Value.Bounds(low, high, Double.NaN, Double.NaN, false);
  }
}
