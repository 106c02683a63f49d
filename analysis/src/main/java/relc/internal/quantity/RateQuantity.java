package relc.internal.quantity;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.LawReader;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Unit;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** A quantity that follows from the event's probability and the components' rates. */
abstract class RateQuantity extends Definition {
  RateQuantity(
      String keyword,
      Unit unit,
      Basis basis,
      Experiment experiment,
      int passes,
      String... options) {
    super(
        keyword,
        Arguments.NODES,
        unit,
        new Traits(Form.WITH_RATES, basis, experiment, passes),
        options);
  }

  /** Returns the value, and fills a gradient that is not null with the derivative by each rate. */
  abstract Value derive(Compiled from, Failure[] laws, double @Nullable [] gradient);

  /** Returns the value of each row of a family for which the formula of all gives one. */
  List<Optional<Value>> rows(Total family, LawReader reader, Failure[] laws, Job job) {
    return Collections.nCopies(family.parts().get(0).rows(), Optional.empty());
  }

  /** Returns the size of a value's derivative by the number that is linear in the probability. */
  double slope(Value value) {
    return 1;
  }

  /** Every row has a frequency, so their mean is the frequency of the family's mean probability. */
  @Override
  public final CompiledMeasure over(
      Formula formula, Evaluator evaluator, LawReader reader, Job job) {
    if (formula instanceof Total family && (unit != Unit.RATE || reader.measure().isWorst())) {
      return new CompiledRows(this, reader, family, job);
    }
    Formula.Probability event = new Formula.Probability(formula.expression(), formula.effort());
    return new Compiled(this, reader, event, evaluator, job);
  }

  /** A compiled measure that has a value only for whole failure laws. */
  interface OfLaws extends CompiledMeasure {
    @Override
    default Value evaluate(Probabilities point) {
      throw new InputException(
          measure().origin(),
          measure().describe()
              + " is a "
              + measure().unit().label
              + ", which does not follow from probabilities alone",
          "choose a reliability or an availability with " + Setting.MEASURE);
    }

    @Override
    default Value differentiate(Probabilities point, double[] gradient) {
      return evaluate(point);
    }
  }

  record Compiled(
      RateQuantity quantity,
      LawReader reader,
      Formula.Probability formula,
      Evaluator evaluator,
      Job job)
      implements OfLaws {

    @Override
    public Value evaluate(Failure[] laws) {
      return quantity.derive(this, laws, null);
    }

    @Override
    public Value differentiate(Failure[] laws, double[] gradient) {
      Value value = quantity.derive(this, laws, gradient);
      Arrays.setAll(gradient, id -> laws[id].hasRate() ? gradient[id] : 0);
      return value;
    }
  }
}
