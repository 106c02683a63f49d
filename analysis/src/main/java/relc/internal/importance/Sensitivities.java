package relc.internal.importance;

import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.job.Job;
import relc.internal.model.Network;

/** Reads each component's {@link Sensitivity} from a compiled measure. */
interface Sensitivities {
  static Sensitivities of(Network network, CompiledMeasure compiled, Job job) {
    return compiled.formula() instanceof Total total && !total.isMean()
        ? new TotalSensitivities(total, compiled.point(network), job)
        : new PlainSensitivities(network, compiled, job);
  }

  Value value();

  Sensitivity of(int id);

  /** Returns that of a perfect node that is no variable, given the measure without it. */
  Sensitivity ofPerfect(int id, Value down);
}
