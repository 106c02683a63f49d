package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.model.Position;
import relc.internal.source.InputException;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Declares the links that statements name: between two nodes, between sets, and as candidates. */
final class LinkResolver {
  /** About what a link takes while its model is resolved. */
  private static final int LINK_BYTES = 1000;

  private final Context context;
  private final Topology topology;
  private final Lookup lookup;

  /** Links between sets, which wait until the sets have their members. */
  private final List<Runnable> waiting = new ArrayList<>();

  LinkResolver(Context context) {
    this.context = context;
    this.topology = context.topology();
    this.lookup = context.lookup();
  }

  /** Declares the nodes of a statement, and the links between single nodes. */
  void declare(Statement.Links statement) {
    List<Attribute> given = context.attributes().checked(Draft.Kind.LINK, statement.attributes());
    Name name = statement.name();
    for (Reference.Between hop : statement.chain()) {
      if (isSet(hop.from()) || isSet(hop.to())) {
        postpone(name, hop, given);
        continue;
      }
      Draft from = topology.declareNode(hop.from());
      Draft to = topology.declareNode(hop.to());
      if (name != null) {
        Topology.refuseReserved(name);
      }
      topology
          .declareLink(
              name == null ? null : name.text(),
              from,
              to,
              hop.oneWay(),
              name == null ? hop.span() : name.span())
          .give(Draft.Rank.DECLARATION, given);
    }
  }

  /** Whoever links {@code all} more likely means a node of that name. */
  private boolean isSet(Name name) {
    return lookup.isGroup(name) && !name.is("all") && !name.is("links");
  }

  private void postpone(@Nullable Name name, Reference.Between hop, List<Attribute> given) {
    if (name != null) {
      throw new InputException(
          name.span(),
          "a name stands for one link, but these are links between sets",
          "leave the name out");
    }
    for (Reference member :
        lookup.leaves(List.of(new Reference.Named(hop.from()), new Reference.Named(hop.to())))) {
      if (member instanceof Reference.Named node && !lookup.isGroup(node.name())) {
        topology.declareNode(node.name());
      }
    }
    waiting.add(
        () -> {
          List<Draft> pairs = pairs(hop, Double.POSITIVE_INFINITY);
          if (pairs.isEmpty()) {
            context
                .problems()
                .diagnostics()
                .warning(hop.span(), "this makes no link", "a link needs two different nodes");
          }
          pairs.forEach(pair -> declare(pair).give(Draft.Rank.DECLARATION, given));
        });
  }

  void declareBetweenSets() {
    waiting.forEach(context.problems()::attempt);
  }

  /**
   * Declares and returns the links that a {@code candidate} asks for, unless it names some that
   * exist.
   */
  Optional<List<Draft>> declareMissing(Reference target) {
    if (!((target instanceof Reference.Choice choice ? choice.among() : target)
            instanceof Reference.Between hop)
        || hop.ordinal() > 0) {
      return Optional.empty();
    }
    boolean single = target instanceof Reference.Between && !lookup.spansSets(hop);
    if (single && topology.joined(lookup.node(hop.from()), lookup.node(hop.to()))) {
      return Optional.empty();
    }
    if (single) {
      return Optional.of(
          List.of(
              topology.declareLink(
                  null, lookup.node(hop.from()), lookup.node(hop.to()), hop.oneWay(), hop.span())));
    }
    double reach =
        target instanceof Reference.Choice choice
            ? lookup.conditions().maxLength(choice.condition())
            : Double.POSITIVE_INFINITY;
    List<Draft> open =
        pairs(hop, reach).stream()
            .filter(pair -> topology.lastLink(pair.from, pair.to) == null)
            .toList();
    return Optional.of(
        (target instanceof Reference.Choice choice
                ? lookup.conditions().choose(choice, open, open)
                : open)
            .stream().map(this::declare).toList());
  }

  /**
   * Returns a link that is not declared for each pair of distinct nodes, once. Pairs that are
   * farther apart than the reach may be left out.
   */
  private List<Draft> pairs(Reference.Between hop, double reach) {
    List<Draft> tails = lookup.nodes(hop.from());
    Set<Draft> heads = new LinkedHashSet<>(lookup.nodes(hop.to()));
    Function<Draft, List<Draft>> near = near(tails, List.copyOf(heads), reach);
    double count = 0;
    for (Draft from : tails) {
      count += near.apply(from).size();
      if (count * LINK_BYTES > Job.capacity()) {
        throw Job.outOfMemory()
            .about(
                "the links at " + hop.span(), "join smaller sets, or " + Job.outOfMemory().hint());
      }
    }
    Set<Draft> done = new HashSet<>();
    List<Draft> pairs = new ArrayList<>();
    for (Draft from : tails) {
      for (Draft to : near.apply(from)) {
        if (!from.equals(to) && (hop.oneWay() || !done.contains(to) || !heads.contains(from))) {
          Draft pair =
              new Draft(
                  Draft.Kind.LINK,
                  from.name + (hop.oneWay() ? "->" : "--") + to.name,
                  hop.span(),
                  -1);
          pair.from = from.index;
          pair.to = to.index;
          pair.oneWay = hop.oneWay();
          pairs.add(pair);
        }
      }
      done.add(from);
    }
    return pairs;
  }

  /** Finds the heads within reach of a tail, in their order, among those in a strip around it. */
  private Function<Draft, List<Draft>> near(List<Draft> tails, List<Draft> heads, double reach) {
    if (Double.isInfinite(reach)) {
      return from -> heads;
    }
    Map<Draft, Position> places = new HashMap<>();
    for (Draft node : Stream.concat(tails.stream(), heads.stream()).toList()) {
      Position place = context.attributes().of(node, true).position().orElse(null);
      if (place == null
          || places.values().stream()
              .limit(1)
              .anyMatch(other -> other.distanceTo(place).isEmpty())) {
        return from -> heads;
      }
      places.put(node, place);
    }
    Function<Draft, Position> at = node -> Objects.requireNonNull(places.get(node));
    TreeMap<Double, List<Integer>> strips = new TreeMap<>();
    for (int i = 0; i < heads.size(); i++) {
      strips.computeIfAbsent(coordinate(at.apply(heads.get(i))), any -> new ArrayList<>()).add(i);
    }
    return from -> {
      context.problems().step();
      double x = coordinate(at.apply(from));
      double room = Math.max(0, reach) + 1e-9 * (Math.abs(reach) + Math.abs(x));
      return strips.subMap(x - room, true, x + room, true).values().stream()
          .flatMap(List::stream)
          .filter(i -> at.apply(from).distanceTo(at.apply(heads.get(i))).orElse(0) <= room)
          .sorted()
          .map(heads::get)
          .toList();
    };
  }

  /** Returns a number in which two positions differ by at most their distance. */
  private static double coordinate(Position place) {
    // Adding 0 makes one key of 0 and -0.
    return 0.0
        + (place instanceof Position.Globe globe
            ? Math.toRadians(globe.lat()) * Position.EARTH_RADIUS_KM
            : ((Position.Plane) place).x());
  }

  private Draft declare(Draft pair) {
    return topology.declareLink(
        null, topology.nodes.get(pair.from), topology.nodes.get(pair.to), pair.oneWay, pair.origin);
  }
}
