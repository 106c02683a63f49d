package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Builds the network from the statements that declare and change components. */
final class NetworkResolver {
  private final Context context;
  private final Topology topology;
  private final Attributes attributes;
  private final Problems problems;

  NetworkResolver(Context context) {
    this.context = context;
    this.topology = context.topology();
    this.attributes = context.attributes();
    this.problems = context.problems();
  }

  /** Declares the nodes and links that statements name, in the order of the file. */
  void declare() {
    context.each(
        Statement.Defaults.class,
        statement -> {
          Draft.Kind kind = statement.forLinks() ? Draft.Kind.LINK : Draft.Kind.NODE;
          attributes.defaults(kind).addAll(attributes.checked(kind, statement.attributes()));
        });
    context.each(
        Statement.class,
        statement -> {
          if (statement instanceof Statement.Links links) {
            declareLinks(links);
          } else if (statement instanceof Statement.Nodes nodes) {
            for (Name name : nodes.names()) {
              if (!context.lookup().isGroup(name)) {
                topology.declareNode(name);
              }
            }
          }
        });
    context.each(Statement.Candidates.class, this::markCandidates);
    context.each(Statement.Nodes.class, this::describeNodes);
    context.each(
        Statement.SharedRisk.class,
        risk ->
            topology
                .declareRisk(risk.name())
                .give(
                    Draft.Rank.DECLARATION,
                    attributes.checked(Draft.Kind.RISK, risk.attributes())));
    context.each(Statement.TerminalSet.class, set -> context.lookup().nodes(set.members()));
    context.each(Statement.Change.class, change -> change(change, false));
  }

  private void declareLinks(Statement.Links statement) {
    List<Attribute> given = attributes.checked(Draft.Kind.LINK, statement.attributes());
    Name name = statement.name();
    for (Reference.Between hop : statement.chain()) {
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

  private void describeNodes(Statement.Nodes statement) {
    List<Attribute> given = attributes.checked(Draft.Kind.NODE, statement.attributes());
    for (Name name : statement.names()) {
      for (Draft node : context.lookup().nodes(List.of(name))) {
        node.give(
            Topology.isReserved(name) ? Draft.Rank.EVERY_NODE : Draft.Rank.DECLARATION, given);
      }
    }
  }

  private void markCandidates(Statement.Candidates statement) {
    List<Attribute> costs =
        statement.attributes().stream().filter(a -> a.key().key().equals("cost")).toList();
    List<Attribute> others =
        statement.attributes().stream().filter(a -> !costs.contains(a)).toList();
    for (Reference target : statement.targets()) {
      if (target instanceof Reference.Between link
          && link.ordinal() == 0
          && !topology.joined(
              context.lookup().node(link.from()), context.lookup().node(link.to()))) {
        topology.declareLink(
            null,
            context.lookup().node(link.from()),
            context.lookup().node(link.to()),
            link.oneWay(),
            link.span());
      }
      for (Draft draft : context.components(target)) {
        if (draft.candidacy != null && draft.candidacy.line() != target.span().line()) {
          throw new InputException(
              target.span(),
              draft.describe() + " is already a candidate on line " + draft.candidacy.line(),
              "keep one of the two");
        }
        draft.candidacy = target.span();
        draft.buildCost = attributes.of(draft).only(costs, List.of("cost"));
        for (Attribute other : others) {
          if (Suggestions.nearest(other.key().key(), List.of("cost")).isPresent()) {
            throw new InputException(
                other.key().span(),
                "unknown attribute '" + other.key().text() + "' for a candidate",
                "did you mean 'cost'?");
          }
        }
        draft.give(Draft.Rank.DECLARATION, attributes.checked(draft.kind, others));
      }
    }
  }

  /**
   * Applies a {@code set} to nodes, or to links and risks. Nodes come first because their positions
   * decide which radio links exist.
   */
  private void change(Statement.Change change, boolean toLinks) {
    for (Reference target : change.targets()) {
      boolean every = target instanceof Reference.Named named && Topology.isReserved(named.name());
      if (context.lookup().namesNodes(target) == toLinks) {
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
    context.each(Statement.Change.class, change -> change(change, true));
    List<Component.Node> nodes = new ArrayList<>();
    for (Draft node : topology.nodes) {
      nodes.add(
          new Component.Node(
              node.name,
              law(node),
              attributes.of(node).position().orElse(null),
              buildCost(node),
              node.data,
              node.origin));
    }
    List<Component.Link> links = new ArrayList<>();
    for (Draft link : topology.links) {
      links.add(
          new Component.Link(
              link.name,
              link.from,
              link.to,
              link.oneWay,
              law(link),
              amount(link, "length"),
              amount(link, "capacity"),
              buildCost(link),
              link.data,
              link.origin));
    }
    Map<Span, List<Integer>> members = new HashMap<>();
    context.each(
        Statement.SharedRisk.class, risk -> members.put(risk.name().span(), members(risk)));
    List<Component.Risk> risks = new ArrayList<>();
    for (Draft risk : topology.risks) {
      risks.add(
          new Component.Risk(
              risk.name, law(risk), members.getOrDefault(risk.origin, List.of()), risk.origin));
    }
    checkUnusedDefaults();
    return new Network(nodes, links, risks);
  }

  /** A default that no component takes must still be right, or it would fail on a later edit. */
  private void checkUnusedDefaults() {
    for (Draft.Kind kind : List.of(Draft.Kind.NODE, Draft.Kind.LINK)) {
      for (Attribute attribute : attributes.defaults(kind)) {
        String key = attribute.key().key();
        if (attribute.value() instanceof Arithmetic.Literal
            && (key.equals("p") || key.equals("q"))) {
          problems.attempt(
              () -> Range.PROBABILITY.evaluate(attribute.value(), key, context.params()));
        }
      }
    }
  }

  private List<Integer> members(Statement.SharedRisk risk) {
    Set<Integer> members = new LinkedHashSet<>();
    for (Reference reference : risk.members()) {
      for (Draft member : context.components(reference)) {
        if (member.kind == Draft.Kind.RISK) {
          throw new InputException(
              reference.span(),
              "a risk cannot be a member of a risk",
              "list its nodes and links here too");
        }
        members.add(topology.id(member));
      }
    }
    return List.copyOf(members);
  }

  private Failure law(Draft draft) {
    return problems.attempt(() -> context.laws().of(draft), new Failure.Perfect());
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
