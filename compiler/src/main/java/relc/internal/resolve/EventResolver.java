package relc.internal.resolve;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Demand;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Lists;
import relc.internal.model.Quantity;
import relc.internal.model.RouteMap;
import relc.internal.output.Numbers;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/**
 * Reads the event of one measure. The measure's own options hold for every part of it that takes
 * them and has none of its own.
 */
final class EventResolver {
  static final List<String> EVENTS =
      List.of("connected", "served", "path", "shortest", "protected", "flow", "atleast");
  private static final List<String> LIMITS = List.of("hops", "within", "by");
  static final List<String> OPTIONS = List.of("hops", "within", "by", "disjoint");

  private final Context context;
  private final Metrics metrics;
  private final List<Demand> demands;
  private final NamedEvents named;
  private final Options inherited;
  private final Set<String> heeded = new HashSet<>();
  private final boolean inFamily;
  private NodeArguments nodes;

  EventResolver(
      Context context,
      Metrics metrics,
      List<Demand> demands,
      NamedEvents named,
      NodeArguments nodes,
      Options inherited) {
    this.context = context;
    this.metrics = metrics;
    this.demands = demands;
    this.named =
        OPTIONS.stream().anyMatch(key -> inherited.written(key).isPresent())
            ? named.unread()
            : named;
    this.inherited = inherited;
    this.nodes = nodes;
    inFamily = nodes.inFamily();
  }

  Event resolve(Argument.Call question, Quantity.Arguments kind) {
    Argument first = question.arguments().get(0);
    boolean whole = question.arguments().size() == 1 && isEvent(first);
    Event event =
        kind != Quantity.Arguments.NODES
            ? pair(question, whole ? event(first) : null, kind == Quantity.Arguments.NEAREST)
            : whole ? event(first) : connection(question);
    nodes.requireAllUsed();
    for (String key : OPTIONS) {
      Optional<Arithmetic> idle = inherited.written(key);
      if (idle.isPresent() && !heeded.contains(key)) {
        throw new InputException(
            idle.get().span(),
            "no part of this event takes '" + key + "'",
            "hops and within are for connected and served, disjoint for protected, and by for within, shortest and protected");
      }
    }
    return event;
  }

  private boolean isEvent(Argument argument) {
    if (!(argument instanceof Argument.Nodes some)) {
      return !(argument instanceof Argument.Amount);
    }
    // In a model without named events, an unknown name is more likely meant as a node.
    boolean unknown =
        named.names().isEmpty() && argument.name().filter(this::isUnknown).isPresent();
    return nodes.variable(argument).isEmpty()
        && !context.lookup.namesNodes(some.reference())
        && !unknown;
  }

  private boolean isUnknown(Name name) {
    return context.topology.named(name.text()) == null;
  }

  Event event(Argument argument) {
    List<Event> members = members(argument);
    if (argument instanceof Argument.Over) {
      throw argument.error(
          "this is an event for each member, but one event is needed here",
          "put 'for' after the measure's ')' for a family, or say how many must hold, as in atleast(2, served(n, s) for n in sites)");
    }
    if (members.size() != 1) {
      throw argument.error(
          "this stands for "
              + Numbers.count(members.size(), "component")
              + ", but one event is needed here",
          "say how many must be up, as in atleast(1, ...)");
    }
    return members.get(0);
  }

  private List<Event> members(Argument argument) {
    if (argument instanceof Argument.Junction junction) {
      List<Event> parts = junction.parts().stream().map(this::event).toList();
      return List.of(new Event.AtLeast(junction.all() ? parts.size() : 1, parts));
    }
    if (argument instanceof Argument.Call call) {
      return List.of(call(call));
    }
    if (argument instanceof Argument.Over over && over.options().isEmpty() && !nodes.inFamily()) {
      NodeArguments own = new NodeArguments(context, over.variables());
      Event each = seeing(own, over.body());
      own.requireAllUsed();
      Family family =
          new FamilyResolver(context, over, Optional.empty(), own.byRow)
              .resolve(metrics.network(), demands, each.isConnection());
      return IntStream.range(0, family.size()).mapToObj(row -> family.bind(each, row)).toList();
    }
    if (!(argument instanceof Argument.Nodes some) || nodes.variable(argument).isPresent()) {
      return List.of(new Event.Up(nodes.one(argument)));
    }
    Optional<Statement.EventLine> line = named.line(argument);
    if (line.isPresent()) {
      // A named event does not see the variables of the measure that uses it.
      Function<Argument, Event> reader =
          body -> seeing(new NodeArguments(context, List.of()), body);
      return List.of(named.of(line.get(), argument.span(), reader));
    }
    Name name = argument.name().orElse(null);
    if (name != null && !context.lookup.isGroup(name) && isUnknown(name)) {
      Optional<String> near = Suggestions.nearest(name.text(), named.names());
      if (near.isPresent()) {
        throw context.problems.unknown(
            name, "unknown event '" + name.text() + "'", () -> Hint.meant(near.get()));
      }
    }
    List<Draft> drafts = context.lookup.components(some.reference());
    drafts.forEach(draft -> draft.inEvent = true);
    if (drafts.isEmpty() && !(some.reference() instanceof Reference.Choice)) {
      throw argument.error(
          "this stands for nothing that is left in the network",
          "in place of removing it, give it [p = 0]");
    }
    return drafts.stream().<Event>map(draft -> new Event.Up(context.topology.id(draft))).toList();
  }

  private Event seeing(NodeArguments variables, Argument event) {
    NodeArguments outer = nodes;
    nodes = variables;
    try {
      return event(event);
    } finally {
      nodes = outer;
    }
  }

  private Event call(Argument.Call call) {
    return switch (call.function().key()) {
      case "connected", "served" -> connection(call);
      case "shortest", "protected" -> routed(call);
      case "path" -> walk(call);
      case "flow" -> flow(call);
      case "atleast" -> atLeast(call);
      default ->
          throw call.error(
              "unknown event '" + call.function().text() + "'",
              call.function().is("not")
                  ? "there is no 'not', so that a better component never does harm; a measure may be 1 - M"
                  : Suggestions.hint(call.function().key(), EVENTS, "events"));
    };
  }

  private Options options(Argument.Call call, List<String> known) {
    return new Options(call.function().key(), call.span(), call.options(), known);
  }

  private Options having(String key, Options own) {
    if (own.written(key).isPresent()) {
      return own;
    }
    heeded.add(key);
    return inherited;
  }

  private OptionalDouble number(String key, Range range, Options own) {
    Optional<Arithmetic> term = having(key, own).written(key);
    if (inFamily && !nodes.inFamily() && term.filter(nodes::isByRow).isPresent()) {
      throw new InputException(
          term.get().span(),
          "a named event is the same in every row, so it cannot take this limit",
          "put the option after each part that it is for");
    }
    return term.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(nodes.number(term.get(), key, range));
  }

  private Event connection(Argument.Call call) {
    Options own = options(call, LIMITS);
    List<Argument> arguments = call.arguments();
    OptionalDouble most =
        context.problems.attempt(() -> number("hops", Range.COUNT, own), OptionalDouble.empty());
    OptionalInt hops =
        most.isPresent() ? OptionalInt.of((int) most.getAsDouble()) : OptionalInt.empty();
    boolean served = call.function().key().equals("served");
    if (served && arguments.size() != 2) {
      throw call.error(
          "served takes two names, the clients and the gateways",
          "name several nodes with a set: terminals clients = a, b, c");
    }
    List<Integer> all = nodes.ids(arguments);
    if (!served
        && arguments.size() == 2
        && all.size() > 2
        && nodes.ids(arguments.get(0)).size() == 1
        && arguments.get(1).name().filter(Topology::isReserved).isEmpty()) {
      context.diagnostics.note(
          arguments.get(1).span(),
          "all of these must be reached; for any one of them, write "
              + (call.function().key().equals("connected")
                  ? "served(NODE, SET)"
                  : call.function().key() + "(served(NODE, SET))"));
    }
    Event event =
        served
            ? new Event.Served(nodes.ids(arguments.get(0)), nodes.ids(arguments.get(1)), hops)
            : new Event.Connected(all, hops);
    OptionalDouble limit = number("within", Range.NOT_NEGATIVE, own);
    if (limit.isPresent() && hops.isPresent()) {
      throw call.error(
          "hops and within cannot limit one connection",
          "keep one, or join two connections with 'and'");
    }
    if (limit.isEmpty() && own.written("by").isPresent()) {
      throw call.error("'by' needs 'within' here", "add the limit, as in [within = 5, by = delay]");
    }
    if (limit.isEmpty()) {
      return event;
    }
    Name by = having("by", own).word("by").orElse(new Name("length", false, call.span()));
    return new Event.Within(event, metrics.lengths(by), limit.getAsDouble());
  }

  /** Takes the event, if that is written in place of the two ends. */
  private Event pair(Argument.Call call, @Nullable Event written, boolean nearest) {
    if (!nearest
        && written instanceof Event.Served one
        && one.terminals().size() * one.gateways().size() == 1) {
      List<Integer> both = Lists.concat(one.terminals(), one.gateways());
      written = new Event.Connected(both.stream().distinct().toList(), one.hops());
    }
    List<Integer> ids = written == null ? nodes.ids(call.arguments()) : written.terminals();
    boolean two = call.arguments().size() == 2;
    Event event = written != null ? written : new Event.Connected(ids, OptionalInt.empty());
    if (written == null
        && two
        && ids.size() > 2
        && nodes.ids(call.arguments().get(0)).size() == 1) {
      event =
          new Event.Served(
              ids.subList(0, 1), nodes.ids(call.arguments().get(1)), OptionalInt.empty());
    }
    boolean fits =
        event instanceof Event.Connected
            ? ids.size() == 2 || (ids.size() == 1 && (two || written != null))
            : nearest && event instanceof Event.Served && event.terminals().size() == 1;
    if (event.hops().isPresent() || !fits) {
      String function = call.function().key();
      throw call.error(
          written == null
              ? function + " takes two nodes, but is given " + ids.size()
              : function
                  + " follows the ways from one node to another, so it takes no other event and no limit",
          "name the source and the destination, as in "
              + function
              + "(a, b) or "
              + Setting.TERMINALS.with("a,b"));
    }
    heeded.add("by");
    Optional<Name> by = inherited.word("by");
    return by.isEmpty()
        ? event
        : new Event.Within(event, metrics.lengths(by.get()), Double.POSITIVE_INFINITY);
  }

  private static void require(Argument.Call call, boolean fits, String form) {
    if (!fits) {
      throw call.error(call.function().key() + " has the wrong arguments", "the form is: " + form);
    }
  }

  private Event routed(Argument.Call call) {
    boolean twice = call.function().key().equals("protected");
    require(call, call.arguments().size() == 2, call.function().key() + "(a, b)");
    Options own = options(call, twice ? List.of("by", "disjoint") : List.of("by"));
    RouteMap.Protection protection = RouteMap.Protection.NONE;
    if (twice) {
      Optional<String> apart =
          having("disjoint", own).choice("disjoint", List.of("nodes", "links"));
      protection = RouteMap.Protection.valueOf(apart.orElse("nodes").toUpperCase(Locale.ROOT));
    }
    return new Event.Routed(
        nodes.ids(call.arguments().get(0)),
        nodes.ids(call.arguments().get(1)),
        metrics.routes(having("by", own).word("by"), protection, call.span()));
  }

  private Event walk(Argument.Call call) {
    options(call, List.of());
    List<Integer> ids = call.arguments().stream().map(nodes::one).toList();
    for (int i = 1; i < ids.size(); i++) {
      if (ids.get(i - 1) >= 0 && ids.get(i) >= 0 && !leads(ids.get(i - 1), ids.get(i))) {
        throw new InputException(
            call.arguments().get(i).span(),
            "no link leads here from '" + metrics.network().component(ids.get(i - 1)).name() + "'",
            "name every node on the way, or use shortest(a, b)");
      }
    }
    return new Event.Walk(ids);
  }

  /** A link that was removed counts too: a path over it is no error, but never holds. */
  private boolean leads(int tail, int head) {
    Draft from = context.topology.nodes.get(tail);
    Draft to = context.topology.nodes.get(head);
    return context.topology.linksBetween(from, to).stream()
            .anyMatch(link -> !link.oneWay || link.from == tail)
        || context.topology.wasJoined(Set.of(from), Set.of(to));
  }

  private Event flow(Argument.Call call) {
    options(call, List.of());
    require(call, call.arguments().size() == 3, "flow(SOURCES, SINKS, 15)");
    List<Integer> from = nodes.ids(call.arguments().get(0));
    List<Integer> to = nodes.ids(call.arguments().get(1));
    if (!Collections.disjoint(from, to)) {
      throw call.error(
          "a node is both a source and a sink of this flow", "take it out of one of the two");
    }
    return new Event.Flow(
        from,
        to,
        metrics.capacities(),
        amount(call.arguments().get(2), "the amount", Range.POSITIVE));
  }

  private Event atLeast(Argument.Call call) {
    options(call, List.of());
    require(call, call.arguments().size() > 1, "atleast(2, a, b, c)");
    int count = (int) amount(call.arguments().get(0), "the count", Range.COUNT);
    List<Event> members =
        call.arguments().stream().skip(1).flatMap(argument -> members(argument).stream()).toList();
    if (count > members.size()) {
      context.diagnostics.warning(
          call.span(),
          "this never holds, since it has only " + Numbers.count(members.size(), "event"),
          "lower the count");
    }
    return new Event.AtLeast(count, members);
  }

  private double amount(Argument argument, String what, Range range) {
    return nodes.number(argument.arithmetic(part -> null), what, range);
  }
}
