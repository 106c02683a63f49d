package relc.internal.definition;

import java.util.BitSet;
import relc.internal.backend.Formula;
import relc.internal.expr.Evaluator;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * A back end's formula with its scratch space. All measures that ask the same of the same graph can
 * share it on one thread, whatever their times and rates.
 *
 * @param support the components that the formula depends on
 */
public record CompiledFormula(Formula formula, Evaluator evaluator, BitSet support) {
  public static CompiledFormula of(Formula formula) {
    return new CompiledFormula(
        formula, new Evaluator(formula.expression()), formula.expression().support());
  }

  public CompiledMeasure as(Network network, Measure measure, Job job) {
    return Definition.of(measure)
        .over(formula, evaluator, new LawReader(network, measure, support::get), job);
  }
}
