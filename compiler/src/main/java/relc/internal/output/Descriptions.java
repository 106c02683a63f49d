package relc.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import relc.internal.backend.Value;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Scope;
import relc.internal.syntax.Name;

/** Networks, measures and values in a few words, the same wherever they are shown. */
public final class Descriptions {
  private static final int MOST_TERMINALS = 4;

  private Descriptions() {}

  /** Returns "50 nodes, 88 links (2 candidates)". */
  public static String size(Network network) {
    return count(network.nodes(), "node")
        + ", "
        + count(network.links(), "link")
        + (network.risks().isEmpty()
            ? ""
            : ", " + Numbers.count(network.risks().size(), "shared risk"));
  }

  private static String count(List<? extends Component> components, String noun) {
    int candidates = (int) components.stream().filter(Component::isCandidate).count();
    return Numbers.count(components.size(), noun)
        + (candidates == 0 ? "" : " (" + Numbers.count(candidates, "candidate") + ")");
  }

  /** Returns "R = reliability(Passau, Oldenburg) [hops = 12]", with long lists cut short. */
  public static String equation(Network network, Measure measure) {
    if (measure.scope() instanceof Scope.Derived derived) {
      return measure.name() + " = " + derived.text();
    }
    Family.Heading heading = measure.scope() instanceof Family family ? family.heading() : null;
    IntFunction<String> names =
        node ->
            node < 0 ? Objects.requireNonNull(heading).variables().get(~node) : name(network, node);
    String arguments =
        measure.event() instanceof Event.Served served
            ? group(names, served.terminals(), "client")
                + ", "
                + group(names, served.gateways(), "gateway")
            : connected(network, names, measure.ends().terminals());
    List<String> options = new ArrayList<>();
    if (measure.event().hops().isPresent()) {
      options.add("hops = " + measure.event().hops().getAsInt());
    }
    if (measure.time().isPresent()) {
      options.add("time = " + Numbers.significant(measure.time().getAsDouble(), 9));
    }
    return measure.name()
        + " = "
        + measure.function()
        + "("
        + (measure.wrapsServed() ? "served(" + arguments + ")" : arguments)
        + ")"
        + (options.isEmpty() ? "" : " [" + String.join(", ", options) + "]")
        + (heading == null
            ? ""
            : " for " + String.join(", ", heading.variables()) + " in " + heading.range());
  }

  /** Quotes a name only where a comma would make it read as two. */
  private static String name(Network network, int node) {
    String name = network.nodes().get(node).name();
    return name.contains(",") ? Name.spell(name) : name;
  }

  private static String group(IntFunction<String> names, List<Integer> nodes, String noun) {
    return nodes.size() == 1 ? names.apply(nodes.get(0)) : Numbers.count(nodes.size(), noun);
  }

  private static String connected(
      Network network, IntFunction<String> spelling, List<Integer> nodes) {
    int built = 0;
    for (Component.Node node : network.nodes()) {
      built += node.isCandidate() ? 0 : 1;
    }
    if (nodes.size() > 2
        && nodes.size() == built
        && nodes.stream().noneMatch(id -> id < 0 || network.component(id).isCandidate())) {
      return "all";
    }
    if (nodes.size() > MOST_TERMINALS) {
      return Numbers.count(nodes.size(), "terminal");
    }
    List<String> names = new ArrayList<>();
    for (int node : nodes) {
      names.add(spelling.apply(node));
    }
    return String.join(", ", names);
  }

  /** Returns a value's proved digits with its unit, or its bounds, or why there is none. */
  public static String value(Measure measure, Value value) {
    if (value.reason() != null) {
      return Numbers.significant(value.value(), 1) + ": " + value.reason();
    }
    Value.Bounds bounds = value.range();
    return value.complement().isPresent()
        ? Proved.probability(bounds)
        : Proved.number(bounds.low(), bounds.high(), 7) + measure.unit().suffix;
  }

  /** Returns 1 - value for a probability, and nothing for any other value. */
  public static String complement(Value value) {
    return value.complement().isPresent()
        ? Proved.number(value.range().complementLow(), value.range().complementHigh(), 6)
        : "";
  }

  /** Returns the nines of a probability, and nothing for any other value. */
  public static String nines(Value value) {
    return value.complement().isPresent()
        ? Proved.either(
                Numbers.ninesText(value.range().complementHigh()),
                Numbers.ninesText(value.range().complementLow()))
            .replace(" to -", " or more")
        : "";
  }

  /** Returns the downtime a year of a long-run probability, and nothing for any other value. */
  public static String downtime(Measure measure, Value value) {

    return measure.isUptime() && value.complement().isPresent()
        ? Proved.either(
            Numbers.downtime(value.range().complementLow()),
            Numbers.downtime(value.range().complementHigh()))
        : "";
  }
}
