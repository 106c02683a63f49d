package relc.internal.measure;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.source.InputException;

/**
 * The best answer for one measure within some counted work. Proof and sampling each get a short
 * try, and the rest goes to the one that promises the narrower interval. A proof of three digits
 * beats any estimate.
 */
final class BestEffort {
  private static final double THREE_DIGITS = 1e-3;

  /** Even a brief estimate is likely to beat bounds that are wider than this. */
  private static final double ROUGH = 1e-2;

  // The shares of the work. A second proof that still lacks its digits leaves some for samples.
  private static final double FIRST_PROOF = 0.15;
  private static final double FIRST_SAMPLES = 0.05;
  private static final double SECOND_PROOF = 0.6;

  /** About how many times narrower the second proof is than the first, where parts are reliable. */
  private static final double SECOND_PROOF_GAIN = 30;

  // Some methods count no work, so a stage also ends at this multiple of its time, and a start.
  private static final double MOST_SLOWDOWN = 2;
  private static final double START_SECONDS = 2;

  private final Measures measures;
  private final Model model;
  private final Measure measure;
  private @Nullable Value proof;
  private @Nullable Value estimate;
  private @Nullable TooLargeException failure;
  private double work;
  private double left;

  BestEffort(Measures measures, Model model, Measure measure) {
    this.measures = measures;
    this.model = model;
    this.measure = measure;
  }

  /** Takes note of a value that was found some other way. */
  void add(Value value) {
    if (value.isSampled()) {
      estimate = estimate == null || isCloser(value, estimate) ? value : estimate;
    } else {
      proof = proof == null || isCloser(value, proof) ? value : proof;
    }
  }

  private boolean isCloser(Value one, Value other) {
    return error(one) < error(other)
        || (error(one) == error(other) && !(one.range().width() > other.range().width()));
  }

  /** Returns the best answer so far, if there is any. */
  Optional<Value> best() {
    return Optional.ofNullable(
        estimate == null || hasThreeDigits()
            ? proof
            : proof == null ? estimate : estimate.cutTo(proof));
  }

  Optional<TooLargeException> failure() {
    return Optional.ofNullable(failure);
  }

  private boolean hasThreeDigits() {
    return error(proof) <= THREE_DIGITS;
  }

  boolean wantsSamples() {
    return estimate == null && error(proof) > ROUGH;
  }

  boolean isProved() {
    return error(proof) <= measures.tolerance().amount();
  }

  private double error(@Nullable Value value) {
    return value == null ? Double.POSITIVE_INFINITY : Tolerance.reached(value, measure.unit());
  }

  /** Spends so much work, or less if the tolerance is met. */
  void spend(double all, Job job) {
    work = all;
    left = 1;
    boolean provable = prove(FIRST_PROOF, job);
    if (isProved()) {
      return;
    }
    if (hasThreeDigits() || measures.estimator().isEmpty()) {
      prove(left, job);
      return;
    }
    sample(FIRST_SAMPLES, job);
    double pilot = error(estimate);
    if (pilot <= measures.tolerance().amount()) {
      return;
    }
    if (provable
        && error(proof) / SECOND_PROOF_GAIN <= Math.max(THREE_DIGITS, promise(pilot, left))) {
      prove(promise(pilot, left - SECOND_PROOF) <= error(proof) ? SECOND_PROOF : left, job);
    }
    if (left > 0 && !hasThreeDigits() && !isProved() && promise(pilot, left) <= error(proof)) {
      sample(left, job);
    }
  }

  /** Returns the error of so much sampling. A pilot that had no time says nothing of it. */
  private double promise(double pilot, double share) {
    return estimate == null ? ROUGH : pilot * Math.sqrt(FIRST_SAMPLES / share);
  }

  /** Spends all the work on a proof. */
  void proveOnly(double all, Job job, Function<Measures, Optional<Value>> strategy) {
    work = all;
    left = 1;
    prove(1, job, strategy);
  }

  /** Spends all the work on samples. */
  void sampleOnly(double all, Job job) {
    work = all;
    left = 1;
    sample(1, job);
  }

  private boolean prove(double share, Job job) {
    return prove(share, job, own -> Optional.of(own.evaluate(model, measure)));
  }

  /** Returns whether it gave any bounds. */
  private boolean prove(double share, Job job, Function<Measures, Optional<Value>> strategy) {
    try {
      return stage(share, job, own -> strategy.apply(measures.with(own).limited(share * work)));
    } catch (InputException e) {
      // Such a model may have no closed form. If it has another fault, sampling finds that too.
      if (model.wireless().isSampled()
          || Stream.of(Laws.of(model.network()))
              .anyMatch(law -> law.mu() > 0 && law.shape() != 1)) {
        return false;
      }
      throw e;
    }
  }

  private void sample(double share, Job job) {
    stage(
        share,
        job,
        own ->
            measures
                .estimator()
                .map(by -> by.estimate(model, measure, share * work, measures.tolerance(), own)));
  }

  private boolean stage(double share, Job job, Function<Job, Optional<Value>> strategy) {
    double seconds =
        Math.min(
            job.secondsLeft() * share / left,
            (START_SECONDS + MOST_SLOWDOWN * share * work / AccuracyTarget.WORK_A_SECOND)
                * (job.threads() == 1 ? 2 : 1));
    left -= share;
    try {
      Job own = job.within(seconds);
      own.check();
      strategy.apply(own).ifPresent(this::add);
      return true;
    } catch (TooLargeException e) {
      failure = e;
      ToleranceMissed.reached(e).ifPresent(this::add);
      return e instanceof ToleranceMissed;
    } finally {
      best()
          .ifPresent(
              best -> job.reached(measure.name() + " = " + Descriptions.value(measure, best)));
    }
  }
}
