package relc.internal.output;

import java.util.ArrayList;
import java.util.List;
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
  private static final int LONGEST_EVENT = 60;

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

  /**
   * Returns "R = reliability(Passau, Oldenburg) [hops = 12]", after any label and with long lists
   * cut short.
   */
  public static String equation(Network network, Measure measure) {
    String question = question(network, measure);
    return (measure.words().label().isEmpty() ? "" : measure.label() + ": ")
        + (question.equals(measure.name()) ? question : measure.name() + " = " + question);
  }

  /**
   * Returns the right side of {@link #equation}, which names a measure that has no line of its own.
   */
  public static String question(Network network, Measure measure) {
    if (measure.scope() instanceof Scope.Derived derived) {
      return derived.text();
    }
    Family.Heading heading = measure.members().map(Family::heading).orElse(null);
    EventText text = new Brief(network, heading == null ? List.of() : heading.variables());
    String arguments = String.join(", ", text.arguments(measure));
    return measure.function()
        + "("
        + (arguments.length() > LONGEST_EVENT && !measure.event().isConnection()
            ? arguments.substring(0, arguments.lastIndexOf(' ', LONGEST_EVENT) + 1) + "..."
            : arguments)
        + ")"
        + text.options(measure)
        + (heading == null
            ? ""
            : " for " + String.join(", ", heading.variables()) + " in " + heading.range());
  }

  private static final class Brief extends EventText {
    private final Network network;
    private final List<String> variables;

    Brief(Network network, List<String> variables) {
      this.network = network;
      this.variables = variables;
    }

    /** Quotes a name only where a comma would make it read as two. */
    @Override
    protected String name(int id) {
      String name = id < 0 ? variables.get(~id) : network.component(id).name();
      return name.contains(",") ? Name.spell(name) : name;
    }

    @Override
    protected String group(List<Integer> nodes, String noun) {
      return nodes.size() == 1 ? name(nodes.get(0)) : Numbers.count(nodes.size(), noun);
    }

    @Override
    protected List<String> terminals(List<Integer> nodes) {
      int built = 0;
      for (Component.Node node : network.nodes()) {
        built += node.isCandidate() ? 0 : 1;
      }
      if (nodes.size() > 2
          && nodes.size() == built
          && nodes.stream().noneMatch(id -> id < 0 || network.component(id).isCandidate())) {
        return List.of("all");
      }
      if (nodes.size() > MOST_TERMINALS) {
        return List.of(Numbers.count(nodes.size(), "terminal"));
      }
      List<String> names = new ArrayList<>();
      for (int node : nodes) {
        names.add(name(node));
      }
      return names;
    }

    @Override
    protected String named(Event.Named named) {
      return named.name();
    }

    @Override
    protected String number(double value) {
      return Numbers.significant(value, 9);
    }
  }

  /**
   * Returns a value's proved digits with its unit, or its bounds, or an estimate that says so, or
   * why there is none.
   */
  public static String value(Measure measure, Value value) {
    if (value.isUnknown()) {
      return "not reached";
    }
    if (value.isSampled()) {
      return Estimated.value(value)
          + (value.reason() == null ? measure.suffix() : "")
          + " (estimate, 95% interval "
          + Estimated.range(value)
          + ")";
    }
    if (value.reason() != null) {
      return Numbers.significant(value.value(), 1) + ": " + value.reason();
    }
    Value.Bounds bounds = value.range();
    return (value.complement().isPresent()
            ? Proved.probability(bounds)
            : Proved.number(bounds.low(), bounds.high(), 7))
        + measure.suffix();
  }

  /** Returns the words for bounds so far on a measure's hop count or probability of failure. */
  public static String soFar(Measure measure, double low, double high) {
    return measure.name()
        + " = "
        + (measure.isProbability()
            ? Proved.probability(new Value.Bounds(1 - high, 1 - low, low, high, true))
            : Proved.number(low, high, 7) + measure.suffix());
  }

  /** Returns 1 - value for a probability, and nothing for any other value. */
  public static String complement(Value value) {
    if (value.isSampled()) {
      return Estimated.complement(value);
    }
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
