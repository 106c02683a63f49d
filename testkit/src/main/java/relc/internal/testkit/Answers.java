package relc.internal.testkit;

import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/** What a back end says of a measure, in the long run. */
public final class Answers {
  private Answers() {}

  public static Problem problem(Model model, Measure measure) {
    return Problem.of(model.network(), measure.event(), Role.asBuilt(model.network()));
  }

  public static Formula formula(Backend backend, Model model, Measure measure, Job job) {
    return measure.isProbability()
        ? backend.reliability(problem(model, measure), job)
        : backend.hopCount(problem(model, measure), job);
  }

  public static Value compiled(Backend backend, Model model, Measure measure, Job job) {
    return formula(backend, model, measure, job).evaluate(Enumeration.steadyState(model.network()));
  }

  public static Value evaluated(
      Backend backend, Model model, Measure measure, double tolerance, Job job) {
    Probabilities point = Enumeration.steadyState(model.network());
    Problem problem = Problem.of(model.network(), measure.event(), Role.at(point));
    AccuracyTarget accuracy = new AccuracyTarget(point, tolerance);
    return measure.isProbability()
        ? backend.reliabilityAt(problem, accuracy, job)
        : backend.hopCountAt(problem, accuracy, job);
  }
}
