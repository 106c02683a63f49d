package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import relc.internal.model.Demand;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Scope;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Resolves the {@code measure} lines, which may use each other in any order. */
final class MeasureResolver {
  private static final int DEEPEST_CHAIN = 100;

  private final Context context;
  private final Network network;
  private final List<Demand> demands;
  private final Metrics metrics;
  private final Map<String, Statement.EventLine> events = new HashMap<>();
  private final Map<String, Quantity> functions = new LinkedHashMap<>();
  private final Map<String, Statement.Measuring> lines = new LinkedHashMap<>();
  private final Map<String, Measure> resolved = new HashMap<>();
  private final Set<String> tried = new HashSet<>();
  private final Set<String> underWay = new LinkedHashSet<>();

  MeasureResolver(
      Context context, List<? extends Quantity> quantities, Network network, List<Demand> demands) {
    this.context = context;
    this.network = network;
    this.demands = demands;
    this.metrics = new Metrics(context, network);
    for (Quantity quantity : quantities) {
      functions.put(quantity.keyword, quantity);
    }
    // An event on its own stands for its reliability.
    functions.put("served", Objects.requireNonNull(functions.get("reliability")));
  }

  private void declareEvent(Statement.EventLine line) {
    Name name = line.name();
    Statement.EventLine first = events.putIfAbsent(name.text(), line);
    if (first != null) {
      throw Problems.declaredTwice("event", name, first.name().span());
    }
    if (context.lookup().isGroup(name) || context.topology().named(name.text()) != null) {
      throw new InputException(
          name.span(),
          "'" + name.text() + "' is already the name of a component or a set",
          "give the event a name of its own");
    }
  }

  List<Measure> resolve() {
    context.each(Statement.EventLine.class, this::declareEvent);
    context.each(
        Statement.EventLine.class,
        line ->
            new EventResolver(
                    context,
                    metrics,
                    events,
                    List.of(),
                    new Options("event", line.name().span(), List.of(), List.of()))
                .event(Argument.of(line.name())));
    context.each(
        Statement.Measuring.class,
        line -> {
          Statement.Measuring first = lines.putIfAbsent(line.name().text(), line);
          if (first != null) {
            throw Problems.declaredTwice("measure", line.name(), first.name().span());
          }
        });
    List<Measure> measures = new ArrayList<>();
    for (Statement.Measuring line : lines.values()) {
      try {
        measures.add(named(line.name()));
      } catch (InputException e) {
        context.problems().diagnostics().add(e);
      }
    }
    return List.copyOf(measures);
  }

  boolean isMeasure(Name name) {
    return lines.containsKey(name.text());
  }

  boolean isFunction(Name name) {
    return functions.containsKey(name.key());
  }

  /** Returns the measure that a name stands for. */
  Measure named(Name name) {
    Statement.Measuring line = lines.get(name.text());
    if (line == null) {
      throw context
          .problems()
          .unknown(
              name,
              "'" + name.text() + "' is neither a measure nor a param",
              () ->
                  isFunction(name)
                      ? "give it its nodes, as in " + name.key() + "(a, b)"
                      : Suggestions.hint(
                          name.text(),
                          Stream.concat(lines.keySet().stream(), context.params().names().stream())
                              .toList(),
                          "measures and params"));
    }
    Measure measure = resolved.get(name.text());
    if (measure != null) {
      return measure;
    }
    if (underWay.size() >= DEEPEST_CHAIN) {
      throw new InputException(
          name.span(),
          "more than " + DEEPEST_CHAIN + " measures wait for each other",
          "declare each measure before those that use it");
    }
    if (!underWay.add(name.text())) {
      throw new InputException(
          name.span(),
          "these measures define each other in a cycle: "
              + String.join(" -> ", underWay)
              + " -> "
              + name.text(),
          "define one of them by the network, as in reliability(a, b)");
    }
    try {
      if (!tried.add(name.text())) {
        throw Problems.alreadyReported();
      }
      measure =
          line instanceof Statement.MeasureLine question
              ? measure(question)
              : new DerivedResolver(context, this).resolve((Statement.DerivedLine) line);
      resolved.put(name.text(), measure);
      return measure;
    } finally {
      underWay.remove(name.text());
    }
  }

  private Measure measure(Statement.MeasureLine line) {
    Name function = line.question().function();
    Quantity quantity = functions.get(function.key());
    if (quantity == null) {
      throw new InputException(
          function.span(),
          "unknown function '" + function.text() + "'",
          Suggestions.hint(function.key(), functions.keySet(), "functions"));
    }
    Argument range = line.range();
    List<String> known = optionsOf(quantity, range != null);
    Options options =
        context
            .problems()
            .attempt(
                () -> new Options(function.key(), function.span(), line.options(), known),
                new Options(function.key(), function.span(), List.of(), known));

    OptionalDouble time = number(options, "time", Range.NOT_NEGATIVE);
    Event event =
        new EventResolver(context, metrics, events, line.variables(), options)
            .resolve(line.question(), quantity.arguments);
    Scope scope =
        range == null
            ? Scope.ONE
            : new FamilyResolver(context, line.variables(), range, options.written("weight"))
                .resolve(network, demands);
    Optional<Family> limited =
        scope instanceof Family family
            ? FamilyResolver.withHopLimits(family, demands)
            : Optional.empty();
    if (limited.isPresent() && event.isConnection() && quantity.options.contains("hops")) {
      scope = limited.get();
    } else if (limited.isPresent()) {
      context
          .problems()
          .diagnostics()
          .note(
              line.name().span(),
              "'"
                  + line.name().text()
                  + "' takes no hop limit, and so ignores those of the demands");
    }
    return new Measure(
        line.name().text(),
        event,
        repairs(line.name(), quantity, options, time) ? quantity.withRepair() : quantity,
        time,
        scope,
        line.name().span());
  }

  private boolean repairs(Name name, Quantity quantity, Options options, OptionalDouble time) {
    boolean looksBack =
        quantity.options.contains("repair")
            && (time.isPresent() || !quantity.options.contains("time"));
    Optional<Boolean> repair = options.flag("repair");
    if (repair.orElse(false) && !looksBack) {
      throw new InputException(
          name.span(),
          "'repair' needs a time here: in the long run, repairs always count",
          "add one, as in [time = 8760, repair = true]");
    }
    if (looksBack && repair.isEmpty() && network.hasRepair()) {
      context
          .problems()
          .diagnostics()
          .note(
              name.span(),
              "'"
                  + name.text()
                  + "' ignores the repair rates; [repair = true] counts them, and [repair = false] drops this note");
    }
    return repair.orElse(false);
  }

  private OptionalDouble number(Options options, String key, Range range) {
    return context
        .problems()
        .attempt(() -> options.number(key, range, context.params()), OptionalDouble.empty());
  }

  static List<String> optionsOf(Quantity quantity, boolean family) {
    List<String> known = new ArrayList<>(quantity.options);
    if (known.contains("hops")) {
      known.addAll(List.of("within", "by", "disjoint"));
    }
    if (family) {
      known.add("weight");
    }
    return known;
  }
}
