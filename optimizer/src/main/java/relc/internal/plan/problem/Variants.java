package relc.internal.plan.problem;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Measures;
import relc.internal.measure.Points;
import relc.internal.measure.Widths;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.source.Suggestions;

/**
 * A measure on networks with a few of their candidates built, each worked out on its own. That
 * costs what those networks' widths ask, where one expression for all would cost what their union's
 * does. Every value is within the tolerance.
 */
public final class Variants {
  private static final int NARROW = 6;
  private static final int WIDEST = 64;
  private static final int FEW_CANDIDATES = 10;
  private static final int MOST_REMEMBERED = 4_000_000;

  /** The laws that differ from the model's. */
  private record Key(List<Integer> ids, List<Failure> laws) {}

  private final Model model;
  private final Measure measure;
  private final Measures measures;
  private final Failure[] asBuilt;
  private final int width;
  private final Map<Key, Value> values = new ConcurrentHashMap<>();

  public Variants(Model model, Measure measure, Measures measures) {
    this.model = model;
    this.measure = measure;
    this.measures = measures;
    asBuilt = Points.laws(model.network());
    width =
        candidates(model.network()).findAny().isEmpty()
            ? 0
            : width(id -> !model.network().component(id).isCandidate());
  }

  private static IntStream candidates(Network network) {
    return IntStream.range(0, network.size()).filter(id -> network.component(id).isCandidate());
  }

  /** Returns whether one expression with every candidate costs little more than one without. */
  public boolean fitOneExpression() {
    long count = candidates(model.network()).count();
    return count == 0
        || isWithin(id -> true, count <= FEW_CANDIDATES ? Math.max(NARROW, width + 1) : NARROW);
  }

  /** Returns whether the network with these laws is about as narrow as the one that is built. */
  boolean isNarrow(Failure[] laws) {
    return isWithin(id -> !laws[id].equals(Points.ABSENT), width + 2);
  }

  private int width(IntPredicate present) {
    return Math.min(WIDEST, Widths.byDegree(neighbours(present), WIDEST, measures.job()));
  }

  private boolean isWithin(IntPredicate present, int widest) {
    return Widths.byDegree(neighbours(present), widest, measures.job()) <= widest;
  }

  private int[][] neighbours(IntPredicate present) {
    Network network = model.network();
    List<Component.Link> links =
        IntStream.range(0, network.links().size())
            .filter(i -> present.test(network.linkId(i)))
            .mapToObj(network.links()::get)
            .filter(link -> present.test(link.from()) && present.test(link.to()))
            .toList();
    return new Graph(
            network.nodes().size(),
            links.stream().mapToInt(Component.Link::from).toArray(),
            links.stream().mapToInt(Component.Link::to).toArray(),
            new boolean[links.size()])
        .neighbours();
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
      value = blaming(laws, () -> within(job).evaluate(with(laws), measure).withRows(List.of()));
      if ((long) values.size() * (50 + ids.size()) > MOST_REMEMBERED) {
        values.clear();
      }
      values.put(key, value);
    }
    return value;
  }

  /** Compiles the network that has the candidates of these laws built. */
  CompiledMeasure compile(Failure[] laws, Job job) {
    Network network = model.network();
    return blaming(
        laws,
        () ->
            within(job)
                .compile(
                    with(laws),
                    measure,
                    id ->
                        !network.component(id).isCandidate()
                            ? Role.asBuilt(network).apply(id)
                            : laws[id].equals(Points.ABSENT) ? Role.DOWN : Role.VARIABLE));
  }

  /** Returns the candidates that are built. */
  List<Integer> built(Failure[] laws) {
    return changed(laws).stream()
        .filter(id -> model.network().component(id).isCandidate())
        .toList();
  }

  private Measures within(Job job) {
    return new Measures(measures.backend(), measures.tolerance(), job);
  }

  private List<Integer> changed(Failure[] laws) {
    return IntStream.range(0, laws.length)
        .filter(id -> !laws[id].equals(asBuilt[id]))
        .boxed()
        .toList();
  }

  private Model with(Failure[] laws) {
    Network network = model.network();
    return model.withNetwork(
        network.replacing(
            changed(laws).stream()
                .collect(
                    Collectors.toMap(
                        id -> id,
                        id -> network.component(id).with(laws[id], OptionalDouble.empty())))));
  }

  private <T> T blaming(Failure[] laws, Supplier<T> work) {
    try {
      return work.get();
    } catch (TooLargeException e) {
      List<String> names =
          built(laws).stream().map(id -> model.network().component(id).name()).toList();
      throw names.isEmpty() || e.isTimeout()
          ? e
          : e.about(
              "with the candidate"
                  + (names.size() == 1 ? " " : "s ")
                  + Suggestions.list(names)
                  + " built",
              "allow fewer candidates at once with 'limit' or 'budget'"
                  + (e.hint() == null ? "" : "\n" + e.hint()));
    }
  }
}
