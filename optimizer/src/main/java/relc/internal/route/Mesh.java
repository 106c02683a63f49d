package relc.internal.route;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.graph.Graph;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.routing.Delivery;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** The links over which each node could send, with their long-run probabilities. */
final class Mesh {
  /** A link, by its index, taken from one of its ends. */
  record Arc(int link, int from, int to, Delivery chance) {}

  private final List<List<Arc>> out = new ArrayList<>();
  private final List<List<Arc>> in = new ArrayList<>();
  private final int sink;

  /** Leaves out what is absent or surely down. A one-way link serves only in its own direction. */
  Mesh(Network network, int sink) {
    this.sink = sink;
    BitSet down = down(network);
    for (int node = 0; node < network.nodes().size(); node++) {
      out.add(new ArrayList<>());
      in.add(new ArrayList<>());
    }
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (!down.get(network.linkId(i)) && !down.get(link.from()) && !down.get(link.to())) {
        Delivery chance = new Delivery(longRun(link).p(), longRun(link).q());
        add(new Arc(i, link.from(), link.to(), chance));
        if (!link.oneWay()) {
          add(new Arc(i, link.to(), link.from(), chance));
        }
      }
    }
    if (down.get(sink)) {
      Component node = network.component(sink);
      String state = node.isCandidate() ? "a candidate, and not built" : "always down";
      throw new InputException(
          node.origin(),
          "the sink, " + node.describe() + ", is " + state,
          "choose another node with " + Setting.SINK);
    }
  }

  private static BitSet down(Network network) {
    BitSet down = new BitSet();
    for (int id = 0; id < network.size(); id++) {
      Component component = network.component(id);
      if (component.isCandidate() || longRun(component).p() == 0) {
        down.set(id);
        if (component instanceof Component.Risk risk) {
          risk.members().forEach(down::set);
        }
      } else if (!(component instanceof Component.Link) && longRun(component).q() > 0) {
        throw new InputException(
            component.origin(),
            component.describe()
                + " can fail, but routes are built for links that fail independently, and nothing else",
            "move its failures into the p of the links");
      }
    }
    return down;
  }

  private static Failure.Fixed longRun(Component component) {
    Optional<Failure.Fixed> chance = component.failure().steadyState();
    if (chance.isEmpty()) {
      throw new InputException(
          component.origin(),
          component.describe()
              + " is never repaired, so it has no long-run probability to route by",
          "give it 'mttr' or 'mu', or a probability 'p'");
    }
    return chance.get();
  }

  private void add(Arc arc) {
    if (arc.from != sink) {
      out.get(arc.from).add(arc);
      in.get(arc.to).add(arc);
    }
  }

  int nodes() {
    return out.size();
  }

  int sink() {
    return sink;
  }

  List<Arc> out(int node) {
    return out.get(node);
  }

  List<Arc> in(int node) {
    return in.get(node);
  }

  /**
   * Returns the fewest hops from each node to the sink over some of the arcs, or Graph.UNREACHED.
   */
  int[] hops(IntFunction<List<Arc>> arcsFrom) {
    Graph.Builder graph = new Graph.Builder();
    IntStream.range(0, nodes())
        .mapToObj(arcsFrom)
        .flatMap(List::stream)
        .forEach(arc -> graph.add(arc.from, arc.to, true));
    return graph.build(nodes()).hopsTo(sink);
  }
}
