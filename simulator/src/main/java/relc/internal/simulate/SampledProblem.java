package relc.internal.simulate;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Wireless;
import relc.internal.radio.RadioLinks;
import relc.internal.sampling.Draws;

/**
 * A measure's question, ready to be sampled and never changed again. Vertices are the nodes, and an
 * element is a component id, or a number beyond those for a radio link.
 */
final class SampledProblem implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int ELEMENT_BYTES = 200;

  final Wiring wiring;
  final Variables variables = new Variables();

  /** By component: 1 if it is never up. */
  final int[] absent;

  final @Nullable RadioLinks radio;
  final Variables.Law radioLaw;

  /** The event, unless it is a connection that the wiring holds. */
  final @Nullable Circuit circuit;

  /**
   * Takes the components outside {@code relevant} as up if they are nodes or risks, and as absent
   * if they are links.
   */
  SampledProblem(Model model, Measure measure, BitSet relevant, BitSet assumedUp, Job job) {
    Network network = model.network();
    wiring = new Wiring(measure.event().hops().orElse(Problem.NO_LIMIT));
    absent = new int[network.size()];
    for (int id = 0; id < network.size(); id++) {
      if (isAbsent(network.component(id))) {
        elementsOf(network, id).forEach(element -> absent[element] = 1);
      } else if (relevant.get(id) && !assumedUp.get(id)) {
        addVariable(network, id, Variables.Law.of(network.component(id), measure));
      }
    }
    wire(network, measure.event(), relevant);
    circuit = measure.event().isConnection() ? null : circuit(network, measure);
    Wireless wireless = model.wireless();
    radio = wireless.isSampled() ? RadioLinks.of(model, job) : null;
    radioLaw =
        wireless.isSampled()
            ? Variables.Law.of(radioLink(wireless), measure)
            : Variables.Law.PERFECT;
  }

  static Circuit circuit(Network network, Measure measure) {
    return Circuits.of(network, measure.event(), id -> role(network.component(id)));
  }

  static Role role(Component component) {
    return isAbsent(component) ? Role.DOWN : component.canFail() ? Role.VARIABLE : Role.UP;
  }

  static boolean isAbsent(Component component) {
    return component.isCandidate()
        || (component.failure() instanceof Failure.Fixed fixed && fixed.p() == 0);
  }

  static Component radioLink(Wireless wireless) {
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

  private static List<Integer> elementsOf(Network network, int id) {
    return network.component(id) instanceof Component.Risk risk ? risk.members() : List.of(id);
  }

  private void addVariable(Network network, int id, Variables.Law law) {
    if (law.canFail()) {
      variables.add(Draws.key(network.component(id).name()), law);
      elementsOf(network, id).forEach(variables::addMember);
      if (network.component(id) instanceof Component.Risk) {
        variables.addMember(id);
      }
    }
  }

  private void wire(Network network, Event event, BitSet relevant) {
    for (int node = 0; node < network.nodes().size(); node++) {
      wiring.addVertex(node);
    }
    // Clients reach a gateway if and only if the gateways reach them against the links' direction.
    boolean backward = event instanceof Event.Served;
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      if (relevant.get(network.linkId(i))) {
        wiring.addEdge(
            backward ? link.to() : link.from(),
            backward ? link.from() : link.to(),
            network.linkId(i),
            link.oneWay());
      }
    }
    if (event instanceof Event.Served served) {
      served.gateways().forEach(node -> wiring.addRole(node, Wiring.SOURCE));
      served.terminals().forEach(node -> wiring.addRole(node, Wiring.TARGET));
    } else if (event instanceof Event.Connected connected) {
      wiring.addRole(connected.source(), Wiring.SOURCE);
      connected.terminals().forEach(node -> wiring.addRole(node, Wiring.TARGET));
    }
  }

  /** Returns roughly how many elementary steps it takes to draw a state and search it. */
  long steps() {
    return 4L * (wiring.vertices + wiring.edges + variables.count)
        + (radio == null ? 0 : radio.steps());
  }

  /** Returns roughly how much memory a state takes. */
  long sceneBytes() {
    return (long) ELEMENT_BYTES * absent.length
        + (radio == null ? 0 : radio.receiverBytes() + ELEMENT_BYTES * radio.links());
  }
}
