package relc.internal.importance;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Refinement;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Tuning;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;

/** Reads each component's {@link Sensitivity} from a compiled measure. */
interface Sensitivities {
  /** Compiles a measure, with some perfect nodes as variables too. */
  static Sensitivities of(Model model, Measure measure, Measures measures, IntPredicate perfect) {
    Network network = model.network();
    IntFunction<Role> built = Role.asBuilt(network);
    IntFunction<Role> roles = id -> perfect.test(id) ? Role.VARIABLE : built.apply(id);
    AccuracyTarget accuracy =
        measures.accuracy(network, measure).narrowed(Refinement.IMPORTANCE.margin());
    double q = Tuning.perfectNodeFailure(accuracy.tolerance());
    for (int id = 0; id < network.size(); id++) {
      if (accuracy.point().q(id) == 0 && roles.apply(id) == Role.VARIABLE) {
        accuracy.point().set(id, 1 - q, q);
      }
    }
    // That failure probability can outweigh the true ones, and so loosen the target.
    Tolerance tolerance = measures.tolerance();
    CompiledMeasure compiled =
        Refinement.IMPORTANCE.tighten(
            times ->
                measures.compile(
                    model,
                    measure,
                    roles,
                    accuracy.tolerance() / times == 0 ? null : accuracy.narrowed(times)),
            made ->
                made.isExact()
                    ? 0
                    : tolerance.excess(made.evaluate(made.point(network)), measure.unit()));
    return compiled.formula() instanceof Total total && !total.isMean()
        ? new TotalSensitivities(total, compiled.point(network), measures.job())
        : new PlainSensitivities(network, compiled, measures.job());
  }

  Value value();

  Sensitivity of(int id);

  /** Returns that of a perfect node that is no variable, given the measure without it. */
  Sensitivity ofPerfect(Value down);
}
