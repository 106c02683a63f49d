package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import relc.internal.model.Lists;
import relc.internal.model.Metric;
import relc.internal.model.Network;
import relc.internal.model.RouteMap;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;

/** The lengths, capacities and routes that the events of one model use, each worked out once. */
final class Metrics {
  private final Context context;
  private final Network network;
  private final Map<String, Metric> known = new HashMap<>();
  private final Map<List<Object>, RouteMap> maps = new HashMap<>();

  Metrics(Context context, Network network) {
    this.context = context;
    this.network = network;
  }

  Network network() {
    return network;
  }

  /** Returns an attribute that every link must have. */
  Metric lengths(Name name) {
    Set<String> imported = context.attributes.importedKeys(Draft.Kind.LINK);
    if (!Attributes.ownKeys(Draft.Kind.LINK).contains(name.key())
        && !imported.contains(context.attributes.withUnit(Draft.Kind.LINK, name.key()))) {
      throw context.problems.unknown(
          name,
          "links have no attribute '" + name.text() + "'",
          () ->
              Suggestions.hint(
                  name.key(), Lists.concat(List.of("length"), imported), "attributes"));
    }
    return metric(name.key(), link -> length(link, name));
  }

  private double length(Draft link, Name name) {
    AttributeValues values = context.attributes.of(link);
    Optional<BigDecimal> length = values.value(name.key(), Range.NOT_NEGATIVE);
    if (length.isEmpty()) {
      throw name.error(
          link.describe() + " has no '" + name.text() + "'",
          "give a value for those that lack one: default link [%s = ...]"
              .formatted(Name.spell(name.key())));
    }
    values.noteUnit(name);
    return length.get().doubleValue();
  }

  /** The space keeps these apart from the lengths of {@code by = capacity}. */
  Metric capacities() {
    return known.computeIfAbsent(" capacity", any -> measure("capacity", this::capacity));
  }

  /** A link without a capacity carries any amount. */
  private double capacity(Draft link) {
    Optional<BigDecimal> given = context.attributes.of(link).value("capacity", Range.NOT_NEGATIVE);
    return given.map(BigDecimal::doubleValue).orElse(Double.POSITIVE_INFINITY);
  }

  /** Unless an attribute is named, routes go by length if every link has one, and else by hops. */
  RouteMap routes(Optional<Name> by, RouteMap.Protection protection, Span place) {
    Metric lengths =
        by.isPresent()
            ? lengths(by.get())
            : network.links().stream().allMatch(link -> link.length().isPresent())
                ? lengths(new Name("length", false, place))
                : metric("", link -> 1);
    return maps.computeIfAbsent(
        List.of(lengths, protection), key -> new RouteMap(network, lengths, protection));
  }

  private Metric metric(String name, ToDoubleFunction<Draft> value) {
    return known.computeIfAbsent(name, any -> measure(name, value));
  }

  private Metric measure(String name, ToDoubleFunction<Draft> value) {
    return new Metric(
        name,
        network.linkId(0),
        context.params.shaping(() -> context.topology.links.stream().mapToDouble(value).toArray()));
  }
}
