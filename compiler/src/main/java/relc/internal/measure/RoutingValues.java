package relc.internal.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Terminals;
import relc.internal.routing.Delivery;
import relc.internal.routing.Flooding;
import relc.internal.routing.RoutingDag;
import relc.internal.routing.Unicast;
import relc.internal.routing.UrfBounds;
import relc.internal.source.InputException;

/**
 * What a routing measure gives beyond its value: that of every node, and bounds for uncertain
 * links.
 */
public final class RoutingValues {
  private final Measures measures;
  private final Model model;
  private final Measure measure;
  private final Terminals.Connected ends;

  /** Takes an fpp, a urf or an rrurf. */
  public RoutingValues(Measures measures, Model model, Measure measure) {
    if (!measure.kind().isRouting()) {
      throw new InputException(
          measure.origin(),
          "the measure '" + measure.name() + "' is no routing metric",
          "choose an fpp, a urf or an rrurf");
    }
    Measures.requireSound(model, measure);
    this.measures = measures;
    this.model = model;
    this.measure = measure;
    this.ends = (Terminals.Connected) measure.terminals();
  }

  /**
   * Returns the value by node id, in one pass: for fpp from the source to the node, else from the
   * node to the sink.
   */
  public List<Delivery> perNode() {
    return perNode(model.network());
  }

  /** Returns bounds on the measure if the p of each link that can fail may be off by so much. */
  public Value.Bounds bounds(double uncertainty) {
    if (measure.kind() == Measure.Kind.URF) {
      return urfBounds(List.of(ends.source()), uncertainty).get(ends.source());
    }
    requireRange(uncertainty);
    return new Value.Bounds(
        measures.evaluate(model.withNetwork(shifted(-uncertainty)), measure, 0).value(),
        measures.evaluate(model.withNetwork(shifted(uncertainty)), measure, 0).value());
  }

  /** Returns bounds as {@link #bounds} does, on each value of {@link #perNode}. */
  public List<Value.Bounds> perNodeBounds(double uncertainty) {
    if (measure.kind() == Measure.Kind.URF) {
      return urfBounds(allNodes(), uncertainty);
    }
    requireRange(uncertainty);
    List<Delivery> low = perNode(shifted(-uncertainty));
    List<Delivery> high = perNode(shifted(uncertainty));
    return allNodes().stream()
        .map(node -> new Value.Bounds(low.get(node).value(), high.get(node).value()))
        .toList();
  }

  private List<Delivery> perNode(Network network) {
    if (measure.kind() == Measure.Kind.FPP) {
      RoutingDag dag = RoutingDag.of(network, measure, Role.asBuilt(network));
      return Flooding.from(
          dag,
          ends.source(),
          point(network, measure, Flooding.variables(dag, ends.source())),
          measures.job());
    }
    Unicast unicast = unicast(network, measure, allNodes(), measures.job());
    return unicast.values(point(network, measure, unicast.variables()));
  }

  private List<Value.Bounds> urfBounds(List<Integer> sources, double uncertainty) {
    requireRange(uncertainty);
    Unicast unicast = unicast(model.network(), measure, sources, measures.job());
    BitSet variables = unicast.variables();
    return UrfBounds.of(
        unicast,
        point(shifted(-uncertainty), measure, variables),
        point(shifted(uncertainty), measure, variables),
        measures.job());
  }

  /** Returns the values of unicast measures of one kind and one sink, from one pass. */
  static List<Value> together(Network network, List<Measure> group, Job job) {
    List<Integer> sources =
        group.stream()
            .map(measure -> ((Terminals.Connected) measure.terminals()).source())
            .toList();
    Unicast unicast = unicast(network, group.get(0), sources, job);
    List<Delivery> values = unicast.values(point(network, group.get(0), unicast.variables()));
    return sources.stream()
        .map(values::get)
        .map(value -> Value.probability(value.value(), value.complement(), unicast.effort()))
        .toList();
  }

  private static Unicast unicast(Network network, Measure measure, List<Integer> sources, Job job) {
    return new Unicast(
        RoutingDag.of(network, measure, Role.asBuilt(network)), measure, sources, job);
  }

  private static Probabilities point(Network network, Measure measure, BitSet matters) {
    return new LawReader(network, measure, matters::get).point(Points.laws(network));
  }

  private List<Integer> allNodes() {
    return IntStream.range(0, model.network().nodes().size()).boxed().toList();
  }

  private Network shifted(double change) {
    Network network = model.network();
    List<Component.Link> links = new ArrayList<>();
    for (Component.Link link : network.links()) {
      links.add(
          link.failure()
              .steadyState()
              .filter(chance -> link.canFail())
              .map(
                  chance ->
                      link.with(
                          new Failure.Fixed(clamp(chance.p() + change), clamp(chance.q() - change)),
                          link.buildCost()))
              .orElse(link));
    }
    return new Network(network.nodes(), links, network.risks());
  }

  private static double clamp(double probability) {
    return Math.max(0, Math.min(1, probability));
  }

  private static void requireRange(double uncertainty) {
    if (!(uncertainty >= 0 && uncertainty <= 1)) {
      throw new InputException(
          null, "the uncertainty must be between 0 and 1", "as in --uncertainty 0.05");
    }
  }
}
