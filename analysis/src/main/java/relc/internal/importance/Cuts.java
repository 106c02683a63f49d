package relc.internal.importance;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Role;
import relc.internal.bdd.BddBackend;
import relc.internal.bdd.cuts.CutFamilies;
import relc.internal.bdd.cuts.MinimalCuts;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.definition.Request;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.quantity.Quantities;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.total.TotalCompiler;
import relc.internal.zone.Zones;

/**
 * The minimal cut sets of a measure: the least sets of components whose joint failure breaks its
 * event. Those of a family are the minimal cuts of any row, and arithmetic has those of its
 * operands.
 *
 * @param order the most components that a cut was allowed
 * @param count how many there are within the order asked for, listed or not
 * @param singlePoints all cuts of one component, in the same order as {@code likeliest}
 * @param likeliest as many cuts as were asked for, by falling probability times weight
 */
public record Cuts(
    Measure measure,
    OptionalInt order,
    BigInteger count,
    List<Cut> singlePoints,
    List<Cut> likeliest) {
  /** The weight -log q of a member with q = 0. It outweighs any cut of others, each under 750. */
  private static final double WEIGHT_OF_NEVER = 1e7;

  /** Without probabilities, a member outweighs the rows' weights, so that small cuts come first. */
  private static final double WEIGHT_OF_A_MEMBER = 1000;

  /**
   * One cut. It is empty if the terminals are apart with everything up.
   *
   * @param faulted the members that belong to it only until they are switched out
   * @param probability that all its members are down; NaN for mttf, which has no one time
   * @param weight that of the rows which it is a minimal cut of
   */
  public record Cut(
      List<Component> members, List<String> faulted, double probability, double weight) {
    public List<String> names() {
      return members.stream().map(Component::name).toList();
    }
  }

  /** Returns whether all the operands ask the same of the same rows, and so have the same cuts. */
  public static boolean exist(Measure measure) {
    return measure.operands().stream()
            .map(operand -> List.of(event(operand), operand.scope().withWorst(false)))
            .distinct()
            .count()
        == 1;
  }

  /** Returns a key that is equal for measures with the same cuts and the same probabilities. */
  public static Object key(Measure measure) {
    Measure asked = measure.operands().get(0);
    Definition definition = Definition.of(asked);
    return List.of(
        event(asked),
        asked.scope().withWorst(false),
        asked.time(),
        definition.regime(asked),
        definition.spansLife());
  }

  /** Says why a measure has none. */
  public static String refusal(Measure measure) {
    return measure.describe() + " has no cuts: it is not arithmetic on one event or one family";
  }

  /** An expected length fails with its connection. */
  private static Event event(Measure measure) {
    return measure.event() instanceof Event.Within within && Double.isInfinite(within.limit())
        ? within.connection()
        : measure.event();
  }

  /** Finds the cuts of at most {@code order} components, and lists up to {@code listed} of them. */
  public static Cuts of(Model model, Measure measure, OptionalInt order, int listed, Job job) {
    model.wireless().requireClosedForm();
    if (!exist(measure)) {
      throw new InputException(
          measure.origin(),
          refusal(measure),
          "choose one of the measures that it uses with "
              + Setting.MEASURE
              + "; 'relc importance' rates its components");
    }
    Network network = model.network();
    Measure asked = measure.operands().get(0);
    boolean timeless = Definition.of(asked).spansLife();
    IntToDoubleFunction q = element -> timeless ? Double.NaN : chance(network, asked, element);
    try {
      CutFamilies cuts = find(network, asked, order.orElse(MinimalCuts.ANY_ORDER), job);
      // The small addition puts the shorter of two equally likely cuts first.
      IntToDoubleFunction cost =
          id ->
              timeless
                  ? WEIGHT_OF_A_MEMBER
                  : Math.min(WEIGHT_OF_NEVER, 1e-11 - Math.log(q.applyAsDouble(id)));
      IntToDoubleFunction weight = asked.scope()::weight;
      return new Cuts(
          measure,
          order,
          cuts.count(),
          sorted(cuts.singles(weight), network, q),
          sorted(cuts.first(listed, weight, cost), network, q));
    } catch (TooLargeException e) {
      throw e.about(
          "the cuts of " + measure.describe(),
          e.hintAfter(
              (order.isEmpty()
                      ? Setting.ORDER.with("3") + " keeps to the cuts of at most 3 components\n"
                      : "")
                  + "'relc importance' finds weak components with less work"));
    }
  }

  private static CutFamilies find(Network network, Measure measure, int order, Job job) {
    IntFunction<Role> roles = roles(network);
    Zones zones = Zones.of(network);
    Measure rows =
        new Measure(
            measure.name(),
            event(measure),
            Quantities.RELIABILITY,
            OptionalDouble.empty(),
            measure.scope().withWorst(true),
            measure.origin());
    BddBackend backend = new BddBackend();
    CutFamilies cuts;
    if (measure.isTotal()) {
      Measures measures = new Measures(backend, job);
      cuts =
          MinimalCuts.of(
              all -> {
                AccuracyTarget each = all == null ? null : all.narrowed(rows.scope().size());
                return TotalCompiler.compile(measures, new Request(network, rows, roles, each));
              },
              zones.variables(),
              order,
              job);
    } else {
      Circuit circuit = Circuits.of(network, rows.event(), roles);
      cuts = MinimalCuts.of(backend, circuit, zones.variables(), order, job);
    }
    if (!network.hasDevices()) {
      return cuts;
    }
    Map<Integer, List<Integer>> contents = zones.contents();
    boolean faults = Definition.of(measure).regime(measure) == Regime.LONG_RUN;
    return cuts.replacing(
        variable ->
            contents.getOrDefault(variable, List.of(variable)).stream()
                .filter(id -> roles.apply(id) == Role.VARIABLE)
                .filter(id -> !zones.isProtection(variable) || (faults && zones.trips(id)))
                .map(id -> zones.isProtection(variable) ? ~id : id)
                .toList());
  }

  private static double chance(Network network, Measure measure, int element) {
    Component member = network.component(Math.max(element, ~element));
    return Laws.chance(member, measure).q() * (element < 0 ? member.failure().faultedShare() : 1);
  }

  /** A component with p = 1 is as perfect as one without a law, and so is in no cut. */
  private static IntFunction<Role> roles(Network network) {
    return id -> {
      Optional<Failure.Fixed> chance = network.component(id).failure().steadyState();
      boolean sure = Role.fails(network, id) && chance.isPresent() && chance.get().q() == 0;
      return sure ? Role.UP : Role.asBuilt(network).apply(id);
    };
  }

  private static List<Cut> sorted(
      List<CutFamilies.Found> sets, Network network, IntToDoubleFunction q) {
    return sets.stream()
        .sorted(Comparator.comparing(Cuts::ids, Arrays::compare))
        .map(set -> cut(set, network, q))
        .sorted(
            Comparator.comparingDouble((Cut cut) -> cut.probability() * cut.weight())
                .reversed()
                .thenComparingInt(cut -> cut.members().size())
                .thenComparingDouble(cut -> -cut.weight()))
        .toList();
  }

  private static Cut cut(CutFamilies.Found set, Network network, IntToDoubleFunction q) {
    List<Integer> elements = set.elements();
    return new Cut(
        IntStream.of(ids(set)).mapToObj(network::component).toList(),
        elements.stream().filter(id -> id < 0).map(id -> network.component(~id).name()).toList(),
        // Factors in one order give equal products for cuts that are alike.
        elements.stream().mapToDouble(q::applyAsDouble).sorted().reduce(1, (a, b) -> a * b),
        set.weight());
  }

  /** An element is a component's id, or for its faulted stage alone the bitwise complement. */
  private static int[] ids(CutFamilies.Found set) {
    return set.elements().stream().mapToInt(id -> Math.max(id, ~id)).toArray();
  }

  /** Returns these as the cuts of a measure with the same {@link #key}. */
  public Cuts as(Measure other) {
    return new Cuts(other, order, count, singlePoints, likeliest);
  }

  /** Returns whether these are the cuts of a family, which have weights. */
  public boolean hasWeights() {
    return measure.operands().get(0).isTotal();
  }

  /** Returns whether the only cut is the empty one. */
  public boolean neverWorks() {
    return count.equals(BigInteger.ONE)
        && !likeliest.isEmpty()
        && likeliest.get(0).members().isEmpty();
  }
}
