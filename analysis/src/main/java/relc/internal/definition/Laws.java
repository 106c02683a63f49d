package relc.internal.definition;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.expr.Probabilities;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;

/** The failure laws of a network's components, and the probabilities that they give. */
public final class Laws {
  /** The law of a component that is not there. */
  public static final Failure.Fixed ABSENT = new Failure.Fixed(0, 1);

  private Laws() {}

  /** Returns the law of each component, by id. Candidates are absent. */
  public static Failure[] of(Network network) {
    Failure[] laws = new Failure[network.size()];
    for (int id = 0; id < laws.length; id++) {
      Component component = network.component(id);
      laws[id] = component.isCandidate() ? ABSENT : component.failure();
    }
    return laws;
  }

  /**
   * Returns the probabilities as the measure sees them. Candidates are down. Every component must
   * have the rates that the measure needs.
   */
  public static Probabilities probabilities(Network network, Measure measure) {
    return new LawReader(network, measure, id -> true).point(of(network));
  }

  /** As {@link #probabilities}, but a component that lacks a rate is taken as up. */
  public static Probabilities point(Network network, Measure measure) {
    return new LawReader(network, measure, id -> false).point(of(network));
  }

  /** Returns the failure rate of each law. */
  public static double[] rates(Failure[] laws) {
    return Stream.of(laws).mapToDouble(Failure::lambda).toArray();
  }

  /**
   * Returns the probabilities of one component as {@link #probabilities} does, as if it were built.
   */
  public static Failure.Fixed chance(Component component, Measure measure) {
    return LawReader.chance(component.failure(), measure)
        .orElseThrow(() -> LawReader.lacking(component, component.failure(), measure));
  }

  /**
   * Returns the components with a fixed probability other than 0 and 1, which time does not change.
   */
  private static List<Component> timeless(Network network) {
    Failure[] laws = of(network);
    return IntStream.range(0, laws.length)
        .filter(id -> laws[id].isBareChance())
        .mapToObj(network::component)
        .toList();
  }

  /** Returns a note on the components whose probability stays the same at the measures' times. */
  public static Optional<String> timelessNote(Network network, List<Measure> measures) {
    List<Component> fixed =
        measures.stream().anyMatch(measure -> measure.time().isPresent())
            ? timeless(network)
            : List.of();
    if (fixed.isEmpty()) {
      return Optional.empty();
    }
    String verb =
        fixed.size() > 1 ? " and " + Numbers.count(fixed.size() - 1, "other") + " have" : " has";
    return Optional.of(
        fixed.get(0).describe()
            + verb
            + " no failure rate; a fixed probability holds at every time");
  }

  /**
   * Refuses a time in a model that gives probabilities only, where it would silently do nothing.
   */
  public static void requireRateForTime(Network network, Measure measure) {
    if (measure.time().isPresent()
        && IntStream.range(0, network.size())
            .noneMatch(id -> network.component(id).failure().hasRate())) {
      List<Component> timeless = timeless(network);
      if (!timeless.isEmpty()) {
        throw LawReader.lacking(timeless.get(0), timeless.get(0).failure(), measure);
      }
    }
  }

  /** Refuses a measure that has no meaning in a network with devices. */
  public static void requireStages(Network network, Measure measure) {
    for (Measure operand : network.hasDevices() ? measure.operands() : List.<Measure>of()) {
      Definition definition = Definition.of(operand);
      if ((operand.quantity().repairs() || definition.regime(operand) == Regime.WITH_REPAIR)
          && Stream.of(of(network)).anyMatch(law -> law.switching() > 0)) {
        throw new InputException(
            operand.origin(),
            operand.describe()
                + " follows repairs from time 0, but the stages of a fault have only mean times",
            "ask for the long run, as with availability or frequency without a time, or leave 'switching' out");
      }
    }
  }

  /** Returns whether {@link #chance} has an answer. */
  public static boolean hasChance(Component component, Measure measure) {
    return LawReader.chance(component.failure(), measure).isPresent();
  }
}
