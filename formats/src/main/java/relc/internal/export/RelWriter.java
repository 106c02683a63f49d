package relc.internal.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import relc.internal.model.Component;
import relc.internal.model.Demand;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.syntax.Name;

/** Writes a model as a text that needs no other file. Params and arithmetic become their values. */
public final class RelWriter {
  private final Model model;
  private final Network network;
  private final References references;
  private final RelText out = new RelText();

  private RelWriter(Model model, References references) {
    this.model = model;
    this.network = model.network();
    this.references = references;
  }

  /**
   * Returns a text that reads back to the same components, in the same order, and the same results.
   */
  public static String write(Model model) {
    RelWriter writer = new RelWriter(model, new References(model.network()));
    writer.title();
    writer.nodes();
    writer.links();
    return writer.rest();
  }

  /** Returns the statements for all that a graph format has no place for. */
  static String beyondGraph(Model model, References references) {
    RelWriter writer = new RelWriter(model, references);
    writer.title();
    return writer.rest();
  }

  private void title() {
    if (!model.title().isEmpty()) {
      out.line("title " + Name.quote(model.title()));
      out.paragraph();
    }
  }

  private String rest() {
    model.wireless().statements().forEach(out::line);
    out.paragraph();
    for (Component.Risk risk : network.risks()) {
      out.list(
          "risk " + Name.spell(risk.name()) + RelText.brackets(Literals.of(risk.failure())) + " = ",
          risk.members().isEmpty() ? List.of("nodes where 0 > 1") : references.of(risk.members()),
          "");
    }
    for (int id = 0; id < network.riskId(0); id++) {
      if (network.component(id).isCandidate()) {
        out.item("candidate ", references.of(id), cost(network.component(id)));
      }
    }
    out.paragraph();
    set("switching", id -> network.component(id).failure().switching());
    set("error_factor", id -> model.uncertain().errorFactors().getOrDefault(id, 0.0));
    model
        .uncertain()
        .lossInWriting()
        .ifPresent(loss -> out.line("# " + loss.replaceAll("\\R|\\p{Cntrl}", " ")));
    devices();
    model.demands().forEach(this::demand);
    out.paragraph();
    new QuestionWriter(model, references, out).write();
    return out.finish();
  }

  /** Gives an attribute to the components for which it is not 0. */
  private void set(String key, IntToDoubleFunction attribute) {
    Map<Double, List<Integer>> byValue = new TreeMap<>();
    for (int id = 0; id < network.size(); id++) {
      byValue.computeIfAbsent(attribute.applyAsDouble(id), any -> new ArrayList<>()).add(id);
    }
    byValue.remove(0.0);
    byValue.forEach(
        (value, ids) ->
            out.list("set ", references.of(ids), " [" + key + " = " + Numbers.exact(value) + "]"));
  }

  private static String cost(Component component) {
    OptionalDouble cost = component.buildCost();
    return cost.isPresent() ? " [cost = " + Numbers.exact(cost.getAsDouble()) + "]" : "";
  }

  private void devices() {
    for (Component.Device device : network.devices()) {
      int from = ((Component.Link) network.component(device.link())).from();
      String word = (device.isCandidate() ? "candidate " : "") + device.kind().word() + " ";
      String end = device.node() == from ? " at from" : " at to";
      boolean tie = device.kind() == Component.Device.Kind.TIE;
      out.item(word, references.of(device.link()), (tie ? "" : end) + cost(device));
    }
    out.paragraph();
  }

  private void nodes() {
    boolean shared = writeDefault("node", network.nodes());
    boolean plain =
        network.nodes().stream()
            .allMatch(node -> node.position() == null && (shared || !node.canFail()));
    if (!plain || !linksDeclareNodes()) {
      for (Component.Node node : network.nodes()) {
        out.item(
            "node ", Name.spell(node.name()), attributes(node, shared, Literals.position(node)));
      }
    }
    out.paragraph();
  }

  /** Returns whether the links alone name every node, in the right order. */
  private boolean linksDeclareNodes() {
    int next = 0;
    for (Component.Link link : network.links()) {
      for (int end : new int[] {link.from(), link.to()}) {
        if (end > next) {
          return false;
        }
        next += end == next ? 1 : 0;
      }
    }
    return next == network.nodes().size();
  }

  private void links() {
    boolean shared = writeDefault("link", network.links());
    for (int i = 0; i < network.links().size(); i++) {
      Component.Link link = network.links().get(i);
      out.line(
          "link "
              + (references.isNamed(i) ? Name.spell(link.name()) + ": " : "")
              + references.ends(link)
              + attributes(link, shared, Literals.amounts(link, network)));
    }
    out.paragraph();
  }

  private static String attributes(
      Component component, boolean sharedLaw, Map<String, String> others) {
    Map<String, String> all =
        new LinkedHashMap<>(sharedLaw ? Map.of() : Literals.of(component.failure()));
    all.putAll(others);
    return RelText.brackets(all);
  }

  /** Writes one law for all components if they share it, and no radio would take it up too. */
  private boolean writeDefault(String kind, List<? extends Component> components) {
    boolean shared =
        components.size() > 1
            && components.get(0).canFail()
            && model.wireless().statements().isEmpty()
            && components.stream()
                .allMatch(other -> other.failure().equals(components.get(0).failure()));
    if (shared) {
      out.line("default " + kind + RelText.brackets(Literals.of(components.get(0).failure())));
    }
    return shared;
  }

  private void demand(Demand demand) {
    Map<String, String> options = new LinkedHashMap<>();
    if (demand instanceof Demand.Pair pair) {
      options.put("volume", Numbers.exact(pair.volume()));
      options.values().remove("1");
      if (pair.hops() > 0) {
        options.put("hops", Integer.toString(pair.hops()));
      }
      out.line(
          "demand %s -> %s%s"
              .formatted(
                  references.of(pair.from()), references.of(pair.to()), RelText.brackets(options)));
    } else if (demand instanceof Demand.All all) {
      options.put("share", Numbers.exact(all.share()));
      options.put("volume", Numbers.exact(all.volume()));
      options.values().removeIf("1"::equals);
      out.line("demand all" + RelText.brackets(options));
    }
  }
}
