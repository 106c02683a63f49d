package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Quantity;
import relc.internal.model.Scope;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Resolves the {@code measure} lines. */
final class MeasureResolver {

  private final Context context;

  private final Map<String, Quantity> functions = new LinkedHashMap<>();

  MeasureResolver(Context context, List<? extends Quantity> quantities) {
    this.context = context;
    for (Quantity quantity : quantities) {
      functions.put(quantity.keyword, quantity);
    }
    // An event on its own stands for its reliability.
    functions.put("served", Objects.requireNonNull(functions.get("reliability")));
  }

  List<Measure> resolve() {
    Map<String, Span> declared = new HashMap<>();
    List<Measure> measures = new ArrayList<>();
    context.each(
        Statement.MeasureLine.class,
        line -> {
          Span first = declared.putIfAbsent(line.name().text(), line.name().span());
          if (first != null) {
            throw Problems.declaredTwice("measure", line.name(), first);
          }
          measures.add(measure(line));
        });
    return List.copyOf(measures);
  }

  private Measure measure(Statement.MeasureLine line) {
    Name function = line.function();
    Quantity quantity = functions.get(function.key());
    if (quantity == null) {
      throw new InputException(
          function.span(),
          "unknown function '" + function.text() + "'",
          Suggestions.hint(function.key(), functions.keySet(), "functions"));
    }
    List<String> known = quantity.options;
    Options options =
        context
            .problems()
            .attempt(
                () -> new Options(function.key(), function.span(), line.options(), known),
                new Options(function.key(), function.span(), List.of(), known));
    OptionalDouble hops = number(options, "hops", Range.COUNT);
    OptionalDouble time = number(options, "time", Range.NOT_NEGATIVE);
    OptionalInt limit =
        hops.isPresent() ? OptionalInt.of((int) hops.getAsDouble()) : OptionalInt.empty();
    Event event =
        function.key().equals("served")
            ? served(line, limit)
            : connected(line, quantity.arguments == Quantity.Arguments.PAIR, limit);
    return new Measure(line.name().text(), event, quantity, time, Scope.ONE, line.name().span());
  }

  private OptionalDouble number(Options options, String key, Range range) {
    return context
        .problems()
        .attempt(() -> options.number(key, range, context.params()), OptionalDouble.empty());
  }

  private Event served(Statement.MeasureLine line, OptionalInt hops) {
    if (line.arguments().size() != 2) {
      throw new InputException(
          line.function().span(),
          "served takes two names, the clients and the gateways",
          "name several nodes with a set: terminals clients = a, b, c");
    }
    ids(line.arguments());
    return new Event.Served(
        ids(line.arguments().subList(0, 1)), ids(line.arguments().subList(1, 2)), hops);
  }

  private Event connected(Statement.MeasureLine line, boolean pair, OptionalInt hops) {
    List<Integer> nodes = ids(line.arguments());
    String function = line.function().key();
    boolean toItself = nodes.size() == 1 && line.arguments().size() == 2;
    if (pair && nodes.size() != 2 && !toItself) {
      throw new InputException(
          line.function().span(),
          function + " takes two nodes, but is given " + nodes.size(),
          "name the source and the destination, as in " + function + "(a, b) or --terminals a,b");
    }
    return new Event.Connected(nodes, hops);
  }

  private List<Integer> ids(List<Name> names) {
    List<Integer> ids = new ArrayList<>();
    for (Draft node : context.lookup().nodes(names)) {
      ids.add(node.index);
    }
    if (ids.isEmpty()) {
      throw context
          .problems()
          .unknown(
              names.get(0),
              "'" + names.get(0).text() + "' stands for no node",
              "declare nodes with 'link', 'node' or 'import'");
    }
    return List.copyOf(ids);
  }
}
