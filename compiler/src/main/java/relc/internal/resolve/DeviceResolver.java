package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Component;
import relc.internal.model.Component.Device.Kind;
import relc.internal.model.Failure;
import relc.internal.model.Lists;
import relc.internal.model.Network;
import relc.internal.source.Span;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Places breakers, switches and ties, and gives components their switching times. */
final class DeviceResolver {
  private final Context context;
  private final Topology topology;
  private final Map<String, Component.Device> devices = new LinkedHashMap<>();
  private final Map<String, List<Draft>> byId = new HashMap<>();

  DeviceResolver(Context context) {
    this.context = context;
    topology = context.topology;
  }

  /**
   * Returns a network with its devices.
   *
   * @param imported the rows of the tables of devices
   * @param offeredTies the links of each {@code candidate tie}
   */
  Network add(
      Network network,
      List<LinkTableResolver.Device> imported,
      Map<Statement.Devices, List<Draft>> offeredTies) {
    for (LinkTableResolver.Device row : imported) {
      Kind kind =
          switch (row.kind()) {
            case BREAKERS -> Kind.BREAKER;
            case SWITCHES -> Kind.SWITCH;
            default -> Kind.VALVE;
          };
      place(kind, row.link(), row.node().index, OptionalDouble.empty(), row.origin());
    }
    // What is built comes first, so that nothing is offered where it would add nothing.
    for (boolean offered : List.of(false, true)) {
      context.each(
          Statement.Devices.class,
          line -> {
            if (line.candidate() == offered) {
              read(line, offeredTies.get(line));
            }
          });
    }
    if (devices.isEmpty()) {
      warnOfSwitching();
      return network;
    }
    refuseRadios();
    return new Network(
            network.nodes(), network.links(), network.risks(), List.copyOf(devices.values()))
        .replacing(switched(network));
  }

  static boolean isTie(Statement.Devices line) {
    return line.word().is(Kind.TIE.word());
  }

  private void read(Statement.Devices line, @Nullable List<Draft> offeredTies) {
    Kind kind = Kind.valueOf(line.word().key().toUpperCase(Locale.ROOT));
    Name end = line.end();
    if (kind == Kind.TIE && end != null) {
      throw end.error("a tie is open at both ends", "leave 'at' out");
    }
    if (offeredTies != null) {
      for (Draft link : offeredTies) {
        if (link.removal == null) {
          requireLink(link, line.word().span());
          place(kind, link, link.from, OptionalDouble.empty(), line.word().span());
        }
      }
      return;
    }
    Options given =
        new Options(
            "candidate " + kind.word(), line.word().span(), line.attributes(), List.of("cost"));
    Set<Draft> at =
        end == null || end.is("from") || end.is("to")
            ? null
            : new HashSet<>(context.lookup.nodes(end));
    for (Reference target : line.links()) {
      List<Draft> links = links(target);
      boolean placed = links.isEmpty();
      for (Draft link : links) {
        requireLink(link, target.span());
        for (int node : kind == Kind.TIE ? List.of(link.from) : List.of(link.from, link.to)) {
          if (end == null
              || (at == null
                  ? end.is("from") == (node == link.from)
                  : at.contains(topology.nodes.get(node)))) {
            place(
                kind,
                link,
                node,
                line.candidate() ? cost(given, link) : OptionalDouble.empty(),
                target.span());
            placed = true;
          }
        }
      }
      if (!placed && end != null) {
        throw end.error(
            (links.size() == 1
                    ? links.get(0).describe() + " does not end"
                    : "none of these links ends")
                + " at '"
                + end.text()
                + "'",
            "a device stands at an end of its link: write 'at from', 'at to' or the name of an end");
      }
    }
  }

  private OptionalDouble cost(Options given, Draft link) {
    return OptionalDouble.of(
        given.number("cost", Range.NOT_NEGATIVE, context.attributes.of(link)).orElse(1));
  }

  /** A name that is no link's may be the id that a file gives one, as of a pipe. */
  private List<Draft> links(Reference target) {
    if (target instanceof Reference.Named named && !context.lookup.isGroup(named.name())) {
      Draft own = topology.named(named.name().text());
      if (own == null || own.kind != Draft.Kind.LINK) {
        if (byId.isEmpty()) {
          byId.putAll(
              topology.links.stream()
                  .collect(Collectors.groupingBy(link -> link.data.getOrDefault("id", ""))));
        }
        List<Draft> found = byId.get(named.name().text());
        if (found != null) {
          return found;
        }
      }
    }
    return context.components(target);
  }

  private static void requireLink(Draft draft, Span place) {
    if (draft.kind != Draft.Kind.LINK) {
      throw place.error(
          "a device stands on a link, and this is the " + draft.describe(),
          "name the link and then its end, as in: switch a -- b at a");
    }
  }

  private void place(Kind kind, Draft link, int node, OptionalDouble cost, Span origin) {
    context.problems.step();
    for (Kind other : Kind.values()) {
      Component.Device known = devices.get(name(other, link, node));
      if (known != null
          && cost.isPresent()
          && known.isCandidate()
          && other == kind
          && !cost.equals(known.buildCost())) {
        throw origin.error(
            known.name() + " is already a candidate " + known.origin().seenFrom(origin),
            "keep one of the two");
      }
      if (known != null
          && cost.isPresent()
          && !known.isCandidate()
          && (other.protects || !kind.protects)) {
        return;
      }
    }
    String name = name(kind, link, node);
    devices.putIfAbsent(
        name, new Component.Device(name, kind, topology.id(link), node, cost, origin));
  }

  private String name(Kind kind, Draft link, int node) {
    return kind.word()
        + " "
        + link.name
        + (kind == Kind.TIE ? "" : " at " + topology.nodes.get(node).name);
  }

  /** Returns the nodes and links that have a switching time, by id. */
  private Map<Integer, Component> switched(Network network) {
    Map<Integer, Component> changed = new HashMap<>();
    boolean warned = false;
    for (Draft draft : Lists.concat(topology.nodes, topology.links)) {
      Component component = network.component(topology.id(draft));
      Failure law = component.failure();
      double time = law.mu() == 0 ? 0 : context.problems.attempt(() -> switching(draft), 0.0);
      if (time > 0) {
        changed.put(
            topology.id(draft), component.with(law.switchedIn(time), component.buildCost()));
      }
      if (time * law.mu() > 1 + 1e-12 && !warned) {
        warned = true;
        context.diagnostics.warning(
            draft.origin,
            draft.describe() + " is repaired before it is switched, so it has no isolated stage",
            "'mttr' is the whole time from the fault to the repair, and 'switching' its first part");
      }
    }
    return changed;
  }

  private double switching(Draft draft) {
    AttributeValues values = context.attributes.of(draft);
    return values
        .value(Attributes.SWITCHING, Range.NOT_NEGATIVE)
        .orElse(BigDecimal.ZERO)
        .doubleValue();
  }

  private void warnOfSwitching() {
    for (Draft.Kind kind : List.of(Draft.Kind.NODE, Draft.Kind.LINK)) {
      List<Attribute> all = new ArrayList<>(context.attributes.defaults(kind));
      topology.of(kind).forEach(draft -> draft.given.forEach(given -> all.add(given.attribute())));
      Optional<Attribute> written =
          all.stream().filter(given -> given.key().key().equals(Attributes.SWITCHING)).findFirst();
      // A model may have an attribute of its own by that name.
      if (written.isPresent()
          && !context.attributes.importedKeys(kind).contains(Attributes.SWITCHING)) {
        warnOfSwitching(context, written.get());
        return;
      }
    }
  }

  static void warnOfSwitching(Context context, Attribute written) {
    context.diagnostics.warning(
        written.span(),
        "'switching' has no effect, since the model has no breaker, fuse, switch, valve or tie",
        "place them with lines such as: breaker a -- b at a");
  }

  private void refuseRadios() {
    for (Statement.RadioLine radio : context.statements.of(Statement.RadioLine.class)) {
      context.diagnostics.error(
          radio.kind().span(),
          "a model with a radio has no breakers, switches or ties",
          "a fault spreads along wires and pipes; use 'risk' for what fails together");
    }
  }
}
