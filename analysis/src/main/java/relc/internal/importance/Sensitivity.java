package relc.internal.importance;

import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.model.Component;
import relc.internal.model.Measure;

/**
 * How a measure responds to one component, from which all its importance measures follow. Each
 * value is exact, within proved bounds or an estimate, and the results take the weakest of those
 * grades.
 *
 * @param q the probability that the component is down
 * @param down the measure given that it is down, as {@code up} is given that it is up
 * @param slope the derivative of the measure by its p
 * @param linear whether the measure is linear in that p, so that the slope times q can stand for a
 *     difference that would cancel
 */
record Sensitivity(double q, Value now, Value down, Value up, Value slope, boolean linear) {
  /** The bounds of a number that the measure does not have. */
  static final Value.Bounds NONE = Value.Bounds.of(Double.NaN);

  /** Returns that of a probability, whose slope is the difference that the component makes. */
  static Sensitivity ofProbability(double q, Value now, Value down, Value up) {
    // Differences of the smaller side lose the fewest digits.
    boolean rarelyWorks = now.value() < failure(now);
    double slope = rarelyWorks ? up.value() - down.value() : failure(down) - failure(up);
    Value.Bounds range =
        (rarelyWorks ? up.range().minus(down.range()) : base(down).minus(base(up))).atLeast(0);
    Value birnbaum =
        now.isExact() && down.isExact() && up.isExact()
            ? Value.of(slope, now.effort())
            : Value.of(range.clamp(slope), now.effort()).within(range);
    return new Sensitivity(q, now, down, up, birnbaum, true);
  }

  /** Returns the importance measures that the measure has. */
  Importance.Entry rate(Measure measure, int id, Component component) {
    boolean exact = now.isExact() && down.isExact() && up.isExact() && slope.isExact();
    double criticality = Double.NaN;
    double raw = Double.NaN;
    double rrw = Double.NaN;
    Value.Bounds share = NONE;
    Value.Bounds achievement = NONE;
    Value.Bounds reduction = NONE;
    if (Definition.of(measure).isExpectation()) {
      // Only monotone measures have bounds, and neither ratio of theirs is below 1.
      double least = exact ? 0 : 1;
      criticality = criticality(measure);
      raw = Math.max(least, failure(down) / failure(now));
      rrw = Math.max(least, failure(now) / failure(up));
      share = q == 0 ? Value.Bounds.of(0) : slope.range().times(q).over(base(now)).atMost(1);
      achievement = base(down).over(base(now)).atLeast(1);
      reduction = q == 0 ? Value.Bounds.of(1) : base(now).over(base(up)).atLeast(1);
    } else if (measure.isTotal()) {
      criticality = criticality(measure);
      share = q == 0 ? Value.Bounds.of(0) : base(now).minus(base(up)).times(base(now).inverse());
    }
    double whole = Improvements.level(now);
    return new Importance.Entry(
        id,
        component,
        slope.value(),
        criticality,
        raw,
        rrw,
        down.value(),
        failure(down),
        Value.of(whole == 0 ? 0 : criticality * whole, now.effort())
            .within(exact ? null : share.times(base(now))),
        exact
            ? null
            : new Importance.Intervals(slope.range(), share, achievement, reduction, down.range()));
  }

  private double criticality(Measure measure) {
    boolean chance = measure.isProbability();
    double added =
        linear
            ? (chance ? q : -q) * slope.value()
            : chance ? failure(now) - failure(up) : now.value() - up.value();
    // Adding 0 turns a negative zero into a positive one.
    return added / now.complement().orElse(now.value()) + 0;
  }

  private static double failure(Value value) {
    return value.complement().orElse(Double.NaN);
  }

  /**
   * Returns bounds on what a criticality is a share of: a failure probability, or else the value.
   */
  static Value.Bounds base(Value value) {
    return value.complement().isPresent() ? value.range().complement() : value.range();
  }
}
