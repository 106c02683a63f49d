package relc.internal.resolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Lists;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;

/** Finds the components that the names and references of statements stand for. */
final class Lookup {
  private final Topology topology;
  private final Problems problems;

  private final Conditions conditions;

  /** A choice is made once, so that it means the same wherever its set is used. */
  private final IdentityHashMap<Reference.Choice, @Nullable List<Draft>> choices =
      new IdentityHashMap<>();

  /** The nodes that were named where a link could stand too. */
  final Map<Draft, Name> namedNodes = new LinkedHashMap<>();

  Lookup(Topology topology, Conditions conditions, Problems problems) {
    this.conditions = conditions;
    this.topology = topology;
    this.problems = problems;
  }

  boolean isGroup(Name name) {
    return Topology.isReserved(name) || topology.set(name.text()) != null;
  }

  /** Returns whether a reference stands for nodes that are declared by now. */
  boolean namesNodes(Reference reference) {
    if (reference instanceof Reference.Choice choice) {
      return namesNodes(choice.among());
    }
    if (!(reference instanceof Reference.Named named) || named.name().is("links")) {
      return false;
    }
    Draft draft = topology.named(named.name().text());
    return isGroup(named.name()) || (draft != null && draft.kind == Draft.Kind.NODE);
  }

  /** Returns the one node that a name stands for. */
  Draft node(Name name) {
    List<Draft> found = nodes(name);
    if (found.size() != 1) {
      throw name.error(
          "'" + name.text() + "' stands for " + found.size() + " nodes, but one is needed here",
          "name a single node");
    }
    return found.get(0);
  }

  /** Returns whether either end stands for more nodes than one. */
  boolean spansSets(Reference.Between between) {
    return nodesWithRemoved(between.from()).size() != 1
        || nodesWithRemoved(between.to()).size() != 1;
  }

  /** Returns whether what a reference stands for depends on a condition. */
  boolean isChosen(Reference reference) {
    return leaves(List.of(reference)).stream().anyMatch(Reference.Choice.class::isInstance);
  }

  /** Returns what references stand for once their sets are opened. */
  List<Reference> leaves(List<Reference> references) {
    List<Reference> leaves = new ArrayList<>();
    Set<String> opened = new HashSet<>();
    Deque<Reference> waiting = new ArrayDeque<>(references);
    while (!waiting.isEmpty()) {
      Reference next = waiting.removeFirst();
      if (next instanceof Reference.Named named
          && !Topology.isReserved(named.name())
          && isGroup(named.name())) {
        List<Reference> members = Objects.requireNonNull(topology.set(named.name().text()));
        for (int i = opened.add(named.name().text()) ? members.size() - 1 : -1; i >= 0; i--) {
          waiting.addFirst(members.get(i));
        }
      } else {
        leaves.add(next);
      }
    }
    return leaves;
  }

  List<Draft> nodes(Name name) {
    return nodes(new Reference.Named(name));
  }

  /**
   * Returns the nodes that a name, a set or a choice stands for, each once and in order. A set
   * loses its removed members.
   */
  List<Draft> nodes(Reference reference) {
    List<Draft> found = new ArrayList<>(nodesWithRemoved(reference));
    Span removal = found.size() == 1 ? found.get(0).removal : null;
    if (removal != null && reference instanceof Reference.Named named && !isGroup(named.name())) {
      throw reference.error(
          found.get(0).describe() + " is removed " + removal.seenFrom(reference.span()),
          "name another node, or keep this one");
    }
    found.removeIf(node -> node.removal != null);
    return found;
  }

  private Set<Draft> nodesWithRemoved(Name name) {
    return nodesWithRemoved(new Reference.Named(name));
  }

  private Set<Draft> nodesWithRemoved(Reference reference) {
    Set<Draft> found = new LinkedHashSet<>();
    problems.requireEach(leaves(List.of(reference)), leaf -> addNodes(leaf, found));
    return found;
  }

  private void addNodes(Reference leaf, Set<Draft> found) {
    if (leaf instanceof Reference.Choice choice) {
      if (choice.among() instanceof Reference.Named named && named.name().is("links")) {
        throw notANode(named.name(), null);
      }
      found.addAll(chosen(choice));
      return;
    }
    Name name = ((Reference.Named) leaf).name();
    Draft draft = topology.named(name.text());
    if (name.is("all") || name.is("nodes")) {
      for (Draft node : topology.nodes) {
        if (node.candidacy == null) {
          found.add(node);
        }
      }
    } else if (draft != null && draft.kind == Draft.Kind.NODE && !Topology.isReserved(name)) {
      found.add(draft);
    } else {
      throw notANode(name, draft);
    }
  }

  private List<Draft> chosen(Reference.Choice choice) {
    if (choices.containsKey(choice)) {
      List<Draft> known = choices.get(choice);
      if (known == null) {
        throw choice.error(
            "this choice is made from itself", "choose from 'nodes' or from another set");
      }
      return known;
    }
    if (choice.among() instanceof Reference.Named named
        && !isGroup(named.name())
        && topology.named(named.name().text()) != null) {
      throw named.error(
          "'where' chooses among several, but '" + named.name().text() + "' is one component",
          "put 'nodes', 'links' or the name of a set before it");
    }
    choices.put(choice, null);
    try {
      boolean ofNodes =
          choice.among() instanceof Reference.Named named && !named.name().is("links");
      List<Draft> found =
          conditions.choose(
              choice,
              ofNodes ? nodes(choice.among()) : components(choice.among()),
              ofNodes ? topology.nodes : topology.links);
      choices.put(choice, found);
      return found;
    } finally {
      choices.remove(choice, null);
    }
  }

  private InputException notANode(Name name, @Nullable Draft other) {
    if (other != null || name.is("links")) {
      return name.error(
          "'" + name.text() + "' is not a node", "only nodes and sets of nodes can stand here");
    }
    return unknown(name, "node", List.of(topology.nodes));
  }

  /** Returns the components that a reference stands for. */
  List<Draft> components(Reference reference) {
    return withRemoved(reference).stream().filter(draft -> draft.removal == null).toList();
  }

  private List<Draft> withRemoved(Reference reference) {
    if (reference instanceof Reference.Choice choice) {
      return chosen(choice);
    }
    if (reference instanceof Reference.Between between) {
      List<Draft> found = between(between);
      if (found.isEmpty()
          && !topology.wasJoined(
              nodesWithRemoved(between.from()), nodesWithRemoved(between.to()))) {
        throw noSuchLink(between);
      }
      return found;
    }
    Name name = ((Reference.Named) reference).name();
    if (name.is("links") || name.is("nodes")) {
      return List.copyOf(name.is("links") ? topology.links : topology.nodes);
    }
    if (isGroup(name)) {
      return nodes(name);
    }
    Draft draft = topology.named(name.text());
    if (draft == null) {
      throw unknown(name, "component", List.of(topology.nodes, topology.risks, topology.links));
    }
    if (draft.kind == Draft.Kind.NODE) {
      namedNodes.putIfAbsent(draft, name);
    }
    return List.of(draft);
  }

  /**
   * Returns the links that {@code a -- b} or {@code a -> b} stands for, which may be none. Each end
   * may be a set.
   */
  private List<Draft> between(Reference.Between between) {
    Set<Draft> heads = nodesWithRemoved(between.to());
    Set<Draft> tails = nodesWithRemoved(between.from());
    // Large sets have far more pairs than the network has links.
    Collection<Draft> among = topology.links;
    if ((long) tails.size() * heads.size() < topology.links.size()) {
      among = new TreeSet<>(Comparator.comparingInt(link -> link.index));
      for (Draft from : tails) {
        for (Draft to : heads) {
          among.addAll(topology.linksBetween(from, to));
        }
      }
    }
    List<Draft> found = new ArrayList<>();
    for (Draft link : among) {
      problems.step();
      Draft from = topology.nodes.get(link.from);
      Draft to = topology.nodes.get(link.to);
      boolean joins =
          (tails.contains(from) && heads.contains(to))
              || (!link.oneWay && tails.contains(to) && heads.contains(from));
      if (joins
          && link.oneWay == between.oneWay()
          && (between.ordinal() == 0 || between.ordinal() == link.ordinal)) {
        found.add(link);
      }
    }
    return found;
  }

  private InputException noSuchLink(Reference.Between between) {
    if (spansSets(between)) {
      return problems.unknown(
          between.from(),
          "there is no link between " + between.from().text() + " and " + between.to().text(),
          () -> "declare them with 'link'");
    }
    Draft from = node(between.from());
    String written =
        from.name
            + (between.oneWay() ? " -> " : " -- ")
            + between.to().text()
            + (between.ordinal() > 0 ? "/" + between.ordinal() : "");
    return problems.unknown(
        new Name(from.name, true, between.span()),
        "there is no link " + written,
        () -> {
          List<String> present =
              topology.links.stream()
                  .filter(link -> link.from == from.index || link.to == from.index)
                  .map(link -> link.name)
                  .toList();
          return present.isEmpty()
              ? "declare it with 'link'"
              : "the links at " + from.name + " are " + Suggestions.list(present);
        });
  }

  private InputException unknown(Name name, String kind, List<List<Draft>> among) {
    try {
      topology.refuseRepeatedLabel(name);
    } catch (InputException e) {
      return e;
    }

    return problems.unknown(
        name,
        "unknown " + kind + " '" + name.text() + "'",
        () -> {
          List<String> names =
              among.stream().flatMap(List::stream).map(draft -> draft.name).toList();
          return Suggestions.hint(
              name.text(), Lists.concat(topology.sharedNames(), names), kind + "s");
        });
  }
}
