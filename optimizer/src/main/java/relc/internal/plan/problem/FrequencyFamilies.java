package relc.internal.plan.problem;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import relc.internal.backend.Derivation;
import relc.internal.backend.Formula;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.FormulaMeasure;
import relc.internal.definition.LawReader;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Quantity;
import relc.internal.plan.cutsets.Unreliability;
import relc.internal.quantity.Quantities;
import relc.internal.total.Composite;

/**
 * Compiles measures for a search. The mean frequency of a family is linear in its rows'
 * probabilities, so it follows from the one formula of their mean, where each row would take its
 * own.
 */
final class FrequencyFamilies {
  private FrequencyFamilies() {}

  /** Compiles any measure, and its families of frequencies in that way. */
  static CompiledMeasure compile(
      Model model, Measure measure, Measures measures, Function<Measure, CompiledMeasure> plain) {
    if (!occurIn(measure)) {
      return plain.apply(measure);
    }
    LawReader reader = new LawReader(model.network(), measure, id -> false);
    if (measure.isDerived()) {
      List<CompiledMeasure> parts =
          measure.operands().stream()
              .map(operand -> compile(model, operand, measures, plain))
              .toList();
      return new Composite(reader, parts, Derivation.of(measure));
    }
    Quantity availability =
        Quantities.ALL.stream()
            .filter(each -> each.keyword.equals("availability"))
            .findFirst()
            .orElseThrow();
    Formula mean =
        plain
            .apply(
                new Measure(
                    measure.name(),
                    measure.event(),
                    availability,
                    measure.time(),
                    measure.scope(),
                    measure.origin()))
            .formula();
    Expression expression = mean.expression();
    return Definition.of(measure.row(0))
        .over(
            new Formula.Probability(expression, mean.effort()),
            new Evaluator(expression),
            new LawReader(model.network(), measure, expression.support()::get),
            measures.job());
  }

  static boolean occurIn(Measure measure) {
    return measure.operands().stream()
        .anyMatch(operand -> operand.isTotal() && Unreliability.isFrequency(operand));
  }

  /**
   * Returns the same function for another thread, with the same formulas, if it is of a kind that
   * allows it.
   */
  static Optional<CompiledMeasure> copy(CompiledMeasure compiled, Job job) {
    if (compiled instanceof FormulaMeasure plain) {
      return Optional.of(new FormulaMeasure(plain.reader(), plain.formula()));
    }
    if (compiled instanceof Composite whole) {
      List<CompiledMeasure> parts =
          whole.parts().stream().flatMap(part -> copy(part, job).stream()).toList();
      return Optional.<CompiledMeasure>of(new Composite(whole.reader(), parts, whole.derivation()))
          .filter(any -> parts.size() == whole.parts().size());
    }
    Measure measure = compiled.measure();
    return compiled instanceof SampledMeasure
            || !measure.isTotal()
            || !Unreliability.isFrequency(measure)
        ? Optional.empty()
        : Optional.of(
            Definition.of(measure.row(0))
                .over(
                    compiled.formula(),
                    new Evaluator(compiled.formula().expression()),
                    compiled.reader(),
                    job));
  }
}
