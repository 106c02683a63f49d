package relc.internal.importance;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Role;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.cuts.MinimalCuts;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/**
 * The minimal cut sets of a measure: the least sets of components whose joint failure breaks its
 * event.
 *
 * @param order the most components that a cut was allowed
 * @param count how many there are within the order asked for, listed or not
 * @param singlePoints all cuts of one component, most probable first
 * @param likeliest as many cuts as were asked for, most probable first
 */
public record Cuts(
    Measure measure,
    OptionalInt order,
    BigInteger count,
    List<Cut> singlePoints,
    List<Cut> likeliest) {
  /** The weight -log q of a member with q = 0. It outweighs any cut of others, each under 750. */
  private static final double WEIGHT_OF_NEVER = 1e7;

  /**
   * One cut. It is empty if the terminals are apart with everything up.
   *
   * @param probability that all its members are down; NaN for mttf, which has no one time
   */
  public record Cut(List<Component> members, double probability) {
    public List<String> names() {
      return members.stream().map(Component::name).toList();
    }
  }

  /** Finds the cuts of at most {@code order} components, and lists up to {@code listed} of them. */
  public static Cuts of(Model model, Measure measure, OptionalInt order, int listed, Job job) {
    model.wireless().requireClosedForm();
    if (measure.isTotal()) {
      throw new InputException(
          measure.origin(),
          "the measure '" + measure.name() + "' is a total, which no cut takes down as a whole",
          "'relc importance' rates its components; for cuts, give one of its rows a measure of its own");
    }
    Network network = model.network();
    Circuit circuit =
        Circuits.of(
            network,
            measure.event() instanceof Event.Within within && Double.isInfinite(within.limit())
                ? within.connection()
                : measure.event(),
            roles(network));
    boolean timeless = Definition.of(measure).spansLife();
    IntToDoubleFunction q =
        id -> timeless ? Double.NaN : Laws.chance(network.component(id), measure).q();
    try {
      MinimalCuts cuts =
          MinimalCuts.of(
              new BddBackend(), circuit, network.size(), order.orElse(MinimalCuts.ANY_ORDER), job);
      // The small addition puts the shorter of two equally likely cuts first.
      IntToDoubleFunction weight =
          id -> timeless ? 1 : Math.min(WEIGHT_OF_NEVER, 1e-11 - Math.log(q.applyAsDouble(id)));
      return new Cuts(
          measure,
          order,
          cuts.count(),
          sorted(cuts.singles().stream().map(List::of).toList(), network, q),
          sorted(cuts.lightest(listed, weight), network, q));
    } catch (TooLargeException e) {
      throw e.about(
          "the cuts of the measure '" + measure.name() + "'",
          (order.isEmpty()
                  ? Setting.ORDER.with("3") + " keeps to the cuts of at most 3 components\n"
                  : "")
              + "'relc importance' finds weak components with less work"
              + (e.hint() == null ? "" : "\n" + e.hint()));
    }
  }

  /** A component with p = 1 is as perfect as one without a law, and so is in no cut. */
  private static IntFunction<Role> roles(Network network) {
    IntFunction<Role> built = Role.asBuilt(network);
    return id ->
        built.apply(id) == Role.VARIABLE
                && network
                    .component(id)
                    .failure()
                    .steadyState()
                    .filter(chance -> chance.q() == 0)
                    .isPresent()
            ? Role.UP
            : built.apply(id);
  }

  private static List<Cut> sorted(
      List<List<Integer>> sets, Network network, IntToDoubleFunction q) {
    // Factors in one order give equal products for cuts that are alike.
    return sets.stream()
        .sorted(
            Comparator.comparing(
                (List<Integer> set) -> set.stream().mapToInt(id -> id).toArray(), Arrays::compare))
        .map(
            set ->
                new Cut(
                    set.stream().map(network::component).toList(),
                    set.stream().mapToDouble(q::applyAsDouble).sorted().reduce(1, (a, b) -> a * b)))
        .sorted(
            Comparator.comparingDouble(Cut::probability)
                .reversed()
                .thenComparingInt(cut -> cut.members().size()))
        .toList();
  }

  /** Returns whether the only cut is the empty one. */
  public boolean neverWorks() {
    return !likeliest.isEmpty() && likeliest.get(0).members().isEmpty();
  }
}
