package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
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
          List<Draft> pairs = pairs(hop);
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
    List<Draft> open =
        pairs(hop).stream().filter(pair -> topology.lastLink(pair.from, pair.to) == null).toList();
    return Optional.of(
        (target instanceof Reference.Choice choice
                ? lookup.conditions().choose(choice, open, open)
                : open)
            .stream().map(this::declare).toList());
  }

  /** Returns a link that is not declared for each pair of distinct nodes, once. */
  private List<Draft> pairs(Reference.Between hop) {
    List<Draft> tails = lookup.nodes(hop.from());
    Set<Draft> heads = new LinkedHashSet<>(lookup.nodes(hop.to()));
    if ((double) tails.size() * heads.size() * LINK_BYTES > Job.capacity()) {
      throw Job.outOfMemory()
          .about("the links at " + hop.span(), "join smaller sets, or " + Job.outOfMemory().hint());
    }
    Set<Draft> done = new HashSet<>();
    List<Draft> pairs = new ArrayList<>();
    for (Draft from : tails) {
      for (Draft to : heads) {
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

  private Draft declare(Draft pair) {
    return topology.declareLink(
        null, topology.nodes.get(pair.from), topology.nodes.get(pair.to), pair.oneWay, pair.origin);
  }
}
