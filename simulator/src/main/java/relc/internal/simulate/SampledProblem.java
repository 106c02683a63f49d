package relc.internal.simulate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.graph.Dag;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Wireless;
import relc.internal.quantity.UnicastDelivery;
import relc.internal.radio.RadioLinks;
import relc.internal.sampling.Draws;
import relc.internal.total.RowGroups;

/**
 * A measure's question, ready to be sampled and never changed again. Vertices are the nodes, and an
 * element is a component id, or a number beyond those for a radio link. A single event is one row.
 */
final class SampledProblem implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ELEMENT_BYTES = 200;

  /** The groups get a forest each if that takes at most so many vertices in all. */
  private static final long MOST_IN_FORESTS = 2_000_000;

  /** What one search answers: the row of a target fails unless the sources reach it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Group(int[] sources, int[] targets, int[] rows) implements Serializable {}

  /** Gates after their parts. One with a negative count is the group with the number ~count. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Gate(int[][] parts, int[] counts) implements Serializable {
    boolean holds(boolean[] apart) {
      return Dag.holds(parts, counts, place -> !apart[~counts[place]]);
    }
  }

  /** Its sources and targets are those of the first groups. */
  final Wiring wiring;

  final Variables variables = new Variables();

  /** By element: how many of its causes are never up. */
  final int[] absent;

  /** By element: its edge, or -1. */
  final int[] edgeOf;

  final @Nullable RadioLinks radio;
  final Variables.Law radioLaw;
  final boolean family;
  final double[] shares;
  final List<Group> groups = new ArrayList<>();

  /** One for each group, or none. */
  final List<Forest> forests = new ArrayList<>();

  /** The rows of a family that fail even with everything up, and are in no group. */
  final BitSet stranded = new BitSet();

  /** The event, if it combines the groups. */
  final @Nullable Gate gate;

  /** Serialization takes this before {@link #circuit}, by name, and so need not go deep. */
  final @Nullable Dag<Circuit> bottomUp;

  /** The event, if the groups cannot tell it. */
  final @Nullable Circuit circuit;

  /** Whether the groups ask only what is joined, by two-way links and without a hop limit. */
  final boolean undirected;

  /**
   * @param rows of a family, all of them in groups
   * @param whole whether to keep what is absent or of no use, so that any component can be changed
   */
  SampledProblem(Model model, Measure measure, @Nullable RowGroups rows, boolean whole, Job job) {
    Network network = model.network();
    Wireless wireless = model.wireless();
    Measure first = measure.row(0);
    Event event = first.event();
    boolean twoWay = network.isTwoWay();
    family = rows != null;
    shares = IntStream.range(0, measure.scope().size()).mapToDouble(measure::share).toArray();
    gate = !family && !event.isConnection() && twoWay && isGate(event) ? gate(event) : null;
    IntFunction<Role> roles = id -> whole ? Role.VARIABLE : role(network.component(id));
    circuit = event.isConnection() || gate != null ? null : Circuits.of(network, event, roles);
    bottomUp = circuit == null ? null : circuit.dag();
    if (rows != null) {
      for (RowGroups.Group own : rows.groups()) {
        groups.add(new Group(ids(own.sources()), ids(own.targets()), ids(own.rows())));
      }
    } else if (event.isConnection()) {
      addGroup(event);
    }
    undirected = twoWay && circuit == null && event.hops().isEmpty();
    BitSet relevant = new BitSet();
    if (whole || family || wireless.isSampled() || first.quantity() instanceof UnicastDelivery) {
      relevant.set(0, network.size());
    } else {
      addRelevant(circuit == null ? Circuits.of(network, event, roles) : circuit, relevant);
    }
    absent = new int[network.size()];
    for (int id = 0; id < network.size(); id++) {
      Component component = network.component(id);
      if (isAbsent(component)) {
        elementsOf(network, id).forEach(element -> absent[element]++);
      } else if (relevant.get(id) && component.canFail()) {
        addVariable(network, id, Variables.Law.of(component, first));
      }
    }
    wiring = new Wiring(event.hops().orElse(Problem.NO_LIMIT));
    edgeOf = new int[network.size()];
    wire(network, rows == null ? event instanceof Event.Served : rows.backward(), relevant);
    radio = wireless.isSampled() ? RadioLinks.of(model, job) : null;
    radioLaw =
        wireless.isSampled() ? Variables.Law.of(radioLink(wireless), first) : Variables.Law.PERFECT;
    if (radio == null) {
      growForests(family && !whole, job);
    }
    for (int g = 0; g < Math.min(Wiring.MOST_GROUPS, groups.size()); g++) {
      for (int node : groups.get(g).sources) {
        wiring.addRole(node, Wiring.SOURCE << (2 * g));
      }
      for (int node : groups.get(g).targets) {
        wiring.addRole(node, Wiring.TARGET << (2 * g));
      }
    }
  }

  /** Returns whether nothing fails just if the wiring's sources reach all its targets. */
  boolean isConnection() {
    return gate == null && groups.size() == 1;
  }

  private static boolean isGate(Event event) {
    return event
        .all()
        .allMatch(part -> part.isConnection() ? part.hops().isEmpty() : !part.parts().isEmpty());
  }

  private Gate gate(Event event) {
    Dag<Event> dag = event.dag();
    int[] counts = new int[dag.size()];
    for (int place = 0; place < counts.length; place++) {
      Event part = dag.nodes.get(place);
      if (part.isConnection()) {
        counts[place] = ~groups.size();
        addGroup(part);
      } else {
        counts[place] = part instanceof Event.AtLeast some ? some.count() : 1;
      }
    }
    return new Gate(dag.parts, counts);
  }

  private void addGroup(Event connection) {
    List<Integer> targets = connection.terminals();
    List<Integer> sources =
        connection instanceof Event.Served served ? served.gateways() : targets.subList(0, 1);
    List<Integer> rows = Collections.nCopies(targets.size(), groups.size());
    groups.add(new Group(ids(sources), ids(targets), ids(rows)));
  }

  private static int[] ids(List<Integer> list) {
    return list.stream().mapToInt(id -> id).toArray();
  }

  private static void addRelevant(Circuit whole, BitSet relevant) {
    whole.variables().forEach(relevant::set);
    for (Circuit part : whole.dag().nodes) {
      if (part instanceof Circuit.OfGraph graph) {
        graph.problem().components().forEach(relevant::set);
      }
    }
  }

  private static Role role(Component component) {
    return isAbsent(component) ? Role.DOWN : component.canFail() ? Role.VARIABLE : Role.UP;
  }

  static boolean isAbsent(Component component) {
    return component.isCandidate()
        || (component.failure() instanceof Failure.Fixed fixed && fixed.p() == 0);
  }

  private static Component radioLink(Wireless wireless) {
    OptionalDouble none = OptionalDouble.empty();
    return new Component.Link(
        "to a scattered node",
        0,
        0,
        false,
        wireless.linkFailure(),
        none,
        none,
        none,
        Map.of(),
        Objects.requireNonNull(wireless.origin()));
  }

  /** Returns what a component takes down, with itself last. */
  static IntStream elementsOf(Network network, int id) {
    return network.component(id) instanceof Component.Risk risk
        ? IntStream.concat(risk.members().stream().mapToInt(member -> member), IntStream.of(id))
        : IntStream.of(id);
  }

  private void addVariable(Network network, int id, Variables.Law law) {
    if (law.canFail()) {
      variables.add(Draws.key(network.component(id).name()), law);
      elementsOf(network, id).forEach(variables::addMember);
    }
  }

  /** Clients reach a gateway if and only if the gateways reach them {@code backward}. */
  private void wire(Network network, boolean backward, BitSet relevant) {
    for (int node = 0; node < network.nodes().size(); node++) {
      wiring.addVertex(node);
    }
    Arrays.fill(edgeOf, -1);
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (relevant.get(network.linkId(i))) {
        edgeOf[network.linkId(i)] = wiring.edges;
        wiring.addEdge(
            backward ? link.to() : link.from(),
            backward ? link.from() : link.to(),
            network.linkId(i),
            link.oneWay());
      }
    }
  }

  /** Grows the forests, unless a target that stays in its group cannot be reached. */
  private void growForests(boolean dropsStranded, Job job) {
    Search search = new Search(wiring.vertices);
    boolean fits = (long) groups.size() * absent.length <= MOST_IN_FORESTS;
    for (int g = 0; g < groups.size(); g++) {
      job.check();
      Group group = groups.get(g);
      search.spread(wiring, absent, group.sources);
      int[] kept =
          IntStream.range(0, group.targets.length)
              .filter(i -> search.reaches(group.targets[i], absent))
              .toArray();
      if (dropsStranded) {
        int[] targets = Arrays.stream(kept).map(i -> group.targets[i]).toArray();
        int[] rows = Arrays.stream(kept).map(i -> group.rows[i]).toArray();
        Arrays.stream(group.rows).forEach(stranded::set);
        Arrays.stream(rows).forEach(stranded::clear);
        groups.set(g, new Group(group.sources, targets, rows));
      }
      fits &= kept.length == groups.get(g).targets.length;
      if (fits) {
        forests.add(new Forest(wiring, absent, groups.get(g)));
      }
    }
    if (!fits) {
      forests.clear();
    }
  }

  /** Returns roughly how many elementary steps it takes to draw a state and search all of it. */
  long steps() {
    return 4L * (Math.max(1, groups.size()) * (wiring.vertices + wiring.edges) + variables.count)
        + (radio == null ? 0 : radio.steps());
  }

  /** Returns the longest mean life of a component that has one. */
  double longestLife() {
    return Stream.concat(Arrays.stream(variables.laws, 0, variables.count), Stream.of(radioLaw))
        .mapToDouble(Variables.Law::lambda)
        .filter(lambda -> lambda > 0)
        .map(lambda -> 1 / lambda)
        .max()
        .orElse(0);
  }

  /** Returns roughly how much memory a state takes. */
  long stateBytes() {
    return (long) ELEMENT_BYTES * (absent.length + shares.length)
        + (radio == null ? 0 : radio.receiverBytes() + ELEMENT_BYTES * radio.links());
  }
}
