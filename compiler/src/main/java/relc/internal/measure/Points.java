package relc.internal.measure;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.expr.Probabilities;
import relc.internal.lifetime.Chance;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/** The probabilities that a network's failure laws give to its components. */
public final class Points {
  /** The law of a component that is not there. */
  public static final Failure.Fixed ABSENT = new Failure.Fixed(0, 1);

  private Points() {}

  /** Returns the law of each component, by id. Candidates are absent. */
  public static Failure[] laws(Network network) {
    Failure[] laws = new Failure[network.size()];
    for (int id = 0; id < laws.length; id++) {
      Component component = network.component(id);
      laws[id] = component.isCandidate() ? ABSENT : component.failure();
    }
    return laws;
  }

  /**
   * Returns the probabilities at the measure's time, at time 0 for mttf, and else in the long run.
   * Candidates are down. Every component must have the rates that the measure needs.
   */
  public static Probabilities of(Network network, Measure measure) {
    return new LawReader(network, measure, id -> true).point(laws(network));
  }

  /** Returns the probabilities of one component as {@link #of} does, as if it were built. */
  public static Failure.Fixed chance(Component component, Measure measure) {
    Chance chance =
        LawReader.chance(component.failure(), measure)
            .orElseThrow(() -> LawReader.lacking(component, component.failure(), measure));
    return new Failure.Fixed(chance.p(), chance.q());
  }

  /** Returns the long-run probabilities. Candidates are down. */
  public static Probabilities steadyState(Network network, Measure measure) {
    Probabilities point = new Probabilities(network.size());
    for (int id = 0; id < network.size(); id++) {
      Component component = network.component(id);
      Failure.Fixed chance = component.isCandidate() ? ABSENT : steadyState(component, measure);
      point.set(id, chance.p(), chance.q());
    }
    return point;
  }

  /** Returns the long-run probabilities of one component, as if it were built. */
  public static Failure.Fixed steadyState(Component component, Measure measure) {
    Optional<Failure.Fixed> chance = component.failure().steadyState();
    if (chance.isEmpty()) {
      throw LawReader.lacking(component, component.failure(), measure);
    }
    return chance.get();
  }

  /**
   * Returns the components with a fixed probability other than 0 and 1, which time does not change.
   */
  public static List<Component> timeless(Network network) {
    Failure[] laws = laws(network);
    return IntStream.range(0, laws.length)
        .filter(id -> LawReader.isBareChance(laws[id]))
        .mapToObj(network::component)
        .toList();
  }

  /** Returns whether a measure is of a kind that can be asked at a time. */
  public static boolean takesTime(Measure measure) {
    return measure.kind() == Measure.Kind.RELIABILITY
        || measure.kind() == Measure.Kind.AVAILABILITY;
  }

  /**
   * Refuses a time in a model that gives probabilities only, where it would silently do nothing.
   */
  public static void requireRateForTime(Network network, Measure measure) {
    if (measure.time().isPresent()
        && IntStream.range(0, network.size())
            .noneMatch(id -> Chance.hasRate(network.component(id).failure()))) {
      List<Component> timeless = timeless(network);
      if (!timeless.isEmpty()) {
        throw LawReader.lacking(timeless.get(0), timeless.get(0).failure(), measure);
      }
    }
  }
}
