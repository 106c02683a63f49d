package relc.internal.measure;

import java.util.Optional;
import relc.internal.expr.Probabilities;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.InputException;

/** The probabilities that a network's failure laws give to its components. */
public final class Points {
  private Points() {}

  /** Returns the long-run probabilities. Candidates are down. */
  public static Probabilities steadyState(Network network, Measure measure) {
    Probabilities point = new Probabilities(network.size());
    for (int id = 0; id < network.size(); id++) {
      Component component = network.component(id);
      if (component.isCandidate()) {
        point.set(id, 0, 1);
      } else if (component.canFail()) {
        Failure.Fixed chance = steadyState(component, measure);
        point.set(id, chance.p(), chance.q());
      }
    }
    return point;
  }

  /** Returns the long-run probabilities of one component, as if it were built. */
  public static Failure.Fixed steadyState(Component component, Measure measure) {
    Optional<Failure.Fixed> chance = component.failure().steadyState();
    if (chance.isEmpty()) {
      throw new InputException(
          component.origin(),
          component.describe()
              + " is never repaired, so it has no long-run probability for the measure '"
              + measure.name()
              + "'",
          "give it 'mttr' or 'mu', or give the measure a [time = ...]");
    }
    return chance.get();
  }
}
