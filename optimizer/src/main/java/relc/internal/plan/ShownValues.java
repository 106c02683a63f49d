package relc.internal.plan;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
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
    Job job =
        measures.job().secondsLeft() < time
            ? measures.job().overtime(time)
            : measures.job().within(time);
    values.putAll(searched);
    values
        .entrySet()
        .removeIf(each -> each.getValue().isSampled() || !asked.contains(each.getKey()));
    if (!values.isEmpty() && Double.isFinite(time)) {
      prove(model, asked, values, job);
    }
    List<Measure> open =
        asked.stream()
            .filter(measure -> !values.containsKey(measure) || Double.isInfinite(time))
            .toList();
    double rest = Math.max(job.secondsLeft(), Tuning.MIN_REPORT_SECONDS);
    double work = Double.isFinite(time) ? rest * AccuracyTarget.WORK_A_SECOND : Tuning.REPORT_WORK;
    Iterator<Answer> answers =
        new Answers(
                measures.with(Double.isFinite(time) ? job.overtime(rest) : job).withBudget(work))
            .of(model, open)
            .iterator();
    open.forEach(measure -> keepCloser(values, measure, answers.next().value()));
    Map<Measure, Value> ordered = new LinkedHashMap<>();
    asked.forEach(measure -> ordered.put(measure, Objects.requireNonNull(values.get(measure))));
    return ordered;
  }

  /**
   * Where the search had a formula, proofs are within reach. They gain a few digits at a time,
   * until the job's time is up.
   */
  private void prove(Model model, List<Measure> asked, Map<Measure, Value> values, Job job) {
    List<Measure> left = new ArrayList<>(asked);
    double own = measures.tolerance().amount();
    double start = job.secondsLeft();
    for (double tolerance :
        Stream.concat(Tuning.SHOWN_TOLERANCES.stream().filter(each -> each > own), Stream.of(own))
            .toList()) {
      // More digits take several times as long, and time that is left serves the shopping list.
      if (job.secondsLeft() < Tuning.NEXT_DIGITS_TIME * (start - job.secondsLeft())) {
        return;
      }
      start = job.secondsLeft();
      Measures within = measures.with(job).within(tolerance);
      for (Measure measure : List.copyOf(left)) {
        Value known = values.get(measure);
        if (tolerance > own && known != null && within.tolerance().isMet(known, measure.unit())) {
          continue;
        }
        try {
          Value value = within.evaluate(model, measure);
          keepCloser(values, measure, value);
          left.removeIf(
              other -> other.equals(measure) && measures.tolerance().isMet(value, measure.unit()));
        } catch (TooLargeException e) {
          // For arithmetic, the bounds that were reached are an operand's.
          ToleranceMissed.reached(e)
              .filter(any -> !measure.isDerived())
              .ifPresent(value -> keepCloser(values, measure, value));
          left.remove(measure);
        }
      }
    }
  }

  private static void keepCloser(Map<Measure, Value> values, Measure measure, Value value) {
    values.merge(
        measure,
        value,
        (old, next) ->
            next.isUnknown()
                    || (Tolerance.reached(old, measure.unit())
                            < Tolerance.reached(next, measure.unit())
                        && !Tolerance.USUAL.isMet(next, measure.unit()))
                ? old
                : next);
  }
}
