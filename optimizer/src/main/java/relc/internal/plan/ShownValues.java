package relc.internal.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.measure.Answer;
import relc.internal.measure.Answers;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.plan.problem.Tuning;

/**
 * The values that a result shows. They meet the tolerance. Under a timeout, or where any grade will
 * do, they are else the closest that their share of the time gives.
 */
final class ShownValues {
  private final Measures measures;

  ShownValues(Measures measures) {
    this.measures = measures;
  }

  /** Returns whether a value that misses the tolerance will do. */
  boolean isLenient() {
    return measures.budget().isPresent() || Double.isFinite(measures.job().secondsLeft());
  }

  /**
   * Returns the values of some measures within so many seconds, which may be infinite.
   *
   * @param searched the values that the search saw. A sampled one is never shown, since the search
   *     has chosen what flatters its samples
   */
  Map<Measure, Value> of(
      Model model, List<Measure> asked, Map<Measure, Value> searched, double seconds) {
    Map<Measure, Value> values = new LinkedHashMap<>();
    if (!isLenient() && (!model.wireless().isSampled() || measures.estimator().isEmpty())) {
      asked.forEach(measure -> values.put(measure, measures.evaluate(model, measure)));
      return values;
    }
    double time = Math.max(seconds, Tuning.MIN_REPORT_SECONDS);
    double work = Double.isFinite(time) ? time * AccuracyTarget.WORK_A_SECOND : Tuning.REPORT_WORK;
    Job job =
        measures.job().secondsLeft() < time
            ? measures.job().overtime(time)
            : measures.job().within(time);
    for (Answer answer : new Answers(measures.with(job).withBudget(work)).of(model, asked)) {
      Measure measure = asked.get(values.size());
      Value own = answer.value();
      Value other = searched.get(measure);
      boolean closer =
          other != null
              && !other.isSampled()
              && (own.isUnknown()
                  || Tolerance.reached(other, measure.unit())
                      < Tolerance.reached(own, measure.unit()));
      values.put(measure, closer ? Objects.requireNonNull(other) : own);
    }
    return values;
  }
}
