package relc.internal.engine;

import java.util.Optional;
import java.util.function.Function;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.importance.Importance;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/**
 * The best importance within a budget. The measure's value is far cheaper than its formula, so a
 * short proof of that says which tolerance a formula can meet. Without three digits it samples.
 */
record BestImportance(Model model, Measure measure, Measures measures) {
  private static final double THREE_DIGITS = 1e-3;

  // The shares of the budget. A formula counts the work of a value, but takes far longer.
  private static final double VALUE = 0.1;
  private static final double PILOT = 0.02;
  private static final double SAMPLES = 0.55;

  /** Enough for a rough answer, whatever the budget. */
  private static final double MOST_PILOT_WORK = 2e7;

  /** The share of the time for each attempt at a proof, whose work is not all counted. */
  private static final double PROOF_TIME = 0.4;

  /** A formula is made for a tighter target than a value, so its tolerance must be looser. */
  private static final double FORMULA_MARGIN = 10;

  /** Returns the importance, which is proved only if {@code proves}. */
  WeakPoints.Rated find(boolean proves) {
    Importance.require(measure);
    Optional<Value> value =
        proves && !model.wireless().isSampled()
            ? attempt(PROOF_TIME / 2, this::value)
            : Optional.empty();
    double error =
        value
            .map(found -> Tolerance.reached(found, measure.unit()))
            .orElse(Double.POSITIVE_INFINITY);
    double wanted = measures.tolerance().amount();
    if (error <= wanted) {
      Optional<Importance> whole = attempt(PROOF_TIME, own -> Importance.of(model, measure, own));
      if (whole.isPresent()) {
        return new WeakPoints.Rated(
            whole.get(), Importance.ratesPerfectNodes(model.network(), measure));
      }
    }
    double looser = Math.max(wanted, FORMULA_MARGIN * error);
    if (looser <= Math.max(wanted, THREE_DIGITS)) {
      Optional<Importance> failing =
          attempt(PROOF_TIME, own -> Importance.ofFailing(model, measure, own.within(looser)));
      if (failing.isPresent()) {
        return new WeakPoints.Rated(failing.get(), Importance.needsRates(measure));
      }
    }
    Importance sampled = sample();
    Value cut = value.map(sampled.value()::cutTo).filter(Value::isSampled).orElse(sampled.value());
    return new WeakPoints.Rated(new Importance(measure, cut, sampled.entries()), true);
  }

  /** A run that time cuts short gives nothing, so a pilot comes first and the next leaves room. */
  private Importance sample() {
    Importance pilot = estimate(Math.min(MOST_PILOT_WORK, PILOT * budget()));
    double fits = measures.job().secondsLeft() * AccuracyTarget.WORK_A_SECOND / 2;
    double work = SAMPLES * Math.min(budget(), fits);
    try {
      return measures.tolerance().isMet(pilot.value(), measure.unit())
              || work < 2 * PILOT * budget()
          ? pilot
          : estimate(work);
    } catch (TooLargeException e) {
      return pilot;
    }
  }

  private Value value(Measures own) {
    try {
      return own.limited(VALUE * budget()).evaluate(model, measure);
    } catch (ToleranceMissed e) {
      return e.best();
    }
  }

  private Importance estimate(double work) {
    return Importance.estimate(
        model, measure, measures.estimator().orElseThrow(), work, measures.job());
  }

  private double budget() {
    return measures.budget().orElseThrow();
  }

  private <T> Optional<T> attempt(double share, Function<Measures, T> work) {
    double seconds =
        Math.min(measures.job().secondsLeft(), 2 * budget() / AccuracyTarget.WORK_A_SECOND);
    try {
      return Optional.of(work.apply(measures.with(measures.job().within(share * seconds))));
    } catch (TooLargeException e) {
      return Optional.empty();
    }
  }
}
