package relc.internal.export;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import relc.internal.importer.rows.Coordinates;
import relc.internal.importer.rows.Escapes;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;

/** A model as the nodes, links and plain attributes that a graph format can hold. */
final class AttributedGraph {
  /**
   * Attributes of an imported file that the model has absorbed, or that other programs would
   * misread.
   */
  private static final Set<String> LEFT_OUT =
      Set.of("id", "key", "dir", "p", "q", "reliability", "availability", "length", "capacity");

  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]");

  private final Model model;
  private final Network network;
  private final References references;
  private final UnaryOperator<String> escaping;

  /**
   * {@code escaping} writes those characters of an encoded name that only the format at hand cannot
   * hold.
   */
  AttributedGraph(Model model, UnaryOperator<String> escaping) {
    this.escaping = escaping;
    this.model = model;
    this.network = model.network();
    this.references = new References(network);
  }

  Network network() {
    return network;
  }

  String id(int node) {
    return encoded(network.nodes().get(node).name());
  }

  private String encoded(String name) {
    return escaping.apply(Escapes.encodeName(name));
  }

  /** Returns the risks, candidates, demands, measures and plans, in the model language. */
  String statements() {
    return RelWriter.beyondGraph(model, references)
        .lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty())
        .map(this::encoded)
        .collect(Collectors.joining("\n"));
  }

  Map<String, String> node(int index) {
    Component.Node node = network.nodes().get(index);
    Map<String, String> attributes = law(node.failure());
    if (!id(index).equals(node.name())) {
      attributes.put(GraphFile.NAME, id(index));
    }
    attributes.putAll(Literals.position(node));
    addData(
        attributes,
        node.data(),
        key -> key.equals("label") || key.equals("name") || Coordinates.isPosition(key));
    return attributes;
  }

  Map<String, String> link(int index) {
    Component.Link link = network.links().get(index);
    Map<String, String> attributes = law(link.failure());
    if (references.isNamed(index)) {
      attributes.put(GraphFile.NAME, encoded(link.name()));
    }
    attributes.putAll(Literals.amounts(link, network));
    addData(attributes, link.data(), key -> key.equals("pos"));
    return attributes;
  }

  /** With devices, the statements give the switching times. */
  private boolean isSwitching(String key) {
    return network.hasDevices() && key.equals("switching");
  }

  private static Map<String, String> law(Failure failure) {
    Map<String, String> attributes = new LinkedHashMap<>();
    if (failure instanceof Failure.Repairable rates) {
      attributes.put(GraphFile.LAMBDA, Numbers.exact(rates.lambda()));
      attributes.put(GraphFile.MU, Numbers.exact(rates.mu()));
    } else if (failure instanceof Failure.Unrepaired rate) {
      attributes.put(GraphFile.LAMBDA, Numbers.exact(rate.lambda()));
    } else if (failure instanceof Failure.Weibull) {
      attributes.put(GraphFile.SCALE, Numbers.exact(failure.scale()));
      attributes.put(GraphFile.SHAPE, Numbers.exact(failure.shape()));
      attributes.put(GraphFile.MU, Numbers.exact(failure.mu()));
    } else {
      attributes.putAll(Literals.of(failure));
    }
    return attributes;
  }

  private void addData(
      Map<String, String> attributes, Map<String, String> data, Predicate<String> leftOut) {
    data.forEach(
        (key, value) -> {
          if (!key.isEmpty()
              && !LEFT_OUT.contains(key)
              && !key.startsWith("relc_")
              && !isSwitching(key)
              && !leftOut.test(key)) {
            attributes.putIfAbsent(printable(key), printable(value));
          }
        });
  }

  /** Replaces the characters that XML cannot hold. */
  private static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("\uFFFD");
  }
}
