package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.model.Position;
import relc.internal.source.Hint;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Builds the network from the statements that declare and change components. */
final class NetworkResolver {
  private final Context context;
  private final Topology topology;
  private final Attributes attributes;
  private final Problems problems;
  private final Lookup lookup;
  private final LinkResolver links;
  private final LinkTableResolver tables;
  private final RiskGroups groups;
  private final IdentityHashMap<Statement.Devices, List<Draft>> offeredTies =
      new IdentityHashMap<>();

  NetworkResolver(Context context, ImportedGraphs imports) {
    this.context = context;
    this.topology = context.topology;
    this.attributes = context.attributes;
    this.problems = context.problems;
    this.lookup = context.lookup;
    this.links = new LinkResolver(context);
    this.tables = new LinkTableResolver(context, imports);
    this.groups = new RiskGroups(context, imports);
  }

  /** Declares the nodes and links that statements name, in the order of the file. */
  void declare() {
    readDefaults();
    context.each(Statement.class, this::declareNamed);
    // Nodes are described before any condition looks at them, and sets have their members before
    // they are linked.
    for (boolean chosen : List.of(false, true)) {
      markCandidates(target -> lookup.namesNodes(target) && lookup.isChosen(target) == chosen);
      context.each(Statement.Nodes.class, line -> describeNodes(line, chosen));
    }
    links.declareBetweenSets();
    context.each(Statement.Devices.class, this::declareTies);
    tables.apply(false);
    remove(target -> lookup.namesNodes(target) || (!hasRadio() && !namesRisk(target)));
    markCandidates(target -> !lookup.namesNodes(target));
    context.each(Statement.Devices.class, this::offerTies);
    context.each(Statement.SharedRisk.class, this::declareRisk);
    Set<String> checked = new HashSet<>();
    context.each(
        Statement.TerminalSet.class,
        set -> {
          if (checked.add(set.name().text())) {
            lookup.nodes(set.name());
          }
        });
    context.each(Statement.Change.class, change -> change(change, false));
  }

  private void readDefaults() {
    Set<String> said = new HashSet<>();
    for (Statement.Defaults line : context.statements.of(Statement.Defaults.class)) {
      Draft.Kind kind = line.forLinks() ? Draft.Kind.LINK : Draft.Kind.NODE;
      for (Attribute given : attributes.checked(kind, line.attributes())) {
        // A loop may say the same many times, and every component would read each.
        if (said.add(
            kind + " " + given.key().key() + " " + new ArithmeticText().of(given.value()))) {
          attributes.defaults(kind).add(given);
        }
      }
    }
  }

  private void declareNamed(Statement statement) {
    if (statement instanceof Statement.Links line) {
      links.declare(line);
    } else if (statement instanceof Statement.Nodes nodes) {
      for (Reference target : nodes.targets()) {
        if (target instanceof Reference.Named named && !lookup.isGroup(named.name())) {
          topology.declareNode(named.name());
        }
      }
    }
  }

  private void declareRisk(Statement.SharedRisk line) {
    Draft risk = topology.declareRisk(line.name());
    risk.give(Draft.Rank.DECLARATION, attributes.checked(Draft.Kind.RISK, line.attributes()));
  }

  private void offerTies(Statement.Devices line) {
    if (line.candidate() && DeviceResolver.isTie(line)) {
      // After an error here, the line must not be read again.
      offeredTies.put(line, List.of());
      offeredTies.put(line, markCandidates(line.links(), line.attributes()));
    }
  }

  /** A tie between two nodes that nothing joins yet is a new link. */
  private void declareTies(Statement.Devices line) {
    for (Reference target : line.links()) {
      if (DeviceResolver.isTie(line)
          && !line.candidate()
          && target instanceof Reference.Between ends
          && !lookup.spansSets(ends)) {
        links.declareMissing(ends);
      }
    }
  }

  private void describeNodes(Statement.Nodes statement, boolean chosen) {
    List<Attribute> given = attributes.checked(Draft.Kind.NODE, statement.attributes());
    for (Reference target : statement.targets()) {
      boolean every = Topology.isReserved(target);
      if (lookup.isChosen(target) == chosen) {
        for (Draft node : lookup.nodes(target)) {
          node.give(every ? Draft.Rank.EVERY_NODE : Draft.Rank.DECLARATION, given);
        }
      }
    }
  }

  /** A radio makes its links late, and they can be removed too. */
  private boolean hasRadio() {
    return context.statements.has(Statement.RadioLine.class);
  }

  /** Risks are declared late, so any name that is unknown by then may be one's. */
  private boolean namesRisk(Reference target) {
    if (!(target instanceof Reference.Named named) || lookup.isGroup(named.name())) {
      return false;
    }
    Draft known = topology.named(named.name().text());
    return known == null || known.kind == Draft.Kind.RISK;
  }

  private void remove(Predicate<Reference> due) {
    Map<Draft, Span> going = new LinkedHashMap<>();
    context.each(
        Statement.Removal.class,
        line -> {
          for (Reference target : line.targets().stream().filter(due).toList()) {
            if (lookup.namesNodes(target) && context.statements.has(Statement.ScatterLine.class)) {
              throw target.error(
                  "a model with scattered nodes cannot remove nodes",
                  "leave the node out, or give it [p = 0]");
            }
            context.components(target).forEach(draft -> going.put(draft, target.span()));
          }
        });
    if (!going.isEmpty()) {
      going.forEach((draft, place) -> draft.removal = place);
      topology.sweep();
    }
  }

  private void markCandidates(Predicate<Reference> due) {
    context.each(
        Statement.Candidates.class,
        line -> markCandidates(line.targets().stream().filter(due).toList(), line.attributes()));
  }

  private List<Draft> markCandidates(List<Reference> targets, List<Attribute> given) {
    List<Draft> marked = new ArrayList<>();
    List<Attribute> costs = given.stream().filter(a -> a.key().key().equals("cost")).toList();
    List<Attribute> others = given.stream().filter(a -> !costs.contains(a)).toList();
    for (Reference target : targets) {
      if (target instanceof Reference.Named named && Topology.isReserved(named.name())) {
        problems.diagnostics.warning(
            target.span(),
            "every "
                + (named.name().is("links") ? "link" : "node")
                + " is now absent until a plan builds it",
            named.name().is("links")
                ? "'candidate nodes -- nodes' offers the links that are missing, and 'option links [...]' in a plan offers better ones"
                : "name the new nodes only, or put 'upgrade nodes' in a plan");
      }
      for (Draft draft : links.declareMissing(target).orElseGet(() -> context.components(target))) {
        if (draft.candidacy != null && !draft.candidacy.sharesLine(target.span())) {
          throw target.error(
              draft.describe()
                  + " is already a candidate "
                  + draft.candidacy.seenFrom(target.span()),
              "keep one of the two");
        }
        draft.candidacy = target.span();
        draft.buildCost = attributes.of(draft).only(costs, List.of("cost"));
        for (Attribute other : others) {
          if (Suggestions.nearest(other.key().key(), List.of("cost")).isPresent()) {
            throw other.error(
                "unknown attribute '" + other.key().text() + "' for a candidate",
                Hint.meant("cost"));
          }
        }
        draft.give(Draft.Rank.DECLARATION, attributes.checked(draft.kind, others));
        marked.add(draft);
      }
    }
    return marked;
  }

  /**
   * Applies a {@code set} to nodes, or to links and risks. Nodes come first because their positions
   * decide which radio links exist.
   */
  private void change(Statement.Change change, boolean toLinks) {
    for (Reference target : change.targets()) {
      boolean every = Topology.isReserved(target);
      if (lookup.namesNodes(target) == toLinks) {
        continue;
      }
      for (Draft draft : context.components(target)) {
        draft.give(
            every ? Draft.Rank.SET_EVERY : Draft.Rank.SET,
            attributes.checked(draft.kind, change.attributes()));
      }
    }
  }

  /** Works out every component. Nothing may be declared after this. */
  Network build() {
    tables.apply(true);
    groups.declare();
    remove(target -> !lookup.namesNodes(target) && (hasRadio() || namesRisk(target)));
    context.each(Statement.Change.class, change -> change(change, true));
    List<Component.Node> nodes = new ArrayList<>();
    for (Draft node : topology.nodes) {
      Failure law = law(node);
      Position position = attributes.geometry(false).of(node).orElse(null);
      nodes.add(
          new Component.Node(
              node.name, law, position, buildCost(node), attributes.data(node), node.origin));
    }
    List<Component.Link> built = new ArrayList<>();
    for (Draft link : topology.links) {
      built.add(
          new Component.Link(
              link.name,
              link.from,
              link.to,
              link.oneWay,
              law(link),
              amount(link, "length"),
              amount(link, "capacity"),
              buildCost(link),
              attributes.data(link),
              link.origin));
    }
    Map<Span, List<Integer>> members = new HashMap<>();
    context.each(
        Statement.SharedRisk.class, risk -> members.put(risk.name().span(), members(risk)));
    List<Component.Risk> risks = new ArrayList<>();
    for (Draft risk : topology.risks) {
      List<Integer> ids = members.getOrDefault(risk.origin, groups.members(risk));
      risk.members = ids.stream().map(topology::draft).toList();
      risks.add(new Component.Risk(risk.name, law(risk), ids, risk.origin));
    }
    checkUnusedDefaults();
    return new DeviceResolver(context)
        .add(new Network(nodes, built, risks), tables.devices(), offeredTies);
  }

  /** A default that no component takes must still be right, or it would fail on a later edit. */
  private void checkUnusedDefaults() {
    for (Draft.Kind kind : List.of(Draft.Kind.NODE, Draft.Kind.LINK)) {
      for (Attribute attribute : attributes.defaults(kind)) {
        String key = attribute.key().key();
        if (attribute.value() instanceof Arithmetic.Literal
            && (key.equals("p") || key.equals("q"))) {
          problems.attempt(
              () -> Range.PROBABILITY.evaluate(attribute.value(), key, context.params));
        }
      }
    }
  }

  private List<Integer> members(Statement.SharedRisk risk) {
    Set<Integer> members = new LinkedHashSet<>();
    for (Reference reference : risk.members()) {
      for (Draft member : context.components(reference)) {
        if (member.kind == Draft.Kind.RISK) {
          throw reference.error(
              "a risk cannot be a member of a risk", "list its nodes and links here too");
        }
        members.add(topology.id(member));
      }
    }
    return List.copyOf(members);
  }

  private Failure law(Draft draft) {
    return problems.attempt(() -> context.laws.of(draft), new Failure.Perfect());
  }

  private OptionalDouble amount(Draft link, String key) {
    return problems.attempt(
        () -> attributes.of(link).optional(key, Range.NOT_NEGATIVE), OptionalDouble.empty());
  }

  private OptionalDouble buildCost(Draft draft) {
    Attribute cost = draft.buildCost;
    if (draft.candidacy == null) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        cost == null
            ? 1
            : problems.attempt(
                () -> attributes.of(draft).evaluate(cost, Range.NOT_NEGATIVE).doubleValue(), 1.0));
  }
}
