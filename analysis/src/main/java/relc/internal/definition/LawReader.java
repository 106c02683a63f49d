package relc.internal.definition;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.expr.Probabilities;
import relc.internal.expr.ZoneChances;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.zone.Zones;

/**
 * Reads failure laws as one measure needs them.
 *
 * @param network gives the components their names
 * @param matters tells the components whose laws must have what the measure needs; the others are
 *     taken as up where they lack it
 */
public record LawReader(Network network, Measure measure, IntPredicate matters, Zones zones) {
  private static final Failure.Fixed UP = new Failure.Fixed(1, 0);

  /** Takes the variables that matter, which may be zones. */
  public LawReader(Network network, Measure measure, IntPredicate variables) {
    this(Zones.of(network), measure, variables);
  }

  private LawReader(Zones zones, Measure measure, IntPredicate variables) {
    this(zones.network(), measure, id -> zones.affects(id, variables), zones);
  }

  /** Returns a law's chance for a measure, unless it lacks a rate that the measure needs. */
  static Optional<Failure.Fixed> chance(Failure law, Measure measure) {
    Definition definition = Definition.of(measure);
    if (law instanceof Failure.Fixed fixed) {
      return definition.form() == Definition.Form.WITH_RATES && law.isBareChance()
          ? Optional.empty()
          : Optional.of(fixed);
    }
    return law.at(definition.regime(measure), measure.time().orElse(0));
  }

  /** Returns the error for a component whose law lacks a rate. */
  static InputException lacking(Component component, Failure law, Measure measure) {
    String name = measure.describe();
    Definition definition = Definition.of(measure);
    if (law.mu() > 0) {
      return needsSimulation(component, measure);
    }
    if (law instanceof Failure.Fixed) {
      return new InputException(
          component.origin(),
          component.describe() + " has a probability but no failure rate, which " + name + " needs",
          definition.regime(measure) == Regime.LONG_RUN
              ? "give it 'mttf' and 'mttr', or 'lambda' and 'mu', in place of the probability"
              : "give it 'mttf' or 'lambda' in place of the probability");
    }
    return new InputException(
        component.origin(),
        component.describe() + " is never repaired, so it has no long-run probability for " + name,
        "give it 'mttr' or 'mu'" + definition.withoutRepair());
  }

  public static InputException needsSimulation(Component component, Measure measure) {
    return new InputException(
        component.origin(),
        component.describe()
            + " wears out, so with repairs "
            + measure.describe()
            + " has no closed form",
        "'relc simulate' estimates it, and so does " + Setting.BEST);
  }

  public Probabilities point(Failure[] laws) {
    Probabilities point = new Probabilities(zones.variables(), zoneChances(laws));
    for (int id = 0; id < laws.length; id++) {
      Optional<Failure.Fixed> chance = chance(laws[id], measure);
      if (chance.isEmpty() && matters.test(id)) {
        throw lacking(network.component(id), laws[id], measure);
      }
      point.set(id, chance.orElse(UP).p(), chance.orElse(UP).q());
    }
    return point;
  }

  /** Without repair there is only the isolated stage. */
  private ZoneChances zoneChances(Failure[] laws) {
    boolean repaired =
        zones.members() > 0 && Definition.of(measure).regime(measure) == Regime.LONG_RUN;
    int[] isolation = new int[zones.members()];
    int[] protection = new int[isolation.length];
    double[] faulted = new double[isolation.length];
    for (int id = 0; id < isolation.length; id++) {
      isolation[id] = zones.isolation(id);
      protection[id] = zones.protection(id);
      faulted[id] = repaired ? laws[id].faultedShare() : 0;
    }
    return new ZoneChances(network.size(), isolation, protection, faulted);
  }

  /** Returns the derivative of each q by its law's own parameter. */
  public double[] slopes(Failure[] laws) {
    Regime regime = Definition.of(measure).regime(measure);
    return Stream.of(laws)
        .mapToDouble(law -> law.slope(regime, measure.time().orElse(0)))
        .toArray();
  }

  /** Returns the failure rate of each component that matters. */
  public double[] rates(Failure[] laws) {
    return IntStream.range(0, laws.length)
        .mapToDouble(id -> matters.test(id) ? laws[id].lambda() : 0)
        .toArray();
  }
}
