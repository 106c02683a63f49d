package relc.internal.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import relc.internal.backend.Backend;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;

/** Holds what a back end says against {@link Enumeration}. */
public final class Agreement {
  private static final double RELATIVE = 1e-11;

  private Agreement() {}

  /** Returns how each measure of a model, evaluated or compiled, differs from the truth. */
  public static List<String> faults(Backend backend, Model model) {
    Job job = new Job(1, null, null);
    List<String> faults = new ArrayList<>();
    for (Measure measure : model.measures()) {
      Enumeration truth = Enumeration.of(model.network(), measure);
      Value evaluated = Answers.evaluated(backend, model, measure, 0, job);
      compare(measure.name() + " evaluated", measure, evaluated, truth, true, faults);
      Value compiled = Answers.compiled(backend, model, measure, job);
      compare(measure.name() + " compiled", measure, compiled, truth, false, faults);
    }
    return faults;
  }

  private static void compare(
      String what,
      Measure measure,
      Value value,
      Enumeration truth,
      boolean withDistribution,
      List<String> faults) {
    if (measure.unit() != Unit.HOPS) {
      compare(what, value.value(), truth.connected(), faults);
      compare(what + ", complement", value.complement().orElse(Double.NaN), truth.apart(), faults);
      return;
    }
    compare(what, value.value(), truth.meanHops(), faults);
    if (withDistribution || !value.distribution().isEmpty()) {
      Set<Integer> lengths = new TreeSet<>(truth.distribution().keySet());
      lengths.addAll(value.distribution().keySet());
      for (int hops : lengths) {
        compare(
            what + ", P(" + hops + ")",
            value.distribution().getOrDefault(hops, 0.0),
            truth.distribution().getOrDefault(hops, 0.0),
            faults);
      }
    }
  }

  private static void compare(String what, double got, double wanted, List<String> faults) {
    if (Double.isNaN(wanted)
        ? !Double.isNaN(got)
        : !(Math.abs(got - wanted) <= RELATIVE * wanted)) {
      faults.add(what + " is " + got + ", not " + wanted);
    }
  }
}
