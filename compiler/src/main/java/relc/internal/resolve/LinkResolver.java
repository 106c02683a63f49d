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
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Lists;
import relc.internal.model.Position;
import relc.internal.source.Span;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Declares the links that statements name: between two nodes, between sets, and as candidates. */
final class LinkResolver {

  private final Context context;
  private final Topology topology;
  private final Lookup lookup;

  /** Links between sets, which wait until the sets have their members. */
  private final List<Runnable> waiting = new ArrayList<>();

  LinkResolver(Context context) {
    this.context = context;
    this.topology = context.topology;
    this.lookup = context.lookup;
  }

  /** Declares the nodes of a statement, and the links between single nodes. */
  void declare(Statement.Links statement) {
    List<Attribute> given = context.attributes.checked(Draft.Kind.LINK, statement.attributes());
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
      Span origin = name == null ? hop.span() : name.span();
      Draft link =
          topology.declareLink(name == null ? null : name.text(), from, to, hop.oneWay(), origin);
      link.give(Draft.Rank.DECLARATION, given);
    }
  }

  /** Whoever links {@code all} more likely means a node of that name. */
  private boolean isSet(Name name) {
    return lookup.isGroup(name) && !name.is("all") && !name.is("links");
  }

  private void postpone(@Nullable Name name, Reference.Between hop, List<Attribute> given) {
    if (name != null) {
      throw name.error(
          "a name stands for one link, but these are links between sets", "leave the name out");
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
            context.diagnostics.warning(
                hop.span(), "this makes no link", "a link needs two different nodes");
          }
          pairs.forEach(pair -> declare(pair).give(Draft.Rank.DECLARATION, given));
        });
  }

  void declareBetweenSets() {
    waiting.forEach(context.problems::attempt);
  }

  /**
   * Declares and returns the links that a {@code candidate} asks for, unless it names some that
   * exist.
   */
  Optional<List<Draft>> declareMissing(Reference target) {
    Reference.Choice choice = target instanceof Reference.Choice some ? some : null;
    if (!((choice == null ? target : choice.among()) instanceof Reference.Between hop)
        || hop.ordinal() > 0) {
      return Optional.empty();
    }
    if (choice == null && !lookup.spansSets(hop)) {
      Draft from = lookup.node(hop.from());
      Draft to = lookup.node(hop.to());
      return topology.joined(from, to)
          ? Optional.empty()
          : Optional.of(List.of(topology.declareLink(null, from, to, hop.oneWay(), hop.span())));
    }
    double reach =
        choice == null
            ? Double.POSITIVE_INFINITY
            : context.conditions.maxLength(choice.condition());
    List<Draft> open =
        pairs(hop, reach).stream()
            .filter(pair -> topology.lastLink(pair.from, pair.to) == null)
            .toList();
    List<Draft> chosen = choice == null ? open : context.conditions.choose(choice, open, open);
    return Optional.of(chosen.stream().map(this::declare).toList());
  }

  /**
   * Returns a link that is not declared for each pair of distinct nodes, once. Pairs that are
   * farther apart than the reach may be left out.
   */
  private List<Draft> pairs(Reference.Between hop, double reach) {
    List<Draft> tails = lookup.nodes(hop.from());
    Set<Draft> heads = new LinkedHashSet<>(lookup.nodes(hop.to()));
    Function<Draft, List<Draft>> near = near(tails, List.copyOf(heads), reach);
    long count = 0;
    String what = "the links at " + hop.span();
    for (Draft from : tails) {
      count += near.apply(from).size();
      Problems.requireRoom(count, what, "join smaller sets");
    }
    Set<Draft> done = new HashSet<>();
    List<Draft> pairs = new ArrayList<>();
    for (Draft from : tails) {
      for (Draft to : near.apply(from)) {
        if (!from.equals(to) && (hop.oneWay() || !done.contains(to) || !heads.contains(from))) {
          String name = from.name + (hop.oneWay() ? "->" : "--") + to.name;
          Draft pair = new Draft(Draft.Kind.LINK, name, hop.span(), -1);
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

  /** Finds the heads within reach of a tail, in their order; all, if some cannot be measured. */
  private Function<Draft, List<Draft>> near(List<Draft> tails, List<Draft> heads, double reach) {
    if (Double.isInfinite(reach) || tails.isEmpty()) {
      return from -> heads;
    }
    Map<Draft, Position> places = new HashMap<>();
    for (Draft node : Lists.concat(tails, heads)) {
      Position place = context.attributes.geometry(true).of(node).orElse(null);
      if (place == null || places.getOrDefault(tails.get(0), place).distanceTo(place).isEmpty()) {
        return from -> heads;
      }
      places.put(node, place);
    }
    Neighbours neighbours = new Neighbours(heads.stream().map(places::get).toList());
    return from -> {
      context.problems.step();
      return IntStream.of(neighbours.near(Objects.requireNonNull(places.get(from)), reach, 0))
          .mapToObj(heads::get)
          .toList();
    };
  }

  private Draft declare(Draft pair) {
    return topology.declareLink(
        null, topology.nodes.get(pair.from), topology.nodes.get(pair.to), pair.oneWay, pair.origin);
  }
}
