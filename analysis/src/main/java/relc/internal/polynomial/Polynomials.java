package relc.internal.polynomial;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.backend.Circuits;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.expr.Expression;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.sdp.SdpBackend;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.zone.Zones;

/** Finds the reliability polynomial of a measure. */
public record Polynomials(Measures measures) {
  /**
   * The network once some candidates are built.
   *
   * @param built the name of the latest, or nothing before the first
   */
  public record Stage(Optional<String> built, Model model, Polynomial polynomial, Value value) {}

  /** Returns whether a measure rests on states that either work or fail. */
  public static boolean hasPolynomial(Measure measure) {
    return !measure.isTotal()
        && (Definition.of(measure).basis() == Definition.Basis.PROBABILITY
            || measure.quantity().repairs());
  }

  /** Returns a key that is equal for measures with the same working states. */
  public static Object states(Measure measure) {
    return List.of(
        measure.event(),
        measure.quantity().arguments == Quantity.Arguments.NODES,
        hasPolynomial(measure));
  }

  public Map<Measure, Polynomial> of(Model model, List<Measure> asked) {
    Map<Object, Polynomial> distinct = new HashMap<>();
    Map<Measure, Polynomial> found = new LinkedHashMap<>();
    asked.forEach(
        measure ->
            found.put(
                measure, distinct.computeIfAbsent(states(measure), key -> of(model, measure))));
    return found;
  }

  /**
   * Counts the states of all that can fail and is built, whether or not it matters to the measure.
   */
  public Polynomial of(Model model, Measure measure) {
    if (!hasPolynomial(measure)) {
      throw new InputException(
          measure.origin(),
          measure.describe()
              + " has no tie sets: "
              + (measure.isTotal() ? "a total" : measure.function())
              + " is not a question of which states connect",
          "choose a reliability, an availability, served or fpp");
    }

    try {
      Network network = withoutFaults(model.network());
      Expression expression =
          measures
              .compile(
                  model.withNetwork(network),
                  measure.at(OptionalDouble.empty()),
                  Role.asBuilt(network),
                  null)
              .formula()
              .expression();
      int[] sizes = new int[expression.inputs()];
      BitSet used = expression.support();
      int components = 0;
      Zones zones = Zones.of(network);
      for (int id = 0; id < network.size(); id++) {
        int variable = zones.variable(id);
        // An event can name a link though one of its ends is not built.
        if (Role.fails(network, id) && (used.get(variable) || !endsAtCandidate(network, id))) {
          sizes[variable] += used.get(variable) ? 1 : 0;
          components++;
        }
      }
      return new Polynomial(TieSets.count(expression, sizes, components, measures.job()));
    } catch (TooLargeException named) {
      TooLargeException e = named.bare();
      throw e.about(
          "the polynomial of '" + measure.name() + "'",
          e.hintAfter(
              "'relc sweep' gives its values, and 'relc cuts' with "
                  + Setting.ORDER.with("K")
                  + " its smallest cuts"));
    }
  }

  /** Lists the minimal tie sets, as sets of ids. */
  public Set<BitSet> minimalTieSets(Model model, Measure measure) {
    Network network = withoutFaults(model.network());
    Zones zones = Zones.of(network);
    try {
      Set<BitSet> sets =
          new SdpBackend()
              .minimalSets(
                  Circuits.of(network, measure.event(), Role.asBuilt(network)),
                  zones.variables(),
                  measures.job());
      return !network.hasDevices()
          ? sets
          : sets.stream()
              .map(
                  set ->
                      IntStream.range(0, network.size())
                          .filter(id -> Role.fails(network, id) && set.get(zones.variable(id)))
                          .collect(BitSet::new, BitSet::set, BitSet::or))
              .collect(Collectors.toSet());
    } catch (TooLargeException e) {
      throw e.about(
          "the minimal tie sets of '" + measure.name() + "'", "leave out " + Setting.MINIMAL);
    }
  }

  /** Builds the candidates one at a time, in the order of their ids. The first stage has none. */
  public List<Stage> stages(Model model, Measure measure) {
    List<Stage> stages = new ArrayList<>(List.of(stage(Optional.empty(), model, measure)));
    Network network = model.network();
    for (int id = 0; id < network.size(); id++) {
      Component part = network.component(id);
      if (part.isCandidate()) {
        network = network.replacing(Map.of(id, part.with(part.failure(), OptionalDouble.empty())));
        stages.add(stage(Optional.of(part.name()), model.withNetwork(network), measure));
      }
    }
    return List.copyOf(stages);
  }

  private Stage stage(Optional<String> built, Model model, Measure measure) {
    return new Stage(built, model, of(model, measure), measures.evaluate(model, measure));
  }

  /** A component that is only up or down has no faulted stage. */
  private static Network withoutFaults(Network network) {
    Map<Integer, Component> changed = new HashMap<>();
    for (int id = 0; id < network.size(); id++) {
      Component part = network.component(id);
      if (part.failure().switching() > 0) {
        changed.put(id, part.with(part.failure().switchedIn(0), part.buildCost()));
      }
    }
    return network.replacing(changed);
  }

  private static boolean endsAtCandidate(Network network, int id) {
    return network.component(id) instanceof Component.Link link
        && (network.component(link.from()).isCandidate()
            || network.component(link.to()).isCandidate());
  }
}
