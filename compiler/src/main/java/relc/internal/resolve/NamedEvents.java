package relc.internal.resolve;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.graph.Dag;
import relc.internal.model.Event;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * The {@code event} lines. Each is read once, after those that it names, so none waits on the
 * stack.
 */
final class NamedEvents {
  private final Context context;
  private final Map<String, Statement.EventLine> lines;

  /** An event with an error has nothing. */
  private final Map<String, Optional<Event>> known = new HashMap<>();

  private boolean reading;

  NamedEvents(Context context) {
    this(context, new HashMap<>());
    context.each(Statement.EventLine.class, this::declare);
  }

  private NamedEvents(Context context, Map<String, Statement.EventLine> lines) {
    this.context = context;
    this.lines = lines;
  }

  /** Returns the same lines, unread, for a measure whose options change what they mean. */
  NamedEvents unread() {
    return new NamedEvents(context, lines);
  }

  private void declare(Statement.EventLine line) {
    Name name = line.name();
    Statement.EventLine first = lines.putIfAbsent(name.text(), line);
    if (first != null) {
      throw Problems.declaredTwice("event", name, first.name().span());
    }
    if (context.lookup.isGroup(name) || context.topology.named(name.text()) != null) {
      throw name.error(
          "'" + name.text() + "' is already the name of a component or a set",
          "give the event a name of its own");
    }
  }

  Set<String> names() {
    return lines.keySet();
  }

  Optional<Statement.EventLine> line(Argument argument) {
    return argument.name().map(name -> lines.get(name.text()));
  }

  /** Returns the event of a line that is named at some place. */
  Event of(Statement.EventLine line, Span place, Function<Argument, Event> reader) {
    if (isUnread(line) && reading) {
      throw cycle(line, place);
    }
    if (isUnread(line)) {
      reading = true;
      for (Statement.EventLine next :
          new Dag<>(line, own -> unreadIn(own.event()).toList()).nodes) {
        String name = next.name().text();
        Optional<Event> event =
            context.problems.attempt(
                () -> Optional.of(reader.apply(next.event())), Optional.empty());
        known.put(name, event.map(own -> own.isConnection() ? own : new Event.Named(name, own)));
      }
      reading = false;
    }
    return Objects.requireNonNull(known.get(line.name().text()))
        .orElseThrow(Problems::alreadyReported);
  }

  private boolean isUnread(Statement.EventLine line) {
    return !known.containsKey(line.name().text());
  }

  private Stream<Statement.EventLine> unreadIn(Argument event) {
    if (event instanceof Argument.Junction junction) {
      return junction.parts().stream().flatMap(this::unreadIn);
    }
    if (event instanceof Argument.Call call && call.function().key().equals("atleast")) {
      return call.arguments().stream().skip(1).flatMap(this::unreadIn);
    }
    return event instanceof Argument.Over over
        ? unreadIn(over.body())
        : line(event).filter(this::isUnread).stream();
  }

  private InputException cycle(Statement.EventLine first, Span place) {
    Set<String> met = new LinkedHashSet<>();
    Statement.EventLine line = first;
    while (met.add(line.name().text())) {
      line = unreadIn(line.event()).findFirst().orElse(first);
    }
    return place.error(
        "these events define each other in a cycle: "
            + met.stream().limit(20).collect(Collectors.joining(" -> "))
            + (met.size() > 20 ? " -> ... -> " : " -> ")
            + line.name().text(),
        "define one of them by the network alone");
  }
}
