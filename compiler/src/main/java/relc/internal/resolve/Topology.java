package relc.internal.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Lists;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** The components and the sets of terminals that are declared so far. */
final class Topology {
  private static final class Members {
    final List<Reference> references = new ArrayList<>();
    @Nullable Span declared;
  }

  final List<Draft> nodes = new ArrayList<>();
  final List<Draft> links = new ArrayList<>();
  final List<Draft> risks = new ArrayList<>();

  private final Map<String, Draft> byName = new HashMap<>();
  private EndsTable lastLinks = new EndsTable();

  /**
   * Whether the unnamed links are in {@code byName}. Most models never use a name that could be
   * one's.
   */
  private boolean unnamedListed;

  private final Map<String, Members> sets = new LinkedHashMap<>();
  private final Map<String, List<String>> repeatedLabels = new HashMap<>();

  /** For each node, the other ends of its links that were removed. */
  private final Map<Draft, List<Draft>> parted = new HashMap<>();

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

  List<Draft> of(Draft.Kind kind) {
    return kind == Draft.Kind.NODE ? nodes : kind == Draft.Kind.LINK ? links : risks;
  }

  /** Returns the node, link or risk that has an id. */
  Draft draft(int id) {
    int link = id - nodes.size();
    return link < 0
        ? nodes.get(id)
        : link < links.size() ? links.get(link) : risks.get(link - links.size());
  }

  void declareSet(Statement.TerminalSet line) {
    refuseReserved(line.name());
    if (resemblesLink(line.name().text())) {
      listUnnamed();
    }
    Members set = sets.computeIfAbsent(line.name().text(), any -> new Members());
    if (line.adds()) {
      set.references.addAll(line.members());
    } else if (set.declared != null) {
      throw new InputException(
          line.name().span(),
          "the set '"
              + line.name().text()
              + "' is already declared "
              + set.declared.seenFrom(line.name().span()),
          "give one of them another name, or add to it with +=");
    } else {
      set.declared = line.name().span();
      set.references.addAll(0, line.members());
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
        : declare(Draft.Kind.NODE, name, origin);
  }

  Draft declareRisk(Name name) {
    refuseReserved(name);
    return declare(Draft.Kind.RISK, name.text(), name.span());
  }

  /** Declares a link; one without a name is called after its ends. */
  Draft declareLink(@Nullable String name, Draft from, Draft to, boolean oneWay, Span origin) {
    if (from.equals(to)) {
      throw origin.error(
          "this link joins '" + from.name + "' to itself", "a link needs two different nodes");
    }
    Draft parallel = lastLink(from.index, to.index);
    Draft link =
        name == null
            ? declareUnnamed(from, to, oneWay, parallel, origin)
            : declare(Draft.Kind.LINK, name, origin);
    link.from = from.index;
    link.to = to.index;
    link.oneWay = oneWay;
    link.earlierParallel = parallel;
    lastLinks.put(from.index, to.index, link.index);
    return link;
  }

  private Draft declareUnnamed(
      Draft from, Draft to, boolean oneWay, @Nullable Draft parallel, Span origin) {
    // Each of the three ways between two nodes passes a link at most once, so this stays linear.
    Draft previous = parallel;
    while (previous != null
        && (previous.ordinal == 0
            || previous.oneWay != oneWay
            || (oneWay && previous.from != from.index))) {
      previous = previous.earlierParallel;
    }
    int ordinal = previous == null ? 1 : previous.ordinal + 1;
    String name = from.name + (oneWay ? "->" : "--") + to.name;
    if (previous != null) {
      int end = previous.ordinal == 1 ? previous.name.length() : previous.name.lastIndexOf('/');
      name = previous.name.substring(0, end) + "/" + ordinal;
    }
    Draft link =
        unnamedListed ? declare(Draft.Kind.LINK, name, origin) : add(Draft.Kind.LINK, name, origin);
    link.ordinal = ordinal;

    return link;
  }

  private Draft declare(Draft.Kind kind, String name, Span origin) {
    Draft known = named(name);
    known = known != null && known.removal != null ? null : known;
    if (known != null || sets.containsKey(name)) {
      String owner =
          known != null
              ? "a " + known.kind.word() + " (" + known.origin + ")"
              : "a set of terminals";
      throw origin.error(
          "'" + name + "' is already the name of " + owner,
          "nodes, links, risks and sets each need a name of their own");
    }
    Draft draft = add(kind, name, origin);
    byName.put(name, draft);
    return draft;
  }

  private Draft add(Draft.Kind kind, String name, Span origin) {
    problems.step();
    Draft draft = new Draft(kind, name, origin, of(kind).size());
    of(kind).add(draft);
    return draft;
  }

  /**
   * Takes out what is marked as removed, and the links of such nodes, and numbers the rest anew.
   */
  void sweep() {
    listUnnamed();
    List<Draft> before = List.copyOf(nodes);
    for (Draft link : links) {
      List<Draft> ends = List.of(before.get(link.from), before.get(link.to));
      ends.forEach(end -> link.removal = link.removal == null ? end.removal : link.removal);
      if (link.removal != null) {
        parted.computeIfAbsent(ends.get(0), any -> new ArrayList<>()).add(ends.get(1));
        parted.computeIfAbsent(ends.get(1), any -> new ArrayList<>()).add(ends.get(0));
      }
    }
    for (List<Draft> list : List.of(nodes, links, risks)) {
      list.removeIf(draft -> draft.removal != null);
      for (int i = 0; i < list.size(); i++) {
        list.get(i).index = i;
      }
    }
    lastLinks = new EndsTable();
    for (Draft link : links) {
      link.from = before.get(link.from).index;
      link.to = before.get(link.to).index;
      link.earlierParallel = lastLink(link.from, link.to);
      lastLinks.put(link.from, link.to, link.index);
    }
  }

  /** Returns whether a removed link joined one of some nodes to one of some others. */
  boolean wasJoined(Set<Draft> some, Set<Draft> others) {
    return some.stream()
        .flatMap(node -> parted.getOrDefault(node, List.of()).stream())
        .anyMatch(others::contains);
  }

  @Nullable Draft named(String name) {
    if (!unnamedListed && resemblesLink(name)) {
      listUnnamed();
    }
    return byName.get(name);
  }

  /** Returns whether a name could be that of an unnamed link, or give two of them the same. */
  private static boolean resemblesLink(String name) {
    return name.contains("--")
        || name.contains("->")
        || name.contains("/")
        || name.startsWith("-")
        || name.startsWith(">")
        || name.endsWith("-");
  }

  private void listUnnamed() {
    if (!unnamedListed) {
      links.forEach(link -> byName.put(link.name, link));
    }
    unnamedListed = true;
  }

  /** Returns the members of a set as they are written, those after {@code =} first. */
  @Nullable List<Reference> set(String name) {
    Members set = sets.get(name);
    return set == null ? null : set.references;
  }

  /** Returns the names that stand for several nodes: those of sets, and repeated labels. */
  List<String> sharedNames() {
    return Lists.concat(sets.keySet(), repeatedLabels.keySet());
  }

  /** Returns the latest link between two nodes, which leads to the earlier ones. */
  @Nullable Draft lastLink(int a, int b) {
    int index = lastLinks.get(a, b);
    return index == EndsTable.NONE ? null : links.get(index);
  }

  /**
   * Returns the links between two nodes, either way and in their order. A removed node has none.
   */
  List<Draft> linksBetween(Draft a, Draft b) {
    List<Draft> found = new ArrayList<>();
    Draft last = a.removal == null && b.removal == null ? lastLink(a.index, b.index) : null;
    for (Draft link = last; link != null; link = link.earlierParallel) {
      found.add(link);
    }
    Collections.reverse(found);
    return found;
  }

  /** Returns whether any link joins two nodes, in either direction. */
  boolean joined(Draft a, Draft b) {
    return lastLink(a.index, b.index) != null;
  }

  /** Returns whether a name is one of the words that stand for many components. */
  static boolean isReserved(Name name) {
    return name.is("all") || name.is("nodes") || name.is("links");
  }

  static boolean isReserved(Reference target) {
    return target instanceof Reference.Named named && isReserved(named.name());
  }

  void refuseRepeatedLabel(Name name) {
    List<String> names = repeatedLabels.get(name.text());
    if (names != null) {
      throw name.error(
          names.size() + " nodes are labelled '" + name.text() + "'",
          "name one of " + Suggestions.list(names.stream().map(Name::spell).toList()));
    }
  }

  static void refuseReserved(Name name) {
    if (isReserved(name)) {
      throw name.error(
          "'" + name.text() + "' stands for many components", Hint.quoting(name.text()));
    }
  }
}
