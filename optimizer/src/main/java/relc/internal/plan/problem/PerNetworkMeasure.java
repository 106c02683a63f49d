package relc.internal.plan.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Laws;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.measure.Treewidth;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.source.Suggestions;
import relc.internal.zone.Zones;

/**
 * Evaluates a measure separately on each network that has some candidates built. The cost is
 * exponential in the width of that network, which can be far below the width of the network with
 * every candidate. Every value is within the tolerance.
 */
public final class PerNetworkMeasure {

  /** The laws that differ from the model's. */
  private record Key(List<Integer> ids, List<Failure> laws) {}

  private final Model model;
  private final Network network;
  private final Measure measure;
  private final Measures measures;
  private final Failure[] asBuilt;
  private final long candidates;
  private final int width;

  private final Map<Key, Value> values = new ConcurrentHashMap<>();

  public PerNetworkMeasure(Model model, Measure measure, Measures measures) {

    this.model = model;
    this.measure = measure;
    this.measures = measures;
    network = model.network();
    asBuilt = Laws.of(network);
    candidates = IntStream.range(0, network.size()).filter(this::isCandidate).count();
    width =
        candidates == 0
            ? 0
            : Math.min(Tuning.MAX_WIDTH, width(id -> !isCandidate(id), Tuning.MAX_WIDTH));
  }

  /** Returns whether a measure's fixed routes depend on which candidates are built. */
  public static boolean reroutes(Network network, Measure measure) {
    return measure.operands().stream()
            .flatMap(operand -> operand.event().all())
            .anyMatch(Event.Routed.class::isInstance)
        && IntStream.range(0, network.size()).anyMatch(id -> network.component(id).isCandidate());
  }

  private boolean isCandidate(int id) {
    return network.component(id).isCandidate();
  }

  /**
   * Returns whether one expression with every candidate costs little more than one without.
   *
   * @param truncated whether it may leave out unlikely states, and so most sets of candidates
   */
  public boolean fitOneExpression(boolean truncated) {
    boolean few =
        candidates <= Tuning.FEW_CANDIDATES || (truncated && network.size() > Tuning.LARGE_NETWORK);
    int max = Math.max(Tuning.NARROW_WIDTH, few && width < Tuning.MAX_WIDTH ? width + 1 : 0);
    Zones zones = Zones.of(network);
    boolean reshaped =
        IntStream.range(0, network.size()).anyMatch(zones::isReshapedBy)
            || model.plans().stream()
                .flatMap(plan -> plan.options().stream())
                .anyMatch(option -> beginsToTrip(option.component(), option.failure()));
    return !reshaped
        && (candidates == 0 || (!reroutes(network, measure) && width(id -> true, max) <= max));
  }

  /** An expression has no faulted stage for a component that has none today. */
  private boolean beginsToTrip(int id, Failure law) {
    return law.switching() > 0 && network.component(id).failure().switching() == 0;
  }

  /** Returns whether the network with these laws is about as narrow as the one that is built. */
  boolean isNarrow(Failure[] laws) {
    return width(id -> !laws[id].equals(Laws.ABSENT), width + 2) <= width + 2;
  }

  /** Returns the width of the network of these components, or some number above the max. */
  private int width(IntPredicate present, int max) {
    Graph.Builder graph = new Graph.Builder();
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (present.test(network.linkId(i)) && present.test(link.from()) && present.test(link.to())) {
        graph.add(link.from(), link.to(), false);
      }
    }
    return Treewidth.byDegree(
        graph.build(network.nodes().size()).neighbours(), max, measures.job());
  }

  /**
   * Returns the value with a law for each component. Several threads may ask at once, each with a
   * job of its own.
   */
  public Value value(Failure[] laws, Job job) {
    List<Integer> ids = changed(laws);
    Key key = new Key(ids, ids.stream().map(id -> laws[id]).toList());
    Value value = values.get(key);
    if (value == null) {
      value =
          namingCandidates(
              laws, () -> alone(job, 0).evaluate(with(laws), measure).withRows(List.of()));
      if ((long) values.size() * (50 + ids.size()) > Tuning.MAX_CACHED_LAWS) {
        values.clear();
      }
      values.put(key, value);
    }
    return value;
  }

  /** Compiles the network that has the candidates of these laws built, if need be roughly. */
  CompiledMeasure compile(Failure[] laws, double rough, Job job) {
    IntFunction<Role> asBuilt = Role.asBuilt(network);
    IntFunction<Role> roles =
        id ->
            !isCandidate(id)
                ? asBuilt.apply(id)
                : laws[id].equals(Laws.ABSENT) ? Role.DOWN : Role.VARIABLE;
    return namingCandidates(laws, () -> alone(job, rough).compile(with(laws), measure, roles));
  }

  /** Returns the candidates that are built, and any other parts that change the expression. */
  List<Integer> built(Failure[] laws) {
    return changed(laws).stream()
        .filter(id -> isCandidate(id) || beginsToTrip(id, laws[id]))
        .toList();
  }

  private Measures alone(Job job, double rough) {
    return new Measures(
        measures.backend(), Tolerance.of(Math.max(rough, measures.tolerance().amount())), job);
  }

  private List<Integer> changed(Failure[] laws) {
    return IntStream.range(0, laws.length)
        .filter(id -> !laws[id].equals(asBuilt[id]))
        .boxed()
        .toList();
  }

  /** Returns the model with these laws, and so with the candidates that they build. */
  public Model with(Failure[] laws) {
    Map<Integer, Component> parts = new HashMap<>();
    changed(laws)
        .forEach(id -> parts.put(id, network.component(id).with(laws[id], OptionalDouble.empty())));
    return model.withNetwork(network.replacing(parts));
  }

  private <T> T namingCandidates(Failure[] laws, Supplier<T> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      List<String> names = built(laws).stream().map(id -> network.component(id).name()).toList();
      if (names.isEmpty() || e.isTimeout()) {
        throw e;
      }
      String noun = names.size() == 1 ? "candidate " : "candidates ";
      throw e.about(
          "with the " + noun + Suggestions.list(names) + " built",
          "allow fewer candidates at once with 'limit' or 'budget'"
              + (e.hint() == null ? "" : "\n" + e.hint()));
    }
  }
}
