package relc.internal.importance;

import java.util.ArrayList;
import java.util.List;
import relc.internal.backend.Derivation;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.PreciseGradient;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * The sensitivities of arithmetic, a worst row or a mean of hop counts. If each operand is linear
 * in every p, they follow from its {@link Cofactors} by the chain rule. Else a component takes two
 * evaluations.
 */
final class TotalSensitivities implements Sensitivities {
  private final Total total;
  private final Probabilities point;
  private final Evaluator evaluator;
  private final List<Value> operands;
  private final Value value;
  private final double[] gradient;

  /** One for each operand, or none unless all are linear. */
  private final List<Cofactors> cofactors = new ArrayList<>();

  TotalSensitivities(Total total, Probabilities point, Job job) {
    this.total = total;
    this.point = point;
    evaluator = new Evaluator(total.expression());
    evaluator.run(point);
    operands = total.values(evaluator);
    value = total.derivation().value(operands);
    gradient = total.gradient(evaluator);
    if (total.parts().stream().allMatch(part -> part.valueOutput().isPresent())) {
      PreciseGradient precise = new PreciseGradient(total.expression(), point, job);
      for (Total.Part part : total.parts()) {
        cofactors.add(
            Cofactors.of(precise, point, part.valueOutput().getAsInt(), Formula.LEFT_OUT + 1));
      }
    }
  }

  @Override
  public Value value() {
    return value;
  }

  @Override
  public Sensitivity of(int id) {
    Derivation derivation = total.derivation();
    List<Value> ifDown = given(id, false);
    List<Value> ifUp = point.q(id) == 0 ? operands : given(id, true);
    boolean linear = cofactors.size() == operands.size();
    double slope = linear ? 0 : gradient[id];
    Value.Bounds range = linear ? Value.Bounds.of(0) : Sensitivity.NONE;
    for (int i = 0; i < cofactors.size(); i++) {
      Value factor = derivation.slope(i, operands);
      double[][] own = cofactors.get(i).slopes();
      slope += factor.value() * (operands.get(i).value() < 0.5 ? own[0][id] : 0 - own[1][id]);
      range =
          range.plus(
              factor
                  .range()
                  .times(Sensitivity.base(ifDown.get(i)).minus(Sensitivity.base(ifUp.get(i)))));
      linear &= factor.value() == derivation.slope(i, ifUp).value();
    }
    Value down = derivation.value(ifDown);
    Value up = derivation.value(ifUp);
    boolean exact = value.isExact() && down.isExact() && up.isExact();
    return new Sensitivity(
        point.q(id),
        value,
        down,
        up,
        Value.of(slope, total.effort()).within(exact ? null : range),
        linear);
  }

  @Override
  public Sensitivity ofPerfect(Value down) {
    return new Sensitivity(0, value, down, value, Value.of(Double.NaN, total.effort()), false);
  }

  /** Returns the value of each operand, given a component's state. */
  private List<Value> given(int id, boolean up) {
    if (cofactors.isEmpty()) {
      evaluator.run(Cofactors.fixing(point, id, up));
      return total.values(evaluator);
    }
    return cofactors.stream()
        .map(
            own ->
                Value.probability(
                    own.given(0, id, up, Value.NEGLIGIBLE, 0),
                    own.given(1, id, up, Value.NEGLIGIBLE, 0),
                    own.given(Formula.LEFT_OUT, id, up, Value.NEGLIGIBLE, 0),
                    total.effort()))
        .toList();
  }
}
