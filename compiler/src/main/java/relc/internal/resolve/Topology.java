package relc.internal.resolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** The components declared so far, and the ways in which statements name them. */
final class Topology {
  final List<Draft> nodes = new ArrayList<>();
  final List<Draft> links = new ArrayList<>();
  final List<Draft> risks = new ArrayList<>();

  private final Map<String, Draft> byName = new HashMap<>();
  private final Map<Long, Draft> lastLinkByEnds = new HashMap<>();

  private final Map<String, Statement.TerminalSet> sets = new LinkedHashMap<>();
  private final Map<String, List<String>> repeatedLabels = new HashMap<>();
  private final Problems problems;

  Topology(Problems problems) {
    this.problems = problems;
  }

  /** Returns the id that a component will have; every component must be declared by then. */
  int id(Draft draft) {
    return draft.index
        + switch (draft.kind) {
          case NODE -> 0;
          case LINK -> nodes.size();
          case RISK -> nodes.size() + links.size();
        };
  }

  void declareSet(Statement.TerminalSet set) {
    refuseReserved(set.name());
    Statement.TerminalSet first = sets.putIfAbsent(set.name().text(), set);
    if (first != null) {
      throw Problems.declaredTwice("set", set.name(), first.name().span());
    }
  }

  void declareRepeatedLabels(Map<String, List<String>> labels) {
    repeatedLabels.putAll(labels);
  }

  /** Returns the node of that name, declaring it if it is new. */
  Draft declareNode(Name name) {
    refuseReserved(name);
    refuseRepeatedLabel(name);
    return declareNode(name.text(), name.span());
  }

  Draft declareNode(String name, Span origin) {
    Draft known = byName.get(name);
    return known != null && known.kind == Draft.Kind.NODE
        ? known
        : declare(Draft.Kind.NODE, name, origin, nodes);
  }

  Draft declareRisk(Name name) {
    refuseReserved(name);
    return declare(Draft.Kind.RISK, name.text(), name.span(), risks);
  }

  /** Declares a link; one without a name is called after its ends. */
  Draft declareLink(@Nullable String name, Draft from, Draft to, boolean oneWay, Span origin) {
    if (from.equals(to)) {
      throw new InputException(
          origin,
          "this link joins '" + from.name + "' to itself",
          "a link needs two different nodes");
    }
    Long ends = ends(from.index, to.index);
    Draft link =
        name == null
            ? declareUnnamed(from, to, oneWay, lastLinkByEnds.get(ends), origin)
            : declare(Draft.Kind.LINK, name, origin, links);
    link.from = from.index;
    link.to = to.index;
    link.oneWay = oneWay;
    link.earlierParallel = lastLinkByEnds.put(ends, link);
    return link;
  }

  private Draft declareUnnamed(
      Draft from,
      Draft to,
      boolean oneWay,
      @Nullable Draft parallel,
      Span origin) { // Each of the three ways between two nodes passes a link at most once, so this
    // stays linear.
    Draft previous = parallel;
    while (previous != null
        && (previous.ordinal == 0
            || previous.oneWay != oneWay
            || (oneWay && previous.from != from.index))) {
      previous = previous.earlierParallel;
    }
    int ordinal = previous == null ? 1 : previous.ordinal + 1;
    String name =
        previous == null
            ? from.name + (oneWay ? "->" : "--") + to.name
            : (previous.ordinal == 1
                    ? previous.name
                    : previous.name.substring(0, previous.name.lastIndexOf('/')))
                + "/"
                + ordinal;
    Draft link = declare(Draft.Kind.LINK, name, origin, links);
    link.ordinal = ordinal;

    return link;
  }

  private Draft declare(Draft.Kind kind, String name, Span origin, List<Draft> list) {
    problems.step();
    Draft known = byName.get(name);
    Statement.TerminalSet set = sets.get(name);
    if (known != null || set != null) {
      String owner =
          known != null
              ? "a " + known.kind.word() + " (" + known.origin + ")"
              : "a set of terminals";
      throw new InputException(
          origin,
          "'" + name + "' is already the name of " + owner,
          "nodes, links, risks and sets each need a name of their own");
    }
    Draft draft = new Draft(kind, name, origin, list.size());
    byName.put(name, draft);
    list.add(draft);
    return draft;
  }

  /** Returns whether any link joins two nodes, in either direction. */
  boolean joined(Draft a, Draft b) {
    return lastLinkByEnds.containsKey(ends(a.index, b.index));
  }

  /** Returns whether a name is one of the words that stand for many components. */
  static boolean isReserved(Name name) {
    return name.is("all") || name.is("nodes") || name.is("links");
  }

  boolean isGroup(Name name) {
    return isReserved(name) || sets.containsKey(name.text());
  }

  /** Returns whether a reference stands for nodes that are declared by now. */
  boolean namesNodes(Reference reference) {
    if (!(reference instanceof Reference.Named named) || named.name().is("links")) {
      return false;
    }
    Draft draft = byName.get(named.name().text());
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
      Statement.TerminalSet set = sets.get(name.text());
      Draft draft = byName.get(name.text());
      if (name.is("all") || name.is("nodes")) {
        for (Draft node : nodes) {
          if (node.candidacy == null) {
            found.add(node);
          }
        }
      } else if (set != null) {
        for (int i = opened.add(name.text()) ? set.members().size() - 1 : -1; i >= 0; i--) {
          waiting.addFirst(set.members().get(i));
        }
      } else if (draft != null && draft.kind == Draft.Kind.NODE && !isReserved(name)) {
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
    return unknown(name, "node", nodes);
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
      return List.copyOf(name.is("links") ? links : nodes);
    }
    if (isGroup(name)) {
      return nodes(List.of(name));
    }
    Draft draft = byName.get(name.text());
    if (draft == null) {
      throw unknown(
          name, "component", Stream.of(nodes, risks, links).flatMap(List::stream).toList());
    }
    return List.of(draft);
  }

  /** Returns the links that {@code a -- b} or {@code a -> b} stands for, which may be none. */
  List<Draft> between(Reference.Between between) {
    int from = node(between.from()).index;
    List<Draft> found = new ArrayList<>();
    for (Draft link = lastLinkByEnds.get(ends(from, node(between.to()).index));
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
        links.stream()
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
      refuseRepeatedLabel(name);
    } catch (InputException e) {
      return e;
    }
    List<String> known = new ArrayList<>(sets.keySet());
    known.addAll(repeatedLabels.keySet());
    among.forEach(draft -> known.add(draft.name));
    return problems.unknown(
        name,
        "unknown " + kind + " '" + name.text() + "'",
        Suggestions.hint(name.text(), known, kind + "s"));
  }

  private void refuseRepeatedLabel(Name name) {
    List<String> names = repeatedLabels.get(name.text());
    if (names != null) {
      throw new InputException(
          name.span(),
          names.size() + " nodes are labelled '" + name.text() + "'",
          "name one of " + Suggestions.list(names.stream().map(Name::spell).toList()));
    }
  }

  static void refuseReserved(Name name) {
    if (isReserved(name)) {
      throw new InputException(
          name.span(),
          "'" + name.text() + "' stands for many components",
          "as a name it needs quotes: \"" + name.text() + "\"");
    }
  }

  private static long ends(int a, int b) {
    return mix(Math.min(a, b), Math.max(a, b));
  }

  /** Packs two ids one to one. Long's own hash code would be their xor, which collides on grids. */
  private static long mix(int a, int b) {
    return ((long) a << 32 | b) * 0x9E3779B97F4A7C15L & Long.MAX_VALUE;
  }
}
