package relc.internal.resolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Finds the components that the names and references of statements stand for. */
final class Lookup {
  private final Topology topology;
  private final Problems problems;

  Lookup(Topology topology, Problems problems) {
    this.topology = topology;
    this.problems = problems;
  }

  boolean isGroup(Name name) {
    return Topology.isReserved(name) || topology.set(name.text()) != null;
  }

  /** Returns whether a reference stands for nodes that are declared by now. */
  boolean namesNodes(Reference reference) {
    if (!(reference instanceof Reference.Named named) || named.name().is("links")) {
      return false;
    }
    Draft draft = topology.named(named.name().text());
    return isGroup(named.name()) || (draft != null && draft.kind == Draft.Kind.NODE);
  }

  /** Returns the one node that a name stands for. */
  Draft node(Name name) {
    List<Draft> found = nodes(List.of(name));
    if (found.size() != 1) {
      throw new InputException(
          name.span(),
          "'" + name.text() + "' stands for " + found.size() + " nodes, but one is needed here",
          "name a single node");
    }
    return found.get(0);
  }

  /** Returns the nodes that names and sets stand for, each once and in order. */
  List<Draft> nodes(List<Name> names) {
    Set<Draft> found = new LinkedHashSet<>();
    Set<String> opened = new HashSet<>();
    Deque<Name> waiting = new ArrayDeque<>(names);
    boolean failed = false;
    while (!waiting.isEmpty()) {
      Name name = waiting.removeFirst();
      Statement.TerminalSet set = topology.set(name.text());
      Draft draft = topology.named(name.text());
      if (name.is("all") || name.is("nodes")) {
        for (Draft node : topology.nodes) {
          if (node.candidacy == null) {
            found.add(node);
          }
        }
      } else if (set != null) {
        for (int i = opened.add(name.text()) ? set.members().size() - 1 : -1; i >= 0; i--) {
          waiting.addFirst(set.members().get(i));
        }
      } else if (draft != null && draft.kind == Draft.Kind.NODE && !Topology.isReserved(name)) {
        found.add(draft);
      } else {
        problems.diagnostics().add(notANode(name, draft));
        failed = true;
      }
    }
    if (failed) {
      throw Problems.alreadyReported();
    }
    return List.copyOf(found);
  }

  private InputException notANode(Name name, @Nullable Draft other) {
    if (other != null || name.is("links")) {
      return new InputException(
          name.span(),
          "'" + name.text() + "' is not a node",
          "only nodes and sets of nodes can stand here");
    }
    return unknown(name, "node", topology.nodes);
  }

  /** Returns the components that a reference stands for. */
  List<Draft> components(Reference reference) {
    if (reference instanceof Reference.Between between) {
      List<Draft> found = between(between);
      if (found.isEmpty()) {
        throw noSuchLink(between);
      }
      return found;
    }
    Name name = ((Reference.Named) reference).name();
    if (name.is("links") || name.is("nodes")) {
      return List.copyOf(name.is("links") ? topology.links : topology.nodes);
    }
    if (isGroup(name)) {
      return nodes(List.of(name));
    }
    Draft draft = topology.named(name.text());
    if (draft == null) {
      throw unknown(
          name,
          "component",
          Stream.of(topology.nodes, topology.risks, topology.links).flatMap(List::stream).toList());
    }
    return List.of(draft);
  }

  /** Returns the links that {@code a -- b} or {@code a -> b} stands for, which may be none. */
  private List<Draft> between(Reference.Between between) {
    int from = node(between.from()).index;
    List<Draft> found = new ArrayList<>();
    for (Draft link = topology.lastLink(from, node(between.to()).index);
        link != null;
        link = link.earlierParallel) {
      if (link.oneWay == between.oneWay()
          && (!link.oneWay || link.from == from)
          && (between.ordinal() == 0 || between.ordinal() == link.ordinal)) {
        found.add(link);
      }
    }
    Collections.reverse(found);
    return found;
  }

  private InputException noSuchLink(Reference.Between between) {
    Draft from = node(between.from());
    List<String> present =
        topology.links.stream()
            .filter(link -> link.from == from.index || link.to == from.index)
            .map(link -> link.name)
            .toList();
    String written =
        from.name
            + (between.oneWay() ? " -> " : " -- ")
            + between.to().text()
            + (between.ordinal() > 0 ? "/" + between.ordinal() : "");
    return problems.unknown(
        new Name(from.name, true, between.span()),
        "there is no link " + written,
        present.isEmpty()
            ? "declare it with 'link'"
            : "the links at " + from.name + " are " + Suggestions.list(present));
  }

  private InputException unknown(Name name, String kind, List<Draft> among) {
    try {
      topology.refuseRepeatedLabel(name);
    } catch (InputException e) {
      return e;
    }
    List<String> known = new ArrayList<>(topology.sharedNames());
    among.forEach(draft -> known.add(draft.name));
    return problems.unknown(
        name,
        "unknown " + kind + " '" + name.text() + "'",
        Suggestions.hint(name.text(), known, kind + "s"));
  }
}
