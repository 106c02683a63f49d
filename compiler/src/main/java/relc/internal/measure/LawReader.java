package relc.internal.measure;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import relc.internal.expr.Probabilities;
import relc.internal.lifetime.Chance;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.InputException;

/**
 * Reads failure laws as one measure needs them.
 *
 * @param network gives the components their names
 * @param matters tells the components whose laws must have what the measure needs; the others are
 *     taken as up where they lack it
 */
record LawReader(Network network, Measure measure, IntPredicate matters) {
  private static final Chance UP = new Chance(1, 0, 0);

  /** Returns a law's chance for a measure, unless it lacks a rate that the measure needs. */
  static Optional<Chance> chance(Failure law, Measure measure) {
    boolean mttf = measure.kind() == Measure.Kind.MTTF;
    if ((mttf || measure.kind() == Measure.Kind.MTBF) && isBareChance(law)) {
      return Optional.empty();
    }
    if (measure.time().isEmpty() && !mttf) {
      return Chance.longRun(law);
    }
    double time = measure.time().orElse(0);
    return Optional.of(
        measure.kind() == Measure.Kind.AVAILABILITY
            ? Chance.withRepair(law, time)
            : Chance.withoutRepair(law, time));
  }

  /** Returns whether a law is a probability other than 0 and 1. */
  static boolean isBareChance(Failure law) {
    return law instanceof Failure.Fixed fixed && fixed.p() > 0 && fixed.q() > 0;
  }

  /** Returns the error for a component whose law lacks a rate. */
  static InputException lacking(Component component, Failure law, Measure measure) {
    String name = "the measure '" + measure.name() + "'";
    boolean mtbf = measure.kind() == Measure.Kind.MTBF;
    if (law instanceof Failure.Fixed) {
      return new InputException(
          component.origin(),
          component.describe() + " has a probability but no failure rate, which " + name + " needs",
          mtbf
              ? "give it 'mttf' and 'mttr', or 'lambda' and 'mu', in place of the probability"
              : "give it 'mttf' or 'lambda' in place of the probability");
    }

    return new InputException(
        component.origin(),
        component.describe() + " is never repaired, so it has no long-run probability for " + name,
        "give it 'mttr' or 'mu'"
            + (Points.takesTime(measure)
                ? ", or give the measure a [time = ...]"
                : mtbf ? ", or measure mttf(...)" : ""));
  }

  Probabilities point(Failure[] laws) {
    Probabilities point = new Probabilities(laws.length);
    for (int id = 0; id < laws.length; id++) {
      Chance chance = chance(laws, id);
      point.set(id, chance.p(), chance.q());
    }
    return point;
  }

  /** Returns the derivative of each q by its law's own parameter. */
  double[] slopes(Failure[] laws) {
    double[] slopes = new double[laws.length];
    Arrays.setAll(slopes, id -> chance(laws, id).slope());
    return slopes;
  }

  private Chance chance(Failure[] laws, int id) {
    Optional<Chance> chance = chance(laws[id], measure);
    if (chance.isEmpty() && matters.test(id)) {
      throw lacking(network.component(id), laws[id], measure);
    }
    return chance.orElse(UP);
  }
}
