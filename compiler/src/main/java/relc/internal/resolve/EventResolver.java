package relc.internal.resolve;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import relc.internal.model.Event;
import relc.internal.model.Quantity;
import relc.internal.model.RouteMap;
import relc.internal.output.Numbers;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Decimals;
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
  static final List<String> LIMITS = List.of("hops", "within", "by");
  private static final int MOST_PARTS = 100_000;
  private static final int DEEPEST = 40;

  private final Context context;
  private final Metrics metrics;
  private final Map<String, Statement.EventLine> named;
  private final Options inherited;
  private final Set<String> heeded = new HashSet<>();
  private final Set<String> underWay = new LinkedHashSet<>();
  private NodeArguments nodes;
  private int parts;

  EventResolver(
      Context context,
      Metrics metrics,
      Map<String, Statement.EventLine> named,
      List<Name> variables,
      Options inherited) {
    this.context = context;
    this.metrics = metrics;
    this.named = named;
    this.inherited = inherited;
    nodes = new NodeArguments(context, variables);
  }

  Event resolve(Argument.Call question, Quantity.Arguments kind) {
    Argument first = question.arguments().get(0);
    Event event =
        kind != Quantity.Arguments.NODES
            ? pair(question, kind == Quantity.Arguments.NEAREST)
            : question.arguments().size() == 1
                    && !question.function().key().equals("served")
                    && isEvent(first)
                ? event(first)
                : connection(question);
    nodes.requireAllUsed();
    for (String key : List.of("hops", "within", "by", "disjoint")) {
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
    return argument instanceof Argument.Nodes some
        ? nodes.variable(argument).isEmpty()
            && !context.lookup().namesNodes(some.reference())
            && argument
                .name()
                .filter(name -> named.isEmpty() && context.topology().named(name.text()) == null)
                .isEmpty()
        : !(argument instanceof Argument.Amount);
  }

  Event event(Argument argument) {
    List<Event> members = members(argument);
    if (members.size() != 1) {
      throw new InputException(
          argument.span(),
          "this stands for "
              + Numbers.count(members.size(), "component")
              + ", but one event is needed here",
          "say how many must be up, as in atleast(1, ...)");
    }
    return members.get(0);
  }

  private List<Event> members(Argument argument) {
    if (++parts > MOST_PARTS) {
      throw new InputException(
          argument.span(),
          "with the events that it names, this event has more than "
              + Numbers.count(MOST_PARTS, "part"),
          "use each of them fewer times");
    }
    if (argument instanceof Argument.Junction junction) {
      return List.of(
          new Event.AtLeast(
              junction.all() ? junction.parts().size() : 1,
              junction.parts().stream().map(this::event).toList()));
    }
    if (argument instanceof Argument.Call call) {
      return List.of(call(call));
    }
    if (!(argument instanceof Argument.Nodes some) || nodes.variable(argument).isPresent()) {
      return List.of(new Event.Up(nodes.one(argument)));
    }
    Statement.EventLine line = argument.name().map(name -> named.get(name.text())).orElse(null);
    if (line != null) {
      return List.of(opened(line, argument.span()));
    }
    argument
        .name()
        .filter(
            name ->
                !context.lookup().isGroup(name) && context.topology().named(name.text()) == null)
        .ifPresent(
            name ->
                Suggestions.nearest(name.text(), named.keySet())
                    .ifPresent(
                        near -> {
                          throw context
                              .problems()
                              .unknown(
                                  name,
                                  "unknown event '" + name.text() + "'",
                                  () -> Hint.meant(near));
                        }));
    List<Draft> drafts = context.lookup().components(some.reference());
    drafts.forEach(draft -> draft.inEvent = true);
    if (drafts.isEmpty() && !(some.reference() instanceof Reference.Choice)) {
      throw new InputException(
          argument.span(),
          "this stands for nothing that is left in the network",
          "in place of removing it, give it [p = 0]");
    }
    return drafts.stream().<Event>map(draft -> new Event.Up(context.topology().id(draft))).toList();
  }

  /** A named event does not see the variables of the measure that uses it. */
  private Event opened(Statement.EventLine line, Span place) {
    if (!underWay.add(line.name().text()) || underWay.size() > DEEPEST) {
      throw new InputException(
          place,
          underWay.size() > DEEPEST
              ? "more than " + DEEPEST + " events name each other"
              : "these events define each other in a cycle: "
                  + String.join(" -> ", underWay)
                  + " -> "
                  + line.name().text(),
          "define one of them by the network alone");
    }
    NodeArguments outer = nodes;
    nodes = new NodeArguments(context, List.of());
    Event event = event(line.event());
    nodes = outer;
    underWay.remove(line.name().text());
    return event.isConnection() ? event : new Event.Named(line.name().text(), event);
  }

  private Event call(Argument.Call call) {
    return switch (call.function().key()) {
      case "connected", "served" -> connection(call);
      case "shortest", "protected" -> routed(call);
      case "path" -> walk(call);
      case "flow" -> flow(call);
      case "atleast" -> atLeast(call);
      default ->
          throw new InputException(
              call.span(),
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
    return context.params().shaping(() -> having(key, own).number(key, range, context.params()));
  }

  private Event connection(Argument.Call call) {
    Options own = options(call, LIMITS);
    List<Argument> arguments = call.arguments();
    OptionalDouble most =
        context.problems().attempt(() -> number("hops", Range.COUNT, own), OptionalDouble.empty());
    OptionalInt hops =
        most.isPresent() ? OptionalInt.of((int) most.getAsDouble()) : OptionalInt.empty();
    boolean served = call.function().key().equals("served");
    if (served && arguments.size() != 2) {
      throw new InputException(
          call.span(),
          "served takes two names, the clients and the gateways",
          "name several nodes with a set: terminals clients = a, b, c");
    }
    List<Integer> all = nodes.ids(arguments);
    if (!served
        && arguments.size() == 2
        && all.size() > 2
        && nodes.ids(arguments.get(0)).size() == 1
        && arguments.get(1).name().filter(Topology::isReserved).isEmpty()) {
      context
          .problems()
          .diagnostics()
          .note(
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
    if (limit.isPresent() ? hops.isPresent() : own.written("by").isPresent()) {
      throw new InputException(
          call.span(),
          limit.isPresent()
              ? "hops and within cannot limit one connection"
              : "'by' needs 'within' here",
          limit.isPresent()
              ? "keep one, or join two connections with 'and'"
              : "add the limit, as in [within = 5, by = delay]");
    }
    return limit.isEmpty()
        ? event
        : new Event.Within(
            event,
            metrics.lengths(
                having("by", own).word("by").orElse(new Name("length", false, call.span()))),
            limit.getAsDouble());
  }

  private Event pair(Argument.Call call, boolean nearest) {
    List<Integer> ids = nodes.ids(call.arguments());
    boolean two = call.arguments().size() == 2;
    boolean plain = ids.size() == 2 || (ids.size() == 1 && two);
    if (!plain && !(nearest && two && nodes.ids(call.arguments().get(0)).size() == 1)) {
      String function = call.function().key();
      throw new InputException(
          call.span(),
          function + " takes two nodes, but is given " + ids.size(),
          "name the source and the destination, as in "
              + function
              + "(a, b) or "
              + Setting.TERMINALS.with("a,b"));
    }
    Event event =
        plain
            ? new Event.Connected(ids, OptionalInt.empty())
            : new Event.Served(
                ids.subList(0, 1), nodes.ids(call.arguments().get(1)), OptionalInt.empty());
    heeded.add("by");
    Optional<Name> by = inherited.word("by");
    return by.isEmpty()
        ? event
        : new Event.Within(event, metrics.lengths(by.get()), Double.POSITIVE_INFINITY);
  }

  private static void require(Argument.Call call, boolean fits, String form) {
    if (!fits) {
      throw new InputException(
          call.span(), call.function().key() + " has the wrong arguments", "the form is: " + form);
    }
  }

  private Event routed(Argument.Call call) {
    boolean twice = call.function().key().equals("protected");
    require(call, call.arguments().size() == 2, call.function().key() + "(a, b)");
    Options own = options(call, twice ? List.of("by", "disjoint") : List.of("by"));
    RouteMap.Protection protection =
        !twice
            ? RouteMap.Protection.NONE
            : having("disjoint", own)
                    .choice("disjoint", List.of("nodes", "links"))
                    .orElse("nodes")
                    .equals("links")
                ? RouteMap.Protection.LINKS
                : RouteMap.Protection.NODES;
    return new Event.Routed(
        nodes.one(call.arguments().get(0)),
        nodes.one(call.arguments().get(1)),
        metrics.routes(having("by", own).word("by"), protection, call.span()));
  }

  private Event walk(Argument.Call call) {
    options(call, List.of());
    List<Integer> ids = call.arguments().stream().map(nodes::one).toList();
    for (int i = 1; i < ids.size(); i++) {
      if (ids.get(i - 1) >= 0
          && ids.get(i) >= 0
          && metrics.network().linksFrom(ids.get(i - 1), ids.get(i)).isEmpty()
          && !context
              .topology()
              .wasJoined(
                  Set.of(context.topology().nodes.get(ids.get(i - 1))),
                  Set.of(context.topology().nodes.get(ids.get(i))))) {
        throw new InputException(
            call.arguments().get(i).span(),
            "no link leads here from '" + metrics.network().component(ids.get(i - 1)).name() + "'",
            "name every node on the way, or use shortest(a, b)");
      }
    }
    return new Event.Walk(ids);
  }

  private Event flow(Argument.Call call) {
    options(call, List.of());
    require(call, call.arguments().size() == 3, "flow(SOURCES, SINKS, 15)");
    List<Integer> from = nodes.ids(call.arguments().get(0));
    List<Integer> to = nodes.ids(call.arguments().get(1));
    if (!Collections.disjoint(from, to)) {
      throw new InputException(
          call.span(),
          "a node is both a source and a sink of this flow",
          "take it out of one of the two");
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
      context
          .problems()
          .diagnostics()
          .warning(
              call.span(),
              "this never holds, since it has only " + Numbers.count(members.size(), "event"),
              "lower the count");
    }
    return new Event.AtLeast(count, members);
  }

  private double amount(Argument argument, String what, Range range) {
    Arithmetic term =
        argument instanceof Argument.Amount amount
            ? amount.number()
            : argument
                .name()
                .map(
                    name ->
                        Decimals.parse(
                                name.quoted()
                                    ? ""
                                    : name.span().index(name.text()).stream()
                                        .mapToObj(Long::toString)
                                        .findAny()
                                        .orElse(name.text()))
                            .<Arithmetic>map(
                                value -> new Arithmetic.Literal(value, name.text(), name.span()))
                            .orElse(new Arithmetic.Variable(name)))
                .orElseThrow(
                    () ->
                        new InputException(
                            argument.span(),
                            what + " must be a number or a param",
                            "give arithmetic a name with 'param'"));
    return context
        .params()
        .shaping(() -> range.evaluate(term, what, context.params()))
        .doubleValue();
  }
}
