package relc.internal.resolve;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Quantity;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Name;

/**
 * Reads the arguments of one measure as an event, in which the variables of a family stand for its
 * members.
 */
final class EventResolver {
  private final Context context;
  private final List<Name> variables;
  private final OptionalInt hops;
  private final BitSet used = new BitSet();

  EventResolver(Context context, List<Name> variables, OptionalInt hops) {
    this.context = context;
    this.variables = variables;
    this.hops = hops;
  }

  Event resolve(Argument.Call question, Quantity.Arguments kind) {
    Event event =
        kind != Quantity.Arguments.NODES
            ? pair(question, kind == Quantity.Arguments.NEAREST)
            : question.arguments().size() == 1
                    && question.arguments().get(0) instanceof Argument.Call inner
                    && !question.function().key().equals("served")
                ? inner(inner)
                : event(question);
    int unused = used.nextClearBit(0);
    if (unused < variables.size()) {
      Name name = variables.get(unused);
      throw new InputException(
          name.span(),
          "the measure does not use '" + name.text() + "', so its rows would repeat",
          "put each name after 'for' among the arguments, as in served(n, gateways) for n in nodes");
    }
    return event;
  }

  private Event inner(Argument.Call call) {
    List<String> events = List.of("connected", "served");
    if (!events.contains(call.function().key())) {
      throw new InputException(
          call.span(),
          "unknown event '" + call.function().text() + "'",
          Suggestions.hint(call.function().key(), events, "events"));
    }
    return event(call);
  }

  private Event event(Argument.Call call) {
    if (!call.function().key().equals("served")) {
      return new Event.Connected(ids(call.arguments()), hops);
    }
    if (call.arguments().size() != 2) {
      throw new InputException(
          call.span(),
          "served takes two names, the clients and the gateways",
          "name several nodes with a set: terminals clients = a, b, c");
    }
    ids(call.arguments());
    return toAny(call);
  }

  private Event toAny(Argument.Call call) {
    return new Event.Served(
        ids(call.arguments().subList(0, 1)), ids(call.arguments().subList(1, 2)), hops);
  }

  private Event pair(Argument.Call call, boolean nearest) {
    List<Integer> nodes = ids(call.arguments());
    boolean two = call.arguments().size() == 2;
    if (nodes.size() == 2 || (nodes.size() == 1 && two)) {
      return new Event.Connected(nodes, hops);
    }
    if (nearest && two && ids(call.arguments().subList(0, 1)).size() == 1) {
      return toAny(call);
    }
    String function = call.function().key();
    throw new InputException(
        call.span(),
        function + " takes two nodes, but is given " + nodes.size(),
        "name the source and the destination, as in " + function + "(a, b) or --terminals a,b");
  }

  private List<Integer> ids(List<Argument> arguments) {
    Set<Integer> ids = new LinkedHashSet<>();
    boolean failed = false;
    for (Argument argument : arguments) {
      try {
        add(argument, ids);
      } catch (InputException e) {
        context.problems().diagnostics().add(e);
        failed = true;
      }
    }
    if (failed) {
      throw Problems.alreadyReported();
    }
    return List.copyOf(ids);
  }

  private void add(Argument argument, Set<Integer> ids) {
    for (int i = 0; i < variables.size(); i++) {
      if (argument.name().isPresent()
          && argument.name().get().text().equals(variables.get(i).text())) {
        used.set(i);
        ids.add(i == 0 ? Family.FIRST : Family.SECOND);
        return;
      }
    }
    for (Draft node : nodes(context, argument)) {
      ids.add(node.index);
    }
  }

  /** Returns the nodes of an argument, of which there is at least one. */
  static List<Draft> nodes(Context context, Argument argument) {
    if (!(argument instanceof Argument.Nodes nodes)) {
      throw new InputException(
          argument.span(),
          "nodes are due here",
          "an event stands alone, as in mtbf(served(a, gateways))");
    }
    List<Draft> found = context.lookup().nodes(nodes.reference());
    if (found.isEmpty()) {
      Name name = argument.name().orElse(new Name("where", false, argument.span()));
      throw context
          .problems()
          .unknown(
              name,
              (argument.name().isPresent() ? "'" + name.text() + "'" : "this")
                  + " stands for no node",
              "declare nodes with 'link', 'node' or 'import'");
    }
    return found;
  }
}
